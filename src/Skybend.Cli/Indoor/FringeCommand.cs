using System.Numerics;

namespace Skybend.Cli;

internal sealed class FringeCommand : ToolCommand
{
    private const int Points = 101;
    private const int PointsInPacket = 2001;

    private static readonly ToolOption Glass =
        new("--glass", "LENGTH", "The excess of fused silica in the arm with the air, such as 2mm; may be negative");
    private static readonly ToolOption Show = new(
        "--show", "WHAT", "summary (the default), phase against wavelength, or the packet against delay")
    {
        Suggestions = OptionSet.NamesOf<View>(),
    };

    private enum View
    {
        Summary,
        Phase,
        Packet,
    }

    public override string Name => "fringe";

    public override string Summary =>
        "The broadband fringe through unbalanced air and glass: phase, shift and contrast";

    public override string Example => "skybend tunnel fringe --opd 100m --band-edges 2.0um,2.4um";

    public override FileCount Files => FileCount.Optional;

    public override string FilesHelp =>
        "A VLTI FITS file, whose header gives the paths and temperatures of every baseline";

    public override IEnumerable<ToolOption> Options =>
    [
        Tunnel.Opd,
        Tunnel.Segment,
        Glass,
        .. Tunnel.BandGroup.Except([SharedOptions.Wavelength]),
        Show,
        .. Tunnel.AirGroup,
        .. SharedOptions.OutputGroup,
    ];

    public override IEnumerable<string> MainColumns => ["packet_shift_um", "phase_deg", "intensity", "contrast"];

    public override void Run(Call call)
    {
        var tunnel = new Tunnel(call);
        (View view, Length glass, AirModel model) =
            (call.Choice<View>(Show) ?? View.Summary, call.LengthOf(Glass) ?? default, tunnel.Resolver.Model);
        Figure figure = view == View.Packet
            ? new Figure("Fringe packet", "Delay from the peak (µm)").Panel("Intensity")
            : new Figure("Fringe phase at the peak of the packet", "Wavelength (µm)").Panel("Phase (°)");
        IEnumerable<Imbalance> cases = call.Files is [string path]
            ? FromFile(call, tunnel, path)
            : [FromOptions(call, tunnel)];
        foreach ((string? baseline, Passband band, AirSegment[] air) in cases)
        {
            var packet = new FringePacket(band, air, glass, tunnel.StarIn(band), model);
            NamedCell[] lead = Rows.If(baseline is not null, new NamedCell("baseline", baseline));
            if (view == View.Packet)
            {
                ReportPacket(call, lead, packet, figure, baseline);
                continue;
            }

            (double X, double Y)[] phases = [.. Phases(packet, band, model)];
            figure.Curve(baseline, phases);
            IEnumerable<NamedCell[]> rows = view == View.Phase
                ? phases.Select(point => (NamedCell[])[new("wavelength_um", point.X), new("phase_deg", point.Y)])
                : [Summarise(band, air, packet)];
            rows.ToList().ForEach(row => NamedCell.Report(call, [.. lead, .. row]));
        }

        call.Output.Plot(() => figure);
    }

    private static IEnumerable<(double Micrometres, double Degrees)> Phases(
        FringePacket packet, Passband band, AirModel model)
    {
        for (int i = 0; i < Points; i++)
        {
            double microns = Math.Clamp(
                Digits.Tidy(double.Lerp(band.From, band.To, i / (Points - 1.0))), band.From, band.To);
            bool isCovered = model.FormulaAt(microns) is not null;
            double degrees = isCovered ? packet.PhaseAt(Wavelength.FromMicrometres(microns)).Degrees : double.NaN;
            yield return (microns, degrees);
        }
    }

    private static NamedCell[] Summarise(Passband band, AirSegment[] air, FringePacket packet) =>
    [
        new("opd_m", Digits.Tidy(air.Sum(segment => segment.Length.Metres))),
        new("band_from_um", Digits.Tidy(band.From)),
        new("band_to_um", Digits.Tidy(band.To)),
        new("effective_wavenumber_per_cm", 1e4 / packet.EffectiveWavelength.Micrometres),
        new("phase_delay_um", 1e6 * packet.PhaseDelay.Metres),
        new("group_delay_um", 1e6 * packet.GroupDelay.Metres),
        new("packet_shift_um", 1e6 * packet.Shift.Metres),
        new("contrast", packet.Contrast),
    ];

    private static void ReportPacket(Call call, NamedCell[] lead, FringePacket packet, Figure figure, string? baseline)
    {
        Complex At(double offset) => packet.Coherence(Length.FromMetres(packet.Shift.Metres + 1e-6 * offset));
        var points = Enumerable.Range(0, PointsInPacket)
            .Select(i => 3 * packet.SpreadOfDelay * (2.0 * i / (PointsInPacket - 1) - 1))
            .Select(offset => (Offset: offset, Coherence: At(offset)))
            .ToList();
        foreach ((double offset, Complex coherence) in points)
        {
            NamedCell.Report(
                call,
                [
                    .. lead,
                    new("offset_um", offset),
                    new("intensity", 1 + coherence.Real),
                    new("contrast", coherence.Magnitude),
                ]);
        }

        figure.Curve(null, points.Select(point => (point.Offset, 1 + point.Coherence.Real)), Stroke.Faint)
            .Curve(baseline ?? "envelope", points.Select(point => (point.Offset, 1 + point.Coherence.Magnitude)));
    }

    private static Imbalance FromOptions(Call call, Tunnel tunnel) => new(
        null,
        tunnel.GivenBand ?? DefaultBand(call),
        call.OneOf(Tunnel.Opd, Tunnel.Segment) == Tunnel.Segment ? tunnel.Segments(Tunnel.Segment)
            : call.LengthOf(Tunnel.Opd) is Length opd ? [new(opd, tunnel.Resolver.Weather)]
            : call.Has(Glass) ? []
            : throw call.Needs("--opd, --segment, --glass or a VLTI file"));

    private static Passband DefaultBand(Call call) =>
        call.Default(Tunnel.Band, Tunnel.Between(2, 2.4), "2.0 to 2.4 µm");

    private static IEnumerable<Imbalance> FromFile(Call call, Tunnel tunnel, string path)
    {
        (VltiTunnel file, Resolver resolver) = (VltiTunnel.Read(call.Open(path), call.Warn), tunnel.Resolver);
        bool knowsHumidity = resolver.Sources.Known(Reading.Humidity) is not null;
        Humidity? outside = !knowsHumidity && file.OutsideVapour is Pressure vapour
            ? call.Default(
                SharedOptions.Humidity, Humidity.FromVapourPressure(vapour),
                Invariant($"the {vapour.Hectopascals:F2} hPa of vapour outdoors; the tunnel is often wetter"))
            : null;
        var recorded = new RecordedReadings
        {
            Temperature = file.Temperature,
            Pressure = file.Outside.Pressure,
            Humidity = outside,
        };
        Weather weather = new Resolver(resolver.Readings with { Recorded = recorded }, call.Notices).Weather;
        call.Note(
            Invariant($"the tunnel's air is taken as {weather.Temperature.Celsius:F2} °C and ")
            + Invariant($"{weather.Pressure.Hectopascals:F1} hPa"));
        Passband[] bands = tunnel.GivenBand is Passband given ? [given]
            : file.Bands.Count > 0 ? [.. file.Bands.SelectMany(band => Windows(call, resolver.Model, band))]
            : [DefaultBand(call)];
        return
            from band in bands
            from index in Enumerable.Range(0, file.Arms.Count)
            let first = file.Arms[index]
            from second in file.Arms.Skip(index + 1)
            select new Imbalance(
                $"{first.Station}-{second.Station}", band,
                [new(second.Path, weather), new(Length.FromMetres(-first.Path.Metres), weather)]);
    }

    /// <summary>
    /// An instrument's range may run across bands where the air is opaque; each window between them has its own packet.
    /// </summary>
    private static IEnumerable<Passband> Windows(Call call, AirModel model, (double From, double To) band)
    {
        List<(double From, double To)> windows = DetectedLight.Windows(model, band.From, band.To);
        if (windows is not [var whole] || whole != band)
        {
            call.Note(Invariant($"the file's {band.From:G4} to {band.To:G4} µm is cut to what the air model covers"));
        }

        return windows.Count > 0
            ? windows.Select(window => Tunnel.Between(window.From, window.To))
            : throw new SkybendException(
                $"{model.OutOfRange(Wavelength.FromMicrometres(band.From))}; or give --band-edges");
    }

    /// <summary>The unbalanced air of one baseline, in one band.</summary>
    private sealed record Imbalance(string? Baseline, Passband Band, AirSegment[] Air);
}
