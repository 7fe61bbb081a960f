using static Skybend.Formats.SharedOptions;

namespace Skybend.Formats;

/// <summary>
/// Where a call points: one or more zenith distances, all true or all apparent, and what else is known of the
/// direction.
/// </summary>
internal sealed record Directions(Given Given, IEnumerable<Angle> Zeniths, int Count, Angle? Azimuth)
{
    /// <summary>
    /// The position angle of the zenith, from the north of the coordinates that were given, if it is known.
    /// </summary>
    public Angle? ParallacticAngle { get; init; }

    /// <summary>Whether it was worked out from a star's position, and so depends on the time.</summary>
    public bool IsOfStar { get; init; }

    /// <summary>The directions that the options give, or null if they give none.</summary>
    public static Directions? Read(OptionSet options, Resolver resolver)
    {
        ToolOption? option = options.OneOf([.. ZenithGroup, RightAscension, HourAngle]);
        if (option is null)
        {
            return null;
        }

        if (option == RightAscension || option == HourAngle)
        {
            return FromEquatorial(options, resolver, option);
        }

        if (option == AirMass)
        {
            return FromAirMass(options, resolver);
        }

        bool isAltitude = option == Altitude || option == TrueAltitude;
        Sweep sweep = options.SweepOf(option, Dimension.Angle, "deg")!;
        foreach (double radians in sweep.Values)
        {
            Require.Within(
                double.RadiansToDegrees(radians), isAltitude ? -90 : 0, isAltitude ? 90 : 180, option.Name, "deg");
        }

        return new(
            option == Zenith || option == Altitude ? Given.Apparent : Given.True,
            sweep.Values.Select(radians => Angle.FromRadians(isAltitude ? Math.PI / 2 - radians : radians)),
            sweep.Count,
            options.Value(SharedOptions.Azimuth, Angle.Parse));
    }

    /// <summary>The directions of a command that cannot do without.</summary>
    public static Directions Required(OptionSet options, Resolver resolver) =>
        Read(options, resolver) ?? throw options.Needs(
            "a direction: --zenith, --altitude, --true-zenith, --true-altitude, --airmass, or --ra and --dec");

    /// <summary>The star of --ra and --dec, or null.</summary>
    public static Icrs? Target(OptionSet options) =>
        options.Value(RightAscension, ParseHours) is Angle ra ? new(ra, DeclinationOf(options)) : null;

    public static Angle DeclinationOf(OptionSet options)
    {
        Angle declination = options.Value(Declination, Angle.Parse) ?? throw options.Needs("--dec as well");
        Require.Within(declination.Degrees, -90, 90, Declination.Name, "deg");
        return declination;
    }

    /// <summary>The same star for all the rows of a job, or null.</summary>
    public static Aim? TargetAim(OptionSet options) => Target(options) is (Angle ra, Angle dec)
        ? new(AimForm.Icrs, Given.True, ReadingSource.Of(ra.Radians), ReadingSource.Of(dec.Radians))
        {
            Motion = MotionSource.Of(StarOptions.MotionOf(options)),
        }
        : null;

    /// <summary>
    /// The offset of a second star, or null. One part alone leaves the other at zero. A bare number is refused, since
    /// nobody means degrees here.
    /// </summary>
    public static (Angle East, Angle North)? Offset(OptionSet options)
    {
        return options.Has(RaOffset) || options.Has(DecOffset) ? (Part(RaOffset), Part(DecOffset)) : null;

        Angle Part(ToolOption option) =>
            Angle.FromRadians(options.Quantity(option, Dimension.Angle) ?? options.Default(option, 0.0, "0"));
    }

    /// <summary>Toward a star that moves as the options say.</summary>
    public static Directions Toward(Icrs star, LocalSky sky, OptionSet options) =>
        Toward(sky.PlaceOf(star, StarOptions.MotionOf(options)), sky);

    public static Directions Toward(Icrs star, LocalSky sky)
    {
        Horizontal direction = sky.ToHorizontal(star);
        return new(Given.True, [direction.Zenith], 1, direction.Azimuth)
        {
            ParallacticAngle = sky.ParallacticAngle(star),
            IsOfStar = true,
        };
    }

    /// <summary>An angle for which 12:34:56 is in hours.</summary>
    public static Angle ParseHours(string text) =>
        Sexagesimal.TryParse(text, out double hours, out char mark) && mark == ':'
            ? Angle.FromDegrees(15 * hours)
            : Angle.Parse(text);

    /// <summary>These directions, which must be just one.</summary>
    public Directions Single() =>
        Count == 1 ? this : throw new SkybendException(
            "the direction takes a single value with a file; use skybend refract for a range");

    /// <summary>The one direction, for all the rows of a job.</summary>
    public Aim ToAim() =>
        new(AimForm.Zenith, Given, ReadingSource.Of(Single().Zeniths.First().Radians))
        {
            Azimuth = Azimuth?.Radians,
            IsOfStar = IsOfStar,
        };

    /// <summary>The ray of one of these directions.</summary>
    public Ray Trace(RayTracer tracer, Angle zenith, RefractionMethod method = RefractionMethod.RayTrace) =>
        Given == Given.Apparent ? tracer.FromApparent(zenith, method) : tracer.FromTrue(zenith, method);

    /// <summary>A ray's zenith distances in degrees, with the one that was given as it was typed.</summary>
    public (double Apparent, double True) Degrees(Ray ray) => Given == Given.Apparent
        ? (Typed(ray.ApparentZenith), ray.TrueZenith.Degrees)
        : (ray.ApparentZenith.Degrees, Typed(ray.TrueZenith));

    private static double Typed(Angle zenith) =>
        Math.Round(zenith.Degrees, 13) is var near && near == Math.Round(near, 10) ? near : zenith.Degrees;

    /// <summary>
    /// The air mass hardly depends on the colour, so the first wavelength serves for all, or green light.
    /// </summary>
    private static Directions FromAirMass(OptionSet options, Resolver resolver)
    {
        Angle? azimuth = options.Value(SharedOptions.Azimuth, Angle.Parse);
        RayTracer tracer = resolver.Sources.Peek(Reading.Wavelength) is double micrometres
            && resolver.Model.FormulaAt(micrometres) is not null
                ? resolver.Tracer(Skybend.Wavelength.FromMicrometres(micrometres), azimuth)
                : new(resolver.Atmosphere, Skybend.Wavelength.FromNanometres(550), AirModel.Auto, azimuth);
        Ray ray = options.Value(AirMass, text => tracer.FromAirMass(OptionSet.ParseNumber(text)))!.Value;
        return new(Given.Apparent, [ray.ApparentZenith], 1, azimuth);
    }

    private static Directions FromEquatorial(OptionSet options, Resolver resolver, ToolOption option)
    {
        if (Target(options) is Icrs star)
        {
            return Toward(star, resolver.Sky, options);
        }

        resolver.RequirePlace(option.Name, needsLongitude: false);
        Angle hourAngle = options.Value(option, ParseHours)!.Value;
        Require.Within(hourAngle.Degrees / 15, -24, 24, option.Name, "h");
        Angle declination = DeclinationOf(options);
        Horizontal direction = Horizontal.FromEquatorial(hourAngle, declination, resolver.Site);
        return new(Given.True, [direction.Zenith], 1, direction.Azimuth)
        {
            ParallacticAngle = Angle.FromRadians(
                Horizontal.ParallacticAngleOf(hourAngle.Radians, declination.Radians, resolver.Site.Latitude.Radians)),
        };
    }
}
