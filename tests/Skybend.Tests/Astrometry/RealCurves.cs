using System.Formats.Tar;
using System.Globalization;
using System.IO.Compression;
using Skybend.Formats;

namespace Skybend.Tests;

/// <summary>The library of spectra, and real filters.</summary>
internal static class RealCurves
{
    /// <summary>Each spectrum by its file's name, with the type that the name gives.</summary>
    public static Dictionary<string, (string Type, Star Star)> Spectra() => Members("stars/spectra.tar.gz")
        .Where(file => file.Key.EndsWith(".nm", StringComparison.Ordinal))
        .ToDictionary(file => file.Key, file =>
        {
            (double[] micrometres, double[] flux) = Columns(file.Value, 1e-3);
            string type = file.Key.Split('_', '.')[0].Replace("5-7", "6", StringComparison.Ordinal);
            return (type, Star.FromSpectrum(micrometres, flux, FluxDensity.PerWavelength));
        });

    public static Passband Decam(string band) =>
        CurveFile.ReadPassband(TestFiles.Real($"filters/decamDR1-{band}.ecsv.gz"));

    public static Passband Speclite(string name, double toMicrometres)
    {
        (double[] micrometres, double[] response) =
            Columns(Members("filters/speclite.tar.gz")[$"{name}.ecsv"], toMicrometres);
        return Passband.FromCurve(micrometres, response);
    }

    public static string Unzipped(string name)
    {
        using var zip = new GZipStream(File.OpenRead(TestFiles.Real(name)), CompressionMode.Decompress);
        using var reader = new StreamReader(zip);
        return reader.ReadToEnd();
    }

    public static (double[] Micrometres, double[] Values) Columns(string text, double toMicrometres)
    {
        double[][] rows =
        [
            .. from line in text.Split('\n', StringSplitOptions.TrimEntries)
               where line.Length > 0 && char.IsAsciiDigit(line[0])
               select Array.ConvertAll(
                   line.Split([' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries),
                   cell => double.Parse(cell, CultureInfo.InvariantCulture)),
        ];
        return (Array.ConvertAll(rows, row => toMicrometres * row[0]), Array.ConvertAll(rows, row => row[1]));
    }

    private static Dictionary<string, string> Members(string name)
    {
        using var zip = new GZipStream(File.OpenRead(TestFiles.Real(name)), CompressionMode.Decompress);
        using var archive = new TarReader(zip);
        Dictionary<string, string> members = [];
        while (archive.GetNextEntry(copyData: true) is TarEntry entry)
        {
            using var reader = new StreamReader(entry.DataStream ?? Stream.Null);
            members[Path.GetFileName(entry.Name)] = reader.ReadToEnd();
        }

        return members;
    }
}
