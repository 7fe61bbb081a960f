using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Skybend;

/// <summary>Some of the lines of a form, summed one by one with a point of air in each lane.</summary>
internal sealed class LineSet
{
    /// <summary>The vectors of air that are prepared at once: few enough to stay in the first-level cache.</summary>
    private const int BlockLength = 13;

    private readonly (DispersiveFamily Family, int[] Lines)[] _members;

    /// <param name="form">Whose lines to choose from.</param>
    /// <param name="choose">The indices of the lines to take from a family.</param>
    public LineSet(LineModelForm form, Func<DispersiveFamily, int[]> choose)
    {
        var members = new List<(DispersiveFamily, int[])>();
        foreach (DispersiveFamily family in LineModel.Families(form))
        {
            int[] lines = choose(family);
            if (lines.Length > 0)
            {
                members.Add((family, lines));
            }
        }

        _members = [.. members];
    }

    public static LineSet All(LineModelForm form) => new(form, family => [.. Enumerable.Range(0, family.Count)]);

    /// <summary>
    /// Adds these lines' part of n − 1 to <paramref name="sums"/>, which holds all the air for each f in turn.
    /// </summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add<T>(
        ReadOnlySpan<double> gigahertz, ReadOnlySpan<T> kelvin, ReadOnlySpan<T> pressure, ReadOnlySpan<T> vapour,
        Span<T> sums)
        where T : struct, ILanes<T>
    {
        if (_members.Length == 0)
        {
            return;
        }

        Span<double> airBuffer = stackalloc double[BlockLength * LineAir<T>.Size * T.Count];
        Span<double> sumBuffer = stackalloc double[BlockLength * gigahertz.Length * T.Count];
        for (int start = 0; start < kelvin.Length; start += BlockLength)
        {
            int length = Math.Min(BlockLength, kelvin.Length - start);
            Span<LineAir<T>> air = MemoryMarshal.Cast<double, LineAir<T>>(airBuffer)[..length];
            Span<T> block = MemoryMarshal.Cast<double, T>(sumBuffer)[..(length * gigahertz.Length)];
            LineAir.Fill(kelvin[start..], pressure[start..], vapour[start..], air);
            block.Clear();
            foreach ((DispersiveFamily family, int[] lines) in _members)
            {
                family.Add<T>(lines, gigahertz, air, block);
            }

            for (int i = 0; i < gigahertz.Length; i++)
            {
                T scale = 1e-6 * gigahertz[i] * gigahertz[i];
                Span<T> target = sums.Slice(i * kelvin.Length + start, length);
                for (int point = 0; point < target.Length; point++)
                {
                    // Unfused, so that adding to zero first and to the total later gives the same bits.
                    target[point] += block[i * length + point] * scale;
                }
            }
        }
    }

    /// <summary>These lines' part of n − 1 at all the points, for each frequency in turn.</summary>
    public double[] Sum(double[] gigahertz, AirPoints points)
    {
        var work = new SumWork(this, gigahertz, points, new double[gigahertz.Length * points.Count]);
        Lanes.Run(ref work, Lanes.Widest);
        return work.Sums;
    }

    private readonly struct SumWork(LineSet lines, double[] gigahertz, AirPoints points, double[] sums) : ILaneWork
    {
        public double[] Sums => sums;

        public void Run<T>()
            where T : struct, ILanes<T> =>
            lines.Add<T>(
                gigahertz, AirPoints.As<T>(points.Kelvin), AirPoints.As<T>(points.Pressure),
                AirPoints.As<T>(points.Vapour), AirPoints.As<T>(sums));
    }
}
