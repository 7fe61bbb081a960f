namespace Skybend;

/// <summary>
/// Scales phases measured at one frequency to others, allowing for the dispersion of water vapour (ALMA Memo 590).
/// Thread-safe.
/// </summary>
public sealed class PhaseTransfer
{
    private readonly SkyColumn _column;
    private readonly SkyOptions _options;
    private readonly Model _nominal;
    private readonly Model[] _changed;
    private readonly double[] _errors;

    /// <summary>Prepares the transfer from a calibration frequency. The atmosphere must hold some water.</summary>
    /// <exception cref="SkybendException">The atmosphere is dry, or an argument is out of range.</exception>
    public PhaseTransfer(
        Atmosphere atmosphere, Wavelength calibration, ProfileErrors? errors = null, SkyOptions? options = null)
        : this(
            SkyLayering.Of(atmosphere, options?.ApparentZenith ?? default), calibration.Gigahertz,
            errors ?? new(), options ?? new())
    {
    }

    internal PhaseTransfer(SkyColumn column, double calibration, ProfileErrors errors, SkyOptions options)
    {
        (_column, _options) = (column, options);
        _nominal = new(new(column, options), calibration);
        ProfileCause[] causes = Enum.GetValues<ProfileCause>();
        _errors = Array.ConvertAll(causes, errors.Of);
        _changed = Array.ConvertAll(
            causes, cause => new Model(new(column.Changed(cause, SkyColumn.SmallChange), options), calibration));
    }

    /// <summary>The scale to one frequency.</summary>
    /// <exception cref="SkybendException">The frequency is outside 1 to 1000 GHz.</exception>
    public PhaseScale To(Wavelength frequency) => To([frequency.Gigahertz])[0];

    /// <summary>The scale to each channel of a passband, given in gigahertz.</summary>
    /// <exception cref="SkybendException">A frequency is outside 1 to 1000 GHz.</exception>
    public IReadOnlyList<PhaseScale> To(ReadOnlySpan<double> gigahertz)
    {
        double[] frequencies = [.. gigahertz], dispersive = _nominal.Slope.Dispersive(gigahertz);
        double[][] changed = Array.ConvertAll(_changed, model => model.Slope.Dispersive(frequencies));
        var scales = new PhaseScale[frequencies.Length];
        for (int i = 0; i < scales.Length; i++)
        {
            double scale = _nominal.Scale(frequencies[i], dispersive[i]);
            var errors = new double[_errors.Length];
            for (int k = 0; k < errors.Length; k++)
            {
                double change = _changed[k].Scale(frequencies[i], changed[k][i]) - scale;
                errors[k] = _errors[k] * Math.Abs(change) / SkyColumn.SmallChange;
            }

            scales[i] = new(frequencies[i], scale, dispersive[i] / _nominal.Slope.NonDispersive, errors);
        }

        return scales;
    }

    /// <summary>
    /// The changes of the memo's sections 4 and 5: Chajnantor's 10th to 90th percentiles about its medians, and what
    /// its instruments leave unknown. The water and its scale height change in proportion, so that the table suits any
    /// site.
    /// </summary>
    internal IEnumerable<(ProfileCause Cause, double Amount)> MemoChanges()
    {
        // The memo's steps of water are about 1.22 mm, and those of its scale height about 1.16 km.
        (ProfileCause Cause, double Unit, double[] Steps)[] table =
        [
            (ProfileCause.WaterColumn, _column.ZenithWater / 1.22, [-0.78, -0.53, 1.34, 4.23]),
            (ProfileCause.GroundTemperature, 1, [-8, -5, 1, 2, 6, 11]),
            (ProfileCause.Pressure, 1, [-40, -20, 20, 40]),
            (ProfileCause.LapseRate, 1, [-2.48, -1.59, 0.8, 1.5, 1.55, 2.43]),
            (ProfileCause.WaterScaleHeight, _column.WaterHeight / 1.16, [-0.19, -0.10, 0.13, 0.38]),
        ];
        return table.SelectMany(row => row.Steps.Select(step => (row.Cause, step * row.Unit))).Where(IsPossible);

        bool IsPossible((ProfileCause Cause, double Amount) change) =>
            change.Cause != ProfileCause.WaterColumn || _column.ZenithWater + change.Amount <= _column.MaxWater;
    }

    /// <summary>
    /// The relative changes of dS/dc, the dispersive path for each mm of water, and of the phase scale.
    /// </summary>
    internal (double DispersivePath, double Scale)[] Sensitivity(ProfileCause cause, double amount, double[] gigahertz)
    {
        var changed = new Model(new(_column.Changed(cause, amount), _options), _nominal.Calibration);
        (double[] before, double[] after) = (_nominal.Slope.Dispersive(gigahertz), changed.Slope.Dispersive(gigahertz));
        double ScaleRatio(int i) => changed.Scale(gigahertz[i], after[i]) / _nominal.Scale(gigahertz[i], before[i]);
        return [.. Enumerable.Range(0, gigahertz.Length).Select(i => (after[i] / before[i] - 1, ScaleRatio(i) - 1))];
    }

    private sealed record Model(WetPathSlope Slope, double Calibration)
    {
        private readonly double _calibrationPhase = Calibration * (Slope.NonDispersive + Slope.Dispersive(Calibration));

        public double Scale(double gigahertz, double dispersive) =>
            gigahertz * (Slope.NonDispersive + dispersive) / _calibrationPhase;
    }
}
