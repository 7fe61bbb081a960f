using System.Text.RegularExpressions;

namespace Skybend.Tests;

/// <summary>
/// The library has one namespace, so the order of its folders is checked by the names of their types.
/// </summary>
public partial class LayeringTests
{
    private static readonly string[] Folders =
        ["Quantities", "Numerics", "Air", "Atmospheres", "Rays", "Sky", "Astrometry", "Observing", "Corrections",
            "Millimetre", "Interferometry", "Telescope", "Monitoring"];

    private static readonly string Library = Path.Combine(TestFiles.Root, "src", "Skybend");

    private static IEnumerable<(string Name, string Code)> Sources(string folder) => Directory
        .GetFiles(Path.Combine(Library, folder), "*.cs", SearchOption.AllDirectories)
        .Select(path => (Path.GetFileName(path), CommentsAndText().Replace(File.ReadAllText(path), "")));

    [Fact]
    public void EveryFolderHasItsPlace() =>
        Assert.Equal(
            Folders.Order(), Directory.GetDirectories(Library).Select(Path.GetFileName).Except(["bin", "obj"]).Order());

    [Fact]
    public void AFolderUsesOnlyThoseBeforeIt()
    {
        List<string> breaches = [];
        for (int layer = 0; layer < Folders.Length; layer++)
        {
            HashSet<string> later =
                [.. Folders[(layer + 1)..]
                    .SelectMany(Sources)
                    .SelectMany(file => TopLevelType().Matches(file.Code))
                    .Select(match => match.Groups[1].Value)];
            foreach ((string name, string code) in Sources(Folders[layer]))
            {
                // A member of the file may share its name with a type elsewhere.
                IEnumerable<string> members = Member().Matches(code).Select(match => match.Groups[1].Value);
                breaches.AddRange(
                    Word().Matches(code)
                        .Select(match => match.Value)
                        .Where(later.Contains)
                        .Except(members)
                        .Select(type => $"{name} uses {type}"));
            }
        }

        Assert.Empty(breaches);
    }

    [Fact]
    public void TheLibraryHasNoConsoleAndNoFiles() =>
        Assert.All(
            Folders.SelectMany(Sources),
            file => Assert.DoesNotMatch(@"\b(Console|File|FileStream|Directory)\b[.(]", file.Code));

    [GeneratedRegex(@"//.*|""(?:[^""\\\n]|\\.)*""")]
    private static partial Regex CommentsAndText();

    [GeneratedRegex(
        @"^(?:public|internal)[\w ]*? (?:record struct|record|class|struct|enum|interface) (\w+)",
        RegexOptions.Multiline)]
    private static partial Regex TopLevelType();

    [GeneratedRegex(
        @"(?:(?<!\bnew|\breturn|\bis|\bas|\bin|\bout|\bref|\bpublic|\binternal|\bprivate|\bstatic|\breadonly|=>)"
        + @"(?<=[\w>?\]\)]) |^ +(?=\w+,$))([A-Z]\w*)(?= *[({=,;)])",
        RegexOptions.Multiline)]
    private static partial Regex Member();

    [GeneratedRegex(@"(?<![.\w])[A-Z]\w*")]
    private static partial Regex Word();
}
