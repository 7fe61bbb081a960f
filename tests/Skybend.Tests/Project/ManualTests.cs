using System.Text.RegularExpressions;
using System.Xml.Linq;
using Skybend.Cli;

namespace Skybend.Tests;

/// <summary>
/// Runs the manual's console and C# examples, and those of --help. Blocks marked sh, c or python build or install
/// something, and python/tests runs those against the packages.
/// </summary>
public partial class ManualTests
{
    public static TheoryData<string> Pages =>
    [
        "README.md",
        .. Directory.GetFiles(Path.Combine(TestFiles.Root, "docs"), "*.md", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(TestFiles.Root, path).Replace('\\', '/'))
            .Order(),
    ];

    private static string TextOf(string page) => File.ReadAllText(Path.Combine(TestFiles.Root, page));

    private static IEnumerable<string> Blocks(string page, string language) =>
        Fence().Matches(TextOf(page)).Where(
            match => match.Groups[1].Value == language).Select(match => match.Groups[2].Value);

    [Theory]
    [MemberData(nameof(Pages))]
    public void CommandsRunAndPrintWhatIsShown(string page)
    {
        using var shell = new Shell();
        foreach (string example in Blocks(page, "console").SelectMany(block => Prompt().Split(block).Skip(1)))
        {
            string[] parts = example.Replace("\\\n", "").Split('\n', 2);
            string output = shell.Run(parts[0]);
            if (parts[1].Trim().Length > 0)
            {
                AssertAlike(parts[1], output);
            }
        }

        AssertPicturesAreCurrent(page, shell.Folder);
        Assert.All(Fence().Matches(TextOf(page)),
            match =>
                Assert.Contains(match.Groups[1].Value, (string[])["console", "csharp", "sh", "c", "python", "text"]));
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void LinksAndNamedTestsExist(string page)
    {
        string folder = Path.GetDirectoryName(Path.Combine(TestFiles.Root, page))!;
        Assert.All(Link().Matches(TextOf(page)),
            link =>
                Assert.True(
                    Path.Exists(Path.Combine(folder, link.Groups[1].Value)), $"{page} links to {link.Groups[1]}"));
        Assert.All(TestClass().Matches(TextOf(page)),
            name => Assert.NotNull(GetType().Assembly.GetType($"Skybend.Tests.{name.Groups[1]}")));
    }

    [Fact]
    public void CSharpExamplesCompileAndRun()
    {
        using var shell = new Shell();
        string[] samples = [.. Pages.SelectMany(page => Blocks(page.Data, "csharp"))];
        IEnumerable<string> references = Directory.GetFiles(AppContext.BaseDirectory, "*.dll")
            .Where(path => Path.GetFileName(path) is "Skybend.dll" or "Skybend.Formats.dll")
            .Select(path => $"<Reference Include='{path}' />");
        File.WriteAllText(Path.Combine(shell.Folder, "Samples.csproj"), $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <Nullable>enable</Nullable>
                <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
                <UseAppHost>false</UseAppHost>
              </PropertyGroup>
              <ItemGroup>
                {string.Concat(references)}
                <Using Include="Skybend" />
                <Using Include="Skybend.Formats" />
              </ItemGroup>
            </Project>
            """);
        File.WriteAllLines(Path.Combine(shell.Folder, "Samples.cs"),
            [.. samples.Select(sample => $"{{\n{Using().Replace(sample, "")}}}"), "Console.WriteLine(\"all ran\");"]);
        Assert.NotEmpty(samples);
        Assert.Contains("all ran", shell.Run("dotnet run --disable-build-servers"));
    }

    [Fact]
    public void EveryCommandsHelpShowsAnExampleThatRuns()
    {
        using var shell = new Shell();
        foreach ((string path, ToolCommand command) in HelpTests.Commands)
        {
            Assert.Contains($"Example:\n  skybend {path} ", ToolRun.Of($"{path} --help").Expect(Tool.Done).Output);
            shell.Run(command.Example);
        }
    }

    [Theory]
    [InlineData("skybend ref", "refract")]
    [InlineData("skybend refract --true-z", "--true-zenith")]
    [InlineData("skybend refract --zenith 4 --site paran", "paranal")]
    [InlineData("skybend tunnel met", "metrology")]
    [InlineData("skybend tunnel metrology --las", "--laser")]
    public void BashCompletes(string typed, string expected)
    {
        using var shell = new Shell();
        string offered =
            shell.Run(
                $"source <(skybend completion); COMP_WORDS=({typed}); COMP_CWORD={typed.Split(' ').Length - 1}; "
                + $"_skybend; echo \"${{COMPREPLY[0]}}\"");
        Assert.Equal(expected, offered.Trim());
    }

    /// <summary>Each picture that a page both draws and shows has the labels and scales of a fresh one.</summary>
    private static void AssertPicturesAreCurrent(string page, string drawnIn)
    {
        static string[] Words(string path) =>
            [
                .. XDocument.Load(path)
                .Descendants()
                .Where(node => node.Name.LocalName == "text")
                .Select(node => node.Value),
            ];
        string folder = Path.GetDirectoryName(Path.Combine(TestFiles.Root, page))!;
        foreach (string picture in Directory.GetFiles(drawnIn, "*.svg").Select(path => Path.GetFileName(path)))
        {
            Assert.True(
                !TextOf(page).Contains($"]({picture})")
                    || Words(Path.Combine(folder, picture)).SequenceEqual(Words(Path.Combine(drawnIn, picture))),
                $"{picture} of {page} is out of date; scripts/gallery draws it anew");
        }
    }

    /// <summary>
    /// Words must be equal. A number may differ in its last printed digit, as it does between processors.
    /// </summary>
    private static void AssertAlike(string shown, string printed)
    {
        (string[] expected, string[] actual) = (Gap().Split(shown.Trim()), Gap().Split(printed.Trim()));
        bool alike = expected.Length == actual.Length && expected.Zip(actual).All(pair => pair.First == pair.Second
            || (
                Dimension.TrySplit(pair.First, out double first, out _)
                    && Dimension.TrySplit(pair.Second, out double second, out _)
                && pair.First.Contains('.')
                && Math.Abs(first - second) <= Math.Max(1e-12 * Math.Abs(first),
                    1.5 * Math.Pow(10, pair.First.IndexOf('.') + 1 - pair.First.Length))));
        Assert.True(alike, $"the manual shows\n{shown}\nbut the tool prints\n{printed}");
    }

    [GeneratedRegex(@"^```(\w*)\n(.*?)^```$", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fence();

    [GeneratedRegex(@"^\$ ", RegexOptions.Multiline)]
    private static partial Regex Prompt();

    [GeneratedRegex(@"^using Skybend[\w.]*;\n", RegexOptions.Multiline)]
    private static partial Regex Using();

    [GeneratedRegex(@"\]\((?!https?:)([^)#]+)[^)]*\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"`(\w+Tests)`")]
    private static partial Regex TestClass();

    [GeneratedRegex(@"[\s,]+")]
    private static partial Regex Gap();
}
