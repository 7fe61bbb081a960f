using System.IO.Compression;
using static Skybend.Tests.Fixtures;

namespace Skybend.Tests;

/// <summary>Small catalogues, written from each format's description.</summary>
internal static class CatalogueFixtures
{
    public const string Ipac = """
        \fixlen = T
        \EQUINOX = 'J2000'
        \ a comment
        |   name  |----ra----|   dec |  n |
        |   char  |   doub   |   r   |  i |
        |         |   deg    |  deg  |    |
        |   null  |   null   |  null | -1 |
          NGC 253      90.0    -20.0   -1
          null        150.0    -30.0    7

        """;

    public const string Sextractor = """
        #   1 NUMBER          Running object number
        #   2 FLUX_APER       Flux vector [count]
        #   4 ALPHA_J2000     Right ascension of barycenter (J2000)   [deg]
        #   5 DELTA_J2000     Declination of barycenter (J2000)       [deg]
        #   6 VIGNET
          1 5 6  90.0000000 -20.0000000 1 2
          2 7 8 150.0000000 -30.0000000 3 4

        """;

    public const string GaiaStyleEcsv = """
        # %ECSV 1.0
        # ---
        # delimiter: ','
        # datatype:
        # -
        #   name: source_id
        #   datatype: int64
        #   description: Identifier: unique,
        #  and on a line that YAML would not take
        # -
        #   name: a
        #   datatype: float64
        #   unit: deg
        #   meta:
        #     ucd: pos.eq.ra;meta.main
        # -
        #   name: d
        #   datatype: float32
        #   unit: deg
        #   meta:
        #     ucd: pos.eq.dec;meta.main
        # meta:
        #   QUERY: SELECT *
        # FROM gaia
        source_id,a,d
        6636090334814214528,90,-20

        """;

    public const string PositionFields = """
        <FIELD name="a" datatype="double" unit="deg" ucd="pos.eq.ra;meta.main" ref="sys"/>
        <FIELD name="d" datatype="double" unit="deg" ucd="pos.eq.dec;meta.main" ref="sys"/>
        """;

    public const string OneStar = "<TABLEDATA><TR><TD>90</TD><TD>-20</TD></TR></TABLEDATA>";

    public static string VoTable(string fields, string data, string before = "", string after = "") => $"""
        <?xml version="1.0"?>
        <VOTABLE version="1.4" xmlns="http://www.ivoa.net/xml/VOTable/v1.3"><RESOURCE>{before}
        <TABLE name="stars">{fields}<DATA>{data}</DATA></TABLE>{after}</RESOURCE></VOTABLE>
        """;

    public static string Stream(string form, params byte[] bytes) =>
        $"<{form}><STREAM encoding=\"base64\">{System.Convert.ToBase64String(bytes)}</STREAM></{form}>";

    public static byte[] BinaryTable(string cards, int rows, byte[] data, int heap = 0) => FitsUnit(
        $"XTENSION='BINTABLE'; BITPIX=8; NAXIS=2; NAXIS1={(data.Length - heap) / rows}; NAXIS2={rows}; PCOUNT={heap}; "
        + $"GCOUNT=1;{cards}",
        data);

    public static byte[] StarTable(string cards = "EXTNAME='STARS'") =>
        BinaryTable("TFIELDS=2; TTYPE1='RA'; TFORM1='E'; TTYPE2='DEC'; TFORM2='E';" + cards, 1, Floats(90, -20));

    /// <summary>
    /// A name, a number without its decimal point, a Fortran exponent, and a scaled integer with a null.
    /// </summary>
    public static byte[] AsciiTable() =>
    [
        .. Primary("EXTEND=T"),
        .. FitsUnit(
            "XTENSION='TABLE'; BITPIX=8; NAXIS=2; NAXIS1=22; NAXIS2=2; PCOUNT=0; GCOUNT=1; TFIELDS=4;"
            + "TTYPE1='NAME'; TBCOL1=1; TFORM1='A4'; TTYPE2='RA'; TBCOL2=6; TFORM2='F6.3';"
            + "TTYPE3='DEC'; TBCOL3=12; TFORM3='D8.1'; TTYPE4='N'; TBCOL4=20; TFORM4='I3'; TSCAL4=2; TZERO4=1; "
            + "TNULL4='*'",
            Utf8("Vega  90000-2.0D+01  4" + "M 31 150.25  -30.5   *")),
    ];

    /// <summary>Styles 1 to 4 are a date with a time, a percentage, a time of day, and hours past 24.</summary>
    public static byte[] Workbook(params (string Name, string Rows)[] sheets)
    {
        const string Main = "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"";
        const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        string Each(Func<int, string> part) => string.Concat(Enumerable.Range(1, sheets.Length).Select(part));
        (string Path, string Text)[] parts =
        [
            ("xl/workbook.xml", $"<workbook {Main} xmlns:r=\"{Relations}\"><sheets>"
                + Each(n => $"<sheet name=\"{sheets[n - 1].Name}\" sheetId=\"{n}\" r:id=\"r{n}\"/>")
                + "</sheets></workbook>"),
            (
                "xl/_rels/workbook.xml.rels",
                "<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">"
                + Each(
                    n =>
                        $"<Relationship Id=\"r{n}\" Type=\"{Relations}/worksheet\" "
                        + $"Target=\"worksheets/sheet{n}.xml\"/>")
                + $"<Relationship Id=\"s\" Type=\"{Relations}/styles\" Target=\"styles.xml\"/></Relationships>"),
            ("xl/styles.xml", $"<styleSheet {Main}><cellXfs>"
                + string.Concat(
                    ((int[])[0, 22, 9, 21, 46]).Select(id => $"<xf numFmtId=\"{id}\" applyNumberFormat=\"1\"/>"))
                + "</cellXfs></styleSheet>"),
            .. sheets.Select(
                (sheet, i) =>
                    ($"xl/worksheets/sheet{i + 1}.xml",
                    $"<worksheet {Main}><sheetData>{sheet.Rows}</sheetData></worksheet>")),
        ];
        using var file = new MemoryStream();
        using (var zip = new ZipArchive(file, ZipArchiveMode.Create))
        {
            foreach ((string path, string text) in parts)
            {
                using Stream part = zip.CreateEntry(path, CompressionLevel.NoCompression).Open();
                part.Write(Utf8(text));
            }
        }

        return file.ToArray();
    }

    /// <summary>A cell is a text, or a number with its style.</summary>
    public static string SheetRow(params object[] cells) =>
        "<row>" + string.Concat(cells.Select(cell => cell is (double number, int style)
        ? FormattableString.Invariant($"<c s=\"{style}\"><v>{number:R}</v></c>")
        : $"<c t=\"inlineStr\"><is><t>{cell}</t></is></c>")) + "</row>";

    /// <summary>Excel has turned the 06:00:00 and 45:00:00 that were typed into times.</summary>
    public static string NightSheet() => SheetRow("Night log") + SheetRow("star", "RA", "Dec", "time", "humidity")
        + SheetRow("=1+1, Vega", (0.25, 3), (-20.0, 0), (45_730.125, 1), (0.2, 2))
        + SheetRow("B", (0.25, 3), (1.875, 4), (45_730.0, 1), (0.015, 2));
}
