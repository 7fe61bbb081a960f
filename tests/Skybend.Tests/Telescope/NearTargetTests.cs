using static Skybend.Tests.Make;

namespace Skybend.Tests;

public class NearTargetTests
{
    private const string Exponential = "--susceptibility 4e-4 --scale-height 10km --earth-radius 6380km";
    private const string Paranal = "--site paranal --temperature 12C --pressure 744hPa --humidity 15%";
    private const double Susceptibility = 4e-4, ScaleHeight = 1e4, SeaRadius = 6380e3, SiteHeight = 3000;

    private static readonly RayTracer Tracer = new(
        Atmosphere.Exponential(
            SiteAt(0, SiteHeight), [new(Susceptibility, Metres(ScaleHeight))], Metres(SeaRadius), Metres(400e3)),
        Microns(1));

    /// <summary>From direct integration to 25 digits.</summary>
    [Theory]
    [InlineData("--target-height 95km", 198.022267, 2e-6)]
    [InlineData("--range 1443.665164km", 215.68157, 1e-5)]
    public void MeteorAndSatelliteMatchTheReference(string target, double arcseconds, double bound) =>
        Assert.Equal(
            arcseconds, ToolRun.Row($"refract {Exponential} --zenith 80 {target}")["refraction_arcsec"], bound);

    [Theory]
    [InlineData(10, 50)]
    [InlineData(45, 2000)]
    [InlineData(60, 40e3)]
    [InlineData(80, 450e3)]
    [InlineData(30, 900e3)]
    [InlineData(89.5, 20e3)]
    [InlineData(90, 300e3)]
    [InlineData(91, 900e3)]
    public void RayAndDelayMatchTheIntegratedRayEquation(double degrees, double path)
    {
        (double refraction, double range, double height, double delay) = Integrate(Degrees(degrees).Radians, path);
        Angle trueZenith = Degrees(degrees) + Angle.FromRadians(refraction);
        var (bending, length) = (new Worst("µas"), new Worst("µm"));
        foreach (NearTarget target in (NearTarget[])[
            NearTarget.AtHeight(Metres(height)), NearTarget.AtRange(Metres(range))])
        {
            NearTracer near = Tracer.Toward(target);
            foreach (NearRay ray in (NearRay[])[near.FromApparent(Degrees(degrees)), near.FromTrue(trueZenith)])
            {
                bending.Add(1e6 * (ray.Ray.Refraction - Angle.FromRadians(refraction)).Arcseconds, target);
                Assert.Equal(1, ray.Range.Metres / range, 1e-9);
                Assert.Equal(height, ray.Height.Metres, 1e-5);
            }

            length.Add(1e6 * (near.DelayAt(trueZenith).Total.Metres - delay), target);
        }

        bending.AssertBelow(1);
        length.AssertBelow(0.1);
    }

    [Fact]
    public void FarTargetIsAStarAndAnyClosesItsRoundTrip()
    {
        var random = new Seeded(15);
        var (far, delay, trip) = (new Worst("µas"), new Worst("µm"), new Worst("µas"));
        for (int i = 0; i < 60; i++)
        {
            Site site = random.Site();
            Wavelength light = random.OneOf(Microns(0.532), Wavelength.FromGigahertz(8));
            var tracer = new RayTracer(Atmosphere.TwoLayer(site, random.WeatherAt(site)), light);
            Ray star = tracer.FromApparent(Degrees(random.Between(0, 89)));
            NearTracer distant = tracer.Toward(NearTarget.AtRange(Metres(1e17)));
            far.Add(1e6 * (distant.FromApparent(star.ApparentZenith).Ray.Refraction - star.Refraction).Arcseconds);
            delay.Add(1e6 * (distant.DelayAt(star.TrueZenith, DelayKind.Group).Total.Metres
                - tracer.DelayAt(star.TrueZenith, DelayKind.Group).Total.Metres));

            Length height = Metres(site.Height.Metres + Math.Pow(10, random.Between(1, 7)));
            NearRay there = tracer.Toward(NearTarget.AtHeight(height)).FromApparent(star.ApparentZenith);
            NearRay back = tracer.Toward(NearTarget.AtRange(there.Range)).FromTrue(there.Ray.TrueZenith);
            trip.Add(1e6 * (back.Ray.ApparentZenith - star.ApparentZenith).Arcseconds, height);
        }

        far.AssertBelow(0.01);
        delay.AssertBelow(0.01);
        trip.AssertBelow(0.1);
    }

    [Theory]
    [InlineData($"{Paranal} --wavelength 532nm", "zenith", "target_height_km")]
    [InlineData($"{Paranal} --wavelength 532nm", "true-zenith", "range_km")]
    [InlineData($"{Paranal} --frequency 230GHz --pwv 2", "zenith", "range_km")]
    [InlineData($"{Paranal} --wavelength 532nm --preset slalib", "true-zenith", "target_height_km")]
    [InlineData($"{Exponential} --top 40km --wavelength 1um", "zenith", "target_height_km")]
    [InlineData("--site paranal --aloft {0} --time 2025-03-14T00:40 --wavelength 1um", "zenith", "range_km")]
    public void TableGivesWhatASingleCallDoes(string air, string side, string column)
    {
        string[] zeniths = ["0", "35", "80", "89.9"], distances = ["4", "11", "95", "700", "384000"];
        (string option, string other) = column == "range_km"
            ? ("--range", "target_height_km")
            : ("--target-height", "range_km");
        string ascents = TestFiles.Example("ascents.csv");
        string sweep = $"{air} {option} {string.Join("km,", distances)}km --{side} {string.Join(',', zeniths)}";
        string table = $"zenith_{(side == "zenith" ? "apparent" : "true")}_deg,{column}\n"
            + string.Concat(distances.SelectMany(distance => zeniths.Select(zenith => $"{zenith},{distance}\n")));
        ToolRow[] rows = ToolRun.WithInput(table, $"correct {air} --delay group --add distance --format json", ascents)
            .Expect(0).Json();
        var (bending, delay) = (new Worst("µas"), new Worst("µm"));
        foreach ((ToolRow row, ToolRow ray, ToolRow path) in
            rows.Zip(ToolRun.Rows($"refract {sweep}", ascents), ToolRun.Rows($"delay {sweep} --delay group", ascents)))
        {
            bending.Add(1e6 * (row["refraction_arcsec"] - ray["refraction_arcsec"]), ray["range_km"]);
            delay.Add(1e6 * (row["delay_m"] - path["delay_m"]), ray["range_km"]);
            Assert.Equal(ray[other], row[other], 1e-6);
        }

        bending.AssertBelow(1);
        delay.AssertBelow(1);
    }

    /// <summary>Over a short path the Earth is flat, and the mass of air is the fall of the pressure.</summary>
    [Theory]
    [InlineData(60)]
    [InlineData(0)]
    public void AirMassEndsAtTheTarget(int zenith)
    {
        double share = 1 - ToolRun.Row($"profile {Paranal} --levels 365m")["pressure_hpa"] / 744;
        ToolRow row = ToolRun.Row($"refract {Paranal} --zenith {zenith} --target-height 3km --add airmass,distance");
        Assert.Equal(share / Math.Cos(Degrees(zenith).Radians), row["airmass"], 1e-4);
    }

    [Fact]
    public void RangeWithoutAUnitIsNamed() => Assert.Contains(
        "'range' has no unit", ToolRun.WithInput("zenith_apparent_deg,range\n80,447\n", "correct").Error);

    [Fact]
    public void LibraryTakesATargetForEachRow()
    {
        var readings = new Readings { Site = Site.Named("paranal"), Target = NearTarget.AtHeight(Metres(95e3)) };
        var rows = new Observations(new[] { Degrees(80), Degrees(80) }, areApparent: true)
        {
            TargetHeights = new[] { Metres(double.NaN), Metres(500) },
        };
        Corrections found = new Corrector(readings) { AddsDistance = true }.Correct(rows);
        Assert.Equal(
            ToolRun.Row("refract --site paranal --zenith 80 --target-height 95km")["range_km"],
            found["range_km"][0],
            1e-6);
        Assert.Contains("not above the observer", found.FaultOf(1));
    }

    [Theory]
    [InlineData("refract --zenith 80 --target-height 95km --range 400km", "exclude each other")]
    [InlineData("refract --zenith 80 --target-height 95km --method stone", "only the ray trace")]
    [InlineData("refract --site paranal --zenith 80 --target-height 1km", "not above the observer")]
    [InlineData("refract --zenith 80 --range 95", "unit")]
    [InlineData("refract --latitude 0 --zenith 80 --azimuth 0 --range 95km --add rates", "those of a star")]
    [InlineData("delay --zenith 80 --range 95km --wavelength 1um --method niell", "are for stars")]
    public void WhatMakesNoSenseIsRefused(string line, string cause) => Assert.Contains(cause, ToolRun.Refusal(line));

    /// <summary>
    /// Fourth-order Runge–Kutta on dθ/ds = ∂(ln n)/∂v, in axes along the ray's first direction and toward the ground.
    /// The state is the shortfall of the progress along, the offset across, the turn, and ∫(n − 1) ds.
    /// </summary>
    private static (double Refraction, double Range, double Height, double Delay) Integrate(double zenith, double path)
    {
        const int Steps = 20_000;
        const double Radius = SeaRadius + SiteHeight;
        (double sine, double cosine) = Math.SinCos(zenith);
        double Rise(double along, double across)
        {
            double gain = along * along + across * across + 2 * Radius * (along * cosine - across * sine);
            return gain / (Math.Sqrt(Radius * Radius + gain) + Radius);
        }

        double[] Slopes(double distance, double[] state)
        {
            (double along, double across, double turn) = (distance - state[0], state[1], state[2]);
            double rise = Rise(along, across), chi = Susceptibility * Math.Exp(-rise / ScaleHeight);
            double outward = (across - Radius * sine) * Math.Cos(turn) - (along + Radius * cosine) * Math.Sin(turn);
            return
            [
                2 * Math.Pow(Math.Sin(turn / 2), 2), Math.Sin(turn),
                -chi / (2 * ScaleHeight * (1 + chi)) * outward / (Radius + rise), chi / (Math.Sqrt(1 + chi) + 1),
            ];
        }

        (double[] now, double step) = (new double[4], path / Steps);
        double[] Moved(double[] slopes, double share) =>
            [.. now.Zip(slopes, (value, slope) => value + share * step * slope)];
        for (int i = 0; i < Steps; i++)
        {
            double[] first = Slopes(i * step, now);
            double[] second = Slopes((i + 0.5) * step, Moved(first, 0.5));
            double[] third = Slopes((i + 0.5) * step, Moved(second, 0.5));
            double[] fourth = Slopes((i + 1) * step, Moved(third, 1));
            now = Moved([.. first.Select((slope, k) => slope + 2 * second[k] + 2 * third[k] + fourth[k])], 1.0 / 6);
        }

        double reach = path - now[0], range = double.Hypot(reach, now[1]);
        return (
            Math.Atan2(now[1], reach), range, SiteHeight + Rise(reach, now[1]),
            now[3] + now[0] - now[1] * now[1] / (range + reach));
    }
}
