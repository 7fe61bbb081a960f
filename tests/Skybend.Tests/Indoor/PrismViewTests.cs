using System.Numerics;
using Skybend.Cli;
using static Skybend.Tests.Make;

namespace Skybend.Tests;

/// <summary>Against the identities of total reflection (Born and Wolf, section 1.5.4) and the PRIMA report.</summary>
public class PrismViewTests
{
    [Fact]
    public void OneReflectionObeysEq30AndAbelesRelation()
    {
        (Seeded random, Worst worst) = (new(17), new("rad"));
        for (int trial = 0; trial < 300; trial++)
        {
            var face = new TotalReflection(random.Between(1.42, 4));
            double angle = random.Between(face.CriticalAngle.Radians + 1e-4, Math.PI / 2);
            (double sin, double cos) = Math.SinCos(angle);
            (Angle s, Angle p) = face.Phases(Angle.FromRadians(angle));
            double root = Math.Sqrt(sin * sin - Math.Pow(face.Index, -2));
            worst.Add((s - p).Radians - 2 * Math.Atan(cos * root / (sin * sin)));

            // At 45° the coefficient of p is the square of that of s, whatever the glass.
            (s, p) = face.Phases(Degrees(45));
            worst.Add(p.Radians - 2 * s.Radians);
        }

        worst.AssertBelow(1e-12);
    }

    [Fact]
    public void Figure17RisesFromTheCriticalAngleToItsKnownPeakAndFallsToGrazing()
    {
        ToolRow[] rows = ToolRun.Rows("tunnel prism --show reflection --wavelength 2um");
        double n = FusedSilica.Index(Microns(2));
        Assert.Equal(1, n * double.SinPi(rows[0]["incidence_deg"] / 180), 1e-12);
        Assert.Equal((0, 0), (rows[0]["retardance_deg"], rows[^1]["retardance_deg"]));
        Assert.Equal((90, -180), (rows[^1]["incidence_deg"], rows[^1]["phase_s_deg"]));

        double steepest = double.RadiansToDegrees(Math.Asin(Math.Sqrt(2 / (1 + n * n))));
        double peak = double.RadiansToDegrees(2 * Math.Atan((n * n - 1) / (2 * n)));
        ToolRow top = ToolRun.Row(Invariant($"tunnel prism --show reflection --wavelength 2um --incidence {steepest}"));
        Assert.Equal(peak, top["retardance_deg"], 1e-10);
        Assert.All(rows, row => Assert.InRange(row["retardance_deg"], 0, peak));
    }

    [Fact]
    public void APartialReflectionFailsItsRowAndAnImpossibleAngleIsRefused()
    {
        ToolRow[] rows = ToolRun.Of("tunnel prism --show reflection --incidence 40,50 --format json")
            .Expect(Tool.SomeRowsFailed).Json();
        Assert.Contains("not total", rows[0].Text("status"));
        Assert.Equal((double.NaN, "ok"), (rows[0]["retardance_deg"], rows[1].Text("status")));
        Assert.Contains("--incidence", ToolRun.Refusal("tunnel prism --show reflection --incidence 91"));
    }

    [Fact]
    public void TheTrackOfTheFieldKeepsThePowerAndHasTheEllipseOfItsStokesParameters()
    {
        (Seeded random, Worst worst) = (new(19), new(""));
        for (int trial = 0; trial < 200; trial++)
        {
            var prism = new PhaseShifter(Degrees(random.Between(69, 89)));
            (Wavelength light, Angle azimuth) = (Microns(random.Between(1, 2.4)), Degrees(random.Between(0, 90)));
            double cycle = random.Between(0, 360);

            // Two points a quarter of a period apart are conjugate semi-diameters: their squares sum to a² + b²,
            // and their cross product is ab.
            (double s1, double p1) = prism.Field(light, azimuth, Degrees(cycle));
            (double s2, double p2) = prism.Field(light, azimuth, Degrees(cycle + 90));
            double ratio = Math.Abs(prism.Polarisation(light, azimuth).AxisRatio);
            worst.Add(s1 * s1 + p1 * p1 + s2 * s2 + p2 * p2 - 1);
            worst.Add(Math.Abs(s1 * p2 - s2 * p1) - ratio / (1 + ratio * ratio));
        }

        worst.AssertBelow(1e-12);
    }

    [Fact]
    public void Figure19IsACircleAt45DegreesAndALineAtZero()
    {
        ToolRow[] rows = ToolRun.Rows("tunnel prism --show field --quarter-wave 2.25um --polarisation 0,45");
        Assert.All(rows.Where(row => row["polarisation_deg"] == 0), row => Assert.Equal(0, row["field_p"]));
        Assert.All(
            rows.Where(row => row["polarisation_deg"] == 45),
            row => Assert.Equal(Math.Sqrt(0.5), new Complex(row["field_s"], row["field_p"]).Magnitude, 1e-10));

        // The caption: the curves start at the cosine of the summed phase.
        double phase = ToolRun.Row("tunnel prism --quarter-wave 2.25um")["phase_s_deg"];
        Assert.Equal(double.CosPi(phase / 180), rows[0]["field_s"], 1e-12);
    }

    [Fact]
    public void TheTwoTermsOfFigure20MissOnlyTheSquareOfTheMismatch()
    {
        // Section 4.3 bounds the mismatch by 0.5°, and the factor of its square in eq. 31 is below 0.75.
        double bound = 0.75 * 0.5 * double.DegreesToRadians(0.5);
        Assert.All(
            ToolRun.Rows("tunnel prism --show abcd --wavelength 2um:2.4um:0.05um --fringe-phase 0,100,200"),
            row => Assert.Equal(row["estimate_deg"], row["two_terms_deg"], bound));
    }
}
