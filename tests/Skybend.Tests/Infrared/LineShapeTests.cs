using static Skybend.Tests.LineSamples;

namespace Skybend.Tests;

public class LineShapeTests
{
    private const double Centre = 1600, Strength = 1e-19, Boltzmann = 1.380649e-23, SecondConstant = 1.438777;

    private static readonly LineList One = ListOf(Line(Centre, Strength));

    private static double PerCubicCentimetre(AirParcel air) => 1e-4 * air.Vapour / (Boltzmann * air.Kelvin);

    /// <summary>n(ν) − 1 = (1/2π²)·P∫ α(ν′)/(ν′² − ν²) dν′, by midpoints that stand evenly about the pole.</summary>
    [Theory]
    [InlineData(744, 0.03)]
    [InlineData(744, -0.4)]
    [InlineData(30, 0.002)]
    [InlineData(1, -0.004)]
    public void AnIsolatedLineObeysKramersKronig(double pressure, double offset)
    {
        const double Step = 2e-4;
        const int Half = 200_000;
        var air = new AirParcel(250, pressure, 1e-3 * pressure);
        double at = Centre + offset;
        double[] grid = [.. Enumerable.Range(-Half, 2 * Half).Select(i => at + (i + 0.5) * Step)];
        double integral = Sums(One, air, grid).Zip(grid, (sum, v) => 1e-5 * sum.PerKilometre / (v * v - at * at)).Sum();
        Assert.Equal(1, integral * Step / (2 * Math.PI * Math.PI) / Sums(One, air, [at])[0].Real, 1e-4);
    }

    /// <summary>HITRAN's definitions. Air is not ideal by 1e-3, and the wings beyond hold as much.</summary>
    [Theory]
    [InlineData(296, 1013.25)]
    [InlineData(220, 250)]
    public void AreaHeightAndPlaceFollowTheAir(double kelvin, double pressure)
    {
        const double Share = 1e-3;
        var air = new AirParcel(kelvin, pressure, Share * pressure);
        double area = PerCubicCentimetre(air) * Strength * Math.Pow(296 / kelvin, 1.5)
            * Math.Exp(-SecondConstant * 300 * (1 / kelvin - 1 / 296.0));
        double[] grid = Grid(Centre - 100, Centre + 100, 200_001);
        double[] perCentimetre = [.. Sums(One, air, grid).Select(sum => 1e-5 * sum.PerKilometre)];
        Assert.Equal(1, 1e-3 * perCentimetre.Sum() / area, 2e-3);

        double width = (0.08 * (1 - Share) + 0.4 * Share) * pressure / 1013.25 * Math.Pow(296 / kelvin, 0.7);
        Assert.Equal(1, perCentimetre.Max() * Math.PI * width / area, 0.01);
        Assert.Equal(
            Centre - 0.004 * pressure / 1013.25, grid[Array.IndexOf(perCentimetre, perCentimetre.Max())], 6e-4);
    }

    /// <summary>
    /// To first order in y, Re w(x + iy) = exp(−x²) + y·(4x·D(x) − 2)/√π, with Dawson's integral D. The next order,
    /// y², is 2e-4.
    /// </summary>
    [Theory]
    [InlineData(0, 0)]
    [InlineData(0.5, 0.4244364)]
    [InlineData(1, 0.5380795)]
    [InlineData(2, 0.3013404)]
    public void InThinAirALineIsNearlyGaussian(double x, double dawson)
    {
        var air = new AirParcel(296, 0.5, 1e-6);
        double width = Centre * Math.Sqrt(2 * 8.314462618 * 296 / 0.0180152) / 299_792_458;
        double peak = 1e5 * PerCubicCentimetre(air) * Strength / (width * Math.Sqrt(Math.PI));
        double atmospheres = air.Pressure / 1013.25, y = 0.08 * atmospheres / width;
        LineSum sum = Sums(One, air, [Centre - 0.004 * atmospheres + x * width])[0];
        Assert.Equal(Math.Exp(-x * x) + y * (4 * x * dawson - 2) / Math.Sqrt(Math.PI), sum.PerKilometre / peak, 3e-4);
    }

    [Theory]
    [InlineData(744, 0.02)]
    [InlineData(744, 3)]
    [InlineData(744, 0.14)]
    [InlineData(20, 0.003)]
    [InlineData(0.01, 0.0005)]
    public void TheSlopeIsTheDerivative(double pressure, double offset)
    {
        const double Step = 1e-6;
        double at = Centre + offset;
        LineSum[] sums = Sums(One, new(250, pressure, 1e-3 * pressure), [at - Step, at, at + Step]);
        Assert.Equal(1, at * (sums[2].Real - sums[0].Real) / (2 * Step) / sums[1].Slope, 1e-5);
    }

    [Fact]
    public void TheFastSumIsThePlainOne()
    {
        (LineList list, double[] grid) = (Random(40_000), Grid(420, 5000, 10_000));
        LineSum[] fast = Sums(list, Tunnel.Checked(), grid), plain = Sums(list, Tunnel.Checked(), grid, isPlain: true);
        Assert.InRange(fast.Zip(plain, (a, b) => Math.Abs(a.Real - b.Real)).Max(), 0, 1e-10);
        Assert.InRange(fast.Zip(plain, (a, b) => Math.Abs(a.PerKilometre / b.PerKilometre - 1)).Max(), 0, 1e-4);
        Assert.Equal(fast[1234], Sums(list, Tunnel.Checked(), [grid[1234]])[0]);
    }

    [Theory]
    [InlineData(289, 744, 1.8)]
    [InlineData(303, 1013, 30)]
    [InlineData(210, 150, 0.002)]
    [InlineData(140, 20, 1e-4)]
    public void TheSumForARayIsThePlainOne(double kelvin, double pressure, double vapour)
    {
        (LineList list, double[] grid) = (Random(4000), Grid(420, 5000, 200));
        var air = new AirParcel(kelvin, pressure, vapour);
        foreach ((double wavenumber, LineSum plain) in grid.Zip(Sums(list, air, grid, isPlain: true)))
        {
            var gas = new GasAtWavenumber(list.Gases[0], wavenumber);
            Assert.Equal(plain.Real, gas.At(air, isGroup: false), 1e-10);
            Assert.Equal(plain.Real + plain.Slope, gas.At(air, isGroup: true), 2e-8);
        }
    }
}
