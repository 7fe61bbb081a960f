using Skybend.Formats;
using static Skybend.Tests.CatalogueFixtures;
using static Skybend.Tests.Fixtures;

namespace Skybend.Tests;

/// <summary>Each reader against its format's description.</summary>
public class CatalogueFormatTests
{
    [Fact]
    public void AFitsBinaryTableGivesEveryType()
    {
        byte[] row =
        [
            (byte)'T',
            0b1010_0000,
            0x00,
            0x7f,
            0xff,
            .. Enumerable.Repeat((byte)0xff, 8),
            0x7f,
            .. Enumerable.Repeat((byte)0xff, 6),
            0xfe,
            .. Floats(0.1f, 1, float.NaN), .. BigEndian(2), .. BigEndian(0), .. "a b\0x"u8,
        ];
        TableSource table = Open(Fits(BinaryTable(
            "TFIELDS=10; TFORM1='L'; TFORM2='3X'; TFORM3='B'; TZERO3=-128; TFORM4='I'; TZERO4=32768; TFORM5='K';"
            + "TZERO5=9223372036854775808; TFORM6='K'; TNULL6=9223372036854775807; TFORM7='E'; TFORM8='C'; "
            + "TFORM9='PJ(2)'; TFORM10='5A'",
            1, [.. row, .. BigEndian(7), .. BigEndian(-8)], heap: 8)));
        Assert.Equal(
            [
                "true", "101", "-128", "65535", "9223372036854775807", "9223372036854775806", "0.1", "[1,NaN]",
                "[7,-8]", "a b",
            ],
            Row(table, 0));
        Assert.Equal(
            "Boolean Text Int8 UInt16 UInt64 Int64 Float32 Text Text Text",
            string.Join(' ', table.Columns.Select(c => c.Type)));
    }

    [Fact]
    public void AFitsAsciiTableIsReadAsFortranWould()
    {
        TableSource table = Open(AsciiTable());
        Assert.Equal(["Vega", "90", "-20", "9"], Row(table, 0));
        Assert.Equal(["M 31", "150.25", "-30.5", ""], Row(table, 1));
    }

    [Fact]
    public void TheThreeFormsOfAVoTableAgree()
    {
        const string Fields = """
            <FIELD name="n" datatype="short"><VALUES null="-1"/></FIELD><FIELD name="ok" datatype="boolean"/>
            <FIELD name="id" datatype="char" arraysize="*"/><FIELD name="u" datatype="unicodeChar" arraysize="2"/>
            <FIELD name="v" datatype="float" arraysize="2"/><FIELD name="k" datatype="int"/>
            """;
        byte[] row =
        [
            0xff, 0xff, (byte)'t', .. BigEndian(3), .. "a<b"u8, 0x03, 0xb1, 0, 0, .. Floats(1.5f, float.NaN),
            .. BigEndian(-2),
        ];
        string[] forms =
        [
            "<TABLEDATA><TR><TD>-1</TD><TD>1</TD><TD>a<![CDATA[<]]>b</TD><TD>&#945;</TD><TD>1.5 "
            + "NaN</TD><TD>0xFFFFFFFE</TD></TR></TABLEDATA>",
            Stream("BINARY", row), Stream("BINARY2", [0, .. row]),
        ];
        Assert.All(
            forms,
            form => Assert.Equal(["", "true", "a<b", "α", "[1.5,NaN]", "-2"], Row(Table(VoTable(Fields, form)), 0)));
        Assert.Equal(
            ["", "", "a<b", "α", "[1.5,NaN]", ""],
            Row(Table(VoTable(Fields, Stream("BINARY2", [0b0100_0100, .. row]))), 0));
    }

    [Fact]
    public void ALongBinaryStreamKeepsItsRowsInOrder()
    {
        byte[] data = [.. Enumerable.Range(0, 100_000).SelectMany(BigEndian)];
        TableSource table = Table(VoTable("""<FIELD name="n" datatype="int"/>""", Stream("BINARY", data)));
        Assert.Equal(
            Enumerable.Range(0, 100_000).Select(n => $"{n}"),
            table.Blocks().SelectMany(block => Enumerable.Range(0, block.RowCount).Select(block[0].Text)));
    }

    [Fact]
    public void AnIpacTableHasItsTypesUnitsAndNulls()
    {
        TableSource table = Table(Ipac);
        Assert.Equal(["name", "ra [deg]", "dec [deg]", "n"], table.Columns.Select(column => column.Heading));
        Assert.Equal("Text Float64 Float64 Int64", string.Join(' ', table.Columns.Select(column => column.Type)));
        Assert.Equal(["NGC 253", "90.0", "-20.0", ""], Row(table, 0));
        Assert.Equal(["", "150.0", "-30.0", "7"], Row(table, 1));
    }

    [Fact]
    public void SourceExtractorsVectorsTakeAColumnForEachElement() => Assert.Equal(
        [
            "NUMBER", "FLUX_APER [count]", "FLUX_APER_1 [count]", "ALPHA_J2000 [deg]", "DELTA_J2000 [deg]", "VIGNET",
            "VIGNET_1",
        ],
        Table(Sextractor).Columns.Select(column => column.Heading));

    [Fact]
    public void AWorkbookGivesItsDatesAnglesAndPercentages()
    {
        TableSource table = Open(Workbook(("Night", NightSheet())));
        Assert.Equal(["=1+1, Vega", "06:00:00", "-20", "2025-03-14T03:00:00", "20%"], Row(table, 0));
        Assert.Equal(["B", "06:00:00", "45:00:00", "2025-03-14T00:00:00", "1.5%"], Row(table, 1));
    }

    [Fact]
    public void AmongSeveralTablesTheOneWithADirectionIsTakenOrTheOneNamed()
    {
        byte[] fits = Fits(
            [.. BinaryTable("TFIELDS=1; TTYPE1='X'; TFORM1='E'; EXTNAME='INFO'", 1, Floats(1)), .. StarTable()]);
        byte[] xml = Utf8(
            VoTable(
                PositionFields, OneStar, before: """<TABLE name="info"><FIELD name="X" datatype="int"/></TABLE>"""));
        foreach (byte[] file in (byte[][])[fits, Gzip(fits), xml, Gzip(xml)])
        {
            List<string> notes = [];
            Assert.Equal(["90", "-20"], Row(Open(file, new() { Note = notes.Add }), 0));
            Assert.Contains("only table 2", Assert.Single(notes));
            Assert.Equal("X", Open(file, new() { Table = "info" }).Columns[0].Name);
            Assert.Contains(
                "its tables are 1", Assert.Throws<SkybendException>(() => Open(file, new() { Table = "3" })).Message);
        }

        Assert.Equal(
            "star",
            Open(
                Workbook(("Notes", SheetRow("a", "b")), ("Night", NightSheet())),
                new() { Table = "night" }).Columns[0].Name);
    }

    [Theory]
    [InlineData(
        "<INFO name=\"QUERY_STATUS\" value=\"ERROR\">Bad ADQL</INFO>", OneStar, "report of an error, 'Bad ADQL'")]
    [InlineData("", "<BINARY><STREAM href=\"rows.bin\"/></BINARY>", "nothing is fetched")]
    [InlineData("", "<FITS><STREAM encoding=\"base64\"/></FITS>", "only wraps a FITS table")]
    [InlineData("", "<BINARY><STREAM encoding=\"base64\">AAAAAAAAAAAA</STREAM></BINARY>", "ends inside row 1")]
    [InlineData("", "<TABLEDATA><TR><TD>&undeclared;</TD></TR></TABLEDATA>", "not well-formed")]
    public void AVoTableWithoutItsRowsSaysWhy(string before, string data, string cause) =>
        Assert.Contains(cause, Refusal(Utf8(VoTable(PositionFields, data, before))));

    [Fact]
    public void AnArchivesCutIsAWarningAndACutFileIsRefused()
    {
        List<string> notes = [];
        string text = VoTable(PositionFields, OneStar, after: "<INFO name=\"QUERY_STATUS\" value=\"OVERFLOW\"/>");
        Table(text, new() { Note = notes.Add });
        Assert.Contains("limit on rows", Assert.Single(notes));
        Assert.Contains("cut short", Refusal(Utf8(text[..^12])));
        Assert.Contains("cut short", Refusal(Fits(StarTable())[..5764]));
    }

    [Fact]
    public void EntitiesAreNeverExpanded() => Assert.Contains("not well-formed", Refusal(Utf8(
        VoTable(PositionFields, "<TABLEDATA><TR><TD>&a;</TD><TD>1</TD></TR></TABLEDATA>")
            .Replace("<VOTABLE", "<!DOCTYPE VOTABLE [<!ENTITY a \"90\">]><VOTABLE"))));

    [Fact]
    public void EachLimitIsNamed()
    {
        static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
        static byte[] Xml(string before) => Utf8(VoTable(PositionFields, OneStar, before));
        Assert.Contains("deeper than the limit of 64", Refusal(Xml(Repeat("<GROUP>", 70) + Repeat("</GROUP>", 70))));
        Assert.Contains("limit of 16 MB", Refusal(Xml($"<INFO value=\"{new string('x', 17 << 20)}\"/>")));
        Assert.Contains(
            "limit of 4096 columns", Refusal(Utf8(VoTable(Repeat("<FIELD datatype=\"int\"/>", 4097), OneStar))));
        Assert.Contains("limit of 16 MB", Refusal(Utf8(
            VoTable("<FIELD datatype=\"double\" arraysize=\"*\"/>", Stream("BINARY", 0x7f, 0xff, 0xff, 0xff)))));
        Assert.Contains(
            "deeper than the limit of 64",
            Refusal(Utf8($"# %ECSV 1.0\n# ---\n# datatype: {Repeat("[", 99)}{Repeat("]", 99)}\na\n")));

        // The size that a part declares stands 24 bytes into its entry in the zip's directory.
        byte[] book = Workbook(("Night", NightSheet()));
        book[book.AsSpan().IndexOf("PK\x01\x02"u8) + 27] = 0x7f;
        Assert.Contains("256 MB besides", Refusal(book));
    }

    [Fact]
    public void AnAliasInYamlCostsNothing()
    {
        string laughs = string.Concat(
            Enumerable.Range(1, 40).Select(n => $"#   k{n}: &a{n} [*a{n - 1}, *a{n - 1}, *a{n - 1}]\n"));
        Assert.Equal(
            ["1"],
            Row(
                Table(
                    $"# %ECSV 1.0\n# ---\n# datatype: [{{name: a, datatype: int8}}]\n# meta:\n#   k: &a0 x\n{laughs}a\n"
                    + "1\n"),
                0));
    }

    [Theory]
    [InlineData("\u0089HDF\r\n\u001a\n\0\0", "HDF5")]
    [InlineData("ARROW1\0\0", "Arrow")]
    [InlineData("BZh91AY&SY", "bzip2")]
    [InlineData("[\n  {\"ra\": 1}]", "JSON")]
    [InlineData("<!DOCTYPE html><html>", "a web page")]
    [InlineData("<?xml version=\"1.0\"?><a/>", "XML that is no VOTable")]
    [InlineData("Title: x\nByte-by-byte Description of file: t.txt\n", "CDS")]
    public void AFormatThatIsNotReadIsNamed(string start, string name)
    {
        string message = Refusal(System.Text.Encoding.Latin1.GetBytes(start));
        Assert.Contains(name, message);
        Assert.Contains("which Skybend does not read", message);
    }

    private static byte[] Fits(byte[] extensions) => [.. Primary("EXTEND=T"), .. extensions];

    private static TableSource Open(byte[] file, TableOptions? options = null) =>
        TableSource.Open(Input(file), options);

    private static string[] Row(TableSource table, int row) =>
        [.. table.Sample.Columns.Select(cells => cells.Text(row))];

    private static string Refusal(byte[] file) =>
        Assert.Throws<SkybendException>(() => Open(file).Blocks().Count()).Message;
}
