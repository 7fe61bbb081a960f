using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>Prepares air for the formulas of the lines.</summary>
internal static class LineAir
{
    /// <summary>The formulas take the temperature as θ, which is this over T.</summary>
    public const double Kelvin = 300;

    /// <summary>The same parcel in every lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LineAir<T> Of<T>(AirParcel air)
        where T : struct, ILanes<T>
    {
        double theta = Kelvin / air.Kelvin;
        return new(theta, Math.Log(theta), air.Pressure, air.Vapour);
    }

    /// <summary>Prepares a different point of air in each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Fill<T>(
        ReadOnlySpan<T> kelvin, ReadOnlySpan<T> pressure, ReadOnlySpan<T> vapour, Span<LineAir<T>> air)
        where T : struct, ILanes<T>
    {
        for (int i = 0; i < air.Length; i++)
        {
            T theta = Kelvin / kelvin[i];
            air[i] = new(theta, T.Log(theta), pressure[i], vapour[i]);
        }
    }
}

/// <summary>Air, with the factors that many lines share. Pressures are in hPa.</summary>
internal readonly struct LineAir<T>
    where T : struct, ILanes<T>
{
    /// <summary>The doubles that one of these takes up, for each lane.</summary>
    public const int Size = 8;

    public readonly T Theta;
    public readonly T LogTheta;
    public readonly T Dry;
    public readonly T Vapour;

    /// <summary>The dry pressure times θ³, as which the strengths of oxygen go.</summary>
    public readonly T DryAmount;

    /// <summary>The vapour pressure times θ^2.5, as which the strengths of water go.</summary>
    public readonly T WetAmount;

    /// <summary>θ^0.8, as which the widths and the mixing of oxygen go.</summary>
    public readonly T Collisions;

    /// <summary>The Doppler half width of a water line, over its frequency.</summary>
    public readonly T WaterDoppler;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LineAir(T theta, T logTheta, T pressure, T vapour)
    {
        T cube = theta * theta * theta, inverseRoot = T.ReciprocalSqrt(theta);
        Theta = theta;
        LogTheta = logTheta;
        Dry = pressure - vapour;
        Vapour = vapour;
        DryAmount = Dry * cube;
        WetAmount = vapour * cube * inverseRoot;
        Collisions = LaneMath.Exp(0.8 * logTheta);
        WaterDoppler = 1.46e-6 * inverseRoot;
    }
}
