namespace Skybend;

/// <summary>
/// Finds where a body crosses a skyline. Between two culminations it does so at most once: that is found for standard
/// air first, and then again and again with the weather of the moment found. Times are in seconds from the start.
/// </summary>
/// <param name="resolver">The place, the start and the air.</param>
/// <param name="body">Its true direction.</param>
/// <param name="skyline">Its zenith distance; null for the sea's horizon. A true one needs no air.</param>
internal sealed class CrossingFinder(
    Resolver resolver, Func<LocalSky, Horizontal> body, (Angle Zenith, Given Given)? skyline)
{
    private const double MostDays = 3653, ScanSeconds = 1800, ToleranceSeconds = 0.01;
    private const int MostPasses = 8;

    /// <summary>Radians. Real air moves the horizon of standard air by less than these 2°.</summary>
    private const double Reach = 0.035;

    private readonly DateTime _start =
        resolver.Time ?? throw new SkybendException($"rising and setting need {Inputs.Time}, from which to watch");

    public static Func<LocalSky, Horizontal> Sun(SolarLimb limb) => sky =>
    {
        double radii = limb switch { SolarLimb.Upper => -1, SolarLimb.Lower => 1, _ => 0 };
        Horizontal centre = sky.Sun;
        return centre with { Zenith = centre.Zenith + Angle.FromRadians(radii * sky.SunRadius) };
    };

    public static Func<LocalSky, Horizontal> Star(Icrs position, StarMotion motion)
    {
        Require.Finite(position.RightAscension.Radians, "the right ascension");
        Require.Within(position.Declination.Degrees, -90, 90, "the declination", "deg");
        return sky => sky.ToHorizontal(sky.PlaceOf(position, motion));
    }

    public List<HorizonCrossing> Within(TimeSpan duration)
    {
        resolver.RequirePlace("rising and setting", needsLongitude: true);
        Require.Within(duration.TotalDays, 0, MostDays, "the duration", "days");
        Ray usual = SkylineIn(StandardAir);
        if (usual.Status != RayStatus.Ok)
        {
            throw new SkybendException("the skyline is below the horizon of the sea; give a higher altitude, or none");
        }

        double[] turns = [0, .. Culminations(duration.TotalSeconds), duration.TotalSeconds];
        List<HorizonCrossing> crossings =
            [.. turns.Zip(turns.Skip(1), (from, to) => Between(from, to, usual)).OfType<HorizonCrossing>()];
        if (crossings.Count == 0)
        {
            string side = ZenithAt(0) < usual.TrueZenith.Radians ? "above" : "below";
            resolver.Notices.Note(NoticeCode.Remark, $"it neither rises nor sets, but stays {side} the skyline");
        }

        return crossings;
    }

    private static TimeSpan Rounded(double seconds) => TimeSpan.FromMilliseconds(10 * (long)Math.Round(100 * seconds));

    private RayTracer StandardAir()
    {
        double height = resolver.Site.Height.Metres;
        var air = new AirParcel(StandardAtmosphere.Kelvin(height), StandardAtmosphere.Pressure(height), 0);
        return new(Atmosphere.TwoLayer(resolver.Site, air.ToWeather()), Wavelength.FromNanometres(550));
    }

    private Ray SkylineIn(Func<RayTracer> air) => skyline switch
    {
        (Angle zenith, Given.True) =>
            new(Angle.FromRadians(double.NaN), zenith, Angle.FromRadians(double.NaN), RayStatus.Ok),
        (Angle zenith, _) => air().FromApparent(zenith),
        null => air().Horizon().Ray,
    };

    private Horizontal DirectionAt(double seconds) => body(resolver.SkyAt(_start.AddSeconds(seconds)));

    private double ZenithAt(double seconds) => DirectionAt(seconds).Zenith.Radians;

    private IEnumerable<double> Culminations(double end)
    {
        (double before, double now) = (ZenithAt(-ScanSeconds), ZenithAt(0));
        for (double seconds = 0; seconds < end + ScanSeconds; seconds += ScanSeconds)
        {
            double next = ZenithAt(seconds + ScanSeconds), sign = Math.Sign(next - now);
            if (sign != Math.Sign(now - before)
                && Roots.Minimum(at => sign * ZenithAt(at), seconds - ScanSeconds, seconds + ScanSeconds, 1) is var turn
                && turn > 0 && turn < end)
            {
                yield return turn;
            }

            (before, now) = (now, next);
        }
    }

    private HorizonCrossing? Between(double from, double to, Ray usual)
    {
        double Crossing(Ray ray) =>
            Roots.Find(seconds => ZenithAt(seconds) - ray.TrueZenith.Radians, from, to, ToleranceSeconds / 10);
        double Miss(double seconds) => Math.Abs(ZenithAt(seconds) - usual.TrueZenith.Radians);
        HorizonCrossing At(double seconds, Ray ray) => new(
            ZenithAt(to) < ZenithAt(from), _start + Rounded(seconds), DirectionAt(seconds).Azimuth, ray);

        // A body that just fails to cross in standard air may do so in the real one.
        double inStandardAir = Crossing(usual);
        double nearerEnd = Miss(from) < Miss(to) ? from : to;
        double moment = double.IsNaN(inStandardAir) ? nearerEnd : inStandardAir;
        if (Miss(moment) > Reach)
        {
            return null;
        }

        try
        {
            for (int pass = 1; ; pass++)
            {
                Resolver then = resolver.WithFixed(new() { Time = _start.AddSeconds(moment) });
                Ray ray = SkylineIn(() => then.Tracer(then.Wavelength, DirectionAt(moment).Azimuth));
                double next = ray.Status == RayStatus.Ok
                    ? Crossing(ray)
                    : throw new SkybendException(Ray.Describe(ray.Status));
                if (double.IsNaN(next))
                {
                    return null;
                }

                if (Math.Abs(next - moment) < ToleranceSeconds || pass == MostPasses)
                {
                    return At(next, ray) with { Error = skyline is (_, Given.True) ? null : ErrorOf(then, next, ray) };
                }

                moment = next;
            }
        }
        catch (SkybendException refusal)
        {
            return double.IsNaN(inStandardAir) ? null : At(inStandardAir, usual) with { Fault = refusal.Message };
        }
    }

    /// <summary>
    /// The error of the refraction over the speed at which the body climbs. Other air would sink a ray that grazes the
    /// sea, so that ray gets the level ray's error, in proportion to its refraction.
    /// </summary>
    private TimeSpan? ErrorOf(Resolver then, double seconds, Ray ray)
    {
        var aim = new Aim(
            AimForm.Zenith, Given.Apparent, ReadingSource.Of(Math.Min(ray.ApparentZenith.Radians, Math.PI / 2)));
        var job = new CorrectionJob(then, aim, delay: null, new(), Extras.Errors);
        var level = new Corrections(job, 1);
        job.RunAll(1, threads: 1, level.Take);
        double share = level[ErrorQuantity.Refraction.Total][0] / level["refraction_arcsec"][0];
        double error = share * ray.Refraction.Radians / Math.Abs(ZenithAt(seconds + 0.5) - ZenithAt(seconds - 0.5));

        // Only a body that merely touches the skyline moves so slowly.
        return error < UtcTime.SecondsPerDay ? Rounded(error) : null;
    }
}
