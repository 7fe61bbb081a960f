using System.IO.Compression;
using Skybend.Formats;
using static Skybend.Tests.Era5Samples;

namespace Skybend.Tests;

public class Era5FileTests
{
    /// <summary>Three levels above one point, with scalar coordinates, as xarray's sel leaves them.</summary>
    private const string OnePoint = """
        netcdf point { dimensions: plev = 3 ;
        variables: double time ; time:units = "days since 2025-01-01" ; double lat ; double lon ;
          double plev(plev) ; plev:units = "Pa" ; double gh(plev) ; gh:units = "gpm" ;
          double t(plev) ; t:units = "K" ; double q(plev) ; q:units = "kg/kg" ;
        data: time = 0.5 ; lat = -24.75 ; lon = 289.5 ; plev = 100000, 85000, 50000 ;
          gh = 100, 1500, 5600 ; t = 288, 278, 252 ; q = 0.008, 0.004, 0.0008 ; }
        """;

    [Fact]
    public void TheNewLayoutIsInterpolatedToTheSite()
    {
        List<string> remarks = [];
        IReadOnlyList<Sounding> soundings = Read(Bytes("new.nc"), remarks: remarks);
        Assert.Equal([new(2025, 1, 1, 0, 0, 0), new DateTime(2025, 1, 1, 1, 0, 0)], soundings.Select(s => s.Time));
        Assert.Equal(DateTimeKind.Utc, soundings[0].Time?.Kind);
        Assert.Equal(Make.Degrees(Latitude), soundings[0].Latitude);
        Assert.Equal(Make.Degrees(Longitude), soundings[0].Longitude);
        Assert.Equal([1000, 850, 500], soundings[1].Levels.Select(level => level.Pressure.Hectopascals));
        Assert.Equal(252 + 2 * 0.4 + 1.4 + 0.5, soundings[1].Levels[2].Temperature.Kelvin, 1e-9);
        Assert.Empty(remarks);

        // The mole fraction of 8.14 g of water among 991.86 g of dry air.
        double water = 8.14 / 18.0152, dry = 991.86 / 28.9644;
        Assert.Equal(1000 * water / (water + dry), soundings[0].Levels[0].VapourPressure!.Value.Hectopascals, 1e-5);

        // WGS 84's gravity at 24.6° is 9.78928 m/s², and falls by 3.086e-6 for each metre. Its curvature adds 4 mm.
        double height = soundings[0].Levels[2].Height.Metres;
        Assert.Equal((56_000 + 100 * 0.4 + 50 * 1.4) / (9.78928 - 3.086e-6 * height / 2), height, 0.02);
    }

    /// <summary>The grid's longitudes are 0°, 120° and 240°, each 1 K warmer than the one before.</summary>
    [Theory]
    [InlineData(45, 60, 1 + 0.5)]
    [InlineData(0, -30, 2 + 0.5)]
    [InlineData(0, 330, 2 + 0.5)]
    [InlineData(-90, -180, 4 + 1.5)]
    [InlineData(90, 360, 0)]
    public void TheOldLayoutWrapsRoundTheGlobeAndJoinsItsVersions(double latitude, double longitude, double warming)
    {
        List<string> remarks = [];
        IReadOnlyList<Sounding> soundings = Read(Bytes("old-offset64.nc"), latitude, longitude, remarks);
        Assert.Equal(new DateTime(2020, 1, 1, 1, 0, 0), soundings[1].Time);
        Assert.Equal(288 + warming, soundings[0].Levels[0].Temperature.Kelvin, 1e-9);
        Assert.Equal(252.5 + warming, soundings[1].Levels[2].Temperature.Kelvin, 1e-9);
        Assert.Contains("ERA5T for 1 time", Assert.Single(remarks));
    }

    [Theory]
    [InlineData("era5-2018-03-27.nc")]
    [InlineData("era5-2019-01-01.nc")]
    public void ARealProfileIsTheMeanOfWhatNcdumpPrintsAroundTheSite(string name)
    {
        string path = TestFiles.Real("profiles/" + name), text = Cdl.Dump(path);
        double[] north = Cdl.Values(text, "latitude"), east = Cdl.Values(text, "longitude");
        double[] Mean(string field) =>
        [
            .. Cdl.Values(text, field).Chunk(north.Length * east.Length)
                .Select(map => (map[0] + map[1] + map[east.Length] + map[east.Length + 1]) / 4).Reverse(),
        ];
        double[] kelvin = Mean("t"), geopotential = Mean("z"), specific = Mean("q");
        Sounding sounding = Assert.Single(Read(File.ReadAllBytes(path), north[..2].Average(), east[..2].Average()));
        Assert.Equal(name[5..^3], UtcTime.Format(sounding.Time!.Value)[..10]);
        Assert.Equal(Cdl.Values(text, "level").Reverse(), sounding.Levels.Select(l => l.Pressure.Hectopascals));
        foreach ((int i, SoundingLevel level) in sounding.Levels.Index())
        {
            double vapour = level.VapourPressure!.Value.Hectopascals;
            double water = 18.0152 * vapour, dry = 28.9644 * (level.Pressure.Hectopascals - vapour);
            double height = Earth.GeometricHeight(geopotential[i] / 9.80665, sounding.Latitude!.Value.Radians);
            Assert.Equal(kelvin[i], level.Temperature.Kelvin, 1e-9);
            Assert.Equal(specific[i], water / (water + dry), 1e-12);
            Assert.Equal(height, level.Height.Metres, 1e-6);
        }
    }

    /// <summary>
    /// ECMWF interpolates r and q from its model separately, so single points differ, but the median must not.
    /// </summary>
    [Theory]
    [InlineData(210, 250.16)]
    [InlineData(250.16, 273.16)]
    [InlineData(273.16, 310)]
    public void RealRelativeHumidityGivesTheVapourOfTheSpecificHumidity(double coldest, double warmest)
    {
        string text = Cdl.Dump(TestFiles.Real("profiles/era5-2018-03-27.nc"));
        double[] t = Cdl.Values(text, "t"), r = Cdl.Values(text, "r"), q = Cdl.Values(text, "q");
        double[] levels = Cdl.Values(text, "level");
        double[] ratios =
        [
            .. GridSelection.All(t.Length).Where(i => t[i] > coldest && t[i] < warmest && r[i] > 10)
                .Select(i => Era5Humidity.FromRelative(r[i] / 100, t[i])
                    / Era5Humidity.FromSpecific(q[i], levels[i / (t.Length / levels.Length)]))
                .Order(),
        ];
        var worst = new Worst("%");
        worst.Add(100 * (ratios[ratios.Length / 2] - 1));
        worst.AssertBelow(1);
    }

    /// <summary>Murphy and Koop (2005) give 0.2727 hPa over ice at 240 K, and 35.37 hPa over water at 300 K.</summary>
    [Fact]
    public void RelativeHumidityStandsInForSpecific()
    {
        List<string> remarks = [];
        string text = OnePoint.Replace("q(plev) ; q:units = \"kg/kg\"", "r(plev) ; r:units = \"%\"")
            .Replace("t = 288, 278, 252 ; q = 0.008, 0.004, 0.0008", "t = 300, 278, 240 ; r = 50, 50, 100");
        IReadOnlyList<SoundingLevel> levels = Read(Cdl.Compile(text), remarks: remarks)[0].Levels;
        Assert.Equal(1, levels[0].VapourPressure!.Value.Hectopascals / (35.37 / 2), 0.005);
        Assert.Equal(1, levels[2].VapourPressure!.Value.Hectopascals / 0.2727, 0.005);
        Assert.Contains(remarks, remark => remark.Contains("relative humidity"));
    }

    [Fact]
    public void OnePointServesASiteWithinHalfADegree()
    {
        List<string> remarks = [];
        byte[] file = Cdl.Compile(OnePoint, "nc3");
        Sounding sounding = Assert.Single(Read(file, remarks: remarks));
        Assert.Equal(new DateTime(2025, 1, 1, 12, 0, 0), sounding.Time);
        Assert.Equal(850, sounding.Levels[1].Pressure.Hectopascals, 1e-9);
        Assert.Contains("0.15° away in latitude and 0.1° in longitude", Assert.Single(remarks));
        Assert.Contains("covers latitude -24.75°", Refusal(file, latitude: -24.2));
    }

    [Theory]
    [InlineData("gh = 100", "gh = -600", 2, "1 level more than 500 m below the sea")]
    [InlineData("t = 288", "t = _", 2, "1 level without geopotential or temperature")]
    [InlineData("q = 0.008", "q = -1e-7", 3, "negative humidity as dry air on 1 level")]
    [InlineData("q = 0.008", "q = _", 3, "humidity is missing on 1 level")]
    public void NothingIsChangedSilently(string from, string to, int levels, string remark)
    {
        List<string> remarks = [];
        Assert.Equal(levels, Read(Cdl.Compile(OnePoint.Replace(from, to)), remarks: remarks)[0].Levels.Count);
        Assert.Contains(remarks, said => said.Contains(remark));
    }

    [Fact]
    public void AxesMayRunEitherWay()
    {
        IReadOnlyList<Sounding> soundings = Read(Edited(
            "new.cdl",
            "1735689600, 1735693200", "1735693200, 1735689600",
            "-24.5, -24.75", "-24.75, -24.5",
            "-70.75, -70.5, -70.25", "289.75, 289.5, 289.25"));
        Assert.True(soundings[0].Time < soundings[1].Time);
        Assert.Equal(288 + 2 * 0.6 + 0.6 + 0.5, soundings[0].Levels[0].Temperature.Kelvin, 1e-9);
    }

    [Fact]
    public void ATimeGivenTwiceIsTakenOnce()
    {
        List<string> remarks = [];
        Assert.Single(Read(Edited("new.cdl", "1735693200", "1735689600"), remarks: remarks));
        Assert.Contains("1 time given twice", Assert.Single(remarks));
    }

    [Fact]
    public void AnAreaAcrossGreenwichHasAnOutside()
    {
        double[] longitudes = [0, 0.25, 0.5, 359.5, 359.75];
        Assert.Equal([0, 4], Era5Bracket.Find(longitudes, -0.1)!.Indices);
        Assert.All((double[])[0.6, 180, -0.6], site => Assert.Null(Era5Bracket.Find(longitudes, site)));
    }

    [Theory]
    [InlineData("plain", true)]
    [InlineData("gzip", true)]
    [InlineData("gzip", false)]
    [InlineData("zip", true)]
    [InlineData("zip", false)]
    public void PackedAndPipedFilesAreRead(string packing, bool isPiped)
    {
        byte[] plain = Bytes("new.nc");
        byte[] file = packing switch { "gzip" => Fixtures.Gzip(plain), "zip" => Zip(plain), _ => plain };

        // A stream that inflates cannot seek, as a pipe cannot.
        using Stream stream = isPiped
            ? new GZipStream(new MemoryStream(Fixtures.Gzip(file)), CompressionMode.Decompress)
            : new MemoryStream(file);
        using InputFile input = InputFile.Open(stream, "test");
        Assert.True(Era5File.Recognises(input.Head));
        Assert.Equal(
            Read(plain)[1].Levels,
            Era5File.Read(input, Make.Degrees(Latitude), Make.Degrees(Longitude), new())[1].Levels);
    }

    [Fact]
    public void ASiteOutsideIsToldWhichAreaToDownload()
    {
        string message = Refusal(Bytes("new.nc"), longitude: 70.4);
        Assert.Contains("longitude -70.75° to -70.25°, but the site is at -24.6°, 70.4° (east is positive)", message);
        Assert.Contains("north -24, west 70, south -25, east 71", message);
    }

    [Theory]
    [InlineData("lacks Specific humidity (q); download", "new.cdl", " q", " u")]
    [InlineData("lacks Geopotential (z); download", "new.cdl", " z", " u")]
    [InlineData("holds model levels", "new.cdl", "pressure_level", "model_level")]
    [InlineData("holds model levels", "old.cdl", "\"pressure_level\"", "\"model_level_number\"")]
    [InlineData("holds no axis of pressure levels", "new.cdl", "pressure_level", "height")]
    [InlineData("'t' is in 'degF', where K is expected", "new.cdl", "\"K\"", "\"degF\"")]
    [InlineData("calendar '360_day'", "new.cdl", "proleptic_gregorian", "360_day")]
    [InlineData("2 values along 'step'", "old.cdl", "expver", "step")]
    [InlineData("2025-01-01T00:00:00: level 2", "new.cdl", "1000, 850, 500", "850, 1000, 500")]
    public void TheWrongFileIsRefusedWithItsCause(string cause, string sample, string from, string to) =>
        Assert.Contains(cause, Refusal(Edited(sample, from, to)));

    [Fact]
    public void SingleLevelsAreNamed() => Assert.Contains("holds single-level data", Refusal(Cdl.Compile("""
        netcdf surface { dimensions: time = 1 ; latitude = 2 ; longitude = 2 ;
        variables: float z(time, latitude, longitude) ; float t2m(time, latitude, longitude) ; }
        """)));

    [Fact]
    public void OtherFormatsAreNamed()
    {
        static string Refused(byte[] bytes) =>
            Assert.Throws<SkybendException>(() => AloftFile.Read(Fixtures.Input(bytes), null, null, new())).Message;
        Assert.Matches("a GRIB file.* download 'ERA5", Refused([.. "GRIB\0\0\0\u0001"u8]));
        Assert.Contains("several files", Refused(Zip(Bytes("new.nc"), Bytes("new.nc"))));
    }

    [Theory]
    [MemberData(nameof(Names), MemberType = typeof(Era5Samples))]
    public void GivenAsASoundingItPointsToAloft(string name) => Assert.Contains(
        "goes to --aloft",
        Assert.Throws<SkybendException>(() => SoundingFile.Read(Fixtures.Input(Bytes(name)))).Message);

    private static byte[] Zip(params byte[][] files)
    {
        var packed = new MemoryStream();
        using (var archive = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach ((int index, byte[] file) in files.Index())
            {
                using Stream entry = archive.CreateEntry(Invariant($"data_{index}.nc")).Open();
                entry.Write(file);
            }
        }

        return packed.ToArray();
    }
}
