namespace Skybend.Formats;

/// <summary>A dimension of a variable.</summary>
internal readonly record struct NetCdfDimension(string Name, long Length);

/// <summary>An attribute, which is read only when it is asked for. It is text, numbers or neither.</summary>
internal sealed record NetCdfAttribute(Func<string>? Text = null, Func<double[]>? Numbers = null);

/// <summary>A variable of numbers in a NetCDF file of either kind.</summary>
/// <param name="Name">Its name in the file.</param>
/// <param name="Dimensions">The slowest first; none for a scalar.</param>
/// <param name="Type">How its values are stored.</param>
/// <param name="Attributes">By name.</param>
/// <param name="ReadStored">The values as they are stored, and NaN where the file stores none.</param>
internal sealed record NetCdfVariable(
    string Name,
    IReadOnlyList<NetCdfDimension> Dimensions,
    NumberType Type,
    IReadOnlyDictionary<string, NetCdfAttribute> Attributes,
    Func<GridSelection, double[]> ReadStored)
{
    public string? Text(string attribute) => Attributes.GetValueOrDefault(attribute)?.Text?.Invoke().Trim();

    public double[] Numbers(string attribute) => Attributes.GetValueOrDefault(attribute)?.Numbers?.Invoke() ?? [];

    /// <summary>The values unpacked, with NaN for those missing (CF conventions, sections 2.5.1 and 8.1).</summary>
    public double[] Read(GridSelection selection)
    {
        double fill = Numbers("_FillValue").FirstOrDefault(Type.DefaultFill ?? double.NaN);
        HashSet<double> missing = [fill, .. Numbers("missing_value")];
        double scale = Numbers("scale_factor").FirstOrDefault(1);
        double offset = Numbers("add_offset").FirstOrDefault(0);
        double[] values = ReadStored(selection);
        foreach (ref double value in values.AsSpan())
        {
            value = missing.Contains(value) ? double.NaN : value * scale + offset;
        }

        return values;
    }
}
