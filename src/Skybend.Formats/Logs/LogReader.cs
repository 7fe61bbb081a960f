namespace Skybend.Formats;

/// <summary>The readings of one column of a log, in the order of the file, without the missing ones.</summary>
internal sealed class LogReadings
{
    public List<double> Mjd { get; } = [];

    public List<double> Values { get; } = [];
}

/// <summary>Reads columns of a table against its times, and reports once what it had to pass over.</summary>
internal static class LogReader
{
    public static TimeColumns TimesOf(TableSource table) =>
        TimeColumns.Bind(table) ?? throw table.Lacks("a date with a time of day (as time, mjd, or year, month, day, hour, minute)", "time");

    /// <summary>Adds each column's readings to its list.</summary>
    public static void Read(TableSource table, IReadOnlyList<(BoundColumn Column, LogReadings Readings)> channels)
    {
        TimeColumns times = TimesOf(table);
        (long rows, long faulty, string? firstFault) = (0, 0, null);
        bool hasReadings = false;
        foreach (TableBlock block in table.Blocks())
        {
            Span<double> mjd = times.Read(block);
            Span<string?> faults = block.NewTexts().Values;
            for (int row = 0; row < mjd.Length; row++)
            {
                faults[row] = block.Fault(row) ?? (double.IsNaN(mjd[row]) ? times.Fault(block, row) : null);
                mjd[row] = faults[row] is null ? mjd[row] : double.NaN;
            }

            foreach ((BoundColumn column, LogReadings readings) in channels)
            {
                Span<double> values = column.Read(block);
                for (int row = 0; row < mjd.Length; row++)
                {
                    if (!double.IsNaN(mjd[row] + values[row]))
                    {
                        readings.Mjd.Add(mjd[row]);
                        readings.Values.Add(values[row]);
                        hasReadings = true;
                    }
                    else if (faults[row] is null && !column.IsMissing(block, row))
                    {
                        faults[row] = column.Fault(block, row);
                    }
                }
            }

            int first = faults.IndexOfAnyExcept((string?)null);
            firstFault ??= first < 0 ? null : $"{table.Place(block, first)}: {faults[first]}";
            (rows, faulty) = (rows + mjd.Length, faulty + mjd.Length - faults.Count((string?)null));
            if (rows > Limits.LogRows)
            {
                throw table.Refusal(Invariant($"the log has more than the limit of {Limits.LogRows} rows; cut it to the dates you need"));
            }
        }

        if (!hasReadings)
        {
            throw firstFault is null ? table.Refusal("the log holds no readings") : new SkybendException($"{firstFault}; no row could be read");
        }

        if (firstFault is not null)
        {
            table.Options.Note?.Invoke(Invariant($"{firstFault}; what could not be read was passed over in {faulty} of {rows} rows"));
        }
    }
}
