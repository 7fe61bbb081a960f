namespace Skybend;

/// <summary>
/// Where the rows get one reading from: their column; and for an empty cell, or without a column, one other source.
/// An empty cell is never zero. Thread-safe.
/// </summary>
internal sealed record ReadingSource
{
    public ReadingColumn? Column { get; init; }

    public double? Constant { get; init; }

    public LogSeries? Log { get; init; }

    /// <summary>A default that follows from each row's height.</summary>
    public Func<double, double>? FromHeight { get; init; }

    /// <summary>A default that follows from each row's profile, at the site.</summary>
    public Func<AloftLevels, double>? FromAloft { get; init; }

    /// <summary>The form of a humidity that does not come from the column.</summary>
    public HumidityKind Kind { get; init; }

    /// <summary>The value of every row, if they share one.</summary>
    public double? Shared => Column is null ? Constant : null;

    public static ReadingSource Of(double constant) => new() { Constant = constant };

    public static ReadingSource Of(ReadingColumn column) => new() { Column = column };

    /// <summary>Fills in each row's value, and fails the rows that have none.</summary>
    public void Fill(ObservedRows rows, Span<double> values, Span<HumidityKind> kinds = default)
    {
        values = values[..rows.Count];
        Read(rows, values, kinds);
        for (int row = -1; Shared is null && (row = Spans.NextNaN(values, row + 1)) >= 0;)
        {
            if (rows.Rays.IsSound(row))
            {
                rows.Rays.Fail(row, Fault(rows, row));
            }
        }
    }

    /// <summary>Fills in the values that there are, and fails only the rows whose cell is malformed.</summary>
    /// <returns>The first sound row that has no value, if any.</returns>
    public int? FillOptional(ObservedRows rows, OptionalValues optional)
    {
        Span<double> values = optional.SetAll(rows.Count);
        Read(rows, values);
        int? firstLacking = null;
        for (int row = -1; (row = Spans.NextNaN(values, row + 1)) >= 0;)
        {
            optional.IsKnown[row] = false;
            if (IsMalformed(rows, row))
            {
                rows.Rays.Fail(row, Fault(rows, row));
            }

            firstLacking ??= rows.Rays.IsSound(row) ? row : null;
        }

        return firstLacking;
    }

    /// <summary>Fills in each row's value, with NaN where <see cref="Fault"/> has something to say.</summary>
    public void Read(ObservedRows rows, Span<double> values, Span<HumidityKind> kinds = default)
    {
        values = values[..rows.Count];
        kinds = kinds.IsEmpty ? kinds : kinds[..rows.Count];
        if (Column is null)
        {
            kinds.Fill(Kind);
            ReadWithoutColumn(rows, values);
            return;
        }

        Column.Read(rows.Block, values);
        if (!kinds.IsEmpty)
        {
            Column.ReadKinds(rows.Block, kinds);
        }

        for (int row = -1; (Constant is not null || Log is not null) && (row = Spans.NextNaN(values, row + 1)) >= 0;)
        {
            if (Column.IsMissing(rows.Block, row))
            {
                values[row] = Constant ?? Log!.At(rows.Times[row]);
                if (!kinds.IsEmpty)
                {
                    kinds[row] = Kind;
                }
            }
        }
    }

    /// <summary>Why a row has no value.</summary>
    public string Fault(ObservedRows rows, int row)
    {
        if (Log is null || IsMalformed(rows, row))
        {
            return Column?.Fault(rows.Block, row) ?? "a value is not a number";
        }

        return double.IsNaN(rows.Times[row]) ? rows.TimeFault(row) : Log.Fault(rows.Times[row]);
    }

    private bool IsMalformed(ObservedRows rows, int row) => Column?.IsMissing(rows.Block, row) == false;

    private void ReadWithoutColumn(ObservedRows rows, Span<double> values)
    {
        if (Constant is double constant)
        {
            values.Fill(constant);
        }
        else if (Log is not null)
        {
            Log.At(rows.Times, values);
        }
        else if (FromAloft is not null)
        {
            for (int row = 0; row < values.Length; row++)
            {
                values[row] = rows.Rays.IsSound(row) ? rows.Rays.Aloft[row].Of(FromAloft) : double.NaN;
            }
        }
        else
        {
            for (int row = 0; row < values.Length; row++)
            {
                values[row] = FromHeight!(rows.Rays.Height[row]);
            }
        }
    }
}
