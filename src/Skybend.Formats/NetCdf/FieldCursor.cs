using System.Buffers.Binary;
using System.Text;

namespace Skybend.Formats;

/// <summary>Reads the fields of a structure in turn, and refuses one that runs past its end.</summary>
internal sealed class FieldCursor(NetCdfBytes file, long start, long end)
{
    public NetCdfBytes File => file;

    public long Position { get; private set; } = start;

    public long Remaining => end - Position;

    public FieldCursor Copy() => new(file, Position, end);

    public FieldCursor Skip(long count)
    {
        file.Need(Position, count);
        Position += count <= Remaining ? count : throw Damaged("a field runs past the end of its structure");
        return this;
    }

    /// <summary>Passes over the next bytes, and gives a cursor that is confined to them.</summary>
    public FieldCursor Take(long count)
    {
        long from = Position;
        return new(file, from, Skip(count).Position);
    }

    public int Byte() => (int)Little(1);

    /// <summary>An integer of up to eight bytes, which is negative only if it has eight.</summary>
    public long Little(int size)
    {
        Span<byte> word = stackalloc byte[sizeof(long)];
        file.Read(Skip(size).Position - size, word[..size]);
        return BinaryPrimitives.ReadInt64LittleEndian(word);
    }

    /// <inheritdoc cref="Little"/>
    public long Big(int size) => BinaryPrimitives.ReverseEndianness(Little(size) << (8 * (sizeof(long) - size)));

    public byte[] Bytes(long count)
    {
        long from = Take(count).Position;
        byte[] bytes = count <= NetCdfLimits.BlockBytes
            ? new byte[count]
            : throw file.OverLimit(from, "bytes in a name, an attribute or a header", NetCdfLimits.BlockBytes);
        file.Read(from, bytes);
        return bytes;
    }

    /// <summary>UTF-8, up to the first zero if there is one.</summary>
    public string Text(long count) => Encoding.UTF8.GetString(Bytes(count)).Split('\0', 2)[0];

    public SkybendException Damaged(string cause) => file.Damaged(Position, cause);
}
