using System.Buffers.Binary;
using System.Numerics;

namespace Skybend.Formats;

/// <summary>The checksum of HDF5's structures: Jenkins's lookup3 hash of 2006, from a seed of 0.</summary>
internal static class Hdf5Checksum
{
    private const uint Start = 0xdeadbeef;
    private const int BlockBytes = 12;

    private static ReadOnlySpan<byte> MixRotations => [4, 6, 8, 16, 19, 4];

    private static ReadOnlySpan<byte> FinalRotations => [14, 11, 25, 16, 4, 14, 24];

    public static uint Of(ReadOnlySpan<byte> bytes)
    {
        Span<uint> state = stackalloc uint[3];
        state.Fill(Start + (uint)bytes.Length);
        for (; bytes.Length > BlockBytes; bytes = bytes[BlockBytes..])
        {
            Add(state, bytes);
            for (int round = 0; round < MixRotations.Length; round++)
            {
                ref uint changed = ref state[round % 3], other = ref state[(round + 2) % 3];
                changed = (changed - other) ^ BitOperations.RotateLeft(other, MixRotations[round]);
                other += state[(round + 1) % 3];
            }
        }

        Span<byte> last = stackalloc byte[BlockBytes];
        bytes.CopyTo(last);
        Add(state, last);
        for (int round = 0; round < FinalRotations.Length; round++)
        {
            ref uint changed = ref state[(round + 2) % 3], other = ref state[(round + 1) % 3];
            changed = (changed ^ other) - BitOperations.RotateLeft(other, FinalRotations[round]);
        }

        return state[2];
    }

    private static void Add(Span<uint> state, ReadOnlySpan<byte> block)
    {
        for (int i = 0; i < state.Length; i++)
        {
            state[i] += BinaryPrimitives.ReadUInt32LittleEndian(block[(sizeof(uint) * i)..]);
        }
    }
}
