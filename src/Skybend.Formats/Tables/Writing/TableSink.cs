using System.Text;

namespace Skybend.Formats;

internal enum TableFormat
{
    Table,
    Csv,
    Json,
    Ecsv,
    Parquet,
}

/// <summary>Writes a table block by block. Blocks may be encoded on any threads, and are then written in order.</summary>
internal abstract class TableSink(Stream output, IReadOnlyList<TableColumn> columns, Action<string>? note)
{
    private readonly bool[] _misfits = new bool[columns.Count];

    protected Stream Output => output;

    protected IReadOnlyList<TableColumn> Columns => columns;

    /// <summary>Starts a table on a stream that stays the caller's. Columns of a source keep their types and units.</summary>
    /// <param name="output">Need not be buffered or able to seek.</param>
    /// <param name="format">The format.</param>
    /// <param name="columns">The columns, in order.</param>
    /// <param name="note">Hears of cells that the format could not hold.</param>
    public static TableSink Create(Stream output, TableFormat format, IReadOnlyList<TableColumn> columns, Action<string>? note = null) =>
        format switch
        {
            TableFormat.Csv => new CsvSink(output, columns),
            TableFormat.Json => new JsonSink(output, Distinct(columns)),
            TableFormat.Ecsv => new EcsvSink(output, Distinct(columns), note),
            TableFormat.Parquet => new ParquetSink(output, Distinct(columns), note),
            _ => new TerminalSink(output, columns),
        };

    /// <summary>The format of that name, in any letter case, or null.</summary>
    public static TableFormat? FormatNamed(string name) => name.ToLowerInvariant() switch
    {
        "table" or "txt" => TableFormat.Table,
        "csv" => TableFormat.Csv,
        "json" => TableFormat.Json,
        "ecsv" => TableFormat.Ecsv,
        "parquet" or "parq" or "pq" => TableFormat.Parquet,
        _ => null,
    };

    /// <summary>The format that a file's extension implies, or null.</summary>
    public static TableFormat? FormatOfPath(string path) => FormatNamed(Path.GetExtension(path).TrimStart('.'));

    /// <summary>
    /// The format in which to write a file: the one chosen, or else that of its extension, or else CSV.
    /// </summary>
    public static TableFormat FormatOfOutput(string path, TableFormat? chosen = null) =>
        Path.GetExtension(path).ToUpperInvariant() is ".GZ" or ".FITS" or ".XLSX" or ".TSV" or ".VOT" or ".XML"
            ? throw new SkybendException(
                $"cannot write '{path}' in the format that its name implies; use .csv, .json, .ecsv or .parquet")
            : chosen ?? FormatOfPath(path) ?? TableFormat.Csv;

    /// <summary>Does the costly part of writing. The action that it returns must run, in order, before the block is disposed.</summary>
    /// <param name="block">Gives the number of rows and lends the buffers.</param>
    /// <param name="cells">One for each column: the block's own, or new ones.</param>
    public abstract Action Encode(TableBlock block, IReadOnlyList<Cells> cells);

    public void Write(TableBlock block, IReadOnlyList<Cells> cells) => Encode(block, cells)();

    /// <summary>Writes whatever ends the table.</summary>
    public virtual void Complete()
    {
        for (int i = 0; i < columns.Count; i++)
        {
            if (_misfits[i])
            {
                note?.Invoke(
                    $"column {SafeText.Quote(columns[i].Name)} is numeric, so its cells of text were left empty; CSV and JSON keep them");
            }
        }
    }

    /// <summary>The infinity that a cell spells, which a column of floats can hold; otherwise null.</summary>
    protected static double? InfinityOf(ReadOnlySpan<byte> cell)
    {
        ReadOnlySpan<byte> word = cell is [(byte)'+' or (byte)'-', ..] ? cell[1..] : cell;
        if (!Ascii.EqualsIgnoreCase(word, "inf"u8) && !Ascii.EqualsIgnoreCase(word, "infinity"u8))
        {
            return null;
        }

        return cell[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity;
    }

    /// <summary>Records that a cell does not fit its column's type, unless it is just missing.</summary>
    protected void Misfit(int column, ReadOnlySpan<byte> cell)
    {
        if (!CellText.IsMissing(cell))
        {
            _misfits[column] = true;
        }
    }

    /// <summary>Numbers a name that recurs, for the formats that look columns up by name.</summary>
    private static TableColumn[] Distinct(IReadOnlyList<TableColumn> columns)
    {
        HashSet<string> taken = [];
        return
        [
            .. columns.Select(column => column with
            {
                Name = Enumerable.Range(1, columns.Count)
                    .Select(n => n == 1 ? column.Name : Invariant($"{column.Name}_{n}")).First(taken.Add),
            }),
        ];
    }
}
