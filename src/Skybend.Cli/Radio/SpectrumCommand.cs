using static Skybend.Formats.SharedOptions;

namespace Skybend.Cli;

internal sealed class SpectrumCommand : ToolCommand
{
    private const int ChannelsInBlock = 1 << 15;

    private static readonly ToolOption Band =
        new("--band", "LIST", "ALMA's bands by number or name, such as 7 or band3,band6");
    private static readonly ToolOption Step =
        new("--step", "VALUE", "The spacing of the channels of --band; by default 0.1GHz");

    public override string Name => "spectrum";

    public override string Summary => "Opacity, path and brightness of the clear sky from 1 to 1000 GHz";

    public override string Example =>
        "skybend spectrum --site chajnantor --temperature 270K --pressure 560hPa --pwv 1.22mm --lapse-rate 7.28 "
        + "--water-scale-height 1.16km --band 7 --step 10GHz";

    public override IEnumerable<ToolOption> Options =>
    [
        Frequency with { Help = "Such as 345GHz or 1GHz:1000GHz:1GHz" },
        SharedOptions.Wavelength,
        Band,
        Step,
        .. DirectionGroup,
        .. RadioSky.SkyGroup, .. OutputGroup,
    ];

    /// <summary>A width or spacing in frequency.</summary>
    public static Dimension Bandwidth { get; } = new(
        "bandwidth", "2GHz", ("GHz", new(1)), ("MHz", new(1e-3)), ("kHz", new(1e-6)));

    public override IEnumerable<string> MainColumns => ["transmission", "brightness_rj_k"];

    public override void Run(Call call)
    {
        var radio = new RadioSky(call);
        IEnumerable<double> frequencies = Frequencies(call, radio.Resolver);
        SkySpectrum.CheckFrequency(
            frequencies.MaxBy(
                gigahertz => Math.Abs(gigahertz - (LineModel.MinGigahertz + LineModel.MaxGigahertz) / 2)));
        Angle[] zeniths = radio.Zeniths();
        bool manyZeniths = zeniths.Length > 1;
        Report report = call.Output.Report(
        [
            .. Rows.If(manyZeniths, "zenith_apparent_deg"),
            "frequency_ghz",
            "opacity_wet",
            "opacity_dry",
            "transmission",
            "path_wet_nondispersive_mm",
            "path_wet_dispersive_mm",
            "path_dry_nondispersive_mm",
            "path_dry_dispersive_mm",
            "brightness_rj_k",
            "brightness_planck_k",
            "pwv_mm",
        ]);
        SpectrumFigure figure = call.Once(Plot, () => new SpectrumFigure());
        Array.ForEach(zeniths, zenith => Require.Within(zenith.Degrees, 0, 90, "the zenith distance", "deg"));
        SkyChannel[] channels = [];
        foreach (Angle zenith in zeniths)
        {
            var spectrum = new SkySpectrum(radio.Column(zenith), radio.Options);
            (double degrees, double water) =
                (Digits.Tidy(zenith.Degrees), Math.Round(spectrum.WaterColumn.Millimetres, 6));
            List<SkyChannel> drawn = [];
            foreach (double[] block in frequencies.Chunk(ChannelsInBlock))
            {
                Array.Resize(ref channels, block.Length);
                spectrum.At(block, channels);
                foreach (SkyChannel sky in channels)
                {
                    ReadOnlySpan<Cell> cells =
                    [
                        degrees,
                        sky.Gigahertz,
                        sky.WetOpacity,
                        sky.DryOpacity,
                        sky.Transmission,
                        sky.WetNonDispersivePath.Millimetres,
                        sky.WetDispersivePath.Millimetres,
                        sky.DryNonDispersivePath.Millimetres, sky.DryDispersivePath.Millimetres, sky.Brightness.Kelvin,
                        sky.PlanckBrightness.Kelvin, water,
                    ];
                    report.Add(cells[(manyZeniths ? 0 : 1)..]);
                }

                drawn.AddRange(call.Output.WantsPlot ? channels : []);
            }

            if (call.Output.WantsPlot)
            {
                figure.Add(call, water, degrees, drawn);
            }
        }

        call.Output.PlotAllCases(figure.Draw);
    }

    private static IEnumerable<double> Frequencies(Call call, Resolver resolver)
    {
        if (call.OneOf(Frequency, SharedOptions.Wavelength, Band) is not ToolOption option)
        {
            return call.Default(
                Frequency, Enumerable.Range(1, 1000).Select(gigahertz => (double)gigahertz), "1GHz:1000GHz:1GHz");
        }

        if (option != Band)
        {
            return resolver.Wavelengths.Select(light => RadioSky.Tidy(light.Gigahertz));
        }

        AlmaBand[] bands = call.List(Band, AlmaBand.Named)!;
        double step = Require.Within(
            call.Quantity(Step, Bandwidth) ?? call.Default(Step, 0.1, "0.1 GHz"), 1e-6, 1000, Step.Name, "GHz");
        return bands.SelectMany(
            band => Enumerable.Range(0, (int)((band.To - band.From) / step + 1e-7) + 1)
                .Select(i => RadioSky.Tidy(band.From + i * step)));
    }
}
