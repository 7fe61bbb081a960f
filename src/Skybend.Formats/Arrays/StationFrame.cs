namespace Skybend.Formats;

/// <summary>One way to read the station coordinates of an OIFITS file, whose FRAME keyword is often untrue.</summary>
/// <param name="Name">For the user.</param>
/// <param name="ToLocal">To north, east and the zenith.</param>
internal sealed record StationFrame(string Name, Func<Vector3d, Vector3d> ToLocal)
{
    public static IEnumerable<StationFrame> Candidates(Site site)
    {
        Rotation geocentric = Geocentric.ToLocal(site);
        Rotation meridian = Geocentric.ToLocal(new(site.Latitude, default, site.Height));
        return
        [
            new("geocentric", geocentric.Apply),
            new("east, north, up", v => new(v.Y, v.X, v.Z)),
            new("west, south, up", v => new(-v.Y, -v.X, v.Z)),
            new("north, east, up", v => v),
            new("equatorial, from the local meridian", meridian.Apply),
        ];
    }
}
