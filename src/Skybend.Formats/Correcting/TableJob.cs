namespace Skybend.Formats;

/// <summary>What became of one block of a table.</summary>
/// <param name="RowCount">The number of its rows.</param>
/// <param name="Results">The job's numbers, which last until the next block's turn.</param>
/// <param name="Failed">How many rows failed.</param>
/// <param name="FirstFailure">The place and the cause of the first of them, or null.</param>
internal sealed record BlockOutcome(int RowCount, NumberCells[] Results, int Failed, string? FirstFailure);

/// <summary>
/// Streams a table through a job. Every cell and the order of the rows are kept, and a bad row stops nothing.
/// </summary>
internal sealed class TableJob(RowJob job, TableSource table)
{
    public const string StatusColumn = "status";

    public TableColumn[] Columns => Extended(
        job.Resolver.Notices,
        table,
        [
            .. job.Columns.Select(column => new TableColumn(column.Name)),
            .. job.Labels.Select(label => TableColumn.Text(label.Name)),
            .. ShowsArrivals ? [TableColumn.Text(ArrivalColumn.Name)] : (TableColumn[])[],
            TableColumn.Text(StatusColumn),
        ]);

    private bool ShowsArrivals => job.Resolver.Sources.UsesArrivals;

    /// <summary>
    /// A table's columns followed by ours. Ours keep their fixed names, so an input column of the same name gains
    /// "_input".
    /// </summary>
    public static TableColumn[] Extended(NoticeLog notices, TableSource table, TableColumn[] added)
    {
        return [.. table.Columns.Select(column => column with { Name = KeptName(column.Name) }), .. added];

        string KeptName(string name)
        {
            string kept = name;
            while (Array.Exists(added, ours => ours.Name == kept)
                || (kept != name && table.Columns.Any(other => other.Name == kept)))
            {
                kept += "_input";
            }

            if (kept != name)
            {
                notices.Note(NoticeCode.Remark, $"the input's column {name} is kept as {kept}");
            }

            return kept;
        }
    }

    /// <summary>
    /// Writes the rows to a sink that has <see cref="Columns"/>, and hands over each block's outcome in order.
    /// </summary>
    public void Run(TableSink sink, Action<BlockOutcome> report, int? threads = null) => TablePipeline.Run(
        table, threads, block =>
    {
        (Cells[] cells, BlockOutcome outcome, Notice[] warnings) = job.Run(block, rows => Take(block, rows));
        Action write = sink.Encode(block, cells);
        return () =>
        {
            write();
            if (table.Pipe?.PausesAfter(block.LastLine) == true)
            {
                sink.Deliver();
            }

            job.Resolver.Report(warnings);
            report(outcome);
        };
    });

    private static StringCells Filled(TableBlock block, string text)
    {
        var cells = new StringCells(block.Rent<string?>());
        cells.Values.Fill(text);
        return cells;
    }

    private (Cells[], BlockOutcome, Notice[]) Take(TableBlock block, ObservedRows rows)
    {
        var results = new NumberCells[job.Columns.Count];
        for (int i = 0; i < results.Length; i++)
        {
            results[i] = new(block.Rent<double>()) { IsShort = job.Columns[i].IsShort };
            job.Columns[i].Write(rows, results[i].Values);
        }

        RayRows rays = rows.Rays;
        StringCells status = Filled(block, Ray.Describe(RayStatus.Ok));
        for (int row = -1; (row = rays.NextFailed(row + 1)) >= 0;)
        {
            status.Values[row] = rays.Faults[row];
        }

        string? firstFailure = rays.NextFailed(0) is int first and >= 0
            ? $"{table.Place(block, first)}: {rays.Faults[first]}"
            : null;
        Cells[] cells =
        [
            .. block.Columns, .. results, .. job.Labels.Select(label => Filled(block, label.Text)),
            .. ShowsArrivals ? [ArrivalColumn.Cells(block)] : (Cells[])[], status,
        ];
        return (cells, new(rows.Count, results, rays.FailedCount, firstFailure), [.. rows.Warnings]);
    }
}
