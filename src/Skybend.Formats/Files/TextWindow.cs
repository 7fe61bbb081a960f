using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Skybend.Formats;

/// <summary>
/// A moving window of whole lines of a text file, as valid UTF-8 with every line ended by LF or CR LF.
/// </summary>
internal sealed class TextWindow
{
    /// <summary>The bytes that are read at a time. The first so many are the sample of a table.</summary>
    public const int Step = 1 << 18;

    private readonly InputFile _input;
    private readonly Stream _utf8;
    private readonly string _name;
    private readonly TableOptions _options;
    private byte[] _buffer = new byte[2 * Step];
    private int _start;
    private int _linesEnd;
    private int _end;
    private bool _notedCodePage;

    public TextWindow(InputFile input, TableOptions options)
    {
        (_input, _name, _options) = (input, input.Name, options);
        ForeignFormats.RefuseBinary(input);
        (Encoding? encoding, int markLength) = TextEncodings.Detect(input, options);
        input.Skip(markLength);
        _utf8 = encoding is null or UTF8Encoding
            ? input
            : Encoding.CreateTranscodingStream(input, encoding, Encoding.UTF8, leaveOpen: true);
    }

    public ReadOnlySpan<byte> Lines => _buffer.AsSpan(_start.._linesEnd);

    /// <summary>The number, from 1, of the first line in the window.</summary>
    public long LineNumber { get; private set; } = 1;

    public bool AtEnd { get; private set; }

    /// <summary>
    /// Every line of a file with its number, without its ending, and with plain spaces for those of a web page.
    /// </summary>
    public static IEnumerable<(long Number, string Text)> ReadLines(InputFile input, TableOptions? options = null)
    {
        var window = new TextWindow(input, options ?? new());
        while (!window.Lines.IsEmpty || window.Extend())
        {
            int length = window.Lines.IndexOf((byte)'\n');
            yield return (window.LineNumber,
            Encoding.UTF8.GetString(window.Lines[..length].TrimEnd((byte)'\r')).Replace('\u00a0', ' '));
            window.Consume(length + 1);
        }
    }

    /// <summary>Takes the lines of a header out of the window, for as long as they pass a test.</summary>
    public List<string> TakeLines(Func<ReadOnlySpan<byte>, bool> belongs)
    {
        List<string> lines = [];
        for (int size = 0; (!Lines.IsEmpty || Extend()) && Lines[..(Lines.IndexOf((byte)'\n') + 1)] is var line
            && belongs(line);)
        {
            lines.Add(Encoding.UTF8.GetString(line).TrimEnd());
            Consume(line.Length);
            if ((size += line.Length) > Limits.HeaderBytes)
            {
                throw new SkybendException(
                    Invariant($"{_name}: the header is longer than the limit of {Limits.HeaderBytes >> 20} MB"));
            }
        }

        return lines;
    }

    public void Consume(int length)
    {
        LineNumber += Lines[..length].Count((byte)'\n');
        _start += length;
    }

    /// <summary>Adds at least one line to the window. False at the end of the file.</summary>
    public bool Extend()
    {
        _buffer.AsSpan(_start.._end).CopyTo(_buffer);
        (_start, _linesEnd, _end) = (0, _linesEnd - _start, _end - _start);
        while (!AtEnd)
        {
            ReadStep();
            Span<byte> fresh = _buffer.AsSpan(_linesEnd.._end);
            ReplaceLoneReturns(fresh);
            int first = fresh.IndexOf((byte)'\n');
            if ((first < 0 ? fresh.Length : first) > Limits.LineBytes)
            {
                throw new SkybendException(
                    Invariant($"{_name}, line {LineNumber + Lines.Count((byte)'\n')}: ")
                    + Invariant($"longer than the limit of {Limits.LineBytes >> 20} MB; is this a text file?"));
            }

            if (first >= 0)
            {
                Admit(fresh.LastIndexOf((byte)'\n') + 1);
                return true;
            }
        }

        return false;
    }

    private static void ReplaceLoneReturns(Span<byte> text)
    {
        for (int at; (at = text.IndexOf((byte)'\r')) >= 0 && at + 1 < text.Length; text = text[(at + 1)..])
        {
            if (text[at + 1] != '\n')
            {
                text[at] = (byte)'\n';
            }
        }
    }

    /// <summary>Reads a whole step, or as much of one as a prompt pipe has delivered.</summary>
    private void ReadStep()
    {
        int limit = _end + Step;
        Reserve(limit + 1);
        do
        {
            int count = _utf8.Read(_buffer.AsSpan(_end..limit));
            _end += count;
            AtEnd = count == 0;
        }
        while (!AtEnd && _end < limit && !_input.IsDrained);

        if (AtEnd)
        {
            EndLastLine();
        }
    }

    private void EndLastLine()
    {
        const byte DosEndOfFile = 0x1a;
        if (_end > _linesEnd && _buffer[_end - 1] == DosEndOfFile)
        {
            _end--;
        }

        if (_end > _linesEnd && _buffer[_end - 1] != '\n')
        {
            _buffer[_end++] = (byte)'\n';
        }
    }

    /// <summary>Takes fresh lines into the window, reading any byte that is not UTF-8 as Windows-1252.</summary>
    private void Admit(int length)
    {
        ReadOnlySpan<byte> lines = _buffer.AsSpan(_linesEnd, length);
        if (Utf8.IsValid(lines))
        {
            _linesEnd += length;
            return;
        }

        if (!_notedCodePage)
        {
            _notedCodePage = true;
            _options.Note?.Invoke(
                $"{_name} is not UTF-8 and was read as Windows-1252; if that is wrong, "
                + $"give {_options.Advice("encoding", "NAME")}");
        }

        using var repaired = new MemoryStream();
        for (int used; !lines.IsEmpty; lines = lines[used..])
        {
            bool isValid = Rune.DecodeFromUtf8(lines, out _, out used) == OperationStatus.Done;
            repaired.Write(
                isValid ? lines[..used] : Encoding.UTF8.GetBytes(TextEncodings.Western.GetString(lines[..used])));
        }

        int repairedLength = (int)repaired.Length;
        repaired.Write(_buffer.AsSpan((_linesEnd + length).._end));
        _end = _linesEnd + (int)repaired.Length;
        Reserve(_end);
        repaired.ToArray().CopyTo(_buffer, _linesEnd);
        _linesEnd += repairedLength;
    }

    private void Reserve(int size)
    {
        if (size > _buffer.Length)
        {
            Array.Resize(ref _buffer, size + Step);
        }
    }
}
