using System.Runtime.InteropServices.JavaScript;

namespace Skybend.Web;

/// <summary>Runs <c>correct</c> in worker.js, where a long file cannot freeze the page and can be stopped.</summary>
internal static partial class FileWorker
{
    private const string Module = "worker", Folder = "/files";
    private const int PreviewRows = 10, PreviewColumns = 60, PreviewLetters = 200;

    /// <summary>The folder into which the worker puts the user's files. It is in the worker's memory.</summary>
    [JSExport]
    public static string MakeFolder()
    {
        Directory.SetCurrentDirectory(Directory.CreateDirectory(Folder).FullName);
        return Folder;
    }

    /// <summary>
    /// Gives what the tool said, and then, unless it refused, the path of its output, the first rows of that with
    /// tabs between the cells, and its exit status.
    /// </summary>
    [JSExport]
    public static string[] Correct(string query, string[] files)
    {
        Entries entries = Entries.Parse(query);
        using var said = new StringWriter();
        var terminal = new Terminal(() => Stream.Null, () => Stream.Null, () => said)
        {
            Progress = (rows, fraction) => ShowProgress(rows, fraction),
        };
        int status = Tool.Run(new CorrectCommand(), entries.ToOptions(), files, terminal);
        if (status == Tool.Refused)
        {
            return [said.ToString()];
        }

        string output = Path.GetFullPath(entries[SharedOptions.Output.Name]!);
        return [said.ToString(), output, Preview(output), Invariant($"{status}")];
    }

    /// <summary>Empty for a format that is written and not read, such as JSON.</summary>
    private static string Preview(string path)
    {
        static string Line(IEnumerable<string> cells) => string.Join(
            '\t',
            cells.Take(PreviewColumns).Select(
                cell => SafeText.Printable(cell.Length > PreviewLetters ? $"{cell[..PreviewLetters]}…" : cell)));

        try
        {
            using TableSource table = TableSource.Open(path);
            TableBlock block = table.Sample;
            IEnumerable<string> rows = Enumerable.Range(0, Math.Min(PreviewRows, block.RowCount))
                .Select(row => Line(block.Columns.Select(cells => cells.Text(row))));
            return string.Join('\n', rows.Prepend(Line(table.Columns.Select(column => column.Heading))));
        }
        catch (SkybendException)
        {
            return "";
        }
    }

    [JSImport("progress", Module)]
    private static partial void ShowProgress(double rows, double fraction);
}
