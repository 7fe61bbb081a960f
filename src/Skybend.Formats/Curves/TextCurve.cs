namespace Skybend.Formats;

/// <summary>A curve in a text, ECSV or Parquet table.</summary>
internal static class TextCurve
{
    private static readonly ColumnQuery Axis =
        new(
            "wavelength_nm",
            Dimension.Wavelength,
            "wavelength wavelengths wave lambda lam wavelen wl λ frequency freq nu");

    private static readonly ColumnQuery Value = new(
        "value", null,
        "value transmission throughput response transmittance trans efficiency qe reflectivity reflectance flux flam "
        + "flambda fnu photlam spectrum");

    private static readonly ColumnQuery Extinction = new("value", null, "value extinction extinction_mag ext k");

    public static RawCurve Read(TableSource table, bool isExtinction = false)
    {
        (int axis, string? unit) = table.Match(Axis) ?? (0, UnitInName(table.Columns[0]));
        int value = ValueColumn(table, axis, isExtinction ? Extinction : Value);
        List<double> axes = [], values = [];
        foreach (TableBlock block in table.Blocks())
        {
            for (int row = 0; row < block.RowCount; row++)
            {
                if (block.Fault(row) is string fault)
                {
                    throw new SkybendException($"{table.Place(block, row)}: {fault}; mend or remove the row");
                }

                axes.Add(Number(table, block, row, axis));
                values.Add(Number(table, block, row, value));
            }

            if (axes.Count > RawCurve.MaxSamples)
            {
                throw table.Refusal(
                    Invariant($"the curve has more than the limit of {RawCurve.MaxSamples} samples; bin it"));
            }
        }

        TableColumn column = table.Columns[value];
        string label = $"{column.Meaning} {column.Heading}";
        return new(table.Name, [.. axes], unit, [.. values], label) { Remarks = table.Preamble };
    }

    private static string? UnitInName(TableColumn column) =>
        column.Unit ?? (column.Meaning ?? column.Name).Split(' ', '_', '(', ')', '[', ']')
            .LastOrDefault(word => word.Length > 1 && Dimension.Wavelength.TryFind(word, out _));

    private static int ValueColumn(TableSource table, int axis, ColumnQuery query)
    {
        int[] others =
        [
            .. Enumerable.Range(0, table.Columns.Count)
            .Where(i => i != axis && table.Columns[i].Meaning != "_" && table.FirstCell(i).Length > 0),
        ];
        if (table.Match(query) is var (index, _) && index != axis)
        {
            return index;
        }

        if (others.Length > 1 && !table.HasNames)
        {
            table.Note(
                "took the first two of its columns; "
                + $"{table.Rename(others[1], Value.Canonical)} would choose otherwise");
        }

        return others.Length == 1 || (others.Length > 1 && !table.HasNames) ? others[0]
            : throw table.Refusal(others.Length == 0
                ? "a curve needs two columns of numbers, the wavelength and the value"
                : $"any of {ColumnFinder.List(others.Select(i => table.Columns[i]))} could be the curve; choose one, "
                + $"like {table.Rename(others[0], Value.Canonical)}");
    }

    private static double Number(TableSource table, TableBlock block, int row, int column)
    {
        double number = CellText.Number(block[column].Utf8(row));
        return block[column].IsMissing(row) || CellText.IsSentinel(number) ? double.NaN
            : double.IsNaN(number)
                ? throw new SkybendException(
                    $"{table.Place(block, row)}: {SafeText.Quote(block[column].Text(row))} is not a number; "
                    + "mend or remove the row")
            : number;
    }
}
