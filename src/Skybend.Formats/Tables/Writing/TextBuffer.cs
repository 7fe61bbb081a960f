using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Skybend.Formats;

/// <summary>A growing run of UTF-8, in buffers lent by a block if there is one.</summary>
internal sealed class TextBuffer(TableBlock? lender, int capacity)
{
    private byte[] _bytes = lender?.Rent<byte>(capacity) ?? new byte[capacity];
    private int _length;

    public ReadOnlySpan<byte> Written => _bytes.AsSpan(0, _length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(char ascii)
    {
        Reserve(1);
        _bytes[_length++] = (byte)ascii;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<byte> text)
    {
        Reserve(text.Length);
        text.CopyTo(_bytes.AsSpan(_length));
        _length += text.Length;
    }

    public void Add(string text) => Add(Encoding.UTF8.GetBytes(text));

    /// <summary>Adds the shortest digits that read back as the number, or nothing if it is not finite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddNumber(double value, bool isShort = false)
    {
        Reserve(ShortestDouble.MaxLength);
        Span<byte> room = _bytes.AsSpan(_length);
        int length = isShort ? ShortestDouble.WriteShort(value, room) : ShortestDouble.Write(value, room);
        _length += length > 0 ? length : WriteUnusual(value, room);
    }

    /// <summary>
    /// Adds a text of ASCII letters alone, such as the status "ok". Adds nothing if it holds anything else.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryAddWord(ReadOnlySpan<char> text)
    {
        Reserve(text.Length);
        Span<byte> room = _bytes.AsSpan(_length, text.Length);
        for (int i = 0; i < text.Length; i++)
        {
            if (!char.IsAsciiLetter(text[i]))
            {
                return false;
            }

            room[i] = (byte)text[i];
        }

        _length += text.Length;
        return true;
    }

    private static int WriteUnusual(double value, Span<byte> room)
    {
        if (!double.IsFinite(value))
        {
            return 0;
        }

        value.TryFormat(room, out int length, default, CultureInfo.InvariantCulture);
        return length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reserve(int more)
    {
        if (_length + more > _bytes.Length)
        {
            Grow(2 * (_length + more));
        }
    }

    private void Grow(int size)
    {
        byte[] larger = lender?.Rent<byte>(size) ?? new byte[size];
        Written.CopyTo(larger);
        _bytes = larger;
    }
}
