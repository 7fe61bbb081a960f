using System.Buffers.Binary;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Unicode;

namespace Skybend.Formats;

/// <summary>
/// Parquet. A column that came from Parquet keeps its field and its stored values; any other is stored in its
/// <see cref="TableColumn.Type"/>, with null for a missing cell.
/// </summary>
internal sealed class ParquetSink : TableSink
{
    private readonly OutputSchema _schema;
    private readonly ParquetFileWriter _writer;

    public ParquetSink(Stream output, IReadOnlyList<TableColumn> columns, Action<string>? note)
        : base(output, columns, note)
    {
        _schema = new(columns);
        _writer = new(output, _schema);
    }

    public override Action Encode(TableBlock block, IReadOnlyList<Cells> cells)
    {
        if (block.RowCount == 0)
        {
            return () => { };
        }

        var encoder = new PageEncoder(block);
        EncodedPage[] pages = [.. cells.Select((column, i) => encoder.Encode(EntriesOf(block, column, i)))];
        return () => _writer.Add(pages, block.RowCount);
    }

    public override void Complete()
    {
        _writer.Complete();
        base.Complete();
    }

    private static bool TryAdd(ValueList values, StoredType type, ReadOnlySpan<byte> cell) => type switch
    {
        StoredType.Boolean => TryAddBoolean(values, cell),
        StoredType.Int8 => TryAddInteger(values, cell, sbyte.MinValue, sbyte.MaxValue),
        StoredType.UInt8 => TryAddInteger(values, cell, 0, byte.MaxValue),
        StoredType.Int16 => TryAddInteger(values, cell, short.MinValue, short.MaxValue),
        StoredType.UInt16 => TryAddInteger(values, cell, 0, ushort.MaxValue),
        StoredType.Int32 => TryAddInteger(values, cell, int.MinValue, int.MaxValue),
        StoredType.UInt32 => TryAddInteger(values, cell, 0, uint.MaxValue),
        StoredType.Int64 => TryAddInteger(values, cell, long.MinValue, long.MaxValue),
        StoredType.UInt64 => TryAddInteger(values, cell, 0, ulong.MaxValue),
        StoredType.Float32 => TryAddSingle(values, cell),
        _ => TryAddText(values, cell),
    };

    private static bool TryAddBoolean(ValueList values, ReadOnlySpan<byte> cell)
    {
        bool isTrue = Ascii.EqualsIgnoreCase(cell, "true"u8);
        if (!isTrue && !Ascii.EqualsIgnoreCase(cell, "false"u8))
        {
            return false;
        }

        values.Add([isTrue ? (byte)1 : (byte)0]);
        return true;
    }

    private static bool TryAddInteger(ValueList values, ReadOnlySpan<byte> cell, Int128 least, Int128 most)
    {
        if (!Int128.TryParse(cell, CultureInfo.InvariantCulture, out Int128 value) || value < least || value > most)
        {
            return false;
        }

        Span<byte> bytes = stackalloc byte[sizeof(ulong)];
        BinaryPrimitives.WriteUInt64LittleEndian(bytes, (ulong)value);
        values.Add(bytes[..values.Width]);
        return true;
    }

    /// <summary>The text is parsed as a float where it can be, since going by a double would round it twice.</summary>
    private static bool TryAddSingle(ValueList values, ReadOnlySpan<byte> cell)
    {
        if (!float.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out float value))
        {
            value = (float)CellText.Number(cell);
        }

        if ((float.IsFinite(value) ? value : (float?)CellText.Infinity(cell)) is not float stored)
        {
            return false;
        }

        BinaryPrimitives.WriteSingleLittleEndian(values.Extend(1), stored);
        return true;
    }

    /// <summary>Other readers refuse a string that is not UTF-8, so stray bytes become U+FFFD.</summary>
    private static bool TryAddText(ValueList values, ReadOnlySpan<byte> cell)
    {
        if (!cell.IsEmpty)
        {
            values.Add(Utf8.IsValid(cell) ? cell : Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(cell)));
        }

        return !cell.IsEmpty;
    }

    private LeafEntries EntriesOf(TableBlock block, Cells cells, int column)
    {
        ParquetField leaf = _schema.Leaves[column];
        if (leaf == Columns[column].Parquet)
        {
            return ((ParquetCells)cells).Entries;
        }

        var entries = new LeafEntries(leaf, block);
        Span<byte> isPresent = entries.Definitions.Extend(block.RowCount);
        if (Columns[column].Type == StoredType.Float64)
        {
            AddDoubles(cells, column, block.Rent<double>().Span, isPresent, entries.Values);
        }
        else
        {
            AddCells(cells, column, isPresent, entries.Values);
        }

        return entries;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddCells(Cells cells, int column, Span<byte> isPresent, ValueList values)
    {
        StoredType type = Columns[column].Type;
        for (int row = 0; row < isPresent.Length; row++)
        {
            ReadOnlySpan<byte> cell = cells.Utf8(row);
            isPresent[row] = TryAdd(values, type, cell) ? (byte)1 : (byte)0;
            if (isPresent[row] == 0)
            {
                Misfit(column, cell);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddDoubles(Cells cells, int column, Span<double> numbers, Span<byte> isPresent, ValueList values)
    {
        cells.Numbers(numbers);
        int count = 0;
        for (int row = 0; row < numbers.Length; row++)
        {
            double? number = double.IsNaN(numbers[row]) ? CellText.Infinity(cells.Utf8(row)) : numbers[row];
            isPresent[row] = number is null ? (byte)0 : (byte)1;
            if (number is double value)
            {
                numbers[count++] = value;
            }
            else
            {
                Misfit(column, cells.Utf8(row));
            }
        }

        MemoryMarshal.AsBytes(numbers[..count]).CopyTo(values.Extend(count));
    }
}
