namespace Skybend;

/// <summary>
/// What the air does to starlight at one height, fitted against the cosine of the true zenith distance.
/// </summary>
internal sealed class StationSky
{
    private readonly RayFan _fan;

    public StationSky(RayTracer tracer, double height)
    {
        _fan = new(tracer.Shells.From(height));
        BendingOverSine = new(cosine => Trace(cosine).Bending / Math.Sqrt(1 - cosine * cosine), 3e-14);
        Lift = new(ExactLift, 1e-10);
        PhaseExcess = new(cosine => Excess(cosine, null), 2e-12);
        GroupExcess = new(cosine => Excess(cosine, tracer.GroupProfile), 1e-11);
    }

    public Curve BendingOverSine { get; }

    /// <summary>
    /// How far above the station, in metres, the straight ray outside the air would pass: I/sin z − r.
    /// </summary>
    public Curve Lift { get; }

    /// <summary>The optical path less that in vacuum, in metres.</summary>
    public Curve PhaseExcess { get; }

    public Curve GroupExcess { get; }

    public RayStatus Status(double cosine) => _fan.FromTrue(Math.Acos(cosine)).Status;

    private (double Apparent, double Bending) Trace(double cosine)
    {
        double zenith = Math.Acos(cosine), bending = _fan.FromTrue(zenith).Radians;
        return (zenith - bending, bending);
    }

    private double ExactLift(double cosine)
    {
        double bending = Trace(cosine).Bending, n = _fan.Shells.Refractivity;
        // The shrink is 1 − sin(z − R)/sin z, written so that nothing cancels.
        double sine = Math.Sqrt(1 - cosine * cosine);
        double shrink = 2 * Math.Pow(Math.Sin(bending / 2), 2) + Math.Sin(bending) * cosine / sine;
        return _fan.Shells.Radius * (n - (1 + n) * shrink);
    }

    private double Excess(double cosine, RefractivityProfile? group)
    {
        (double apparent, double bending) = Trace(cosine);
        if (double.IsNaN(bending))
        {
            return double.NaN;
        }

        RefractivityProfile phase = _fan.Shells.Profile;
        double ofGroup = group is null ? 0 : _fan.Integrate(apparent, (_, h) => group.At(h) - phase.At(h));
        return _fan.ExcessPath(apparent, bending) + ofGroup;
    }

    /// <summary>
    /// A function that is fitted above the horizon when first used, and computed in full below. NaN where there is no
    /// ray.
    /// </summary>
    internal sealed class Curve(Func<double, double> exact, double tolerance)
    {
        private HorizonSeries? _series;

        public double At(double cosine)
        {
            double fitted = (_series ??= new(exact, 0, 1, tolerance)).At(cosine);
            return double.IsNaN(fitted) ? exact(cosine) : fitted;
        }
    }
}
