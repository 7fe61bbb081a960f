namespace Skybend.Formats;

/// <summary>One of the tables in a file that holds several.</summary>
/// <param name="Number">As --table takes it.</param>
/// <param name="Name">Empty if it has none.</param>
/// <param name="Columns">None if they are not known before the table is read.</param>
internal sealed record ListedTable(int Number, string Name, IReadOnlyList<TableColumn> Columns)
{
    public bool HasDirection => Columns.Count > 0 && AimColumns.MayPoint(new Outline(Columns));

    public bool IsCalled(string wanted) =>
        Name.Equals(wanted, StringComparison.OrdinalIgnoreCase) || CellText.Number(wanted) == Number;

    public override string ToString() => Invariant($"{Number}") + (Name.Length > 0 ? $" ({SafeText.Quote(Name)})" : "");

    /// <summary>A table of no rows, in which columns can be looked for.</summary>
    private sealed class Outline : TableSource
    {
        public Outline(IReadOnlyList<TableColumn> columns)
            : base("", new()) => Start(columns, new EmptyBlock(columns.Count));

        public override double Progress => 1;

        protected override TableBlock? ReadNext() => null;
    }

    private sealed class EmptyBlock(int width) : TableBlock
    {
        public override int RowCount => 0;

        public override IReadOnlyList<Cells> Columns { get; } = [.. Enumerable.Repeat(new StringCells(default), width)];

        public override long Line(int row) => 0;
    }
}

/// <summary>Chooses among the tables of a FITS file, a VOTable or a workbook.</summary>
internal static class TableChoice
{
    /// <summary>The one that the user names; or else the first with a direction; or else the first.</summary>
    public static ListedTable Among(IReadOnlyList<ListedTable> tables, string file, TableOptions options)
    {
        ListedTable? chosen = options.Table is string wanted
            ? tables.FirstOrDefault(table => table.IsCalled(wanted))
            : tables.FirstOrDefault(table => table.HasDirection) ?? (tables is [var first, ..] ? first : null);
        NoteOthers(chosen ?? throw Absent(tables, file, options), tables, file, options);
        return chosen;
    }

    public static void NoteOthers(
        ListedTable chosen, IReadOnlyList<ListedTable> tables, string file, TableOptions options)
    {
        if (options.Table is null && tables.Count > 1)
        {
            options.Warn(
                $"{file}: only table {chosen} was read; for another of {List(tables)}, "
                + $"give {options.Advice("table", "NUMBER")}");
        }
    }

    public static SkybendException Absent(IReadOnlyList<ListedTable> tables, string file, TableOptions options) => new(
        tables.Count == 0
            ? $"{file} holds no table"
            : $"{file} has no table {SafeText.Quote(options.Table ?? "")}; its tables are {List(tables)}");

    private static string List(IReadOnlyList<ListedTable> tables) =>
        string.Join(", ", tables.Take(10)) + (tables.Count > 10 ? Invariant($" and {tables.Count - 10} more") : "");
}
