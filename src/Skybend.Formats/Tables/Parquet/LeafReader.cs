using static Skybend.Formats.ParquetId;

namespace Skybend.Formats;

/// <summary>Reads one leaf of a Parquet file, a page at a time, and hands its entries out by rows.</summary>
internal sealed class LeafReader(ParquetField leaf, PageReader pages)
{
    private readonly LeafEntries _page = new(leaf);
    private readonly ValueList _dictionary = new(leaf.Type!.Width);
    private readonly Growable<int> _indices = new();
    private PageCodec _codec;
    private long _position;
    private long _entriesUnread;
    private bool _usesDictionary;
    private int _nextEntry;
    private int _nextValue;

    /// <summary>The memory that its page and dictionary take.</summary>
    public long ByteCount => _page.ByteCount + _dictionary.ByteCount + _indices.ByteCount;

    /// <summary>The mean size of a value in the dictionary, to which an index of a few bits expands.</summary>
    public long BytesPerIndex => _dictionary.ByteCount / Math.Max(1, _dictionary.Count);

    /// <summary>Whether all entries of the row group have been taken.</summary>
    public bool IsDone => _entriesUnread == 0 && _nextEntry == _page.Count;

    /// <summary>Turns to the leaf's part of a row group that has rows, given its ColumnMetaData.</summary>
    public void Start(ThriftStruct chunk, long rows)
    {
        ParquetFault.Unless(
            chunk.Count(ChunkMetadata.Type) == (int)_page.Type.Physical, "its type is not the schema's");
        _codec = (PageCodec)chunk.Count(ChunkMetadata.Codec);
        _entriesUnread = chunk.LongCount(ChunkMetadata.Entries);
        ParquetFault.Unless(
            leaf.MaxRepetition > 0 ? _entriesUnread >= rows : _entriesUnread == rows, "its length is not the table's");

        // Some writers give 0 for the place of a dictionary that they do not have.
        long data = chunk.LongCount(ChunkMetadata.DataOffset);
        long dictionary = chunk.Long(ChunkMetadata.DictionaryOffset) ?? 0;
        _position = dictionary > 0 ? Math.Min(dictionary, data) : data;
        _dictionary.Clear();
        while (_nextEntry == _page.Count)
        {
            ReadPage();
        }
    }

    public LeafEntries Take(int rows, TableBlock block)
    {
        var taken = new LeafEntries(leaf, block);

        // The last row's list may go on in the next page.
        while (!IsDone && (rows > 0 || leaf.MaxRepetition > 0))
        {
            if (_nextEntry == _page.Count)
            {
                ReadPage();
            }
            else if (CountEntries(ref rows) is int count and > 0)
            {
                Move(count, taken);
            }
            else
            {
                break;
            }
        }

        ParquetFault.Unless(rows == 0, "it has fewer rows than the table");
        CheckLists(taken);
        return taken;
    }

    /// <summary>An entry can continue only a list in which both it and the entry before it are items.</summary>
    private void CheckLists(LeafEntries entries)
    {
        ReadOnlySpan<byte> repetitions = entries.Repetitions.Items;
        ReadOnlySpan<byte> definitions = entries.Definitions.Items;
        for (int i = 0; i < repetitions.Length; i++)
        {
            ParquetFault.Unless(
                repetitions[i] == 0
                || (i > 0 && Math.Min(definitions[i - 1], definitions[i]) >= leaf.ListDefinitions[repetitions[i] - 1]),
                "a list goes on that has not begun");
        }
    }

    /// <summary>How many of the page's next entries belong to these rows, which lessen by those that start.</summary>
    private int CountEntries(ref int rows)
    {
        if (leaf.MaxRepetition == 0)
        {
            int single = Math.Min(rows, _page.Count - _nextEntry);
            rows -= single;
            return single;
        }

        ReadOnlySpan<byte> repetitions = _page.Repetitions.Items[_nextEntry..];
        int count = 0;
        for (; count < repetitions.Length && (repetitions[count] > 0 || rows > 0); count++)
        {
            rows -= repetitions[count] == 0 ? 1 : 0;
        }

        return count;
    }

    private void Move(int count, LeafEntries taken)
    {
        ReadOnlySpan<byte> definitions = _page.Definitions.Items.Slice(_nextEntry, count);
        taken.Definitions.Add(definitions);
        if (leaf.MaxRepetition > 0)
        {
            taken.Repetitions.Add(_page.Repetitions.Items.Slice(_nextEntry, count));
        }

        int present = definitions.Count(leaf.MaxDefinition);
        if (_usesDictionary)
        {
            taken.Values.AddChosen(_dictionary, _indices.Items.Slice(_nextValue, present));
        }
        else
        {
            taken.Values.AddRange(_page.Values, _nextValue, present);
        }

        _nextEntry += count;
        _nextValue += present;
    }

    private void ReadPage()
    {
        ThriftStruct header = pages.Read(ref _position);
        switch ((PageType)header.Count(Page.Type))
        {
            case PageType.Dictionary:
                ReadDictionary(header, header.Required(Page.Dictionary));
                break;
            case PageType.Data:
                ReadVersion1(header, header.Required(Page.Data));
                break;
            case PageType.DataV2:
                ReadVersion2(header, header.Required(Page.DataV2));
                break;
            default:
                ParquetFault.Unless(header.Count(Page.Type) == (int)PageType.Index, "a page is of no known kind");
                break;
        }
    }

    private void ReadDictionary(ThriftStruct header, ThriftStruct detail)
    {
        ParquetFault.Unless(_dictionary.Count == 0, "it has two dictionaries");
        ParquetFault.Unless(
            (PageEncoding)detail.Count(DataPage.Encoding) is PageEncoding.Plain or PageEncoding.PlainDictionary,
            "its dictionary is not in the plain encoding");
        int count = detail.Count(DataPage.Entries);
        ValueDecoder.Read(pages.Unpack(header, _codec), PageEncoding.Plain, _page.Type.Physical, count, _dictionary);
    }

    /// <summary>Levels and values are compressed together, and the levels state their own length.</summary>
    private void ReadVersion1(ThriftStruct header, ThriftStruct detail)
    {
        StartPage(detail.Count(DataPage.Entries));
        var cursor = new ByteCursor(pages.Unpack(header, _codec));
        ReadLevels(ref cursor, detail.Count(DataPage.RepetitionEncoding), leaf.MaxRepetition, _page.Repetitions.Items);
        ReadLevels(ref cursor, detail.Count(DataPage.DefinitionEncoding), leaf.MaxDefinition, _page.Definitions.Items);
        ReadValues(cursor.Rest, (PageEncoding)detail.Count(DataPage.Encoding));
    }

    /// <summary>The levels are never compressed, and the header has their lengths.</summary>
    private void ReadVersion2(ThriftStruct header, ThriftStruct detail)
    {
        StartPage(detail.Count(DataPageV2.Entries));
        int repetitionBytes = detail.Count(DataPageV2.RepetitionBytes);
        ReadOnlySpan<byte> levels = pages.Stored((long)repetitionBytes + detail.Count(DataPageV2.DefinitionBytes));
        ReadLevelRuns(levels[..repetitionBytes], leaf.MaxRepetition, _page.Repetitions.Items);
        ReadLevelRuns(levels[repetitionBytes..], leaf.MaxDefinition, _page.Definitions.Items);

        // A page whose size has changed is compressed, whatever its flag says.
        bool isPacked = detail.Flag(DataPageV2.IsPacked) != false
            || header.Count(Page.Bytes) != header.Count(Page.PackedBytes);
        ReadOnlySpan<byte> values = pages.Unpack(header, isPacked ? _codec : PageCodec.None, levels.Length);
        ReadValues(values, (PageEncoding)detail.Count(DataPageV2.Encoding));
    }

    private void StartPage(int entries)
    {
        ParquetFault.Unless(entries <= _entriesUnread, "its pages hold more values than it declares");
        if ((long)entries * Math.Max(_page.Type.Width, sizeof(int)) > Limits.ParquetPageBytes)
        {
            throw ParquetFault.TooLarge("a page", Limits.ParquetPageBytes);
        }

        _entriesUnread -= entries;
        (_nextEntry, _nextValue) = (0, 0);
        _page.Definitions.Renew(entries).Clear();
        _page.Repetitions.Renew(leaf.MaxRepetition > 0 ? entries : 0);
    }

    private static void ReadLevels(ref ByteCursor cursor, int encoding, int most, Span<byte> levels)
    {
        if (most == 0)
        {
            return;
        }

        if ((PageEncoding)encoding == PageEncoding.BitPacked)
        {
            PackedIntegers.ReadHighBitFirst(ref cursor, most, levels);
            return;
        }

        ParquetFault.Unless((PageEncoding)encoding == PageEncoding.RunLength, "its levels are in no known encoding");
        ReadLevelRuns(cursor.TakeCounted(), most, levels);
    }

    private static void ReadLevelRuns(ReadOnlySpan<byte> runs, int most, Span<byte> levels)
    {
        if (most > 0)
        {
            PackedIntegers.ReadRuns(runs, PackedIntegers.BitsFor(most), most, levels);
        }
    }

    private void ReadValues(ReadOnlySpan<byte> data, PageEncoding encoding)
    {
        int count = _page.Definitions.Items.Count(leaf.MaxDefinition);
        _usesDictionary = count > 0 && encoding is PageEncoding.PlainDictionary or PageEncoding.RunLengthDictionary;
        if (!_usesDictionary)
        {
            ValueDecoder.Read(data, encoding, _page.Type.Physical, count, _page.Values);
            return;
        }

        var cursor = new ByteCursor(data);
        int bits = cursor.Byte();
        PackedIntegers.ReadRuns(cursor.Rest, bits, _dictionary.Count - 1, _indices.Renew(count));
    }
}
