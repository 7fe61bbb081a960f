using System.Text;

namespace Skybend.Formats;

/// <summary>
/// The header of an IPAC table: lines of keywords that start with a backslash, and then up to four lines between bars,
/// of names, types, units and null values. The bars give the columns' places in the rows.
/// </summary>
internal static class IpacHeader
{
    /// <summary>A Markdown table has bars too, but in every row.</summary>
    public static bool Recognises(ReadOnlySpan<byte> text)
    {
        (int bars, bool hasKeywords) = (0, false);
        foreach (Range range in text.Split((byte)'\n'))
        {
            ReadOnlySpan<byte> line = text[range].TrimEnd(" \r"u8);
            if (line is [(byte)'|', .., (byte)'|'] && ++bars <= 4 && line.ContainsAnyExcept("|-: "u8) | bars > 2)
            {
                continue;
            }

            hasKeywords |= line is [(byte)'\\', ..];
            if (!line.IsEmpty && line[0] != '\\')
            {
                return bars > 0 && (line[0] == ' ' || (hasKeywords && !line.Contains((byte)'|')));
            }
        }

        return hasKeywords
            || (bars > 1
                && Encoding.UTF8.GetString(text)
                .Split('\n')[1]
                .Split('|')[1..^1]
                .All(type => TypeNamed(type) is not null));
    }

    public static TextLayout Read(TextWindow window, TableSource source)
    {
        List<string> lines = window.TakeLines(
            line => line[0] is (byte)'\\' or (byte)'|' || line.Trim(" \r\n"u8).IsEmpty);
        string[] rules = [.. lines.Where(line => line.StartsWith('|'))];
        int[] bars = rules.Length == 0
            ? []
            : [.. rules[0].Index().Where(mark => mark.Item == '|').Select(mark => mark.Index)];
        if (bars.Length is < 2 or > Limits.Columns)
        {
            throw source.Refusal(
                Invariant($"the IPAC table has no line of 1 to {Limits.Columns} column names between bars"));
        }

        string[][] cells = Array.ConvertAll(rules, rule => rule.Split('|')[1..]);
        string? Cell(int rule, int column) => cells.ElementAtOrDefault(rule)?.ElementAtOrDefault(column)?.Trim();
        string? Keyword(string name) => lines.Select(line => line.Split('=', 2, StringSplitOptions.TrimEntries))
            .FirstOrDefault(
                parts =>
                    parts.Length == 2
                        && parts[0].Equals("\\" + name, StringComparison.OrdinalIgnoreCase))?[1].Trim('\'', '"');
        string? equinox = Keyword("equinox");
        TableColumn Describe(int i)
        {
            string name = Cell(0, i)!.Trim('-', ' ') is { Length: > 0 } given ? given : Invariant($"column{i + 1}");
            TableColumn column = TypeNamed(Cell(1, i) ?? "") is StoredType type
                ? TableColumn.Of(name, type)
                : new(name);
            column = column with { Unit = TableColumn.CleanUnit(Cell(2, i)) };
            return equinox is not null && PositionName.Of(column) is { IsGalactic: false }
                ? column.InFrame(null, equinox)
                : column;
        }

        IEnumerable<int> indices = Enumerable.Range(0, bars.Length - 1);

        // Rows that start under the first bar do not keep to the others either, and are split at their spaces.
        RowSplitter splitter = window.Lines is [> (byte)' ', ..]
            ? new(' ')
            : new(' ') { Starts = [.. bars[1..^1].Select(bar => bar + 1)] };
        return new(splitter, [.. indices.Select(Describe)])
        {
            DeclaresKinds = rules.Length > 1,
            Nulls = [.. indices.Select(i => Cell(3, i) is { Length: > 0 } absent ? absent : "null")],
            Preamble = lines,
        };
    }

    /// <summary>A type may be cut short. Its digits are kept, whatever width it claims.</summary>
    private static StoredType? TypeNamed(string name) => name.Trim('-', ' ').ToLowerInvariant() switch
    {
        "" => null,
        string type when "double".StartsWith(type, StringComparison.Ordinal)
            || type is "r" or "real" or "f" or "float" => StoredType.Float64,
        "i" or "int" or "integer" or "l" or "long" or "short" => StoredType.Int64,
        "c" or "char" or "da" or "date" or "t" => StoredType.Text,
        _ => null,
    };
}
