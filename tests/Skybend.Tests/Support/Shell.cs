using System.Diagnostics;

namespace Skybend.Tests;

/// <summary>A scratch folder with a copy of examples/, in which bash finds the tool as skybend.</summary>
internal sealed class Shell : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public Shell()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "the examples are written for bash");
        Directory.CreateDirectory(_folder.PathOf("examples"));
        foreach (string file in Directory.GetFiles(TestFiles.Example("")))
        {
            File.Copy(file, _folder.PathOf(Path.Combine("examples", Path.GetFileName(file))));
        }
    }

    public string Folder => _folder.Root;

    /// <summary>Runs a script that must succeed, and returns its standard output.</summary>
    public string Run(string script)
    {
        string tool = Path.Combine(AppContext.BaseDirectory, "Skybend.Cli.dll");
        string prelude = $"set -eo pipefail\nskybend() {{ dotnet '{tool}' \"$@\"; }}\n";
        var start = new ProcessStartInfo("bash", ["-c", prelude + script])
        {
            WorkingDirectory = Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using Process process = Process.Start(start)!;
        process.StandardInput.Close();
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, $"exit status {process.ExitCode} from: {script}\n{error.Result}{output}");
        return output;
    }

    public void Dispose() => _folder.Dispose();
}
