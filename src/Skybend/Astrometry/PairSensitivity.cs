namespace Skybend;

/// <summary>
/// How a pair's errors are found: it is corrected in two-layer air with its own weather, and again with each
/// <see cref="PairCause"/> changed a little. Those slopes serve for any profile.
/// </summary>
internal sealed class PairSensitivity
{
    public const int Causes = (int)PairCause.Secondary + 1;

    /// <summary>The change: in K, hPa and points of humidity, and in per cent of a star's temperature.</summary>
    private const double Step = 0.1;

    private readonly PairErrors _errors;

    /// <exception cref="SkybendException">An error is negative or absurd.</exception>
    public PairSensitivity(PairErrors errors)
    {
        Require.Within(errors.TemperatureKelvin, 0, 100, "the error of the temperature", "K");
        Require.Within(errors.Pressure.Hectopascals, 0, 500, "the error of the pressure", "hPa");
        Require.Within(errors.HumidityPercent, 0, 100, "the error of the humidity", "%");
        Require.Within(errors.PrimaryKelvin ?? 0, 0, Star.MaxKelvin, "the error of the primary's temperature", "K");
        Require.Within(errors.SecondaryKelvin ?? 0, 0, Star.MaxKelvin, "the error of the secondary's temperature", "K");
        _errors = errors;
    }

    /// <summary>The air with one cause changed. Warmer or denser air keeps its relative humidity.</summary>
    public static AirParcel Changed(AirParcel air, PairCause? cause)
    {
        if (cause is not (PairCause.Temperature or PairCause.Pressure or PairCause.Humidity))
        {
            return air;
        }

        double humidity = air.Vapour / MoistAir.Saturation(air.Kelvin, air.Pressure)
            + (cause == PairCause.Humidity ? Step / 100 : 0);
        double kelvin = air.Kelvin + (cause == PairCause.Temperature ? Step : 0);
        double pressure = air.Pressure + (cause == PairCause.Pressure ? Step : 0);
        return new(kelvin, pressure, humidity * MoistAir.Saturation(kelvin, pressure), air.Co2Ppm);
    }

    /// <summary>A star with one cause changed: cooler, unless it is at the end of its range.</summary>
    public static StarKey Changed(StarKey key, PairCause star, PairCause? cause)
    {
        if (cause != star)
        {
            return key;
        }

        double kelvin = key.Kelvin;
        return key.At(kelvin * (1 + (kelvin > 2 * Star.MinKelvin ? -Step : Step) / 100));
    }

    /// <summary>The error from each cause for an atmosphere that has no weather, and so no colours.</summary>
    public static OffsetError[] WithoutWeather()
    {
        var unknown = Angle.FromRadians(double.NaN);
        var ofWeather = new OffsetError(unknown, unknown, unknown, unknown);
        return [ofWeather, ofWeather, ofWeather, default, default];
    }

    /// <summary>The error from each cause, given the offset with nothing changed and with each cause changed.</summary>
    public OffsetError[] Errors(
        SkyOffset unchanged, ReadOnlySpan<SkyOffset> changed, double primaryKelvin, double secondaryKelvin)
    {
        ReadOnlySpan<double> sizes =
        [
            _errors.TemperatureKelvin, _errors.Pressure.Hectopascals, _errors.HumidityPercent,
            100 * (_errors.PrimaryKelvin / primaryKelvin ?? PairErrors.DefaultStarFraction),
            100 * (_errors.SecondaryKelvin / secondaryKelvin ?? PairErrors.DefaultStarFraction),
        ];
        (Angle east, Angle north) = (unchanged.East, unchanged.North);
        var errors = new OffsetError[Causes];
        for (int cause = 0; cause < Causes; cause++)
        {
            (SkyOffset after, double scale) = (changed[cause], sizes[cause] / Step);
            errors[cause] = new(
                Scaled(after.Separation - unchanged.Separation, scale),
                Scaled(after.PositionAngle - unchanged.PositionAngle, scale),
                Scaled(after.East - east, scale), Scaled(after.North - north, scale));
        }

        return errors;
    }

    /// <summary>
    /// Adds what a star's description leaves out: an unknown shift toward the zenith, of this size in radians. Whoever
    /// states the error of a black body's temperature has stated all of it.
    /// </summary>
    public void AddShift(
        OffsetError[] errors, PairCause cause, StarKey star, double shift, SkyOffset offset, Angle parallactic)
    {
        double? stated = cause == PairCause.Primary ? _errors.PrimaryKelvin : _errors.SecondaryKelvin;
        if (star.IsBlackBody && stated is not null)
        {
            return;
        }

        (double across, double along) = Math.SinCos((offset.PositionAngle - parallactic).Radians);
        (double east, double north) = Math.SinCos(parallactic.Radians);
        double turn = Math.Atan2(Math.Abs(shift * across), offset.Separation.Radians);
        OffsetError known = errors[(int)cause];
        errors[(int)cause] = new(
            Widened(known.Separation, shift * along), Widened(known.PositionAngle, turn),
            Widened(known.East, shift * east), Widened(known.North, shift * north));
    }

    private static Angle Widened(Angle error, double more) =>
        Angle.FromRadians(Math.Sqrt(error.Radians * error.Radians + more * more));

    private static Angle Scaled(Angle change, double scale) =>
        Angle.FromRadians(scale * Math.Abs(PairGeometry.Wrapped<Scalar>(change.Radians).Value));
}
