using System.Text;

namespace Skybend.Cli;

/// <summary>
/// Makes a Windows console show UTF-8, as its usual code page has no ″ or ⁻¹. The console outlives the tool, so its
/// code page is put back afterwards.
/// </summary>
internal sealed class Utf8Console(Encoding before) : IDisposable
{
    /// <summary>Null on other systems, and in a process that has no console.</summary>
    public static Utf8Console? OnWindows()
    {
        if (!OperatingSystem.IsWindows())
        {
            return null;
        }

        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        try
        {
            var console = new Utf8Console(Console.OutputEncoding);
            Console.OutputEncoding = utf8;
            return console;
        }
        catch (IOException)
        {
            Console.SetError(TextWriter.Synchronized(
                new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true }));
            return null;
        }
    }

    public void Dispose() => Console.OutputEncoding = before;
}
