using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Skybend;

/// <summary>
/// The integrals along rays that start level or upward from one point. A ray is named by the cosine of its zenith
/// distance.
/// </summary>
internal sealed class UpwardRays
{
    /// <summary>
    /// The shared nodes serve a ray while Q + cos²z keeps this share of the value that it would have in vacuum.
    /// </summary>
    private const double SafeShare = 0.25;

    private readonly List<RayNode> _nodes;
    private readonly double[] _drops;
    private readonly double[] _spreads;

    public UpwardRays(Shells shells)
    {
        Shells = shells;
        _nodes = RayNodes.ForAllRays(shells);
        _drops = new double[Lanes.Padded(_nodes.Count)];
        _spreads = new double[_drops.Length];
        _spreads.AsSpan().Fill(1);
        double safe = 0;
        for (int i = 0; i < _nodes.Count; i++)
        {
            (_drops[i], _spreads[i]) = (_nodes[i].Drop, _nodes[i].Spread);
            double vacuum = 2 * (_nodes[i].Height - shells.Height) / shells.Radius;
            safe = Math.Max(safe, (SafeShare * vacuum - _spreads[i]) / (1 - SafeShare));
        }

        DuctCosine = safe > 0 ? FindDuct() : null;
        SafeCosine = Math.Max(Math.Sqrt(safe), 1.1 * DuctCosine ?? 0);
    }

    public Shells Shells { get; }

    public ReadOnlySpan<double> Drops => _drops;

    public ReadOnlySpan<double> Spreads => _spreads;

    /// <summary>Rays with a smaller cosine need nodes of their own.</summary>
    public double SafeCosine { get; }

    /// <summary>Rays with this cosine or less turn back; null if none does.</summary>
    public double? DuctCosine { get; }

    /// <summary>The bending over sin z (Mathar 2004, eq. 8), for a ray that is not ducted.</summary>
    public double BendingOverSine(double cosine)
    {
        if (cosine < SafeCosine)
        {
            return RayNodes.ForRay(Shells, cosine).Sum(node => node.Drop / Math.Sqrt(node.Spread + cosine * cosine));
        }

        var work = new BendingSum(_drops, _spreads, cosine * cosine);
        Lanes.Run(ref work, Lanes.Widest);
        return work.Total;
    }

    /// <summary>The nodes on which to integrate along one ray.</summary>
    public ReadOnlySpan<RayNode> NodesFor(double cosine) =>
        CollectionsMarshal.AsSpan(cosine < SafeCosine ? RayNodes.ForRay(Shells, cosine) : _nodes);

    /// <summary>∫ f ds along a ray, for a function of layer and height.</summary>
    public double Integrate(double cosine, Func<int, double, double> f)
    {
        double sum = 0;
        foreach (RayNode node in NodesFor(cosine))
        {
            double obliquity = ExcessPaths.Obliquity<Scalar>(node.Spread, cosine).Value;
            sum += f(node.Layer, node.Height) * node.Thickness * obliquity;
        }

        return sum;
    }

    /// <summary>The sum of <see cref="ExcessPaths.Climb"/>.</summary>
    public double Climb(double cosine)
    {
        double sum = 0;
        foreach (RayNode node in NodesFor(cosine))
        {
            sum += ExcessPaths.Climb<Scalar>(node.Drop, node.Spread, cosine).Value;
        }

        return sum;
    }

    private double? FindDuct()
    {
        // The least Q lies on a layer's edge, or else between the neighbours of the lowest node.
        int lowest = Array.IndexOf(_spreads, _spreads.Min());
        double from = lowest == 0 ? Shells.Height : _nodes[lowest - 1].Height;
        double to = lowest + 1 < _nodes.Count ? _nodes[lowest + 1].Height : Shells.Top;
        double least = Shells.Profile.Boundaries
            .Where(height => height > Shells.Height && height < Shells.Top)
            .Select(Shells.SpreadAt)
            .Append(_spreads[lowest])
            .Append(to - from > 1e-3 ? Shells.SpreadAt(Roots.Minimum(Shells.SpreadAt, from, to, 1e-6)) : 1)
            .Min();
        return least <= 0 ? Math.Sqrt(-least) : null;
    }

    private struct BendingSum(double[] drops, double[] spreads, double cosineSquared) : ILaneWork
    {
        public double Total { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            T sum = 0.0;
            for (int i = 0; i < drops.Length; i += T.Count)
            {
                sum = T.MulAdd(T.Load(drops, i), T.ReciprocalSqrt(T.Load(spreads, i) + cosineSquared), sum);
            }

            Total = T.Sum(sum);
        }
    }
}
