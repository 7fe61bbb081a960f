using System.Buffers.Binary;
using Parquet;
using Parquet.Schema;

namespace Skybend.Formats;

/// <summary>A Parquet file, read one row group at a time and handed out in slices.</summary>
internal sealed class ParquetSource : TableSource
{
    /// <summary>Small enough for a block and what is computed from it to stay in the cache.</summary>
    private const int RowsPerBlock = 1 << 13, CellsPerBlock = 1 << 19;

    private readonly FileStream? _spool;
    private readonly ParquetReader _reader;
    private readonly ParquetColumn[] _columns;
    private readonly long _rowCount;
    private int _nextGroup;
    private int _rowsLeftInGroup;
    private long _rowsRead;

    public ParquetSource(InputFile input, TableOptions options)
        : base(input.Name, options)
    {
        try
        {
            Stream file = input.Seekable ?? (_spool = Spool(input));
            CheckFooter(file);
            _reader = Open(file);
            _rowCount = _reader.Metadata!.NumRows;
            DataField[] leaves = _reader.Schema.DataFields;
            if (leaves.Length is 0 or > Limits.Columns)
            {
                throw Refusal(Invariant($"the table has {leaves.Length} columns; from 1 to the limit of {Limits.Columns} can be read"));
            }

            _columns = Array.ConvertAll(leaves, ParquetColumn.For);

            // A field is changed when it joins another schema, so writers get copies.
            IReadOnlyList<Field> roots = Open(file).Schema.Fields;
            Start([.. leaves.Select((leaf, i) => Describe(leaf, _columns[i].Kind, roots))], ReadNext() ?? new Block(_columns, 0, 0));
        }
        catch (Exception fault)
        {
            _spool?.Dispose();
            throw Damaged(fault);
        }
    }

    public override double Progress => _rowCount > 0 ? (double)_rowsRead / _rowCount : 1;

    public override void Dispose()
    {
        _spool?.Dispose();
        base.Dispose();
    }

    protected override TableBlock? ReadNext()
    {
        try
        {
            while (_rowsLeftInGroup == 0)
            {
                if (_nextGroup == _reader.RowGroupCount)
                {
                    return null;
                }

                LoadGroup();
            }

            int rows = Math.Min(_rowsLeftInGroup, Math.Min(RowsPerBlock, CellsPerBlock / _columns.Length));
            var block = new Block(_columns, rows, _rowsRead);
            (_rowsLeftInGroup, _rowsRead) = (_rowsLeftInGroup - rows, _rowsRead + rows);
            return block;
        }
        catch (Exception fault)
        {
            throw Damaged(fault);
        }
    }

    /// <summary>Parquet is read from its end, so a pipe or a gzip file goes through a temporary file.</summary>
    private static FileStream Spool(InputFile input)
    {
        var spool = new FileStream(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.Delete);
        File.Delete(spool.Name);
        input.CopyTo(spool);
        return spool;
    }

    private static ParquetReader Open(Stream file) =>
        ParquetReader.CreateAsync(file, new ParquetOptions { UseDateOnlyTypeForDates = true }).GetAwaiter().GetResult();

    private static TableColumn Describe(DataField leaf, CellKind kind, IReadOnlyList<Field> roots) =>
        new(string.Join('.', leaf.Path.ToList().Where((part, i) => i == 0 || part is not ("list" or "element" or "item"))), kind)
        {
            Parquet = (leaf, roots.First(root => root.Name == leaf.Path.FirstPart)),
        };

    private void CheckFooter(Stream file)
    {
        Span<byte> tail = stackalloc byte[8];
        file.Position = Math.Max(0, file.Length - tail.Length);
        file.ReadAtLeast(tail, tail.Length, throwOnEndOfStream: false);
        if (!tail.EndsWith("PAR1"u8))
        {
            throw Refusal("the Parquet file is cut short; copy or download it again");
        }

        if (BinaryPrimitives.ReadUInt32LittleEndian(tail) > Math.Min(file.Length, Limits.ParquetFooterBytes))
        {
            throw Refusal(Invariant($"the Parquet footer is damaged, or larger than the limit of {Limits.ParquetFooterBytes >> 20} MB"));
        }
    }

    private void LoadGroup()
    {
        using ParquetRowGroupReader group = _reader.OpenRowGroupReader(_nextGroup++);
        double values = group.RowGroup.Columns.Sum(chunk => Math.Max(Math.Abs((double)chunk.MetaData!.NumValues), group.RowCount));
        if (values > Limits.RowGroupValues || group.RowCount < 0)
        {
            throw Refusal(Invariant(
                $"row group {_nextGroup} declares {values:F0} values, over the limit of {Limits.RowGroupValues}; write the file with smaller row groups"));
        }

        _rowsLeftInGroup = (int)group.RowCount;
        if (_rowsLeftInGroup > 0)
        {
            Array.ForEach(_columns, column => column.Load(group));
        }
    }

    /// <summary>The Parquet library answers a damaged file with exceptions of every type.</summary>
    private SkybendException Damaged(Exception fault) => fault as SkybendException ?? new(
        $"{Name}{(_nextGroup > 0 ? Invariant($", row group {_nextGroup}") : "")}: the Parquet data is damaged or of a kind that "
        + $"cannot be read ({SafeText.Printable(fault.Message)}); write it again, or as CSV",
        fault);

    private sealed class Block : TableBlock
    {
        private readonly long _rowsBefore;

        public Block(ParquetColumn[] columns, int rowCount, long rowsBefore)
        {
            (RowCount, _rowsBefore) = (rowCount, rowsBefore);
            Columns = Array.ConvertAll(columns, column => column.Take(this));
        }

        public override int RowCount { get; }

        public override IReadOnlyList<Cells> Columns { get; }

        public override long Line(int row) => _rowsBefore + row + 1;
    }
}
