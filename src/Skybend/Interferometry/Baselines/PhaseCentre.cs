namespace Skybend;

/// <summary>
/// The true direction of a star from the site, with the east and north of the sky there, along which u, v and offsets
/// run.
/// </summary>
public sealed class PhaseCentre
{
    /// <summary>The star, east and north in the frame in which offsets are measured.</summary>
    private readonly Rotation _axes;
    private readonly LocalSky? _sky;

    /// <summary>A direction in the local sky. North is toward the pole of date.</summary>
    /// <exception cref="SkybendException">
    /// The zenith distance is not from 0° to 180°, or the azimuth not finite.
    /// </exception>
    public PhaseCentre(Horizontal trueDirection, Site site)
    {
        Ray.CheckZenith(trueDirection.Zenith);
        Require.Finite(trueDirection.Azimuth.Radians, "azimuth");
        Vector = trueDirection.Vector;

        // The local axes (north, east, zenith) are left-handed, which sets the order of each cross product.
        Vector3d across = Vector.Cross(Vector3d.Toward(0, site.Latitude.Radians));
        East = across.Length > 1e-12 ? across.Unit : new(0, 1, 0);
        North = East.Cross(Vector);
        _axes = new(Vector, East, North);
    }

    /// <summary>A catalogue position at a moment. North is the ICRS's, and offsets are ICRS offsets.</summary>
    /// <exception cref="SkybendException">A coordinate is not finite.</exception>
    public PhaseCentre(Icrs position, LocalSky sky)
    {
        Require.Finite(position.RightAscension.Radians + position.Declination.Radians, "the star's position");
        (_axes, _sky) = (position.TangentAxes, sky);
        Vector = sky.ToLocalVector(position.Vector);
        East = Vector.Cross(Offset(0, 1e-4) - Offset(0, -1e-4)).Unit;
        North = East.Cross(Vector);
    }

    /// <summary>A moving star at a moment.</summary>
    internal PhaseCentre(Icrs position, StarMotion motion, LocalSky sky)
        : this(sky.PlaceOf(position, motion), sky)
    {
    }

    /// <summary>The true zenith distance and the azimuth at the site.</summary>
    public Horizontal Direction => Horizontal.Of(Vector);

    internal Vector3d Vector { get; }

    internal Vector3d East { get; }

    internal Vector3d North { get; }

    /// <summary>The local direction of a star that lies so many radians east and north on the tangent plane.</summary>
    internal Vector3d Offset(double east, double north)
    {
        Vector3d star = _axes.Undo(new(1, east, north)).Unit;
        return _sky?.ToLocalVector(star) ?? star;
    }
}
