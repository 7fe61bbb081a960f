namespace Skybend;

/// <summary>Earth-fixed Cartesian coordinates in metres, on WGS84.</summary>
internal static class Geocentric
{
    /// <summary>Whether a position lies within 50 km of the Earth's surface.</summary>
    public static bool IsOnEarth(Vector3d position) => position.Length is > 6.30e6 and < 6.43e6;

    /// <summary>
    /// The site at a position, with its height above the ellipsoid; null if that is no place for one.
    /// </summary>
    public static Site? SiteAt(Vector3d position)
    {
        // Each pass gains two digits.
        double across = double.Hypot(position.X, position.Y), latitude = position.Latitude;
        for (int pass = 0; pass < 8; pass++)
        {
            double belowCentre = Earth.EccentricitySquared * Earth.PrimeVerticalRadius(latitude) * Math.Sin(latitude);
            latitude = Math.Atan2(position.Z + belowCentre, across);
        }

        double surface = Earth.EquatorialRadius * Earth.EquatorialRadius / Earth.PrimeVerticalRadius(latitude);
        double height = across * Math.Cos(latitude) + position.Z * Math.Sin(latitude) - surface;
        double longitude = Math.Atan2(position.Y, position.X);
        return height is >= Site.MinHeight and <= Site.MaxHeight
            ? new(Angle.FromRadians(latitude), Angle.FromRadians(longitude), Length.FromMetres(height))
            : null;
    }

    /// <summary>From Earth-fixed axes to north, east and the zenith at a site.</summary>
    public static Rotation ToLocal(Site site)
    {
        Vector3d up = Vector3d.Toward(site.Longitude.Radians, site.Latitude.Radians),
        east = Vector3d.Toward(site.Longitude.Radians + Math.PI / 2, 0);
        return new(up.Cross(east), east, up);
    }
}
