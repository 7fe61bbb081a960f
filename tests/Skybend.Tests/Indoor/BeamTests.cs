using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.OdeSolvers;
using static Skybend.Tests.Make;

namespace Skybend.Tests;

/// <summary>Against the ray equation, and the PRIMA report, section 3.3.</summary>
public class BeamTests
{
    /// <summary>Far steeper than air, so that the terms left out stand above rounding.</summary>
    private static readonly IndexGradient Steep = new(2e-4, 0.04, 0.03);

    private static readonly BeamState Askew = new(Metres(0.3), Angle.FromRadians(0.2));

    [Theory]
    [InlineData("offset", 6)]
    [InlineData("angle", 4)]
    [InlineData("excess", 6)]
    [InlineData("offset askew", 4)]
    [InlineData("angle askew", 3)]
    public void EachSeriesErrsOnlyAtTheNextOrder(string series, int order)
    {
        double Error(double x) => series switch
        {
            "offset" => Steep.Trace(Metres(x)).Offset.Metres - Integrate(Steep, x, default).Offset,
            "angle" => Steep.Trace(Metres(x)).Angle.Radians - Integrate(Steep, x, default).Angle,
            "excess" => Steep.ExcessPath(Metres(x)).Metres - Integrate(Steep, x, default).Excess,
            "offset askew" => Steep.Trace(Metres(x), Askew).Offset.Metres - Integrate(Steep, x, Askew).Offset,
            _ => Steep.Trace(Metres(x), Askew).Angle.Radians - Integrate(Steep, x, Askew).Angle,
        };
        var worst = new Worst("in the order");
        worst.Add(Math.Log2(Error(0.5) / Error(0.25)) - order);
        worst.AssertBelow(0.05);
    }

    [Fact]
    public void TheReportsRoundFiguresHold()
    {
        IndexGradient gradient = IndexGradient.FromTemperature(WeatherOf(285, 751, 10), Microns(2.2), 0, 0.02);
        Assert.Equal(-1.4e-8, gradient.Across, 0.05e-8);
        Assert.Equal(1.7, new IndexGradient(2e-4, 0, 0.1 * 8e-7).Trace(Metres(100)).Angle.Arcseconds, 0.06);
        Assert.InRange(gradient.ExcessPath(Metres(100)).Metres, 0.05e-9, 0.08e-9);
    }

    [Fact]
    public void ACatsEyeUndoesTheTiltAndDoublesTheOffset()
    {
        var gradient = new IndexGradient(2e-4, 1e-8, 1e-8);
        (BeamState there, BeamState back) = (gradient.Trace(Metres(100)), gradient.Return(Metres(100), Metres(100)));
        Assert.Equal(-2, back.Offset.Metres / there.Offset.Metres, 1e-5);
        Assert.Equal(0, back.Angle.Radians / there.Angle.Radians, 1e-5);

        // With the start that figure 13 assumes, the beam meets the axis "after about 40 additional meters".
        double Offset(double x) => gradient.Return(Metres(100), Metres(x), reversesAngle: false).Offset.Metres;
        Assert.Equal(100 * (Math.Sqrt(2) - 1), Roots.Find(Offset, 0, 100, 1e-9), 0.01);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void TheAngleOfReturnErrsOnlyAtThirdOrder(bool reversesAngle)
    {
        double Error(double x)
        {
            (double offset, double angle, _) = Integrate(Steep, x, default);
            var reversed = new IndexGradient(Steep.Refractivity + Steep.Along * x, -Steep.Along, Steep.Across);
            var start = new BeamState(Metres(-offset), Angle.FromRadians(reversesAngle ? -angle : angle));
            return Steep.Return(Metres(x), Metres(0.6 * x), reversesAngle).Angle.Radians
                - Integrate(reversed, 0.6 * x, start).Angle;
        }

        Assert.Equal(3, Math.Log2(Error(0.1) / Error(0.05)), 0.05);
    }

    [Fact]
    public void ABeamComesBackFromACatsEyeWithNoAngleAtAll() => Assert.All(
        ToolRun.Rows("tunnel beam --length 10m:150m:35m --gradient-along 0,0.1"),
        row => Assert.Equal(0, row["return_angle_arcsec"]));

    [Fact]
    public void AGradientAtAnAngleGivesFigures11And12()
    {
        // Eqs. 21 and 22 for the captions' 1.4e-8 a metre, which has two digits.
        foreach (ToolRow row in ToolRun.Rows("tunnel beam --gradient -0.02 --gradient-angle 5:55:10"))
        {
            double across = 1.4e-8 * double.SinPi(row["gradient_angle_deg"] / 180);
            Assert.Equal(1, 1e-6 * row["displacement_um"] / (across * 100 * 100 / 2), 0.05 / 1.4);
            Assert.Equal(1, row["angle_arcsec"] / Angle.FromRadians(across * 100).Arcseconds, 0.05 / 1.4);
        }

        Assert.Contains("exclude each other", ToolRun.Refusal("tunnel beam --gradient-across 1 --gradient-angle 5"));
    }

    [Fact]
    public void Table9IsReproduced()
    {
        static IndexGradient Round(double refractivity) => new(refractivity, 0, -refractivity / 273.15);
        var worst = new Worst("%");
        (double, double, double, double)[] table =
        [
            (10, 3.7428e-6, 3.7611e-6, 0.092),
            (100, 3.7428e-5, 3.7611e-5, 9.154),
            (150, 5.6142e-5, 5.6417e-5, 20.596),
        ];
        foreach ((double x, double star, double laser, double offset) in table)
        {
            var split = Round(2.044e-4).SplitFrom(Round(2.044e-4 + 5e-7), Metres(x));
            worst.Add(100 * (split.Star.Radians / star - 1), x);
            worst.Add(100 * (split.Laser.Radians / laser - 1), x);
            worst.Add(100 * ((split.Laser - split.Star).Radians / (laser - star) - 1), x);
            worst.Add(100 * (1e6 * split.Offset.Metres / offset - 1), x);
        }

        worst.AssertBelow(1);
    }

    [Fact]
    public void TheShiftInAFibreScalesAsTable10Does()
    {
        static double Shift(double path, double gradient, double kelvin) => FibreCoupling.OfTilt(
            IndexGradient.FromTemperature(WeatherOf(289, 744, 10), Microns(2.25), 0, gradient)
                .Trace(Metres(path)).Angle,
            Metres(0.08),
            Passband.Ideal(Microns(2.25), Microns(0.3)),
            Star.BlackBody(Temperature.FromKelvin(kelvin))).WavenumberShift;
        double reference = Shift(75, 0.1, 3000);
        var worst = new Worst("%");
        worst.Add(100 * (reference / Shift(75, 0.05, 3000) / 4 - 1), "gradient");
        worst.Add(100 * (reference / Shift(30, 0.1, 3000) / 6.25 - 1), "path");
        worst.Add(100 * (reference / Shift(75, 0.1, 16_000) - 1), "star");
        worst.AssertBelow(2);

        // The table has a size of 1.04 cm⁻¹, for a mode and a channel that it does not give. Blue light is lost first.
        Assert.InRange(-reference, 1.04 / 1.5, 1.04 * 1.5);
    }

    /// <summary>
    /// The ray equation, n·y″ = (1 + y′²)(n_y − n_x·y′), with the optical path over that of the axis.
    /// </summary>
    private static (double Offset, double Angle, double Excess) Integrate(
        IndexGradient gradient, double distance, BeamState start)
    {
        Vector<double> Slopes(double x, Vector<double> state)
        {
            double y = state[0], slope = state[1], onAxis = 1 + gradient.Refractivity + gradient.Along * x;
            double stretch = Math.Sqrt(1 + slope * slope);
            return CreateVector.Dense(
            [
                slope,
                stretch * stretch * (gradient.Across - gradient.Along * slope) / (onAxis + gradient.Across * y),
                onAxis * slope * slope / (1 + stretch) + gradient.Across * y * stretch,
            ]);
        }

        Vector<double> end = RungeKutta.FourthOrder(
            CreateVector.Dense([start.Offset.Metres, Math.Tan(start.Angle.Radians), 0]), 0, distance, 200, Slopes)[^1];
        return (end[0], Math.Atan(end[1]), end[2]);
    }
}
