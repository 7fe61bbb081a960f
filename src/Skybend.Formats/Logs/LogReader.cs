namespace Skybend.Formats;

/// <summary>Reads columns of a table against its times, and reports once what it had to pass over.</summary>
internal static class LogReader
{
    public static TimeColumns TimesOf(TableSource table) =>
        TimeColumns.Bind(table)
            ?? throw table.Lacks("a date with a time of day (as time, mjd, or year, month, day, hour, minute)", "time");

    /// <summary>The rows that have a time, in the order of the file, with NaN for a missing reading.</summary>
    public static (double[] Mjd, double[][] Columns) Read(TableSource table, IReadOnlyList<BoundColumn> columns)
    {
        TimeColumns times = TimesOf(table);
        StationFilter? stations = StationFilter.Of(table);
        Pile[] piles = [.. Enumerable.Range(0, columns.Count + 1).Select(_ => new Pile())];
        double units = table.Dialect.UnitsColumn is int index ? CellText.Number(table.FirstCell(index)) : double.NaN;
        (long rows, long faulty, string? firstFault) = (0, 0, null);
        TablePipeline.Run(table, block =>
        {
            Memory<double>[] values = [.. piles.Select(_ => block.Rent<double>())];
            Memory<string?> faults = block.Rent<string?>();
            Parse(block, times, columns, values, faults.Span);
            CheckUnits(table, block, values[0].Span, units);
            for (int row = 0; stations is not null && row < block.RowCount; row++)
            {
                if (!double.IsNaN(values[0].Span[row]) && !stations.Keeps(block, row))
                {
                    (values[0].Span[row], faults.Span[row]) = (double.NaN, null);
                }
            }

            return () =>
            {
                for (int i = 0; i < piles.Length; i++)
                {
                    piles[i].Add(values[i].Span, values[0].Span);
                }

                int first = faults.Span.IndexOfAnyExcept((string?)null);
                firstFault ??= first < 0 ? null : $"{table.Place(block, first)}: {faults.Span[first]}";
                (rows, faulty) = (rows + faults.Length, faulty + faults.Length - faults.Span.Count((string?)null));
                if (rows * piles.Length > Limits.LogValues)
                {
                    throw table.Refusal(
                        Invariant($"the log has more than the limit of {Limits.LogValues} values; ")
                        + "cut it to the dates you need");
                }
            };
        });

        double[][] arrays = Array.ConvertAll(piles, pile => pile.Take());
        if (arrays.Skip(1).All(column => Array.TrueForAll(column, double.IsNaN)))
        {
            string station = table.Options.Only is string only ? $" of the station {SafeText.Quote(only)}" : "";
            throw firstFault is null
                ? table.Refusal($"the log holds no readings{station}")
                : new SkybendException($"{firstFault}; no row could be read");
        }

        if (firstFault is not null)
        {
            table.Options.Warn(
                Invariant($"{firstFault}; what could not be read was passed over in {faulty} of {rows} rows"));
        }

        return (arrays[0], arrays[1..]);
    }

    private static void CheckUnits(TableSource table, TableBlock block, ReadOnlySpan<double> mjd, double units)
    {
        for (int row = 0; table.Dialect.UnitsColumn is int index && row < block.RowCount; row++)
        {
            if (!double.IsNaN(mjd[row]) && Math.Abs(CellText.Number(block[index].Utf8(row)) - units) > 0)
            {
                throw new SkybendException(
                    $"{table.Place(block, row)}: the log changes to another system of units; split the file there");
            }
        }
    }

    private static void Parse(
        TableBlock block,
        TimeColumns times,
        IReadOnlyList<BoundColumn> columns,
        Memory<double>[] values,
        Span<string?> faults)
    {
        Span<double> mjd = values[0].Span;
        times.Read(block, mjd);
        for (int row = 0; row < mjd.Length; row++)
        {
            faults[row] = block.Fault(row) ?? (double.IsNaN(mjd[row]) ? times.Fault(block, row) : null);
            mjd[row] = faults[row] is null ? mjd[row] : double.NaN;
        }

        for (int i = 0; i < columns.Count; i++)
        {
            Span<double> readings = values[1 + i].Span;
            columns[i].Read(block, readings);
            for (int row = 0; row < mjd.Length; row++)
            {
                faults[row] ??= double.IsNaN(readings[row]) && !columns[i].IsMissing(block, row)
                    ? columns[i].Fault(block, row)
                    : null;
            }
        }
    }

    /// <summary>Gathers values in pieces, where a list that doubles would need three times their size.</summary>
    private sealed class Pile
    {
        private const int PieceLength = 1 << 14;

        private readonly List<double[]> _pieces = [];
        private int _count;

        public void Add(ReadOnlySpan<double> values, ReadOnlySpan<double> mjd)
        {
            for (int row = 0; row < values.Length; row++)
            {
                if (!double.IsNaN(mjd[row]))
                {
                    if (_count == _pieces.Count * PieceLength)
                    {
                        _pieces.Add(new double[PieceLength]);
                    }

                    _pieces[^1][_count++ % PieceLength] = values[row];
                }
            }
        }

        public double[] Take()
        {
            double[] all = new double[_count];
            for (int i = 0; i < _pieces.Count; i++)
            {
                _pieces[i].AsSpan(
                    0, Math.Min(PieceLength, _count - i * PieceLength)).CopyTo(all.AsSpan(i * PieceLength));
            }

            _pieces.Clear();
            return all;
        }
    }
}
