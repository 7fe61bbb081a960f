using System.Runtime.InteropServices;

namespace Skybend;

/// <summary>Points of air at which a polynomial is fitted or checked.</summary>
internal sealed class AirPoints
{
    /// <summary>
    /// Every combination of vapour, dry pressure and temperature, the last changing fastest. The first two are shares
    /// of the most that the range allows. The temperatures must fill whole vectors.
    /// </summary>
    public AirPoints(AirRange range, double[] vapourShares, double[] dryShares, double[] kelvins)
    {
        Count = vapourShares.Length * dryShares.Length * kelvins.Length;
        Kelvin = new double[Count];
        Pressure = new double[Count];
        Vapour = new double[Count];
        double[] mostVapour = Array.ConvertAll(kelvins, range.MostVapour);
        int point = 0;
        foreach (double vapourShare in vapourShares)
        {
            foreach (double dryShare in dryShares)
            {
                for (int i = 0; i < kelvins.Length; i++, point++)
                {
                    Kelvin[point] = kelvins[i];
                    Vapour[point] = vapourShare * mostVapour[i];
                    Pressure[point] = dryShare * AirRange.MostDry + Vapour[point];
                }
            }
        }
    }

    public int Count { get; }

    public double[] Kelvin { get; }

    public double[] Pressure { get; }

    public double[] Vapour { get; }

    public static Span<T> As<T>(double[] values)
        where T : struct, ILanes<T> => MemoryMarshal.Cast<double, T>(values.AsSpan());
}
