namespace Skybend.Formats;

/// <summary>The wavelengths along the spectral axis of an image or a cube (Greisen et al. 2006).</summary>
internal static class SpectralAxis
{
    private const int MostPlanes = 100_000;

    /// <summary>Metres. Without a unit, a greater wavelength is more likely in nanometres or ångströms.</summary>
    private const double LongestUnlabelled = 0.1;

    /// <summary>Wavenumbers. The base unit is that of a vacuum wavelength, as for a frequency.</summary>
    public static readonly Dimension PerLength = new(
        "wavenumber",
        "20000cm-1",
        ("cm-1 per_cm 1/cm /cm cm^-1 cm**-1 cm⁻¹ kayser", new(1e4, IsReciprocal: true)),
        ("m-1 per_m 1/m m^-1", new(1e6, IsReciprocal: true)));

    /// <summary>An axis of no telling type, such as IRAF's LINEAR, is known by its nanometres or ångströms.</summary>
    public static int? Find(WcsAxes axes) => axes.AxisOf("WAVE", "AWAV", "FREQ", "WAVN", "WAVELENGTH", "LAMBDA")
        ?? WcsAxes.Numbers.Cast<int?>().FirstOrDefault(axis => axes.Type(axis!.Value) is "LINEAR" or ""
            && Dimension.Wavelength.TryFind(axes.Unit(axis.Value) ?? "", out Unit unit)
            && unit is { IsReciprocal: false, Scale: < 1 });

    /// <summary>The vacuum wavelength of each plane.</summary>
    /// <exception cref="SkybendException">The cards do not give them.</exception>
    public static Wavelength[] Read(WcsAxes axes, int axis)
    {
        string type = axes.Type(axis), kind = type.Split('-')[0];
        double Needed(string keyword, double? value) => value is double known and not 0
            ? known
            : throw new SkybendException(Invariant($"{keyword}{axis} is missing or zero"));
        double start = Needed("CRVAL", axes.Number("CRVAL", axis)), step = Needed("CDELT", axes.Step(axis, axis));
        double count = Needed("NAXIS", axes.Number("ZNAXIS", axis) ?? axes.Number("NAXIS", axis));
        double reference = axes.Number("CRPIX", axis) ?? 0;
        bool isCommonLog = axes.Header.Number("DC-FLAG") == 1;
        if (type[kind.Length..] is not ("" or "-LOG" or "-F2W" or "-W2F") || axes.Header.Number("DC-FLAG") == 2)
        {
            throw new SkybendException($"the spectral axis {SafeText.Quote(type)} is neither linear nor logarithmic");
        }

        string? spelling = axes.Unit(axis)
            ?? (kind == "FREQ" ? "Hz" : start < LongestUnlabelled && !isCommonLog ? "m" : null);
        Dimension dimension = kind == "WAVN" ? PerLength : Dimension.Wavelength;
        if (!dimension.TryFind(spelling ?? "", out Unit unit) || unit.IsReciprocal != (kind is "FREQ" or "WAVN"))
        {
            throw new SkybendException(Invariant($"CUNIT{axis} does not give the unit of {SafeText.Quote(type)}"));
        }

        Require.Within(count, 1, MostPlanes, "the number of planes", "");
        return
        [
            .. Enumerable.Range(1, (int)count)
                .Select(plane => unit.ToBase(ValueAt(type, isCommonLog, start, step * (plane - reference))))
                .Select(microns => Wavelength.FromMicrometres(kind == "AWAV" ? InVacuum(microns) : microns)),
        ];
    }

    /// <summary>
    /// The coordinate at a linear offset from the reference. IRAF and SDSS step in the common logarithm; the standard's
    /// -LOG follows its eq. 5, and -F2W and -W2F are even in the reciprocal.
    /// </summary>
    public static double ValueAt(string type, bool isCommonLog, double start, double offset) =>
        type.EndsWith("-LOG", StringComparison.Ordinal) ? start * Math.Exp(offset / start)
        : type is "WAVE-F2W" or "FREQ-W2F" ? start / (1 - offset / start)
        : isCommonLog ? double.Exp10(start + offset)
        : start + offset;

    /// <summary>Where the index is not known the wavelength is kept, and fails when it is traced.</summary>
    private static double InVacuum(double micrometres) =>
        AirModel.Auto.WithUltraviolet.InVacuum(micrometres, StandardAir.Weather.Checked()).Micrometres;
}
