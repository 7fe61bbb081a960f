using System.Globalization;

namespace Skybend.Tests;

/// <summary>A call that release 0.1.0 documented, with what it gave. The head of calls.txt explains the file.</summary>
internal sealed class ReleasedCall(string line)
{
    public static string Folder { get; } = Path.Combine(TestFiles.Root, "tests", "Skybend.Tests", "Release", "0.1.0");

    public static IReadOnlyList<ReleasedCall> All { get; } = ReadAll();

    /// <summary>What follows "skybend".</summary>
    public string Line => line;

    public string Command => line.Split(' ')[0];

    public string Input { get; private set; } = "";

    public int Status { get; private set; }

    public int RowCount { get; private set; }

    /// <summary>Empty if the call writes no table.</summary>
    public string[] Columns { get; private set; } = [];

    /// <summary>A few of the rows, by their number from 1.</summary>
    public Dictionary<int, string[]> Rows { get; } = [];

    /// <summary>The lines of a frozen file, less blank ones and comments.</summary>
    public static IEnumerable<string> LinesOf(string name) =>
        File.ReadLines(Path.Combine(Folder, name)).Where(text => text.Length > 0 && text[0] != '#');

    private static List<ReleasedCall> ReadAll()
    {
        List<ReleasedCall> calls = [];
        foreach (string[] parts in LinesOf("calls.txt").Select(text => text.Split(' ', 2)))
        {
            if (parts[0] == "$")
            {
                calls.Add(new(parts[1]));
            }
            else
            {
                calls[^1].Take(parts[0], parts[1]);
            }
        }

        return calls;
    }

    private static int Whole(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    private void Take(string key, string value)
    {
        switch (key)
        {
            case "<":
                Input += value + "\n";
                break;
            case "exit":
                Status = Whole(value);
                break;
            case "rows":
                RowCount = Whole(value);
                break;
            case "columns":
                Columns = value.Split('|');
                break;
            default:
                Rows.Add(Whole(key), value.Split('|'));
                break;
        }
    }
}
