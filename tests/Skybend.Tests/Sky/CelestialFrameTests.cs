namespace Skybend.Tests;

public class CelestialFrameTests
{
    private const double Mjd = 60_748.125;

    /// <summary>
    /// astropy's ICRS for 123.4°, −56.7°. Its FK4 follows the same papers, with FK5's 0.03″ from the ICRS.
    /// </summary>
    [Theory]
    [InlineData("FK4", 1950, 123.6862121, -56.8538577, 0.05)]
    [InlineData("FK4-NO-E", 1950, 123.6863730, -56.8538326, 0.05)]
    [InlineData("FK4", 1900, 123.9711913, -57.0088451, 0.05)]
    [InlineData("FK5", 2025.5, 123.2535715, -56.6220000, 0.05)]
    [InlineData("galactic", 2000, 13.1179573, 6.1708079, 0.05)]
    [InlineData("GAPPT", 2000, 123.2511307, -56.6205778, 0.01)]
    public void PositionsComeToAstropysIcrs(string system, double equinox, double ra, double dec, double arcseconds)
    {
        var frame = CelestialFrame.Of(CelestialFrame.KindNamed(system), equinox);
        Icrs ours = frame.ToIcrs(Make.Degrees(123.4), Make.Degrees(-56.7), Mjd);
        Assert.InRange(
            ours.Vector.AngleTo(new Icrs(Make.Degrees(ra), Make.Degrees(dec)).Vector) / SkyEpoch.Arcsecond,
            0,
            arcseconds);
    }

    [Fact]
    public void EveryFrameClosesItsRoundTrip()
    {
        var random = new Seeded(4);
        for (int trial = 0; trial < 300; trial++)
        {
            var frame = CelestialFrame.Of(random.OneOf(Enum.GetValues<FrameKind>()), random.Between(1850, 2100));
            var position = Vector3d.Toward(random.Between(0, Math.Tau), Math.Asin(random.Between(-1, 1)));
            Assert.InRange((frame.FromIcrs(frame.ToIcrs(position, Mjd), Mjd) - position).Length, 0, 1e-14);
        }
    }
}
