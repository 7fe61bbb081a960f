using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Skybend.Formats;

/// <summary>The reader at the other end of a pipe has gone. The run should end without a message.</summary>
internal sealed class OutputClosedException() : Exception("the output pipe was closed");

/// <summary>
/// An output that appears whole or not at all: it is written beside its place and renamed by <see cref="Commit"/>.
/// </summary>
internal sealed class OutputFile : ForwardStream
{
    private const int BrokenPipe = 32;
    private const PosixSignal FileSizeExceeded = (PosixSignal)25;

    private static readonly PosixSignal[] Interruptions =
        [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT];

    private readonly string _name;
    private readonly Stream _stream;
    private readonly (string Temporary, string Target)? _rename;
    private readonly List<PosixSignalRegistration> _signals = [];
    private long _written;

    private OutputFile(string name, Stream stream) => (_name, _stream) = (name, stream);

    private OutputFile(string name, string target)
    {
        string temporary = Path.Combine(Path.GetDirectoryName(target)!, $".skybend-{Path.GetRandomFileName()}.part");
        (_name, _rename) = (name, (temporary, target));
        foreach (PosixSignal signal in OperatingSystem.IsBrowser() ? [] : Interruptions)
        {
            _signals.Add(PosixSignalRegistration.Create(signal, _ => File.Delete(temporary)));
        }

        _stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, bufferSize: 0);
        if (!OperatingSystem.IsWindows() && !OperatingSystem.IsBrowser())
        {
            // Over a quota the write should fail, so that we tidy up, instead of the process being killed.
            _signals.Add(PosixSignalRegistration.Create(FileSizeExceeded, context => context.Cancel = true));
            if (File.Exists(target))
            {
                File.SetUnixFileMode(temporary, File.GetUnixFileMode(target));
            }
        }
    }

    public override bool CanWrite => true;

    public override long Position => _written;

    /// <summary>
    /// Standard output, such that a closed pipe raises <see cref="OutputClosedException"/>; the console's stream hides
    /// it.
    /// </summary>
    public static OutputFile StandardOutput()
    {
        if (!OperatingSystem.IsWindows() && Console.IsOutputRedirected)
        {
            var pipe = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
            if (!pipe.CanSeek)
            {
                return new("standard output", pipe);
            }

            pipe.Dispose();
        }

        return new("standard output", Console.OpenStandardOutput());
    }

    /// <summary>Starts an output. Devices and named pipes are written directly.</summary>
    /// <param name="path">Where it will appear.</param>
    /// <param name="inputs">The files that it must not replace; "-" is standard input.</param>
    public static OutputFile Create(string path, IEnumerable<string> inputs)
    {
        try
        {
            if (Directory.Exists(path))
            {
                throw new SkybendException($"cannot write '{path}': it is a folder; name a file");
            }

            string target = IsDevice(path) ? path : Resolve(path);
            if (IsDevice(target))
            {
                return new(
                    path,
                    new FileStream(target, FileMode.Append, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0));
            }

            if (File.Exists(target))
            {
                string? same = inputs.FirstOrDefault(input => IsSameFile(input == "-" ? "/dev/stdin" : input, target));
                if (same is not null)
                {
                    throw new SkybendException(
                        $"'{path}' is the input '{same}', which is never overwritten; choose another name");
                }

                var existing = new FileStream(
                    target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
                if (!existing.CanSeek)
                {
                    return new(path, existing);
                }

                existing.Dispose();
            }

            return new(path, target);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Unwritable(path, fault);
        }
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        try
        {
            _stream.Write(buffer);
            _written += buffer.Length;
        }
        catch (Exception fault)
            when (fault is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            throw fault.HResult == BrokenPipe ? new OutputClosedException() : Unwritable(_name, fault);
        }
    }

    /// <summary>Puts the finished file in its place. Without this call, disposal removes it.</summary>
    public void Commit()
    {
        try
        {
            _stream.Dispose();
            if (_rename is var (temporary, target))
            {
                File.Move(temporary, target, overwrite: true);
            }
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw Unwritable(_name, fault);
        }
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            _stream.Dispose();
            if (_rename is var (temporary, _) && File.Exists(temporary))
            {
                File.Delete(temporary);
            }

            _signals.ForEach(signal => signal.Dispose());
        }

        base.Dispose(disposing);
    }

    private static bool IsDevice(string path) =>
        Path.GetDirectoryName(Path.GetFullPath(path))
            is "/dev" or "/dev/fd" or "/dev/pts" or "/proc/self/fd" or @"\\.\";

    private static string Resolve(string path)
    {
        var file = new FileInfo(path);
        return file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
    }

    private static bool IsSameFile(string input, string target)
    {
        if (!File.Exists(input))
        {
            return false;
        }

        (FileInfo first, FileInfo second) = (new(Resolve(input)), new(target));
        if (first.FullName == second.FullName)
        {
            return true;
        }

        if (!first.Exists || first.Length == 0 || first.Length != second.Length
            || first.LastWriteTimeUtc != second.LastWriteTimeUtc)
        {
            return false;
        }

        // .NET gives no inode number, but a hard link, unlike a copy, shares its locks.
        try
        {
            using FileStream shared = first.Open(FileMode.Open, FileAccess.Read, FileShare.Read);
            using FileStream exclusive = second.Open(FileMode.Open, FileAccess.Read, FileShare.None);
            return false;
        }
        catch (IOException)
        {
            return true;
        }
    }

    private static SkybendException Unwritable(string name, Exception fault) => new(
        $"cannot write '{name}': " + fault switch
        {
            DirectoryNotFoundException or FileNotFoundException => "its folder does not exist; create it first",
            UnauthorizedAccessException => "permission denied; choose another place",
            ArgumentOutOfRangeException => "it would pass the limit on file size; choose another place",
            ArgumentException => "that is not a file name",
            _ => fault.Message.Split(" : '")[0],
        },
        fault);
}
