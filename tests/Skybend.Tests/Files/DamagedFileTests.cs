using Skybend.Formats;
using static Skybend.Tests.Fixtures;

namespace Skybend.Tests;

/// <summary>Whatever is done to a file, each parser gives a result or an error that names the file.</summary>
public class DamagedFileTests
{
    private const int Trials = 400;

    private static readonly byte[] Troublemakers = [.. ",;\t \"'\n\r#-+.:/=&%[]()eE0199"u8, 0, 0x1b, 0xb0, 0xff];

    private static readonly Dictionary<string, (byte[] File, Action<InputFile> Read)> Parsers = new()
    {
        ["csv"] = (Utf8(Log), ReadLog),
        ["semicolons"] =
            (Utf8(
                "Title;;\n"
                    + Log.Replace(',', ';').Replace('.', ',').Replace("Vega", "\"a;\"\"b\"", StringComparison.Ordinal)),
            ReadLog),
        ["aligned"] = (Convert(Table(Log.Replace("22.5", "", StringComparison.Ordinal)), TableFormat.Table), ReadLog),
        ["ecsv"] = (Utf8(Ecsv), ReadLog),
        ["gzip"] = (Gzip(Utf8(Log)), ReadLog),
        ["parquet"] = (Convert(Table(Log), TableFormat.Parquet), ReadLog),
        ["rinex"] = (Utf8(Rinex), ReadLog),
        ["davis"] = (Utf8(StationFixtures.DavisMetric), ReadLog),
        ["davis, twelve hours"] =
            (Utf8(StationFixtures.DavisUs.Replace("0a  ", "0 a ").Replace("0p  ", "0 p ")), ReadLog),
        ["davis, tabs"] = (Utf8(StationFixtures.DavisTabs), ReadLog),
        ["davis online"] = (Utf8(StationFixtures.DavisOnline), ReadLog),
        ["weewx"] = (Utf8(StationFixtures.WeeWx), ReadLog),
        ["asos"] = (Utf8(StationFixtures.Asos), ReadLog),
        ["suominet"] = (Utf8(StationFixtures.SuomiNet), input =>
            WeatherLog.Read([TableSource.Open(input, new() { Columns = "year=2017" })])),
        ["iowa raob"] = (Utf8(StationFixtures.IowaRaob), ReadSounding),
        ["cofa"] = (Utf8(StationFixtures.Cofa), ReadStations),
        ["east and north"] = (Utf8(StationFixtures.EastNorth), ReadStations),
        ["utm"] = (Utf8(StationFixtures.Utm), ReadStations),
        ["copy"] = (Utf8(Log.Replace("Vega", "\"a,\n\"\"b\"", StringComparison.Ordinal)), CopyToEveryFormat),
        ["wyoming"] = (Utf8(Wyoming), ReadSounding),
        ["igra"] = (Utf8(Igra), ReadSounding),
        ["spc"] = (Utf8(Spc), ReadSounding),
        ["sounding table"] = (Utf8(SoundingCsv), ReadSounding),
        ["fits table"] = (Fixtures.FitsTable(), input => FitsSpectrum.Read(new FitsFile(input))),
        ["fits image"] =
            (FitsUnit("SIMPLE=T; BITPIX=-32; NAXIS=1; NAXIS1=3; CRVAL1=3; CD1_1=0.5", Floats(1, 2, 3)), input =>
            FitsSpectrum.Read(new FitsFile(input))),
        ["fits header"] = (
            Primary(
                "TELESCOP='Keck'; DATE-OBS='2024-01-31T03:00:00'; EXPTIME=10; RA='01:00:00'; DEC=10; EQUINOX=1950; "
                + "EL=60; "
                + "SITEELEV=4000; PRESSURE=620 / [mb]"),
            input => _ = FitsObservation.Read(input).Missing),
        ["fits catalogue"] = (Fixtures.FitsTable(), CopyAllRows),
        ["fits ascii"] = (CatalogueFixtures.AsciiTable(), CopyAllRows),
        ["fits with times"] =
            (Convert(TableSource.Open(TestFiles.Data("catalogues/e-gps.ecsv")), TableFormat.Fits), CopyAllRows),
        ["votable"] = (Convert(Table(CatalogueFixtures.Ipac), TableFormat.VoTable), CopyAllRows),
        ["votable, binary"] = (File.ReadAllBytes(TestFiles.Data("catalogues/stars-binary2.vot")), CopyAllRows),
        ["ecsv with a time"] = (File.ReadAllBytes(TestFiles.Data("catalogues/e-gps.ecsv")), CopyAllRows),
        ["ecsv of gaia"] = (Utf8(CatalogueFixtures.GaiaStyleEcsv), CopyAllRows),
        ["ipac"] = (Utf8(CatalogueFixtures.Ipac), CopyAllRows),
        ["sextractor"] = (Utf8(CatalogueFixtures.Sextractor), CopyAllRows),
        ["workbook"] = (CatalogueFixtures.Workbook(("Night", CatalogueFixtures.NightSheet())), CopyAllRows),
        ["fits header, checked"] = (
            Primary(
                "SITELAT=40; SITELONG='01:20:00'; DATE-OBS='31/01/99'; UT=3.5; EXPOSURE=20 / min; RA=8.25; DEC=16; "
                + "AIRMASS=1.3;"
                + "LST='10:19:14'; HA=2.05; AZ=237; ALTITUDE=50; OBSGEO-X=4.6E6; OBSGEO-Y=-1.7E6; OBSGEO-Z=4.1E6; "
                + "CTYPE1='RA---TAN';"
                + "CTYPE2='DEC--TAN'; CRVAL1=124; CRVAL2=16; MJD-END=51209.2; HUMIDITY=0.5; DEWPOINT=1; AMBTEMP=9; "
                + "TIMESYS='TAI'"),
            input => _ = FitsObservation.Read(input).Missing),
        ["fits dump"] = (Utf8(FitsTests.Dump), input => _ = FitsObservation.Read(input).Missing),
    };

    public static TheoryData<string> Names => [.. Parsers.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void MutatedAndTruncatedFilesGiveAResultOrALocatedError(string name)
    {
        (byte[] file, Action<InputFile> read) = Parsers[name];
        read(Input(file));
        var random = new Random(7);
        int refused = 0;
        for (int trial = 0; trial < Trials; trial++)
        {
            byte[] damaged = Damage(
                file, random, keepLength: name.StartsWith("fits", StringComparison.Ordinal) || name == "parquet");
            if (Record.Exception(() => read(Input(damaged))) is Exception fault)
            {
                Assert.True(fault is SkybendException && fault.Message.StartsWith("test", StringComparison.Ordinal),
                    $"trial {trial}: {fault}");
                Assert.DoesNotContain(fault.Message, char.IsControl);
                refused++;
            }
        }

        Assert.InRange(refused, 1, Trials);
    }

    private static byte[] Damage(byte[] file, Random random, bool keepLength)
    {
        List<byte> bytes = [.. file];
        int[] marks = [.. Enumerable.Range(0, file.Length).Where(i => file[i] is not (0 or 32) || !keepLength)];
        for (int edits = random.Next(1, 5); edits > 0 && bytes.Count > 0; edits--)
        {
            int at = Math.Min(marks[random.Next(marks.Length)], bytes.Count - 1);
            byte other = random.Next(4) == 0
                ? (byte)random.Next(256)
                : Troublemakers[random.Next(Troublemakers.Length)];
            switch (random.Next(keepLength ? 2 : 0, 12))
            {
                case 0:
                    bytes.Insert(at, other);
                    break;
                case 1:
                    bytes.RemoveRange(at, Math.Min(random.Next(1, 20), bytes.Count - at));
                    break;
                case 2:
                    bytes.RemoveRange(at, bytes.Count - at);
                    break;
                default:
                    bytes[at] = other;
                    break;
            }
        }

        return [.. bytes];
    }

    private static void ReadLog(InputFile input) => WeatherLog.Read([TableSource.Open(input)]);

    private static void ReadSounding(InputFile input) => SoundingFile.Read(input, new DateTime(2024, 1, 31, 12, 0, 0));

    private static void ReadStations(InputFile input) => _ = StationList.Read(input, null).Site;

    private static void CopyAllRows(InputFile input)
    {
        using TableSource table = TableSource.Open(input);
        CopySample(table);
        _ = PositionColumns.Find(table)?.Frames(table);
        _ = TimeColumns.Bind(table)?.Read(table.Sample).Length;
        Assert.NotEmpty(table.Blocks());
    }

    private static void CopyToEveryFormat(InputFile input)
    {
        TableSource table = TableSource.Open(input);
        CopySample(table);
        _ = WeatherColumns.Bind(table).Pressure ?? throw table.Lacks("pressure", "pressure_hpa");
    }

    private static void CopySample(TableSource table)
    {
        foreach (TableFormat format in Enum.GetValues<TableFormat>())
        {
            TableSink sink = TableSink.Create(new MemoryStream(), format, table.Columns);
            sink.Write(table.Sample, table.Sample.Columns);
            sink.Complete();
        }
    }
}
