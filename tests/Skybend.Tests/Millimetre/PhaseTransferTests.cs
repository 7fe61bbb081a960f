using static Skybend.Tests.MemoSky;

namespace Skybend.Tests;

/// <summary>The statements of ALMA Memo 590, with the figures that ATM (libaatm 1.1.0) gives for them.</summary>
public class PhaseTransferTests(ITestOutputHelper output)
{
    private static readonly SkyOptions AsAtm = new() { Dispersion = DispersionScale.Atm };
    private static readonly double[] LowerBands = [100, 144, 200, 243, 342, 405];

    /// <summary>
    /// The slack follows the digits to which each band is quoted. The extremes of band 5 lie on the flanks of the
    /// 183 GHz line, where the two catalogues' strengths and widths differ.
    /// </summary>
    [Theory]
    [InlineData(84, 163, 0.57, 2.72, 0.02)]
    [InlineData(163, 211, -0.7, 6.3, 0.2)]
    [InlineData(211, 275, 3.5, 7.2, 0.1)]
    [InlineData(275, 373, 7, 23, 0.5)]
    [InlineData(385, 500, 9, 53, 0.5)]
    [InlineData(405, 405, 18, 18, 0.5)]
    public void DispersiveFractionsOfTheBands(double from, double to, double least, double most, double slack)
    {
        double[] percent =
        [
            .. new SkySpectrum(Air(), AsAtm).Channels(Grid)
                .Where(sky => sky.Gigahertz >= from && sky.Gigahertz <= to && sky.Transmission > 0.2)
                .Select(sky => 100 * sky.WetDispersivePath.Metres / sky.WetNonDispersivePath.Metres),
        ];
        output.WriteLine($"{from}: {percent.Min():F2} to {percent.Max():F2}");

        Assert.Equal(least, percent.Min(), slack);
        Assert.Equal(most, percent.Max(), slack);
    }

    [Fact]
    public void OpacityAt225GigahertzIsLinearInTheWater()
    {
        double[] water = [0.44, 0.69, 1.22, 2.56, 5.45];
        static double Opacity(double pwv) => -Math.Log(new SkySpectrum(Air(pwv)).At(Gigahertz(225)).Transmission);
        double[] opacity = [.. water.Select(Opacity)];
        (double dry, double slope) = MathNet.Numerics.Fit.Line(water, opacity);
        output.WriteLine($"{slope:F4} PWV + {dry:F4}");
        Assert.Equal(0.0461, slope, 0.03 * 0.0461);
        Assert.Equal(0.0105, dry, 0.002);
    }

    [Fact]
    public void ChangeAcrossFourGigahertz()
    {
        var sky = new SkySpectrum(Air(), AsAtm);
        double[] changes = [.. LowerBands.Select(Change)];
        output.WriteLine($"{string.Join(" ", changes.Select(change => $"{change:F2}"))}; band 9 {Change(680):F2}");
        Assert.Equal(2.1, changes.Min(), 0.15);
        Assert.Equal(6.2, changes.Max(), 0.15);
        Assert.Equal(12.6, Change(680), 0.5);

        double Change(double centre) =>
            100 * new[] { centre - 2, centre + 2 }.Max(edge => Math.Abs(Path(edge) / Path(centre) - 1));
        double Path(double gigahertz) => sky.At(Gigahertz(gigahertz)).WetDispersivePath.Metres;
    }

    [Theory]
    [InlineData(ProfileCause.WaterColumn, 4.23, 0)]
    [InlineData(ProfileCause.GroundTemperature, -8, 5.9)]
    [InlineData(ProfileCause.GroundTemperature, 11, -7.4)]
    [InlineData(ProfileCause.GroundTemperature, -5, 3.6)]
    [InlineData(ProfileCause.GroundTemperature, 6, -4.1)]
    [InlineData(ProfileCause.GroundTemperature, 2, -1.45)]
    [InlineData(ProfileCause.Pressure, 40, 0)]
    [InlineData(ProfileCause.LapseRate, -2.48, -2.1)]
    [InlineData(ProfileCause.LapseRate, 2.43, 2.1)]
    [InlineData(ProfileCause.WaterScaleHeight, -0.10, -0.5)]
    [InlineData(ProfileCause.WaterScaleHeight, 0.13, 0.6)]
    [InlineData(ProfileCause.WaterScaleHeight, -0.19, -0.9)]
    [InlineData(ProfileCause.WaterScaleHeight, 0.38, 1.8)]
    public void SensitivityOfTheDispersivePath(ProfileCause cause, double amount, double percent)
    {
        var transfer = new PhaseTransfer(Air(), Gigahertz(90), options: AsAtm);
        double[] changes =
            [.. transfer.Sensitivity(cause, amount, LowerBands).Select(change => 100 * change.DispersivePath)];
        output.WriteLine($"{cause} {amount}: {string.Join(" ", changes.Select(change => $"{change:F3}"))}");

        // What ATM says about the shape of the profile moves by a tenth when its layers are made five times thinner.
        double slack = cause is ProfileCause.LapseRate or ProfileCause.WaterScaleHeight ? 0.1 : 0.02;
        Assert.Equal(percent, changes.Average(), 0.05 + slack * Math.Abs(percent));
    }

    [Fact]
    public void ErrorsEqualTheChangeOfARebuiltAtmosphere()
    {
        PhaseScale scale = new PhaseTransfer(Air(), Gigahertz(90)).To(Gigahertz(405));
        Assert.Equal(4.5 * 1.0899 / 1.0034, scale.Value, 0.002);
        AssertError(ProfileCause.GroundTemperature, Air(kelvin: 268), Air(kelvin: 272));
        AssertError(ProfileCause.LapseRate, Air(lapse: 5.78), Air(lapse: 8.78));
        AssertError(ProfileCause.WaterScaleHeight, Air(scaleHeight: 0.96), Air(scaleHeight: 1.36));
        AssertError(ProfileCause.Pressure, Air(pressure: 559), Air(pressure: 561));
        Assert.Equal(0, new PhaseTransfer(Air(), Gigahertz(90)).To(Gigahertz(90)).Error, 1e-9);

        void AssertError(ProfileCause cause, Atmosphere low, Atmosphere high) =>
            Assert.Equal(Math.Abs(Scale(high) - Scale(low)) / 2, scale.ErrorFrom(cause), 0.03 * scale.ErrorFrom(cause));
        static double Scale(Atmosphere air) => new PhaseTransfer(air, Gigahertz(90)).To(Gigahertz(405)).Value;
    }

    [Fact]
    public void ADrySkyIsRefused() =>
        Assert.Contains("dry", Assert.Throws<SkybendException>(() => new PhaseTransfer(Air(0), Gigahertz(90))).Message);
}
