using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>Integrals along one ray over <see cref="PanelNodes"/>, a vector of nodes at a time.</summary>
internal static class PanelSums
{
    public static BendingSums<Scalar> Bending(PanelNodes nodes, double cosine, VectorWidth width)
    {
        var work = new BendingWork(nodes, cosine * cosine);
        Lanes.Run(ref work, width);
        return work.Sums;
    }

    /// <summary>
    /// The sum of <see cref="ExcessPaths.Climb"/>; and for a group, ∫ (its index less that of the phase) ds.
    /// </summary>
    public static (double Climb, double GroupExcess) Path(
        PanelNodes nodes, double cosine, DelayKind kind, VectorWidth width)
    {
        var work = new PathWork(nodes, cosine, kind);
        Lanes.Run(ref work, width);
        return work.Sums;
    }

    private struct BendingWork(PanelNodes nodes, double cosineSquared) : ILaneWork
    {
        public BendingSums<Scalar> Sums { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            ReadOnlySpan<double> drops = nodes.Drops, spreads = nodes.Spreads;
            BendingSums<T> sums = default;
            for (int i = 0; i < drops.Length; i += T.Count)
            {
                sums.Add(T.Load(drops, i), T.Load(spreads, i) + cosineSquared);
            }

            Sums = new() { First = T.Sum(sums.First), Third = T.Sum(sums.Third), Fifth = T.Sum(sums.Fifth) };
        }
    }

    private struct PathWork(PanelNodes nodes, double cosine, DelayKind kind) : ILaneWork
    {
        public (double Climb, double GroupExcess) Sums { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            T climb = 0.0, groupExcess = 0.0;
            for (int i = 0; i < nodes.Count; i += T.Count)
            {
                T spread = T.Load(nodes.Spreads, i);
                climb += ExcessPaths.Climb(T.Load(nodes.Drops, i), spread, cosine);
                if (kind == DelayKind.Group)
                {
                    T excess = T.Load(nodes.GroupRefractivities, i) - T.Load(nodes.Refractivities, i);
                    groupExcess += excess * T.Load(nodes.Thicknesses, i) * ExcessPaths.Obliquity(spread, cosine);
                }
            }

            Sums = (T.Sum(climb), T.Sum(groupExcess));
        }
    }
}
