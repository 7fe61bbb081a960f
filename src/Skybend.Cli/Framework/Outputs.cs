namespace Skybend.Cli;

/// <summary>
/// What a call writes: one table and perhaps a plot. Files appear only once the whole call has succeeded.
/// </summary>
internal sealed class Outputs(Call call) : IDisposable
{
    private readonly List<Stream> _streams = [];
    private TableSink? _sink;
    private Report? _report;
    private RowWriter? _writer;
    private long _rowCount;

    /// <summary>The rows of a sweep whose cases may differ in their columns, until all are known.</summary>
    private HeldTable? _held;

    /// <summary>The index models of the cases so far, at whose gaps a plot's lines are broken.</summary>
    private readonly HashSet<AirModel> _models = [];

    private bool _hasPlotted;

    /// <summary>The rows that could not be computed, which make the exit status 1. Add them in order.</summary>
    public FailureCount Failures { get; } = new();

    public bool WantsPlot => call.Has(SharedOptions.Plot);

    /// <summary>Whether the table goes to standard output, in a format that can be read row by row.</summary>
    public bool IsReadAsWritten => call.Text(SharedOptions.Output) is null or "-"
        && call.Value(SharedOptions.Format, ParseFormat)
            is not (TableFormat.Parquet or TableFormat.Fits or TableFormat.VoTable);

    /// <summary>Null if no plot is wanted.</summary>
    private TablePlot? TablePlot => WantsPlot ? field ??= new(call) : null;

    /// <summary>
    /// The table of a command that makes its rows one by one. A row whose status is not "ok" counts as failed.
    /// </summary>
    public Report Report(params IEnumerable<string> columns)
    {
        if (WantsPlot)
        {
            _models.Add(call.Readings().Model ?? AirModel.Auto);
        }

        _held ??= Array.Exists(call.Case, value => value.Sweep.IsChoice) ? new() : null;
        return _report = _report is null || (_held is not null && !columns.SequenceEqual(_report.Own))
            ? new(call, [.. columns])
            : _report;
    }

    /// <summary>Takes a row from a <see cref="Cli.Report"/>, with its status if it has one.</summary>
    public void AddRow(string[] names, ReadOnlySpan<Cell> leading, ReadOnlySpan<Cell> cells, string? status)
    {
        _rowCount++;
        if (status is not (null or Cli.Report.Ok))
        {
            Failures.Add(1, Invariant($"row {_rowCount}: {status}"));
        }

        if (TablePlot?.WantsNext() == true)
        {
            TablePlot.Add(names, [.. leading, .. cells]);
        }

        if (call.Terminal.Rows is HeldTable taken)
        {
            taken.Add(names, [.. leading, .. cells]);
            return;
        }

        if (_held is null)
        {
            (_writer ??= new(this, names)).Add(leading, cells);
            return;
        }

        Require.Within(_rowCount, 0, SweptOption.MostCases, "the number of rows in a sweep of models or methods", "");
        _held.Add(names, [.. leading, .. cells]);
    }

    /// <summary>
    /// The table of a command that streams a file through a <see cref="TablePipeline"/>. The call completes it.
    /// </summary>
    public TableSink Sink(IReadOnlyList<TableColumn> columns)
    {
        RefuseSweeps();
        return Open(columns);
    }

    /// <summary>
    /// Streams a table through a job. Further tables, which must have the same columns, are appended.
    /// </summary>
    public void Stream(RowJob job, TableSource table, Action<BlockOutcome> report)
    {
        RefuseSweeps();
        var streamed = new TableJob(job, table);
        string[] results = [.. job.Columns.Select(column => column.Name)];
        streamed.Run(_sink ?? Sink(streamed.Columns), block =>
        {
            Failures.Add(block.Failed, block.FirstFailure);
            Cell[] Cells(int row) => Array.ConvertAll(block.Results, column => (Cell)column.Values[row]);
            bool isWatched = TablePlot is not null || call.Terminal.Rows is not null;
            for (int row = 0; isWatched && row < block.RowCount; row++)
            {
                call.Terminal.Rows?.Add(results, Cells(row));
                if (TablePlot?.WantsNext() == true)
                {
                    TablePlot.Add(results, Cells(row));
                }
            }

            report(block);
        });
    }

    /// <summary>
    /// Draws a command's own figure, if the user asked for a plot. With a sweep, or with options that shape the plot,
    /// <see cref="Cli.TablePlot"/> draws the rows instead.
    /// </summary>
    public void Plot(Func<Figure> draw)
    {
        if (call.Case.Length == 0)
        {
            PlotAllCases(draw);
        }
    }

    /// <summary>Draws, after the last case of a sweep, a figure that shows them all.</summary>
    public void PlotAllCases(Func<Figure> draw)
    {
        if (call.IsLastCase && WantsPlot && !(PlotOptions.Group.Any(call.Has) && _report is not null))
        {
            Draw(draw);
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
        if (!_hasPlotted && TablePlot is not null)
        {
            Draw(TablePlot.Draw);
        }

        WriteRows();
        _sink?.Complete();
        _streams.OfType<OutputFile>().ToList().ForEach(file => file.Commit());
        Failures.Report(call.Notices);
    }

    public void Dispose() => _streams.ForEach(stream => stream.Dispose());

    private static TableFormat ParseFormat(string name) =>
        TableSink.FormatNamed(name)
            ?? throw new SkybendException(
                $"'{name}' is not one of {string.Join(", ", SharedOptions.Format.Suggestions)}");

    private void WriteRows()
    {
        if (_report is null || call.Terminal.Rows is not null)
        {
            return;
        }

        _writer ??= new(this, _held is { Count: > 0 } ? _held.Columns : _report.Columns);
        for (int row = 0; row < _held?.Count; row++)
        {
            _writer.Add([], [.. _held.Columns.Select(column => _held[row, column])]);
        }

        _writer.Flush();
    }

    private void Draw(Func<Figure> draw)
    {
        string path = call.Text(SharedOptions.Plot)!;
        if (!path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase))
        {
            throw new SkybendException($"--plot writes SVG; end the name '{path}' in .svg");
        }

        if (call.Text(SharedOptions.Output) is string table && Path.GetFullPath(table) == Path.GetFullPath(path))
        {
            throw new SkybendException("--plot and --output name the same file; choose two names");
        }

        _hasPlotted = true;
        _streams.Add(OutputFile.Create(path, call.PossibleInputs));
        Figure figure = draw();
        figure.BreakAt(_models.SelectMany(model => Labels.GapsOn(figure.XLabel, model)));
        figure.WriteSvg(_streams[^1]);
    }

    private void RefuseSweeps()
    {
        if (call.Case is [SweptValue swept, ..])
        {
            throw new SkybendException($"{swept.Sweep.Option.Name} takes a single value with a file");
        }
    }
}
