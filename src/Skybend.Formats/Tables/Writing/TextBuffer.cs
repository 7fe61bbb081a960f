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
