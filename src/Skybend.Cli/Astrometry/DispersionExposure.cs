namespace Skybend.Cli;

/// <summary>The air, the direction and the length of the exposure: from the options, and from any FITS file.</summary>
internal sealed class DispersionExposure
{
    public static readonly ToolOption Length = new(
        "--exposure", "TIME", "Give the drift during this exposure, and average over it; a bare number is in seconds")
    {
        BareUnit = "s",
    };

    private readonly Call _call;

    /// <summary>How long before the moment of the direction the exposure starts.</summary>
    private readonly double _leadSeconds;

    public DispersionExposure(Call call)
    {
        _call = call;
        Seconds = call.Quantity(Length, Dimension.Duration, "s");
        Require.Within(Seconds ?? 0, 0, GuidedExposure.MaxSeconds, Length.Name, "s");
        if (call.Files is not [string path])
        {
            Resolver = call.Resolve();
            Directions = Directions.Required(call, Resolver);
            return;
        }

        File = call.Once(typeof(ExposureHeaders), () => new ExposureHeaders(call, call.Open(path)));
        FitsObservation header = Header = File.Observe(call, Seconds);
        Resolver = HeaderReadings.Resolve(call, File.Name, header);
        Directions? toStar = HeaderReadings.TowardStar(call, Resolver, header);
        Directions = toStar ?? HeaderReadings.DirectionsOf(call, Resolver, header);
        Star = toStar is null ? Directions.Target(call) : header.Position;

        // A telescope records its altitude at the start. Any other direction is that of the middle.
        bool isAtStart = !Directions.IsOfStar && !HeaderReadings.GivesDirection(call);
        _leadSeconds = isAtStart ? 0 : header.ExposureSeconds / 2;
        Seconds ??= RecordedSeconds(header);
    }

    public Resolver Resolver { get; }

    public Directions Directions { get; }

    public ExposureHeaders? File { get; }

    public FitsObservation? Header { get; }

    /// <summary>The star from whose north the parallactic angle counts, in a call with a file.</summary>
    public Icrs? Star { get; }

    /// <summary>Null for a single moment.</summary>
    public double? Seconds { get; }

    public TimeSpan Duration => TimeSpan.FromSeconds(Seconds ?? 0);

    public Angle? ParallacticAngle(Angle trueZenith) =>
        BandOptions.Parallactic(_call, Resolver, Directions, trueZenith) ?? Header?.ParallacticAngle;

    /// <summary>The azimuth, without which no star can be followed.</summary>
    public Angle RequireTrack()
    {
        Resolver.RequirePlace("the drift of a star", needsLongitude: false);
        return Directions.Azimuth
            ?? throw _call.Needs("--azimuth, or --hour-angle and --dec, to follow the star through an exposure");
    }

    /// <summary>One light against another, from the start of the exposure on.</summary>
    public GuidedExposure Follow(ChromaticTracer science, ChromaticTracer guide, Angle trueZenith) => new(
        science, guide, new(trueZenith, RequireTrack()), _leadSeconds, ParallacticAngle(trueZenith));

    private double? RecordedSeconds(FitsObservation header)
    {
        double seconds = header.ExposureSeconds;
        string? obstacle = seconds == 0 ? "the header gives no exposure time (--exposure)"
            : Directions.Azimuth is null ? "the header gives no azimuth (--azimuth)"
            : seconds > GuidedExposure.MaxSeconds ? "the header's exposure is over 12 hours long (--exposure)"
            : null;
        _call.Notices.Add(new(
            NoticeCode.Remark,
            obstacle is not null && seconds > 0,
            obstacle is null
                ? Invariant($"{File!.Name}: averaged over the exposure of {seconds:G6} s")
                : $"{File!.Name}: {obstacle}, so the results are those of one moment"));
        return obstacle is null ? seconds : null;
    }
}
