using System.Text;
using System.Text.RegularExpressions;

namespace Skybend.Formats;

/// <summary>The header of astropy's Enhanced CSV (APE 6). Of its YAML we need only the delimiter and each column's type and unit.</summary>
internal static partial class EcsvHeader
{
    public static TextLayout Read(TextWindow window, TableSource source)
    {
        List<string> yaml = [];
        int size = 0;
        while ((!window.Lines.IsEmpty || window.Extend()) && window.Lines[0] is (byte)'#' or (byte)'\r' or (byte)'\n')
        {
            int length = window.Lines.IndexOf((byte)'\n') + 1;
            yaml.Add(Encoding.UTF8.GetString(window.Lines[..length]).TrimEnd());
            window.Consume(length);
            if ((size += length) > 16 * Limits.LineBytes)
            {
                throw source.Refusal(Invariant($"the ECSV header is longer than the limit of {16 * Limits.LineBytes >> 20} MB"));
            }
        }

        bool hasCommas = yaml.Exists(line => line.StartsWith("# delimiter:", StringComparison.Ordinal) && line.Contains(','));
        var splitter = new RowSplitter(hasCommas ? ',' : ' ');
        int end = 0;
        string[] names = window.Lines.IsEmpty ? [] : splitter.Strings(window.Lines, ref end, new int[2 * (Limits.Columns + 1)]);
        List<string> entries = Entries(yaml);
        if (names.Length != entries.Count || names.Length is 0 or > Limits.Columns)
        {
            throw source.Refusal(Invariant(
                $"line {window.LineNumber} names {names.Length} columns, where the ECSV header declares {entries.Count} (the limit is {Limits.Columns})"));
        }

        window.Consume(end);
        TableColumn[] columns = [.. names.Zip(entries, (name, entry) => Column(name, entry) with { TimeScale = ScaleOf(name, yaml) })];
        return new(splitter, columns) { DeclaresKinds = true, Preamble = yaml };
    }

    /// <summary>Astropy describes a Time under its column's name, among the serialized columns.</summary>
    private static string? ScaleOf(string name, List<string> yaml)
    {
        const string Indent = "#       ", Key = Indent + "scale: ";
        return yaml.Skip(yaml.IndexOf($"#     {name}:") is int at and >= 0 ? at + 1 : yaml.Count)
            .TakeWhile(line => line.StartsWith(Indent, StringComparison.Ordinal))
            .FirstOrDefault(line => line.StartsWith(Key, StringComparison.Ordinal))?[Key.Length..];
    }

    /// <summary>The text of each item of the datatype list, whether in flow or block style.</summary>
    private static List<string> Entries(List<string> yaml)
    {
        List<StringBuilder> entries = [];
        string? itemMark = null;
        foreach (string line in yaml.SkipWhile(line => line != "# datatype:").Skip(1)
            .TakeWhile(line => line is not ['#', ' ', not (' ' or '-'), ..]))
        {
            itemMark ??= line.Contains("- ", StringComparison.Ordinal) ? line[..(line.IndexOf("- ", StringComparison.Ordinal) + 2)] : null;
            if (itemMark is not null && line.StartsWith(itemMark, StringComparison.Ordinal))
            {
                entries.Add(new(line[itemMark.Length..]));
            }
            else if (entries.Count > 0)
            {
                entries[^1].Append('\n').Append(line.TrimStart('#'));
            }
        }

        return entries.ConvertAll(entry => entry.ToString());
    }

    private static TableColumn Column(string name, string entry)
    {
        (string? unit, string? type) = (null, null);
        foreach (Match pair in KeyAndValue().Matches(entry))
        {
            string value = pair.Groups["value"].Value.Trim().Trim('\'', '"');
            unit ??= pair.Groups["key"].Value == "unit" && value.Length > 0 ? value : null;
            type ??= pair.Groups["key"].Value == "datatype" ? value : null;
        }

        CellKind kind = type switch
        {
            ['f', 'l', ..] => CellKind.Number,
            ['i', 'n', 't', ..] or "uint8" or "uint16" or "uint32" => CellKind.Integer,
            _ => CellKind.Text,
        };
        return new(name, kind) { Unit = unit };
    }

    [GeneratedRegex("""\b(?<key>[a-z]{1,16}): +(?<value>'[^']*'|"[^"]*"|[^,}\n]*)""")]
    private static partial Regex KeyAndValue();
}
