namespace Skybend.Formats;

/// <summary>Reads a column of times as its file declares them.</summary>
internal static class DeclaredTimeReader
{
    /// <summary>Gives MJDs in the column's own scale.</summary>
    public static Action<TableBlock, Span<double>> Of(TableSource table, int index)
    {
        TableColumn column = table.Columns[index];
        if (column.Times is not { Fault: null, Count: var (zero, days) } times)
        {
            throw table.Refusal($"the times in {SafeText.Quote(column.Name)} are {column.Times!.Fault}, "
                + $"or set them aside with {table.Rename(index, "_")}");
        }

        int second = table.Columns.ToList().FindIndex(other => other.Name == times.SecondPart);
        return (block, mjd) =>
        {
            block[index].Numbers(mjd);
            for (int row = 0; row < mjd.Length; row++)
            {
                // A time in two parts keeps its digits if the zero is taken off the first.
                (double first, double rest) = column.Vector is not null ? PartsOf(block[index].Utf8(row))
                    : (mjd[row], second < 0 ? 0 : CellText.Number(block[second].Utf8(row)));
                double time = zero + days * first + days * rest;
                mjd[row] = UtcTime.IsPlausible(time) && !CellText.IsSentinel(first) ? time : double.NaN;
            }
        };
    }

    /// <summary>
    /// Carries MJDs from a scale to UTC. Its offset is that of each day's noon, which is good to 1 ms.
    /// </summary>
    public static Action<TableBlock, Span<double>> ToUtc(TableSource table, string scale) =>
        TimeScales.AheadOfUtc(scale, 0) is null
        ? throw table.Refusal($"its times are in the scale {SafeText.Quote(scale)}; write them in {TimeScales.Names}")
        : (_, mjd) =>
        {
            (double day, double ahead) = (double.NaN, 0);
            foreach (ref double time in mjd)
            {
                if (Math.Floor(time) != day)
                {
                    day = Math.Floor(time);
                    ahead = TimeScales.AheadOfUtc(scale, day + 0.5)!.Value / UtcTime.SecondsPerDay;
                }

                time -= ahead;
            }
        };

    private static (double First, double Second) PartsOf(ReadOnlySpan<byte> cell) =>
        (CellText.Number(ArrayCell.Next(ref cell)), CellText.Number(ArrayCell.Next(ref cell)));
}
