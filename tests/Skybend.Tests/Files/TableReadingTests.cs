using System.IO.Compression;
using System.Text;
using Skybend.Formats;
using static Skybend.Tests.Fixtures;

namespace Skybend.Tests;

public class TableReadingTests
{
    private static readonly double FirstMjd = 60_340 + 3.0 / 24;

    public static TheoryData<string> Forms =>
    [
        Log,
        Ecsv,
        Log.ReplaceLineEndings("\r\n"),
        Log.ReplaceLineEndings("\r").TrimEnd(),
        Log.Replace(',', '\t'),
        Log.Replace(',', '|'),
        Log.Replace(',', ';').Replace('.', ','),
        Log.Replace(',', '\t').Replace('.', ','),
        "sep=;\n" + Log.Replace(',', ';'),
        "Night log of 31 January 2024,,,,\nHeight,2635,,,\n,,,,\n"
            + Log.Replace("\nSpica", "\n\n,,,,\n# cloud, \"thin\nSpica", StringComparison.Ordinal),
        "# made by hand\n# " + Log,
        "```csv\n" + Log + "```\n",
        Log.Replace("percent\n", "percent,remark\n", StringComparison.Ordinal)
            .Replace(",20\n", ",20,cloud\0;1\n", StringComparison.Ordinal)
            .Replace("5\n", "5,\n", StringComparison.Ordinal),
        Log.Replace("\n", ",\n", StringComparison.Ordinal),
        """
        "Name","Date","Time (HST)","Temp (°C)","Air Pressure
        at ground [hPa]","RH%"
        "Vega","30.01.2024","17:00","12,5","744,1","20"
        "NGC 253","30.01.2024","17:10","−1,5","744,3","22,5"
        "Spica","30.01.2024","17:20","11,75","743,9","25"
        """,
        """
        NAME,DATETIME,TEMPERATURE,PRESSURE,HUMIDITY
        ,UTC,degF,Pa,
        Vega,1/31/2024 3:00:00 AM,54.5,"74,410.0",20%
        NGC 253,1/31/2024 3:10 AM,29.3,"74,430.0",22.5%
        Spica,1/31/2024 3:20 AM,53.15,"74,390.0",25%
        """,
        """
        Weather at the dome

        Name      Date time            Air Temperature [C]  Pressure [hPa]  Humidity [%]
        --------  -------------------  -------------------  --------------  ------------
        Vega      2024-01-31 03:00:00                 12.5           744.1            20
        NGC 253   2024-01-31 03:10:00                 -1.5           744.3          22.5
        Spica     2024-01-31 03:20:00                11.75           743.9            25
        """,
        """
        name time TempC pressure [hPa] rh
        Vega 2024-01-31 03:00:00 12,5 744,1 20
        "NGC 253" 2024-01-31 03:10:00 -1,5 744,3 22,5
        Spica 2024-01-31 03:20:00 11,75 743,9 25
        """,
        """
        name    flag mjd             temp_c pressure_hpa rh_percent
        Vega         60340.125         12.5        744.1         20
        NGC 253 x    60340.131944444   -1.5        744.3       22.5
        Spica        60340.138888889  11.75        743.9         25
        """,
    ];

    [Theory]
    [MemberData(nameof(Forms))]
    public void EveryFormOfATableGivesTheSameValues(string text) => AssertIsTheLog(Table(text));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("latin1", false)]
    public void EncodingsAreRecognisedPlainOrCompressed(string name, bool marked)
    {
        Encoding encoding = Encoding.GetEncoding(name);
        byte[] bytes =
        [
            .. marked ? encoding.GetPreamble() : [],
            .. encoding.GetBytes(Log.Replace("temperature_c", "Temp (°C)", StringComparison.Ordinal)),
        ];
        AssertIsTheLog(TableSource.Open(Input(bytes)));
        AssertIsTheLog(TableSource.Open(Input(Gzip(bytes))));
    }

    [Fact]
    public void ACodePageIsNotedAndCanBeNamed()
    {
        byte[] bytes = [.. "name,x_m\n"u8, 0xa3, .. "d,1\n"u8];
        Assert.Equal("é£", TableSource.Open(Input([.. "name,x_m\né"u8, 0xa3, .. ",1\n"u8])).Sample[0].Text(0));
        List<string> notes = [];
        Assert.Equal("£d", TableSource.Open(Input(bytes), new() { Note = notes.Add }).Sample[0].Text(0));
        Assert.Contains("--encoding", Assert.Single(notes));
        Assert.Equal("Łd", TableSource.Open(Input(bytes), new() { Encoding = "windows-1250" }).Sample[0].Text(0));
    }

    [Fact]
    public void AZipOfOneFileIsRead()
    {
        using var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        using (Stream entry = zip.CreateEntry("log.csv").Open())
        {
            entry.Write(Utf8(Log));
        }

        AssertIsTheLog(TableSource.Open(Input(packed.ToArray())));
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("ecsv")]
    [InlineData("parquet")]
    [InlineData("table")]
    public void WhatIsWrittenReadsBack(string format)
    {
        byte[] written = Convert(Table(Ecsv), TableSink.FormatNamed(format)!.Value);
        AssertIsTheLog(TableSource.Open(Input(written)));
        AssertIsTheLog(TableSource.Open(Input(Gzip(written))));
    }

    [Fact]
    public void ColumnsNameAFileWithoutAHeader() => AssertIsTheLog(Table(
        "Vega 2024 1 30 17 0 7 12.5 20 744.1\n\"NGC 253\" 2024 1 30 17 10 7 -1.5 22.5 744.3\n"
        + "Spica 2024 1 30 17 20 7 11.75 25 743.9\n",
        new() { Columns = "name,year,month,day,hour,minute,_,temperature_c,humidity_percent,pressure_hpa,zone=-10" }));

    [Theory]
    [InlineData("Pressure\n744\n", "--columns Pressure=pressure_hpa")]
    [InlineData("Air pressure [psi]\n10.8\n", "--columns 'Air pressure [psi]=pressure_UNIT'")]
    [InlineData("humidity\n0.2\n", "--columns humidity=humidity_percent")]
    [InlineData("temperature_c,temperature_k\n1,2\n", "--columns temperature_k=_")]
    [InlineData("time,temperature_c\n01/02/2024 03:00,1\n", "--date-order dmy")]
    [InlineData("local time,temperature_c\n2024-01-02 03:00,1\n", "--time-zone")]
    [InlineData("time,temperature_c\n45322.5,1\n", "--columns time=mjd")]
    [InlineData("name\tpressure_hpa\na\t1,013\n", "--decimal comma")]
    [InlineData(
        "zenith,temperature_c\n45,1\n", "--columns zenith=zenith_apparent_deg or --columns zenith=zenith_true_deg")]
    [InlineData("name,pressure_hpa\n,Pa\na,74400\n", "declared to be in 'Pa'")]
    [InlineData("# nothing\n\n", "no table")]
    public void AnAmbiguityNamesTheOptionThatSettlesIt(string text, string advice) =>
        Assert.Contains(advice, Assert.Throws<SkybendException>(() =>
    {
        TableSource table = Table(text);
        _ = (WeatherColumns.Bind(table), TimeColumns.Bind(table));
        table.RefuseAmbiguous(
            new("zenith_apparent_deg", Dimension.Angle, "zenith"), "zenith_apparent_deg", "zenith_true_deg");
    }).Message);

    [Fact]
    public void TheAdviceForALogWorksAsGiven()
    {
        const string Text = "time,Pressure\n01/02/2024 00:00,744\n";
        var options = new TableOptions { ColumnsOption = "--weather-columns" };
        Assert.Contains(
            "--weather-columns date-order=dmy",
            Assert.Throws<SkybendException>(() => TimeColumns.Bind(Table(Text, options))).Message);
        TableSource table = Table(Text, options with { Columns = "date-order=dmy,pressure=pressure_mmhg" });
        Assert.Equal(60_341, TimeColumns.Bind(table)!.Read(table.Sample)[0]);
        Assert.Equal(991.918, WeatherColumns.Bind(table).Pressure!.Read(table.Sample)[0], 3);
    }

    [Fact]
    public void OfSeveralHeightsTheScreenHeightIsTakenAndSaid()
    {
        List<string> notes = [];
        TableSource table = Table(
            "Air Temperature at 30m [C],Air Temperature at 2m [C],Air Pressure at sea level [hPa]\n1,2,1013\n",
            new() { Note = notes.Add });
        WeatherColumns weather = WeatherColumns.Bind(table);
        Assert.Equal((1, null), (weather.Temperature!.Index, weather.Pressure));
        Assert.Contains("rather than 'Air Temperature at 30m [C]'", Assert.Single(notes));
    }

    [Theory]
    [InlineData("time", "2024-01-31T03:00:00.000Z")]
    [InlineData("time", "2024-01-31 08:30+05:30")]
    [InlineData("time", "2024/1/31 3:00 UTC")]
    [InlineData("time", "20240131T030000")]
    [InlineData("time", "31-Jan-2024 03:00")]
    [InlineData("time", "\"Wed, January 31, 2024 3:00 am\"")]
    [InlineData("DATE-OBS", "31/01/2024 03:00")]
    [InlineData("time (America/Santiago)", "2024-01-31 00:00")]
    [InlineData("time_hst", "2024-01-30T17:00")]
    [InlineData("MJD-OBS", "60340.125")]
    [InlineData("JD", "2460340.625")]
    [InlineData("time [MJD]", "60340.125")]
    [InlineData("timestamp", "1706670000")]
    public void TimesAreReadAsUtc(string name, string cell)
    {
        TableSource table = Table($"{name},x_m\n{cell},1\n");
        Assert.Equal(FirstMjd, TimeColumns.Bind(table)!.Read(table.Sample)[0], 1e-10);
    }

    [Theory]
    [InlineData("2023-02-29T00:00")]
    [InlineData("2024-01-31T25:00")]
    [InlineData("2024-01-31T03:0")]
    [InlineData("2024-01-31T03:00 CST")]
    [InlineData("2024-10-27T02:30")]
    public void ATimeThatIsNotDefiniteIsAFault(string cell)
    {
        TableSource table = Table($"time,x_m\n2024-01-01T00:00,1\n{cell},1\n", new() { TimeZone = "Europe/Berlin" });
        TimeColumns times = TimeColumns.Bind(table)!;
        Assert.True(double.IsNaN(times.Read(table.Sample)[1]));
        Assert.Contains(cell, times.Fault(table.Sample, 1));
    }

    [Theory]
    [InlineData("ra", "05:47:17.1", 86.82125)]
    [InlineData("ra", "5h47m17.1s", 86.82125)]
    [InlineData("ra", "86.82125", 86.82125)]
    [InlineData("RA (J2000)", "05 47 17.1", 86.82125)]
    [InlineData("coord.ra", "86.82125", 86.82125)]
    [InlineData("ra_hours", "5.5", 82.5)]
    [InlineData("ra_deg", "-00:30:00", -0.5)]
    [InlineData("ra", "24°37′30″", 24.625)]
    public void AnglesMayBeSexagesimal(string name, string cell, double degrees)
    {
        TableSource table = Table($"{name},x_m\n{cell},1\n");
        BoundColumn column = table.Find(
            new("ra_deg", Dimension.Angle, "ra") { BareUnit = "deg", SexagesimalHours = true })!;
        Assert.Equal(degrees, double.RadiansToDegrees(column.Read(table.Sample)[0]), 1e-11);
    }

    [Theory]
    [InlineData(
        "name     ra           dec\nbeta Pic 05 47 17.1   -51 03 59\nHD 1234  06 47 17.1   -41 03 59\n",
        "dec",
        "-51 03 59")]
    [InlineData("TOA5,logger\nTIMESTAMP,RECORD,AirTemp\nTS,RN,Deg C\n2024-01-01 00:00:00,1,12.5\n", "AirTemp", "12.5")]
    [InlineData("a,b,zenith_true_deg\nx,y,\nx,y,45\n", "zenith_true_deg", "")]
    [InlineData("Observing log\n\nApparent zenith [deg]\n45,5\n", "Apparent zenith [deg]", "45.5")]
    public void TheHeaderIsToldFromTitlesUnitsAndRows(string text, string lastName, string lastCell)
    {
        TableSource table = Table(text);
        Assert.Equal((lastName, lastCell), (table.Columns[^1].Name, table.Sample.Columns[^1].Text(0)));
    }

    [Fact]
    public void ABadRowKeepsItsPlaceItsCellsAndItsLine()
    {
        TableSource table = Table(
            "name,pressure_hpa\n\"two\nlines\",744\nb,N/A\nc,-9999\nd,7x4\n\"open,744\nf,744,extra\ng,745\n");
        (TableBlock block, BoundColumn pressure) = (table.Sample, WeatherColumns.Bind(table).Pressure!);
        Assert.Equal([744, double.NaN, double.NaN, double.NaN, 744, double.NaN, 745], pressure.Read(block).ToArray());
        Assert.Equal([2, 4, 5, 6, 7, 8, 9], Enumerable.Range(0, block.RowCount).Select(block.Line));
        Assert.Equal([true, true, false], Enumerable.Range(1, 3).Select(row => pressure.IsMissing(block, row)));
        Assert.Equal("pressure_hpa is '7x4' and not a number", pressure.Fault(block, 3));
        Assert.Equal(("the row has 3 cells where the table has 2", "744,extra"), (block.Fault(5), block[1].Text(5)));
    }

    [Fact]
    public void AmongDecimalCommasAPointMayMeanThousands()
    {
        TableSource table = Table("name;pressure_hpa\na;744,5\nb;1.013\nc;1.013,5\n");
        Assert.Equal([744.5, double.NaN, 1013.5], WeatherColumns.Bind(table).Pressure!.Read(table.Sample).ToArray());
    }

    [Fact]
    public void ManyBlocksKeepTheirOrderAndTheirQuotedLines()
    {
        string text = "id,remark,x_m\n" + string.Concat(
            Enumerable.Range(1, 60_000)
                .Select(i => Invariant($"{i},{(i % 3 == 0 ? "\"a,\n\"\"b\"\"\"" : "é")},{i * 0.37:F2}\n")));
        Assert.Equal(text, Encoding.UTF8.GetString(Convert(Table(text), TableFormat.Csv)));
        Assert.Equal(80_000, Table(text).Blocks().Select(block => block.Line(block.RowCount - 1)).Last());
    }

    [Fact]
    public void LimitsGiveAQuickRefusal()
    {
        Assert.Contains(
            "limit of 1 MB", Assert.Throws<SkybendException>(() => Table(new string('7', 3 << 20))).Message);
        Assert.Contains(
            "4096 columns",
            Assert.Throws<SkybendException>(() => Table(string.Join(',', Enumerable.Range(0, 5000)))).Message);
        byte[] cut = Gzip(Utf8(Log))[..^20];
        Assert.Contains("cut short", Assert.Throws<SkybendException>(() => TableSource.Open(Input(cut))).Message);
    }

    private static void AssertIsTheLog(TableSource table)
    {
        (WeatherColumns weather, TimeColumns times, TableBlock block) =
            (WeatherColumns.Bind(table), TimeColumns.Bind(table)!, table.Sample);
        static bool Near(double a, double b) => Math.Abs(a - b) < 1e-8;
        Assert.Equal(["Vega", "NGC 253", "Spica"],
            Enumerable.Range(0, block.RowCount).Select(row => block.Fault(row) ?? block[0].Text(row)));
        Assert.Equal([FirstMjd, FirstMjd + 1.0 / 144, FirstMjd + 2.0 / 144], times.Read(block).ToArray(), Near);
        Assert.Equal([285.65, 271.65, 284.9], weather.Temperature!.Read(block).ToArray(), Near);
        Assert.Equal([744.1, 744.3, 743.9], weather.Pressure!.Read(block).ToArray(), Near);
        Assert.Equal([20, 22.5, 25], weather.Humidity!.Read(block).ToArray(), Near);
    }
}
