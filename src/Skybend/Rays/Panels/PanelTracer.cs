namespace Skybend;

/// <summary>
/// Traces one ray at a time through any air, with its nodes in the lanes of a vector and without allocating. It gives
/// null for a ray that needs <see cref="RayFan"/>: one near a duct or in a mirage, or within 10″ of the horizontal.
/// Angles are in radians. One thread may use it.
/// </summary>
internal sealed class PanelTracer(AirSampler air, Preset preset)
{
    private const double HalfPi = Math.PI / 2;

    /// <summary>A ray nearer to the horizontal would need panels under a millimetre thick.</summary>
    private const double LeastCosine = 5e-5;

    /// <summary>The cosine of 90°, as a double gives it, is below this.</summary>
    private const double LevelCosine = 1e-15;

    /// <summary>Of real air, for a first estimate of the bending.</summary>
    private const double UsualMeanSpread = 2e-3;

    /// <summary>
    /// The secant through two downward rays errs by about the product of their misses, which must be below this.
    /// </summary>
    private const double Tolerance = 1e-13;

    /// <summary>
    /// Nodes also serve a ray whose cosine is this many times smaller than the one they were laid for.
    /// </summary>
    private const double Slack = 1.05;

    private const int MostPasses = 12;

    private readonly PanelNodes _upward = new(air);
    private readonly PanelNodes _level = new(air);
    private double _radius;

    /// <summary>
    /// The apparent zenith distance of the downward ray whose tangent point <see cref="_level"/> is laid from.
    /// </summary>
    private double _downwardZenith;

    /// <summary>What <see cref="_upward"/> has been laid for; null if the air or the light has changed since.</summary>
    private (double Cosine, Reach Reach)? _laid;

    /// <summary>From the centre of curvature to the observer.</summary>
    public double Radius => _radius;

    /// <summary>The nodes of the ray toward the zenith.</summary>
    public PanelNodes Vertical => Upward(1, BendingReach);

    private double BendingTop =>
        preset == Preset.Slalib ? Math.Min(air.Top, PresetConstants.SlalibTop - air.SiteHeight) : air.Top;

    private Reach BendingReach => new(BendingTop, WithGroup: false);

    /// <summary>Starts afresh on whatever the sampler now holds, over a sea level of this radius.</summary>
    public void Start(double earthRadius) => (_radius, _laid) = (earthRadius + air.SiteHeight, null);

    /// <summary>Keeps the nodes, now that the sampler holds light with a multiple of the refractivity it had.</summary>
    public void Scale(double factor)
    {
        if (_laid is { Reach.WithGroup: false })
        {
            _upward.Scale(factor);
        }
        else
        {
            _laid = null;
        }
    }

    public Bending? Bend(double zenith, Given given) =>
        given == Given.Apparent ? FromApparent(zenith) : FromTrue(zenith);

    /// <summary>
    /// The nodes of a rising ray up to a height, for its bending or a delay; null if they do not serve.
    /// </summary>
    public PanelNodes? NodesFor(double cosine, double height, DelayKind? delay)
    {
        var reach = new Reach(Math.Min(height, delay is null ? BendingTop : air.Top), delay == DelayKind.Group);
        return cosine >= LeastCosine && Serves(cosine, reach) ? _upward : null;
    }

    /// <summary>
    /// The delay in metres. The apparent direction may be slightly off: see <see cref="ExcessPaths"/>.
    /// </summary>
    public double? Delay(double apparentZenith, double trueZenith, DelayKind kind)
    {
        var reach = new Reach(air.Top, kind == DelayKind.Group);
        (double sine, double cosine) = Math.SinCos(apparentZenith);
        bool isDownward = cosine < -LevelCosine;
        bool isServed = isDownward
            ? Downward(apparentZenith, Given.Apparent, reach) is { Exists: true }
            : Serves(cosine, reach);
        if (!isServed)
        {
            return null;
        }

        if (isDownward)
        {
            apparentZenith = _downwardZenith;
            (sine, cosine) = Math.SinCos(apparentZenith);
        }

        (double climb, double group) = PanelSums.Path(_upward, Math.Abs(cosine), kind, air.Width);
        if (isDownward)
        {
            (double levelClimb, double levelGroup) = PanelSums.Path(_level, 0, kind, air.Width);

            // A climb is counted from the cosine at the observer, which has the other sign for the mirror image.
            climb += 2 * (sine * levelClimb - cosine * Math.Log(1 + _upward.Refractivities[0]));
            group += 2 * levelGroup;
        }

        Scalar excess = ExcessPaths.OverRadius<Scalar>(
            climb, _upward.Refractivities[0], sine, cosine, trueZenith - apparentZenith);
        return (_radius * excess.Value + group) * air.ColumnScale(kind);
    }

    private Bending? FromApparent(double zenith)
    {
        (double sine, double cosine) = Math.SinCos(zenith);
        if (cosine < -LevelCosine)
        {
            return Downward(zenith, Given.Apparent, BendingReach);
        }

        return Serves(cosine, BendingReach)
            ? new(PanelSums.Bending(_upward, cosine, air.Width).Bending(sine).Value)
            : null;
    }

    private Bending? FromTrue(double trueZenith)
    {
        // Air lifts a star, so nodes for its true direction serve its apparent one.
        const double LastZenith = HalfPi - LeastCosine;
        PanelNodes nodes = Upward(Math.Max(LeastCosine, Math.Cos(trueZenith)), BendingReach);
        double bending = BendingSums<Scalar>.Estimate(trueZenith, nodes.Refractivities[0], UsualMeanSpread).Value;
        for (int pass = 0; pass < MostPasses; pass++)
        {
            bool isAtHorizon = trueZenith - bending >= LastZenith;
            bending = isAtHorizon ? trueZenith - LastZenith : bending;
            (double sine, double cosine) = Math.SinCos(trueZenith - bending);
            if (!(cosine >= nodes.SafeCosine))
            {
                return null;
            }

            BendingSums<Scalar> sums = PanelSums.Bending(nodes, cosine, air.Width);
            if (isAtHorizon && sums.Bending(sine).Value < bending)
            {
                return Downward(trueZenith, Given.True, BendingReach);
            }

            bending = sums.Improve(sine, cosine, bending, out Scalar hasConverged).Value;
            if (hasConverged.Value == 1)
            {
                return new(bending);
            }
        }

        return null;
    }

    /// <summary>
    /// A ray that starts downward, which is twice the arc from its tangent point up to the observer's height, and then
    /// its own mirror image. Its direction is nearly linear in the root of that point's depth, so secants find it. It
    /// leaves both sets of nodes laid.
    /// </summary>
    private Bending? Downward(double zenith, Given given, Reach reach)
    {
        if (!Serves(LeastCosine, reach))
        {
            return null;
        }

        double atHorizon = given == Given.True ? PanelSums.Bending(_upward, LeastCosine, air.Width).First.Value : 0;
        double root = 0, miss = HalfPi + atHorizon - zenith, lastBending = double.NaN;

        // The true direction of the horizon is known only to that of the last ray above it.
        if (miss > -3 * LeastCosine || (air.Ground < 0 && !air.IsSmoothBelow))
        {
            return null;
        }

        double deepest = Math.Sqrt(-air.Ground), next = deepest;
        for (int pass = 0; pass < MostPasses && next > 0 && next <= deepest; pass++)
        {
            if (RayFromTangent(-next * next, reach) is not (double apparent, double bending))
            {
                return null;
            }

            double nextMiss = (given == Given.True ? apparent + bending : apparent) - zenith;
            double onward = nextMiss / (miss - nextMiss);

            // The bending is taken along the secant and the phase path is stationary, but a group's needs the very ray.
            if (pass > 0 && Math.Abs(reach.WithGroup ? nextMiss : miss * nextMiss) < Tolerance)
            {
                _downwardZenith = apparent;
                return new(bending + onward * (bending - lastBending));
            }

            if (pass == 0 && nextMiss < 0)
            {
                return Bending.None(RayStatus.HitsGround);
            }

            double step = onward * (next - root);
            (root, miss, lastBending) = (next, nextMiss, bending);
            next += step;
        }

        return deepest == 0 ? Bending.None(RayStatus.HitsGround) : null;
    }

    /// <summary>The ray that runs level at a height below the observer.</summary>
    private (double ApparentZenith, double Bending)? RayFromTangent(double height, Reach reach)
    {
        _level.Lay(height, top: 0, _radius + height, leastCosine: 0, reach.WithGroup);
        (double there, double here) = (_level.Refractivities[0], _upward.Refractivities[0]);
        double cosine = Math.Sqrt(-Shells.Spread<Scalar>(height / _radius, there, there - here, 1 / (1 + here)).Value);
        if (_level.SafeCosine > 0 || !(cosine >= LeastCosine))
        {
            return null;
        }

        double mirror = PanelSums.Bending(_upward, cosine, air.Width).Bending(Math.Sqrt(1 - cosine * cosine)).Value;
        return (HalfPi + Math.Asin(cosine), 2 * PanelSums.Bending(_level, 0, air.Width).First.Value + mirror);
    }

    /// <summary>Lays the nodes for a ray that is level or rises, and says whether they serve it.</summary>
    private bool Serves(double cosine, Reach reach) => cosine < LevelCosine
        ? Upward(0, reach).SafeCosine == 0
        : cosine >= LeastCosine && cosine >= Upward(cosine, reach).SafeCosine;

    private PanelNodes Upward(double cosine, Reach reach)
    {
        bool isLaid = _laid is var (laidCosine, laidReach) && laidReach == reach
            && (laidCosine == cosine || (laidCosine > 0 && laidCosine < Slack * cosine));
        if (!isLaid)
        {
            _upward.Lay(0, reach.Top, _radius, cosine, reach.WithGroup);
            _laid = (cosine, reach);
        }

        return _upward;
    }

    /// <summary>
    /// How high the nodes go, and whether they hold the group index. A preset ends the bending, not the delay.
    /// </summary>
    private readonly record struct Reach(double Top, bool WithGroup);
}
