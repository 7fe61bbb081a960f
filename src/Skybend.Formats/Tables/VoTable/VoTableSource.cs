using System.Buffers.Binary;
using System.Text;
using System.Xml;

namespace Skybend.Formats;

/// <summary>
/// One table of a VOTable, in TABLEDATA, BINARY or BINARY2 (VOTable 1.5, section 5), read as it streams.
/// </summary>
internal sealed class VoTableSource : TableSource
{
    private readonly InputFile _input;
    private readonly XmlInput _xml;
    private readonly VoDocument _document;
    private readonly ListedTable _table;
    private readonly VoField[] _fields;
    private readonly BinaryField?[] _encodings;
    private readonly string _form;
    private readonly int _depth;
    private byte[] _stream = new byte[1 << 17];
    private int _start, _end;
    private long _rowsRead;
    private bool _isDone, _isDecoded;

    public VoTableSource(InputFile input, TableOptions options)
        : base(input.Name, options)
    {
        try
        {
            // A pipe cannot come back to its first table, so that is the one taken.
            Func<ListedTable, bool> isWanted = options.Table is string name ? table => table.IsCalled(name)
                : input.CanReopen ? table => table.HasDirection
                : _ => true;
            (_input, _xml, _document, bool isFound) = Seek(input, isWanted);
            if (!isFound && options.Table is null && _document.Tables.Count > 0)
            {
                _xml.Dispose();
                (_input, _xml, _document, isFound) = Seek(input.Reopen(), _ => true);
            }

            _table = isFound
                ? _document.Tables[^1]
                : throw _document.Error ?? TableChoice.Absent(_document.Tables, Name, options);
            (_fields, _form, _depth, Preamble) =
                ([.. _document.Fields], _xml.Opens, _xml.Depth, [.. _document.Parameters]);
            _encodings = Array.ConvertAll(_fields, field => IsBinary ? field.Binary : null);
            OpenData();
        }
        catch (XmlException fault)
        {
            throw XmlInput.Malformed(Name, fault);
        }

        Start(_table.Columns, ReadNext() ?? new PackedBlock(_encodings, 0));
    }

    public override double Progress => _isDone ? 1 : Math.Min(_input.Progress, 0.999);

    private bool IsBinary => _form is "BINARY" or "BINARY2";

    /// <summary>Whether the document starts so, in UTF-8 or UTF-16.</summary>
    public static bool Recognises(ReadOnlySpan<byte> head)
    {
        string text = Encoding.Latin1.GetString(head).Replace("\0", "", StringComparison.Ordinal);
        return text.TrimStart("ï»¿ÿþ \t\r\n").StartsWith('<')
            && (text.Contains("<VOTABLE", StringComparison.OrdinalIgnoreCase)
                || text.Contains(":VOTABLE", StringComparison.Ordinal));
    }

    public override void Dispose()
    {
        _xml.Dispose();
        base.Dispose();
    }

    protected override TableBlock? ReadNext()
    {
        if (_isDone)
        {
            return null;
        }

        try
        {
            var block = new PackedBlock(_encodings, _rowsRead);
            while (!block.IsFull && !_isDone)
            {
                _isDone = !(IsBinary ? AddBinaryRow(block) : _form == "TABLEDATA" && AddTextRow(block));
                _rowsRead += _isDone ? 0 : 1;
            }

            // The rest of the document shows whether it is whole.
            while (_isDone && _document.NextTable())
            {
            }

            if (_isDone)
            {
                TableChoice.NoteOthers(_table, _document.Tables, Name, Options);
            }

            return block;
        }
        catch (XmlException fault)
        {
            throw XmlInput.Malformed(Name, fault);
        }
    }

    private (InputFile, XmlInput, VoDocument, bool IsFound) Seek(InputFile input, Func<ListedTable, bool> isWanted)
    {
        var xml = new XmlInput(input);
        var document = new VoDocument(xml, Name, Options);
        bool isFound = false;
        while (!isFound && document.NextTable())
        {
            isFound = isWanted(document.Tables[^1]);
        }

        return (input, xml, document, isFound);
    }

    private void OpenData()
    {
        if (_form is "FITS" or "PARQUET")
        {
            throw Refusal(
                $"the VOTable only wraps a {_form} table; give that file itself, or save it as TABLEDATA or BINARY2");
        }

        _isDecoded = !IsBinary || !_xml.ReadInside(_depth);
        if (!_isDecoded
            && (_xml.Opens != "STREAM" || _xml["href"] is not null || _xml["encoding"] is not (null or "base64")))
        {
            throw Refusal(
                "the VOTable's rows are not in the file as base64, and nothing is fetched; "
                + "save it with its rows inside");
        }
    }

    private bool AddTextRow(PackedBlock block)
    {
        if (!_xml.ReadInside(_depth))
        {
            return false;
        }

        int count = 0;
        for (int depth = _xml.Depth; _xml.ReadInside(depth); count++)
        {
            ReadOnlySpan<char> text = _xml.Text();
            if (count < _fields.Length)
            {
                _fields[count].Add(block, text);
            }

            CheckLength(block.RowLength);
        }

        block.EndRow(count == _fields.Length ? null : TableBlock.WrongWidth(count, _fields.Length));
        return true;
    }

    /// <summary>In BINARY2 a row starts with a bit for each cell that has no value, the first in the highest.</summary>
    private bool AddBinaryRow(PackedBlock block)
    {
        if (!Fill(1))
        {
            return false;
        }

        Span<byte> nulls = stackalloc byte[(_fields.Length + 7) / 8];
        (_form == "BINARY2" ? Take(nulls.Length) : []).CopyTo(nulls);
        double taken = _form == "BINARY2" ? 1 : 0;
        for (int i = 0; i < _fields.Length; i++)
        {
            VoField field = _fields[i];
            double length = field.BytesOf(
                field.Binary.Length ?? (double)field.PerItem! * BinaryPrimitives.ReadUInt32BigEndian(Take(4)));
            taken += length + (field.PerItem is null ? 0 : 4);
            CheckLength(taken);
            ReadOnlySpan<byte> cell = Take((int)length);
            block.Add((nulls[i / 8] << (i % 8) & 0x80) == 0 ? cell : []);
        }

        block.EndRow();
        return taken > 0
            ? true
            : throw Refusal("the VOTable's fields hold nothing, yet it has data; the file is damaged");
    }

    private void CheckLength(double rowBytes)
    {
        if (rowBytes > Limits.RowBytes)
        {
            throw Limits.RowTooLong(Name, _rowsRead + 1);
        }
    }

    private ReadOnlySpan<byte> Take(int length) => Fill(length)
        ? _stream.AsSpan((_start += length) - length, length)
        : throw Refusal(
            Invariant($"the binary data ends inside row {_rowsRead + 1}; it is cut short, or does not fit the fields"));

    /// <summary>Decodes until so many bytes are at hand. False if the stream ends first.</summary>
    private bool Fill(int length)
    {
        while (_end - _start < length && !_isDecoded)
        {
            byte[] room = length <= _stream.Length / 2 ? _stream : new byte[2 * length];
            _stream.AsSpan(_start.._end).CopyTo(room);
            (_stream, _start, _end) = (room, 0, _end - _start);
            int count = _xml.ReadBase64(_stream, _end);
            (_end, _isDecoded) = (_end + count, count == 0);
        }

        return _end - _start >= length;
    }
}
