namespace Skybend.Native;

/// <summary>Computes one element's values, and says whether its ray exists.</summary>
internal delegate RayStatus ElementWork(long index, Span<double> values);

/// <summary>Spreads the elements of a call over threads, and finds the first that failed.</summary>
/// <param name="count">How many there are.</param>
/// <param name="threads">The most threads to use.</param>
/// <param name="status">The caller's statuses, or null.</param>
internal sealed unsafe class Elements(nuint count, int threads, int* status)
{
    private readonly long _count = (long)Require.Within(count, 0, 1e15, "count", "");
    private readonly Lock _gate = new();
    private (long Index, string Cause) _firstFailure = (long.MaxValue, "");

    private string? Failure =>
        _firstFailure.Index == long.MaxValue ? null : Invariant($"element {_firstFailure.Index}: {_firstFailure.Cause}");

    public static string Describe(RayStatus status) => status == RayStatus.Ducted ? "the ray is ducted" : "the ray meets the ground";

    /// <summary>Runs work on stretches of elements, given by start and length. Each thread makes its own.</summary>
    public string? InChunks(int size, Func<Action<long, int>> newWork)
    {
        long chunks = (_count + size - 1) / size;
        Action<long, int> RunChunk(long chunk, Action<long, int> work)
        {
            work(chunk * size, (int)Math.Min(size, _count - chunk * size));
            return work;
        }

        if (chunks > 1 && threads > 1)
        {
            Parallel.For(0, chunks, new() { MaxDegreeOfParallelism = threads }, newWork,
                (chunk, _, work) => RunChunk(chunk, work), _ => { });
            return Failure;
        }

        Action<long, int> only = newWork();
        for (long chunk = 0; chunk < chunks; chunk++)
        {
            RunChunk(chunk, only);
        }

        return Failure;
    }

    /// <summary>
    /// Runs work on each element, which has <paramref name="width"/> values in the output. A refusal fails that element alone.
    /// </summary>
    public string? OneByOne(double* output, int width, Func<ElementWork> newWork)
    {
        Boundary.Output(output, count);
        return InChunks(64, () =>
        {
            ElementWork work = newWork();
            return (start, length) =>
            {
                for (long index = start; index < start + length; index++)
                {
                    Compute(work, index, new(output + index * width, width));
                }
            };
        });
    }

    public void Record(long index, RayStatus outcome)
    {
        if (status is not null)
        {
            status[index] = (int)outcome;
        }
    }

    /// <summary>The cause is worked out only if no earlier element has failed.</summary>
    public void Fail(long index, Func<string> cause)
    {
        lock (_gate)
        {
            _firstFailure = index < _firstFailure.Index ? (index, cause()) : _firstFailure;
        }
    }

    private void Compute(ElementWork work, long index, Span<double> values)
    {
        (RayStatus outcome, string? cause) = (RayStatus.InvalidInput, null);
        try
        {
            outcome = work(index, values);
        }
        catch (SkybendException refusal)
        {
            cause = refusal.Message;
        }

        Record(index, outcome);
        if (outcome != RayStatus.Ok)
        {
            values.Fill(double.NaN);
            Fail(index, () => cause ?? Describe(outcome));
        }
    }
}
