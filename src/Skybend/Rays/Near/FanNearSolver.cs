namespace Skybend;

/// <summary>
/// Follows any ray to a near target, through a <see cref="RayFan"/> that ends at the target's height.
/// </summary>
internal sealed class FanNearSolver(RayFan whole, double siteHeight) : NearSolver
{
    private RayFan? _fan;

    protected override double Radius => whole.Shells.Radius;

    protected override double SiteHeight => siteHeight;

    /// <summary>The rays through the air below a height.</summary>
    public RayFan FanTo(double rise) => _fan = _fan?.Shells.Top == rise ? _fan : whole.Below(rise);

    /// <summary>The optical path of the phase less the range.</summary>
    public double ExcessPath(in NearPath path) => path.ExcessPath(
        FanTo(path.Rise).Climb(path.ApparentZenith), Radius,
        path.Rise < whole.Shells.Top ? whole.Shells.Refractivity : null);

    protected override NearPath? PathTo(double rise, double apparentZenith)
    {
        RayFan fan = FanTo(rise);
        Bending bending = fan.FromApparent(apparentZenith);

        // Rays that exist and yet do not settle on the target are those of a duct.
        Status = bending.Exists ? RayStatus.Ducted : bending.Status;
        return bending.Exists
            ? new(apparentZenith, bending.Radians, Spans.Sum(fan.Upward.Drops), rise, Radius)
            : null;
    }

    protected override double ApparentOf(double trueZenith, double rise)
    {
        Bending image = FanTo(rise).HighestImage(
            trueZenith, zenith => PathTo(rise, zenith) is NearPath path ? new(path.Refraction) : Bending.None(Status));
        Status = image.Status;
        return trueZenith - image.Radians;
    }
}
