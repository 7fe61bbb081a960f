using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Skybend.Formats;

/// <summary>The cells of one column in one block of rows. One thread at a time may use it.</summary>
internal abstract class Cells
{
    private byte[] _scratch = [];

    /// <summary>The cell as UTF-8, empty if it holds nothing. The bytes last until the next call.</summary>
    public abstract ReadOnlySpan<byte> Utf8(int row);

    /// <summary>Fills the span from row 0 on, with NaN for a cell that is missing or not a finite number.</summary>
    public virtual void Numbers(Span<double> values)
    {
        for (int row = 0; row < values.Length; row++)
        {
            values[row] = CellText.Number(Utf8(row));
        }
    }

    /// <summary>Whether the cell is empty or holds a word for "no value".</summary>
    public bool IsMissing(int row) => CellText.IsMissing(Utf8(row));

    public string Text(int row) => Encoding.UTF8.GetString(Utf8(row));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected Span<byte> Scratch(int length) => _scratch.Length >= length ? _scratch : _scratch = new byte[2 * length];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected ReadOnlySpan<byte> Encode(ReadOnlySpan<char> text)
    {
        Span<byte> bytes = Scratch(Encoding.UTF8.GetMaxByteCount(text.Length));
        return bytes[..Encoding.UTF8.GetBytes(text, bytes)];
    }

    /// <summary>The shortest digits that read back as a number; empty if it is not finite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected ReadOnlySpan<byte> Shortest(double value)
    {
        Span<byte> text = Scratch(ShortestDouble.MaxLength);
        return ShortestDouble.Write(value, text) is int length and > 0 ? text[..length]
            : double.IsFinite(value) ? Format(value)
            : [];
    }

    protected ReadOnlySpan<byte> Format<T>(T value, string? format = null)
        where T : IUtf8SpanFormattable
    {
        Span<byte> bytes = Scratch(64);
        value.TryFormat(bytes, out int length, format, CultureInfo.InvariantCulture);
        return bytes[..length];
    }
}

/// <summary>Computed numbers. One that is not finite is an empty cell.</summary>
internal sealed class NumberCells(Memory<double> values) : Cells
{
    public Span<double> Values => values.Span;

    /// <inheritdoc cref="ResultColumn.IsShort"/>
    public bool IsShort { get; init; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ReadOnlySpan<byte> Utf8(int row) => Shortest(values.Span[row]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Numbers(Span<double> into)
    {
        ReadOnlySpan<double> source = Values;
        for (int row = 0; row < into.Length; row++)
        {
            into[row] = double.IsFinite(source[row]) ? source[row] : double.NaN;
        }
    }
}

/// <summary>Computed text. Null is an empty cell.</summary>
internal sealed class StringCells(Memory<string?> values) : Cells
{
    public Span<string?> Values => values.Span;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ReadOnlySpan<byte> Utf8(int row) => Encode(values.Span[row]);
}
