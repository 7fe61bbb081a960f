using System.Buffers.Text;
using System.Runtime.CompilerServices;
using System.Text;
using Parquet;
using Parquet.Schema;

namespace Skybend.Formats;

/// <summary>Parquet, in row groups of half a million cells. Columns that came from Parquet keep their types.</summary>
internal sealed class ParquetSink : TableSink
{
    private const int CellsPerGroup = 1 << 19;

    private readonly DataField[] _leaves;
    private readonly bool[] _isPassedThrough;
    private readonly ParquetWriter _writer;
    private ParquetColumn[] _gathered;
    private ParquetColumn[] _leaving;
    private Task _writing = Task.CompletedTask;
    private int _rows;

    public ParquetSink(Stream output, IReadOnlyList<TableColumn> columns, Action<string>? note)
        : base(output, columns, note)
    {
        Field[] keptRoots = [.. columns.Select(column => column.Parquet?.Root).OfType<Field>().Where(root => CanKeep(root, columns))];
        _isPassedThrough = [.. columns.Select(column => keptRoots.Contains(column.Parquet?.Root, ReferenceEqualityComparer.Instance))];
        Field[] fields = [.. columns.Select((column, i) => _isPassedThrough[i] ? column.Parquet!.Value.Root : NewField(column))];
        var schema = new ParquetSchema(fields.Distinct<Field>(ReferenceEqualityComparer.Instance));
        _leaves = schema.DataFields;
        (_gathered, _leaving) = (Array.ConvertAll(_leaves, ParquetColumn.For), Array.ConvertAll(_leaves, ParquetColumn.For));
        _writer = ParquetWriter.CreateAsync(schema, output).GetAwaiter().GetResult();
    }

    public override Action Encode(TableBlock block, IReadOnlyList<Cells> cells)
    {
        Cells[] typed =
        [
            .. cells.Select((column, i) => _isPassedThrough[i] ? column : Columns[i].Kind switch
            {
                CellKind.Number => Numbers(block, column, i),
                CellKind.Integer => Integers(block, column, i),
                _ => (Cells)Texts(block, column, i),
            }),
        ];
        return () =>
        {
            for (int i = 0; i < typed.Length; i++)
            {
                _gathered[i].Append(typed[i]);
            }

            if ((_rows += block.RowCount) * typed.Length >= CellsPerGroup)
            {
                Flush();
            }
        };
    }

    public override void Complete()
    {
        if (_rows > 0)
        {
            Flush();
        }

        _writing.GetAwaiter().GetResult();
        _writer.DisposeAsync().AsTask().GetAwaiter().GetResult();
        base.Complete();
    }

    /// <summary>False for a renamed column, and for maps and old forms of nesting, which would not be written back as they were.</summary>
    private static bool CanKeep(Field root, IReadOnlyList<TableColumn> columns)
    {
        static (Type, int, int) Shape(DataField leaf) => (leaf.ClrType, leaf.MaxDefinitionLevel, leaf.MaxRepetitionLevel);
        TableColumn[] members = [.. columns.Where(column => ReferenceEquals(column.Parquet?.Root, root))];
        return (root is not DataField || root.Name == members[0].Name)
            && !new ParquetSchema(root).Flatten().OfType<MapField>().Any()
            && new ParquetSchema(root).DataFields.Select(Shape).SequenceEqual(members.Select(column => Shape(column.Parquet!.Value.Leaf)));
    }

    private static DataField NewField(TableColumn column) => column.Kind switch
    {
        CellKind.Number => new DataField<double?>(column.Heading),
        CellKind.Integer => new DataField<long?>(column.Heading),
        _ => new DataField<string>(column.Heading),
    };

    /// <summary>One group is compressed and written while the next is gathered.</summary>
    private void Flush()
    {
        _writing.GetAwaiter().GetResult();
        (_gathered, _leaving, _rows) = (_leaving, _gathered, 0);
        _writing = Task.Run(() =>
        {
            using ParquetRowGroupWriter group = _writer.CreateRowGroup();
            Array.ForEach(_leaving, column => column.Flush(group));
        });
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ParquetCells<double> Numbers(TableBlock block, Cells cells, int column)
    {
        (Memory<double> values, Memory<int> definitions) = (block.Rent<double>(), block.Rent<int>());
        Span<double> numbers = values.Span;
        Span<int> present = definitions.Span;
        cells.Numbers(numbers);
        int count = 0;
        for (int row = 0; row < numbers.Length; row++)
        {
            present[row] = double.IsNaN(numbers[row]) ? 0 : 1;
            numbers[count] = numbers[row];
            count += present[row];
            if (present[row] == 0)
            {
                Misfit(column, cells.Utf8(row));
            }
        }

        return new(_leaves[column], values[..count], definitions, default);
    }

    private ParquetCells<long> Integers(TableBlock block, Cells cells, int column)
    {
        (Memory<long> values, Memory<int> definitions) = (block.Rent<long>(), block.Rent<int>());
        int count = 0;
        for (int row = 0; row < values.Length; row++)
        {
            ReadOnlySpan<byte> cell = cells.Utf8(row);
            bool fits = Utf8Parser.TryParse(cell, out values.Span[count], out int used) && used == cell.Length;
            count += definitions.Span[row] = fits ? 1 : 0;
            if (!fits)
            {
                Misfit(column, cell);
            }
        }

        return new(_leaves[column], values[..count], definitions, default);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ParquetCells<ReadOnlyMemory<char>> Texts(TableBlock block, Cells cells, int column)
    {
        (Memory<ReadOnlyMemory<char>> values, Memory<int> definitions) = (block.Rent<ReadOnlyMemory<char>>(), block.Rent<int>());
        Span<ReadOnlyMemory<char>> texts = values.Span;
        Span<int> present = definitions.Span;
        int count = 0;
        for (int row = 0; row < texts.Length; row++)
        {
            string? text = cells is StringCells strings ? strings.Values[row] : Encoding.UTF8.GetString(cells.Utf8(row));
            texts[count] = text.AsMemory();
            count += present[row] = string.IsNullOrEmpty(text) ? 0 : 1;
        }

        return new(_leaves[column], values[..count], definitions, default);
    }
}
