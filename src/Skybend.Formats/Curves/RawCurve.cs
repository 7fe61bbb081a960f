namespace Skybend.Formats;

/// <summary>Two columns of a file of any format, with whatever it says about them.</summary>
/// <param name="Name">The file's, for messages.</param>
/// <param name="Axis">Wavelengths or frequencies, NaN where missing.</param>
/// <param name="AxisUnit">As the file spells it, or null.</param>
/// <param name="Values">NaN where missing.</param>
/// <param name="ValueLabel">The name and the unit of the values.</param>
internal sealed record RawCurve(string Name, double[] Axis, string? AxisUnit, double[] Values, string ValueLabel)
{
    public const int MaxSamples = 5_000_000;

    /// <summary>Comments and metadata, line by line.</summary>
    public IReadOnlyList<string> Remarks { get; init; } = [];

    public bool IsInAir { get; init; }

    public static RawCurve Read(string path, TableOptions options, bool isExtinction = false)
    {
        using InputFile input = InputFile.Open(path);
        if (FitsFile.IsSigned(input.Head))
        {
            using var file = new FitsFile(input);
            FitsSpectrum fits = FitsSpectrum.Read(file);
            return new(
                input.Name,
                fits.Axis,
                fits.AxisUnit,
                fits.Values,
                $"{fits.ValueName} {fits.ValueUnit}")
            { IsInAir = fits.IsInAir };
        }

        if (VoTableSource.Recognises(input.Head))
        {
            return VoTableCurve.Read(input);
        }

        using TableSource table = TableSource.Open(input, options);
        return TextCurve.Read(table, isExtinction);
    }

    public SkybendException Refusal(string cause) => new($"{Name}: {cause}");
}
