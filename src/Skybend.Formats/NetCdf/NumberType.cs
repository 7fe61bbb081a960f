namespace Skybend.Formats;

/// <summary>How a number is stored: an integer of 1, 2, 4 or 8 bytes, or an IEEE real of 4 or 8.</summary>
internal readonly record struct NumberType(int Size, bool IsReal, bool IsSigned, bool IsBigEndian)
{
    /// <summary>What stands for a value that was never written (NetCDF's format specification, FILL_*).</summary>
    public double? DefaultFill => (IsReal, IsSigned, Size) switch
    {
        (true, _, _) => 9.9692099683868690e+36,
        (_, true, 2) => -32767,
        (_, true, 4) => -2147483647,
        _ => null,
    };

    public double Decode(ReadOnlySpan<byte> bytes)
    {
        ulong bits = 0;
        for (int i = 0; i < Size; i++)
        {
            bits = (bits << 8) | bytes[IsBigEndian ? i : Size - 1 - i];
        }

        if (IsReal)
        {
            return Size == 4 ? BitConverter.UInt32BitsToSingle((uint)bits) : BitConverter.UInt64BitsToDouble(bits);
        }

        int spare = 64 - 8 * Size;
        return IsSigned ? (double)((long)(bits << spare) >> spare) : bits;
    }

    /// <summary>All the numbers that are left to a cursor.</summary>
    public double[] DecodeAll(FieldCursor values)
    {
        byte[] bytes = values.Bytes(values.Remaining);
        double[] numbers = new double[bytes.Length / Size];
        for (int i = 0; i < numbers.Length; i++)
        {
            numbers[i] = Decode(bytes.AsSpan(i * Size));
        }

        return numbers;
    }
}
