using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>The tangent plane about the guide star at one moment, without air and with it.</summary>
internal sealed class FieldView
{
    private readonly PhaseCentre _guide;
    private readonly HorizonSeries _bendingOverSine;

    /// <summary>The axes toward the east, the north and the guide's image.</summary>
    private readonly Rotation _true, _apparent;

    /// <param name="guide">The guide star's true direction.</param>
    /// <param name="guideBending">Its refraction in radians.</param>
    /// <param name="bendingOverSine">R/sin z of the targets' light, against cos z.</param>
    /// <param name="pole">The local direction of an equatorial mount's axis; null for a derotator.</param>
    public FieldView(PhaseCentre guide, double guideBending, HorizonSeries bendingOverSine, Vector3d? pole)
    {
        (_guide, _bendingOverSine) = (guide, bendingOverSine);
        Vector3d star = guide.Vector;
        double sine = double.Hypot(star.X, star.Y);
        Vector3d seen = Lifted(star, sine > 0 ? guideBending / sine : 0);

        // The axes go with the guide along its vertical, and so keep their angle to it.
        Vector3d Carried(Vector3d axis) => axis - axis.Dot(seen) / (1 + star.Dot(seen)) * (star + seen);
        (_true, _apparent) = (new(guide.East, guide.North, star), new(Carried(guide.East), Carried(guide.North), seen));
        if (pole is Vector3d axis)
        {
            // An equatorial mount keeps their angle to the pole instead.
            double turn = _true.Apply(axis).Longitude - _apparent.Apply(axis).Longitude;
            _apparent = _apparent.Then(Rotation.AboutZ(-turn));
        }
    }

    public Horizontal Guide => _guide.Direction;

    /// <summary>How far the air moves a target on the plane; NaN if the target is too low.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PlanePoint ShiftOf(PlanePoint place)
    {
        Vector3d star = _guide.Offset(place.East, place.North);
        return OnPlane(_apparent.Apply(Lifted(star, _bendingOverSine.At(star.Z)))) - OnPlane(_true.Apply(star));
    }

    private static PlanePoint OnPlane(Vector3d direction) => new(direction.X / direction.Z, direction.Y / direction.Z);

    /// <summary>
    /// A direction turned toward the zenith by R, which is given over sin z so that it holds there too.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector3d Lifted(Vector3d star, double bendingOverSine)
    {
        // R is below a degree, so these terms of cos R and sin R leave less than 0.01 µas.
        double square = bendingOverSine * bendingOverSine * (star.X * star.X + star.Y * star.Y);
        double upward = bendingOverSine * (1 - square / 6 * (1 - square / 20));
        return (1 - square / 2 * (1 - square / 12) - upward * star.Z) * star + new Vector3d(0, 0, upward);
    }
}
