using System.Numerics;
using Skybend.Formats;
using static Skybend.Tests.LineSamples;

namespace Skybend.Tests;

/// <summary>Passbands among lines indoors, against sums over the fields of single wavelengths.</summary>
public class LineFringeTests(ITestOutputHelper output)
{
    private static readonly AirModel Invented = AirModel.FromLines(HitranFile.Read(Example));

    /// <summary>As many photons at each wavenumber.</summary>
    private static readonly Star Flat = Star.FromSpectrum(
        Grid(1, 10, 9001), Array.ConvertAll(Grid(1, 10, 9001), each => 1 / each), FluxDensity.PerFrequency);

    [Theory]
    [InlineData(30, 0)]
    [InlineData(50, 30)]
    public void InventedWaterGivesTheFringeOfTheSummedFields(double first, double second) =>
        Compare(Invented, 1345, 1420, first, second);

    [Theory]
    [InlineData(4167, 4400)]
    [InlineData(2900, 3200)]
    public void RealWaterGivesTheFringeOfTheSummedFields(double from, double to) =>
        Compare(AirModel.FromLines(RealWater), from, to, 100, 0);

    [Fact]
    public void EqualArmsKeepFullContrast()
    {
        var packet = new FringePacket(Between(1345, 1420), Arms(40, 40), model: Invented);
        Assert.Equal(1, packet.Contrast, 1e-9);
        Assert.Equal(0, packet.Shift.Metres, 1e-9);
    }

    [Fact]
    public void ABeamLosesWhatTheLinesAbsorb()
    {
        (double[] grid, _, double[] perKilometre) = Spectrum(Invented, 1345, 1420);
        double[] passed = Array.ConvertAll(perKilometre, each => Math.Exp(-0.1 * each));
        var light = new DetectedLight(Between(1345, 1420), Flat, Invented).Through(Tunnel.Checked());
        Assert.Equal(
            Spans.Dot(passed, grid) / passed.Sum(),
            1e4 * light(Length.FromMetres(100)).Sum(sample => sample.Weight * sample.Wavenumber),
            1e-3);
    }

    private static AirSegment[] Arms(double first, double second) =>
        [new(Length.FromMetres(first), Tunnel), new(Length.FromMetres(-second), Tunnel)];

    private static (double[] Grid, double[] Index, double[] PerKilometre) Spectrum(
        AirModel model, double from, double to)
    {
        const double Step = 0.01;
        double[] grid = Grid(from + Step / 2, to - Step / 2, (int)Math.Round((to - from) / Step));
        (double[] index, double[] absorption) = (new double[grid.Length], new double[grid.Length]);
        model.Refractivity(Array.ConvertAll(grid, At), Tunnel, index);
        model.AbsorptionPerKilometre(Array.ConvertAll(grid, At), Tunnel, absorption);
        return (grid, index, absorption);
    }

    private void Compare(AirModel model, double from, double to, double first, double second)
    {
        (double[] grid, double[] index, double[] perKilometre) = Spectrum(model, from, to);
        Complex Field(int i, double metres) => Complex.FromPolarCoordinates(
            Math.Exp(-5e-4 * metres * perKilometre[i]), Math.Tau * 100 * grid[i] * metres * index[i]);
        (Complex A, Complex B)[] fields = [.. grid.Select((_, i) => (Field(i, first), Field(i, second)))];
        double intensity = fields.Sum(each => Math.Pow(each.A.Magnitude, 2) + Math.Pow(each.B.Magnitude, 2));
        Complex Coherence(double delay) => 2 / intensity * fields
            .Select((each, i) => each.A * Complex.Conjugate(each.B)
                * Complex.FromPolarCoordinates(1, -Math.Tau * 100 * grid[i] * delay))
            .Aggregate(Complex.Add);

        var packet = new FringePacket(Between(from, to), Arms(first, second), star: Flat, model: model);
        double miss = (Coherence(packet.Shift.Metres) - packet.Coherence(packet.Shift)).Magnitude;
        output.WriteLine($"a contrast of {packet.Contrast:G4} is off by {miss:G2}");
        Assert.InRange(miss, 0, 1e-5);
        double coherenceLength = 0.01 / (to - from);
        Assert.All(
            Grid(-20, 20, 120),
            step => Assert.True(Coherence(packet.Shift.Metres + step * coherenceLength).Magnitude < packet.Contrast));
    }
}
