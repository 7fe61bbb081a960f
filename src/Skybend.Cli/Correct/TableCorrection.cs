namespace Skybend.Cli;

/// <summary>Streams one table through the ray tracer. Every cell and the order of the rows are kept, and a bad row stops nothing.</summary>
internal sealed class TableCorrection
{
    private readonly TableSource _table;
    private readonly RowPointing _pointing;
    private readonly RowConditions _conditions;
    private readonly RowLight _light;
    private readonly RowTracer _tracer;

    private TableCorrection(Scene scene, TableSource table)
    {
        _table = table;
        var recipe = new AtmosphereRecipe(scene);
        _pointing = RowPointing.Bind(scene, table);
        _conditions = new(scene, recipe, table, _pointing);
        _light = new(scene, table);
        _tracer = new(scene, recipe, _pointing.Given);
    }

    private TableColumn[] Added =>
    [
        new(_pointing.Given == Given.Apparent ? "zenith_true_deg" : "zenith_apparent_deg"),
        new("refraction_arcsec"),
        .. _pointing.Columns.Select(name => new TableColumn(name)),
        .. Rows.If(_tracer.Delay is not null, new TableColumn("delay_m"), TableColumn.Text("delay_kind")),
        TableColumn.Text("status"),
    ];

    /// <summary>Corrects tables that have the same columns into one output.</summary>
    public static void Run(Call call, IReadOnlyList<string> paths, InputFile first, ProgressLine progress)
    {
        var scene = new Scene(call);
        TableSink? sink = null;
        string[]? headings = null;
        long rows = 0;
        for (int file = 0; file < paths.Count; file++)
        {
            using TableSource table = file == 0 ? TableSource.Open(first, Tables.OptionsOf(call)) : Tables.Open(call, paths[file]);
            headings ??= [.. table.Columns.Select(column => column.Heading)];
            if (!headings.SequenceEqual(table.Columns.Select(column => column.Heading)))
            {
                throw table.Refusal($"its columns are not those of {first.Name}; correct the two separately");
            }

            var correction = new TableCorrection(scene, table);
            sink ??= call.Output.Sink(Tables.Extended(call, table, correction.Added));
            TablePipeline.Run(table, block =>
            {
                (Cells[] cells, Action report) = correction.Correct(block);
                Action write = sink.Encode(block, cells);
                return () =>
                {
                    write();
                    report();
                    progress.Show(rows += block.RowCount, (file + table.Progress) / paths.Count);
                };
            });
        }
    }

    /// <summary>The block's output columns, and what to tell the user once it is the block's turn.</summary>
    private (Cells[] Cells, Action Report) Correct(TableBlock block)
    {
        var rows = new RowBlock(block);
        _conditions.ReadPlaceAndTime(rows);
        _pointing.Read(rows);
        _conditions.ReadAir(rows);
        _light.Read(rows, _pointing.Given);

        (NumberCells other, NumberCells refraction, NumberCells delay) = (block.NewNumbers(), block.NewNumbers(), block.NewNumbers());
        Span<double> bending = refraction.Values, otherZenith = other.Values;
        _tracer.Trace(rows, bending, delay.Values);
        Span<RayRequest> requests = rows.Requests;
        double sign = _pointing.Given == Given.Apparent ? 1 : -1;
        for (int row = 0; row < requests.Length; row++)
        {
            otherZenith[row] = requests[row].Zenith + sign * bending[row];
        }

        NumberCells[] coordinates = _pointing.Express(rows, otherZenith);
        for (int row = 0; row < requests.Length; row++)
        {
            (otherZenith[row], bending[row]) = (double.RadiansToDegrees(otherZenith[row]), Angle.FromRadians(bending[row]).Arcseconds);
        }

        Cells[] delays = _tracer.Delay is DelayKind kind ? [delay, Filled(block, Call.NameOf(kind))] : [];
        return ([.. block.Columns, other, refraction, .. coordinates, .. delays, rows.StatusCells], _conditions.Finish(rows, _table));
    }

    private static StringCells Filled(TableBlock block, string text)
    {
        StringCells cells = block.NewTexts();
        cells.Values.Fill(text);
        return cells;
    }
}
