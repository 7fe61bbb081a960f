using System.Globalization;

namespace Skybend.Tests;

/// <summary>Where tests find their inputs.</summary>
internal static class TestFiles
{
    public static string Root { get; } = FindRoot();

    /// <summary>A file of reference values under Data/.</summary>
    public static string Data(string name) => Path.Combine(Root, "tests", "Skybend.Tests", "Data", name);

    public static string Example(string name) => Path.Combine(Root, "examples", name);

    /// <summary>An observatory's own file, which is not ours to ship. The test is skipped where it is absent.</summary>
    public static string Real(string name)
    {
        string path = Path.GetFullPath(Path.Combine(Root, "..", "shared", "real", name));
        Assert.SkipUnless(File.Exists(path), $"the real file {name} is not beside the checkout");
        return path;
    }

    /// <summary>The rows of a numeric CSV file under Data/, by column name.</summary>
    public static List<Dictionary<string, double>> Numbers(string name)
    {
        string[][] lines =
            [.. File.ReadLines(Data(name)).Where(line => !line.StartsWith('#')).Select(line => line.Split(','))];
        return [.. lines.Skip(1)
            .Select(cells => lines[0].Zip(cells).ToDictionary(
                cell => cell.First, cell => double.Parse(cell.Second, CultureInfo.InvariantCulture)))];
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Skybend.slnx")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("the tests must run inside a checkout");
        }

        return folder.FullName;
    }
}
