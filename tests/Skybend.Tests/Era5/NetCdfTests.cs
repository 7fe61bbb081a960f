using System.Globalization;
using System.Text;
using Skybend.Formats;

namespace Skybend.Tests;

public class NetCdfTests
{
    [Theory]
    [MemberData(nameof(Era5Samples.Names), MemberType = typeof(Era5Samples))]
    public void ValuesAreThoseOfTheTextThatNcgenCompiled(string name) =>
        AssertSame(Era5Samples.Text(name[..3] + ".cdl"), Era5Samples.Bytes(name));

    [Theory]
    [InlineData("era5-2018-03-27.nc", "")]
    [InlineData("era5-2019-01-01.nc", "")]
    [InlineData("era5-2018-03-27.nc", "-k cdf5")]
    [InlineData("era5-2018-03-27.nc", "-k nc4")]
    [InlineData("era5-2018-03-27.nc", "-k nc4 -d 1 -s")]
    [InlineData("era5-2018-03-27.nc", "-k nc7 -d 5 -M 0 -c level/2,latitude/5,longitude/7")]
    public void RealValuesAreThoseThatNcdumpPrints(string name, string conversion)
    {
        string path = TestFiles.Real("profiles/" + name);
        string printed = Cdl.Dump(path);
        using var shell = new Shell();
        if (conversion.Length > 0)
        {
            shell.Run($"nccopy {conversion} '{path}' copy.nc");
            path = Path.Combine(shell.Folder, "copy.nc");
        }

        AssertSame(printed, File.ReadAllBytes(path));
    }

    [Theory]
    [InlineData("nc5")]
    [InlineData("nc4")]
    public void EveryTypeOfNumberIsRead(string kind)
    {
        const string Text = """
            netcdf types { dimensions: n = 3 ; r = UNLIMITED ;
            variables: byte a(n) ; ubyte b(n) ; ushort c(n) ; uint d(n) ; int64 e(n) ; uint64 f(n) ; short g(r, n) ;
            data: a = -128, 0, 127 ; b = 0, 128, 254 ; c = 0, 40000, 1 ; d = 0, 3000000000, 1 ; e = -5, 0, 7 ;
              f = 0, 10000000000, 1 ; g = 1, -2, 3, _, 5, 6 ; }
            """;
        AssertSame(Text, Cdl.Compile(Text, kind));
    }

    [Fact]
    public void ThousandsOfAttributesAreFound()
    {
        int[] numbers = GridSelection.All(2000);
        string attributes = string.Concat(numbers.Select(n => Invariant($"v:a{n} = {n} ;\n")));
        byte[] file = Cdl.Compile($"netcdf many {{ variables: int v ; {attributes} }}");
        NetCdfVariable variable = Assert.Single(NetCdfFile.Variables(new MemoryStream(file), "test"));
        Assert.All(numbers, n => Assert.Equal([n], variable.Numbers(Invariant($"a{n}"))));
    }

    [Fact]
    public void AStreamedFileIsCountedByItsLength()
    {
        byte[] file = Era5Samples.Bytes("old-classic.nc");
        file.AsSpan(4, 4).Fill(0xFF);
        AssertSame(Era5Samples.Text("old.cdl"), file);
    }

    /// <summary>The value that the hash's author gives in his own test.</summary>
    [Fact]
    public void TheChecksumIsJenkinss() =>
        Assert.Equal(0x17770551u, Hdf5Checksum.Of(Encoding.ASCII.GetBytes("Four score and seven years ago")));

    /// <summary>The dates are those of the cftime package's num2date.</summary>
    [Theory]
    [InlineData("hours since 1900-01-01 00:00:00.0", "gregorian", 1051896, "2020-01-01T00:00:00")]
    [InlineData("seconds since 1970-01-01", "proleptic_gregorian", 1735693200, "2025-01-01T01:00:00")]
    [InlineData("days since 2000-1-1T12:00:00Z", null, -0.25, "2000-01-01T06:00:00")]
    [InlineData("minutes since 2024-02-28 23:30 UTC", null, 45, "2024-02-29T00:15:00")]
    [InlineData("seconds since 1992-10-8 15:15:42.5 -06:00", null, 0, "1992-10-08T21:15:42.5")]
    [InlineData("hours since 1-1-1 00:00:0.0", "standard", 17067072, "1948-01-01T00:00:00")]
    [InlineData("hours since 1-1-1 00:00:0.0", "proleptic_gregorian", 17067072, "1948-01-03T00:00:00")]
    public void TimesFollowTheConventions(string units, string? calendar, double count, string expected) =>
        Assert.Equal(
            DateTime.Parse(expected, CultureInfo.InvariantCulture), CfTime.Parse(units, calendar)?.ToUtc(count));

    [Theory]
    [InlineData("months since 2000-01-01")]
    [InlineData("hours since 2001-02-29")]
    [InlineData("hours since 0-0-0")]
    [InlineData("day as %Y%m%d.%f")]
    public void OtherUnitsOfTimeAreNotGuessed(string units) => Assert.Null(CfTime.Parse(units, null));

    private static void AssertSame(string text, byte[] file)
    {
        List<NetCdfVariable> variables = NetCdfFile.Variables(new MemoryStream(file), "test");
        Assert.True(variables.Count >= 7);
        foreach (NetCdfVariable variable in variables)
        {
            var everything = new GridSelection([.. variable.Dimensions.Select(d => GridSelection.All(d.Length))]);
            Assert.Equal(Cdl.Values(text, variable.Name), variable.Read(everything));
            string dimensions = string.Join(", ", variable.Dimensions.Select(dimension => dimension.Name));
            Assert.Contains(dimensions.Length == 0 ? $" {variable.Name} ;" : $" {variable.Name}({dimensions})", text);
        }
    }
}
