using System.Runtime.InteropServices;
using System.Text;
using ParquetSharp;
using ParquetSharp.Schema;

namespace Skybend.Tests;

/// <summary>
/// Writes and reads Parquet with Apache Arrow's C++ library, through ParquetSharp. It is given files, since Arrow's own
/// threads may call a managed stream after it has gone.
/// </summary>
internal static class ParquetPeer
{
    private const string FileName = "peer.parquet";

    /// <summary>A file with a row group for each action, which writes its columns in turn.</summary>
    public static byte[] Write(
        Node[] fields,
        Func<WriterPropertiesBuilder, WriterPropertiesBuilder>? choose,
        params Action<RowGroupWriter>[] groups)
    {
        using var folder = new ScratchFolder();
        using var builder = new WriterPropertiesBuilder();
        using WriterProperties properties = (choose?.Invoke(builder) ?? builder).Build();
        using var schema = new GroupNode("schema", Repetition.Required, fields);
        using (var writer = new ParquetFileWriter(folder.PathOf(FileName), schema, properties))
        {
            foreach (Action<RowGroupWriter> fill in groups)
            {
                using RowGroupWriter group = writer.AppendRowGroup();
                fill(group);
            }

            writer.Close();
        }

        return File.ReadAllBytes(folder.PathOf(FileName));
    }

    /// <summary>Writes the next column: its values without the nulls, and its levels.</summary>
    public static RowGroupWriter Put<T>(
        this RowGroupWriter group, T[] values, short[]? definitions = null, short[]? repetitions = null)
        where T : unmanaged
    {
        using var column = (ColumnWriter<T>)group.NextColumn();
        column.WriteBatch(definitions?.Length ?? values.Length, definitions, repetitions, values);
        return group;
    }

    /// <summary>The same for byte arrays, of a fixed length or not.</summary>
    public static RowGroupWriter PutBytes(
        this RowGroupWriter group, byte[][] values, short[]? definitions = null, short[]? repetitions = null)
    {
        GCHandle[] pins = [.. values.Select(value => GCHandle.Alloc(value, GCHandleType.Pinned))];
        using ColumnWriter column = group.NextColumn();
        int count = definitions?.Length ?? values.Length;
        (column as ColumnWriter<ByteArray>)?.WriteBatch(
            count, definitions, repetitions,
            pins.Select((pin, i) => new ByteArray(pin.AddrOfPinnedObject(), values[i].Length)).ToArray());
        (column as ColumnWriter<FixedLenByteArray>)?.WriteBatch(
            count, definitions, repetitions,
            pins.Select(pin => new FixedLenByteArray(pin.AddrOfPinnedObject())).ToArray());
        Array.ForEach(pins, pin => pin.Free());
        return group;
    }

    /// <summary>Each leaf's path and types, and then each of its entries with its levels and stored bytes.</summary>
    public static List<string>[] Leaves(byte[] file)
    {
        using var folder = new ScratchFolder();
        using ReaderProperties properties = ReaderProperties.GetDefaultReaderProperties();
        properties.EnablePageChecksumVerification();
        using var reader = new ParquetFileReader(folder.Write(FileName, file), properties);
        SchemaDescriptor schema = reader.FileMetaData.Schema;
        List<string>[] leaves =
            [.. Enumerable.Range(0, schema.NumColumns).Select(i => new List<string> { Describe(schema.Column(i)) })];
        for (int number = 0; number < reader.FileMetaData.NumRowGroups; number++)
        {
            using RowGroupReader group = reader.RowGroup(number);
            for (int i = 0; i < leaves.Length && group.MetaData.NumRows > 0; i++)
            {
                using ColumnReader column = group.Column(i);
                leaves[i].AddRange(column.Apply(new EntryLister()));
            }
        }

        return leaves;
    }

    /// <summary>The file as Arrow assembles it into a table, which checks its nesting.</summary>
    public static (Apache.Arrow.Schema Schema, long Rows) Table(byte[] file)
    {
        using var folder = new ScratchFolder();
        using var reader = new ParquetSharp.Arrow.FileReader(folder.Write(FileName, file));
        using Apache.Arrow.Ipc.IArrowArrayStream batches = reader.GetRecordBatchReader();
        long rows = 0;
        while (batches.ReadNextRecordBatchAsync().AsTask().Result is Apache.Arrow.RecordBatch batch)
        {
            rows += batch.Length;
            batch.Dispose();
        }

        return (batches.Schema, rows);
    }

    private static string Describe(ColumnDescriptor leaf)
    {
        var path = new StringBuilder();
        for (Node node = leaf.SchemaNode; node.Parent is Node parent; node = parent)
        {
            path.Insert(0, $"{node.Repetition} {node.Name} {MeaningOf(node)} / ");
        }

        int length = leaf.PhysicalType == PhysicalType.FixedLenByteArray ? leaf.TypeLength : 0;
        return $"{path}{leaf.PhysicalType} {length}";
    }

    /// <summary>Arrow knows logical types for which ParquetSharp has no class.</summary>
    private static string MeaningOf(Node node)
    {
        try
        {
            return node.LogicalType.ToString();
        }
        catch (ArgumentOutOfRangeException unwrapped)
        {
            return unwrapped.Message;
        }
    }

    private sealed class EntryLister : IColumnReaderVisitor<List<string>>
    {
        private const int Batch = 1000;

        public List<string> OnColumnReader<T>(ColumnReader<T> columnReader)
            where T : unmanaged
        {
            ColumnDescriptor leaf = columnReader.ColumnDescriptor;
            (int present, int width) = (leaf.MaxDefinitionLevel, leaf.TypeLength);
            (short[] definitions, short[] repetitions, T[] values) = (new short[Batch], new short[Batch], new T[Batch]);
            List<string> entries = [];
            while (columnReader.HasNext)
            {
                long count = columnReader.ReadBatch(Batch, definitions, repetitions, values, out _);
                for (int i = 0, next = 0; i < count; i++)
                {
                    string value =
                        definitions[i] == present ? Convert.ToHexString(BytesOf(values[next++], width)) : "null";
                    entries.Add($"{repetitions[i]} {definitions[i]} {value}");
                }
            }

            return entries;
        }

        private static byte[] BytesOf<T>(T value, int width)
            where T : unmanaged => value switch
            {
                ByteArray array => Copy(array.Pointer, array.Length),
                FixedLenByteArray array => Copy(array.Pointer, width),
                _ => MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in value)).ToArray(),
            };

        private static byte[] Copy(nint pointer, int length)
        {
            byte[] bytes = new byte[length];
            if (length > 0)
            {
                Marshal.Copy(pointer, bytes, 0, length);
            }

            return bytes;
        }
    }
}
