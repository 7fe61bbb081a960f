namespace Skybend;

/// <summary>
/// Samples of a passband that resolve its infrared lines. They are evenly spaced in wavenumber, since the midpoint rule
/// misses only exp(−2πγ/step) of a line of half width γ. They come in cells, across which all else is smooth.
/// </summary>
internal sealed class BandGrid
{
    public const int CellLength = 64;

    /// <summary>The widest cell in 1/cm, among lines and away from them.</summary>
    private const double CellAmongLines = 1, CellElsewhere = 8;

    /// <summary>A narrow band needs finer steps, because its edges cut through lines.</summary>
    private const int FewestCells = 64;

    public BandGrid(IndexRange[] segments)
    {
        List<double> wavenumbers = [], steps = [];
        foreach (IndexRange segment in segments)
        {
            (double blue, double red) = (1e4 / segment.MinMicrometres, 1e4 / segment.MaxMicrometres);
            bool hasLines = segment.Formula is InfraredLineFormula;
            int cells = (int)Math.Ceiling((blue - red) / (hasLines ? CellAmongLines : CellElsewhere));
            int count = CellLength * Math.Max(cells, FewestCells);
            double step = (blue - red) / count;
            if (hasLines)
            {
                AmongLines.Add(wavenumbers.Count..(wavenumbers.Count + count));
            }

            wavenumbers.AddRange(Enumerable.Range(0, count).Select(i => blue - (i + 0.5) * step));
            steps.AddRange(Enumerable.Repeat(step, count));
        }

        (Wavenumbers, Steps) = ([.. wavenumbers], [.. steps]);
    }

    /// <summary>In 1/cm, blue first.</summary>
    public double[] Wavenumbers { get; }

    /// <summary>The width in 1/cm for which each sample stands.</summary>
    public double[] Steps { get; }

    /// <summary>The samples at which lines give the index.</summary>
    public List<Range> AmongLines { get; } = [];

    /// <summary>
    /// The wavelength in µm at which a quantity has a value, or NaN. It has that value beside many a line, so this is
    /// the place where it changes most gently.
    /// </summary>
    public double WavelengthOf(double[] values, double value)
    {
        (double gentlest, double wavenumber) = (double.PositiveInfinity, double.NaN);
        for (int i = 1; i < values.Length; i++)
        {
            double rise = values[i] - values[i - 1], place = (value - values[i - 1]) / rise;
            double slope = Math.Abs(rise) / Steps[i];
            if (Steps[i] == Steps[i - 1] && place is >= 0 and <= 1 && slope < gentlest)
            {
                (gentlest, wavenumber) = (slope, double.Lerp(Wavenumbers[i - 1], Wavenumbers[i], place));
            }
        }

        return 1e4 / wavenumber;
    }
}
