namespace Skybend.Formats;

/// <summary>The first two fields of a VOTable, as the SVO Filter Profile Service gives them.</summary>
internal static class VoTableCurve
{
    public static RawCurve Read(InputFile input)
    {
        using var table = new VoTableSource(input, new());
        List<double> axis = [], values = [];
        foreach (TableBlock block in table.Columns.Count >= 2 ? table.Blocks() : [])
        {
            for (int row = 0; row < block.RowCount; row++)
            {
                axis.Add(Cell(table, block, row, 0));
                values.Add(Cell(table, block, row, 1));
            }

            if (axis.Count > RawCurve.MaxSamples)
            {
                throw table.Refusal(Invariant($"the curve has more than the limit of {RawCurve.MaxSamples} samples"));
            }
        }

        if (axis.Count == 0)
        {
            throw table.Refusal(
                "the VOTable has no wavelengths and values; check the filter's name and download it again");
        }

        (TableColumn along, TableColumn value) = (table.Columns[0], table.Columns[1]);
        return new(
            input.Name, [.. axis], along.Unit, [.. values], $"{value.Name} {value.Unit}")
        { Remarks = table.Preamble };
    }

    private static double Cell(TableSource table, TableBlock block, int row, int column)
    {
        double number = CellText.Number(block[column].Utf8(row));
        string? fault = block.Fault(row)
            ?? (double.IsNaN(number) && !block[column].IsMissing(row)
                ? $"{SafeText.Quote(block[column].Text(row))} is not a number"
                : null);
        return fault is null ? number : throw new SkybendException($"{table.Place(block, row)}: {fault}");
    }
}
