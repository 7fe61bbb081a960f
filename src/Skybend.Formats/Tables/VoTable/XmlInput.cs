using System.Text;
using System.Xml;

namespace Skybend.Formats;

/// <summary>
/// Reads XML from a file that may be hostile: no entity is expanded, nothing outside is fetched, and the depth and the
/// size of a node are limited.
/// </summary>
internal sealed class XmlInput : IDisposable
{
    private readonly Meter _meter;
    private readonly XmlReader _xml;
    private char[] _text = new char[1024];

    public XmlInput(InputFile input)
    {
        // The reader looks up a declared code page among those that are registered.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        input.Skip(Math.Max(0, input.Head.IndexOfAnyExcept(" \t\r\n"u8)));
        _meter = new(input);
        _xml = XmlReader.Create(_meter, new()
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            IgnoreComments = true,
            IgnoreProcessingInstructions = true,
        });
    }

    /// <summary>The name of the element that starts here; otherwise empty.</summary>
    public string Opens => _xml.NodeType == XmlNodeType.Element ? _xml.LocalName : "";

    public int Depth => _xml.Depth;

    /// <summary>An attribute; null if it is absent or blank.</summary>
    public string? this[string name] => _xml[name]?.Trim() is { Length: > 0 } value ? value : null;

    public static SkybendException Malformed(string file, XmlException fault) => new(
        $"{file} is not well-formed XML ({SafeText.Printable(fault.Message)}); it may be cut short, "
        + "so download it again",
        fault);

    public bool Read()
    {
        _meter.Reset();
        return _xml.Read() && (_xml.Depth <= Limits.Nesting
            ? true
            : throw new SkybendException(
                Invariant($"{_meter.Name}: the XML is nested deeper than the limit of {Limits.Nesting}")));
    }

    /// <summary>Moves to the next element inside the one that started at a depth. False at that one's end.</summary>
    public bool ReadInside(int depth)
    {
        if (_xml.Depth == depth && (_xml.NodeType != XmlNodeType.Element || _xml.IsEmptyElement))
        {
            return false;
        }

        while (Read() && _xml.Depth > depth)
        {
            if (_xml.NodeType == XmlNodeType.Element)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>All the text in the element that starts here. It lasts until the next call.</summary>
    public ReadOnlySpan<char> Text()
    {
        (int depth, int length) = (_xml.Depth, 0);
        bool isEmpty = _xml.IsEmptyElement;
        while (!isEmpty && Read() && _xml.Depth > depth)
        {
            for (int count = 1; _xml.HasValue && count > 0; length += count)
            {
                // A surrogate pair needs room for two.
                if (_text.Length - length < 2)
                {
                    Array.Resize(ref _text, length <= Limits.RowBytes ? 2 * _text.Length : throw _meter.TooLong());
                }

                count = _xml.ReadValueChunk(_text, length, _text.Length - length);
            }
        }

        return _text.AsSpan(0, length);
    }

    /// <summary>Decodes more of the element that starts here; zero at its end.</summary>
    public int ReadBase64(byte[] into, int offset)
    {
        _meter.Reset();
        return _xml.ReadElementContentAsBase64(into, offset, Math.Min(into.Length - offset, 1 << 16));
    }

    public void Dispose()
    {
        _xml.Dispose();
        _meter.Dispose();
    }

    /// <summary>Counts the bytes of one node, which the XML reader may hold whole.</summary>
    private sealed class Meter(InputFile input) : ForwardStream
    {
        private long _count;

        public string Name => input.Name;

        public override bool CanRead => true;

        public void Reset() => _count = 0;

        public SkybendException TooLong() =>
            new(Invariant($"{Name}: a piece of the XML is longer than the limit of {Limits.RowBytes >> 20} MB"));

        public override int Read(Span<byte> buffer)
        {
            int count = input.Read(buffer);
            return (_count += count) > Limits.RowBytes ? throw TooLong() : count;
        }
    }
}
