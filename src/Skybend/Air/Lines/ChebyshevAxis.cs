namespace Skybend;

/// <summary><see cref="ChebyshevSeries.Transform"/> along the slowest axis of a grid.</summary>
internal sealed class ChebyshevAxis
{
    /// <summary>The series that each node's value contributes.</summary>
    private readonly double[][] _responses;

    public ChebyshevAxis(int nodes)
    {
        _responses = new double[nodes][];
        for (int node = 0; node < nodes; node++)
        {
            var values = new double[nodes];
            values[node] = 1;
            _responses[node] = ChebyshevSeries.Transform(values);
        }
    }

    /// <summary>From a slice of values for each node to a slice of coefficients for each order.</summary>
    public void Transform(ReadOnlySpan<double> values, Span<double> series)
    {
        int size = values.Length / _responses.Length;
        series.Clear();
        for (int order = 0; order < _responses.Length; order++)
        {
            for (int node = 0; node < _responses.Length; node++)
            {
                Spans.AddScaled(series[(order * size)..], _responses[node][order], values.Slice(node * size, size));
            }
        }
    }
}
