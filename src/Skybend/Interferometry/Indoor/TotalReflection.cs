namespace Skybend;

/// <summary>One total internal reflection at the face of a glass (PRIMA report, section 4.2).</summary>
/// <param name="Index">Of the glass, relative to what lies outside.</param>
internal readonly record struct TotalReflection(double Index)
{
    /// <summary>The least angle of incidence at which no light leaves.</summary>
    public Angle CriticalAngle => Angle.FromRadians(Math.Asin(1 / Index));

    /// <summary>
    /// The phase shifts of the field across and in the plane of incidence (eqs. 28 and 29), for an incidence from the
    /// critical angle to 90°. Both fall from 0 to −180° over that range.
    /// </summary>
    public (Angle S, Angle P) Phases(Angle incidence)
    {
        // sin²θ − 1/n² as a product, which is exactly zero at the critical angle; and cos θ, exactly zero at 90°.
        (double angle, double critical) = (incidence.Radians, CriticalAngle.Radians);
        double decay = Math.Sqrt(Math.Max(0, Math.Sin(angle - critical) * Math.Sin(angle + critical)));
        double cos = Math.Sin(Math.PI / 2 - angle);
        Angle Shift(double factor) => Angle.FromRadians(-2 * Math.Atan2(factor * decay, cos));
        return (Shift(1), Shift(Index * Index));
    }

    /// <summary>Angles from the critical one to 90°, closest together where the phases change fastest.</summary>
    public IEnumerable<Angle> Incidences(int steps)
    {
        double critical = CriticalAngle.Radians;
        return Enumerable.Range(0, steps + 1)
            .Select(step => Angle.FromRadians(double.Lerp(critical, Math.PI / 2, Math.Pow((double)step / steps, 2))));
    }
}
