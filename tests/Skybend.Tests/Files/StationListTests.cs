using Skybend.Cli;
using Skybend.Formats;
using static Skybend.Tests.StationFixtures;

namespace Skybend.Tests;

public sealed class StationListTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(Cofa, 34.079, 101.985)]
    [InlineData(EastNorth, 19.82428, 25.197)]
    public void AListPlacesItsArray(string list, double latitude, double metres)
    {
        ToolRun run = ToolRun.Of(
            Invariant($"baseline {{0}} --frequency 100GHz --hour-angle 0 --dec {latitude} --format json"),
            _folder.Write("list", list)).Expect(Tool.Done);
        ToolRow row = Assert.Single(run.Json());
        Assert.Equal(0, row["zenith_true_deg"], 0.01);
        Assert.Equal(metres, row["baseline_m"], 0.001);
        Assert.Contains(
            "warning: the list's observatory, 'Nowhere', is not a known site; give its --height", run.Error);
    }

    [Theory]
    [InlineData("VLA", 2124)]
    [InlineData("ALMA", 0)]
    public void ACentreTakesTheHeightOfAnObservatoryOnlyIfThatIsNear(string observatory, double height)
    {
        Site site = Read(Cofa.Replace("Nowhere", observatory)).Site!;
        Assert.Equal(34.079, site.Latitude.Degrees, 1e-12);
        Assert.Equal(-107.618, site.Longitude.Degrees, 1e-12);
        Assert.Equal(height, site.Height.Metres);
    }

    [Theory]
    [InlineData("0 0\n30 40\n", "2", 0)]
    [InlineData("0,\t0\n30.0,\t40.0\n", "2", 0)]
    [InlineData("# coordsys=LOC\n0\t0\t0  7. A x\n30\t40\t2  7. B y # not z\n", "B", 2)]
    [InlineData("A 0 0\nB 30 40\n", "B", 0)]
    [InlineData("A 0 0 0\nB 30 40 2\n", "B", 2)]
    [InlineData("0 0 A\n30 40 B\n", "B", 0)]
    [InlineData("# north east\n0 0\n40 30\n", "2", 0)]
    [InlineData("name,north_km,east_km,diam\nA,0,0,6\nB,0.04,0.03,6\n", "B", 0)]
    [InlineData("latitude_deg = 10\nconfig = 3\n0 0\n30 40\n", "2", 0)]
    public void EastAndNorthNeedNoHeight(string list, string name, double up) => Assert.Equal(
        new Station(name, Length.FromMetres(30), Length.FromMetres(40), Length.FromMetres(up)), Read(list).Stations[1]);

    [Theory]
    [InlineData("name,east,north,elev\nA,0,0,5\nB,1,1,9\n", "--columns elev=up if it is the height above the centre")]
    [InlineData("# coordsys=XYZ\n0 0 0 12 A\n30 40 0 12 B\n", "not all its stations lie on the Earth")]
    [InlineData("# COFA=34.079,-107.618\n0 0 0\n30 40 0\n", "the second number of COFA")]
    [InlineData("# COFA=34.079\n0 0 0\n30 40 0\n", "write longitude and latitude")]
    public void WhatWouldBeMisreadIsRefused(string list, string words) =>
        Assert.Contains(words, Assert.Throws<SkybendException>(() => Read(list)).Message);

    [Fact]
    public void UtmIsTurnedAndScaledOntoTheGround()
    {
        StationList list = Read(Utm);
        Assert.Equal(43.642567, list.Site!.Latitude.Degrees, 1e-6);
        Assert.Equal(-79.387139, list.Site.Longitude.Degrees, 1e-6);

        // To leading order the scale is k₀(1 + x²/2R²), and grid north is turned east by Δλ sin φ.
        (double east, double north) = (2 * list.Stations[1].East.Metres, 2 * list.Stations[1].North.Metres);
        Assert.Equal(1000 / (0.9996 * (1 + Math.Pow(130.1 / 6377, 2) / 2)), double.Hypot(east, north), 0.001);
        double bearing = double.RadiansToDegrees(Math.Atan2(east, north));
        Assert.Equal(1.612861 * Math.Sin(list.Site.Latitude.Radians), bearing, 1e-3);
    }

    /// <summary>
    /// Snyder's example is 40.5° N, 73.5° W on NAD27; the abridged Molodensky formula gives the shift.
    /// </summary>
    [Fact]
    public void AnOlderDatumIsShifted()
    {
        Site site = Read(
            "# coordsys=UTM\n# datum=NAD27\n# zone=18\n# hemisphere=N\n"
            + "627106.5 4484123.4 9\n627106.5 4484125.4 9\n").Site!;
        (double sin, double cos) = Math.SinCos(double.DegreesToRadians(40.5));
        (double sinLongitude, double cosLongitude) = Math.SinCos(double.DegreesToRadians(-73.5));
        double flattening = 6_378_206.4 * -3.7264639e-5 - 69.4 / 294.98;
        double north = -sin * (-8 * cosLongitude + 160 * sinLongitude) + 176 * cos + flattening * 2 * sin * cos;
        double east = 8 * sinLongitude + 160 * cosLongitude;
        Assert.Equal(40.5 + north / 111_044, site.Latitude.Degrees, 1e-5);
        Assert.Equal(-73.5 + east / 84_768, site.Longitude.Degrees, 1e-5);
        Assert.Equal(9, site.Height.Metres, 1e-3);
    }

    private StationList Read(string list) => StationList.Read(_folder.Write("list", list));
}
