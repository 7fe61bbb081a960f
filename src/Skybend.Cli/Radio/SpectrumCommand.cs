using static Skybend.Cli.SharedOptions;

namespace Skybend.Cli;

internal sealed class SpectrumCommand : ToolCommand
{
    private const int ChannelsInBlock = 1 << 15;

    private static readonly ToolOption Band = new("--band", "LIST", "ALMA's bands by number or name, such as 7 or band3,band6");
    private static readonly ToolOption Step = new("--step", "VALUE", "The spacing of the channels of --band; by default 0.1GHz");

    public override string Name => "spectrum";

    public override string Summary => "Opacity, path and brightness of the clear sky from 1 to 1000 GHz";

    public override string Example =>
        "skybend spectrum --site chajnantor --temperature 270K --pressure 560hPa --pwv 1.22mm --lapse-rate 7.28 --water-scale-height 1.16km --band 7 --step 10GHz";

    public override IEnumerable<ToolOption> Options =>
    [
        Frequency with { Help = "Such as 345GHz or 1GHz:1000GHz:1GHz" }, SharedOptions.Wavelength, Band, Step, .. DirectionGroup,
        .. RadioScene.SkyGroup, .. OutputGroup, Plot,
    ];

    /// <summary>A width or spacing in frequency.</summary>
    public static Dimension Bandwidth { get; } = new("bandwidth", "2GHz", ("GHz", new(1)), ("MHz", new(1e-3)), ("kHz", new(1e-6)));

    public override void Run(Call call)
    {
        var radio = new RadioScene(call);
        IEnumerable<double> frequencies = Frequencies(call, radio.Scene);
        SkySpectrum.CheckFrequency(
            frequencies.MaxBy(gigahertz => Math.Abs(gigahertz - (LineModel.MinGigahertz + LineModel.MaxGigahertz) / 2)));
        Angle[] zeniths = radio.Zeniths();
        bool manyZeniths = zeniths.Length > 1;
        Report report = call.Output.Report(
        [
            .. Rows.If(manyZeniths, "zenith_apparent_deg"), "frequency_ghz", "opacity_wet", "opacity_dry", "transmission", "path_wet_nondispersive_mm",
            "path_wet_dispersive_mm", "path_dry_nondispersive_mm", "path_dry_dispersive_mm", "brightness_rj_k", "brightness_planck_k",
            "pwv_mm",
        ]);
        List<SkyChannel> drawn = [];
        if (manyZeniths && call.Output.WantsPlot)
        {
            throw new SkybendException("the direction takes a single value with --plot");
        }

        Array.ForEach(zeniths, zenith => Require.Within(zenith.Degrees, 0, 90, "the zenith distance", "deg"));
        SkyChannel[] channels = [];
        foreach (Angle zenith in zeniths)
        {
            var spectrum = new SkySpectrum(radio.Column(zenith), radio.Options);
            (double degrees, double water) = (Sweep.Tidy(zenith.Degrees), Math.Round(spectrum.WaterColumn.Millimetres, 6));
            foreach (double[] block in frequencies.Chunk(ChannelsInBlock))
            {
                Array.Resize(ref channels, block.Length);
                spectrum.At(block, channels);
                foreach (SkyChannel sky in channels)
                {
                    ReadOnlySpan<Cell> cells =
                    [
                        degrees, sky.Gigahertz, sky.WetOpacity, sky.DryOpacity, sky.Transmission, sky.WetNonDispersivePath.Millimetres,
                        sky.WetDispersivePath.Millimetres,
                        sky.DryNonDispersivePath.Millimetres, sky.DryDispersivePath.Millimetres, sky.Brightness.Kelvin,
                        sky.PlanckBrightness.Kelvin, water,
                    ];
                    report.Add(cells[(manyZeniths ? 0 : 1)..]);
                }

                drawn.AddRange(call.Output.WantsPlot ? channels : []);
            }
        }

        call.Output.Plot(() => Draw(drawn));
    }

    private static IEnumerable<double> Frequencies(Call call, Scene scene)
    {
        if (call.OneOf(Frequency, SharedOptions.Wavelength, Band) is not ToolOption option)
        {
            return call.Default(Frequency, Enumerable.Range(1, 1000).Select(gigahertz => (double)gigahertz), "1GHz:1000GHz:1GHz");
        }

        if (option != Band)
        {
            return RadioScene.Gigahertz(scene.GivenLight!);
        }

        AlmaBand[] bands = call.Object(Band, text => Array.ConvertAll(text.Split(','), AlmaBand.Named))!;
        double step = Require.Within(call.Quantity(Step, Bandwidth) ?? call.Default(Step, 0.1, "0.1 GHz"), 1e-6, 1000, Step.Name, "GHz");
        return bands.SelectMany(
            band => Enumerable.Range(0, (int)((band.To - band.From) / step + 1e-7) + 1).Select(i => RadioScene.Tidy(band.From + i * step)));
    }

    /// <summary>
    /// In the manner of figures 1 to 3 of ALMA Memo 590. Paths are left out where the sky is opaque, since they would swamp the rest.
    /// </summary>
    private static Figure Draw(List<SkyChannel> channels)
    {
        const double NarrowGigahertz = 16, GapGigahertz = 1;
        SkyChannel middle = channels[channels.Count / 2];
        double span = channels.Max(sky => sky.Gigahertz) - channels.Min(sky => sky.Gigahertz), faintest = 0.05 * channels.Max(
            sky => sky.Transmission);
        double usualStep =
            channels.Zip(channels.Skip(1), (a, b) => Math.Abs(b.Gigahertz - a.Gigahertz)).Order().ElementAtOrDefault(channels.Count / 2);
        var figure = new Figure(
            Invariant($"Clear sky; the dry non-dispersive path is {middle.DryNonDispersivePath.Millimetres:F1} mm"), "Frequency (GHz)")
            .Panel("Transmission", min: 0, max: 1).Curve(null, Points(sky => sky.Transmission, 0), Stroke.Faint)
            .Panel("Path (mm)")
            .Curve("wet, dispersive", Points(sky => sky.WetDispersivePath.Millimetres, faintest))
            .Curve("dry, dispersive", Points(sky => sky.DryDispersivePath.Millimetres, faintest))
            .Curve("wet, non-dispersive", Points(sky => sky.WetNonDispersivePath.Millimetres, 0), Stroke.Dashed)
            .Panel("Dispersive/non-dispersive (%)")
            .Curve("wet, dispersive", Points(sky => 100 * sky.WetDispersivePath.Metres / sky.WetNonDispersivePath.Metres, faintest));
        return span > NarrowGigahertz
            ? figure
            : figure.Panel("Over that at the centre")
                .Curve("wet, dispersive", Points(sky => sky.WetDispersivePath.Metres / middle.WetDispersivePath.Metres, faintest));

        IEnumerable<(double, double)> Points(Func<SkyChannel, double> value, double least) => channels.SelectMany(
            (sky, i) => (IEnumerable<(double, double)>)
        [
            .. Rows.If(
                i > 0 && Math.Abs(sky.Gigahertz - channels[i - 1].Gigahertz) > 5 * usualStep + GapGigahertz, (sky.Gigahertz, double.NaN)),
            (sky.Gigahertz, sky.Transmission >= least ? value(sky) : double.NaN),
        ]);
    }
}
