using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>Elementary functions without branches, for arguments whose range the caller knows.</summary>
internal static class LaneMath
{
    /// <summary>1.5·2⁵². Adding it to a number below 2⁵¹ leaves no bits for a fraction.</summary>
    private const double NoFraction = 6755399441055744.0;

    /// <summary>e^x for |x| &lt; 700, to a relative error of 1e-14.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Exp<T>(T x)
        where T : struct, ILanes<T>
    {
        // Adding this rounds to an integer and leaves it, with the exponent bias, in the low bits.
        const double Rounder = NoFraction + 1023;
        const double Ln2 = 0.6931471805599453;
        T shifted = T.MulAdd(x, 1 / Ln2, Rounder);
        T rest = T.MulAdd(shifted - Rounder, -Ln2, x);
        return T.MulAdd(rest, ExpRatio(rest), 1.0) * T.ShiftIntoExponent(shifted);
    }

    /// <summary>e^−x for any x ≥ 0; from 700 on it stays at 1e-304.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Decay<T>(T x)
        where T : struct, ILanes<T> => Exp(-Min(x, 700.0));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Min<T>(T left, T right)
        where T : struct, ILanes<T> => T.IfLess(left, right, left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Max<T>(T left, T right)
        where T : struct, ILanes<T> => T.IfLess(left, right, right, left);

    /// <summary>The nearest whole number, for |x| &lt; 2⁵¹.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Round<T>(T x)
        where T : struct, ILanes<T> => x + NoFraction - NoFraction;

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

    /// <summary>The sine and cosine of an angle of up to a few turns, to 4e-16.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (T Sin, T Cos) SinCos<T>(T x)
        where T : struct, ILanes<T>
    {
        const double PiRemainder = 1.2246467991473532e-16; // π less the double nearest to it
        T halfTurns = Round(x * (1 / Math.PI));
        T rest = T.MulAdd(halfTurns, -PiRemainder, T.MulAdd(halfTurns, -Math.PI, x));

        // Each half turn changes both signs.
        T isOdd = T.Abs(halfTurns - 2.0 * Round(0.5 * halfTurns));
        T sign = T.MulAdd(isOdd, -2.0, 1.0);
        return (sign * Sin(rest), sign * Sin(Math.PI / 2 - T.Abs(rest)));
    }

    /// <summary>The angle of the point (x, y), from −π to π, to 4e-16; zero at the origin.</summary>
    /// <remarks>Inlined several times in one loop, it would use up the compiler's budget for the rest.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T Atan2<T>(T y, T x)
        where T : struct, ILanes<T>
    {
        const double TanSixteenthTurn = 0.41421356237309503;
        T small = Min(T.Abs(x), T.Abs(y));
        T large = Max(Max(T.Abs(x), T.Abs(y)), 1e-300);

        // Past 22.5° the angle is measured from the diagonal, which keeps the series short.
        T fromDiagonal = T.IfLess(large * TanSixteenthTurn, small, 1.0, 0.0);
        T tangent = T.MulAdd(fromDiagonal, -large, small) / T.MulAdd(fromDiagonal, small, large);
        T angle = T.MulAdd(fromDiagonal, Math.PI / 4, SmallAtan(tangent));
        angle = T.IfLess(T.Abs(x), T.Abs(y), Math.PI / 2 - angle, angle);
        angle = T.IfLess(x, 0.0, Math.PI - angle, angle);
        return T.IfLess(y, 0.0, -angle, angle);
    }

    /// <summary>The same from 0 to 2π.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Bearing<T>(T y, T x)
        where T : struct, ILanes<T>
    {
        T angle = Atan2(y, x);
        return T.IfLess(angle, 0.0, angle + Math.Tau, angle);
    }

    /// <summary>atan t for |t| ≤ tan 22.5°, by Gregory's series to t³⁹, in two chains.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T SmallAtan<T>(T t)
        where T : struct, ILanes<T>
    {
        T square = t * t, fourth = square * square;
        T added = 1.0 / 37, taken = 1.0 / 39;
        ReadOnlySpan<double> inverses =
        [
            1.0 / 33, 1.0 / 35, 1.0 / 29, 1.0 / 31, 1.0 / 25, 1.0 / 27, 1.0 / 21, 1.0 / 23, 1.0 / 17, 1.0 / 19,
            1.0 / 13, 1.0 / 15, 1.0 / 9, 1.0 / 11, 1.0 / 5, 1.0 / 7, 0, 1.0 / 3,
        ];
        for (int i = 0; i < inverses.Length; i += 2)
        {
            added = T.MulAdd(added, fourth, inverses[i]);
            taken = T.MulAdd(taken, fourth, inverses[i + 1]);
        }

        return T.MulAdd(T.MulAdd(-taken, square, added), t, t);
    }
}
