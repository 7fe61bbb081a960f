namespace Skybend.Cli;

/// <summary>Rows that are kept in memory, under all the columns that any of them has.</summary>
internal sealed class HeldTable
{
    private readonly List<(string[] Names, Cell[] Cells)> _rows = [];
    private readonly List<string> _columns = [];
    private readonly HashSet<string> _textColumns = [];

    public IReadOnlyList<string> Columns => _columns;

    public IEnumerable<string> NumberColumns => _columns.Where(column => !IsText(column));

    public int Count => _rows.Count;

    /// <summary>A column that a row lacks is empty there.</summary>
    public Cell this[int row, string column] => Array.IndexOf(_rows[row].Names, column) is int index and >= 0
        ? _rows[row].Cells[index]
        : new(double.NaN, null, IsText(column));

    public bool IsText(string column) => _textColumns.Contains(column);

    /// <summary>A text that is alike for the rows that agree in these columns, but for rounding.</summary>
    public string KeyOf(int row, IEnumerable<string> columns) =>
        string.Join(
            '\t', columns.Select(column => this[row, column].Text ?? Invariant($"{this[row, column].Number:G11}")));

    /// <summary>Keeps the arrays. A new column goes after the one that it follows in this row.</summary>
    public void Add(string[] names, Cell[] cells)
    {
        for (int i = 0; (_rows.Count == 0 || _rows[^1].Names != names) && i < names.Length; i++)
        {
            if (!_columns.Contains(names[i]))
            {
                _columns.Insert(i == 0 ? 0 : _columns.IndexOf(names[i - 1]) + 1, names[i]);
                _textColumns.UnionWith(Rows.If(cells[i].IsText, names[i]));
            }
        }

        _rows.Add((names, cells));
    }

    /// <summary>Drops every other row.</summary>
    public void Halve()
    {
        var kept = _rows.Where((_, row) => row % 2 == 0).ToList();
        _rows.Clear();
        _rows.AddRange(kept);
    }
}
