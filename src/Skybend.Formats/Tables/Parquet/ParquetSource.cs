using static Skybend.Formats.ParquetId;

namespace Skybend.Formats;

/// <summary>
/// A Parquet file, with a column for each leaf of its schema. It holds one page of each column at a time.
/// </summary>
/// <remarks>
/// The pages are decoded here, and only decompressed by libraries. Parquet.Net, the one managed reader, gives wrong
/// values for version 2 pages, rounds times to 100 ns, refuses a file for one column of a type that it lacks, and has
/// no way to hand out or write values as they are stored. ParquetSharp and DuckDB are native.
/// </remarks>
internal sealed class ParquetSource : TableSource
{
    /// <summary>Small enough for a block and what is computed from it to stay in the cache.</summary>
    private const int RowsPerBlock = 1 << 13, CellsPerBlock = 1 << 19, BytesPerBlock = 1 << 22;

    private readonly ParquetFooter _footer;
    private readonly IEnumerator<ThriftStruct> _groups;

    /// <summary>Null for a column that cannot be read.</summary>
    private readonly LeafReader?[] _readers;
    private int _groupNumber;
    private int _rowsPerBlock;
    private long _rowsLeftInGroup;
    private long _rowsRead;

    /// <summary>A failed reader is in no state to go on, but another thread may still ask for a block.</summary>
    private bool _hasFailed;

    /// <summary>The input must be <see cref="InputFile.Seekable"/>, since Parquet is read from its end.</summary>
    public ParquetSource(InputFile input, TableOptions options)
        : base(input.Name, options)
    {
        Stream file = input.Seekable!;
        _footer = ReadFooter(file);
        _groups = _footer.RowGroups.GetEnumerator();
        var pages = new PageReader(file, _footer.Start);
        _readers = [.. _footer.Leaves.Select(
            (leaf, i) => _footer.Obstacles[i] is null ? new LeafReader(leaf, pages) : null)];
        Start([.. _footer.Leaves.Select(Describe)], ReadNext() ?? ReadRows(0));
    }

    public override double Progress => _footer.RowCount > 0 ? (double)_rowsRead / _footer.RowCount : 1;

    public override void Dispose()
    {
        _groups.Dispose();
        base.Dispose();
    }

    protected override TableBlock? ReadNext()
    {
        if (_hasFailed)
        {
            return null;
        }

        while (_rowsLeftInGroup == 0)
        {
            if (!_groups.MoveNext())
            {
                return null;
            }

            StartGroup(_groups.Current);
        }

        return ReadRows((int)Math.Min(_rowsLeftInGroup, _rowsPerBlock));
    }

    private ParquetFooter ReadFooter(Stream file)
    {
        try
        {
            var footer = new ParquetFooter(file);
            return Array.Exists(footer.Obstacles, obstacle => obstacle is null) ? footer : throw new SkybendException(
                $"no column can be read: the first {footer.Obstacles[0]}; write it again with the usual settings");
        }
        catch (Exception fault) when (ParquetFault.At(Name, fault) is SkybendException located)
        {
            throw located;
        }
    }

    private TableColumn Describe(ParquetField leaf, int index)
    {
        string name = leaf.ColumnName;
        ParquetType type = leaf.Type!;
        if (_footer.Obstacles[index] is string obstacle)
        {
            Note($"column {SafeText.Quote(name)} {obstacle}, so its cells are empty");
            return TableColumn.Text(name);
        }

        if (!type.IsInterpreted)
        {
            Note($"column {SafeText.Quote(name)} is of a type that is not known, so its cells are its stored bytes");
        }

        TableColumn column = (leaf.MaxRepetition, type.Form, type.Stored) switch
        {
            (0, _, StoredType stored) => TableColumn.Of(name, stored),
            (0, ValueForm.Decimal, _) => new(name),
            (0, ValueForm.Timestamp, _) =>
                TableColumn.Text(name) with { Stamps = type.IsUtc ? StampKind.Utc : StampKind.Clock },
            _ => TableColumn.Text(name),
        };
        if (column.Stamps == StampKind.Clock && type.Physical == PhysicalType.Int96 && Options.TimeZone is not null)
        {
            Note($"column {SafeText.Quote(name)} holds INT96 times, which state no zone; if they are UTC, give none");
        }

        return column with { Parquet = leaf };
    }

    private void StartGroup(ThriftStruct group)
    {
        _groupNumber++;
        long rows = _rowsLeftInGroup = group.LongCount(RowGroup.Rows);
        if (rows == 0)
        {
            return;
        }

        ThriftStruct[] chunks = [.. group.Structs(RowGroup.Chunks)];
        double entries = 0;
        double bytes = 0;
        ForEachReader((reader, i) =>
        {
            ThriftStruct chunk = chunks[i].Required(Chunk.Metadata);
            reader.Start(chunk, rows);
            double count = chunk.LongCount(ChunkMetadata.Entries);
            entries += count;
            bytes += Math.Max(chunk.LongCount(ChunkMetadata.Bytes), count * reader.BytesPerIndex);
        });
        double share = Math.Min(CellsPerBlock / entries, BytesPerBlock / bytes);
        _rowsPerBlock = (int)Math.Clamp(rows * share, 1, RowsPerBlock);
    }

    private Block ReadRows(int rows)
    {
        var block = new Block(_readers.Length, rows, _rowsRead);
        _rowsLeftInGroup -= rows;
        _rowsRead += rows;
        long blockBytes = 0;
        ForEachReader((reader, i) =>
        {
            LeafEntries entries = reader.Take(rows, block);
            ParquetFault.Unless(_rowsLeftInGroup > 0 || reader.IsDone, "it has more rows than the table");
            block.Cells[i] = new ParquetCells(entries);
            if ((blockBytes += entries.ByteCount) > Limits.ParquetPageBytes)
            {
                throw ParquetFault.TooLarge("a block of rows", Limits.ParquetPageBytes);
            }
        });
        for (int i = 0; i < _readers.Length; i++)
        {
            block.Cells[i] ??= block.NewTexts();
        }

        return block;
    }

    /// <summary>Runs a step on each column that can be read, and gives a fault in it its place.</summary>
    private void ForEachReader(Action<LeafReader, int> step)
    {
        long heldBytes = 0;
        for (int i = 0; i < _readers.Length; i++)
        {
            try
            {
                if (_readers[i] is LeafReader reader)
                {
                    step(reader, i);
                    heldBytes += reader.ByteCount;
                }

                if (heldBytes > Limits.ParquetHeldBytes)
                {
                    throw ParquetFault.TooLarge("a page of each column", Limits.ParquetHeldBytes);
                }
            }
            catch (Exception fault) when (ParquetFault.At(PlaceOf(i), fault) is SkybendException located)
            {
                _hasFailed = true;
                throw located;
            }
        }
    }

    private string PlaceOf(int column) =>
        Invariant($"{Name}, row group {_groupNumber}, column {SafeText.Quote(_footer.Leaves[column].ColumnName)}");

    private sealed class Block(int columnCount, int rowCount, long rowsBefore) : TableBlock
    {
        public Cells[] Cells { get; } = new Cells[columnCount];

        public override int RowCount => rowCount;

        public override IReadOnlyList<Cells> Columns => Cells;

        public override long Line(int row) => rowsBefore + row + 1;
    }
}
