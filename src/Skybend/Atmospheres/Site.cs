namespace Skybend;

/// <summary>A place on the Earth.</summary>
public sealed record Site
{
    internal const double MinHeight = -500;
    internal const double MaxHeight = 50_000;

    /// <summary>
    /// A site at a geodetic latitude, an east-positive longitude and a height above sea level (−500 m to 50 km).
    /// </summary>
    /// <exception cref="SkybendException">A coordinate is out of range.</exception>
    public Site(Angle latitude, Angle longitude, Length height)
    {
        Require.Within(latitude.Degrees, -90, 90, "latitude", "deg");
        Require.Within(longitude.Degrees, -360, 360, "longitude", "deg");
        Require.Within(height.Metres, MinHeight, MaxHeight, "height", "m");
        (Latitude, Longitude, Height) = (latitude, longitude, height);
    }

    /// <summary>The main name of each observatory that <see cref="Named"/> knows.</summary>
    public static IReadOnlyList<string> Names => [.. Observatory.All.Select(observatory => observatory.Name)];

    /// <summary>Geodetic latitude, positive to the north.</summary>
    public Angle Latitude { get; }

    /// <summary>Longitude, positive to the east.</summary>
    public Angle Longitude { get; }

    /// <summary>Height above sea level.</summary>
    public Length Height { get; }

    /// <summary>An observatory by name, such as "paranal". Letter case, spaces and hyphens do not matter.</summary>
    /// <exception cref="SkybendException">The name is unknown.</exception>
    public static Site Named(string name) => Find(name) ?? throw new SkybendException(
        Spelling.Nearest(name, Names) is string meant
            ? $"'{name}' is not a known site; did you mean {meant}? If not, give its coordinates"
            : $"'{name}' is not a known site; give its coordinates, or one of {string.Join(", ", Names)}");

    internal static Site? Find(string name) => Observatory.Named(name)?.Site;

    /// <summary>The distance over the ground to a place, on a sphere.</summary>
    internal double MetresTo(Angle latitude, Angle longitude)
    {
        double north = Math.Sin((latitude.Radians - Latitude.Radians) / 2);
        double east = Math.Sin((longitude.Radians - Longitude.Radians) / 2);
        double haversine = north * north + Math.Cos(latitude.Radians) * Math.Cos(Latitude.Radians) * east * east;
        return 2 * Earth.EquatorialRadius * Math.Asin(Math.Sqrt(Math.Min(haversine, 1)));
    }
}
