namespace Skybend.Formats;

/// <summary>
/// The sizes beyond which a file is refused, all far above those of real files. docs/files.md and docs/parquet.md list
/// them.
/// </summary>
internal static class Limits
{
    public const int LineBytes = 1 << 20;

    /// <summary>A quote that is not closed within this many bytes is an ordinary character.</summary>
    public const int QuotedCellBytes = 1 << 16;

    public const int Columns = 4096;

    /// <summary>The header of an ECSV, IPAC or Source Extractor table.</summary>
    public const int HeaderBytes = 1 << 24;

    /// <summary>A row of a FITS table or a VOTable, and any one piece of XML.</summary>
    public const int RowBytes = 1 << 24;

    /// <summary>The depth of XML and of YAML.</summary>
    public const int Nesting = 64;

    /// <summary>What a workbook's sheets may unpack to, and its other parts, which are held in memory.</summary>
    public const long WorkbookSheetBytes = 1L << 32, WorkbookHeldBytes = 1 << 28;

    /// <summary>Bytes of a Parquet page, packed or decoded, and of the values in one block of rows.</summary>
    public const int ParquetPageBytes = 1 << 28;

    /// <summary>Bytes of one decoded page and dictionary of each column, which are held together.</summary>
    public const long ParquetHeldBytes = 1L << 31;

    /// <summary>Fields on the path to a Parquet column. A list takes two, and a level must fit in a byte.</summary>
    public const int ParquetDepth = 100;

    public const int ParquetDecimalDigits = 1000;

    public const int ParquetFooterBytes = 1 << 26;

    public const int FitsHeaderCards = 100_000;

    public const int FitsUnits = 10_000;

    /// <summary>Bytes of one OIFITS table or FITS spectrum, which is read whole.</summary>
    public const int FitsDataBytes = 1 << 28;

    public const int SoundingLevels = 200_000;

    /// <summary>Of all the ascents that are held for the air aloft, at 40 bytes each.</summary>
    public const int AloftLevels = 3_000_000;

    /// <summary>Times and readings of a log, which is held in memory: a century of four readings a minute.</summary>
    public const int LogValues = 1 << 28;

    public static SkybendException RowTooLong(string file, long row) =>
        new(Invariant($"{file}, row {row}: longer than the limit of {RowBytes >> 20} MB; the file may be damaged"));
}
