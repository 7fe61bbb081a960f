using System.Numerics;
using static Skybend.Tests.Make;

namespace Skybend.Tests;

/// <summary>Against Fresnel's equations, and the PRIMA report, section 4.</summary>
public class PhaseShifterTests
{
    [Fact]
    public void SilicaHasItsPublishedIndices()
    {
        Assert.Equal(1.45846, FusedSilica.Index(Microns(0.58756)), 1e-5);
        Assert.Equal(0.00646, FusedSilica.Index(Microns(2)) - FusedSilica.Index(Microns(2.4)), 2e-5);
        Assert.Equal(-13, 1e9 * FusedSilica.Offset(Metres(1e-6), Microns(2.25), Microns(1.319)).Metres, 0.5);
        Assert.Equal(0.8, 1e6 * FusedSilica.ThermalDrift(Metres(0.15212), 0.5).Metres, 0.05);
        double slope = (FusedSilica.Index(Microns(2.2001)) - FusedSilica.Index(Microns(2.1999))) / 2e-4;
        Assert.Equal(FusedSilica.Index(Microns(2.2)) - 2.2 * slope, FusedSilica.GroupIndex(Microns(2.2)), 1e-9);
    }

    [Fact]
    public void TheThreeReflectionsSumToAboutAQuarterWave()
    {
        var worst = new Worst("deg");
        (double, double)[] retardances = [(2.0, 90.416), (2.25, 89.984), (2.4, 89.695)];
        foreach ((double micrometres, double degrees) in retardances)
        {
            worst.Add(PhaseShifter.Prima.Retardance(Microns(micrometres)).Degrees - degrees, micrometres);
        }

        worst.AssertBelow(0.002);
    }

    [Fact]
    public void TheAbcdErrorIsWhatFourDetectorsWouldShow()
    {
        (Seeded random, Worst exact, Worst series) = (new(3), new("rad"), new("of the cube of the mismatch"));
        for (int trial = 0; trial < 200; trial++)
        {
            (Wavelength light, double phase) = (Microns(random.Between(1.3, 2.1)), random.Between(-3, 3));
            double n = FusedSilica.Index(light);
            Complex Fresnel(double degrees, double factor)
            {
                (double sin, double cos) = Math.SinCos(double.DegreesToRadians(degrees));
                Complex beyond = factor * Complex.Sqrt(1 / (n * n) - sin * sin);
                return (cos - beyond) / (cos + beyond);
            }

            Complex Field(double factor) =>
                Complex.FromPolarCoordinates(1, phase)
                * Complex.Pow(Fresnel(72.12, factor), 2) * Fresnel(54.24, factor);
            static double Difference(Complex field) =>
                Math.Pow((1 + field).Magnitude, 2) - Math.Pow((1 - field).Magnitude, 2);
            double error = Math.IEEERemainder(
                Math.Atan2(Difference(Field(n * n)), Difference(Field(1))) - Field(1).Phase, Math.Tau);
            exact.Add(PhaseShifter.Prima.AbcdError(light, Angle.FromRadians(phase)).Radians - error);
            double mismatch = PhaseShifter.Prima.Retardance(light).Radians - Math.PI / 2;
            (_, Angle linear, Angle quadratic) = PhaseShifter.Prima.AbcdTerms(light, Angle.FromRadians(phase));
            series.Add(((linear + quadratic).Radians - error) / Math.Pow(mismatch, 3));
        }

        exact.AssertBelow(1e-13);
        series.AssertBelow(1);
    }

    [Fact]
    public void TheSolvedPrismTurnsDiagonalLightCircular()
    {
        PhaseShifter prism = PhaseShifter.ForQuarterWave(Microns(2.25));
        Assert.Equal(72.12, prism.Incidence.Degrees, 0.02);
        Assert.Equal(90, prism.Retardance(Microns(2.25)).Degrees, 1e-10);
        Assert.Equal(1, prism.Polarisation(Microns(2.25), Degrees(45)).AxisRatio, 1e-7);
        Assert.Equal(Math.Tan(Math.PI / 6), prism.Polarisation(Microns(2.25), Degrees(30)).AxisRatio, 1e-10);
        Assert.Equal((default, 0), prism.Polarisation(Microns(2), default));
    }

    [Fact]
    public void APrismThatLeaksIsRefused() =>
        Assert.Contains(
            "leaves through the base",
            Assert.Throws<SkybendException>(() => new PhaseShifter(Degrees(60)).Retardance(Microns(2.25))).Message);
}
