using System.Text;
using System.Text.RegularExpressions;

namespace Skybend.Formats;

/// <summary>
/// Walks through the units of a FITS file, or of a text dump of its headers. Data is skipped unless it is asked for.
/// </summary>
internal sealed partial class FitsFile : IDisposable
{
    private const int BlockLength = 2880;

    private readonly InputFile _input;
    private FitsHeader? _current;
    private long _dataRead;

    public FitsFile(InputFile input)
    {
        _input = input;
        IsDump = !IsSigned(input.Head)
            || input.Head[..Math.Min(input.Head.Length, FitsCard.Length + 2)].ContainsAny("\r\n"u8);
        if (!Recognises(input.Head))
        {
            input.Dispose();
            throw new SkybendException($"{input.Name} is neither a FITS file nor a dump of a FITS header");
        }
    }

    public string Name => _input.Name;

    /// <summary>True for text, which has headers and no data.</summary>
    public bool IsDump { get; }

    /// <summary>Whether these first bytes are the card with which every FITS file starts.</summary>
    public static bool IsSigned(ReadOnlySpan<byte> head) => head.StartsWith("SIMPLE  ="u8);

    /// <summary>Whether a file that starts so is FITS, or text with several lines in the form of cards.</summary>
    public static bool Recognises(ReadOnlySpan<byte> head) =>
        IsSigned(head) || CountCards(Encoding.Latin1.GetString(head)) >= 3;

    private static int CountCards(string text) =>
        CardLine().Count(text.Replace("\0", "", StringComparison.Ordinal).ReplaceLineEndings("\n"));

    /// <summary>
    /// The headers in turn; this can be done once. The data of the latest may be read before the next is asked for.
    /// </summary>
    public IEnumerable<FitsHeader> Headers()
    {
        int index = 0;
        foreach (List<string> images in IsDump ? DumpedHeaders() : StoredHeaders())
        {
            if (index == Limits.FitsUnits)
            {
                throw new SkybendException(
                    Invariant($"{Name} has more than the limit of {Limits.FitsUnits} header and data units"));
            }

            (_current, _dataRead) = (new(Invariant($"{Name}, HDU {index++}"), images), 0);
            yield return _current;
        }
    }

    /// <summary>The first bytes of the latest header's data.</summary>
    public ReadOnlyMemory<byte> ReadData(long length)
    {
        string place = _current!.Place;
        if (IsDump)
        {
            throw new SkybendException($"{Name} holds only the text of headers; give the FITS file itself");
        }

        if (length > Limits.FitsDataBytes)
        {
            throw new SkybendException(
                Invariant($"{place}: the data is declared as {length} bytes, ")
                + Invariant($"over the limit of {Limits.FitsDataBytes >> 20} MB"));
        }

        // The buffer grows only as data really arrives.
        byte[] data = [];
        while (data.Length < length)
        {
            int filled = data.Length;
            Array.Resize(ref data, (int)Math.Min(length, Math.Max(4L * filled, 1 << 20)));
            if (_input.ReadAtLeast(
                data.AsSpan(filled), data.Length - filled, throwOnEndOfStream: false) < data.Length - filled)
            {
                throw CutShort(place);
            }
        }

        _dataRead = length;
        return data;
    }

    public void Dispose() => _input.Dispose();

    public static SkybendException CutShort(string place) =>
        new($"{place}: the file is cut short; copy or download it again");

    private IEnumerable<List<string>> StoredHeaders()
    {
        byte[] card = new byte[FitsCard.Length];
        bool ReadCard() => _input.ReadAtLeast(card, card.Length, throwOnEndOfStream: false) == card.Length;
        for (int index = 0; ReadCard() && card.AsSpan().StartsWith(index == 0 ? "SIMPLE"u8 : "XTENSION"u8); index++)
        {
            List<string> images = [];
            while (!card.AsSpan().StartsWith("END     "u8))
            {
                Add(images, Encoding.Latin1.GetString(card));
                if (!ReadCard())
                {
                    throw CutShort(Invariant($"{Name}, HDU {index}"));
                }
            }

            _input.Skip(Padding((images.Count + 1) * FitsCard.Length));
            yield return images;
            long size = _current!.DataBytes;
            if (!_input.Skip(size - _dataRead))
            {
                throw CutShort(_current.Place);
            }

            _input.Skip(Padding(size));
        }
    }

    private IEnumerable<List<string>> DumpedHeaders()
    {
        List<string> images = [];
        foreach ((_, string text) in TextWindow.ReadLines(_input))
        {
            if (text.StartsWith("XTENSION", StringComparison.Ordinal)
                && images.Exists(image => FitsCard.Parse(image) is not null))
            {
                yield return images;
                images = [];
            }

            Add(images, text[..Math.Min(text.Length, 4 * FitsCard.Length)]);
        }

        yield return images;
    }

    public static long Padding(long length) => (BlockLength - length % BlockLength) % BlockLength;

    private void Add(List<string> images, string image) => images.Add(images.Count < Limits.FitsHeaderCards
        ? image
        : throw new SkybendException(
            Invariant($"{Name}: a header has no END within the limit of {Limits.FitsHeaderCards} cards")));

    [GeneratedRegex("^(?:[A-Z][A-Z0-9_ -]{7}= |HIERARCH [A-Z0-9_ -]{1,70}=)", RegexOptions.Multiline)]
    private static partial Regex CardLine();
}
