using Microsoft.Win32.SafeHandles;

namespace Skybend.Cli;

/// <summary>The standard streams of a run, which tests and the web page replace.</summary>
/// <param name="Input">Opens standard input.</param>
/// <param name="Output">Opens standard output.</param>
/// <param name="Error">Receives notes and errors.</param>
internal sealed record Terminal(Func<Stream> Input, Func<Stream> Output, Func<TextWriter> Error)
{
    private const int UsualWidth = 120;

    public bool InputIsKeyboard { get; init; }

    /// <summary>Whether standard input is redirected from a file, which its stream does not tell.</summary>
    public Func<bool> InputIsFile { get; init; } = () => false;

    public bool OutputIsScreen { get; init; }

    public bool ErrorIsScreen { get; init; }

    /// <summary>The columns that a line of help may fill.</summary>
    public Func<int> Width { get; init; } = () => UsualWidth;

    /// <summary>If set, keeps the results, and those that a command makes one by one are not written.</summary>
    public HeldTable? Rows { get; init; }

    /// <summary>If set, hears how many rows of a long job are done, and what fraction that is, or NaN.</summary>
    public Action<long, double>? Progress { get; init; }

    public static Terminal OfProcess() => new(Console.OpenStandardInput, OutputFile.StandardOutput, () => Console.Error)
    {
        InputIsKeyboard = !Console.IsInputRedirected,
        InputIsFile = CanSeekInput,
        OutputIsScreen = !Console.IsOutputRedirected,
        ErrorIsScreen = !Console.IsErrorRedirected,
        Width = () => Console.IsOutputRedirected ? UsualWidth : Console.WindowWidth - 1,
    };

    /// <summary>
    /// Writes a line to standard error, over any progress line. Text from a file cannot act on the screen.
    /// </summary>
    public void Say(string line) =>
        Error().WriteLine((ErrorIsScreen ? ProgressLine.Erase : "") + SafeText.Printable(line));

    private static bool CanSeekInput()
    {
        if (OperatingSystem.IsWindows())
        {
            return false;
        }

        using var input = new FileStream(new SafeFileHandle(0, ownsHandle: false), FileAccess.Read, bufferSize: 0);
        return input.CanSeek;
    }
}
