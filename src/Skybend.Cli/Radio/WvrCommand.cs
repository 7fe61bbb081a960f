using static Skybend.Formats.SharedOptions;

namespace Skybend.Cli;

internal sealed class WvrCommand : ToolCommand
{
    public static readonly ToolOption SkyDip =
        new("--sky-dip", null, "Fit the water and the sky coupling to a file of readings at several elevations");
    public static readonly ToolOption Residuals =
        new("--residuals", null, "With --sky-dip: give each reading's residuals in place of the summary");
    public static readonly ToolOption Coefficients =
        new("--coefficients", null, "With a series: add each reading's dL/dT, weights and residuals");

    private const double DefaultNoise = 0.1;

    private static readonly ToolOption Brightness =
        new("--brightness", "LIST", "One reading: the Rayleigh–Jeans brightness of each channel, in K");
    private static readonly ToolOption Channels = new(
        "--channels", "LIST",
        "alma (the default), or in GHz centre/width or centre+-offset/width, such as 183.31+-1.25/1.5,22.2/0.3");
    private static readonly ToolOption Noise =
        new("--noise", "LIST", "The noise of one reading in K: one value, or one for each channel");
    private static readonly ToolOption Coupling =
        new("--coupling", "FRACTION", "The part of the beam that sees the sky");
    private static readonly ToolOption Spillover =
        new("--spillover", "VALUE", "The temperature that the rest of the beam sees; by default the air's");
    private static readonly ToolOption CalibrationError =
        new("--calibration-error", "KELVIN", "Standard error of each channel's absolute calibration");

    public override string Name => "wvr";

    public override string Summary => "Water, path and phase corrections from a water vapour radiometer";

    public override string Example =>
        "skybend wvr examples/radiometer.csv --frequency 345GHz --site chajnantor --temperature 270K --pressure 560hPa "
        + "--lapse-rate 7.28 --water-scale-height 1.16km";

    public override FileCount Files => FileCount.Optional;

    public override string FilesHelp =>
        "A series or a sky dip, with columns tsky1_k, tsky2_k, ... and perhaps elevation_deg and antenna; "
        + "- for standard input";

    public override IEnumerable<ToolOption> Options =>
    [
        Brightness, Channels, Noise, Coupling, Spillover, CalibrationError, SkyDip, Residuals, Coefficients,
        Frequency with { Help = "The science frequency, for a series" },
        SharedOptions.Wavelength, .. ZenithAngles, .. RadioSky.ShapeGroup, .. RadioSky.ErrorGroup, .. TableGroup,
        .. OutputGroup,
    ];

    /// <summary>The names of <see cref="CoefficientCells"/>.</summary>
    public static string[] CoefficientNames(int channels) =>
    [
        "path_noise_um",
        .. Enumerable.Range(1, channels).SelectMany<int, string>(i =>
        [
            Invariant($"dl_dt{i}_mm_per_k"), Invariant($"dc_dt{i}_mm_per_k"), Invariant($"weight{i}"),
            Invariant($"residual{i}_k"),
        ]),
    ];

    public static double[] CoefficientCells(WaterRetrieval retrieval) =>
    [
        1e6 * retrieval.PathNoise.Metres,
        .. retrieval.Channels.SelectMany(each => (double[])
            [each.PathPerKelvin.Millimetres, each.WaterPerKelvin.Millimetres, each.Weight, each.ResidualKelvin]),
    ];

    public override void Run(Call call)
    {
        if (call.Has(Brightness) == call.Files.Count > 0)
        {
            throw call.Needs("either a file or --brightness");
        }

        var radio = new RadioSky(call);
        (SkyOptions sky, Atmosphere shape) = (radio.Options, radio.Shape);
        var options = new RadiometerOptions
        {
            Channels = ChannelsOf(call),
            Coupling = call.Has(SkyDip)
                ? 1
                : call.Number(Coupling) ?? call.Default(Coupling, 1, "1, as for readings that are already corrected"),
            Spillover = call.Value(Spillover, Skybend.Temperature.Parse),
            CalibrationErrorKelvin =
                ErrorOptions.Read(
                    call, CalibrationError, ErrorOptions.Warming, "K", new RadiometerOptions().CalibrationErrorKelvin),
            ProfileErrors = radio.Errors(withWater: false),
            Form = sky.Form,
            Dispersion = sky.Dispersion,
        };
        var radiometer = new WaterRadiometer(shape, options);
        if (call.Object(Brightness, Kelvins) is not double[] kelvin)
        {
            using var file = new RadiometerFile(radio, options);
            Action<Call, RadiometerFile, WaterRadiometer> write =
                call.Flag(SkyDip) ? SkyDipReport.Write : SeriesReport.Write;
            write(call, file, radiometer);
            return;
        }

        WaterRetrieval retrieval = radiometer.Retrieve(new(radio.Zenith(shape), kelvin));
        FitWarnings.CheckReading(call, retrieval);
        call.Output.Report(["pwv_mm", "pwv_error_mm", "chi_squared", .. CoefficientNames(kelvin.Length)]).Add(
            [retrieval.WaterColumn.Millimetres, retrieval.WaterColumnError.Millimetres, retrieval.ChiSquared,
                .. CoefficientCells(retrieval).Select(value => (Cell)value)]);
    }

    private static double[] Kelvins(string text) =>
        Array.ConvertAll(text.Split(','), each => Dimension.Temperature.Parse(each, "K"));

    private static RadiometerChannel[] ChannelsOf(Call call)
    {
        RadiometerChannel[]? given = call.Text(Channels)?.ToUpperInvariant() is null or "ALMA"
            ? null
            : call.List(Channels, ParseChannel);
        RadiometerChannel[] channels = given ?? [.. RadiometerChannel.Alma];
        if (call.List(Noise, each => ErrorOptions.Warming.Parse(each, "K")) is not double[] noise)
        {
            return given is null ? channels : call.Default(Noise, channels, Invariant($"{DefaultNoise} K"));
        }

        return noise.Length == 1 || noise.Length == channels.Length
            ? [.. channels.Select((each, i) => RadiometerChannel.DoubleSideband(
                each.CentreGigahertz, each.OffsetGigahertz, each.WidthGigahertz, noise[i % noise.Length]))]
            : throw new SkybendException(
                Invariant($"--noise has {noise.Length} values; give one, or {channels.Length}"));
    }

    private static RadiometerChannel ParseChannel(string text) =>
        text.Split('/') is [string middle, string width]
            && middle.Split(["+-", "±"], StringSplitOptions.None) is { Length: <= 2 } parts
            ? RadiometerChannel.DoubleSideband(Gigahertz(parts[0]), parts.Length > 1 ? Gigahertz(parts[1]) : 0,
                Gigahertz(width), DefaultNoise)
            : throw new SkybendException(
                $"'{text}' is not a channel; write centre/width or centre+-offset/width in GHz, "
                + "such as 183.31+-1.25/1.5");

    private static double Gigahertz(string text) => SpectrumCommand.Bandwidth.Parse(text, "GHz");
}
