namespace Skybend;

/// <summary>
/// A telescope or antenna, placed along straight axes from the site. The ground falls away below the plane Up = 0.
/// </summary>
/// <param name="Name">For reports.</param>
/// <param name="East">Along the site's east.</param>
/// <param name="North">Along the site's north.</param>
/// <param name="Up">Along the site's zenith.</param>
public readonly record struct Station(string Name, Length East, Length North, Length Up)
{
    /// <summary>Toward north, east and the zenith, in metres.</summary>
    internal Vector3d Vector => new(North.Metres, East.Metres, Up.Metres);

    internal static Station At(string name, Vector3d local) =>
        new(name, Length.FromMetres(local.Y), Length.FromMetres(local.X), Length.FromMetres(local.Z));
}
