namespace Skybend;

/// <summary>
/// Prepared tables for one atmosphere and wavelength toward any azimuth. The Earth's curvature is linear in sin² of the
/// azimuth and varies by under 0.7 %, so a parabola through three tables leaves less than 0.1 µas above 4° of elevation; lower rays
/// are traced.
/// </summary>
internal sealed class AzimuthTables(Atmosphere atmosphere, IndexLaw law)
{
    private static readonly double LastZenith = double.DegreesToRadians(86);

    private readonly Lazy<RefractionTable>[] _tables =
        [.. new[] { 0, Math.PI / 4, Math.PI / 2,
            double.NaN }.Select(azimuth => new Lazy<RefractionTable>(() => new RayTracer(atmosphere, law, azimuth).Prepare()))];

    /// <summary>Angles are in radians; the azimuth is NaN if unknown.</summary>
    public Bending Bend(double zenith, Given given, double azimuth)
    {
        if (double.IsNaN(azimuth))
        {
            return _tables[3].Value.Bend(zenith, given);
        }

        double x = -Math.Cos(2 * azimuth);
        double interpolated = zenith <= LastZenith ? At(0) * x * (x - 1) / 2 + At(1) * (1 - x * x) + At(2) * x * (x + 1) / 2 : double.NaN;
        return double.IsNaN(interpolated) ? new RayTracer(atmosphere, law, azimuth).Bend(zenith, given) : new(interpolated);

        double At(int table) => _tables[table].Value.Bend(zenith, given).Radians;
    }
}
