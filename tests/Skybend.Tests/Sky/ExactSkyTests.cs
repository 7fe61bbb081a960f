using System.Globalization;
using Skybend.Formats;
using static Skybend.Tests.Make;

namespace Skybend.Tests;

public class ExactSkyTests
{
    private static readonly Site Paranal = new(Degrees(-24.6), Degrees(-70.4), Metres(2635));

    /// <summary>From PyERFA's atco13 at zero pressure, with UT1−UTC = 0.05 s and the pole at 0.2″, 0.35″.</summary>
    [Theory]
    [InlineData("2018-09-22T07:37:40", 86.8212, -51.0665, false, 41.422912522, 140.716468591)]
    [InlineData("1991-02-03T01:02:03", 10, -80, false, 62.023575761, 190.442449394)]
    [InlineData("2017-08-21T17:00:00", 149.5, 12, false, 36.851593680, 351.700808538)] // 1.3° from the Sun
    [InlineData("2025-06-01T05:00:00", 269.452, 4.6934, true, 32.889167491, 28.818001637)]
    public void MatchesValuesFromErfa(string text, double ra, double dec, bool isBarnard, double zenith, double azimuth)
    {
        var time = DateTime.Parse(text, CultureInfo.InvariantCulture);
        StarMotion motion = isBarnard
            ? new(-801.6, 10_362.4, 2000) { ParallaxMas = 547, RadialVelocityKmPerSecond = -110.5 }
            : default;
        LocalSky sky = ErfaSky.Steady(time, (0.05, 0.2, 0.35)).SkyAt(Paranal, time);
        Horizontal ours = sky.ToHorizontal(sky.PlaceOf(new(Degrees(ra), Degrees(dec)), motion));
        Assert.InRange(ErfaSky.MasBetween(ours, new(Degrees(zenith), Degrees(azimuth))), 0, 1);
    }

    [Theory]
    [InlineData(1990, 2027)]
    [InlineData(1800, 2200)]
    public void FixedStarsMatchErfa(int from, int to) =>
        Compare(from, to, (random, _) => (AnyStar(random), default)).AssertBelow(1);

    /// <summary>At the limb, an error of 1″ in the Sun's place changes the bending by 2 mas.</summary>
    [Theory]
    [InlineData(0.5, 5, 1)]
    [InlineData(0.275, 0.5, 2)]
    public void StarsNearTheSunMatchErfa(double nearest, double farthest, double mas) =>
        Compare(1990, 2027, (random, sky) => (NearSun(random, sky, nearest, farthest), default)).AssertBelow(mas);

    [Theory]
    [InlineData(2000)]
    [InlineData(2016)]
    [InlineData(1991.25)]
    public void FastAndNearStarsMatchErfa(double epoch) =>
        Compare(1990, 2027, (random, _) => (AnyStar(random), FastStar(random, epoch))).AssertBelow(1);

    [Fact]
    public void SiderealTimeMatchesErfa()
    {
        Peers.NeedErfa();
        var random = new Seeded(5);
        var worst = new Worst("mas");
        for (int trial = 0; trial < 200; trial++)
        {
            double mjd = random.Between(47_900, 61_400);
            double theirs = Peers.eraGst06a(2_400_000.5, mjd, 2_400_000.5, mjd + 65 / 86_400.0);
            double ours = new LocalSky(SiteAt(30, 0), UtcTime.FromMjd(mjd)).SiderealTime.Radians;
            worst.Add(Math.IEEERemainder(ours - theirs, Math.Tau) / StarMotion.Milliarcsecond);
        }

        worst.AssertBelow(1);
    }

    [Fact]
    public void TheInverseIsExactEvenBehindTheSun()
    {
        var random = new Seeded(6);
        var worst = new Worst("rad");
        for (int trial = 0; trial < 2000; trial++)
        {
            DateTime time = AnyTime(random, 1990, 2027);
            LocalSky sky = ErfaSky.Steady(time, AnyEarth(random)).SkyAt(random.Site(), time);
            Vector3d star = NearSun(random, sky, 0, random.OneOf(0.001, 0.3, 1, 180)).Vector;
            worst.Add((sky.ToIcrsVector(sky.ToLocalVector(star)) - star).Length);
        }

        worst.AssertBelow(1e-14);
    }

    /// <summary>The test reads and interpolates the file by itself, and includes the days of leap seconds.</summary>
    [Fact]
    public void ATableWithTheIersFileMatchesErfa()
    {
        Peers.NeedErfa();
        string path = TestFiles.Real("earth/finals2000A.all.gz");
        using InputFile input = InputFile.Open(path);
        static double Field(string line, Range at) => double.Parse(line[at], CultureInfo.InvariantCulture);
        Dictionary<double, (double Ut1, double X, double Y)> days = TextWindow.ReadLines(input)
            .Select(line => line.Text).Where(line => line[16] != ' ')
            .ToDictionary(
                line => Field(line, 7..15), line => (Field(line, 58..68), Field(line, 18..27), Field(line, 37..46)));
        var random = new Seeded(7);
        DateTime[] times =
        [
            .. Enumerable.Range(0, 5000).Select(_ => AnyTime(random, 1990, 2027)),
            new(2016, 12, 31, 12, 0, 0), new(2016, 12, 31, 23, 59, 59), new(2017, 1, 1), new(2015, 7, 1),
        ];
        Icrs[] stars = Array.ConvertAll(times, _ => AnyStar(random));
        StarMotion[] motions = Array.ConvertAll(times, _ => random.OneOf(default, FastStar(random, 2016)));
        var readings = new Readings { Site = Paranal, EarthOrientation = EarthOrientationFile.Read(path) };
        Corrections rows = new Corrector(readings).Correct(new Observations(times, stars) { Motions = motions });
        var worst = new Worst("mas");
        foreach (int row in Enumerable.Range(0, times.Length).Where(row => rows.Status[row] == RayStatus.Ok))
        {
            double day = UtcTime.ToMjd(times[row].Date), part = times[row].TimeOfDay.TotalDays;
            (var today, var next) = (days[day], days[day + 1]);
            double ut1 = double.Lerp(today.Ut1, next.Ut1 - Math.Round(next.Ut1 - today.Ut1), part);
            Horizontal theirs = ErfaSky.Direction(
                Paranal, times[row], stars[row], motions[row],
                (ut1, double.Lerp(today.X, next.X, part), double.Lerp(today.Y, next.Y, part)));
            var ours = new Horizontal(Degrees(rows["zenith_true_deg"][row]), Degrees(rows["azimuth_deg"][row]));
            worst.Add(ErfaSky.MasBetween(ours, theirs), times[row]);
        }

        worst.AssertBelow(1);
    }

    [Fact]
    public void RowsDependNeitherOnThreadsNorOnTheirNeighbours()
    {
        const int Count = 20_000;
        var random = new Seeded(8);

        // Most rows share a day, so that a row's vector holds one day or several as the table is cut.
        DateTime AnyHour() => new DateTime(2025, 3, 14).AddHours(random.Between(0, 24));
        DateTime[] times =
            [.. Enumerable.Range(0, Count).Select(row => row % 13 == 0 ? AnyTime(random, 1900, 2100) : AnyHour())];
        Icrs[] stars = Array.ConvertAll(times, _ => AnyStar(random));
        StarMotion[] motions = Array.ConvertAll(times, _ => FastStar(random, 2016));
        double[] Run(int threads, Range part) => new Corrector(new() { Site = Paranal }) { MaxThreads = threads }
            .Correct(new Observations(times[part], stars[part]) { Motions = motions[part] })["ra_apparent_deg"]
            .ToArray();
        double[] whole = Run(1, ..);
        Assert.Equal(whole, Run(4, ..));
        Assert.Equal(whole[1003..1444], Run(1, 1003..1444));
    }

    private static Worst Compare(int from, int to, Func<Seeded, LocalSky, (Icrs, StarMotion)> choose)
    {
        Peers.NeedErfa();
        var random = new Seeded(3);
        var worst = new Worst("mas");
        for (int trial = 0; trial < 3000; trial++)
        {
            (Site site, DateTime time, var earth) = (random.Site(), AnyTime(random, from, to), AnyEarth(random));

            // Until 1972 UTC stepped by fractions of a second, and ERFA stretches the days on which it did.
            time = time.Year is >= 1959 and < 1972 ? time.Date : time;
            LocalSky sky = ErfaSky.Steady(time, earth).SkyAt(site, time);
            (Icrs star, StarMotion motion) = choose(random, sky);
            Horizontal theirs = ErfaSky.Direction(site, time, star, motion, earth);
            worst.Add(ErfaSky.MasBetween(sky.ToHorizontal(sky.PlaceOf(star, motion)), theirs), time);
        }

        return worst;
    }

    private static DateTime AnyTime(Seeded random, int from, int to) =>
        new DateTime(from, 1, 1).AddSeconds(Math.Floor(random.Between(0, (to - from) * 365.24 * 86_400)));

    private static (double, double, double) AnyEarth(Seeded random) =>
        (random.Between(-0.9, 0.9), random.Between(-0.3, 0.35), random.Between(0, 0.6));

    private static Icrs AnyStar(Seeded random) =>
        new(Degrees(random.Between(0, 360)), Angle.FromRadians(Math.Asin(random.Between(-1, 1))));

    /// <summary>Up to the motion of Barnard's star, and the parallax of Proxima.</summary>
    private static StarMotion FastStar(Seeded random, double epoch) =>
        new(random.Between(-7500, 7500), random.Between(-7500, 7500), epoch)
        {
            ParallaxMas = random.Between(200, 770),
            RadialVelocityKmPerSecond = random.Between(-250, 250),
        };

    private static Icrs NearSun(Seeded random, LocalSky sky, double nearest, double farthest)
    {
        Vector3d sun = sky.ToIcrs(sky.Sun).Vector, aside = sun.Cross(AnyStar(random).Vector).Unit;
        (double sin, double cos) = Math.SinCos(double.DegreesToRadians(random.Between(nearest, farthest)));
        return Icrs.Of(cos * sun + sin * aside);
    }
}
