using System.Text.RegularExpressions;

namespace Skybend.Formats;

/// <summary>
/// A one-dimensional spectrum or curve, from the first image axis or from two columns of a binary table.
/// </summary>
/// <param name="Axis">The wavelength or frequency of each point, in the file's order and unit.</param>
/// <param name="AxisUnit">As the file spells it, or null if it does not.</param>
/// <param name="Values">NaN where the file has none.</param>
/// <param name="ValueUnit">As the file spells it, or null.</param>
/// <param name="ValueName">The column's name; empty for an image.</param>
/// <param name="IsInAir">True if the file says that its wavelengths are in air.</param>
internal sealed partial record FitsSpectrum(double[] Axis, string? AxisUnit, double[] Values, string? ValueUnit,
    string ValueName, bool IsInAir)
{
    private static readonly string[] AxisColumns =
        ["WAVELENGTH", "WAVE", "LAMBDA", "LAM", "LOGLAM", "WAVELEN", "WL", "WAVE_AIR", "AWAV", "FREQUENCY", "FREQ"];
    private static readonly string[] ValueColumns =
        ["FLUX", "FLAM", "FNU", "FLUX_REDUCED", "SPEC", "THROUGHPUT", "TRANSMISSION", "TRANS", "RESPONSE"];

    /// <summary>The first spectrum in the file.</summary>
    public static FitsSpectrum Read(FitsFile file)
    {
        foreach (FitsHeader header in file.Headers())
        {
            if ((header.IsTable ? FromTable(file, header) : FromImage(file, header)) is FitsSpectrum spectrum)
            {
                return spectrum;
            }
        }

        throw new SkybendException(
            $"{file.Name} holds no spectrum: neither an image with a wavelength axis (CRVAL1 and CDELT1) "
            + "nor a binary table with columns such as WAVELENGTH and FLUX");
    }

    private static FitsSpectrum? FromTable(FitsFile file, FitsHeader header)
    {
        string[] names =
        [
            .. header.Cards.Where(card => card.Keyword.StartsWith("TTYPE", StringComparison.Ordinal))
                .Select(card => card.Value.Trim().ToUpperInvariant()),
        ];
        if (Array.Find(AxisColumns, names.Contains) is not string axisName
            || Array.Find(ValueColumns, names.Contains) is not string valueName)
        {
            return null;
        }

        var table = new FitsTable(file, header);
        (double[] axis, double[] values) = (table.Numbers(axisName), table.Numbers(valueName));
        if (axis.Length != values.Length)
        {
            throw new SkybendException(
                Invariant($"{header.Place}: {axisName} has {axis.Length} values and {valueName} has {values.Length}"));
        }

        // SDSS tables hold the logarithm of the vacuum wavelength in ångströms; ESO's mark air wavelengths in a UCD.
        bool isInAir = axisName is "WAVE_AIR" or "AWAV"
            || header.Cards.Any(card => card.Value.StartsWith("em.wl;obs.atmos", StringComparison.Ordinal));
        return axisName == "LOGLAM"
            ? new(
                Array.ConvertAll(axis, double.Exp10),
                "Angstrom",
                values,
                table.Unit(valueName),
                valueName,
                IsInAir: false)
            : new(axis, table.Unit(axisName), values, table.Unit(valueName), valueName, isInAir);
    }

    /// <summary>Of several rows, such as flux, error and mask, the first is the spectrum.</summary>
    private static FitsSpectrum? FromImage(FitsFile file, FitsHeader header)
    {
        string type = header.Text("CTYPE1")?.Trim().ToUpperInvariant() ?? "";
        if (header.Text("XTENSION") is not (null or "IMAGE") || header.DataBytes == 0 || SkyAxis().IsMatch(type))
        {
            return null;
        }

        if (type == "MULTISPE" || type.EndsWith("-TAB", StringComparison.Ordinal) || header.Number("DC-FLAG") == 2)
        {
            throw new SkybendException(
                $"{header.Place}: the wavelength axis is neither linear nor logarithmic; resample it, "
                + "or save it as a table");
        }

        if ((header.Number("CRVAL1") ?? header.Number("COEFF0")) is not double start
            || (header.Number("CD1_1") ?? header.Number("CDELT1") * (header.Number("PC1_1") ?? 1)
                ?? header.Number("COEFF1")) is not double step)
        {
            return null;
        }

        char stored =
            header.Number("BITPIX") switch { 8 => 'B', 16 => 'I', 32 => 'J', 64 => 'K', -32 => 'E', _ => 'D' };
        double[] values = new FitsNumbers(
            stored, header.Number("BSCALE") ?? 1, header.Number("BZERO") ?? 0, FitsNumbers.NullOf(header.Text("BLANK")))
            .Decode(file.ReadData(header.Count("NAXIS1") * FitsNumbers.SizeOf(stored)).Span);

        bool isCommonLog = header.Number("DC-FLAG") == 1 || header["CRVAL1"] is null;
        double reference = header.Number("CRPIX1") ?? 1;
        double[] axis =
            [.. values.Select((_, i) => SpectralAxis.ValueAt(type, isCommonLog, start, step * (i + 1 - reference)))];
        string? unit = header.Text("CUNIT1")?.Trim() is { Length: > 0 } stated ? stated
            : IrafUnit().Match(header.Text("WAT1_001") ?? "") is { Success: true } match ? match.Groups[1].Value
            : null;
        return new(axis, unit, values, header.Text("BUNIT"), "", type.StartsWith("AWAV", StringComparison.Ordinal));
    }

    [GeneratedRegex("^(RA--|DEC-|GLON|GLAT|ELON|ELAT|PIXEL)")]
    private static partial Regex SkyAxis();

    [GeneratedRegex(@"units=(\S+)")]
    private static partial Regex IrafUnit();
}
