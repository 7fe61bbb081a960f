using System.Text;
using System.Text.RegularExpressions;
using YamlDotNet.Core;

namespace Skybend.Formats;

/// <summary>
/// The header of astropy's Enhanced CSV (APE 6): each column's type and unit, and its Times and SkyCoords.
/// </summary>
internal static partial class EcsvHeader
{
    private const string Serialized = "__serialized_columns__";

    /// <summary>The format's name for a type.</summary>
    public static string NameOf(StoredType type) => type switch
    {
        StoredType.Boolean => "bool",
        StoredType.Text => "string",
        _ => type.ToString().ToLowerInvariant(),
    };

    public static TextLayout Read(TextWindow window, TableSource source)
    {
        List<string> lines = window.TakeLines(line => line[0] is (byte)'#' or (byte)'\r' or (byte)'\n');
        YamlTree header = Parse(lines, source);
        var splitter = new RowSplitter(header["delimiter"]?.Text == "," ? ',' : ' ');
        int end = 0;
        string[] names = window.Lines.IsEmpty
            ? []
            : splitter.Strings(window.Lines, ref end, RowSplitter.NewBounds());
        List<YamlTree> entries = header["datatype"]?.Items ?? [];
        if (names.Length != entries.Count || names.Length is 0 or > Limits.Columns)
        {
            throw source.Refusal(
                Invariant($"line {window.LineNumber} names {names.Length} columns, where the ECSV header ")
                + Invariant($"declares {entries.Count} (the limit is {Limits.Columns})"));
        }

        window.Consume(end);
        TableColumn[] columns = [.. names.Zip(entries, (name, entry) => AsPartOfObject(Column(name, entry), header))];
        return new(splitter, columns) { DeclaresKinds = true, Preamble = lines };
    }

    private static YamlTree Parse(List<string> lines, TableSource source)
    {
        string[] yaml = [.. lines.Select((line, i) => i == 0 || line is not ['#', ' ', ..] ? "" : line[2..])];
        try
        {
            return YamlTree.Parse(string.Join('\n', yaml));
        }
        catch (YamlException fault)
        {
            return WithoutProse(yaml) ?? throw new SkybendException(
                Invariant($"{source.Name}, line {fault.Start.Line}: the ECSV header is not YAML ")
                + $"({SafeText.Printable(fault.Message)}); mend it, or remove its lines to read the rest as plain text",
                fault);
        }
    }

    /// <summary>
    /// The Gaia archive writes its descriptions and its query without the quotes and indents that YAML asks for. This
    /// parses the lines of the columns' other keys alone, unless a Time or a frame would be lost with the rest.
    /// </summary>
    private static YamlTree? WithoutProse(string[] yaml)
    {
        if (Array.Exists(yaml, line => line.Contains(Serialized, StringComparison.Ordinal)))
        {
            return null;
        }

        try
        {
            return YamlTree.Parse(
                string.Join('\n', yaml.TakeWhile(line => line != "meta:").Where(line => Structure().IsMatch(line))));
        }
        catch (YamlException)
        {
            return null;
        }
    }

    private static StoredType TypeNamed(string? name) => Enum.GetValues<StoredType>()
        .FirstOrDefault(type => NameOf(type) == name, name switch
        {
            "float16" => StoredType.Float32,
            ['f', 'l', ..] or "double" => StoredType.Float64,
            ['i', 'n', 't', ..] or "long" or "short" => StoredType.Int64,
            _ => StoredType.Text,
        });

    private static TableColumn Column(string name, YamlTree entry)
    {
        TableColumn column = ArrayType().Match(entry["subtype"]?.Text ?? "") is { Success: true } array
            ? TableColumn.OfArrays(name, TypeNamed(array.Groups[1].Value), (long)CellText.Number(array.Groups[2].Value))
            : TableColumn.Of(name, TypeNamed(entry["datatype"]?.Text));
        string? Meta(string key) => entry["meta"]?[key]?.Text;
        column = column with
        {
            Unit = TableColumn.CleanUnit(entry["unit"]?.Text),
            Description = entry["description"]?.Text,
            Ucd = Meta("ucd"),
        };
        double? zero = Meta("mjdref") is string reference ? CellText.Number(reference) : null;
        column = Meta("timesys") is string scale
            ? column with { Times = DeclaredTimes.Of(scale, zero, Meta("timeunit"), null) }
            : column;
        return Meta("radesys") is string system ? column.InFrame(system, Meta("equinox")) : column;
    }

    /// <summary>
    /// Astropy describes an object under its name, and stores it in columns such as coord.ra or time.jd1.
    /// </summary>
    public static TableColumn AsPartOfObject(TableColumn column, YamlTree? header)
    {
        YamlTree? objects = header?["meta"]?[Serialized];
        int dot = column.Name.LastIndexOf('.');
        (string owner, string part) = objects?[column.Name] is null && dot > 0
            ? (column.Name[..dot], column.Name[(dot + 1)..])
            : (column.Name, "");
        YamlTree? described = objects?[owner];
        (string? format, string scale) = (described?["format"]?.Text, described?["scale"]?.Text ?? "utc");
        string? kind = described?["__class__"]?.Text?.Split('.')[^1] ?? (described?["scale"] is null ? null : "Time");
        return (kind, part) switch
        {
            ("Time", "" or "data") => column with { Times = DeclaredTimes.OfAstropy(format ?? "iso", scale) },
            ("Time", "jd1") =>
                column with { Times = DeclaredTimes.OfAstropy("jd", scale) with { SecondPart = owner + ".jd2" } },
            (not null, "ra" or "dec") when described!["frame"]?.Text is string frame =>
                column.InFrame(frame, YearOf(described["equinox"], frame)),
            (not null, "l" or "b") when described!["frame"]?.Text == "galactic" =>
                column with { Ucd = part == "l" ? "pos.galactic.lon" : "pos.galactic.lat" },
            _ => column,
        };
    }

    /// <summary>An equinox is a Time, kept as a Julian Date in two parts. FK4 counts it in Besselian years.</summary>
    private static string? YearOf(YamlTree? equinox, string frame)
    {
        double mjd = CellText.Number(equinox?["jd1"]?.Text ?? "")
            + CellText.Number(equinox?["jd2"]?.Text ?? "") - UtcTime.JulianOffset;
        (double zero, double days) = DeclaredTimes.OfAstropy(
            frame.StartsWith("fk4", StringComparison.Ordinal) ? "byear" : "jyear", "tt").Count!.Value;
        return double.IsNaN(mjd) ? equinox?.Text : Invariant($"{Math.Round((mjd - zero) / days, 5)}");
    }

    [GeneratedRegex(@"^ *(-$|- \{.*\}$|(- )?(delimiter|datatype|name|unit|subtype|meta|ucd):( |$))")]
    private static partial Regex Structure();

    [GeneratedRegex(@"^((?:float|u?int)[0-9]+|bool)\[([0-9]{1,7})\]$")]
    private static partial Regex ArrayType();
}
