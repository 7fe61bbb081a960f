namespace Skybend;

/// <summary>
/// How a real star differs from a black body. With T the temperature of the dwarf of its type,
/// ln Fλ = ln Bλ(T) + Σ cₖ·bₖ(λ). The ten terms bₖ are broken lines from 0.3 to 4 µm, and level beyond, where the star
/// is therefore a black body. The amounts cₖ are linear in the subtype between the types of the table.
/// </summary>
internal static class StarShapes
{
    /// <summary>F0. Hotter giants and supergiants have the shapes of dwarfs.</summary>
    public const double HottestGiant = 30;

    private static readonly double[][] Terms = EmbeddedTable.Numbers("star-terms.csv");
    private static readonly double[] Knots = Array.ConvertAll(Terms, row => row[0]);
    private static readonly Dictionary<StarFamily, BrokenLine[]> Amounts = EmbeddedTable.Rows("star-types.csv")
        .GroupBy(row => Enum.Parse<StarFamily>(row[0])).ToDictionary(rows => rows.Key, rows => AmountsOf([.. rows]));

    /// <summary>The coolest type of a family that has a spectrum: M7 for giants, and otherwise M6.</summary>
    public static double CoolestMeasured(StarFamily family) => family == StarFamily.Giant ? 67 : 66;

    /// <summary>The sum against the wavelength in µm, to be held beyond its ends; null for a black body.</summary>
    public static BrokenLine? LogExcess(StarKey star)
    {
        if (star.IsBlackBody)
        {
            return null;
        }

        double[] amounts = Array.ConvertAll(Amounts[star.Family], amount => amount.Held(star.Place));
        var sums = new double[Knots.Length];
        for (int knot = 0; knot < sums.Length; knot++)
        {
            for (int term = 0; term < amounts.Length; term++)
            {
                sums[knot] += amounts[term] * Terms[knot][term + 1];
            }
        }

        return new(Knots, sums);
    }

    private static BrokenLine[] AmountsOf(string[][] rows)
    {
        double[] subtypes = Array.ConvertAll(rows, row => SpectralTypes.Subtype(row[1]));
        return
        [
            .. Enumerable.Range(2, rows[0].Length - 2).Select(
                column => new BrokenLine(subtypes, Array.ConvertAll(rows, row => EmbeddedTable.Number(row[column])))),
        ];
    }
}

/// <summary>The part of a star's spectrum that changes along its family.</summary>
internal readonly struct StarFlux(StarKey star)
{
    private readonly double _inverseKelvin = 1 / star.Kelvin;
    private readonly BrokenLine? _excess = StarShapes.LogExcess(star);

    /// <summary>The logarithm of Fλ, up to a constant. The wavenumber is in 1/µm.</summary>
    public double Log(double wavenumber) =>
        Star.LogPlanck(wavenumber, _inverseKelvin) + (_excess?.Held(1 / wavenumber) ?? 0);
}
