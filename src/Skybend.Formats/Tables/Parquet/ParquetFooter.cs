using System.Buffers.Binary;
using static Skybend.Formats.ParquetId;

namespace Skybend.Formats;

/// <summary>The end of a Parquet file, which holds its schema and the places of its row groups.</summary>
internal sealed class ParquetFooter
{
    /// <summary>The property by which Spark signs its files, whose INT96 times are in UTC.</summary>
    public const string SparkKey = "org.apache.spark.version";

    /// <summary>The footer's length and the magic word.</summary>
    private const int TailBytes = 8;

    private readonly ThriftStruct _footer;
    private readonly string? _sparkVersion;
    private readonly List<ParquetField> _leaves = [];

    public ParquetFooter(Stream file)
    {
        byte[] bytes = new byte[ReadLength(file)];
        file.Position = Start = file.Length - TailBytes - bytes.Length;
        file.ReadExactly(bytes);
        _footer = new(bytes);
        _sparkVersion = _footer.Structs(Footer.Properties)
            .Where(property => property.Text(Property.Key) == SparkKey)
            .Select(property => property.Text(Property.Value)).FirstOrDefault();
        ReadSchema();
        Obstacles = new string?[_leaves.Count];
        foreach (ThriftStruct group in RowGroups)
        {
            Survey(group);
        }

        // Some writers leave the total at zero.
        long declared = _footer.LongCount(Footer.Rows);
        ParquetFault.Unless(declared == 0 || declared == RowCount, "its row groups do not add up to its rows");
    }

    /// <summary>The footer's place in the file.</summary>
    public long Start { get; }

    public IReadOnlyList<ParquetField> Leaves => _leaves;

    /// <summary>For each leaf, why its pages cannot be read, or null.</summary>
    public string?[] Obstacles { get; }

    public long RowCount { get; private set; }

    public IEnumerable<ThriftStruct> RowGroups => _footer.Structs(Footer.RowGroups);

    private static int ReadLength(Stream file)
    {
        Span<byte> tail = stackalloc byte[TailBytes];
        file.Position = Math.Max(0, file.Length - TailBytes);
        file.ReadAtLeast(tail, TailBytes, throwOnEndOfStream: false);
        if (tail.EndsWith("PARE"u8))
        {
            throw new SkybendException("the Parquet file is encrypted; write it again without encryption");
        }

        if (!tail.EndsWith(Magic))
        {
            throw new SkybendException("the Parquet file is cut short; copy or download it again");
        }

        uint length = BinaryPrimitives.ReadUInt32LittleEndian(tail);
        ParquetFault.Unless(length <= file.Length - TailBytes - Magic.Length, "its footer is longer than the file");
        return length <= Limits.ParquetFooterBytes ? (int)length : throw new SkybendException(Invariant(
            $"the Parquet footer is over the limit of {Limits.ParquetFooterBytes >> 20} MB; write larger row groups"));
    }

    private static string? ObstacleOf(ThriftStruct chunk)
    {
        if (chunk.Struct(Chunk.Encryption) is not null)
        {
            return "is encrypted";
        }

        if (chunk.Text(Chunk.OtherFile) is { Length: > 0 })
        {
            return "is stored in another file";
        }

        ThriftStruct metadata = chunk.Required(Chunk.Metadata);
        var codec = (PageCodec)metadata.Count(ChunkMetadata.Codec);
        if (!PageCompression.IsSupported(codec))
        {
            return $"has a compression that is not read ({codec})";
        }

        return metadata.Ints(ChunkMetadata.Encodings)
            .Where(encoding => !Enum.IsDefined((PageEncoding)encoding))
            .Select(encoding => Invariant($"has an encoding that is not read (number {encoding})")).FirstOrDefault();
    }

    private static SkybendException TooWide() => new(Invariant(
        $"the table has more than the limit of {Limits.Columns} columns; write only those that are needed"));

    private void Survey(ThriftStruct group)
    {
        long rows = group.LongCount(RowGroup.Rows);
        ParquetFault.Unless(rows <= long.MaxValue - RowCount, "its count of rows is absurd");
        RowCount += rows;
        if (rows == 0)
        {
            return;
        }

        ThriftStruct[] chunks = [.. group.Structs(RowGroup.Chunks).Take(_leaves.Count + 1)];
        ParquetFault.Unless(chunks.Length == _leaves.Count, "a row group does not have the schema's columns");
        for (int i = 0; i < chunks.Length; i++)
        {
            Obstacles[i] ??= ObstacleOf(chunks[i]);
        }
    }

    /// <summary>The schema is a tree that is listed depth first, from a root that stands for the table.</summary>
    private void ReadSchema()
    {
        using IEnumerator<ThriftStruct> elements = _footer.Structs(Footer.Schema).GetEnumerator();
        ParquetFault.Unless(elements.MoveNext(), "it has no schema");
        ReadChildren(elements, null);
        ParquetFault.Unless(!elements.MoveNext(), "its schema has fields that belong nowhere");
        if (_leaves.Count == 0)
        {
            throw new SkybendException("the table has no columns; write it again");
        }
    }

    private void ReadChildren(IEnumerator<ThriftStruct> elements, ParquetField? group)
    {
        if (group?.Lineage.Length >= Limits.ParquetDepth)
        {
            throw new SkybendException(Invariant(
                $"a column is nested deeper than the limit of {Limits.ParquetDepth} levels; leave it out"));
        }

        int children = elements.Current.Int(Element.Children) ?? 0;
        ParquetFault.Unless(children > 0 || group is null, "a column has neither a type nor members");
        for (int i = 0; i < children; i++)
        {
            ParquetFault.Unless(elements.MoveNext(), "its schema ends early");
            var field = new ParquetField(elements.Current, group, _sparkVersion);
            if (field.Type is null)
            {
                ReadChildren(elements, field);
            }
            else
            {
                _leaves.Add(_leaves.Count < Limits.Columns ? field : throw TooWide());
            }
        }
    }
}
