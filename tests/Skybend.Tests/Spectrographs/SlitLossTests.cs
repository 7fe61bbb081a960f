namespace Skybend.Tests;

public class SlitLossTests
{
    private const string Night = "dispersion --site paranal --temperature 12C --pressure 744hPa --humidity 15%";

    private static readonly Wavelength Green = Make.Microns(0.5);

    [Fact]
    public void LossesAgreeWithABruteForceSum()
    {
        var random = new Seeded(1982);
        double worst = 0;
        for (int trial = 0; trial < 60; trial++)
        {
            (double fwhm, double width) = (random.Between(0.3, 2), random.Between(0.2, 2.5));
            double? length = random.OneOf<double?>(null, random.Between(0.5, 6));
            double? beta = random.OneOf<double?>(null, random.Between(1.5, 6));
            (double east, double north) = (random.Between(-1.5, 1.5), random.Between(-1.5, 1.5));
            Angle angle = Make.Degrees(random.Between(0, 360));
            SpectrographAperture aperture = length is double finite
                ? SpectrographAperture.Slit(Arcsec(width), angle, Arcsec(fwhm), Arcsec(finite))
                : SpectrographAperture.Fibre(Arcsec(width), Arcsec(fwhm));
            double loss = (aperture with { MoffatBeta = beta })
                .Loss(Green, SkyOffset.FromEastAndNorth(Arcsec(east), Arcsec(north)));
            double passed = Summed(width, length, angle, (x, y) => Brightness(fwhm, beta, x - east, y - north), 500);
            worst = Math.Max(worst, Math.Abs(1 - loss - passed) / Math.Max(1e-3, Math.Min(passed, 1 - passed)));
        }

        TestContext.Current.SendDiagnosticMessage($"slit losses miss by {worst} of the loss or of what passes");
        Assert.InRange(worst, 0, 1e-3);
    }

    /// <summary>erfc(√ln 2) for a Gaussian; across a Moffat image of β = 3/2 the light is Cauchy's curve.</summary>
    [Fact]
    public void AnEndlessSlitHasItsClosedForms()
    {
        var slit = SpectrographAperture.Slit(Arcsec(1), default, Arcsec(1));
        Assert.Equal(0.2390318914, slit.Loss(Green, default), 1e-8);
        double alpha = 0.5 / Math.Sqrt(Math.Pow(2, 1 / 1.5) - 1);
        double passed = (Math.Atan(1.2 / alpha) - Math.Atan(0.2 / alpha)) / Math.PI;
        var east = new SkyOffset(Arcsec(0.7), Make.Degrees(90));
        Assert.Equal(1 - passed, (slit with { MoffatBeta = 1.5 }).Loss(Green, east), 1e-8);
        Assert.Equal(Math.Pow(2, -0.2), slit.SeeingAt(Make.Microns(1)).Arcseconds, 1e-12);
    }

    [Theory]
    [InlineData("--slit-width 1arcsec --slit-length 3arcsec --slit-angle 20", 3.0, 20.0)]
    [InlineData("--slit-width 1arcsec --slit-length 3arcsec", 3.0, null)]
    [InlineData("--fibre 1arcsec", null, 0.0)]
    public void AnExposureAgreesWithASumOverItsMoments(string aperture, double? length, double? degrees)
    {
        const int Moments = 60;
        const string Light = "--wavelength 380nm --reference 600nm --dec -50";
        ToolRow row = ToolRun.Row(
            $"{Night} {Light} --hour-angle 15 --exposure 2h {aperture} --seeing 0.7arcsec --moffat 3");
        ToolRow At(double share) => ToolRun.Row(
            FormattableString.Invariant($"{Night} {Light} --hour-angle {15 + 30 * 1.0027379 * share}"));
        Angle angle = Make.Degrees(degrees ?? At(0.5)["parallactic_angle_deg"]);
        double fwhm = 0.7 * Math.Pow(380.0 / 500, -0.2);
        double Lost(double east, double north) =>
            100 * (1 - Summed(1, length, angle, (x, y) => Brightness(fwhm, 3, x - east, y - north), 150));
        double loss = Enumerable.Range(0, Moments).Select(i => At((i + 0.5) / Moments))
            .Average(moment => Lost(moment["shift_ra_mas"] / 1e3, moment["shift_dec_mas"] / 1e3));
        Assert.Equal(loss, row["loss_percent"], 1e-3 * loss);
        Assert.Equal(loss - Lost(0, 0), row["loss_dispersion_percent"], 1e-3 * loss);
    }

    [Fact]
    public void ASlitAtTheParallacticAngleLosesNothingToDispersion()
    {
        ToolRun run = ToolRun.Of(
            $"{Night} --zenith 60 --wavelength 350nm --slit-width 1arcsec --seeing 1arcsec --format json");
        Assert.Contains("using the parallactic angle", run.Error);
        Assert.Equal(0, run.Json()[0]["loss_dispersion_percent"], 1e-6);
    }

    [Theory]
    [InlineData("--slit-width 1arcsec", "needs --seeing")]
    [InlineData("--seeing 1arcsec", "--slit-width or --fibre")]
    [InlineData("--slit-width 1 --seeing 1arcsec", "has no unit")]
    [InlineData("--slit-width 0arcsec --seeing 1arcsec", "the slit's width")]
    [InlineData("--fibre 1arcsec --seeing -1arcsec", "the seeing is")]
    [InlineData("--fibre 1arcsec --slit-width 1arcsec --seeing 1arcsec", "exclude each other")]
    [InlineData("--fibre 1arcsec --seeing 1arcsec --moffat 1", "Moffat")]
    [InlineData("--slit-width 1arcsec --seeing 1arcsec --slit-angle 30", "--parallactic-angle")]
    public void BadInputIsRefused(string options, string words) =>
        Assert.Contains(words, ToolRun.Refusal($"{Night} --zenith 40 --wavelength 400nm,500nm {options}"));

    private static Angle Arcsec(double value) => Angle.FromArcseconds(value);

    private static double Brightness(double fwhm, double? beta, double x, double y)
    {
        double sigma = fwhm / 2.3548200450309493, square = x * x + y * y;
        if (beta is not double b)
        {
            return Math.Exp(-square / (2 * sigma * sigma)) / (Math.Tau * sigma * sigma);
        }

        double alphaSquared = fwhm * fwhm / (4 * (Math.Pow(2, 1 / b) - 1));
        return (b - 1) / (Math.PI * alphaSquared) * Math.Pow(1 + square / alphaSquared, -b);
    }

    /// <summary>The midpoint rule over a slit, or without a length over a fibre. The axes are east and north.</summary>
    private static double Summed(double width, double? length, Angle angle, Func<double, double, double> at, int cells)
    {
        (double sine, double cosine) = Math.SinCos(angle.Radians);
        double sum = 0;
        for (int i = 0; i < cells * cells; i++)
        {
            (double u, double v) = ((i / cells + 0.5) / cells, (i % cells + 0.5) / cells);
            (double across, double along, double r) = ((u - 0.5) * width, (v - 0.5) * length ?? 0, u * width / 2);
            sum += length is double finite
                ? width * finite * at(along * sine + across * cosine, along * cosine - across * sine)
                : Math.PI * width * r * at(r * double.CosPi(2 * v), r * double.SinPi(2 * v));
        }

        return sum / (cells * cells);
    }
}
