using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>
/// Rays that each have their own air and light, quantity by quantity, and what became of them. Angles are in radians.
/// The arrays are padded to whole vectors. An instance is a buffer, and serves one thread at a time.
/// </summary>
internal sealed class RayRows
{
    public RayRows(int capacity)
    {
        Capacity = Lanes.Padded(capacity);
        (Zenith, Latitude, Height, Micrometres) = (New(), New(), New(), New());
        (Kelvin, Pressure, Humidity, Vapour, LapseRate) = (New(), New(), New(), New(), New());
        (Azimuth, Co2Ppm, Pwv, WaterScaleHeight) = (new(Capacity), new(Capacity), new(Capacity), new(Capacity));
        (Refraction, Delay) = (New(), New());
        HumidityKinds = new HumidityKind[Capacity];
        Status = new RayStatus[Capacity];
        Faults = new string?[Capacity];

        double[] New() => new double[Capacity];
    }

    public int Capacity { get; }

    public int Count { get; private set; }

    public int FailedCount => Count - Status.AsSpan(0, Count).Count(RayStatus.Ok);

    public double[] Zenith { get; }

    public OptionalValues Azimuth { get; }

    public double[] Latitude { get; }

    /// <summary>Metres above sea level.</summary>
    public double[] Height { get; }

    public double[] Kelvin { get; }

    /// <summary>hPa.</summary>
    public double[] Pressure { get; }

    /// <summary>As it was measured, in the form of <see cref="HumidityKinds"/>.</summary>
    public double[] Humidity { get; }

    public HumidityKind[] HumidityKinds { get; }

    /// <summary>hPa, from <see cref="RowWeather"/>.</summary>
    public double[] Vapour { get; }

    /// <summary>K/km.</summary>
    public double[] LapseRate { get; }

    public OptionalValues Co2Ppm { get; }

    /// <summary>Metres.</summary>
    public OptionalValues Pwv { get; }

    /// <summary>Metres.</summary>
    public OptionalValues WaterScaleHeight { get; }

    /// <summary>Whether each sound row has a profile in <see cref="Aloft"/>.</summary>
    public bool HasAloft { get; set; }

    public AloftMix[] Aloft => field ??= new AloftMix[Capacity];

    public double[] Micrometres { get; }

    /// <summary>Whether the light is that of <see cref="Bands"/> and not of <see cref="Micrometres"/>.</summary>
    public bool HasBands { get; set; }

    public BandRefractivity[] Bands => field ??= new BandRefractivity[Capacity];

    /// <summary>True less apparent zenith distance; NaN where there is no ray.</summary>
    public double[] Refraction { get; }

    /// <summary>Metres, where it was asked for; NaN where there is no ray.</summary>
    public double[] Delay { get; }

    public RayStatus[] Status { get; }

    /// <summary>The first thing that went wrong with each row; null while its status is Ok.</summary>
    public string?[] Faults { get; }

    /// <summary>Starts on a new set of rows, all sound and with none of the optional values.</summary>
    public void Reset(int count)
    {
        Count = count;
        Array.Clear(Status, 0, count);
        Array.Clear(Faults, 0, count);
        Azimuth.Clear();
        Co2Ppm.Clear();
        Pwv.Clear();
        WaterScaleHeight.Clear();
        (HasBands, HasAloft) = (false, false);
    }

    /// <summary>Takes the directions, the completed air, the wavelengths and the statuses of other rows.</summary>
    public void CopyFrom(RayRows other)
    {
        Reset(other.Count);
        (double[] From, double[] To)[] quantities =
        [
            (other.Zenith, Zenith), (other.Latitude, Latitude), (other.Height, Height), (other.Kelvin, Kelvin),
            (other.Pressure, Pressure), (other.Vapour, Vapour), (other.LapseRate, LapseRate),
            (other.Micrometres, Micrometres),
        ];
        Array.ForEach(quantities, each => Array.Copy(each.From, each.To, Count));
        Array.Copy(other.Status, Status, Count);
        Azimuth.CopyFrom(other.Azimuth, Count);
        Co2Ppm.CopyFrom(other.Co2Ppm, Count);
        Pwv.CopyFrom(other.Pwv, Count);
        WaterScaleHeight.CopyFrom(other.WaterScaleHeight, Count);
        HasAloft = other.HasAloft;
        if (HasAloft)
        {
            Array.Copy(other.Aloft, Aloft, Count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsSound(int row) => Status[row] == RayStatus.Ok;

    /// <summary>Of a row that has been traced.</summary>
    public double ApparentZenith(int row, Given given) => Zenith[row] - (given == Given.True ? Refraction[row] : 0);

    /// <summary>The first row from <paramref name="start"/> on that has failed, or −1.</summary>
    public int NextFailed(int start) =>
        Status.AsSpan(start, Count - start).IndexOfAnyExcept(RayStatus.Ok) is int found and >= 0 ? start + found : -1;

    /// <summary>Fails a row, unless it has failed already.</summary>
    public void Fail(int row, string cause, RayStatus status = RayStatus.InvalidInput)
    {
        if (IsSound(row))
        {
            (Status[row], Faults[row]) = (status, cause);
        }
    }

    /// <summary>
    /// Fails the rows whose value is outside a range. Messages show it times <paramref name="toUnit"/>.
    /// </summary>
    public void Require(
        ReadOnlySpan<double> values, double min, double max, string what, string unit, double toUnit = 1)
    {
        values = values[..Count];
        for (int row = -1; (row = Spans.NextOutside(values, min, max, row + 1)) >= 0;)
        {
            if (IsSound(row))
            {
                Fail(row, Skybend.Require.Outside(values[row] * toUnit, min * toUnit, max * toUnit, what, unit));
            }
        }
    }

    public void RequireAngle(ReadOnlySpan<double> radians, double minDegrees, double maxDegrees, string what) =>
        Require(
            radians, double.DegreesToRadians(minDegrees), double.DegreesToRadians(maxDegrees), what, "deg",
            180 / Math.PI);

    /// <summary>Sets the weather of every row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetWeather(ReadOnlySpan<Weather> weather)
    {
        Span<double> kelvin = Kelvin.AsSpan(0, weather.Length), pressure = Pressure.AsSpan(0, weather.Length);
        Span<double> humidity = Humidity.AsSpan(0, weather.Length);
        Span<HumidityKind> kinds = HumidityKinds.AsSpan(0, weather.Length);
        for (int row = 0; row < weather.Length; row++)
        {
            ref readonly Weather one = ref weather[row];
            kelvin[row] = one.Temperature.Kelvin;
            pressure[row] = one.Pressure.Hectopascals;
            (humidity[row], kinds[row]) = (one.Humidity.Value, one.Humidity.Kind);
            if (one.Co2Ppm is double co2)
            {
                Co2Ppm.Set(row, co2);
            }
        }
    }

    public Weather WeatherAt(int row) =>
        new(
            Temperature.FromKelvin(Kelvin[row]), Skybend.Pressure.FromHectopascals(Pressure[row]),
            new(HumidityKinds[row], Humidity[row]))
        {
            Co2Ppm = Co2Ppm[row],
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public AirParcel ObserverAt(int row) => new(Kelvin[row], Pressure[row], Vapour[row], Co2Ppm[row]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WaterReadings WaterAt(int row) => new(Pwv[row] * 1e3, WaterScaleHeight[row]);

    public LocalAir AirAt(int row) => new(ObserverAt(row), LapseRate[row], WaterAt(row), HasAloft ? Aloft[row] : null);

    public Site SiteAt(int row) => new(Angle.FromRadians(Latitude[row]), default, Length.FromMetres(Height[row]));
}
