namespace Skybend;

/// <summary>
/// The results of <see cref="Corrector"/>, in the columns that <c>skybend correct</c> adds to a table.
/// </summary>
public sealed class Corrections
{
    private readonly IReadOnlyList<ResultColumn> _columns;
    private readonly double[][] _values;
    private readonly RayStatus[] _status;

    /// <summary>Null until a row fails.</summary>
    private string?[]? _faults;

    internal Corrections(RowJob job, int count)
    {
        _columns = job.Columns;
        _values = [.. _columns.Select(_ => GC.AllocateUninitializedArray<double>(count))];
        _status = new RayStatus[count];
        Columns = [.. _columns.Select(column => column.Name)];
    }

    /// <summary>The number of rows.</summary>
    public int Count => _status.Length;

    /// <summary>The names of the columns, each of which ends in its unit, such as <c>refraction_arcsec</c>.</summary>
    public IReadOnlyList<string> Columns { get; }

    /// <summary>Whether each row has a ray.</summary>
    public ReadOnlySpan<RayStatus> Status => _status;

    /// <summary>The defaults that were used, and whatever is doubtful or had no effect.</summary>
    public IReadOnlyList<Notice> Notices { get; internal set; } = [];

    /// <summary>A column by its name. A row that failed is NaN.</summary>
    /// <exception cref="SkybendException">There is no such column.</exception>
    public ReadOnlySpan<double> this[string column]
    {
        get
        {
            for (int i = 0; i < _values.Length; i++)
            {
                if (Columns[i] == column)
                {
                    return _values[i];
                }
            }

            throw new SkybendException(
                $"'{column}' is not a column of these results; use one of {string.Join(", ", Columns)}");
        }
    }

    /// <summary>Why a row failed, with the fix; null if it did not.</summary>
    public string? FaultOf(int row) => _status[row] == RayStatus.Ok ? null : _faults![row];

    internal void Take(long start, ObservedRows rows)
    {
        for (int i = 0; i < _values.Length; i++)
        {
            _columns[i].Write(rows, _values[i].AsSpan((int)start));
        }

        if (rows.Rays.NextFailed(0) >= 0)
        {
            Array.Copy(rows.Rays.Status, 0, _status, start, rows.Count);
            string?[] faults = LazyInitializer.EnsureInitialized(ref _faults, () => new string?[Count]);
            Array.Copy(rows.Rays.Faults, 0, faults, start, rows.Count);
        }
    }
}
