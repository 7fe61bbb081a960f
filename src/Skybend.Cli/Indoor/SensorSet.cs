namespace Skybend.Cli;

/// <summary>
/// The sensors of a call. A derived series is made when it is asked for and not kept, as a log may be long.
/// </summary>
internal sealed class SensorSet
{
    private const int LongLog = 1_000_000;

    private static readonly ToolOption Quantity =
        new("--quantity", "LIST",
            $"Only these of {string.Join(", ", OptionSet.NamesOf<AirQuantity>())}")
        { Suggestions = OptionSet.NamesOf<AirQuantity>() };

    private static readonly ToolOption Night = new("--night", null, "Only readings taken at night; needs the site");
    private static readonly ToolOption Sun = new("--sun-altitude", "ANGLE", "Below which it is night; by default -12");
    private static readonly ToolOption Gap =
        SharedOptions.MaxGap with
        {
            Help = "The longest pause to interpolate across; by default five of the log's intervals",
        };
    private static readonly ToolOption Stuck =
        new("--stuck", "TIME", "How long a reading must stay the same to count as stuck; by default 6h");
    private static readonly ToolOption Range =
        new("--within", "FROM,TO", "For histogram and scatter: only these values, in the output's unit, such as 0,0.2");

    private static readonly (string Column, string Label)[] Names =
    [
        ("temperature_k", "Temperature (K)"), ("pressure_hpa", "Pressure (hPa)"), ("humidity_percent", "Humidity (%)"),
        ("water_density_mol_per_m3", "Water (mol/m³)"),
        ("mixing_ratio_g_per_kg", "Mixing ratio (g/kg)"),
        ("pwv_mm", "PWV (mm)"),
    ];

    private readonly Call _call;
    private readonly Tunnel _tunnel;
    private readonly Dictionary<SensorLog, (PathScale Star, PathScale Metrology)> _scales =
        new(ReferenceEqualityComparer.Instance);

    public SensorSet(Call call)
    {
        (_call, _tunnel) = (call, new(call));
        Quantities = call.List(Quantity, OptionSet.ParseChoice<AirQuantity>)?.Distinct().ToArray()
            ?? Enum.GetValues<AirQuantity>();
        TimeSpan stuck = Duration(call, Stuck) ?? TimeSpan.FromHours(6);
        foreach (string path in call.Files.Count == 0 ? ["-"] : call.Files)
        {
            using TableSource table = call.OpenTable(path);
            Sensors.AddRange(
                SensorLog.Read(table, stuck).Select(sensor =>
                    Sensors.Exists(other => other.Name == sensor.Name)
                        ? sensor with { Name = $"{path}:{sensor.Name}" }
                        : sensor));
        }

        foreach (SensorLog sensor in Sensors.Where(sensor => sensor.Faults.Exists(fault => fault.Kind == "stuck")))
        {
            call.Warn(
                $"{SafeText.Quote(sensor.Name)} was stuck at times, and those readings are kept; "
                + "see --analysis faults");
        }
    }

    public static ToolOption[] Options => [Quantity, Night, Sun, Gap, Stuck, Tunnel.Path, Range];

    public List<SensorLog> Sensors { get; } = [];

    public AirQuantity[] Quantities { get; }

    public ValueRange? GivenRange => _call.Value(Range, ValueRange.Parse);

    /// <summary>The origin of the time axis of plots.</summary>
    public double FirstSecond => Sensors.Min(sensor => sensor.Seconds[0]);

    public string TimeLabel => $"Days since {UtcTime.Format(SensorSeries.TimeOf(FirstSecond))} UTC";

    public static string ColumnOf(AirQuantity quantity) => Names[(int)quantity].Column;

    public static string LabelOf(AirQuantity quantity) => Names[(int)quantity].Label;

    public static TimeSpan? Duration(Call call, ToolOption option) => call.Value(option, ParseDuration);

    public static TimeSpan ParseDuration(string text) =>
        TimeSpan.FromSeconds(Require.Within(Dimension.Duration.Parse(text), 1e-3, 1e9, "the time", "s"));

    /// <summary>The quantity for an axis: the one named, or else water, or else the first that is read.</summary>
    public AirQuantity OnlyQuantity()
    {
        if (_call.Has(Quantity))
        {
            return Quantities is [AirQuantity only]
                ? only
                : throw new SkybendException($"this analysis takes one {Quantity.Name}; run it once for each");
        }

        AirQuantity first = Sensors.Exists(sensor => Of(sensor, AirQuantity.Water) is not null)
            ? AirQuantity.Water
            : All().First().Quantity;
        return _call.Default(Quantity, first, OptionSet.NameOf(first));
    }

    /// <summary>
    /// Every series of one quantity or of those asked for, by quantity and then by sensor. None is a refusal.
    /// </summary>
    public IEnumerable<(SensorLog Sensor, AirQuantity Quantity, SensorSeries Series)> All(AirQuantity? only = null)
    {
        bool any = false;
        foreach ((SensorLog sensor, AirQuantity quantity) in Quantities.Where(each => each == (only ?? each))
            .SelectMany(quantity => Sensors.Select(sensor => (sensor, quantity))))
        {
            if (!SharesBarometer(sensor, quantity) && Of(sensor, quantity) is SensorSeries series)
            {
                any = true;
                yield return (sensor, quantity, series);
            }
        }

        if (!any)
        {
            throw new SkybendException(
                "the logs have no readings of "
                + $"{string.Join(" or ", Quantities.Select(OptionSet.NameOf))}{(_call.Has(Night) ? " at night" : "")}");
        }
    }

    /// <summary>Whether this is the pressure of a sensor named earlier, from the same column.</summary>
    public bool SharesBarometer(SensorLog sensor, AirQuantity quantity) =>
        quantity == AirQuantity.Pressure
            && Sensors.Find(other => other.Pressure?.Values == sensor.Pressure?.Values) != sensor;

    /// <summary>Null if the sensor has no such readings.</summary>
    public SensorSeries? Of(SensorLog sensor, AirQuantity quantity)
    {
        // The series before this one is garbage by now, and the collector would let several such pile up.
        if (sensor.Seconds.Length > LongLog)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }

        SensorSeries? series = quantity switch
        {
            AirQuantity.Temperature => sensor.Temperature,
            AirQuantity.Pressure => sensor.Pressure,
            AirQuantity.Humidity =>
                sensor.HumidityKind == HumidityKind.Relative ? sensor.Humidity : RecordOf(sensor)?.RelativeHumidity(),
            AirQuantity.Water =>
                sensor.HumidityKind == HumidityKind.MolarDensity ? sensor.Humidity : RecordOf(sensor)?.WaterDensity(),
            AirQuantity.MixingRatio => RecordOf(sensor)?.MixingRatio(),
            _ => sensor.Pwv is SensorSeries metres
                ? new(metres.Seconds, Array.ConvertAll(metres.Values, value => Digits.Tidy(1e3 * value)))
                : null,
        };
        series = Duration(_call, Gap) is TimeSpan gap ? series?.WithMaxGap(gap) : series;
        if (_call.Flag(Night))
        {
            _tunnel.Resolver.RequirePlace(Night.Name, needsLongitude: true);
            series = series?.AtNight(_tunnel.Resolver.Site, _call.Value(Sun, Angle.Parse));
        }

        return series?.Count > 0 ? series : null;
    }

    /// <summary>What an amount of a quantity does to the star's path, and to its difference from the laser's.</summary>
    public (double Star, double Metrology) Nanometres(SensorLog sensor, AirQuantity quantity, double amount)
    {
        if (!_scales.TryGetValue(sensor, out (PathScale Star, PathScale Metrology) scales))
        {
            var metrology = new Metrology(
                _tunnel.LaserWavelength, _tunnel.Resolver.Wavelength, model: _tunnel.Resolver.Model);
            Length path = _tunnel.UnbalancedPath;

            // The slopes hardly depend on the humidity at which they are taken.
            var air = new Weather(
                Temperature.FromKelvin(
                    sensor.Temperature?.Mean ?? _tunnel.Resolver.StatedOrDefault(Reading.Temperature)),
                UsualPressure(sensor), Humidity.FromPercent(10));
            scales = _scales[sensor] =
                (new(path, metrology.PathSensitivity(air)), new(path, metrology.Sensitivity(air)));
        }

        return (amount * scales.Star.Nanometres(quantity), amount * scales.Metrology.Nanometres(quantity));
    }

    /// <summary>A series against days, broken at its gaps.</summary>
    public IEnumerable<(double Day, double Value)> Curve(SensorSeries series, double? origin = null)
    {
        double first = origin ?? FirstSecond;
        return series.Outline().Select(point => ((point.Seconds - first) / UtcTime.SecondsPerDay, point.Value));
    }

    private SensorSeries? Barometer(SensorLog sensor) =>
        sensor.Pressure
            ?? (_tunnel.Resolver.Readings.Pressure is null
                ? Sensors.Find(other => other.Pressure is not null)?.Pressure
                : null);

    private Pressure UsualPressure(SensorLog sensor) =>
        Barometer(sensor) is SensorSeries read
            ? Pressure.FromHectopascals(read.Mean)
            : Pressure.FromHectopascals(_tunnel.Resolver.StatedOrDefault(Reading.Pressure));

    private AirRecord? RecordOf(SensorLog sensor) =>
        sensor is { Temperature: SensorSeries kelvin, Humidity: SensorSeries humidity }
        ? new(kelvin, humidity, sensor.HumidityKind, UsualPressure(sensor), Barometer(sensor))
        : null;
}
