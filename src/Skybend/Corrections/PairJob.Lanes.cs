using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>The geometry of many pairs at once, one in each lane.</summary>
internal sealed partial class PairJob
{
    private readonly struct Locating(ObservedRows rows) : ILaneWork
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            double[] from =
                rows[From], separation = rows[Separation], bearing = rows[Bearing], azimuths = rows[Azimuth];
            for (int row = 0; row < rows.Count; row += T.Count)
            {
                (T zenith, T azimuth) = PairGeometry.Locate(
                    T.Load(from, row), T.Load(separation, row), T.Load(bearing, row));
                T.Store(zenith, rows.Scratch.Zenith, row);
                T.Store(azimuth, azimuths, row);
            }
        }
    }

    /// <summary>The sign is that of the refraction in going from the given side to the other.</summary>
    private readonly struct Measuring(ObservedRows rows, Trial trial, double sign) : ILaneWork
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            double[] to = rows[To], bearing = rows[Bearing], azimuths = rows[Azimuth];
            double[] separations = rows[trial.Separation], turns = rows[trial.Turn];
            for (int row = 0; row < rows.Count; row += T.Count)
            {
                T moved = T.Load(rows.Scratch.Zenith, row) + sign * T.Load(rows.Scratch.Refraction, row);
                (T separation, T turn) = PairGeometry.Measure(
                    T.Load(to, row), moved, T.Load(azimuths, row), T.Load(bearing, row));
                T.Store(separation, separations, row);
                T.Store(turn, turns, row);
            }
        }
    }
}
