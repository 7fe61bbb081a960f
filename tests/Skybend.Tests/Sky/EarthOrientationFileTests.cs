using System.IO.Compression;
using System.Text;
using Skybend.Formats;
using static Skybend.Tests.OrientationSamples;

namespace Skybend.Tests;

public class EarthOrientationFileTests
{
    public static TheoryData<string> Layouts => ["finals", "14 C04", "20 C04", "csv"];

    [Theory]
    [MemberData(nameof(Layouts))]
    public void EveryLayoutIsInterpolatedAcrossTheLeapSecond(string layout)
    {
        EarthOrientation record = Read(Text(layout));
        Assert.Equal((new DateTime(2016, 12, 30), new DateTime(2017, 1, 3)), (record.Start, record.End));
        (double ut1, double x, double y) = record.At(FirstMjd + 1, 0.75);
        Assert.Equal(-0.4025, ut1, 1e-12);
        Assert.Equal(0.0835, x / SkyEpoch.Arcsecond, 1e-12);
        Assert.Equal(0.2635, y / SkyEpoch.Arcsecond, 1e-12);
        Assert.Equal(0.597, record.At(FirstMjd + 2, 0).Ut1MinusUtc, 1e-12);
        Assert.Equal(0.595, record.At(FirstMjd + 4, 0).Ut1MinusUtc, 1e-12);
        Assert.Equal(0.0006, record.Ut1ErrorAt(FirstMjd + 3.5), 1e-5);
        Assert.False(record.IsPredicted(FirstMjd + 3));
        Assert.Equal(layout is "finals" or "csv", record.IsPredicted(FirstMjd + 3.01));
    }

    [Fact]
    public void AStepOfUtcBefore1972StaysAtItsMidnight()
    {
        EarthOrientation record = Read(
            "1964 3 30 38484 0.1 0.2 -0.100\n1964 3 31 38485 0.1 0.2 -0.102\n1964 4 1 38486 0.1 0.2 -0.004\n");
        Assert.Equal(-0.103, record.At(38_485, 0.5).Ut1MinusUtc, 1e-12);
    }

    [Fact]
    public void ACompressedFileAndASpreadsheetsCopyAreRead()
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true))
        {
            gzip.Write(Encoding.UTF8.GetBytes(Text("finals").Replace("\n", "\r\n")));
        }

        EarthOrientation[] records =
            [Read(packed.ToArray()), Read(Text("csv").Replace(';', ',')), Read(Text("csv").Replace('.', ','))];
        Assert.All(records, record => Assert.Equal(-0.4005, record.At(FirstMjd, 0.5).Ut1MinusUtc, 1e-12));
    }

    [Theory]
    [InlineData("finals", "-0.4010000", "-0.4x10000", "line 2: UT1−UTC is '-0.4x10000'")]
    [InlineData("finals", "-0.4010000", " 0.5990000", "line 2: UT1−UTC changes by 0.999 s")]
    [InlineData("finals", "0.5950000 0.0010000", "0.59", "line 5: the line is cut short")]
    [InlineData("finals", "17 1 2", "17 1 9", "line 4: its date is not that of MJD 57755")]
    [InlineData("14 C04", "2016  12  31", "#", "line 7: MJD 57754 follows 57752")]
    [InlineData("20 C04", "57752.00", "57752.50", "line 2: MJD 57752.5 is not 0 h UTC")]
    [InlineData("20 C04", "0.084000 ", "", "line 4: it has 20 fields")]
    [InlineData("csv", ";0.08;", ";80;", "line 2: a pole at 80″")]
    [InlineData("csv", ";0.084;", ";0.84;", "line 4: the pole moves by")]
    [InlineData("csv", ";0.597;", ";;", "line 4: UT1−UTC is missing")]
    [InlineData("csv", "x_pole", "x", "is not one of the IERS's daily files")]
    public void DamageIsLocated(string layout, string from, string to, string message) =>
        Assert.Contains(message, Assert.Throws<SkybendException>(() => Read(Text(layout).Replace(from, to))).Message);

    [Fact]
    public void AnEndlessFileMeetsTheLimit() => Assert.Contains(
        "limit of 200000 lines",
        Assert.Throws<SkybendException>(() => Read(Text("csv") + new string('\n', 200_000))).Message);

    [Theory]
    [MemberData(nameof(Layouts))]
    public void AMutatedFileIsRefusedOrGivesASoundSky(string layout)
    {
        var random = new Random(13);
        for (int trial = 0; trial < 2000; trial++)
        {
            List<byte> bytes = [.. Encoding.UTF8.GetBytes(Text(layout))];
            for (int edit = random.Next(1, 4); edit > 0 && bytes.Count > 0; edit--)
            {
                Mutate(bytes, random);
            }

            EarthOrientation record;
            try
            {
                record = Read([.. bytes]);
            }
            catch (SkybendException refusal)
            {
                Assert.Contains("eop.txt", refusal.Message);
                continue;
            }

            foreach (DateTime time in (DateTime[])[record.Start, record.End])
            {
                Assert.True(double.IsFinite(record.SkyAt(Make.SiteAt(30, 0), time).Sun.Zenith.Radians));
                Assert.True(record.Ut1ErrorAt(UtcTime.ToMjd(time)) > 0);
            }
        }
    }

    /// <summary>They are separate solutions, so either must serve to the 10 mas that is promised.</summary>
    [Fact]
    public void TheRealFinalsAndC04Agree()
    {
        EarthOrientation finals = EarthOrientationFile.Read(TestFiles.Real("earth/finals2000A.all.gz"));
        EarthOrientation c04 = EarthOrientationFile.Read(TestFiles.Real("earth/eopc04_20.csv.gz"));
        var worst = new Worst("mas");
        for (DateTime time = c04.Start; time < c04.End; time = time.AddDays(1.3))
        {
            Site site = Site.Named("paranal");
            worst.Add(ErfaSky.MasBetween(finals.SkyAt(site, time).Sun, c04.SkyAt(site, time).Sun), time);
        }

        worst.AssertBelow(10);
        Assert.Equal((false, true), (finals.IsPredicted(61_265), finals.IsPredicted(61_266)));
    }

    private static void Mutate(List<byte> bytes, Random random)
    {
        int at = random.Next(bytes.Count), length = random.Next(Math.Min(100, bytes.Count - at) + 1);
        switch (random.Next(5))
        {
            case 0:
                bytes[at] = (byte)random.Next(256);
                break;
            case 1:
                bytes[at] = "0123456789-.;eE \nPI"u8[random.Next(19)];
                break;
            case 2:
                bytes.RemoveRange(at, length);
                break;
            case 3:
                bytes.InsertRange(at, bytes.GetRange(at, length));
                break;
            default:
                bytes.RemoveRange(at, bytes.Count - at);
                break;
        }
    }

    private static EarthOrientation Read(string text) => Read(Encoding.UTF8.GetBytes(text));

    private static EarthOrientation Read(byte[] bytes)
    {
        using InputFile input = InputFile.Open(new MemoryStream(bytes), "eop.txt");
        return EarthOrientationFile.Read(input);
    }
}
