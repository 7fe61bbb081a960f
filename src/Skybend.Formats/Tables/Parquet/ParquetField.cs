using static Skybend.Formats.ParquetId;

namespace Skybend.Formats;

/// <summary>A node of a Parquet schema: a group of fields, or a leaf, which has values.</summary>
internal sealed class ParquetField
{
    /// <summary>The numbers of an element that are written back as they were read.</summary>
    private static readonly int[] KeptIds = [Element.Converted, Element.Scale, Element.Precision, Element.FieldId];

    private readonly int?[] _keptNumbers;
    private readonly ThriftStruct? _logical;
    private readonly List<ParquetField> _children = [];

    /// <param name="element">Its SchemaElement.</param>
    /// <param name="parent">Null for a field at the top of the schema.</param>
    /// <param name="sparkVersion">Null unless Spark wrote the file.</param>
    public ParquetField(ThriftStruct element, ParquetField? parent, string? sparkVersion)
    {
        _keptNumbers = Array.ConvertAll(KeptIds, element.Int);
        _logical = Annotation.UnionOf(element);
        Name = element.Text(Element.Name) ?? throw new InvalidDataException("a column has no name");
        Repetition = (FieldRepetition)(element.Int(Element.Repetition) ?? -1);
        ParquetFault.Unless(Enum.IsDefined(Repetition), "a column does not say whether it may be null");
        Annotation = Annotation.Of(element);
        Parent = parent;
        Lineage = [.. parent?.Lineage ?? [], this];
        MaxDefinition = (byte)Lineage.Count(field => field.Repetition != FieldRepetition.Required);
        ListDefinitions =
            [.. Lineage.Where(step => step.Repetition == FieldRepetition.Repeated).Select(list => list.MaxDefinition)];
        if (element.Int(Element.Children) is null or 0 && element.Int(Element.Type) is int physical)
        {
            SparkVersion = (PhysicalType)physical == PhysicalType.Int96 ? sparkVersion : null;
            Annotation = SparkVersion is null ? Annotation : Annotation with { IsUtc = true };
            Type = new((PhysicalType)physical, element.Int(Element.Length), Annotation);
        }

        parent?._children.Add(this);
    }

    public string Name { get; }

    /// <summary>Null for a group.</summary>
    public ParquetType? Type { get; }

    /// <summary>Set for INT96 times from Spark, which are in UTC. From other writers they state no zone.</summary>
    public string? SparkVersion { get; }

    /// <summary>The fields from the top of the schema down to this one.</summary>
    public ParquetField[] Lineage { get; }

    /// <summary>The definition level of an entry that is present: the optional and repeated fields above it.</summary>
    public byte MaxDefinition { get; }

    /// <summary>For each list around the field, from the outermost, the level from which it has an item.</summary>
    public byte[] ListDefinitions { get; }

    public byte MaxRepetition => (byte)ListDefinitions.Length;

    /// <summary>This field and all below it, in the order of the schema.</summary>
    public IEnumerable<ParquetField> Tree => _children.SelectMany(child => child.Tree).Prepend(this);

    /// <summary>The name of a leaf's column: its path, without the fillers that lists put into it.</summary>
    public string ColumnName => string.Join(
        '.', Lineage.Where(step => step.Parent is null || !step.IsFiller).Select(step => step.Name));

    private ParquetField? Parent { get; }

    private FieldRepetition Repetition { get; }

    private Annotation Annotation { get; }

    private bool IsFiller => Name is "list" or "element" or "item";

    /// <summary>Whether the field has the shape that its annotation demands. Arrow refuses a file otherwise.</summary>
    private bool IsWellFormed => Annotation.Type switch
    {
        _ when Type is not null => Type.IsInterpreted || !Annotation.IsKnown,
        LogicalType.List => HoldsOneRepeatedField,
        LogicalType.Map when Parent?.Annotation.Type == LogicalType.Map && Repetition == FieldRepetition.Repeated =>
            Parent.IsWellFormed,
        LogicalType.Map => HoldsOneRepeatedField
            && _children[0]._children is [{ Repetition: FieldRepetition.Required }, ..] and { Count: <= 2 },
        _ => Annotation.Type is LogicalType.None or LogicalType.Variant || !Annotation.IsKnown,
    };

    private bool HoldsOneRepeatedField => _children is [{ Repetition: FieldRepetition.Repeated }]
        && (Repetition != FieldRepetition.Repeated || Parent?.Annotation.Type == LogicalType.List);

    /// <summary>A column of single values that may be null.</summary>
    public static ParquetField Of(string name, StoredType type)
    {
        (PhysicalType physical, ConvertedType? converted) = ParquetType.Storage(type);
        ThriftStruct element = new ThriftBuilder()
            .Int(Element.Type, (int)physical)
            .Int(Element.Repetition, (int)FieldRepetition.Optional)
            .Text(Element.Name, name)
            .Int(Element.Converted, (int?)converted)
            .Build();
        return new(element, parent: null, sparkVersion: null);
    }

    /// <summary>The field as it was read, under this name, and without an annotation that breaks the format.</summary>
    public ThriftStruct ToElement(string name)
    {
        ThriftBuilder element = new ThriftBuilder()
            .Int(Element.Type, (int?)Type?.Physical)
            .Int(Element.Length, Type?.Physical == PhysicalType.FixedBytes ? Type.Width : null)
            .Int(Element.Repetition, (int)Repetition)
            .Text(Element.Name, name)
            .Int(Element.Children, Type is null ? _children.Count : null);
        bool isAnnotated = IsWellFormed;
        foreach ((int id, int? number) in KeptIds.Zip(_keptNumbers))
        {
            element.Int(id, isAnnotated || id == Element.FieldId ? number : null);
        }

        return element.Struct(Element.Logical, isAnnotated ? _logical : null).Build();
    }
}
