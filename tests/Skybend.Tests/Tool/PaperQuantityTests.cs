using static Skybend.Tests.Make;

namespace Skybend.Tests;

/// <summary>
/// The quantities that the papers plot: the profile, the slope, the series and the offset of colours.
/// </summary>
public class PaperQuantityTests
{
    private const string Paranal = "--site paranal --temperature 12C --pressure 744hPa --humidity 15%";

    private const string Exponential = "--susceptibility 4e-4 --scale-height 10km --earth-radius 6380km";

    /// <summary>The U.S. Standard Atmosphere 1976, whose table is in geopotential height at standard gravity.</summary>
    [Theory]
    [InlineData(5, 255.65, 540.20)]
    [InlineData(11, 216.65, 226.32)]
    [InlineData(20, 216.65, 54.749)]
    public void ProfileOfStandardWeatherIsTheStandardAtmosphere(double kilometres, double kelvin, double hectopascals)
    {
        ToolRow row = ToolRun.Row(Invariant(
            $"profile --temperature 15C --pressure 1013.25hPa --humidity 0% --levels {kilometres}km"));
        double ofColumn = Gravity.OfColumn(SiteAt(45, 0)) / 9.80665;
        Assert.Equal(kelvin, row["temperature_k"], 1e-9);
        Assert.Equal(Math.Log(hectopascals / 1013.25) * ofColumn, Math.Log(row["pressure_hpa"] / 1013.25), 2e-4);
    }

    [Fact]
    public void ProfileHoldsTheColumnOfWaterAndGivesTheDelay()
    {
        const string Air = $"{Paranal} --pwv 2.5 --frequency 8GHz";
        const double Step = 10;
        ToolRow[] levels = ToolRun.Rows($"profile {Air} --levels 5m:90km:10m");
        double water = levels.Sum(level => level["water_density_mol_per_m3"]) * Step * 0.018015;
        double delay = levels.Sum(level => 1e-6 * level["refractivity_ppm"]) * Step;
        Assert.Equal(2.5, water, 2.5e-3);
        Assert.Equal(ToolRun.Row($"delay {Air}")["delay_m"], delay, 1e-3);
    }

    [Fact]
    public void ProfilesIndexIsThatOfItsOwnWeather()
    {
        (var random, var index, var gradient) = (new Seeded(14), new Worst("of n − 1"), new Worst("of the gradient"));
        for (int i = 0; i < 50; i++)
        {
            (Site site, Wavelength light) = (random.Site(), Microns(random.Between(0.35, 2.4)));
            var tracer = new RayTracer(Atmosphere.TwoLayer(site, random.WeatherAt(site)), light);
            double height = site.Height.Metres + random.Between(1, 5000);
            AirLevel level = tracer.AirAt(Metres(height));
            double change =
                tracer.AirAt(Metres(height + 0.5)).Refractivity - tracer.AirAt(Metres(height - 0.5)).Refractivity;
            gradient.Add(1e3 * change / level.GradientPerKilometre - 1);
            index.Add(AirModel.Auto.LawAt(light).At(tracer.Atmosphere.AirAt(height)) / level.Refractivity - 1);
        }

        // The ray trace keeps the observer's compressibility at all heights, and that is within 0.1 % of one.
        index.AssertBelow(1e-3);
        gradient.AssertBelow(1e-6);
    }

    [Fact]
    public void SupersaturatedLevelIsWarnedOf()
    {
        const string Line = "profile --temperature -1C --pressure 1018hPa --humidity 77% --levels";
        Assert.Contains("more water", ToolRun.Of($"{Line} 0,10km").Error);
        Assert.DoesNotContain("more water", ToolRun.Of($"{Line} 0,1km").Error);
    }

    [Theory]
    [InlineData("outdoor", "outdoor", true)]
    [InlineData("outside", "mast", false)]
    public void SensorsBarometerIsReadOrNamed(string outdoors, string barometer, bool isRead)
    {
        ToolRun run = ToolRun.WithInput(
            $"time,lab_temperature_c,{outdoors}_temperature_c,{barometer}_pressure_hpa\n"
            + "2025-01-01T00:00,20,10,1000\n2025-01-01T00:01,21,11,1001\n",
            "sensors --format json");
        Assert.Equal(
            isRead, run.Json().Any(row => (row.Text("sensor"), row.Text("quantity")) == (outdoors, "pressure_hpa")));
        Assert.Equal(isRead, !run.Error.Contains($"'{barometer}_pressure_hpa' is not read"));
    }

    [Fact]
    public void LevelOutsideTheAirFailsOnlyItsRow()
    {
        ToolRow[] rows = ToolRun.Of($"profile {Exponential} --levels 10km,900km --format json").Expect(1).Json();
        Assert.Equal(1e6 * (Math.Sqrt(1 + 4e-4 / Math.E) - 1), rows[0]["refractivity_ppm"], 1e-8);
        Assert.Contains("the height is", rows[1].Text("status"));
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(2.2)]
    [InlineData(10)]
    public void SlopeIsTheDifferenceOfNeighbours(double micrometres)
    {
        double step = 1e-4 * micrometres;
        ToolRow[] rows = ToolRun.Rows(Invariant(
            $"air {Paranal} --add slope --wavelength {micrometres - step}um,{micrometres}um,{micrometres + step}um"));
        double change = 1e-6 * (rows[2]["refractivity_ppm"] - rows[0]["refractivity_ppm"]);
        double wavenumbers = 1e4 / (micrometres + step) - 1e4 / (micrometres - step);
        Assert.Equal(1, rows[1]["dn_dwavelength_per_um"] * 2 * step / change, 1e-5);
        Assert.Equal(1, rows[1]["dn_dwavenumber_cm"] * wavenumbers / change, 1e-5);
    }

    /// <summary>Mathar 2004, eq. 13: the spherical air tends to it as it grows thin beside the Earth.</summary>
    [Fact]
    public void ExactFlatEarthIsTheLimitOfThinAir()
    {
        ToolRow row = ToolRun.Row("refract --susceptibility 4e-4 --scale-height 10m --zenith 60 --method flat-exact");
        double sine = Math.Sqrt(1 + 4e-4) * Math.Sin(Math.PI / 3);
        Assert.Equal(Angle.FromRadians(Math.Asin(sine) - Math.PI / 3).Arcseconds, row["refraction_arcsec"], 1e-8);
        Assert.InRange(row["error_arcsec"], 0, 5e-4);
    }

    [Fact]
    public void SeriesPredictsANeighbouringRayAndItsExcessPath()
    {
        const double Step = Math.PI / 1800;
        ToolRow[] rays = ToolRun.Rows($"refract {Exponential} --true-zenith 50,50.1 --add series");
        ToolRow[] delays = ToolRun.Rows($"delay {Exponential} --true-zenith 50,50.1 --wavelength 1um");
        double Sum(params string[] terms) => terms.Select((term, j) => rays[0][term] * Math.Pow(Step, j + 1)).Sum();
        Assert.Equal(rays[1]["xi0_rad"] - rays[0]["xi0_rad"], Sum("xi1", "xi2", "xi3"), 1e-13);
        Assert.Equal(
            delays[1]["delay_m"] - delays[0]["delay_m"], Sum("l1_excess_m", "l2_excess_m", "l3_excess_m"), 1e-9);
    }

    /// <summary>The PRIMA report, section 5.3: 2.1e-7 in susceptibility parts two rays by 0.80 mm at 30°.</summary>
    [Fact]
    public void ColoursLandApartAsInTheReport()
    {
        static RayTracer Tracer(double susceptibility) => new(
            Atmosphere.Exponential(SiteAt(0, 0), [new(susceptibility, Metres(1e4))], Metres(6380e3)), Microns(2));
        Assert.Equal(0.80, Tracer(4.0021e-4).GroundOffsetFrom(Tracer(4e-4), Degrees(30)).Millimetres, 0.01);
    }

    /// <summary>Over a flat Earth the offset is the difference of the zenith delays, times tan z·sec²z.</summary>
    [Theory]
    [InlineData("--wavelength 400nm")]
    [InlineData("--filter 400nm/1nm")]
    public void OffsetFollowsFromTheDelays(string light)
    {
        ToolRow[] delays = ToolRun.Rows($"delay {Paranal} --wavelength 400nm,800nm");
        double flat = 1e3 * (delays[0]["delay_m"] - delays[1]["delay_m"]) * 2;
        ToolRow row = ToolRun.Row($"dispersion {Paranal} {light} --reference 800nm --zenith 45 --add offset");
        Assert.Equal(1, row["ground_offset_mm"] / flat, 0.01);
    }

    /// <summary>Ciddor's eq. 1 for standard dry air, written out.</summary>
    [Fact]
    public void FormulaPassesItsRangeOnlyOnRequestAndWithAWarning()
    {
        const string Line = "air --air ciddor --wavelength 2.2um --temperature 15C --pressure 1013.25hPa --humidity 0%";
        const double Square = 1 / (2.2 * 2.2);
        Assert.Contains("--extrapolate", ToolRun.Refusal(Line));
        ToolRun run = ToolRun.Of($"{Line} --extrapolate --format json").Expect(0);
        Assert.Contains("warning: --extrapolate", run.Error);
        Assert.Equal(
            57921.05 / (238.0185 - Square) + 1679.17 / (57.362 - Square), run.Json()[0]["refractivity_ppm"], 1e-9);
    }

    [Fact]
    public void ExtrapolationChangesNothingWithinARangeAndStaysFinite()
    {
        (var random, Weather weather) = (new Seeded(3), WeatherOf(285, 744, 30));
        foreach ((AirModel model, IndexRange range) in AirModel.All.SelectMany(m => m.Ranges.Select(r => (m, r))))
        {
            Wavelength inside = Microns(double.Lerp(range.MinMicrometres, range.MaxMicrometres, random.Between(0, 1)));
            Assert.Equal(model.Refractivity(inside, weather), model.Extrapolated.Refractivity(inside, weather));
            Assert.All(
                model.Extrapolated.Ranges.SelectMany(wide => (double[])[wide.MinMicrometres, wide.MaxMicrometres]),
                edge => Assert.InRange(model.Extrapolated.Refractivity(Microns(edge), weather), 1e-4, 4e-4));
        }
    }

    [Fact]
    public void OneComponentSweepsWhileTheOtherStays()
    {
        const string Line = "refract --susceptibility 4e-4,2e-6 --zenith 60 --scale-height 10km,";
        ToolRow[] rows = ToolRun.Rows($"{Line}1km:3km:1km");
        Assert.Equal([1, 2, 3], rows.Select(row => row["scale_height_km"]));
        Assert.Equal(ToolRun.Row($"{Line}3km")["refraction_arcsec"], rows[2]["refraction_arcsec"]);
    }

    [Fact]
    public void StarsAndFiltersSweep()
    {
        const string Line = $"dispersion {Paranal} --zenith 60";
        ToolRow[] rows = ToolRun.Rows($"{Line} --filter B,V --star 3000K,9000K");
        Assert.Equal(4, rows.Length);
        Assert.All(rows, row => Assert.Equal(
            ToolRun.Row($"{Line} --filter {row.Text("filter")} --star {row.Text("star")}")["shift_mas"],
            row["shift_mas"]));
    }

    [Theory]
    [InlineData("refract --zenith 45 --add slope", "errors, airmass, rates, distance, series")]
    [InlineData("air --add errors", "slope")]
    public void AdditionOfAnotherCommandIsRefused(string line, string offered) =>
        Assert.Contains($"is not one of {offered}", ToolRun.Refusal(line));

    [Theory]
    [InlineData("dispersion --wavelength 400nm")]
    [InlineData("pair --separation 1arcsec --position-angle 0")]
    [InlineData("budget --precision 1mas")]
    public void ClosedFormPastItsReachIsWarnedOf(string line)
    {
        Assert.Contains("'flat' leaves the ray trace", ToolRun.Of($"{line} --method flat --zenith 80").Error);
        Assert.DoesNotContain("leaves the ray trace", ToolRun.Of($"{line} --method flat --zenith 40").Error);
    }
}
