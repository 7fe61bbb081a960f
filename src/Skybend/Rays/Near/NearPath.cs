namespace Skybend;

/// <summary>
/// A ray from the observer up to a target, in radians and metres.
/// </summary>
/// <remarks>
/// At the target the ray's tangent has turned by the bending B from the apparent direction z₀, and by Snell's law it
/// passes the Earth's centre at r₀·sin z₀·n₀/n, where n is the index at the target. The observer lies at
/// r₀·sin(z₀ + B) from the centre, measured the same way. The difference is how far the tangent passes above the
/// observer, and the target is seen that much off the tangent's direction.
/// </remarks>
internal readonly struct NearPath
{
    /// <summary>n₀/n − 1.</summary>
    private readonly double _contrast;

    /// <summary>From the target to the observer: along the tangent, and across it.</summary>
    private readonly double _along, _across;

    /// <param name="apparentZenith">At the observer.</param>
    /// <param name="bending">The ray's turn between the observer and the target.</param>
    /// <param name="drop">The fall of ln n between them.</param>
    /// <param name="rise">The target's height above the observer.</param>
    /// <param name="radius">From the centre of curvature to the observer.</param>
    public NearPath(double apparentZenith, double bending, double drop, double rise, double radius)
    {
        (ApparentZenith, Bending, Rise) = (apparentZenith, bending, rise);

        // Each difference is written so that the radius of the Earth cancels on paper.
        _contrast = drop * (1 + drop / 2 * (1 + drop / 3 * (1 + drop / 4 * (1 + drop / 5))));
        (double sine, double cosine) = Math.SinCos(apparentZenith);
        _across = radius * (sine * (_contrast + Versine(bending)) - cosine * Math.Sin(bending));
        double clearance = rise + radius * (Versine(Math.PI / 2 - apparentZenith) - sine * _contrast);
        _along = Math.Sqrt(clearance * (2 * (radius + rise) - clearance)) - radius * Math.Cos(apparentZenith + bending);
    }

    public double ApparentZenith { get; }

    public double Bending { get; }

    public double Rise { get; }

    /// <summary>The direction of the straight line less the apparent one.</summary>
    public double Refraction => Bending - Math.Atan2(_across, _along);

    public double Range => double.Hypot(_along, _across);

    /// <summary>The optical path less the range.</summary>
    /// <param name="climb">The sum of <see cref="ExcessPaths.Climb"/> up to the target.</param>
    /// <param name="radius">From the centre of curvature to the observer.</param>
    /// <param name="refractivity">n − 1 at the observer; null if the target is above the air.</param>
    public double ExcessPath(double climb, double radius, double? refractivity)
    {
        // Relative to the air at the target, this is the excess path of a star.
        (double sine, double cosine) = Math.SinCos(ApparentZenith);
        double relative = radius * ExcessPaths.OverRadius<Scalar>(climb, _contrast, sine, cosine, Bending).Value;
        double atTarget = (refractivity - _contrast) / (1 + _contrast) ?? 0;
        return atTarget * _along + (1 + atTarget) * relative - _across * _across / (Range + _along);
    }

    /// <summary>1 − cos x.</summary>
    private static double Versine(double angle) => 2 * Math.Pow(Math.Sin(angle / 2), 2);
}
