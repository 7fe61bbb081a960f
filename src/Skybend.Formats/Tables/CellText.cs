using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;
using csFastFloat;

namespace Skybend.Formats;

/// <summary>What the text of a cell means.</summary>
internal static partial class CellText
{
    private static readonly SearchValues<byte> Fillers = SearchValues.Create("-?.*/ "u8);
    private static readonly string[] MissingWords =
        ["nan", "na", "n/a", "#n/a", "<na>", "nat", "null", "none", "nil", "missing", "indef", "\\n"];

    public static bool IsMissing(ReadOnlySpan<byte> cell)
    {
        if (!cell.ContainsAnyExcept(Fillers) || cell.SequenceEqual("—"u8) || cell.SequenceEqual("–"u8))
        {
            return true;
        }

        foreach (string word in MissingWords)
        {
            if (Ascii.EqualsIgnoreCase(cell, word))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The numbers that loggers write for "no reading", which no quantity of ours can take.</summary>
    public static bool IsSentinel(double value) =>
        value <= -999 && value is -999 or -999.9 or -999.99 or -9999 or -9999.9 or -9999.99 or -99999 or -32768;

    /// <summary>The infinity that a cell spells, which a column of floats can hold; otherwise null.</summary>
    public static double? Infinity(ReadOnlySpan<byte> cell)
    {
        ReadOnlySpan<byte> word = cell is [(byte)'+' or (byte)'-', ..] ? cell[1..] : cell;
        if (!Ascii.EqualsIgnoreCase(word, "inf"u8) && !Ascii.EqualsIgnoreCase(word, "infinity"u8))
        {
            return null;
        }

        return cell[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity;
    }

    /// <summary>The truth that a cell spells, as a word, its first letter or a digit; otherwise null.</summary>
    public static bool? Truth(ReadOnlySpan<byte> cell) =>
        cell is [(byte)'T' or (byte)'t' or (byte)'1'] || Ascii.EqualsIgnoreCase(cell, "true"u8) ? true
        : cell is [(byte)'F' or (byte)'f' or (byte)'0'] || Ascii.EqualsIgnoreCase(cell, "false"u8) ? false
        : null;

    public static bool IsPlainNumber(ReadOnlySpan<byte> cell) => !double.IsNaN(Plain(cell));

    /// <summary>A finite number with a decimal point, or NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Number(ReadOnlySpan<byte> cell) =>
        Plain(cell) is double value && !double.IsNaN(value) ? value : Typeset(cell);

    public static double Number(string cell) => Number(Encoding.UTF8.GetBytes(cell.Trim()));

    /// <summary>Whether a cell is a number, angle or time, as opposed to a word.</summary>
    public static bool IsValue(string cell)
    {
        ReadOnlySpan<char> text = cell.AsSpan().TrimStart("+-−.,");
        return !text.IsEmpty && char.IsAsciiDigit(text[0])
            && cell.Count(char.IsLetter) <= Math.Max(3, cell.Count(char.IsAsciiDigit));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Plain(ReadOnlySpan<byte> cell) =>
        PlainDecimal.TryParse(cell, out double value) ? value : AnyPlain(cell);

    private static double AnyPlain(ReadOnlySpan<byte> cell) =>
        !cell.IsEmpty && cell[^1] is (>= (byte)'0' and <= (byte)'9') or (byte)'.'
        && FastDoubleParser.TryParseDouble(cell, out int used, out double value) && used == cell.Length
        && double.IsFinite(value)
            ? value
            : double.NaN;

    /// <summary>
    /// A number with a typographic minus, a Fortran exponent, grouped thousands or a spreadsheet's text mark.
    /// </summary>
    private static double Typeset(ReadOnlySpan<byte> cell)
    {
        if (cell.Length > 64 || !cell.ContainsAnyInRange((byte)'0', (byte)'9') || cell.Contains((byte)':'))
        {
            return double.NaN;
        }

        string text = Encoding.UTF8.GetString(cell).Trim().TrimStart('\'').Replace('−', '-').Replace('–', '-');
        text = Grouped().IsMatch(text)
            ? string.Concat(text.Where(c => char.IsAsciiDigit(c) || c is '.' or '-'))
            : FortranExponent().Replace(text, "e");
        return Plain(Encoding.UTF8.GetBytes(text));
    }

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}([, '’\u00a0\u202f][0-9]{3})+(\.[0-9]*)?$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"(?<=\.[0-9]*)[dD](?=[+-][0-9]+$)")]
    private static partial Regex FortranExponent();
}
