namespace Skybend.Cli;

/// <summary>Corrects each row of a table of metrology readings with the air of its own moment.</summary>
internal sealed class MetrologyTable : RowJob
{
    private const string Opd = nameof(Opd), Correction = nameof(Correction);

    private static readonly ColumnQuery OpdQuery =
        new("opd_m", Dimension.Length, "opd dopd differential_opd opl metrology path") { HasSentinels = false };

    private readonly Metrology _metrology;
    private readonly ReadingSource _opd;
    private readonly WeatherReader _weather;
    private readonly ReadingSource? _times;

    private MetrologyTable(Resolver resolver, Metrology metrology, DelayKind kind, TableSource table)
        : base(resolver)
    {
        _metrology = metrology;
        _opd = TableColumns.Source(table.Find(OpdQuery) ?? throw table.Lacks("the laser's path", OpdQuery.Canonical));
        _weather = new(resolver, needsHeight: false);
        _times = _weather.UsesLog ? resolver.TimesFor("the weather log") : null;
        Columns =
        [
            ResultColumn.Plain("correction_nm", "nm", rows => rows[Correction]),
            ResultColumn.Plain($"opd_{OptionSet.NameOf(kind)}_m", "m", rows => rows[Opd]),
        ];
    }

    public override IReadOnlyList<ResultColumn> Columns { get; }

    public static void Run(Call call, Tunnel tunnel, Metrology metrology, DelayKind kind, string path)
    {
        using TableSource table = TableSource.Open(call.Open(path), call.TableOptions with { IsIndoors = true });
        using var progress = new ProgressLine(call.Terminal);
        var resolver = new Resolver(
            tunnel.Resolver.Readings, call.Notices, new TableColumns(table) { HasWeatherOnly = true });
        List<double> plotted = [];
        call.Output.Stream(new MetrologyTable(resolver, metrology, kind, table), table, block =>
        {
            plotted.AddRange(call.Output.WantsPlot ? block.Results[0].Values : []);
            progress.Add(block.RowCount, table.Progress);
        });
        call.Output.Plot(
            () => new Figure("Starlight's path less the laser's", "Reading").Panel("Correction (nm)")
                .Curve(null, plotted.Select((value, i) => (i + 1.0, value))));
    }

    protected override void Compute(ObservedRows rows)
    {
        if (_times is not null)
        {
            rows.ReadTimes(_times);
        }

        (double[] opd, double[] nanometres) = (rows[Opd], rows[Correction]);
        _opd.Fill(rows, opd);
        _weather.Fill(rows);
        for (int row = 0; row < rows.Count; row++)
        {
            if (rows.Rays.IsSound(row))
            {
                double metres = _metrology.Correction(Length.FromMetres(opd[row]), rows.Rays.WeatherAt(row)).Metres;
                (nanometres[row], opd[row]) = (1e9 * metres, opd[row] + metres);
            }
        }
    }
}
