using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Skybend;

/// <summary>The polynomials on [0, 1] that are each one at their own Chebyshev node and zero at the others.</summary>
internal sealed class LagrangeBasis
{
    private readonly double[] _scales;

    public LagrangeBasis(int count)
    {
        Nodes = ChebyshevSeries.Nodes(0, 1, count);
        _scales = Array.ConvertAll(Products(Nodes), product => 1 / product);
    }

    public double[] Nodes { get; }

    /// <summary>For each point, the product of its distances from the others, with their signs.</summary>
    public static double[] Products(double[] points) => Array.ConvertAll(
        points,
        point => points.Where(other => other != point).Aggregate(1.0, (product, other) => product * (point - other)));

    public void At(double place, Span<double> values) => At<Scalar>(place, MemoryMarshal.Cast<double, Scalar>(values));

    /// <summary>The value of each, as products from the left and from the right, which needs no division.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void At<T>(T place, Span<T> values)
        where T : struct, ILanes<T>
    {
        double[] nodes = Nodes;
        T before = 1.0, after = 1.0;
        for (int node = 0; node < nodes.Length; node++)
        {
            values[node] = before * _scales[node];
            before *= place - nodes[node];
        }

        for (int node = nodes.Length - 1; node >= 0; node--)
        {
            values[node] *= after;
            after *= place - nodes[node];
        }
    }
}
