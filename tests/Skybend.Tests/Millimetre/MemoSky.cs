namespace Skybend.Tests;

/// <summary>The median atmosphere of Chajnantor, from table 1 of ALMA Memo 590.</summary>
internal static class MemoSky
{
    public static double[] Grid { get; } = [.. Enumerable.Range(1, 1000).Select(gigahertz => (double)gigahertz)];

    public static Wavelength Gigahertz(double value) => Wavelength.FromGigahertz(value);

    public static Atmosphere Air(
        double pwv = 1.22,
        double kelvin = 270,
        double pressure = 560,
        double lapse = 7.28,
        double scaleHeight = 1.16) =>
        Atmosphere.WithWaterColumn(
            Site.Named("chajnantor"),
            Make.WeatherOf(kelvin, pressure, 0),
            Length.FromMillimetres(pwv),
            Length.FromKilometres(scaleHeight),
            lapse);

    public static SkyChannel[] Channels(this SkySpectrum sky, double[] gigahertz)
    {
        var channels = new SkyChannel[gigahertz.Length];
        sky.At(gigahertz, channels);
        return channels;
    }

    /// <summary>The 60 layers on which the check values were computed.</summary>
    public static SkyColumn CheckLayers(LineCheck check)
    {
        const double K = 9.784 * 28.9644 / 8.314463;
        (double site, double ground, double lapse, double scale) =
            (check.Setting("h0"), check.Setting("T0"), check.Setting("lapse"), check.Setting("H"));
        double Edge(int j) => (60 - site) * (Math.Exp(4.5 * j / 60) - 1) / (Math.Exp(4.5) - 1);
        double[] edges = [.. Enumerable.Range(0, 61).Select(Edge)];
        SkyLayer[] layers =
        [
            .. edges.Zip(edges.Skip(1), (bottom, top) =>
            {
                double height = site + (bottom + top) / 2, kelvin = ground + lapse * (Math.Min(height, 11) - site);
                double aboveTropopause = Math.Exp(-K * Math.Max(height - 11, 0) / kelvin);
                double pressure = check.Setting("P0") * Math.Pow(kelvin / ground, -K / lapse) * aboveTropopause;
                double water = check.Setting("PWV") * (Math.Exp(-bottom / scale) - Math.Exp(-top / scale));
                var air = new AirParcel(kelvin, pressure, water / (top - bottom) * kelvin / 216.7);
                return new SkyLayer(
                    air, SkyLayering.OzoneFraction(height) * pressure, height - site, top - bottom, top - bottom);
            }),
        ];
        return new(layers, new(ground, check.Setting("P0"), 0), site);
    }
}
