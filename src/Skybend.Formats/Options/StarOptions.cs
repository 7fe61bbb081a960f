namespace Skybend.Formats;

/// <summary>The options that place a star exactly.</summary>
internal static class StarOptions
{
    public static readonly ToolOption Eop = new(
        Inputs.EarthOrientation, "FILE", "UT1 and polar motion from the IERS: finals2000A.all or a C04 file");

    public static readonly ToolOption PmRa = new(
        "--pm-ra", "RATE", "Proper motion to the east, with cos(dec); a bare number is in mas/yr")
    {
        BareUnit = "mas/yr",
    };

    public static readonly ToolOption PmDec =
        new("--pm-dec", "RATE", "Proper motion to the north") { BareUnit = "mas/yr" };

    public static readonly ToolOption Parallax =
        new("--parallax", "ANGLE", "Parallax; a bare number is in mas") { BareUnit = "mas" };

    public static readonly ToolOption RadialVelocity = new(
        "--radial-velocity", "SPEED", "Positive if the star recedes; a bare number is in km/s")
    {
        BareUnit = "km/s",
    };

    public static readonly ToolOption Epoch = new(
        MotionSource.EpochInput, "YEAR", "When a moving star was at its position, such as 2016.0 for Gaia DR3");

    public static ToolOption[] Group => [Eop, PmRa, PmDec, Parallax, RadialVelocity, Epoch];

    /// <summary>Null if none was given. Asking does not count as using it.</summary>
    public static EarthOrientation? OrientationOf(OptionSet options) =>
        options.PeekObject(Eop, path => options.Once((Eop, path), () =>
        {
            using InputFile input = options.Open(path);
            return EarthOrientationFile.Read(input);
        }));

    /// <summary>The motion of the one star of a call. Without an epoch its proper motion is left out.</summary>
    public static StarMotion MotionOf(OptionSet options)
    {
        const double Mas = StarMotion.Milliarcsecond;
        double? east = options.Value(PmRa, ParseProperMotion), north = options.Value(PmDec, ParseProperMotion);
        double parallax = options.Value(Parallax, text => Bounded(
            Dimension.Angle.Parse(text, "mas") / Mas, StarMotion.MostParallax, "parallax", "mas")) ?? 0;
        if ((east, north) is (null, null))
        {
            return new() { ParallaxMas = parallax };
        }

        if ((east, north) is not (double pmRa, double pmDec))
        {
            throw options.Needs($"both {PmRa.Name} and {PmDec.Name}");
        }

        if (EpochOf(options) is not double epoch)
        {
            options.Warn(LacksEpoch);
            return new() { ParallaxMas = parallax };
        }

        double? velocity = parallax == 0 ? null : options.Value(RadialVelocity, text => Bounded(
            Dimension.Velocity.Parse(text, "km/s"), StarMotion.MostRadialVelocity, "radial velocity", "km/s"));
        return new(pmRa, pmDec, epoch) { ParallaxMas = parallax, RadialVelocityKmPerSecond = velocity ?? 0 };
    }

    public static string LacksEpoch =>
        "the proper motion is left out, since the epoch of the position is not known; "
        + $"give {Epoch.Name}, such as 2016.0 for Gaia DR3 or 2000.0 for SIMBAD";

    /// <summary>The Julian year that was given, or null.</summary>
    public static double? EpochOf(OptionSet options) => options.Value(
        Epoch,
        text => EpochColumn.Year(text) is double year and >= StarMotion.FirstEpoch and <= StarMotion.LastEpoch
            ? year
            : throw new SkybendException($"'{text}' is not a year from 1800 to 2200; write it like 2016.0 or J2000"));

    private static double ParseProperMotion(string text) =>
        Bounded(Dimension.ProperMotion.Parse(text, "mas/yr"), StarMotion.MostProperMotion, "proper motion", "mas/yr");

    private static double Bounded(double value, double most, string what, string unit) =>
        Require.Within(value, -most, most, what, unit);
}
