using Skybend.Formats;

namespace Skybend.Tests;

/// <summary>The small files of invented air under Data/era5, and short ways to read them.</summary>
internal static class Era5Samples
{
    /// <summary>A site inside both grids, at 0.4 of the new one's step south and 1.4 of its steps east.</summary>
    public const double Latitude = -24.6, Longitude = -70.4;

    public static TheoryData<string> Names =>
        ["old-classic.nc", "old-offset64.nc", "old-cdf5.nc", "old-deflated.nc", "new.nc", "new-symbols.nc"];

    public static byte[] Bytes(string name) => File.ReadAllBytes(TestFiles.Data("era5/" + name));

    public static string Text(string name) => File.ReadAllText(TestFiles.Data("era5/" + name));

    public static IReadOnlyList<Sounding> Read(
        byte[] file, double latitude = Latitude, double longitude = Longitude, List<string>? remarks = null)
    {
        using InputFile input = Fixtures.Input(file);
        var options = new TableOptions { Note = remark => remarks?.Add(remark) };
        return Era5File.Read(input, Make.Degrees(latitude), Make.Degrees(longitude), options);
    }

    public static string Refusal(byte[] file, double latitude = Latitude, double longitude = Longitude) =>
        Assert.Throws<SkybendException>(() => Read(file, latitude, longitude)).Message;

    /// <summary>The file that ncgen makes of a sample's text, after replacing each of some pairs of strings.</summary>
    public static byte[] Edited(string name, params string[] pairs) => Cdl.Compile(
        pairs.Chunk(2).Aggregate(Text(name), (text, pair) =>
        {
            Assert.Contains(pair[0], text);
            return text.Replace(pair[0], pair[1], StringComparison.Ordinal);
        }));
}
