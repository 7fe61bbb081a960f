namespace Skybend;

/// <summary>
/// Every ray through one point of any spherical atmosphere, in radians and metres. A ray that starts downward is
/// symmetric about its tangent point, so it is twice the level ray from there, less its own mirror image from here.
/// </summary>
internal sealed class RayFan(Shells shells)
{
    private const double HalfPi = Math.PI / 2;

    /// <summary>
    /// A true zenith distance this far past the last ray still finds it, so that a round trip closes there.
    /// </summary>
    private const double Rounding = 1e-12;

    /// <summary>The search stays this far above the first ray that turns back, which has no bending.</summary>
    private const double DuctClearance = 1e-9;

    /// <summary>A search that ends farther than this from the true direction has found a jump, and no image.</summary>
    private const double MostMiss = 1e-8;

    /// <summary>
    /// Below the horizon the map may fold (a mirage), so it is searched in this many steps, from the top.
    /// </summary>
    private const int DipSteps = 16;

    public Shells Shells => Upward.Shells;

    public UpwardRays Upward { get; } = new(shells);

    /// <summary>The same rays, ended at a height.</summary>
    public RayFan Below(double height) => height < Shells.Top ? new(Shells with { Top = height }) : this;

    public Bending Bend(double zenith, Given given) =>
        given == Given.Apparent ? FromApparent(zenith) : FromTrue(zenith);

    public Bending FromApparent(double zenith)
    {
        (double sine, double cosine) = Math.SinCos(zenith);
        RayStatus status = Follow(cosine, out UpwardRays? tangent);
        if (status != RayStatus.Ok)
        {
            return Bending.None(status);
        }

        double upward = sine * Upward.BendingOverSine(Math.Abs(cosine));
        return new(tangent is null ? upward : 2 * tangent.BendingOverSine(0) - upward);
    }

    /// <summary>The highest image of a true direction.</summary>
    public Bending FromTrue(double trueZenith) => HighestImage(trueZenith, FromApparent);

    /// <summary>The same for any target that these rays reach, given its refraction in an apparent direction.</summary>
    public Bending HighestImage(double trueZenith, Func<double, Bending> fromApparent)
    {
        if (Ray.IsFarBelowHorizon(trueZenith, Shells.Height - Shells.Profile.Ground, Shells.Radius))
        {
            return Bending.None(RayStatus.HitsGround);
        }

        double upper = 0;
        Bending last = new(0);
        foreach (double lower in SearchSteps(trueZenith))
        {
            last = fromApparent(lower);
            double miss = lower + last.Radians - trueZenith;
            if (Math.Abs(miss) <= Rounding && lower >= HalfPi)
            {
                return new(trueZenith - lower);
            }

            if (miss >= 0)
            {
                double apparent = Roots.Find(z => z - trueZenith + fromApparent(z).Radians, upper, lower, 0);
                Bending found = fromApparent(apparent);
                if (Math.Abs(apparent + found.Radians - trueZenith) < MostMiss)
                {
                    // Where the bending changes faster than the direction, the difference is the sharper value.
                    return apparent < HalfPi - 0.1 ? found : new(trueZenith - apparent);
                }
            }

            upper = lower;
        }

        bool isDucted = Upward.DuctCosine is not null || last.Status == RayStatus.Ducted;
        return Bending.None(isDucted ? RayStatus.Ducted : RayStatus.HitsGround);
    }

    /// <summary>∫ f ds along a ray that exists, for a function of layer and height.</summary>
    public double Integrate(double apparentZenith, Func<int, double, double> f)
    {
        double cosine = Math.Cos(apparentZenith);
        Follow(cosine, out UpwardRays? tangent);
        double upward = Upward.Integrate(Math.Abs(cosine), f);
        return tangent is null ? upward : 2 * tangent.Integrate(0, f) - upward;
    }

    /// <summary>The optical path less that of a straight ray in vacuum from the same wavefront.</summary>
    public double ExcessPath(double apparentZenith, double bending)
    {
        (double sine, double cosine) = Math.SinCos(apparentZenith);
        double climb = Climb(apparentZenith);
        return Shells.Radius * ExcessPaths.OverRadius<Scalar>(climb, Shells.Refractivity, sine, cosine, bending).Value;
    }

    /// <summary>The sum of <see cref="ExcessPaths.Climb"/> along a ray that exists.</summary>
    public double Climb(double apparentZenith)
    {
        (double sine, double cosine) = Math.SinCos(apparentZenith);
        Follow(cosine, out UpwardRays? tangent);
        double upward = Upward.Climb(Math.Abs(cosine));
        return tangent is null ? upward : 2 * sine * tangent.Climb(0) - upward;
    }

    /// <summary>How far below the horizontal the lowest ray starts that just misses the ground.</summary>
    public double Dip()
    {
        double deepest = Shells.StepsDown().Select(Shells.SpreadAt).Append(0).Min();
        return Math.Asin(Math.Sqrt(0 - deepest)) * (1 - 1e-12);
    }

    /// <summary>Whether a ray gets out, and the level rays at its tangent point if it starts downward.</summary>
    private RayStatus Follow(double cosine, out UpwardRays? tangent)
    {
        tangent = null;
        if (cosine < 0)
        {
            double height = Shells.TangentHeight(cosine);
            if (double.IsNaN(height))
            {
                return RayStatus.HitsGround;
            }

            tangent = new(Shells.From(height));
        }

        bool isDucted = Math.Abs(cosine) <= Upward.DuctCosine || tangent?.DuctCosine is not null;
        return isDucted ? RayStatus.Ducted : RayStatus.Ok;
    }

    /// <summary>Apparent zenith distances, rising, between which to look for an image.</summary>
    private IEnumerable<double> SearchSteps(double trueZenith)
    {
        if (trueZenith == 0)
        {
            yield return 0;
        }

        if (Upward.SafeCosine > 0)
        {
            yield return Math.Acos(Math.Min(1, Upward.SafeCosine * (1 + Rounding)));
        }

        yield return Upward.DuctCosine is double duct ? Math.Acos(Math.Min(1, duct)) - DuctClearance : HalfPi;

        double dip = Dip();
        for (int step = 1; step <= DipSteps && dip > 0 && trueZenith < HalfPi + dip + Ray.MostBending; step++)
        {
            yield return HalfPi + dip * step / DipSteps;
        }
    }
}
