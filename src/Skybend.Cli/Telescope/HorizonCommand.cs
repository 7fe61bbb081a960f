using static Skybend.Formats.SharedOptions;

namespace Skybend.Cli;

internal sealed class HorizonCommand : ToolCommand
{
    private static readonly ToolOption Sun = new("--sun", null, "Give the Sun's rising and setting, from --time on");

    private static readonly ToolOption Limb = new(
        "--limb", "PART", "Of the Sun: upper (the default), centre or lower")
    {
        Suggestions = OptionSet.NamesOf<SolarLimb>(),
    };

    public override string Name => "horizon";

    public override string Summary =>
        "The dip and distance of the sea's horizon; the rising and setting of the Sun or a star";

    public override string Example =>
        "skybend horizon --site paranal --temperature 12C --pressure 744hPa --humidity 15% --sun --time 2025-03-14";

    public override IEnumerable<ToolOption> Options =>
    [
        Sun, Limb, RightAscension with { Help = "With --dec: give this star's rising and setting, from --time on" },
        Declination with { Help = "In the ICRS" },
        Track.Duration with { Help = "How long to watch; by default 24h" },
        Altitude with { Help = "The apparent altitude of the skyline, if it is not the sea's horizon" },
        TrueAltitude with { Help = "In place of a skyline: an altitude without air, such as -18 for twilight" },
        Azimuth, Ut1MinusUtc, .. StarOptions.Group, .. LightGroup, .. AirGroups, .. ErrorOptions.Group, .. OutputGroup,
    ];

    public override IEnumerable<string> OwnSweeps => [];

    public override IEnumerable<string> MainColumns => ["dip_arcmin", "distance_km", "azimuth_deg", "time_error_s"];

    public override void Run(Call call)
    {
        Resolver resolver = call.Resolve();
        if (call.OneOf(Sun, RightAscension) is null)
        {
            ShowSea(call, resolver);
            return;
        }

        (Angle, Given)? skyline = SkylineOf(call);
        Func<LocalSky, Horizontal> body = call.Flag(Sun)
            ? CrossingFinder.Sun(
                call.Choice<SolarLimb>(Limb) ?? (skyline is (_, Given.True) ? SolarLimb.Centre : default))
            : CrossingFinder.Star(Directions.Target(call)!.Value, StarOptions.MotionOf(call));
        double seconds = call.Quantity(Track.Duration, Dimension.Duration) ?? UtcTime.SecondsPerDay;
        ShowCrossings(
            call,
            new CrossingFinder(resolver, body, skyline)
                .Within(TimeSpan.FromSeconds(Require.Within(seconds, 0, 1e9, Track.Duration.Name, "s"))));
    }

    private static (Angle Zenith, Given Given)? SkylineOf(Call call)
    {
        if (call.OneOf(Altitude, TrueAltitude) is not ToolOption option)
        {
            return null;
        }

        double degrees = Require.Within(call.Value(option, Angle.Parse)!.Value.Degrees, -90, 90, option.Name, "deg");
        return (Angle.FromDegrees(90 - degrees), option == Altitude ? Given.Apparent : Given.True);
    }

    private static void ShowSea(Call call, Resolver resolver)
    {
        SeaHorizon sea = resolver.Tracer(resolver.Wavelength, call.Value(Azimuth, Angle.Parse)).Horizon();
        if (resolver.Sources.Sounding is not null)
        {
            call.Note("with a sounding, the level of its launch stands for the sea");
        }

        call.Output.Report("dip_arcmin", "distance_km", "refraction_arcsec", "altitude_true_deg", "status").Add(
            60 * sea.Dip.Degrees, sea.Distance.Metres / 1e3, sea.Ray.Refraction.Arcseconds,
            90 - sea.Ray.TrueZenith.Degrees, Ray.Describe(sea.Ray.Status));
    }

    private static void ShowCrossings(Call call, List<HorizonCrossing> crossings)
    {
        Report report = call.Output.Report(
            "event", "time", "time_error_s", "azimuth_deg", "altitude_apparent_deg", "altitude_true_deg",
            "refraction_arcsec", "status");
        foreach (HorizonCrossing crossing in crossings)
        {
            HorizonCrossing? known = crossing.Fault is null ? crossing : null;
            report.Add(
                crossing.IsRising ? "rise" : "set", known?.Time, known?.Error?.TotalSeconds, known?.Azimuth.Degrees,
                Tidy(90 - known?.Ray.ApparentZenith.Degrees), Tidy(90 - known?.Ray.TrueZenith.Degrees),
                known?.Ray.Refraction.Arcseconds, crossing.Fault ?? Report.Ok);
        }

        call.Output.Plot(() => Draw(crossings.FindAll(crossing => crossing.Fault is null)));

        static double Tidy(double? degrees) => Math.Round(degrees ?? double.NaN, 12);
    }

    private static Figure Draw(List<HorizonCrossing> crossings)
    {
        DateTime first = crossings is [HorizonCrossing earliest, ..]
            ? earliest.Time.Date
            : throw new SkybendException("nothing rises or sets, so there is nothing to draw; leave out --plot");
        var figure = new Figure("Rising and setting", Invariant($"Days since {first:yyyy-MM-dd} UTC"));
        Panel("Time of day (h, UTC)", crossing => crossing.Time.TimeOfDay.TotalHours);
        Panel("Error of the time (s)", crossing => crossing.Error?.TotalSeconds ?? double.NaN);
        return figure;

        void Panel(string label, Func<HorizonCrossing, double> value)
        {
            figure.Panel(label);
            foreach (IGrouping<bool, HorizonCrossing> kind in crossings.GroupBy(crossing => crossing.IsRising))
            {
                figure.Curve(
                    kind.Key ? "rise" : "set",
                    kind.Select(each => ((each.Time - first).TotalDays, value(each))),
                    Stroke.Dots);
            }
        }
    }
}
