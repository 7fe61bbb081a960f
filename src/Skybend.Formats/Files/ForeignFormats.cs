using System.Text;

namespace Skybend.Formats;

/// <summary>Names the formats that are not read, so that none is taken for garbled text.</summary>
internal static class ForeignFormats
{
    private const string Convert = "save the table as CSV, ECSV, FITS, VOTable or Parquet", Unpack = "unpack it first";
    private const string Aloft = $"ERA5 on pressure levels goes to --aloft; otherwise {Convert}";

    /// <summary>The bytes that each starts with, as Latin-1.</summary>
    private static readonly (string Start, string Name, string Fix)[] Signatures =
    [
        ("\u0089HDF\r\n", "an HDF5 or NetCDF-4 file", Aloft),
        ("CDF\u0001", "a NetCDF file", Aloft),
        ("CDF\u0002", "a NetCDF file", Aloft),
        ("CDF\u0005", "a NetCDF file", Aloft),
        ("GRIB", "a GRIB file", $"for --aloft, {Era5File.Download}; otherwise {Convert}"),
        ("BUFR", "a BUFR file", Convert),
        ("ARROW1", "an Arrow or Feather file", Convert),
        ("FEA1", "a Feather file", Convert),
        ("ORC\u0008", "an ORC file", Convert),
        ("Obj\u0001", "an Avro file", Convert),
        ("\u0093NUMPY", "a NumPy array", Convert),
        ("\u0080\u0004", "a Python pickle", Convert),
        ("\u0080\u0005", "a Python pickle", Convert),
        ("SQLite format 3", "an SQLite database", Convert),
        ("MATLAB 5.0", "a MATLAB file", Convert),
        ("#ASDF ", "an ASDF file", Convert),
        ("ÐÏ\u0011à", "an Excel workbook of the old kind", "save the sheet as xlsx or CSV"),
        ("%PDF-", "a PDF document", Convert),
        ("XISF0100", "an XISF image", "save it as FITS"),
        ("\u0089PNG", "a PNG image", Convert),
        ("ÿØÿ", "a JPEG image", Convert),
        .. "123456789".Select(blockSize => ($"BZh{blockSize}", "compressed with bzip2", Unpack)),
        ("ý7zXZ", "compressed with xz", Unpack),
        ("(µ/ý", "compressed with zstd", Unpack),
        ("\u001f\u009d", "compressed with Unix compress", Unpack),
        ("7z¼¯", "a 7-Zip archive", Unpack),
        ("Rar!\u001a", "a RAR archive", Unpack),
    ];

    /// <summary>For any reader of text.</summary>
    public static void RefuseBinary(InputFile input)
    {
        (string? name, string? fix) = Identify(input);
        Refuse(input, name, fix);
    }

    /// <summary>For the reader of text tables.</summary>
    public static void RefuseOtherText(InputFile input)
    {
        string head = Encoding.UTF8.GetString(input.Head).TrimStart('\ufeff').TrimStart();
        bool Starts(string text) => head.StartsWith(text, StringComparison.OrdinalIgnoreCase);
        string packed = head.Replace(" ", "", StringComparison.Ordinal).ReplaceLineEndings("");
        bool isCds = head.Contains("Byte-by-byte Description", StringComparison.OrdinalIgnoreCase);
        string? name = Starts("<!DOCTYPE html") || Starts("<html") || Starts("<table") ? "a web page"
            : Starts("<?xml") ? "XML that is no VOTable"
            : packed is ['{', '"', ..] or ['[', '{' or '[', ..] ? "JSON"
            : isCds ? "a CDS or AAS machine-readable table"
            : Starts("#K ") ? "a DAOPHOT table"
            : Starts("\\begin{") ? "a LaTeX table"
            : null;
        Refuse(input, name, Convert);
    }

    private static (string? Name, string? Fix) Identify(InputFile input)
    {
        string head = Encoding.Latin1.GetString(input.Head[..Math.Min(input.Head.Length, 512)]);
        (_, string? name, string? fix) = Array.Find(
            Signatures, format => head.StartsWith(format.Start, StringComparison.Ordinal));
        return head switch
        {
            _ when head.Contains("opendocument.spreadsheet", StringComparison.Ordinal) =>
                ("an OpenDocument sheet", "save it as xlsx or CSV"),
            ['P', 'K', '\u0003', '\u0004', ..] => ("a zip archive of several files", Unpack),
            { Length: > 262 } when head.AsSpan(257, 5) is "ustar" => ("a tar archive", Unpack),
            _ => (name, fix),
        };
    }

    private static void Refuse(InputFile input, string? name, string? fix)
    {
        if (name is not null)
        {
            string scope = fix == Aloft ? " as a table or a sounding" : "";
            throw new SkybendException($"{input.Name} is {name}, which Skybend does not read{scope}; {fix}");
        }
    }
}
