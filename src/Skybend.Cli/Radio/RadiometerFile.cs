namespace Skybend.Cli;

/// <summary>A table of radiometer readings. It is held whole, since each result depends on all of them.</summary>
internal sealed class RadiometerFile : IDisposable
{
    private static readonly string[] ChannelStems = ["tsky", "brightness", "tb", "wvr", "channel", "ch", "t"];

    private static readonly (string Names, bool IsAltitude, Given Given)[] DirectionForms =
    [
        ("zenith_apparent apparent_zenith zenith zenith_distance zd", false, Given.Apparent),
        ("altitude_apparent elevation_apparent apparent_altitude apparent_elevation elevation altitude elev alt el",
            true, Given.Apparent),
        ("zenith_true true_zenith", false, Given.True),
        ("altitude_true elevation_true true_altitude true_elevation", true, Given.True),
    ];

    private readonly Call _call;
    private readonly TableSource _table;
    private readonly List<TableBlock> _blocks = [];

    public RadiometerFile(RadioSky radio, RadiometerOptions options)
    {
        (Radio, Options, _call) = (radio, options, radio.Call);
        _table = _call.OpenTable(_call.Files[0]);
        try
        {
            Read();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public RadioSky Radio { get; }

    public RadiometerOptions Options { get; }

    /// <summary>Each row's reading and antenna, or why it could not be read.</summary>
    public List<(RadiometerReading Reading, string Antenna, string? Fault)> Rows { get; } = [];

    /// <summary>Each row's time_s, for plots; empty if there is no such column.</summary>
    public List<double> Seconds { get; } = [];

    /// <summary>
    /// Writes the input's columns, then each row's numbers, which are null if it has a fault, and its status.
    /// </summary>
    public void Write(string[] names, Func<int, (double[]? Numbers, string? Fault)> resultOf)
    {
        TableSink sink =
            _call.Output.Sink(
                TableJob.Extended(
                    _call.Notices,
                    _table,
                    [.. names.Select(name => new TableColumn(name)), TableColumn.Text("status")]));
        int index = 0;
        foreach (TableBlock block in _blocks)
        {
            (NumberCells[] columns, StringCells status) =
                (Array.ConvertAll(names, _ => block.NewNumbers()), block.NewTexts());
            for (int row = 0; row < block.RowCount; row++, index++)
            {
                (double[]? numbers, string? fault) = resultOf(index);
                status.Values[row] = fault ?? Report.Ok;
                for (int i = 0; i < numbers?.Length; i++)
                {
                    columns[i].Values[row] = numbers[i];
                }

                Fail(index, fault);
            }

            sink.Write(block, [.. block.Columns, .. columns, status]);
        }
    }

    /// <summary>Counts a row as failed, if it has a fault.</summary>
    public void Fail(int index, string? fault)
    {
        if (fault is not null)
        {
            _call.Output.Failures.Add(1, $"{PlaceOf(index)}: {fault}");
        }
    }

    /// <summary>The file and line of one of <see cref="Rows"/>.</summary>
    public string PlaceOf(int index)
    {
        int block = 0;
        while (index >= _blocks[block].RowCount)
        {
            index -= _blocks[block++].RowCount;
        }

        return _table.Place(_blocks[block], index);
    }

    public void Dispose()
    {
        _blocks.ForEach(block => block.Dispose());
        _table.Dispose();
    }

    private static ColumnQuery ChannelQuery(int number) => new(
        Invariant($"tsky{number}_k"), Dimension.Temperature,
        string.Join(' ', ChannelStems.Select(stem => Invariant($"{stem}{number} {stem}{number}_brightness"))))
    { BareUnit = "K" };

    private void Read()
    {
        int count = Options.Channels.Count;
        BoundColumn[] channels =
        [
            .. Enumerable.Range(1, count).Select(i => _table.Find(ChannelQuery(i))
                ?? throw _table.Lacks(Invariant($"channel {i}"), ChannelQuery(i).Canonical)),
        ];
        if (_table.Match(ChannelQuery(0)) is not null || _table.Match(ChannelQuery(count + 1)) is not null)
        {
            throw _table.Refusal(
                Invariant($"its channels are not numbered 1 to {count}; describe them all with --channels, ")
                + "or set some aside with --columns NAME=_");
        }

        BoundColumn? FindAngle(string names) =>
            _table.Find(new(names.Split(' ')[0] + "_deg", Dimension.Angle, names) { BareUnit = "deg" });
        (BoundColumn? angle, bool isAltitude, Given given) = DirectionForms
            .Select(form => (Column: FindAngle(form.Names), form.IsAltitude, form.Given))
            .FirstOrDefault(form => form.Column is not null);
        Angle fixedZenith = angle is null ? Radio.Zenith(Radio.Shape) : default;
        RayTracer? tracer = given == Given.True ? SkyLayering.Tracer(Radio.Shape) : null;
        int? antenna = _table.Match(new("antenna", null, "antenna antenna_id ant"))?.Index;
        int? time = _table.Columns.Index()
            .Where(each => each.Item.Name == "time_s")
            .Select(each => (int?)each.Index)
            .FirstOrDefault();
        while (_table.ReadBlock() is TableBlock block)
        {
            _blocks.Add(block);
            Seconds.AddRange(
                Enumerable.Range(0, time is null ? 0 : block.RowCount)
                    .Select(row => CellText.Number(block[time!.Value].Text(row))));
            BoundColumn[] columns = [.. channels, .. Cli.Rows.If(angle is not null, angle!)];
            double[][] values = Array.ConvertAll(columns, column => column.Read(block).ToArray());
            for (int row = 0; row < block.RowCount; row++)
            {
                double[] cells = Array.ConvertAll(values, column => column[row]);
                Angle zenith = angle is null
                    ? fixedZenith
                    : Angle.FromRadians(isAltitude ? Math.PI / 2 - cells[^1] : cells[^1]);
                zenith = tracer is not null && zenith.Degrees is >= 0 and <= 90
                    ? tracer.FromTrue(zenith).ApparentZenith
                    : zenith;
                string? fault =
                    block.Fault(row)
                        ?? (Array.FindIndex(cells, double.IsNaN) is int bad and >= 0
                            ? columns[bad].Fault(block, row)
                            : null);
                Rows.Add((new(zenith, cells[..count]), antenna is int index ? block[index].Text(row) : "", fault));
            }
        }
    }
}
