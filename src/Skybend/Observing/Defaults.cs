namespace Skybend;

/// <summary>What stands in for a reading that nothing gives. Each default is reported when it is asked for.</summary>
internal static class Defaults
{
    private const double SunKelvin = 5770;

    public static readonly Angle Latitude = Angle.FromDegrees(45);

    public static Star SunLike => Skybend.Star.BlackBody(Temperature.FromKelvin(SunKelvin));

    public static Star Star(string input, NoticeLog notices) =>
        notices.Default(input, SunLike, Invariant($"a black body of {SunKelvin} K, as hot as the Sun"));

    public static ReadingSource For(Reading reading, Readings readings, Sources sources, NoticeLog notices)
    {
        ReadingSource Report(string input, double value, string shown) =>
            notices.Default(input, ReadingSource.Of(value), shown);

        ReadingSource Standard(string input, Func<double, double> atHeight, string unit)
        {
            if (sources.Required(Reading.Height).Shared is not double height)
            {
                return notices.Default(
                    input, new ReadingSource { FromHeight = atHeight }, "the standard value at each row's height");
            }

            return Report(input, atHeight(height), Invariant($"{atHeight(height):F1} {unit}, from the height"));
        }

        ReadingSource OfProfile(string input, Func<AirParcel, double> quantity) => notices.Default(
            input, new ReadingSource { FromAloft = levels => quantity(levels.Ground) },
            $"that of {Inputs.Aloft} at the site's height");

        ReadingSource StarKelvin(string input) => ReadingSource.Of(Star(input, notices).Temperature!.Value.Kelvin);

        (bool isIndoors, bool hasProfile) = (readings.IsIndoors, readings.HasAloft);
        return reading switch
        {
            Reading.Latitude => Report(Inputs.Latitude, Latitude.Radians, "45° (or give --site)"),
            Reading.Height => Report(Inputs.Height, 0, "sea level (or give --site)"),
            Reading.Ut1MinusUtc => Report(Inputs.Ut1MinusUtc, 0, "0 s, which turns the sky by up to 14″"),
            Reading.Temperature when hasProfile => OfProfile(Inputs.Temperature, air => air.Kelvin),
            Reading.Pressure when hasProfile => OfProfile(Inputs.Pressure, air => air.Pressure),
            Reading.Humidity when hasProfile => OfProfile(Inputs.Humidity, PercentOf),
            Reading.Temperature when isIndoors =>
                Report(Inputs.Temperature, Physics.IcePoint + 16, "16 °C, as in the VLTI's tunnel"),
            Reading.Temperature => Standard(Inputs.Temperature, StandardAtmosphere.Kelvin, "K"),
            Reading.Pressure when isIndoors && sources.Known(Reading.Height) is null =>
                Report(Inputs.Pressure, 744, "744 hPa, as at the VLTI"),
            Reading.Pressure => Standard(Inputs.Pressure, StandardAtmosphere.Pressure, "hPa"),
            Reading.Humidity when isIndoors => Report(Inputs.Humidity, 10, "10 %, as in the VLTI's tunnel"),
            Reading.Humidity => Report(Inputs.Humidity, 30, "30 %"),
            Reading.LapseRate => Report(Inputs.LapseRate, StandardAtmosphere.LapseRate, "6.5 K/km"),
            Reading.WaterScaleHeight => Report(Inputs.WaterScaleHeight, WaterReadings.DefaultScaleHeight, "2 km"),
            Reading.Wavelength when isIndoors => Report(Inputs.Wavelength, 2.25, "2.25 µm"),
            Reading.Wavelength when readings.Recorded?.Band is string band =>
                Report(
                    Inputs.Wavelength, Passband.Standard(band).Centre.Micrometres,
                    $"the centre of the instrument's band, {band}"),
            Reading.Wavelength => Report(Inputs.Wavelength, 0.55, "550 nm"),
            Reading.Star => StarKelvin(Inputs.Star),
            Reading.Primary => StarKelvin(Inputs.Primary),
            Reading.Secondary => StarKelvin(Inputs.Secondary),
            _ => throw new ArgumentOutOfRangeException(nameof(reading), reading, "it has no default"),
        };
    }

    /// <summary>In a cloud, a profile may be a little over saturation.</summary>
    private static double PercentOf(AirParcel air) =>
        Math.Min(100, 100 * air.Vapour / MoistAir.Saturation(air.Kelvin, air.Pressure));
}
