using Parquet;
using Parquet.Data;
using Parquet.Schema;

namespace Skybend.Formats;

/// <summary>One leaf column of a row group that is being read or gathered, in its own Parquet type.</summary>
internal abstract class ParquetColumn
{
    private static readonly Dictionary<Type, Func<DataField, ParquetColumn>> Makers = new(
    [
        Maker<double>(CellKind.Number), Maker<float>(CellKind.Number), Maker<decimal>(CellKind.Number), Maker<BigDecimal>(CellKind.Number),
        Maker<long>(CellKind.Integer), Maker<int>(CellKind.Integer), Maker<short>(CellKind.Integer), Maker<sbyte>(CellKind.Integer),
        Maker<ulong>(CellKind.Text), Maker<uint>(CellKind.Integer), Maker<ushort>(CellKind.Integer), Maker<byte>(CellKind.Integer),
        Maker<bool>(CellKind.Text), Maker<DateTime>(CellKind.Text), Maker<DateOnly>(CellKind.Text), Maker<Guid>(CellKind.Text),
        Maker<ReadOnlyMemory<char>>(CellKind.Text), Maker<ReadOnlyMemory<byte>>(CellKind.Text),
    ]);

    public abstract CellKind Kind { get; }

    public static ParquetColumn For(DataField field) => Makers.TryGetValue(field.ClrType, out Func<DataField, ParquetColumn>? make)
        ? make(field)
        : throw new NotSupportedException($"column {field.Name} has the type {field.ClrType.Name}");

    public abstract void Load(ParquetRowGroupReader group);

    /// <summary>Copies the next rows of the loaded group into a block.</summary>
    public abstract Cells Take(TableBlock block);

    /// <summary>Gathers cells of this column's own type.</summary>
    public abstract void Append(Cells cells);

    /// <summary>Writes what was gathered, and starts afresh.</summary>
    public abstract void Flush(ParquetRowGroupWriter group);

    private static KeyValuePair<Type, Func<DataField, ParquetColumn>> Maker<T>(CellKind kind)
        where T : struct =>
            new(typeof(T), field => new Typed<T>(field, field.MaxRepetitionLevel > 0 || field is TimeDataField ? CellKind.Text : kind));

    /// <summary>Values are packed without their nulls, as Parquet stores them; the levels say where they belong.</summary>
    private sealed class Typed<T>(DataField leaf, CellKind kind) : ParquetColumn
        where T : struct
    {
        private T[] _values = [];
        private int[] _definitions = [];
        private int[] _repetitions = [];
        private int _valueAt;
        private int _levelAt;
        private int _levelCount;

        public override CellKind Kind => kind;

        private bool HasDefinitions => leaf.MaxDefinitionLevel > 0;

        private bool HasRepetitions => leaf.MaxRepetitionLevel > 0;

        public override void Load(ParquetRowGroupReader group)
        {
            (_valueAt, _levelAt, _levelCount) = (0, 0, (int)group.GetMetadata(leaf)!.MetaData!.NumValues);
            if (_levelCount < group.RowCount)
            {
                throw new InvalidDataException($"column {leaf.Name} has fewer values than rows");
            }

            Reserve(_levelCount);
            group.ReadRawAsync(
                leaf,
                _values.AsMemory(0, _levelCount),
                HasDefinitions ? _definitions.AsMemory(0, _levelCount) : default(Memory<int>?),
                HasRepetitions ? _repetitions.AsMemory(0, _levelCount) : default(Memory<int>?)).AsTask().GetAwaiter().GetResult();
        }

        public override Cells Take(TableBlock block)
        {
            int levels = HasRepetitions ? LevelsOf(block.RowCount) : block.RowCount;
            Memory<int> definitions = HasDefinitions ? Copy(block, _definitions.AsSpan(_levelAt, levels)) : default;
            Memory<int> repetitions = HasRepetitions ? Copy(block, _repetitions.AsSpan(_levelAt, levels)) : default;
            int count = HasDefinitions ? definitions.Span.Count(leaf.MaxDefinitionLevel) : levels;
            var cells = new ParquetCells<T>(leaf, Copy(block, _values.AsSpan(_valueAt, count)), definitions, repetitions);
            (_valueAt, _levelAt) = (_valueAt + count, _levelAt + levels);
            return cells;
        }

        public override void Append(Cells cells)
        {
            var typed = (ParquetCells<T>)cells;
            int levels = Math.Max(typed.Values.Length, typed.Definitions.Length);
            Reserve(_levelAt + levels);
            typed.Values.Span.CopyTo(_values.AsSpan(_valueAt));
            typed.Definitions.Span.CopyTo(_definitions.AsSpan(HasDefinitions ? _levelAt : 0));
            typed.Repetitions.Span.CopyTo(_repetitions.AsSpan(HasRepetitions ? _levelAt : 0));
            (_valueAt, _levelAt) = (_valueAt + typed.Values.Length, _levelAt + levels);
        }

        public override void Flush(ParquetRowGroupWriter group)
        {
            if (_values is DateTime[] times)
            {
                // The library would take a time of no kind for local time, and shift it by the machine's zone.
                foreach (ref DateTime time in times.AsSpan(0, _valueAt))
                {
                    time = DateTime.SpecifyKind(time, DateTimeKind.Utc);
                }
            }

            group.WriteAllPartsAsync<T>(
                leaf,
                _values.AsMemory(0, _valueAt),
                HasDefinitions ? _definitions.AsMemory(0, _levelAt) : default(ReadOnlyMemory<int>?),
                HasRepetitions ? _repetitions.AsMemory(0, _levelAt) : default(ReadOnlyMemory<int>?),
                CancellationToken.None).GetAwaiter().GetResult();
            (_valueAt, _levelAt) = (0, 0);
        }

        private static Memory<TItem> Copy<TItem>(TableBlock block, Span<TItem> items)
        {
            Memory<TItem> copy = block.Rent<TItem>(items.Length).AsMemory(0, items.Length);
            items.CopyTo(copy.Span);
            return copy;
        }

        /// <summary>In a list column, a repetition level of zero starts a row.</summary>
        private int LevelsOf(int rows)
        {
            int end = _levelAt;
            while (end < _levelCount && (_repetitions[end] != 0 || rows-- > 0))
            {
                end++;
            }

            return rows <= 0 ? end - _levelAt : throw new InvalidDataException($"column {leaf.Name} has fewer lists than rows");
        }

        private void Reserve(int length)
        {
            if (length > _values.Length)
            {
                length = Math.Max(length, _values.Length * 3 / 2);
                Array.Resize(ref _values, length);
                Array.Resize(ref _definitions, HasDefinitions ? length : 0);
                Array.Resize(ref _repetitions, HasRepetitions ? length : 0);
            }
        }
    }
}
