namespace Skybend.Tests;

/// <summary>Air, stars and curves that the astrometry tests share.</summary>
internal static class Observing
{
    public static Site Paranal { get; } = Make.SiteAt(-24.627, 2635);

    public static Weather Night { get; } = Make.WeatherOf(285.15, 744, 15);

    public static Atmosphere Air { get; } = Atmosphere.TwoLayer(Paranal, Night);

    /// <summary>Hełminiak's eqs. 1 and 4.</summary>
    public static ChromaticOptions Paper { get; } = new() { Model = AirModel.Roe, Method = RefractionMethod.Roe };

    public static Star Body(double kelvin) => Star.BlackBody(Temperature.FromKelvin(kelvin));

    public static Passband Line(double micrometres) => Passband.Monochromatic(Make.Microns(micrometres));

    public static Angle Arcseconds(double value) => Angle.FromArcseconds(value);

    public static double Microarcseconds(this Angle angle) => 1e6 * angle.Arcseconds;

    /// <summary>A synthetic curve with soft edges and a ripple.</summary>
    public static Passband Rippled(double from, double to)
    {
        double[] grid = [.. Enumerable.Range(0, 301).Select(i => double.Lerp(from, to, i / 300.0))];
        return Passband.FromCurve(
            grid, [.. grid.Select((_, i) => Math.Sqrt(Math.Abs(double.SinPi(i / 300.0))) * (1 + 0.3 * Math.Sin(i)))]);
    }

    /// <summary>
    /// Eq. 5 by the midpoint rule, with a ray of its own every few steps and straight lines between them.
    /// </summary>
    public static Angle BruteForce(Atmosphere air, Passband band, Func<double, double> flux, double trueZenithDegrees)
    {
        const int Rays = 1500, StepsPerRay = 200;
        Angle zenith = Make.Degrees(trueZenithDegrees);
        double column = Extinction.Along(band, Math.Cos(zenith.Radians), air.Surface.Pressure).Scattering;
        double step = (band.To - band.From) / Rays, sum = 0, total = 0;
        for (int ray = 0; ray < Rays; ray++)
        {
            // Through the two Gauss points the line has no mean error.
            double first = band.From + (ray + 0.2113248654) * step, second = band.From + (ray + 0.7886751346) * step;
            (double atFirst, double atSecond) = (Refraction(first), Refraction(second));
            for (int i = 0; i < StepsPerRay; i++)
            {
                double micrometres = band.From + (ray + (i + 0.5) / StepsPerRay) * step;
                double transmission = Math.Exp(-column * Extinction.Rayleigh(1 / micrometres));
                double weight = band.At(micrometres) * flux(micrometres) * transmission
                    * (band.Response == DetectorResponse.Photons ? micrometres : 1);
                sum += weight * double.Lerp(atFirst, atSecond, (micrometres - first) / (second - first));
                total += weight;
            }
        }

        return Angle.FromRadians(sum / total);

        double Refraction(double micrometres) =>
            new RayTracer(air, Make.Microns(micrometres)).FromTrue(zenith).Refraction.Radians;
    }

    public static Func<double, double> Planck(double kelvin) =>
        micrometres => Math.Pow(micrometres, -5) / (Math.Exp(14387.76877 / (micrometres * kelvin)) - 1);
}
