namespace Skybend.Cli;

/// <summary>Streams a table of measured pairs. Its directions, times and weather are read as by correct.</summary>
internal static class PairTable
{
    private const string SeparationNames = "separation sep rho", AngleNames = "position_angle pa theta";
    private const string EastNames = "ra_offset delta_ra dra east", NorthNames = "dec_offset delta_dec ddec north";

    private static readonly ColumnQuery ParallacticQuery =
        new("parallactic_angle_deg", Dimension.Angle, "parallactic_angle parallactic parang") { BareUnit = "deg" };

    public static void Run(Call call, TableSource table)
    {
        Readings readings = BandOptions.WithBand(call, call.Readings());
        bool isBand = readings.Filter is not null;
        if (isBand)
        {
            readings = readings with
            {
                Primary = BandOptions.GivenStar(call, PairCommand.Primary),
                Secondary = BandOptions.GivenStar(call, PairCommand.Secondary),
            };
        }

        var resolver = new Resolver(
            readings, call.Notices, new TableColumns(table) { HasTimeOption = readings.Time is not null });
        PairSources sources = BindOffsets(call, table) with { Parallactic = BindParallactic(call, table) };
        Aim aim = CorrectionOptions.AimOf(call, resolver, table);

        // What was given is in the table already.
        string[] known =
        [
            $"zenith_{OptionSet.NameOf(aim.Given)}_deg",
            .. Rows.If(sources.Parallactic?.Column is not null, ParallacticQuery.Canonical),
        ];
        PairColumn[] columns =
            [.. PairColumn.All(sources.Given, withGiven: false).Where(column => !known.Contains(column.Name))];
        var job = new PairJob(
            resolver, aim, sources, BandOptions.Chromatic(call, resolver), () => PairCommand.ErrorsOf(call, isBand),
            columns, withProfile: call.Adds(Addition.Errors));
        using var progress = new ProgressLine(call.Terminal);
        call.Output.Stream(job, table, block => progress.Add(block.RowCount, table.Progress));
    }

    private static ReadingSource? BindParallactic(Call call, TableSource table)
    {
        ReadingColumn? column = TableColumns.Of(table.Find(ParallacticQuery));
        Angle? option = call.Value(BandOptions.ParallacticAngle, Angle.Parse);
        if (column is not null && option is not null)
        {
            call.Notices.Note(
                NoticeCode.Overruled, $"{table.Name}: {Sources.Overruling(column, Inputs.ParallacticAngle)}");
        }

        return column is null && option is null ? null : new() { Column = column, Constant = option?.Radians };
    }

    /// <summary>Columns that name their side come first; those that do not follow --given.</summary>
    private static PairSources BindOffsets(Call call, TableSource table)
    {
        Given? asked = call.Choice<Given>(PairCommand.GivenSide);
        Given?[] sides = asked is null ? [Given.Apparent, Given.True, null] : [asked, null];
        foreach (Given? side in sides)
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
                    return new(
                        TableColumns.Source(first), TableColumns.Source(second), isPolar,
                        side ?? asked ?? Given.Apparent);
                }
            }
        }

        return PairCommand.Offsets(call) is [SkyOffset offset]
            ? new(
                ReadingSource.Of(offset.Separation.Radians), ReadingSource.Of(offset.PositionAngle.Radians), true,
                asked ?? Given.Apparent)
            : throw table.Lacks(
                "a separation and position angle, or offsets in right ascension and declination", "separation_arcsec");

        static ColumnQuery Query(string names, Given? side, string unit) => new(
            $"{names.Split(' ')[0]}_{unit}",
            Dimension.Angle,
            side is Given known
                ? string.Join(
                    ' ', names.Split(' ')
                        .Select(name => $"{name}_{OptionSet.NameOf(known)} {OptionSet.NameOf(known)}_{name}"))
                : names);
    }
}
