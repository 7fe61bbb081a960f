namespace Skybend.Formats;

/// <summary>
/// A table that is read once, block by block. Reading is sequential and cheap; a block does its parsing when it is
/// first used.
/// </summary>
internal abstract class TableSource(string name, TableOptions options) : IDisposable
{
    private bool _sampleTaken;
    private string[]? _meanings;

    /// <summary>The file's name, for messages.</summary>
    public string Name => name;

    public TableOptions Options => options;

    public IReadOnlyList<TableColumn> Columns { get; private set; } = [];

    /// <summary>
    /// False if neither the file nor the options name the columns, which are then column1, column2 and so on.
    /// </summary>
    public bool HasNames { get; protected set; } = true;

    /// <summary>The title and comment lines above the header.</summary>
    public IReadOnlyList<string> Preamble { get; protected set; } = [];

    /// <summary>
    /// The first block, from which the forms of the columns are told. Look at it before the blocks are handed out.
    /// </summary>
    public TableBlock Sample { get; private set; } = null!;

    /// <summary>What the logger or archive that wrote the table means by its columns.</summary>
    public LogDialect Dialect => field ??= LogDialect.Of(this);

    /// <summary>The fraction read, or NaN for a pipe.</summary>
    public abstract double Progress { get; }

    /// <summary>The pipe from which rows of text arrive, if they do.</summary>
    public virtual PipeInput? Pipe => null;

    private InputFile? Input { get; set; }

    public static TableSource Open(string path, TableOptions? options = null) => Open(InputFile.Open(path), options);

    public static TableSource Open(Stream stream, string name, TableOptions? options = null) =>
        Open(InputFile.Open(stream, name), options);

    /// <summary>Takes over an input of which nothing has been read.</summary>
    public static TableSource Open(InputFile input, TableOptions? options = null)
    {
        try
        {
            options = (options ?? new()).Resolved();
            bool isFits = FitsFile.IsSigned(input.Head), isWorkbook = WorkbookText.Recognises(input);
            bool isParquet = input.Head.StartsWith("PAR1"u8) || input.Head.StartsWith("PARE"u8);
            bool isVoTable = VoTableSource.Recognises(input.Head);
            if (options.Table is not null && !isFits && !isWorkbook && !isVoTable)
            {
                options.Warn(
                    $"{input.Name} holds only one table, so {options.Advice("table", options.Table)} has no effect");
            }

            // These are not read in order, so a pipe or a gzip file goes through a temporary file.
            input = isFits || isWorkbook || isParquet ? input.AsSeekable() : input;
            TableSource source = isFits ? new FitsSource(input, options)
                : isParquet ? new ParquetSource(input, options)
                : isVoTable ? new VoTableSource(input, options)
                : isWorkbook
                ? new TextSource(
                    InputFile.Open(new WorkbookText(input, options), input.Name), options with { Encoding = null })
                : RinexSource.Recognises(input.Head) ? new RinexSource(input, options)
                : new TextSource(input, options);
            source.Input = input;
            return source;
        }
        catch
        {
            input.Dispose();
            throw;
        }
    }

    /// <summary>The next block, or null at the end. The first may have no rows.</summary>
    public TableBlock? ReadBlock()
    {
        bool isFirst = !_sampleTaken;
        _sampleTaken = true;
        return isFirst ? Sample : ReadNext();
    }

    /// <summary>The blocks in turn, each disposed when the next is asked for.</summary>
    public IEnumerable<TableBlock> Blocks()
    {
        while (ReadBlock() is TableBlock block)
        {
            using (block)
            {
                yield return block;
            }
        }
    }

    /// <summary>The place of a row, for messages.</summary>
    public string Place(TableBlock block, int row) =>
        Invariant($"{Name}, {(this is TextSource or RinexSource ? "line" : "row")} {block.Line(row)}");

    public void Note(string remark) => options.Note?.Invoke($"{Name}: {remark}");

    public void Warn(string remark) => options.Warn($"{Name}: {remark}");

    /// <summary>The name by which a column is looked for: the user's, or else the dialect's, or else its own.</summary>
    public string MeaningOf(int index) => (_meanings ??=
        [.. Columns.Select(column => column.Meaning ?? Dialect.MeaningOf(column) ?? column.Name)])[index];

    public SkybendException Refusal(string cause) => new($"{Name}: {cause}");

    public virtual void Dispose() => Input?.Dispose();

    protected abstract TableBlock? ReadNext();

    /// <summary>Ends a constructor: applies the user's names and keeps the first block.</summary>
    protected void Start(IReadOnlyList<TableColumn> columns, TableBlock first)
    {
        (Sample, first.IsKept) = (first, true);
        TableColumn[] named = [.. columns];
        string[] names = [.. options.ColumnItems.Where(item => !item.Contains('='))];
        if (names.Length > named.Length)
        {
            throw Refusal(
                Invariant($"{options.ColumnsOption} names {names.Length} columns, but the file has {named.Length}"));
        }

        for (int i = 0; i < names.Length; i++)
        {
            string meaning = names[i].Length == 0 ? "_" : names[i];
            named[i] = named[i] with { Name = HasNames || meaning == "_" ? named[i].Name : meaning, Meaning = meaning };
        }

        foreach (string rename in options.ColumnItems.Where(item => item.Contains('=')))
        {
            int equals = rename.LastIndexOf('=');
            int index = IndexOf(named, rename[..equals].Trim());
            named[index] = named[index] with { Meaning = rename[(equals + 1)..].Trim() };
        }

        HasNames |= options.ColumnItems.Any();
        Columns = named;
    }

    /// <summary>A column by its name, in any letter case if need be, or by its number from 1.</summary>
    private int IndexOf(TableColumn[] columns, string wanted)
    {
        int index = Array.FindIndex(columns, column => column.Name == wanted);
        index = index >= 0
            ? index
            : Array.FindIndex(columns, column => column.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase));
        return index >= 0 ? index
            : CellText.Number(wanted) is double number && double.IsInteger(number) && number >= 1
            && number <= columns.Length
                ? (int)number - 1
            : throw Refusal(
                $"{options.ColumnsOption} renames {SafeText.Quote(wanted)}, "
                + $"but the columns are {ColumnFinder.List(columns)}");
    }
}
