using System.Numerics;

namespace Skybend.Tests;

public class LineModelTests
{
    [Fact]
    public void PointValuesMatchAnIndependentImplementation()
    {
        LineCheck[] checks = [.. LineCheck.All.Where(check => check.State.StartsWith("P=", StringComparison.Ordinal))];
        Assert.True(checks.Length > 100);
        foreach (LineCheck check in checks)
        {
            var air = new AirParcel(check.Setting("T"), check.Setting("P"), check.Setting("e"));
            (Complex wet, Complex dry) = LineModel.At(check.Form, check.Gigahertz, air);
            Complex ozone = LineModel.Sum(LineModel.Ozone, check.Gigahertz, air, 5e-6 * air.Pressure);
            double actual = check.Quantity switch
            {
                "wet_nondispersive" => LineModel.WetNonDispersive(air),
                "dry_nondispersive" => LineModel.DryNonDispersive(air),
                "wet_dispersive_real" => wet.Real,
                "wet_imaginary" => wet.Imaginary,
                "dry_dispersive_real" => dry.Real,
                "dry_imaginary" => dry.Imaginary,
                "ozone_5ppmv_dispersive_real" => ozone.Real,
                "ozone_5ppmv_imaginary" => ozone.Imaginary,
                _ => double.NaN,
            };
            check.AssertNear(actual, 1e-6);
            Assert.Equal(wet.Real + dry.Real, LineModel.Dispersive(check.Form, check.Gigahertz, air), 1e-12);
        }
    }

    [Fact]
    public void AttenuationMatchesTheItuValidationExamples()
    {
        IEnumerable<LineCheck> checks =
            LineCheck.All.Where(check => check.Origin.StartsWith("ITU", StringComparison.Ordinal));
        Assert.NotEmpty(checks);
        foreach (LineCheck check in checks)
        {
            double vapour = check.Setting("rho") * check.Setting("T") / 216.7;
            var air = new AirParcel(check.Setting("T"), check.Setting("p_dry") + vapour, vapour);
            (Complex wet, Complex dry) = LineModel.At(LineModelForm.Itu676, check.Gigahertz, air);
            check.AssertNear(0.1820 * check.Gigahertz * (check.Quantity[0] == 'w' ? wet : dry).Imaginary, 1e-9);
        }
    }

    [Theory]
    [InlineData(118.750334)]
    [InlineData(183.310087)]
    [InlineData(556.935985)]
    public void AnIsolatedLineSwingsThePhaseByHalfItsOpacity(double centre)
    {
        var air = new AirParcel(250, 5, 0.01);
        Complex[] sweep =
        [
            .. Enumerable.Range(-400, 801)
                .Select(step => LineModel.At(LineModelForm.Extended, centre + step * 1e-4, air))
                .Select(n => n.Wet + n.Dry),
        ];

        double phaseSwing = 2 * Math.PI * centre / 299.792458 * (sweep.Max(n => n.Real) - sweep.Min(n => n.Real));
        double peakOpacity = LineModel.Absorption * centre * sweep.Max(n => n.Imaginary);
        Assert.Equal(0.5, phaseSwing / peakOpacity, 1e-3);
    }
}
