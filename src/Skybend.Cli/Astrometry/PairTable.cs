namespace Skybend.Cli;

/// <summary>Streams a table of measured pairs. Its directions, times and weather are read as by correct.</summary>
internal sealed class PairTable
{
    private const string SeparationNames = "separation sep rho", AngleNames = "position_angle pa theta";
    private const string EastNames = "ra_offset delta_ra dra east", NorthNames = "dec_offset delta_dec ddec north";

    private readonly Scene _scene;
    private readonly TableSource _table;
    private readonly AtmosphereRecipe _recipe;
    private readonly Atmosphere? _fixedAir;
    private readonly RowPointing _pointing;
    private readonly RowConditions _conditions;
    private readonly RowQuantity _first, _second;
    private readonly RowQuantity? _parallactic, _micrometres;
    private readonly bool _isPolar;
    private readonly Given _given;
    private readonly ChromaticOptions _options;
    private readonly PairErrors _errors;
    private readonly (StarColumn Column, BandLight Light)[] _stars = [];
    private readonly PairColumn[] _columns;

    public PairTable(Scene scene, TableSource table)
    {
        (_scene, _table, _recipe, _options) = (scene, table, new(scene), BandOptions.Chromatic(scene));
        Call call = scene.Call;
        (_first, _second, _isPolar, _given) = BindOffsets(call, table);
        _fixedAir = _recipe.IsFixed ? scene.Atmosphere : null;
        _pointing = RowPointing.Bind(scene, table);
        _conditions = new(scene, _recipe, table, _pointing);
        BoundColumn? column =
            table.Find(new("parallactic_angle_deg", Dimension.Angle, "parallactic_angle parallactic parang") { BareUnit = "deg" });
        Angle? option = call.Value(BandOptions.ParallacticAngle, Angle.Parse);
        bool isComputed = column is null && option is null && _pointing.Columns.Contains("parallactic_angle_deg");
        _parallactic = isComputed ? null : new(column, option?.Radians, () => PairCommand.UnknownParallactic(call).Radians);
        if (BandOptions.Band(call) is Passband band)
        {
            BandNodes nodes = _options.Nodes(band, scene.Preset);
            _stars = Array.ConvertAll([PairCommand.Primary, PairCommand.Secondary], star =>
                (new StarColumn(call, table, star), _options.Light(nodes, BandOptions.GivenStar(call, star) ?? BandOptions.AnyStar(call))));
        }
        else
        {
            _micrometres = RowLight.Wavelengths(scene, table, PairCommand.Primary, PairCommand.Secondary);
        }

        _errors = PairCommand.ErrorsOf(call, _stars.Length > 0);

        // What was given is in the table already.
        string zenith = $"zenith_{Call.NameOf(_pointing.Given)}_deg";
        _columns =
        [
            .. PairColumn.All(_given, withGiven: false)
            .Where(each => each.Name != zenith && (column is null || each.Name != "parallactic_angle_deg")),
        ];
    }

    public void Write()
    {
        Call call = _scene.Call;
        TableSink sink = call.Output.Sink(
            Tables.Extended(call, _table, [.. _columns.Select(column => new TableColumn(column.Name)), TableColumn.Text("status")]));
        TablePipeline.Run(_table, block =>
        {
            var rows = new RowBlock(block);
            NumberCells[] cells = Solve(rows);
            Action report = _conditions.Finish(rows, _table);
            return sink.Encode(block, [.. block.Columns, .. cells, rows.StatusCells]) + report;
        });
    }

    /// <summary>Columns that name their side come first; those that do not follow --given.</summary>
    private static (RowQuantity First, RowQuantity Second, bool IsPolar, Given Given) BindOffsets(Call call, TableSource table)
    {
        Given? asked = call.Choice<Given>(PairCommand.GivenSide);
        foreach (Given? side in (Given?[])[.. asked is null ? [Given.Apparent, Given.True] : (Given?[])[asked], null])
        {
            foreach (bool isPolar in (bool[])[true, false])
            {
                if (table.Find(Query(isPolar ? SeparationNames : EastNames, side, "arcsec")) is BoundColumn first)
                {
                    ColumnQuery other = isPolar
                        ? Query(AngleNames, side, "deg") with { BareUnit = "deg" }
                        : Query(NorthNames, side, "arcsec");
                    BoundColumn second = table.Find(other)
                        ?? table.Find(
                            Query(isPolar ? AngleNames : NorthNames, null, "") with
                            {
                                Canonical = other.Canonical,
                                BareUnit = other.BareUnit
                            })
                        ?? throw table.Lacks($"what goes with {SafeText.Quote(first.Name)}", other.Canonical);
                    return (new(first, null, () => double.NaN), new(second, null, () => double.NaN), isPolar,
                        side ?? asked ?? Given.Apparent);
                }
            }
        }

        return PairCommand.Offsets(call) is [SkyOffset offset]
            ? (new(null, offset.Separation.Radians, () => double.NaN), new(null, offset.PositionAngle.Radians, () => double.NaN), true,
                asked ?? Given.Apparent)
            : throw table.Lacks("a separation and position angle, or offsets in right ascension and declination", "separation_arcsec");

        static ColumnQuery Query(string names, Given? side, string unit) => new(
            $"{names.Split(' ')[0]}_{unit}",
            Dimension.Angle,
            side is Given known
                ? string.Join(' ', names.Split(' ').Select(name => $"{name}_{Call.NameOf(known)} {Call.NameOf(known)}_{name}"))
                : names);
    }

    private NumberCells[] Solve(RowBlock rows)
    {
        _conditions.ReadPlaceAndTime(rows);
        _pointing.Read(rows);
        _conditions.ReadAir(rows);
        double[] first = [.. _first.Read(rows)], second = [.. _second.Read(rows)], micrometres = _micrometres is null
            ? []
            : [.. _micrometres.Read(rows)];
        double[] parallactic = _parallactic is null ? ComputedParallactic(rows) : [.. _parallactic.Read(rows)];
        double[][] kelvin = Array.ConvertAll(_stars, star => star.Column.Read(rows).ToArray());
        NumberCells[] cells = Array.ConvertAll(_columns, _ => rows.Block.NewNumbers());
        for (int row = 0; row < first.Length; row++)
        {
            rows.Status[row] ??= Rows.Attempt(false, () => SolveRow(row)) is var status and not Report.Ok ? status : null;
        }

        return cells;

        string SolveRow(int row)
        {
            RayRequest request = rows.Requests[row];
            Atmosphere air = _fixedAir ?? _recipe.Build(
                request.Site, request.Weather, request.LapseRate, double.IsNaN(rows.Pwv[row]) ? null : Length.FromMetres(rows.Pwv[row]));
            BandLight[] lights = _stars.Length > 0
                ? [.. _stars.Select((star, i) => star.Light.WithKelvin(kelvin[i][row]))]
                : [new(new(Passband.Monochromatic(Wavelength.FromMicrometres(micrometres[row])), _options.Model!), Star.OfType("G2"))];
            ChromaticOptions options =
                _options with { Azimuth = double.IsNaN(request.Azimuth) ? null : Angle.FromRadians(request.Azimuth) };
            (Angle a, Angle b) = (Angle.FromRadians(first[row]), Angle.FromRadians(second[row]));
            var pointing = new Pointing(Angle.FromRadians(request.Zenith), _pointing.Given, Angle.FromRadians(parallactic[row]));
            PairSolution solution = new PairCorrector(air, (lights[0], lights[^1]), _errors, options)
                .Solve(_isPolar ? new(a, b) : SkyOffset.FromEastAndNorth(a, b), _given, pointing);
            double[] values = Array.ConvertAll(_columns, column => column.Value(solution, pointing));
            for (int i = 0; i < values.Length; i++)
            {
                cells[i].Values[row] = values[i];
            }

            return Report.Ok;
        }
    }

    private double[] ComputedParallactic(RowBlock rows)
    {
        double[] zeniths =
            [.. Enumerable.Range(0, rows.Block.RowCount).Select(row => rows.Status[row] is null ? rows.Requests[row].Zenith : double.NaN)];
        return Array.ConvertAll(_pointing.Express(rows, zeniths)[^1].Values.ToArray(), double.DegreesToRadians);
    }
}
