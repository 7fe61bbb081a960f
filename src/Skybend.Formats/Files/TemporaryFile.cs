namespace Skybend.Formats;

/// <summary>Room on disk for data that cannot be streamed.</summary>
internal static class TemporaryFile
{
    /// <summary>It has no name, so nothing is left behind however the process ends.</summary>
    public static FileStream Create()
    {
        var file = new FileStream(
            Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, bufferSize: 0);
        File.Delete(file.Name);
        return file;
    }
}
