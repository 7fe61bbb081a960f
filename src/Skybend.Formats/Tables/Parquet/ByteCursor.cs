using System.Buffers.Binary;

namespace Skybend.Formats;

/// <summary>Reads binary data from the front. Running out of it raises <see cref="EndOfStreamException"/>.</summary>
internal ref struct ByteCursor(ReadOnlySpan<byte> bytes)
{
    public ReadOnlySpan<byte> Rest { get; private set; } = bytes;

    public ReadOnlySpan<byte> Take(long count)
    {
        if ((ulong)count > (ulong)Rest.Length)
        {
            throw new EndOfStreamException("it declares more data than it holds");
        }

        ReadOnlySpan<byte> taken = Rest[..(int)count];
        Rest = Rest[(int)count..];
        return taken;
    }

    /// <summary>Bytes that follow their count, which takes four bytes.</summary>
    public ReadOnlySpan<byte> TakeCounted() => Take(BinaryPrimitives.ReadUInt32LittleEndian(Take(sizeof(uint))));

    public byte Byte() => Take(1)[0];

    /// <summary>ULEB128: seven bits a byte, the lowest first, with the top bit set on all bytes but the last.</summary>
    public ulong Unsigned()
    {
        ulong value = 0;
        for (int shift = 0; shift < 64; shift += 7)
        {
            byte next = Byte();
            value |= (ulong)(next & 0x7f) << shift;
            if (next < 0x80)
            {
                return value;
            }
        }

        throw new InvalidDataException("an integer has more than 64 bits");
    }

    /// <summary>The zigzag form, in which 0, 1, 2, 3 stand for 0, −1, 1, −2.</summary>
    public long Signed()
    {
        ulong zigzag = Unsigned();
        return (long)(zigzag >> 1) ^ -(long)(zigzag & 1);
    }

    public int Count() =>
        Unsigned() is ulong count and <= int.MaxValue
            ? (int)count
            : throw new InvalidDataException("a count is absurd");
}
