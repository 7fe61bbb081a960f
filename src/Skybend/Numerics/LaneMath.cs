using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>Elementary functions without branches, for arguments whose range the caller knows.</summary>
internal static class LaneMath
{
    /// <summary>e^x for |x| &lt; 700, to a relative error of 1e-14.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Exp<T>(T x)
        where T : struct, ILanes<T>
    {
        // Adding 1.5·2⁵² rounds to an integer and leaves it, with the exponent bias, in the low bits.
        const double Rounder = 6755399441055744.0 + 1023;
        const double Ln2 = 0.6931471805599453;
        T shifted = T.MulAdd(x, 1 / Ln2, Rounder);
        T rest = T.MulAdd(shifted - Rounder, -Ln2, x);
        return T.MulAdd(rest, ExpRatio(rest), 1.0) * T.ShiftIntoExponent(shifted);
    }

    /// <summary>(e^x − 1)/x by its series: 2e-14 for |x| &lt; 0.35, and 4e-11 for |x| &lt; 0.7.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T ExpRatio<T>(T x)
        where T : struct, ILanes<T>
    {
        // Even and odd terms run as two chains, which halves the wait for each result.
        T square = x * x;
        T even = T.MulAdd(square, 1.0 / 39916800, 1.0 / 362880);
        T odd = T.MulAdd(square, 1.0 / 3628800, 1.0 / 40320);
        even = T.MulAdd(even, square, 1.0 / 5040);
        odd = T.MulAdd(odd, square, 1.0 / 720);
        even = T.MulAdd(even, square, 1.0 / 120);
        odd = T.MulAdd(odd, square, 1.0 / 24);
        even = T.MulAdd(even, square, 1.0 / 6);
        odd = T.MulAdd(odd, square, 0.5);
        return T.MulAdd(odd, x, T.MulAdd(even, square, 1.0));
    }

    /// <summary>sin x for |x| ≤ π/2, by its series to x¹⁹.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Sin<T>(T x)
        where T : struct, ILanes<T>
    {
        T square = x * x;
        T sum = T.MulAdd(square, -1 / 121645100408832000.0, 1 / 355687428096000.0);
        sum = T.MulAdd(sum, square, -1 / 1307674368000.0);
        sum = T.MulAdd(sum, square, 1 / 6227020800.0);
        sum = T.MulAdd(sum, square, -1 / 39916800.0);
        sum = T.MulAdd(sum, square, 1 / 362880.0);
        sum = T.MulAdd(sum, square, -1 / 5040.0);
        sum = T.MulAdd(sum, square, 1 / 120.0);
        sum = T.MulAdd(sum, square, -1 / 6.0);
        return T.MulAdd(sum * square, x, x);
    }
}
