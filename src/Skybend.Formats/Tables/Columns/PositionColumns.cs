using System.Collections.Concurrent;

namespace Skybend.Formats;

/// <summary>The pair of columns that give a catalogue's positions, and their frame.</summary>
internal sealed record PositionColumns(BoundColumn Longitude, BoundColumn Latitude, CelestialFrame? NamedFrame)
{
    private static readonly ColumnQuery RightAscension =
        new("ra_deg", Dimension.Angle, "ra") { BareUnit = "deg", SexagesimalHours = true };
    private static readonly ColumnQuery Declination = new("dec_deg", Dimension.Angle, "dec") { BareUnit = "deg" };

    /// <summary>The first column of the pair that would be taken, or null.</summary>
    public static int? LongitudeIndex(TableSource table) => Longitudes(table) is [var best, ..] ? best.Index : null;

    /// <summary>
    /// What the user names comes first; then a UCD of meta.main, the ICRS before other frames, and plain names before
    /// others. Null if the table has no right ascension.
    /// </summary>
    public static PositionColumns? Find(TableSource table)
    {
        if (Longitudes(table) is not [Claim along, .. var others])
        {
            return null;
        }

        if (others is [Claim rival, ..] && rival.Rank == along.Rank && along.Name.Family != PositionName.ByUcd)
        {
            throw table.Tie([along.Index, rival.Index], RightAscension);
        }

        others.RemoveAll(other => other.Name.IsGalactic);
        if (others.Count > 0 && table.Columns[along.Index].Meaning is null && !along.IsMain)
        {
            table.NoteChoice(along.Index, others.Select(other => other.Index));
        }

        table.RefuseAmbiguous(new("ra_deg", null, "ra_m ra_min ra_minutes"), "_ once the parts are joined as 12:34:56");
        Claim across = Claims(table)
            .Where(claim => !claim.Name.IsLongitude && claim.Name.IsGalactic == along.Name.IsGalactic)
            .Where(claim => claim.Frame is null || along.Frame is null || claim.Frame == along.Frame
                || (claim.Frame.IsIcrs && along.Frame.IsIcrs))
            .OrderBy(claim => claim.Column.Meaning is null)
            .ThenBy(claim => (claim.Name.Frame != along.Name.Frame, claim.IsMain != along.IsMain))
            .ThenBy(claim => (claim.Name.Family != along.Name.Family, claim.IsComputed != along.IsComputed))
            .ThenBy(claim => claim.Index > along.Index ? claim.Index : int.MaxValue)
            .FirstOrDefault()
            ?? throw table.Lacks($"a declination to go with {SafeText.Quote(along.Column.Name)}", "dec_deg");
        return new(
            along.Bind(table, RightAscension with { SexagesimalHours = !along.Name.IsGalactic }),
            across.Bind(table, Declination),
            along.Name.Frame ?? across.Name.Frame);
    }

    /// <summary>
    /// The frame of each row: from the columns' names, or else a column of equinoxes, or else what the file declares.
    /// Null for the ICRS.
    /// </summary>
    public FrameSource? Frames(TableSource table)
    {
        TableColumn column = table.Columns[Longitude.Index];
        if (NamedFrame is null && column.ForeignFrame is string foreign)
        {
            throw table.Refusal(
                $"its positions are in the frame {SafeText.Quote(foreign)}; convert them to the ICRS first");
        }

        // In a list of images, the equinox is that of each image's own reference point.
        if (NamedFrame is null && table.Match(new("equinox", null, "equinox")) is (int index, _)
            && (table.Columns[index].Meaning is not null || table.Match(new("crval1", null, "crval1")) is null))
        {
            table.Note(
                $"the frame of {SafeText.Quote(column.Name)} is taken from the column "
                + $"{SafeText.Quote(table.Columns[index].Name)}; if it is in the ICRS, "
                + $"give {table.Rename(index, "_")}");
            return FromEquinoxes(table, index, column.Frame);
        }

        if (NamedFrame is null && column.Frame is null && table.Match(new("epoch", null, "epoch")) is (int epoch, _)
            && CelestialFrame.OfEquinox(null, table.FirstCell(epoch)) is { Kind: FrameKind.Fk4 or FrameKind.OfDate })
        {
            table.Warn(
                "the positions are taken as ICRS; if their epoch is their equinox, "
                + $"give {table.Rename(epoch, "equinox")}");
        }

        if ((NamedFrame ?? column.Frame) is not { IsIcrs: false } frame)
        {
            return null;
        }

        table.Note($"{SafeText.Quote(column.Name)} is taken to be in {frame}");
        return new((_, _) => frame, "");
    }

    private static FrameSource FromEquinoxes(TableSource table, int index, CelestialFrame? declared)
    {
        const int MostKept = 1000;
        ConcurrentDictionary<string, CelestialFrame?> known = [];
        FrameKind? kind = declared is { HasEquinox: true } ? declared.Kind : null;
        CelestialFrame? Parse(string text) => CelestialFrame.OfEquinox(kind, text);
        CelestialFrame? At(IRowBlock block, int row)
        {
            Cells cells = ((TableBlock)block)[index];
            string text = cells.Text(row);
            return cells.IsMissing(row) ? declared ?? CelestialFrame.Standard
                : known.TryGetValue(text, out CelestialFrame? frame) ? frame
                : known.Count < MostKept ? known.GetOrAdd(text, Parse)
                : Parse(text);
        }

        return new(At, $"{SafeText.Printable(table.Columns[index].Name)} is no equinox such as J2000, B1950 or JNow");
    }

    private static IEnumerable<Claim> Claims(TableSource table) =>
        from column in table.Columns.Index()
        let name = PositionName.Of(column.Item)
        where name is not null && column.Item.Vector is null && !table.FirstCell(column.Index).StartsWith('[')
        select new Claim(column.Index, column.Item, name);

    private static List<Claim> Longitudes(TableSource table) =>
        [.. Claims(table).Where(claim => claim.Name.IsLongitude).OrderBy(claim => claim.Rank)];

    private sealed record Claim(int Index, TableColumn Column, PositionName Name)
    {
        public bool IsMain => Column.Ucd?.EndsWith("main", StringComparison.OrdinalIgnoreCase) == true;

        /// <summary>VizieR starts the name of a column that it has computed with an underscore.</summary>
        public bool IsComputed => Column.Name.StartsWith('_');

        public CelestialFrame? Frame => Name.Frame ?? Column.Frame;

        /// <summary>Lower is better.</summary>
        public (bool, bool, bool, bool, int, FrameKind?, bool) Rank =>
            (Column.Meaning is null, Name.IsGalactic, !IsMain, Frame is { IsIcrs: false },
            Name.Family, Name.Frame?.Kind, IsComputed);

        public BoundColumn Bind(TableSource table, ColumnQuery query) => table.Bind(Index, Name.Unit, query);
    }
}
