using System.Globalization;
using System.Reflection;

namespace Skybend;

/// <summary>Reads a published table that ships inside an assembly as CSV: comment lines, a header, then rows.</summary>
internal static class EmbeddedTable
{
    /// <summary>The cells of each row of the file of that name, wherever it lies in the project.</summary>
    public static string[][] Rows(string fileName, Assembly? assembly = null)
    {
        using Stream stream = (assembly ?? typeof(EmbeddedTable).Assembly).GetManifestResourceStream(fileName)
            ?? throw new InvalidOperationException($"{fileName} is not embedded");
        using var reader = new StreamReader(stream);
        return
        [
            .. reader.ReadToEnd()
                .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .Where(line => line[0] != '#')
                .Skip(1)
                .Select(line => line.Split(',')),
        ];
    }

    public static double[][] Numbers(string fileName) =>
        Array.ConvertAll(Rows(fileName), row => Array.ConvertAll(row, Number));

    public static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
}
