namespace Skybend;

/// <summary>
/// Parts the lines into those that a polynomial can follow over a stretch of frequency, and the rest.
/// </summary>
/// <remarks>
/// At a distance Δ, a line of strength 2S/f0 and half width γ gives about S·Δ/(Δ² + γ²). Its Chebyshev series over an
/// interval falls by ρ = a + √(a² − 1) a term, where a is the sum of the distances from the ends of the interval to
/// the nearest pole, over its length (Trefethen 2013, Approximation Theory and Approximation Practice, ch. 8).
/// In pressure the interval is 0…γ with a pole at iΔ; in frequency the pole is the line's centre, in thin air.
/// </remarks>
/// <param name="Range">The air to be served.</param>
/// <param name="From">The lowest frequency, in GHz.</param>
/// <param name="To">The highest, which may be the same.</param>
/// <param name="PressureTerms">The terms in pressure that a far line may need.</param>
/// <param name="FrequencyTerms">The terms in frequency that it may need.</param>
/// <param name="Negligible">The most that its first omitted term may add to n − 1.</param>
internal readonly record struct LineSplit(
    AirRange Range, double From, double To, int PressureTerms, int FrequencyTerms, double Negligible)
{
    public (LineSet Near, LineSet Far) Of(LineModelForm form)
    {
        var near = new Dictionary<DispersiveFamily, bool[]>();
        foreach (DispersiveFamily family in LineModel.Families(form))
        {
            near[family] = FindNear(family);
        }

        return (new(form, family => Indices(near[family], true)), new(form, family => Indices(near[family], false)));
    }

    private static int[] Indices(bool[] flags, bool wanted) =>
        [.. Enumerable.Range(0, flags.Length).Where(i => flags[i] == wanted)];

    private static double Decay(double a) => a + Math.Sqrt(a * a - 1);

    /// <summary>
    /// Each line is strongest and widest in the densest air, at one end of the temperatures or the other.
    /// </summary>
    private bool[] FindNear(DispersiveFamily family)
    {
        var near = new bool[family.Count];
        var lines = new LineParameters(stackalloc double[3 * family.Centres.Length]);
        foreach (double kelvin in (ReadOnlySpan<double>)[Range.Coldest, Range.Hottest])
        {
            double vapour = Range.MostVapour(kelvin);
            family.Fill<Scalar>(new(kelvin, AirRange.MostDry + vapour, vapour), 0, lines);
            for (int i = 0; i < near.Length; i++)
            {
                near[i] |= IsNear(family.Centres[i], lines.Strength[i], lines.Width[i]);
            }
        }

        return near;
    }

    private bool IsNear(double centre, double strength, double width)
    {
        double distance = Math.Max(From - centre, centre - To);
        if (distance <= 0)
        {
            return true;
        }

        // The factor f²/(f + f0) is f0/2 beside a line, and also suits the line at zero frequency.
        double size = 1e-6 * strength * To * To / ((To + centre) * distance);
        double inPressure = Math.Pow(Decay((distance + double.Hypot(distance, width)) / width), -PressureTerms);
        double inFrequency = To > From ? Math.Pow(Decay(1 + 2 * distance / (To - From)), -FrequencyTerms) : 0;
        return size * Math.Max(inPressure, inFrequency) > Negligible;
    }
}
