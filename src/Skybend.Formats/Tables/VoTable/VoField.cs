using System.Globalization;

namespace Skybend.Formats;

/// <summary>A FIELD of a VOTable (VOTable 1.5, sections 2 and 4).</summary>
/// <param name="Column">Without its frame and times, which elements elsewhere give.</param>
/// <param name="Binary">How the binary forms store it.</param>
/// <param name="Null">The text of the value that means none.</param>
/// <param name="Id">By which a GROUP may refer to it.</param>
/// <param name="Reference">The ID of its COOSYS or TIMESYS.</param>
internal sealed record VoField(TableColumn Column, BinaryField Binary, string? Null, string? Id, string? Reference)
{
    /// <summary>Each datatype with its letter in FITS.</summary>
    private static readonly (string Name, char Letter)[] Types =
    [
        ("boolean", 'L'), ("bit", 'X'), ("unsignedByte", 'B'), ("short", 'I'),
        ("int", 'J'), ("long", 'K'), ("char", 'A'),
        ("unicodeChar", 'U'), ("float", 'E'), ("double", 'D'),
        ("floatComplex", 'C'), ("doubleComplex", 'M'), ("string", 'A'),
    ];

    /// <summary>
    /// The elements that each item of an array of varying length holds; null for one of fixed length. The count before
    /// such an array is of these items.
    /// </summary>
    public long? PerItem { get; private init; }

    public static string NameOf(char letter) => Array.Find(Types, type => type.Letter == letter).Name;

    /// <summary>Reads the FIELD that starts here, to its end.</summary>
    public static VoField Read(XmlInput xml, string file, int number)
    {
        string name = xml["name"] ?? xml["ID"] ?? Invariant($"column{number}");
        (string type, string? size) = (xml["datatype"] ?? "char", xml["arraysize"]);
        (string? unit, string? ucd, string? id, string? reference) = (xml["unit"], xml["ucd"], xml["ID"], xml["ref"]);
        SkybendException Unknown(string what) =>
            new($"{file}: the field {SafeText.Quote(name)} has the unknown {what}");
        char letter = Array.Find(Types, known => known.Name.Equals(type, StringComparison.OrdinalIgnoreCase)).Letter;
        bool varies = size?.EndsWith('*') == true;
        double elements = (size ?? "1")
            .Split('x')[..^(varies ? 1 : 0)]
            .Aggregate(1.0, (all, axis) => all * CellText.Number(axis));
        if (letter == 0 || !double.IsInteger(elements) || elements is < 0 or > Limits.RowBytes)
        {
            throw Unknown(letter == 0 ? $"datatype {SafeText.Quote(type)}" : $"arraysize {SafeText.Quote(size!)}");
        }

        (string? description, string? absent) = (null, null);
        for (int depth = xml.Depth; xml.ReadInside(depth);)
        {
            absent = xml.Opens == "VALUES" ? xml["null"] : absent;
            description = xml.Opens == "DESCRIPTION" ? xml.Text().Trim().ToString() : description;
        }

        long? marker = FitsNumbers.NullOf(InDecimal(absent, letter));
        var binary = BinaryField.Of(new(letter, 1, 0, marker), varies ? null : (long)elements);
        TableColumn column =
            binary.Describe(name) with { Unit = TableColumn.CleanUnit(unit), Ucd = ucd, Description = description };
        return new(column, binary, absent, id, reference)
        {
            PerItem = varies ? (long)elements * (letter is 'C' or 'M' ? 2 : 1) : null,
        };
    }

    /// <summary>The bytes that so many elements take.</summary>
    public double BytesOf(double elements) =>
        Binary.Numbers.Type == 'X' ? Math.Ceiling(elements / 8) : elements * FitsNumbers.SizeOf(Binary.Numbers.Type);

    /// <summary>Adds the text of a TD in the form that the binary ones give.</summary>
    public void Add(PackedBlock block, ReadOnlySpan<char> text)
    {
        if (Binary.IsText || Binary.Length == 1 || text.IsWhiteSpace())
        {
            block.Add(Binary.IsText ? text : Plain(text.Trim()));
            return;
        }

        var list = new TextBuffer(null, text.Length + 2);
        foreach (Range range in text.SplitAny(" \t\r\n,"))
        {
            if (!text[range].IsEmpty)
            {
                ArrayCell.Add(list, System.Text.Encoding.UTF8.GetBytes(Plain(text[range]).ToString()), Binary.Element);
            }
        }

        block.Add(ArrayCell.Close(list));
    }

    /// <summary>A hexadecimal integer gives the bits of its type.</summary>
    private static ReadOnlySpan<char> InDecimal(ReadOnlySpan<char> text, char letter) =>
        text is ['0', 'x' or 'X', ..] && long.TryParse(text[2..], NumberStyles.AllowHexSpecifier, null, out long bits)
            ? Invariant($"{letter switch { 'I' => (short)bits, 'J' => (int)bits, _ => bits }}")
            : text;

    private ReadOnlySpan<char> Plain(ReadOnlySpan<char> value) =>
        Null is not null && value.SequenceEqual(Null) ? []
        : Binary.Numbers.Type is not ('L' or 'X') ? InDecimal(value, Binary.Numbers.Type)
        : value is ['T' or 't' or '1', ..] ? "true"
        : value is ['F' or 'f' or '0', ..] ? "false"
        : [];
}
