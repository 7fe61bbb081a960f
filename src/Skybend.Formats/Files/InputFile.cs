using System.IO.Compression;

namespace Skybend.Formats;

/// <summary>
/// The bytes of a file or pipe, with gzip or a zip of one file undone, a look ahead, and failures turned into messages.
/// </summary>
internal sealed class InputFile : ForwardStream
{
    private const int PeekLength = 8192;

    private readonly Stream _raw;
    private readonly bool _ownsRaw;
    private readonly long _rawLength;
    private readonly Lookahead _stored;
    private readonly Lookahead _content;
    private long _delivered;

    private InputFile(Stream raw, string name, bool ownsRaw)
    {
        (_raw, Name, _ownsRaw) = (raw, name, ownsRaw);
        try
        {
            _stored = new Lookahead(raw);

            // A zip lists its files at its end, so one from a pipe is first stored.
            if (IsZip && !raw.CanSeek)
            {
                using Stream? pipe = ownsRaw ? raw : null;
                (_raw, _ownsRaw) = (TemporaryFile.Create(), true);
                _stored.CopyTo(_raw);
                _raw.Position = 0;
                _stored = new Lookahead(_raw);
            }

            _rawLength = _raw.CanSeek ? _raw.Length : 0;
            _content = IsGzip ? new Lookahead(new GZipStream(_stored, CompressionMode.Decompress))
                : IsZip && new ZipArchive(_raw).Entries is [var only] ? new Lookahead(only.Open())
                : _stored;
        }
        catch (Exception fault) when (fault is IOException or InvalidDataException)
        {
            Dispose();
            throw Unreadable(fault);
        }
    }

    public string Name { get; }

    /// <summary>The first few kilobytes of the content, whatever has been read since.</summary>
    public ReadOnlySpan<byte> Head => _content.Head;

    /// <summary>The fraction read, or NaN for a pipe.</summary>
    public double Progress =>
        _rawLength > 0 ? (double)(IsGzip ? _stored.Count : _raw.Position) / _rawLength : double.NaN;

    /// <summary>The underlying stream if it holds the content as it is and can seek.</summary>
    public Stream? Seekable => _raw.CanSeek && _content == _stored ? _raw : null;

    /// <summary>False for a pipe.</summary>
    public bool CanReopen => _raw.CanSeek;

    /// <summary>The bytes of the content that have been read or passed over.</summary>
    public long Delivered => _delivered;

    /// <summary>The pipe whose bytes are the content, if it was opened as one of rows.</summary>
    public PipeInput? Pipe => _content == _stored ? _raw as PipeInput : null;

    /// <summary>Whether a reader should make do with what it has, as a prompt pipe holds no more just now.</summary>
    public bool IsDrained => Pipe is { IsPrompt: true, IsReady: false } && _delivered >= Head.Length;

    public override bool CanRead => true;

    private bool IsGzip => _stored.Head is [0x1f, 0x8b, ..];

    private bool IsZip => _stored.Head.StartsWith("PK\x03\x04"u8);

    public static InputFile Open(string path) => Open(path, null);

    /// <param name="path">The file.</param>
    /// <param name="asPipe">Takes over the stream of a named pipe, and gives the one to read.</param>
    public static InputFile Open(string path, Func<Stream, PipeInput>? asPipe)
    {
        try
        {
            var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            return new(file.CanSeek || asPipe is null ? file : asPipe(file), path, ownsRaw: true);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = Directory.Exists(path) ? "it is a folder; name a file"
                : fault is FileNotFoundException or DirectoryNotFoundException or ArgumentException
                ? "no such file; check the path"
                : fault.Message;
            throw new SkybendException($"cannot read '{path}': {cause}", fault);
        }
    }

    /// <summary>Reads a stream that stays the caller's to close.</summary>
    public static InputFile Open(Stream stream, string name) => new(stream, name, ownsRaw: false);

    /// <summary>The same file from its start. This one then reads no more, but still closes the file.</summary>
    public InputFile Reopen()
    {
        _raw.Position = 0;
        return new(_raw, Name, ownsRaw: false);
    }

    /// <summary>
    /// This input if it is <see cref="Seekable"/>; otherwise it is closed, and its content is in a temporary file.
    /// </summary>
    public InputFile AsSeekable()
    {
        if (Seekable is not null)
        {
            return this;
        }

        FileStream copy = TemporaryFile.Create();
        using (this)
        {
            CopyTo(copy);
        }

        copy.Position = 0;
        return new(copy, Name, ownsRaw: true);
    }

    public override int Read(Span<byte> buffer)
    {
        try
        {
            int count = _content.Read(buffer);
            _delivered += count;

            // GZipStream ends quietly on a cut file. A whole one ends with the length of its last member.
            return count == 0 && !buffer.IsEmpty && IsGzip && (_stored.LastWord > _delivered || _stored.Count < 20)
                ? throw new InvalidDataException()
                : count;
        }
        catch (Exception fault) when (fault is IOException or InvalidDataException)
        {
            throw Unreadable(fault);
        }
    }

    /// <summary>Passes over bytes, by seeking where that is possible. False if the file ends first.</summary>
    public bool Skip(long count)
    {
        Span<byte> waste = stackalloc byte[PeekLength];
        while (count > 0)
        {
            if (Seekable is Stream file && _delivered >= PeekLength)
            {
                _delivered += count;
                return count <= _rawLength - file.Position && file.Seek(count, SeekOrigin.Current) >= 0;
            }

            int read = Read(waste[..(int)Math.Min(count, waste.Length)]);
            if (read == 0)
            {
                return false;
            }

            count -= read;
        }

        return true;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing && _ownsRaw)
        {
            _raw.Dispose();
        }

        base.Dispose(disposing);
    }

    private SkybendException Unreadable(Exception fault) => new(
        fault is InvalidDataException
            ? $"{Name}: the compressed data is damaged or cut short; copy or download the file again"
            : $"cannot read '{Name}': {fault.Message}",
        fault);

    /// <summary>Keeps the head and the last four bytes of a stream that cannot be rewound.</summary>
    private sealed class Lookahead : ForwardStream
    {
        private readonly Stream _inner;
        private readonly byte[] _head;
        private readonly bool _endsInHead;

        public Lookahead(Stream inner)
        {
            _inner = inner;
            byte[] head = new byte[PeekLength];
            int least = inner is PipeInput { IsPrompt: true } ? 1 : head.Length;
            _head = head[..inner.ReadAtLeast(head, least, throwOnEndOfStream: false)];
            _endsInHead = _head.Length < least;
        }

        public ReadOnlySpan<byte> Head => _head;

        public long Count { get; private set; }

        public uint LastWord { get; private set; }

        public override bool CanRead => true;

        public override int Read(Span<byte> buffer)
        {
            int count;
            if (Count < _head.Length)
            {
                count = Math.Min(buffer.Length, _head.Length - (int)Count);
                _head.AsSpan((int)Count, count).CopyTo(buffer);
            }
            else
            {
                count = _endsInHead ? 0 : _inner.Read(buffer);
            }

            foreach (byte value in buffer[Math.Max(0, count - 4)..count])
            {
                LastWord = (LastWord >> 8) | ((uint)value << 24);
            }

            Count += count;
            return count;
        }
    }
}
