using System.Buffers.Text;

namespace Skybend.Formats;

internal enum TableFormat
{
    Table,
    Csv,
    Json,
    Ecsv,
    Parquet,
    Fits,
    VoTable,
}

/// <summary>How a text format spells what is not a number.</summary>
internal sealed record TypedWords(string True, string False, string Infinity, string MinusInfinity)
{
    public static TypedWords Python { get; } = new("True", "False", "inf", "-inf");

    public static TypedWords VoTable { get; } = new("T", "F", "+Inf", "-Inf");
}

/// <summary>
/// Writes a table block by block. Blocks may be encoded on any threads, and are then written in order.
/// </summary>
internal abstract class TableSink(Stream output, IReadOnlyList<TableColumn> columns, Action<string>? note)
{
    private readonly bool[] _misfits = new bool[columns.Count];

    protected Stream Output => output;

    protected IReadOnlyList<TableColumn> Columns => columns;

    /// <summary>
    /// Starts a table on a stream that stays the caller's. Columns of a source keep their types and units.
    /// </summary>
    /// <param name="output">Need not be buffered or able to seek.</param>
    /// <param name="format">The format.</param>
    /// <param name="columns">The columns, in order.</param>
    /// <param name="note">Hears of cells that the format could not hold.</param>
    public static TableSink Create(
        Stream output, TableFormat format, IReadOnlyList<TableColumn> columns, Action<string>? note = null) =>
        format switch
        {
            TableFormat.Csv => new CsvSink(output, columns),
            TableFormat.Json => new JsonSink(output, Distinct(columns)),
            TableFormat.Ecsv => new EcsvSink(output, Distinct(columns), note),
            TableFormat.Parquet => new ParquetSink(output, Distinct(columns), note),
            TableFormat.Fits => new FitsSink(output, Distinct(columns), note),
            TableFormat.VoTable => new VoTableSink(output, Distinct(columns), note),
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
        "fits" or "fit" => TableFormat.Fits,
        "votable" or "vot" or "xml" => TableFormat.VoTable,
        _ => null,
    };

    /// <summary>The format that a file's extension implies, or null.</summary>
    public static TableFormat? FormatOfPath(string path) => FormatNamed(Path.GetExtension(path).TrimStart('.'));

    /// <summary>
    /// The format in which to write a file: the one chosen, or else that of its extension, or else CSV.
    /// </summary>
    public static TableFormat FormatOfOutput(string path, TableFormat? chosen = null) =>
        Path.GetExtension(path).ToUpperInvariant() is ".GZ" or ".XLSX" or ".TSV"
            ? throw new SkybendException(
                $"cannot write '{path}' in the format that its name implies; use .csv, .json, .ecsv, .parquet, "
                + ".fits or .vot")
            : chosen ?? FormatOfPath(path) ?? TableFormat.Csv;

    /// <summary>
    /// Does the costly part of writing. The action that it returns must run, in order, before the block is disposed.
    /// </summary>
    /// <param name="block">Gives the number of rows and lends the buffers.</param>
    /// <param name="cells">One for each column: the block's own, or new ones.</param>
    public abstract Action Encode(TableBlock block, IReadOnlyList<Cells> cells);

    public void Write(TableBlock block, IReadOnlyList<Cells> cells) => Encode(block, cells)();

    /// <summary>Puts out the rows so far as whole lines, for a reader that waits for them.</summary>
    public virtual void Deliver()
    {
    }

    /// <summary>Writes whatever ends the table.</summary>
    public virtual void Complete()
    {
        for (int i = 0; i < columns.Count; i++)
        {
            if (_misfits[i])
            {
                note?.Invoke(
                    $"column {SafeText.Quote(columns[i].Name)} is numeric, so its cells of text were left empty; "
                    + "CSV and JSON keep them");
            }
        }
    }

    /// <summary>
    /// Adds a number or a truth as a typed text format needs it. False, with nothing added, if it is neither.
    /// </summary>
    protected bool AddTyped(TextBuffer buffer, int column, StoredType type, ReadOnlySpan<byte> cell, TypedWords words)
    {
        bool isReal = type is StoredType.Float32 or StoredType.Float64;
        if (isReal ? CellText.IsPlainNumber(cell) : type != StoredType.Boolean && IsInteger(cell, type))
        {
            buffer.Add(cell);
            return true;
        }

        string? text = type == StoredType.Boolean
            ? CellText.Truth(cell) switch { true => words.True, false => words.False, _ => null }
            : !isReal ? null
            : CellText.Infinity(cell) is double infinity ? (infinity > 0 ? words.Infinity : words.MinusInfinity)
            : CellText.Number(cell) is double typeset && !double.IsNaN(typeset) ? Invariant($"{typeset:R}")
            : null;
        if (text is null)
        {
            Misfit(column, cell);
            return false;
        }

        buffer.Add(text);
        return true;
    }

    /// <summary>Records that a cell does not fit its column's type, unless it is just missing.</summary>
    protected void Misfit(int column, ReadOnlySpan<byte> cell)
    {
        if (!CellText.IsMissing(cell))
        {
            _misfits[column] = true;
        }
    }

    private static bool IsInteger(ReadOnlySpan<byte> cell, StoredType type) =>
        (type == StoredType.UInt64
            ? Utf8Parser.TryParse(cell, out ulong _, out int used)
            : Utf8Parser.TryParse(cell, out long _, out used))
        && used == cell.Length;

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
