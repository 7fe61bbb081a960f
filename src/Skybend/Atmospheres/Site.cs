namespace Skybend;

/// <summary>A place on the Earth.</summary>
public sealed record Site
{
    internal const double MinHeight = -500;
    internal const double MaxHeight = 50_000;

    /// <summary>Geodetic positions, good to about 10″ for a single telescope of a large observatory.</summary>
    private static readonly (string Names, double Latitude, double Longitude, double Height)[] Observatories =
    [
        ("paranal vlt vlti", -24.6272, -70.4048, 2635),
        ("armazones elt", -24.5893, -70.1916, 3046),
        ("chajnantor alma", -23.0290, -67.7550, 5000),
        ("lasilla", -29.2567, -70.7300, 2400),
        ("lascampanas lco magellan", -29.0146, -70.6926, 2380),
        ("tololo ctio cerrotololo", -30.1697, -70.8065, 2207),
        ("pachon cerropachon geminisouth", -30.2407, -70.7367, 2722),
        ("rubin lsst", -30.2446, -70.7494, 2663),
        ("maunakea", 19.8250, -155.4717, 4200),
        ("keck", 19.8263, -155.4747, 4145),
        ("subaru", 19.8255, -155.4760, 4139),
        ("gemininorth", 19.8238, -155.4690, 4213),
        ("cfht", 19.8253, -155.4689, 4204),
        ("haleakala", 20.7083, -156.2571, 3052),
        ("palomar", 33.3563, -116.8650, 1712),
        ("chara mountwilson", 34.2244, -118.0570, 1731),
        ("lick", 37.3414, -121.6429, 1283),
        ("kittpeak kpno", 31.9583, -111.5967, 2096),
        ("mountgraham lbt", 32.7013, -109.8891, 3221),
        ("apachepoint apo sdss", 32.7803, -105.8203, 2788),
        ("mcdonald", 30.6717, -104.0217, 2075),
        ("vla", 34.0787, -107.6183, 2124),
        ("greenbank gbt", 38.4331, -79.8398, 807),
        ("lapalma orm", 28.7606, -17.8816, 2326),
        ("teide", 28.3009, -16.5097, 2390),
        ("calaralto", 37.2236, -2.5461, 2168),
        ("noema bure", 44.6339, 5.9079, 2552),
        ("sutherland saao salt", -32.3794, 20.8107, 1798),
        ("sidingspring aat", -31.2733, 149.0617, 1165),
        ("southpole", -89.9911, -44.65, 2835),
    ];

    /// <summary>A site at a geodetic latitude, an east-positive longitude and a height above sea level (−500 m to 50 km).</summary>
    /// <exception cref="SkybendException">A coordinate is out of range.</exception>
    public Site(Angle latitude, Angle longitude, Length height)
    {
        Require.Within(latitude.Degrees, -90, 90, "latitude", "deg");
        Require.Within(longitude.Degrees, -360, 360, "longitude", "deg");
        Require.Within(height.Metres, MinHeight, MaxHeight, "height", "m");
        (Latitude, Longitude, Height) = (latitude, longitude, height);
    }

    /// <summary>The main name of each observatory that <see cref="Named"/> knows.</summary>
    public static IReadOnlyList<string> Names => Array.ConvertAll(Observatories, site => site.Names.Split(' ')[0]);

    /// <summary>Geodetic latitude, positive to the north.</summary>
    public Angle Latitude { get; }

    /// <summary>Longitude, positive to the east.</summary>
    public Angle Longitude { get; }

    /// <summary>Height above sea level.</summary>
    public Length Height { get; }

    /// <summary>An observatory by name, such as "paranal". Letter case, spaces and hyphens do not matter.</summary>
    /// <exception cref="SkybendException">The name is unknown.</exception>
    public static Site Named(string name) => Find(name)
        ?? throw new SkybendException($"'{name}' is not a known site; give its coordinates, or one of {string.Join(", ", Names)}");

    internal static Site? Find(string name)
    {
        string key = string.Concat(name.Where(char.IsLetterOrDigit));
        foreach ((string names, double latitude, double longitude, double height) in Observatories)
        {
            if (names.Split(' ').Contains(key, StringComparer.OrdinalIgnoreCase))
            {
                return new(Angle.FromDegrees(latitude), Angle.FromDegrees(longitude), Length.FromMetres(height));
            }
        }

        return null;
    }
}
