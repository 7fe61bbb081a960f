namespace Skybend.Formats;

/// <summary>A NetCDF file's bytes, at any position. Nothing is read or allocated that the file does not hold.</summary>
internal sealed class NetCdfBytes(Stream stream, string name)
{
    private const int PageBytes = 4096;

    private readonly byte[] _page = new byte[PageBytes];
    private long _pageStart;
    private int _pageLength;

    public string Name => name;

    public long Length { get; } = stream.Length;

    public FieldCursor At(long position)
    {
        Need(position, 0);
        return new(this, position, Length);
    }

    /// <summary>Refuses a file that lacks this stretch.</summary>
    public void Need(long position, long count)
    {
        if (position < 0 || count < 0 || count > Length - position)
        {
            throw CutShort((double)(ulong)position + (ulong)count);
        }
    }

    public void Read(long position, Span<byte> into)
    {
        Need(position, into.Length);
        if (into.Length > PageBytes)
        {
            stream.Position = position;
            stream.ReadExactly(into);
            return;
        }

        if (position < _pageStart || position + into.Length > _pageStart + _pageLength)
        {
            _pageStart = position;
            _pageLength = (int)Math.Min(PageBytes, Length - position);
            stream.Position = position;
            stream.ReadExactly(_page, 0, _pageLength);
        }

        _page.AsSpan((int)(position - _pageStart), into.Length).CopyTo(into);
    }

    public SkybendException CutShort(double needed) => new(
        Invariant($"{name} ends at byte {Length}, but its contents reach byte {needed:G15}; ")
        + "it is cut short or damaged, so copy or download it again");

    public SkybendException Damaged(long position, string cause) =>
        new(Invariant($"{name}, byte {position}: {cause}; the file is damaged, so copy or download it again"));

    /// <summary>For a sound file that uses a part of HDF5 which the Climate Data Store does not.</summary>
    public SkybendException Unsupported(long position, string feature) => new(
        Invariant($"{name}, byte {position}: Skybend does not read {feature}; ")
        + "rewrite the file with 'nccopy -k nc4 -F none old.nc new.nc'");

    public SkybendException OverLimit(long position, string what, long limit) => new(
        Invariant($"{name}, byte {position}: more than the limit of {limit} {what}; the file may be damaged"));
}
