using static Skybend.Formats.SharedOptions;

namespace Skybend.Cli;

internal sealed class BaselineCommand : ToolCommand
{
    public override string Name => "baseline";

    public override string Summary =>
        "An interferometer's exact delay, effective baseline and (u, v) through the curved air";

    public override string Example =>
        "skybend baseline --site paranal --temperature 12C --pressure 744hPa --humidity 15% --wavelength 2.2um "
        + "--length 200m --bearing 0 --true-zenith 60 --azimuth 30";

    public override FileCount Files => FileCount.Optional;

    public override string FilesHelp =>
        "A station list, or an OIFITS file; without one, --length and --bearing give two stations";

    public override IEnumerable<ToolOption> Options =>
    [
        BaselineOptions.Length,
        BaselineOptions.Bearing,
        BaselineOptions.HeightDifference,
        .. DirectionGroup,
        Track.Duration,
        Track.Interval,
        RaOffset, DecOffset, OffsetSolution.Measurements,
        SharedOptions.Delay with { Help = "What --measurements holds: phase (the default) or group delays" },
        Additions.Offering((Addition.Errors, "what the unknown air above adds to the delay's")),
        OifitsBaselines.EachChannel, .. LightGroup, .. AirGroups, .. TableGroup, .. OutputGroup,
    ];

    public override IEnumerable<string> MainColumns => ["excess_delay_m", "effective_baseline_m", "rotation_arcsec"];

    public override void Run(Call call)
    {
        InputFile? input = call.Files is [string path] ? call.Open(path) : null;
        if (input is not null && FitsFile.Recognises(input.Head))
        {
            OifitsBaselines.Run(call, input);
            return;
        }

        // With measurements, the options for tables belong to them.
        bool fits = call.Has(OffsetSolution.Measurements);
        var layout = new ArrayLayout(call,
            input is null ? null : StationList.Read(input, fits ? new() { Note = call.Note } : call.TableOptions));
        if (fits)
        {
            OffsetSolution.Run(call, layout);
        }
        else
        {
            Tabulate(call, layout);
        }
    }

    private static void Tabulate(Call call, ArrayLayout layout)
    {
        Resolver resolver = layout.ResolverAt(null);
        var track = new Track(call, resolver);
        bool manyColours = call.GivenLight?.Count > 1;
        string[] first = [.. Rows.If(track.HasTimes, "time"), .. Rows.If(track.HasHourAngles, "hour_angle_true_deg"),
            .. Rows.If(manyColours, call.LightColumn)];
        var report = new BaselineReport(call, resolver, first, Directions.Offset(call))
        {
            DrawnZenithDegrees = call.Has(Track.Duration) ? 80 : 180,
            HasSeries = layout.IsLevelPair,
            HasUv = resolver.KnownLatitude is not null,
        };

        // An atmosphere that is given by its susceptibility is alike at all wavelengths, so none need be named.
        foreach ((Wavelength wavelength, string? fault) in resolver.CheckedWavelengths(
            resolver.Atmosphere.HasWeather || call.GivenLight is not null
                ? null
                : [Skybend.Wavelength.FromMicrometres(1)]))
        {
            (RayTracer Tracer, Interferometer Array)? air = null;
            foreach (TrackStep step in track.Steps(fault is null ? resolver.Tracer(wavelength) : null))
            {
                Cell[] leading =
                [
                    .. Rows.If<Cell>(track.HasTimes, step.Time),
                    .. Rows.If<Cell>(track.HasHourAngles, Math.Round(step.HourAngle.Degrees, 10)),
                    .. Rows.If<Cell>(manyColours, call.LightValue(wavelength)),
                ];
                if ((fault ?? step.Fault) is string cause)
                {
                    report.AddFailure(leading, cause);
                    continue;
                }

                air = air is null || step.RenewsWeather
                    ? layout.Build(layout.ResolverAt(step.Time).Tracer(wavelength))
                    : air;
                report.AddAll(leading, air.Value.Tracer, air.Value.Array, step.Star!,
                    track.IsSingle && manyColours ? call.LightValue(wavelength) : step.Abscissa);
            }
        }

        report.Draw(track.IsSingle && manyColours ? Labels.Light(call) : track.Label);
    }
}
