namespace Skybend;

/// <summary>A model's index in one air, at many wavelengths. Infrared lines are summed the fast way.</summary>
internal sealed class AirSpectrum(AirModel model, AirParcel air, bool withGroup)
{
    private const int BlockLength = 256;

    private readonly double _scale = 1 / MoistAir.Compressibility(air.Kelvin, air.Pressure, air.Vapour);
    private LineSpectrum? _lines;

    /// <summary>
    /// The phase and group index less one, and the absorption coefficient in 1/km. The group index is null unless it
    /// was asked for, and the absorption is null where no infrared lines give the index.
    /// </summary>
    public (double Phase, double? Group, double? Absorption) At(Wavelength wavelength)
    {
        IndexLaw law = model.LawAt(wavelength);
        if (law.Formula is not InfraredLineFormula formula)
        {
            return (law.At(air), withGroup ? (law with { IsGroup = true }).At(air) : null, null);
        }

        LineSum sum = default;
        LinesOf(formula).At([1e4 / law.Micrometres], new(ref sum));
        double? group = withGroup ? Background(law with { IsGroup = true }) + sum.Real + sum.Slope : null;
        return (Background(law) + sum.Real, group, sum.PerKilometre);
    }

    /// <summary>
    /// Fills either span, unless it is empty. The index is that of the group, if that was asked for. The absorption is
    /// refused where no lines give it.
    /// </summary>
    public void At(ReadOnlySpan<Wavelength> wavelengths, Span<double> index, Span<double> absorption)
    {
        Span<double> wavenumbers = stackalloc double[BlockLength];
        Span<LineSum> sums = stackalloc LineSum[BlockLength];
        for (int start = 0, count; start < wavelengths.Length; start += count)
        {
            IndexLaw law = model.LawAt(wavelengths[start]) with { IsGroup = withGroup };
            if (law.Formula is not InfraredLineFormula formula)
            {
                if (!absorption.IsEmpty)
                {
                    throw NoAbsorption(wavelengths[start]);
                }

                index[start] = law.At(air);
                count = 1;
                continue;
            }

            int most = Math.Min(BlockLength, wavelengths.Length - start);
            count = 0;
            while (count < most && model.FormulaAt(wavelengths[start + count].Micrometres) == formula)
            {
                wavenumbers[count] = 1e4 / wavelengths[start + count].Micrometres;
                count++;
            }

            LinesOf(formula).At(wavenumbers[..count], sums);
            for (int i = 0; i < count && !index.IsEmpty; i++)
            {
                index[start + i] = Background(law with { Micrometres = wavelengths[start + i].Micrometres })
                    + sums[i].Real + sums[i].Slope;
            }

            for (int i = 0; i < count && !absorption.IsEmpty; i++)
            {
                absorption[start + i] = sums[i].PerKilometre;
            }
        }
    }

    private SkybendException NoAbsorption(Wavelength wavelength) =>
        new($"the air model {model} has no infrared lines at {wavelength}, and so no absorption; "
            + "make one from line lists that cover it");

    private LineSpectrum LinesOf(InfraredLineFormula formula) => _lines ??= new(formula.List, air, withGroup);

    private double Background(IndexLaw law) => _scale * law.Coefficients(air.Co2Ppm).At(air);
}
