using static Skybend.Formats.SharedOptions;

namespace Skybend.Cli;

internal sealed class PhaseTransferCommand : ToolCommand
{
    private const int ChannelsInBlock = 4096, DefaultChannels = 16;

    private static readonly ToolOption From =
        new("--from", "VALUE", "The calibration frequency, such as 90GHz, or an ALMA band such as band3");
    private static readonly ToolOption To =
        new("--to", "LIST", "The science frequency: a value, a list, a range, or ALMA bands");
    private static readonly ToolOption Width = new("--bandwidth", "VALUE", "A passband about each --to, such as 4GHz");
    private static readonly ToolOption Channels = new("--channel-count", "COUNT", "How many channels --bandwidth has");
    private static readonly ToolOption Sensitivity =
        new("--sensitivity", null, "Tabulate the effect of each quantity of the profile, as in ALMA Memo 590");

    private static readonly ProfileCause[] Causes = Enum.GetValues<ProfileCause>();

    public override string Name => "phase-transfer";

    public override string Summary =>
        "The factor that carries a calibrator's phase to another frequency, with dispersion and its error";

    public override string Example =>
        "skybend phase-transfer --from 90GHz --to 345GHz --site chajnantor --temperature 270K --pressure 560hPa --pwv "
        + "1.22mm --lapse-rate 7.28 --water-scale-height 1.16km";

    public override IEnumerable<ToolOption> Options =>
    [
        From, To, Width, Channels, Sensitivity, .. DirectionGroup, .. RadioSky.SkyGroup, .. RadioSky.ErrorGroup,
        ErrorOptions.Pwv,
        .. OutputGroup,
    ];

    public override IEnumerable<string> MainColumns =>
        ["phase_scale", "dispersive_percent", "dispersive_path_change_percent", "phase_scale_change_percent"];

    public override void Run(Call call)
    {
        var radio = new RadioSky(call);
        double from = Frequencies(call, From) is [double only]
            ? only
            : throw new SkybendException("--from takes a single frequency");
        double[] to = Passbands(call, Frequencies(call, To));
        Array.ForEach([from, .. to], SkySpectrum.CheckFrequency);
        SkyColumn column = radio.Column(radio.Zenith());
        if (call.Flag(Sensitivity))
        {
            Tabulate(call, new(column, from, ProfileErrors.None, radio.Options), to);
            return;
        }

        var transfer = new PhaseTransfer(column, from, radio.Errors(withWater: true), radio.Options);
        var spectrum = new SkySpectrum(column, radio.Options);
        if (spectrum.At(Skybend.Wavelength.FromGigahertz(from)).Transmission < 0.01)
        {
            call.Warn(
                Invariant($"the sky is opaque at {from:G6} GHz, so no calibrator can be seen there; check --from"));
        }

        Report report = call.Output.Report(
        [
            "frequency_ghz", "phase_scale", "phase_scale_error",
            "frequency_ratio", "dispersive_percent", "transmission",
            .. Causes.Select(cause => $"error_{RadioSky.Label(cause).Name}"),
        ]);
        List<PhaseScale> drawn = [];
        foreach (PhaseScale scale in to.Chunk(ChannelsInBlock).SelectMany(block => transfer.To(block)))
        {
            report.Add(
            [
                scale.Gigahertz, scale.Value, scale.Error, scale.Gigahertz / from, 100 * scale.DispersiveFraction,
                spectrum.At(Skybend.Wavelength.FromGigahertz(scale.Gigahertz)).Transmission,
                .. Causes.Select(cause => (Cell)scale.ErrorFrom(cause)),
            ]);
            drawn.AddRange(Rows.If(call.Output.WantsPlot, scale));
        }

        call.Output.Plot(() => Causes.Aggregate(
            new Figure(Invariant($"Phase transfer from {from:G6} GHz"), "Frequency (GHz)")
                .Panel("Scale over the frequency ratio")
                .Curve(null, drawn.Select(scale => (scale.Gigahertz, scale.Value * from / scale.Gigahertz)))
                .Panel("Error of the scale (%)")
                .Curve("all", drawn.Select(scale => (scale.Gigahertz, 100 * scale.Error / Math.Abs(scale.Value)))),
            (figure, cause) => figure.Curve(
                RadioSky.Label(cause).Name.Replace('_', ' '),
                drawn.Select(scale => (scale.Gigahertz, 100 * scale.ErrorFrom(cause) / Math.Abs(scale.Value))))));
    }

    private static void Tabulate(Call call, PhaseTransfer transfer, double[] to)
    {
        Report report = call.Output.Report(
            "quantity",
            "change",
            "unit",
            "frequency_ghz",
            "dispersive_path_change_percent",
            "phase_scale_change_percent");
        var figure = new Figure("Change of the dispersive path", "Frequency (GHz)");
        ProfileCause? drawn = null;
        foreach ((ProfileCause cause, double amount) in transfer.MemoChanges())
        {
            (string name, string unit) = RadioSky.Label(cause);
            (double Gigahertz, (double Path, double Scale) Change)[] changes =
                [.. to.Zip(transfer.Sensitivity(cause, amount, to))];
            foreach ((double gigahertz, (double path, double scale)) in changes)
            {
                report.Add(name, Math.Round(amount, 4), unit, gigahertz, 100 * path, 100 * scale);
            }

            if (call.Output.WantsPlot)
            {
                (cause == drawn ? figure : figure.Panel($"From {Labels.InWords(name)} (%)")).Curve(
                    Invariant($"{amount:+0.##;−0.##} {unit}"),
                    changes.Select(each => (each.Gigahertz, 100 * each.Change.Path)));
                drawn = cause;
            }
        }

        call.Output.Plot(() => figure);
    }

    private static double[] Frequencies(Call call, ToolOption option) =>
        call.Object<double[]>(option, text => char.IsLetter(text.FirstOrDefault())
            ? [.. text.Split(',').Select(name => AlmaBand.Named(name).Representative)]
            : [.. RadioSky.Gigahertz(new(text, Dimension.Wavelength, null))]) ?? throw call.Needs("--from and --to");

    private static double[] Passbands(Call call, double[] centres)
    {
        if (call.Quantity(Width, SpectrumCommand.Bandwidth) is not double width)
        {
            return centres;
        }

        Require.Positive(width, Width.Name, "GHz");
        double count = Require.Within(
            call.Number(Channels) ?? call.Default(Channels, DefaultChannels, Invariant($"{DefaultChannels}")),
            1,
            1e7 / centres.Length,
            Channels.Name, "");
        return double.IsInteger(count)
            ? [.. centres.SelectMany(
                centre => Enumerable.Range(0, (int)count)
                    .Select(i => RadioSky.Tidy(centre + width * ((i + 0.5) / count - 0.5))))]
            : throw new SkybendException("--channel-count takes a whole number");
    }
}
