namespace Skybend.Formats;

/// <summary>Reads the ERA5 reanalysis on pressure levels, from NetCDF 3 or 4, as profiles above one site.</summary>
internal static class Era5File
{
    /// <summary>The fix for a file of the wrong kind.</summary>
    public const string Download = "download 'ERA5 hourly data on pressure levels' as NetCDF, "
        + "with Geopotential, Temperature and Specific humidity on all levels";

    /// <summary>Whether these first bytes are those of any NetCDF or HDF5 file.</summary>
    public static bool Recognises(ReadOnlySpan<byte> head) => NetCdfFile.Recognises(head);

    /// <summary>
    /// One sounding for each time, in order of time, interpolated bilinearly to the site. Heights are geometric, and
    /// the levels under the model's ground are kept. Nothing may have been read from the input yet.
    /// </summary>
    /// <exception cref="SkybendException">The file misses the site, or is damaged.</exception>
    public static IReadOnlyList<Sounding> Read(InputFile input, Angle latitude, Angle longitude, TableOptions options)
    {
        try
        {
            using InputFile? copy = input.Seekable is null ? input.AsSeekable() : null;
            List<NetCdfVariable> variables = NetCdfFile.Variables((copy ?? input).Seekable!, input.Name);
            return new Era5Profiles(input.Name, variables, latitude, longitude).Soundings(options);
        }
        catch (IOException fault)
        {
            throw new SkybendException($"cannot read '{input.Name}': {fault.Message}", fault);
        }
    }
}
