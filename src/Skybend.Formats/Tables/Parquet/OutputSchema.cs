using static Skybend.Formats.ParquetId;

namespace Skybend.Formats;

/// <summary>The schema of a Parquet output: fields that came from Parquet as they were, and new ones.</summary>
internal sealed class OutputSchema
{
    private readonly List<(ParquetField Field, string Name)> _tops = [];
    private readonly List<ParquetField> _leaves = [];
    private readonly List<string[]> _paths = [];

    public OutputSchema(IReadOnlyList<TableColumn> columns)
    {
        HashSet<string> taken = [.. columns.Select(column => column.Heading)];
        while (_leaves.Count < columns.Count)
        {
            TableColumn column = columns[_leaves.Count];
            ParquetField top = WholeField(columns, _leaves.Count) ?? ParquetField.Of(column.Heading, column.Type);

            // A field that is one column goes by that column's name. A struct or a map yields its name to any column.
            bool isOneColumn = LeavesOf(top) is [ParquetField only] && only.ColumnName == top.Name;
            string name = isOneColumn ? column.Heading : top.Name;
            while (!isOneColumn && !taken.Add(name))
            {
                name += "_input";
            }

            Add(top, name);
        }

        string? spark = _leaves.Select(leaf => leaf.SparkVersion).FirstOrDefault(version => version is not null);
        Properties = spark is null
            ? []
            : [new ThriftBuilder().Text(Property.Key, ParquetFooter.SparkKey).Text(Property.Value, spark).Build()];
    }

    /// <summary>One for each column.</summary>
    public IReadOnlyList<ParquetField> Leaves => _leaves;

    /// <summary>The names from the top of the schema to each leaf.</summary>
    public IReadOnlyList<string[]> Paths => _paths;

    /// <summary>The properties of the file on which the meaning of its columns depends.</summary>
    public ThriftStruct[] Properties { get; }

    public ThriftStruct[] Elements() =>
    [
        new ThriftBuilder().Text(Element.Name, "schema").Int(Element.Children, _tops.Count).Build(),
        .. _tops.SelectMany(
            top => top.Field.Tree.Select(field => field.ToElement(field == top.Field ? top.Name : field.Name))),
    ];

    private static ParquetField[] LeavesOf(ParquetField top) => [.. top.Tree.Where(field => field.Type is not null)];

    /// <summary>The Parquet field whose leaves are the columns from this one on; null if any is absent.</summary>
    private static ParquetField? WholeField(IReadOnlyList<TableColumn> columns, int first)
    {
        if (columns[first].Parquet?.Lineage[0] is not ParquetField top)
        {
            return null;
        }

        ParquetField[] leaves = LeavesOf(top);
        return columns.Skip(first).Take(leaves.Length).Select(column => column.Parquet).SequenceEqual(leaves)
            ? top
            : null;
    }

    private void Add(ParquetField top, string name)
    {
        _tops.Add((top, name));
        foreach (ParquetField leaf in LeavesOf(top))
        {
            _leaves.Add(leaf);
            _paths.Add([name, .. leaf.Lineage.Skip(1).Select(field => field.Name)]);
        }
    }
}
