using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using Skybend.Formats;

namespace Skybend.Tests;

/// <summary>Small synthetic files in each format that we parse.</summary>
internal static class Fixtures
{
    public const string Log = """
        name,time,temperature_c,pressure_hpa,humidity_percent
        Vega,2024-01-31T03:00:00,12.5,744.1,20
        NGC 253,2024-01-31T03:10:00,-1.5,744.3,22.5
        Spica,2024-01-31T03:20:00,11.75,743.9,25

        """;

    public const string Ecsv = """
        # %ECSV 1.0
        # ---
        # datatype:
        # - {name: name, datatype: string, description: 'has a unit: none'}
        # - {name: time, datatype: string}
        # - {name: temperature, unit: deg_C, datatype: float64}
        # - name: pressure
        #   unit: Pa
        #   datatype: float64
        # - {name: humidity, unit: '%',
        #   datatype: float32}
        # meta: {unit: wrong}
        # schema: astropy-2.0
        name time temperature pressure humidity
        Vega 2024-01-31T03:00:00 12.5 74410 20
        "NGC 253" "2024-01-31 03:10:00" -1.5 74430 22.5
        Spica 2024-01-31T03:20:00 11.75 74390 25

        """;

    public const string Rinex = """
             3.05           METEOROLOGICAL DATA                     RINEX VERSION / TYPE
            10    HR    WS    WD    RI    HI    ZW    ZD    ZT    PR# / TYPES OF OBSERV
                  TD                                                # / TYPES OF OBSERV
                0.0000        0.0000        0.0000     2650.2500 PR SENSOR POS XYZ/H
                                                                    END OF HEADER
         2024 01 31 03 00 00   20.0    1.0    2.0    0.0    0.0    0.0    0.0    0.0
              744.1   12.5
         2024 01 31 03 10 00 -999.9    1.0    2.0    0.0    0.0    0.0    0.0    0.0
              744.3   -1.5
         2024 01 31 03 20 00   25.0    1.0    2.0    0.0    0.0    0.0    0.0    0.0
              743.9   11.7

        """;

    public const string Wyoming = """
        <HTML><H2>99999 Synthetic Observations at 12Z 31 Jan 2024</H2><PRE>
        -----------------------------------------------------------------------------
           PRES   HGHT   TEMP   DWPT   RELH   MIXR   DRCT   SKNT   THTA   THTE   THTV
            hPa     m      C      C      %    g/kg    deg   knot     K      K      K
        -----------------------------------------------------------------------------
         1000.0    111
          900.0    990    8.6    2.0     63   4.93    240      3  290.4  304.8  291.2
          850.0   1460   10.2   -5.0     34   3.12    240      3  296.8  306.4  297.4
          700.0   3040   -3.0                         250     20  299.1         299.1
          500.0   5620  -20.0                                     308.6         308.6
        </PRE><H3>Station information and sounding indices</H3><PRE>
                                   Station latitude: 30.00
                                  Station longitude: -70.00
                                  Station elevation: 990.0
        </PRE></HTML>

        """;

    public const string Igra = """
        #ZZM00099999 2024 01 31 00 2303    2 ncdc-gts ncdc-gts  300000  -700000
        21     0  90100B  990    50B-9999    60   240    15
        10 -9999  50000  5600B -210B-9999 -9999 -9999 -9999
        #ZZM00099999 2024 01 31 12 1103    6 ncdc-gts ncdc-gts  300000  -700000
        10 -9999 100000   111B  140B-9999 -9999 -9999 -9999
        21     0  90000B  990    86B  630    66   240    15
        10   100  85000  1460B  102B-9999   152   240    15
        30   200  -9999  2000 -9999 -9999 -9999   250    90
        10   400  70000  3040B  -30B-8888 -8888   250   100
        10   900  50000  5620B -200B-9999 -9999 -9999 -9999

        """;

    public const string Spc = """
        %TITLE%
         ZZZ   240131/1200 30.00,-70.00

           LEVEL       HGHT       TEMP       DWPT       WDIR       WSPD
        -------------------------------------------------------------------
        %RAW%
         1000.00,   111.00,  -9999.00,  -9999.00,  -9999.00,  -9999.00
         900.00,    990.00,      8.60,      2.00,    240.00,      3.00
         850.00,   1460.00,     10.20,     -5.00,    240.00,      3.00
         700.00,   3040.00,     -3.00,  -9999.00,    250.00,     20.00
         500.00,   5620.00,    -20.00,  -9999.00,  -9999.00,  -9999.00
        %END%

        """;

    public const string SoundingCsv = """
        time,longitude,latitude,pressure_hPa,geopotential height_m,temperature_C,dew point temperature_C,relative humidity_%
        2024-01-31 12:00:00,-70.0,30.0, 900.0,  990,  8.6,  2.0, 63
        2024-01-31 12:00:00,-70.0,30.0, 850.0, 1460, 10.2, -5.0, 34
        2024-01-31 12:00:00,-70.0,30.0, 700.0, 3040, -3.0,     ,
        2024-01-31 12:00:00,-70.0,30.0, 500.0, 5620,-20.0,     ,

        """;

    public static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    public static InputFile Input(byte[] bytes) => InputFile.Open(new MemoryStream(bytes), "test");

    public static TableSource Table(string text, TableOptions? options = null) =>
        TableSource.Open(Input(Utf8(text)), options);

    public static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    /// <summary>Copies a table into another format.</summary>
    public static byte[] Convert(TableSource table, TableFormat format, Action<string>? note = null)
    {
        using var output = new MemoryStream();
        TableSink sink = TableSink.Create(output, format, table.Columns, note);
        TablePipeline.Run(table, block => sink.Encode(block, block.Columns));
        sink.Complete();
        return output.ToArray();
    }

    /// <summary>A header from cards written like "NAXIS=0", separated by semicolons, and its data.</summary>
    public static byte[] FitsUnit(string cards, byte[]? data = null)
    {
        static string Card(string card) => card.Split('=', 2) is [string keyword, string value]
            ? keyword.Length > 8 ? $"HIERARCH {keyword} = {value}" : $"{keyword,-8}= {value}"
            : card;
        static byte[] Padded(byte[] bytes, char filler) =>
            [.. bytes, .. Enumerable.Repeat((byte)filler, (2880 - bytes.Length % 2880) % 2880)];
        string header =
            string.Concat(
                cards.Split(';', StringSplitOptions.TrimEntries).Append("END").Select(card => Card(card).PadRight(80)));
        return [.. Padded(Encoding.ASCII.GetBytes(header), ' '), .. Padded(data ?? [], '\0')];
    }

    public static byte[] Primary(string cards) => FitsUnit("SIMPLE=T; BITPIX=8; NAXIS=0; " + cards);

    public static byte[] Floats(params float[] values) =>
        [.. values.SelectMany(value => BigEndian(BitConverter.SingleToInt32Bits(value)))];

    public static byte[] BigEndian(int value) => BitConverter.GetBytes(BinaryPrimitives.ReverseEndianness(value));

    /// <summary>Two rows: a name, a fixed array, a scaled integer with a null, and an array in the heap.</summary>
    public static byte[] FitsTable() =>
    [
        .. Primary("OBJECT='It''s long &'; CONTINUE  'and goes on'; ESO TEL ALT=4.5D1 / [deg] altitude"),
        .. FitsUnit(
            "XTENSION='BINTABLE'; BITPIX=8; NAXIS=2; NAXIS1=24; NAXIS2=2; PCOUNT=16; GCOUNT=1; TFIELDS=4; "
            + "EXTNAME='SCI'; "
            + "TTYPE1='NAME'; TFORM1='4A';"
            + "TTYPE2='WAVE'; TFORM2='2E'; TUNIT2='nm'; TTYPE3='COUNT'; TFORM3='J'; TSCAL3=0.5; TZERO3=10; TNULL3=-1; "
            + "TTYPE4='FLUX'; "
            + "TFORM4='1PE(3)'",
            [
                .. "A0  "u8, .. Floats(400, 500), .. BigEndian(4), .. BigEndian(3), .. BigEndian(0),
                .. "B2\0x"u8, .. Floats(600, 700), .. BigEndian(-1), .. BigEndian(1), .. BigEndian(12),
                .. Floats(1, 2, 3, 4),
            ]),
    ];
}
