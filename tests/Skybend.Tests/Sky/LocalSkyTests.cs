using static Skybend.Tests.Make;

namespace Skybend.Tests;

public class LocalSkyTests
{
    [Fact]
    public void MatchesErfa()
    {
        Peers.NeedErfa();
        var random = new Seeded(2);
        Worst position = new("″"), parallactic = new("°");
        for (int trial = 0; trial < 500; trial++)
        {
            (Site site, double mjd, double dut1) =
                (random.Site(), random.Between(41_400, 80_000), random.Between(-0.9, 0.9));
            var star = new Icrs(Degrees(random.Between(0, 360)), Angle.FromRadians(Math.Asin(random.Between(-1, 1))));
            var sky = new LocalSky(site, new DateTime(1858, 11, 17).AddDays(mjd), dut1);
            Horizontal ours = sky.ToHorizontal(star);
            _ = Peers.eraAtco13(
                star.RightAscension.Radians, star.Declination.Radians, 0, 0, 0, 0, 2_400_000.5, mjd, dut1,
                site.Longitude.Radians, site.Latitude.Radians, site.Height.Metres, 0, 0, 0, 0, 0, 1,
                out double azimuth, out double zenith, out double hourAngle, out double declination, out _, out _);

            // On the day of a leap second ERFA's fraction of a day means another time.
            if (new DateTime(1858, 11, 18).AddDays(mjd) is not { Day: 1, Month: 1 or 7 })
            {
                var theirs = new Horizontal(Angle.FromRadians(zenith), Angle.FromRadians(azimuth));
                position.Add(Angle.FromRadians((ours.Vector - theirs.Vector).Length).Arcseconds, mjd);
                double difference = ours.ParallacticAngle(site).Radians - Peers.eraHd2pa(
                    hourAngle, declination, site.Latitude.Radians);
                parallactic.Add(double.RadiansToDegrees(Math.IEEERemainder(difference, Math.Tau)));
            }
        }

        position.AssertBelow(0.001);
        parallactic.AssertBelow(0.01);
    }

    [Fact]
    public void EveryConversionHasItsInverse()
    {
        var random = new Seeded(4);
        for (int trial = 0; trial < 200; trial++)
        {
            Site site = random.Site();
            var sky = new LocalSky(site, new DateTime(2000, 1, 1).AddDays(random.Between(-3e4, 3e4)));
            var direction = new Horizontal(Degrees(random.Between(0, 180)), Degrees(random.Between(0, 360)));
            (Angle hourAngle, Angle declination) = direction.ToEquatorial(site);
            Assert.InRange((sky.ToHorizontal(sky.ToIcrs(direction)).Vector - direction.Vector).Length, 0, 1e-14);
            Assert.InRange(
                (Horizontal.FromEquatorial(hourAngle, declination, site).Vector - direction.Vector).Length, 0, 1e-14);
        }
    }

    [Fact]
    public void RefractionMovesAStarAlongTheIcrsParallacticAngle()
    {
        var sky = new LocalSky(Site.Named("paranal"), new DateTime(2018, 9, 22, 7, 37, 40));
        var star = new Icrs(Degrees(86.8212), Degrees(-51.0665));
        Horizontal direction = sky.ToHorizontal(star);
        Icrs lifted = sky.ToIcrs(direction with { Zenith = direction.Zenith - Angle.FromArcseconds(1) });
        double east = (lifted.RightAscension - star.RightAscension).Radians * Math.Cos(star.Declination.Radians);
        Assert.Equal(double.RadiansToDegrees(Math.Atan2(east, (lifted.Declination - star.Declination).Radians)),
            sky.ParallacticAngle(star).Degrees, 0.02);
    }

    [Fact]
    public void TheSunStandsOverTheTropicAtTheSolstice() =>
        Assert.Equal(0, new LocalSky(SiteAt(23.44, 0), new DateTime(2024, 6, 21, 12, 1, 55)).Sun.Zenith.Degrees, 0.05);
}
