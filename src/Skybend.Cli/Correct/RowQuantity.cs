using System.Runtime.CompilerServices;

namespace Skybend.Cli;

/// <summary>A number for each row: from its column, or else from an option, or else from a log. An empty cell is never zero.</summary>
internal sealed class RowQuantity
{
    private readonly BoundColumn? _column;
    private readonly double? _option;
    private readonly LogSeries? _log;

    /// <summary>The default is asked for, and so reported, only if there is no other source at all.</summary>
    public RowQuantity(BoundColumn? column, double? option, Func<double> fallback, LogSeries? log = null)
    {
        (_column, _log) = (column, option is null ? log : null);
        _option = option ?? (column is null && log is null ? fallback() : null);
    }

    public bool UsesLog => _log is not null;

    /// <summary>The value of every row if there is no column and no log.</summary>
    public double? Constant => _column is null ? _option : null;

    /// <summary>Whether a row's value comes from the column.</summary>
    public bool IsFromColumn(RowBlock rows, int row) => _column?.IsMissing(rows.Block, row) == false;

    /// <summary>The values, with NaN and a status for a row that has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Span<double> Read(RowBlock rows)
    {
        Span<double> values = rows.Block.Rent<double>().Span;
        if (Constant is double constant)
        {
            values.Fill(constant);
            return values;
        }

        if (_column is null)
        {
            values.Fill(double.NaN);
        }
        else
        {
            _column.Read(rows.Block, values);
        }

        Span<string?> status = rows.Status;
        for (int row = 0; row < values.Length; row++)
        {
            if (double.IsNaN(values[row]) && status[row] is null)
            {
                (values[row], status[row]) = FillIn(rows, row);
            }
        }

        return values;
    }

    private (double Value, string? Fault) FillIn(RowBlock rows, int row)
    {
        if (IsFromColumn(rows, row) || (_option is null && _log is null))
        {
            return (double.NaN, _column!.Fault(rows.Block, row));
        }

        double time = rows.Times[row];
        double value = _option ?? (double.IsNaN(time) ? double.NaN : _log!.At(time));
        return (value, _option is not null || !double.IsNaN(value) ? null : double.IsNaN(time) ? rows.TimeFault(row) : _log!.Fault(time));
    }
}
