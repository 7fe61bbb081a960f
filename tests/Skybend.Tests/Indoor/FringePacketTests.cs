using Skybend.Formats;
using static Skybend.Tests.Make;

namespace Skybend.Tests;

public class FringePacketTests
{
    private static readonly Weather Tunnel = WeatherOf(289.15, 744, 10);

    [Theory]
    [InlineData(1.65, 100, 0)]
    [InlineData(2.2, -150, 0)]
    [InlineData(2.2, 50, 0.01)]
    [InlineData(3.6, 60, 0)]
    public void ThePacketSitsWhereTheGroupIndexPutsIt(double centre, double air, double glass)
    {
        var packet = new FringePacket(
            Passband.Ideal(Microns(centre), Microns(0.02)), [new(Metres(air), Tunnel)], Metres(glass));
        Wavelength effective = packet.EffectiveWavelength;
        double expected = air * AirModel.Auto.GroupRefractivity(effective, Tunnel)
            + glass * (FusedSilica.GroupIndex(effective) - 1);
        var worst = new Worst("nm");
        worst.Add(1e9 * (packet.Shift.Metres - expected));
        worst.AssertBelow(10);
        Assert.True(Math.Abs(packet.Shift.Metres - packet.PhaseDelay.Metres) > 1e-6);
    }

    [Fact]
    public void TheFringeIsThatOfEquation5()
    {
        var packet = new FringePacket(
            Passband.Ideal(Microns(2.2), Microns(0.4)), [new(Metres(150), Tunnel)],
            star: Star.BlackBody(Temperature.FromKelvin(4000)));
        double Intensity(double delay)
        {
            (double sum, double total) = (0, 0);
            for (double lambda = 2.00005; lambda < 2.4; lambda += 1e-4)
            {
                double photons = Math.Pow(lambda, -4) / (Math.Exp(14387.77 / (lambda * 4000)) - 1);
                double path = 150 * AirModel.Auto.Refractivity(Microns(lambda), Tunnel) - delay;
                sum += photons * (1 + Math.Cos(Math.Tau * 1e6 * path / lambda));
                total += photons;
            }

            return sum / total;
        }

        foreach (double delay in ((double[])[-9e-6, 0, 0.4e-6, 20e-6]).Select(offset => packet.Shift.Metres + offset))
        {
            Assert.Equal(Intensity(delay), 1 + packet.Coherence(Metres(delay)).Real, 1e-5);
        }

        Assert.InRange(packet.Contrast, 0.5, 0.99);
    }

    [Fact]
    public void SmallLossesOfContrastAreHalfTheVarianceOfThePhase()
    {
        Passband band = Passband.Standard("H");
        var packet = new FringePacket(band, [new(Metres(10), Tunnel)]);
        double variance = new DetectedLight(band, null, AirModel.Auto).Samples()
            .Sum(at => at.Weight * Math.Pow(packet.PhaseAt(Microns(1 / at.Wavenumber)).Radians, 2));
        Assert.Equal(variance / 2, 1 - packet.Contrast, 0.01 * variance);
    }

    [Fact]
    public void BalancedArmsLeaveThePacketAlone()
    {
        var packet = new FringePacket(Passband.Standard("K"), [new(Metres(80), Tunnel), new(Metres(-80), Tunnel)]);
        Assert.Equal(0, packet.Shift.Metres, 1e-12);
        Assert.Equal(1, packet.Contrast, 1e-12);
        Assert.Contains(
            "narrower band",
            Assert.Throws<SkybendException>(() => new FringePacket(Passband.Standard("K"), [], Metres(5))).Message);
    }

    [Theory]
    [InlineData("vlti_gravity_dualfield_betaPic_2018-09-22.fits", 14.28)]
    [InlineData("vlti_matisse_V892Tau_UT_2018-09-25.fits", 14.54)]
    public void TheDelayLinesOfARealFileMakeUpTheDelayOnTheSky(string name, double celsius)
    {
        List<string> notes = [];
        VltiTunnel tunnel = VltiTunnel.Read(InputFile.Open(TestFiles.Real("fits/" + name)), notes.Add);
        Assert.Contains("TUN2 reads 16.1", Assert.Single(notes));
        Assert.Equal(celsius, tunnel.Temperature!.Value.Celsius, 0.005);

        // U4 stands 113.2 m east and 64.3 m north of U1.
        double zenith = tunnel.Outside.ApparentZenith!.Value.Radians, azimuth = tunnel.Outside.Azimuth!.Value.Radians;
        double nearer = Math.Sin(zenith) * (113.227 * Math.Sin(azimuth) + 64.297 * Math.Cos(azimuth));
        Assert.Equal(nearer, tunnel.Arms[3].Path.Metres - tunnel.Arms[0].Path.Metres, 0.4);
    }
}
