namespace Skybend;

/// <summary>Samples against wavelength in micrometres, joined by straight lines, and zero beyond them.</summary>
internal sealed class Curve
{
    /// <summary>Takes the samples in either order. Two at one wavelength make a step.</summary>
    public Curve(ReadOnlySpan<double> micrometres, ReadOnlySpan<double> values, string what)
    {
        Require.SameLength(micrometres.Length, values.Length, what);
        (Micrometres, Values) = ([.. micrometres], [.. values]);
        if (Values.Length < 2 || Micrometres[0] == Micrometres[^1])
        {
            throw new SkybendException($"{what} needs samples at two or more wavelengths");
        }

        bool falling = Micrometres[0] > Micrometres[^1];
        for (int i = 0; i < Values.Length; i++)
        {
            if (!(Micrometres[i] > 0 && double.IsFinite(Micrometres[i]) && double.IsFinite(Values[i])))
            {
                throw new SkybendException(
                    Invariant($"sample {i + 1} of {what} is {Values[i]:G6} at {Micrometres[i]:G8} µm; ")
                    + "give finite numbers and wavelengths above zero");
            }

            if (i > 0 && (falling ? Micrometres[i] > Micrometres[i - 1] : Micrometres[i] < Micrometres[i - 1]))
            {
                throw new SkybendException(
                    Invariant($"sample {i + 1} of {what}, at {Micrometres[i]:G8} µm, is out of order; ")
                    + "sort the samples by wavelength");
            }
        }

        if (falling)
        {
            Array.Reverse(Micrometres);
            Array.Reverse(Values);
        }

        int first = Array.FindIndex(Values, value => value > 0), last = Array.FindLastIndex(Values, value => value > 0);
        Support = first >= 0
            ? (Micrometres[Math.Max(first - 1, 0)], Micrometres[Math.Min(last + 1, Values.Length - 1)])
            : throw new SkybendException($"{what} is nowhere above zero; check that the right column was read");
    }

    /// <summary>Rising.</summary>
    public double[] Micrometres { get; }

    public double[] Values { get; }

    /// <summary>The wavelengths beyond which no sample is positive.</summary>
    public (double From, double To) Support { get; }

    public bool Covers(double micrometres) => micrometres >= Micrometres[0] && micrometres <= Micrometres[^1];

    public double At(double micrometres)
    {
        if (!Covers(micrometres))
        {
            return 0;
        }

        int sample = Array.BinarySearch(Micrometres, micrometres);
        return sample >= 0 ? Values[sample] : Intervals.Interpolate(Micrometres, Values, micrometres);
    }
}
