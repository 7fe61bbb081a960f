namespace Skybend.Benchmarks;

/// <summary>A folder for a suite's files, which goes when the suite ends.</summary>
internal sealed class ScratchFolder : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("skybend-");

    public string PathOf(string name) => Path.Combine(_folder.FullName, name);

    /// <summary>The path as one word of a command line.</summary>
    public string Quoted(string name) => $"\"{PathOf(name)}\"";

    public void Dispose() => _folder.Delete(recursive: true);
}
