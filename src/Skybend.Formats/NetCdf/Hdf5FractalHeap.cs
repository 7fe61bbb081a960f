using static Skybend.Formats.Hdf5File;

namespace Skybend.Formats;

/// <summary>
/// Where HDF5 keeps an object's links or attributes once they are more than eight. The heap is a table of blocks: those
/// of the first two rows have the starting size, and each later row doubles it.
/// </summary>
internal sealed class Hdf5FractalHeap
{
    private readonly Hdf5File _file;
    private readonly long _address, _width, _startBytes, _maxBlockBytes, _root, _rows;
    private readonly int _idBytes, _offsetBytes;
    private readonly bool _hasChecksums;
    private readonly HashSet<long> _verified = [];

    public Hdf5FractalHeap(Hdf5File file, long address)
    {
        const int BlocksHaveChecksums = 0x02, StatisticsBytes = 4 + 12 * Word;
        (_file, _address) = (file, address);
        FieldCursor header = file.Block(address, "FRHP").Skip(1);
        _idBytes = (int)header.Little(2);
        if (header.Little(2) != 0)
        {
            throw file.Bytes.Unsupported(address, "compressed names and attributes");
        }

        _hasChecksums = (header.Byte() & BlocksHaveChecksums) != 0;
        _width = header.Skip(StatisticsBytes).Little(2);
        _startBytes = header.Little(Word);
        _maxBlockBytes = Math.Min(header.Little(Word), NetCdfLimits.BlockBytes);
        _offsetBytes = (int)(header.Little(2) + 7) / 8;
        _root = header.Skip(2).Little(Word);
        _rows = header.Little(2);
        file.Verify(address, header.Position);
        if (_startBytes <= 0 || _offsetBytes >= Word || _idBytes - 1 - _offsetBytes is < 1 or > Word)
        {
            throw file.Bytes.Damaged(address, "a heap has an impossible shape");
        }
    }

    /// <summary>Null for an object that is kept outside the table, such as a history of many kilobytes.</summary>
    public FieldCursor? Find(FieldCursor id)
    {
        if (id.Byte() != 0)
        {
            return null;
        }

        long offset = id.Little(_offsetBytes), length = id.Little(_idBytes - 1 - _offsetBytes);
        if (_rows == 0)
        {
            return Block(_root, _startBytes).Skip(offset).Take(length);
        }

        FieldCursor table = _file.Block(_root, "FHIB").Skip(1 + Word + _offsetBytes);
        long size = _startBytes;
        for (int row = 0; row < _rows && size <= _maxBlockBytes; row++)
        {
            if (offset < _width * size)
            {
                long address = table.Skip(Word * (row * _width + offset / size)).Little(Word);
                return Block(address, size).Skip(offset % size).Take(length);
            }

            offset -= _width * size;
            size *= row == 0 ? 1 : 2;
        }

        throw _file.Bytes.Unsupported(_address, "so large a heap of names or attributes");
    }

    /// <summary>A whole block. Its checksum follows its header, and is taken with itself as zero.</summary>
    private FieldCursor Block(long address, long size)
    {
        FieldCursor block = _file.Bytes.At(address).Take(size);
        if (_verified.Add(address) && _hasChecksums)
        {
            FieldCursor header = _file.Block(address, "FHDB").Skip(1 + Word + _offsetBytes);
            int place = (int)(header.Position - address);
            long stored = block.Copy().Skip(place).Little(ChecksumBytes);
            byte[] bytes = block.Copy().Bytes(size);
            bytes.AsSpan(place, ChecksumBytes).Clear();
            if (Hdf5Checksum.Of(bytes) != stored)
            {
                throw block.Damaged("a block of names or attributes does not match its checksum");
            }
        }

        return block;
    }
}
