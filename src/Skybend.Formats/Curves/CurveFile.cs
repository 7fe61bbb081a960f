namespace Skybend.Formats;

/// <summary>
/// Reads filters, spectra and extinction from text, ECSV, VOTables, FITS tables and one-dimensional FITS images.
/// </summary>
public static class CurveFile
{
    /// <summary>
    /// The response of a filter, of optics or of a detector. Comments that mention the atmosphere mark it as included.
    /// </summary>
    /// <exception cref="SkybendException">The file cannot be read, is no curve, or leaves its unit open.</exception>
    public static Passband ReadPassband(string path, CurveOptions? options = null)
    {
        options ??= new();
        RawCurve curve = RawCurve.Read(path, options.Table);
        (double[] micrometres, double[] values) = Samples(curve, options);
        (bool included, double? airMass) = CurveLabels.Atmosphere(curve);
        Passband band = Refusals.At(curve.Name, () => Passband.FromCurve(micrometres, values));
        CurveRemarks.OnNoise(curve, values, band.Curves[0], options.Table);
        if (!options.IsAtmosphereSettled && CurveRemarks.UnstatedAtmosphere(curve) is string warning)
        {
            options.Table.Warn(warning);
        }

        return band with
        {
            IncludesAtmosphere = included,
            IncludedAirMass = airMass,
            Response = CurveLabels.CountsEnergy(curve) ? DetectorResponse.Energy : DetectorResponse.Photons,
        };
    }

    /// <summary>
    /// The spectrum of a source above the atmosphere. Missing samples are bridged by a straight line.
    /// </summary>
    /// <exception cref="SkybendException">The file cannot be read, is no spectrum, or leaves a unit open.</exception>
    public static Star ReadSpectrum(string path, CurveOptions? options = null)
    {
        options ??= new();
        RawCurve curve = RawCurve.Read(path, options.Table);
        (double[] micrometres, double[] values) = Samples(curve, options);
        FluxDensity density = CurveLabels.Flux(curve, options);
        return Refusals.At(curve.Name, () => Star.FromSpectrum(micrometres, values, density));
    }

    /// <summary>A site's whole extinction, in magnitudes per air mass.</summary>
    /// <exception cref="SkybendException">The file cannot be read, is no such curve, or leaves a unit open.</exception>
    public static SiteExtinction ReadExtinction(string path, CurveOptions? options = null)
    {
        options ??= new();
        RawCurve curve = RawCurve.Read(path, options.Table, isExtinction: true);
        if (CurveLabels.IsNoExtinction(curve))
        {
            throw curve.Refusal(
                $"its values, {SafeText.Quote(curve.ValueLabel.Trim())}, are not magnitudes per air mass; "
                + "convert them, or multiply a transmission into the passband");
        }

        // No site's curve is centred beyond the K band, which tells ångströms from nanometres.
        (double[] micrometres, double[] values) = Samples(curve, options, reddest: 2.5);
        return Refusals.At(curve.Name, () => SiteExtinction.FromCurve(micrometres, values));
    }

    private static (double[] Micrometres, double[] Values) Samples(
        RawCurve curve, CurveOptions options, double reddest = CurveLabels.Reddest)
    {
        int[] kept =
        [
            .. Enumerable.Range(0, curve.Axis.Length)
            .Where(i => double.IsFinite(curve.Axis[i]) && double.IsFinite(curve.Values[i])),
        ];
        if (kept.Length < 2)
        {
            throw curve.Refusal(
                "it has fewer than two samples with both a wavelength and a value; check that it is a curve");
        }

        if (kept.Length < curve.Axis.Length)
        {
            options.Table.Note?.Invoke(
                Invariant($"{curve.Name}: passed over {curve.Axis.Length - kept.Length} of {curve.Axis.Length} ")
                + "samples that have "
                + "no value");
        }

        Unit unit = CurveLabels.WavelengthUnit(curve, options, reddest);
        return (Array.ConvertAll(kept, i => InVacuum(unit.ToBase(curve.Axis[i]), curve.IsInAir)), Array.ConvertAll(
            kept, i => curve.Values[i]));
    }

    /// <summary>Wavelengths in air are by custom those in standard dry air, and are not used below 200 nm.</summary>
    private static double InVacuum(double micrometres, bool isInAir) => isInAir && micrometres >= 0.2
        ? micrometres * (1 + CiddorFormula.Instance.Refractivity(micrometres, StandardAir.Weather.Checked()))
        : micrometres;
}
