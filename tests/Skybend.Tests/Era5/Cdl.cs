using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Skybend.Tests;

/// <summary>NetCDF's text form, and Unidata's own programs that turn it into files and back.</summary>
internal static class Cdl
{
    /// <summary>What ncdump prints, with every digit.</summary>
    public static string Dump(string path) => Run("ncdump", "-p", "9,17", path);

    /// <summary>The file that ncgen makes, in a format such as nc3 or nc4.</summary>
    public static byte[] Compile(string text, string kind = "nc4")
    {
        using var folder = new ScratchFolder();
        Run("ncgen", "-k", kind, "-o", folder.PathOf("made.nc"), folder.Write("made.cdl", text));
        return File.ReadAllBytes(folder.PathOf("made.nc"));
    }

    /// <summary>A variable's numbers as they are stored, with NaN for the fill value.</summary>
    public static double[] Stored(string text, string variable) =>
    [
        .. Regex.Match(text[text.IndexOf("\ndata:", StringComparison.Ordinal)..], $@"\s{variable} =([^;]*);")
            .Groups[1].Value
            .Split(',', StringSplitOptions.TrimEntries)
            .Select(cell => cell == "_" ? double.NaN : double.Parse(cell, CultureInfo.InvariantCulture)),
    ];

    /// <summary>A variable's values, unpacked by its attributes.</summary>
    public static double[] Values(string text, string variable)
    {
        double Attribute(string name, double otherwise) =>
            Regex.Match(text, $@"\s{variable}:{name} = (\S+) ;") is { Success: true } match
                ? double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)
                : otherwise;
        (double scale, double offset) = (Attribute("scale_factor", 1), Attribute("add_offset", 0));
        bool isSingle = text.Contains($"float {variable}(", StringComparison.Ordinal);
        return [.. Stored(text, variable).Select(value => (isSingle ? (float)value : value) * scale + offset)];
    }

    private static string Run(string program, params string[] arguments)
    {
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        Assert.SkipUnless(
            folders.Any(folder => File.Exists(Path.Combine(folder, program))), "netcdf-bin is not installed");
        using Process process =
            Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.Equal(0, process.ExitCode);
        return output;
    }
}
