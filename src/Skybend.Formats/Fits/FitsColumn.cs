using System.Buffers.Binary;
using System.Text.RegularExpressions;

namespace Skybend.Formats;

/// <summary>A column of a FITS table (FITS standard 4.0, sections 7.2 and 7.3).</summary>
/// <param name="Number">From 1, as its keywords are numbered.</param>
/// <param name="Name">TTYPE.</param>
/// <param name="Offset">Of its cell in a row, in bytes.</param>
/// <param name="Length">Of its cell, in bytes.</param>
/// <param name="Numbers">Its type and scaling. In an ASCII table the letter is A, I, F, E or D.</param>
internal sealed partial record FitsColumn(int Number, string Name, int Offset, int Length, FitsNumbers Numbers)
{
    public string? Unit { get; private init; }

    /// <summary>The elements in a cell; null for an array in the heap.</summary>
    public long? Repeat { get; private init; }

    /// <summary>In an ASCII table, the digits that follow a decimal point that is left out.</summary>
    public int ImpliedDecimals { get; private init; }

    /// <summary>The columns of a binary or an ASCII table, checked against the length of its rows.</summary>
    public static List<FitsColumn> AllOf(FitsHeader header)
    {
        long rowLength = header.Count("NAXIS1", Limits.RowBytes), end = 0;
        List<FitsColumn> columns = [];
        for (int number = 1; number <= header.Count("TFIELDS", 999); number++)
        {
            FitsColumn column = header.IsTable ? Binary(header, number, (int)end) : Ascii(header, number);
            end = (long)column.Offset + column.Length;
            columns.Add(end <= rowLength ? column : throw header.Damaged("NAXIS1"));
        }

        return header.IsTable && end != rowLength ? throw header.Damaged("NAXIS1") : columns;
    }

    /// <summary>The value of one of this column's keywords, or null.</summary>
    public string? Text(FitsHeader header, string stem) => Text(header, stem, Number);

    /// <summary>Where in the heap a descriptor says that an array lies, in bytes.</summary>
    public (double Offset, double Length) InHeap(ReadOnlySpan<byte> descriptor)
    {
        (double count, double offset) = descriptor.Length == 16
            ? (BinaryPrimitives.ReadUInt64BigEndian(descriptor), BinaryPrimitives.ReadUInt64BigEndian(descriptor[8..]))
            : ((double)BinaryPrimitives.ReadUInt32BigEndian(descriptor),
            (double)BinaryPrimitives.ReadUInt32BigEndian(descriptor[4..]));
        return (offset, Numbers.Type == 'X' ? Math.Ceiling(count / 8) : count * FitsNumbers.SizeOf(Numbers.Type));
    }

    public SkybendException PointsOutside(FitsHeader header, long row) =>
        new(Invariant($"{header.Place}: row {row + 1} of column {SafeText.Quote(Name)} points outside the table"));

    private static string? Text(FitsHeader header, string stem, int number) =>
        header.Text(Invariant($"{stem}{number}"))?.Trim() is { Length: > 0 } text ? text : null;

    private static FitsColumn Binary(FitsHeader header, int number, int offset)
    {
        Match form = FormOf(header, number, BinaryForm());
        long repeat = form.Groups[1].Length == 0 ? 1 : (long)CellText.Number(form.Groups[1].Value);
        string types = form.Groups[2].Value;
        long length = types == "X" ? (repeat + 7) / 8 : repeat * FitsNumbers.SizeOf(types[0]);
        bool isInHeap = types.Length == 2 && repeat > 0;
        return length > Limits.RowBytes || (isInHeap && repeat > 1)
            ? throw header.Damaged(Invariant($"TFORM{number}"))
            : Of(header, number, offset, (int)length, types[^1]) with { Repeat = isInHeap ? null : repeat };
    }

    private static FitsColumn Ascii(FitsHeader header, int number)
    {
        Match form = FormOf(header, number, AsciiForm());
        string start = Invariant($"TBCOL{number}");
        int offset = header.Count(start, Limits.RowBytes) is long first and > 0
            ? (int)first - 1
            : throw header.Damaged(start);
        return Of(header, number, offset, (int)CellText.Number(form.Groups[2].Value), form.Groups[1].Value[0]) with
        {
            Repeat = 1,
            ImpliedDecimals = form.Groups[3].Success ? (int)CellText.Number(form.Groups[3].Value) : 0,
        };
    }

    private static Match FormOf(FitsHeader header, int number, Regex pattern) =>
        pattern.Match(Text(header, "TFORM", number) ?? "") is { Success: true } form
            ? form
            : throw header.Damaged(Invariant($"TFORM{number}"));

    private static FitsColumn Of(FitsHeader header, int number, int offset, int length, char type)
    {
        double? Value(string stem) => header.Number(Invariant($"{stem}{number}"));
        var numbers = new FitsNumbers(
            type, Value("TSCAL") ?? 1, Value("TZERO") ?? 0, FitsNumbers.NullOf(Text(header, "TNULL", number)));
        return new(number, Text(header, "TTYPE", number) ?? Invariant($"column{number}"), offset, length, numbers)
        {
            Unit = Text(header, "TUNIT", number),
        };
    }

    [GeneratedRegex("^([0-9]{0,10})([PQ]?[LXBIJKAEDCM])")]
    private static partial Regex BinaryForm();

    [GeneratedRegex(@"^([AIFED])([0-9]{1,7})(?:\.([0-9]{1,2}))?")]
    private static partial Regex AsciiForm();
}
