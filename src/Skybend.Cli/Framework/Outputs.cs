namespace Skybend.Cli;

/// <summary>
/// What a call writes: one table and perhaps a plot. Files appear only once the whole call has succeeded.
/// </summary>
internal sealed class Outputs(Call call) : IDisposable
{
    private readonly List<Stream> _streams = [];
    private TableSink? _sink;
    private Report? _report;

    /// <summary>The rows that could not be computed, which make the exit status 1. Add them in order.</summary>
    public FailureCount Failures { get; } = new();

    public bool WantsPlot => call.Has(SharedOptions.Plot);

    /// <summary>
    /// The table of a command that makes its rows one by one. A row whose status is not "ok" counts as failed.
    /// </summary>
    public Report Report(params IEnumerable<string> columns) => _report ??= new(call, [.. columns]);

    /// <summary>
    /// The table of a command that streams a file through a <see cref="TablePipeline"/>. The call completes it.
    /// </summary>
    public TableSink Sink(IReadOnlyList<TableColumn> columns)
    {
        RefuseSweeps("with a file");
        return Open(columns);
    }

    /// <summary>
    /// Streams a table through a job. Further tables, which must have the same columns, are appended.
    /// </summary>
    public void Stream(RowJob job, TableSource table, Action<BlockOutcome> report)
    {
        RefuseSweeps("with a file");
        var streamed = new TableJob(job, table);
        streamed.Run(_sink ?? Sink(streamed.Columns), block =>
        {
            Failures.Add(block.Failed, block.FirstFailure);
            report(block);
        });
    }

    /// <summary>Draws the figure if the user asked for a plot.</summary>
    public void Plot(Func<Figure> draw)
    {
        if (WantsPlot)
        {
            RefuseSweeps("with --plot");
        }

        PlotAllCases(draw);
    }

    /// <summary>Draws, after the last case of a sweep, a figure that shows them all.</summary>
    public void PlotAllCases(Func<Figure> draw)
    {
        if (call.IsLastCase && call.Text(SharedOptions.Plot) is string path)
        {
            if (!path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase))
            {
                throw new SkybendException($"--plot writes SVG; end the name '{path}' in .svg");
            }

            if (call.Text(SharedOptions.Output) is string table && Path.GetFullPath(table) == Path.GetFullPath(path))
            {
                throw new SkybendException("--plot and --output name the same file; choose two names");
            }

            _streams.Add(OutputFile.Create(path, call.PossibleInputs));
            draw().WriteSvg(_streams[^1]);
        }
    }

    public TableSink Open(IReadOnlyList<TableColumn> columns)
    {
        string? path = call.Text(SharedOptions.Output) is string name and not "-" ? name : null;
        TableFormat? chosen = call.Value(SharedOptions.Format, ParseFormat);
        TableFormat usual = call.Terminal.OutputIsScreen ? TableFormat.Table : TableFormat.Csv;
        TableFormat format = path is null ? chosen ?? usual : TableSink.FormatOfOutput(path, chosen);
        if (format is TableFormat.Parquet or TableFormat.Fits && path is null && call.Terminal.OutputIsScreen)
        {
            throw new SkybendException(
                $"{format} cannot be shown on a terminal; add -o FILE.{OptionSet.NameOf(format)}");
        }

        _streams.Add(path is null ? call.Terminal.Output() : OutputFile.Create(path, call.PossibleInputs));
        return _sink = TableSink.Create(_streams[^1], format, columns, call.Note);
    }

    public void Commit()
    {
        _report?.Flush();
        _sink?.Complete();
        _streams.OfType<OutputFile>().ToList().ForEach(file => file.Commit());
        Failures.Report(call.Notices);
    }

    public void Dispose() => _streams.ForEach(stream => stream.Dispose());

    private static TableFormat ParseFormat(string name) =>
        TableSink.FormatNamed(name)
            ?? throw new SkybendException(
                $"'{name}' is not one of {string.Join(", ", SharedOptions.Format.Suggestions)}");

    private void RefuseSweeps(string when)
    {
        if (call.Case is [(ToolOption option, _), ..])
        {
            throw new SkybendException($"{option.Name} takes a single value {when}");
        }
    }
}
