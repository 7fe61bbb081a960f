using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;

namespace Skybend.Formats;

/// <summary>Keeps text from a file from acting on the terminal or spreadsheet that shows it.</summary>
internal static class SafeText
{
    private const int QuoteLength = 60;

    private static readonly SearchValues<byte> Digits = SearchValues.Create("0123456789."u8);
    private static readonly SearchValues<byte> Operators = SearchValues.Create("+-*/^&=<>|!(@,;\t\r\n"u8);

    /// <summary>Spells out control characters and direction overrides as \u001b and the like.</summary>
    public static string Printable(string text, bool keepLayout = false)
    {
        StringBuilder? safe = null;
        for (int i = 0; i < text.Length; i++)
        {
            char c = text[i];
            if (IsActive(c) && !(keepLayout && c is '\t' or '\n' || keepLayout && text.AsSpan(i).StartsWith("\r\n")))
            {
                (safe ??= new(text[..i])).Append(Invariant($"\\u{(int)c:x4}"));
            }
            else
            {
                safe?.Append(c);
            }
        }

        return safe?.ToString() ?? text;
    }

    public static bool IsActive(char c) =>
        char.IsControl(c) || c is (>= '\u2028' and <= '\u202e') or (>= '\u2066' and <= '\u2069');

    /// <summary>A cell or name as a message shows it: in quotes, printable and short.</summary>
    public static string Quote(string text) =>
        $"'{Printable(text.Length > QuoteLength ? text[..QuoteLength] + "…" : text)}'";

    /// <summary>
    /// Whether a spreadsheet would run this cell. A signed number or sexagesimal angle is no formula.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsFormula(ReadOnlySpan<byte> cell) =>
        cell is [< (byte)'0' or (byte)'=' or (byte)'@', ..] && IsFormulaInFull(cell);

    private static bool IsFormulaInFull(ReadOnlySpan<byte> cell)
    {
        cell = cell.Trim(" \t\r\n"u8);
        if (cell.IsEmpty || cell[0] is not ((byte)'+' or (byte)'-'))
        {
            return cell is [(byte)'=' or (byte)'@', ..];
        }

        ReadOnlySpan<byte> rest = cell[1..];
        bool isValue = !rest.IsEmpty && Digits.Contains(rest[0]) && !rest.ContainsAny(Operators);
        return !isValue && rest.ContainsAnyExcept((byte)'-') && !CellText.IsPlainNumber(cell)
            && !Ascii.EqualsIgnoreCase(rest, "inf"u8);
    }
}
