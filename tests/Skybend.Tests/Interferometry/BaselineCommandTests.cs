using System.Globalization;
using Skybend.Cli;
using Skybend.Formats;
using static Skybend.Tests.Make;

namespace Skybend.Tests;

public sealed class BaselineCommandTests : IDisposable
{
    private const string Air = "--temperature 12C --pressure 744hPa --humidity 15% --wavelength 2.2um";
    private const string Star = "--ra 86.82 --dec -51.07";

    private static readonly Vector3d[] EastNorthUp = [new(0, 0, 0), new(60, 25, 3), new(-20, 90, -4)];

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    /// <summary>
    /// An OIFITS file of three stations, whose (u, v) come from the textbook formula and whose STAXYZ is in any frame.
    /// </summary>
    private static byte[] Oifits(Func<Vector3d, Vector3d> stored, string primary = "")
    {
        static byte[] Doubles(params double[] values) =>
            [.. values.SelectMany(value => BitConverter.GetBytes(value).Reverse())];
        static byte[] Short(int value) => [0, (byte)value];
        static byte[] Table(string name, string cards, string columns, params byte[][] rows)
        {
            string[][] fields = Array.ConvertAll(columns.Split(' '), column => column.Split(':'));
            var forms = fields.Select((each, i) => Invariant($"TTYPE{i + 1}='{each[0]}'; TFORM{i + 1}='{each[1]}'"));
            string header = Invariant($"XTENSION='BINTABLE'; BITPIX=8; NAXIS=2; NAXIS1={rows[0].Length}; ")
                + Invariant($"NAXIS2={rows.Length}; PCOUNT=0; GCOUNT=1; TFIELDS={fields.Length}; ")
                + $"EXTNAME='{name}'; {cards}; {string.Join("; ", forms)}";
            return Fixtures.FitsUnit(header, [.. rows.SelectMany(row => row)]);
        }

        static byte[] Station(Vector3d at, int i) => [(byte)('A' + i), .. Short(i + 1), .. Doubles(at.X, at.Y, at.Z)];

        Site site = Site.Named("paranal");
        (Angle hourAngle, Angle declination) = new LocalSky(site, UtcTime.FromMjd(51600.1))
            .ToHorizontal(new(Degrees(120), Degrees(-40))).ToEquatorial(site);
        (double h, double d, double phi) = (hourAngle.Radians, declination.Radians, site.Latitude.Radians);
        byte[] Visibility(int first, int second)
        {
            Vector3d b = EastNorthUp[second] - EastNorthUp[first];
            double x = b.Z * Math.Cos(phi) - b.Y * Math.Sin(phi), z = b.Z * Math.Sin(phi) + b.Y * Math.Cos(phi);
            double u = x * Math.Sin(h) + b.X * Math.Cos(h);
            double v = Math.Sin(d) * (b.X * Math.Sin(h) - x * Math.Cos(h)) + z * Math.Cos(d);
            return [.. Short(7), .. Doubles(51600.1, u, v), .. Short(first + 1), .. Short(second + 1)];
        }

        return
        [
            .. Fixtures.Primary(
                "ORIGIN='ESO'; TELESCOP='ESO-VLTI-A123'; ESO ISS AMBI TEMP=12.0; ESO ISS AMBI PRES=744.0; "
                + $"ESO ISS AMBI RHUM=15.0{primary}"),
            .. Table("OI_ARRAY", "ARRNAME='VLTI'; FRAME='GEOCENTRIC'", "STA_NAME:1A STA_INDEX:I STAXYZ:3D",
                [.. EastNorthUp.Select(stored).Select(Station)]),
            .. Table("OI_TARGET", "OI_REVN=1", "TARGET_ID:I TARGET:1A RAEP0:D DECEP0:D",
                [[.. Short(7), (byte)'x', .. Doubles(120, -40)]]),
            .. Table("OI_WAVELENGTH", "INSNAME='K'", "EFF_WAVE:E", Fixtures.Floats(2.0e-6f), Fixtures.Floats(2.2e-6f),
                Fixtures.Floats(2.6e-6f)),
            .. Table("OI_VIS2", "INSNAME='K'; ARRNAME='VLTI'", "TARGET_ID:I MJD:D UCOORD:D VCOORD:D STA_INDEX:2I",
                Visibility(0, 1), Visibility(0, 2), Visibility(1, 2)),
        ];
    }

    [Fact]
    public void TheReferenceValuesComeOutOfTheTool()
    {
        Dictionary<string, double> expected = TestFiles.Numbers("baseline-exponential.csv")[15];
        ToolRow row = ToolRun.Row(
            "baseline --atmosphere exponential --susceptibility 4e-4 --scale-height 10km --earth-radius 6368km "
            + Invariant($"--top 200km --length {expected["baseline_m"]} --bearing 0 ")
            + Invariant($"--true-zenith {expected["zenith_true_deg"]} --azimuth {expected["azimuth_deg"]}"));
        Assert.All(["delay_m", "projected_baseline_m", "effective_baseline_m"],
            column => Assert.Equal(expected[column], row[column], 1e-10));
        Assert.Equal(expected["delay_m"], row["delay_series_m"], 1e-10);
        Assert.Equal(expected["rotation_arcsec"], row["rotation_arcsec"], 1e-5);
    }

    [Fact]
    public void AnApparentDirectionIsStationOnes()
    {
        ToolRow[] rows = ToolRun.Rows(
            $"baseline --site paranal {Air} --length 200 --bearing 0,180 --height-difference 5m "
            + "--zenith 60 --azimuth 0");
        Assert.All(rows, row => Assert.Equal(60, row["zenith_apparent_deg"], 1e-11));
        Assert.True(rows[0]["delay_m"] > 0 && rows[1]["delay_m"] < 0);
        Assert.True(rows[0]["zenith_true_2_deg"] < rows[0]["zenith_true_deg"]);
    }

    [Fact]
    public void ATrackGivesEveryBaselineAndItsDelaysGiveTheOffsetBack()
    {
        string delays = _folder.PathOf("delays.csv"), stations = TestFiles.Example("stations.cfg");
        ToolRun.Of(
            $"baseline {{0}} {Air} {Star} --time 2025-01-05T01:00 --duration 1h --interval 20min "
            + "--ra-offset 80arcsec --dec-offset -90arcsec -o {1} --plot {2}",
            stations, delays, _folder.PathOf("a.svg")).Expect(Tool.Done);
        Assert.Equal(1 + 4 * 6, File.ReadAllLines(delays).Length);
        foreach (string kind in new[] { "phase", "group" })
        {
            ToolRow fit = ToolRun.Row(
                $"baseline {{0}} {Air} {Star} --measurements {{1}} --delay {kind}", stations, delays);
            Assert.Equal(80_000, fit["ra_offset_mas"], 1e-4);
            Assert.Equal(-90_000, fit["dec_offset_mas"], 1e-4);
        }
    }

    [Fact]
    public void OneBaselineIsSaidToLeaveADirectionOpen()
    {
        ToolRun run = ToolRun.WithInput("differential_delay_um,error_nm\n48.5,5\n",
            $"baseline --site paranal {Air} --length 100 --bearing 90 --true-zenith 0 --azimuth 0 "
            + "--measurements - --format json");
        Assert.Contains("unconstrained", run.Expect(Tool.Done).Error);

        // At the zenith the offset is the delay over the baseline, whatever the air.
        Assert.Equal(1e3 * Angle.FromRadians(48.5e-6 / 100).Arcseconds, run.Json()[0]["ra_offset_mas"], 0.01);
    }

    [Fact]
    public void StationListsReadAlikeInEveryLayout()
    {
        Site site = Site.Named("vla");
        double normal = Earth.PrimeVerticalRadius(site.Latitude.Radians);
        Vector3d centre = (normal + site.Height.Metres) * Vector3d.Toward(site.Longitude.Radians, site.Latitude.Radians)
            - new Vector3d(0, 0, Earth.EccentricitySquared * normal * Math.Sin(site.Latitude.Radians));
        Vector3d[] local = [new(50, -300, 2), new(-50, 300, -2)];
        IEnumerable<Vector3d> places = local.Select(v => centre + Geocentric.ToLocal(site).Undo(v));
        string geocentric = string.Concat(places.Select((v, i) => Invariant($"{v.X} {v.Y} {v.Z} 25. P{i}\n")));
        string[] layouts =
        [
            "# observatory=VLA\n# coordsys=LOC (local tangent plane)\n# x y z diam pad#\n"
                + "-300 50 2 25. P0\n300 -50 -2 25. P1\n",
            "# observatory=VLA\nname;north_km;east_km;up_m\nP0;0,05;-0,3;2\nP1;-0,05;0,3;-2\n",
            "# coordsys=XYZ\n" + geocentric,
            "#X Y Z dish_diam station\n" + geocentric,
        ];
        foreach (StationList list in layouts.Select(text => StationList.Read(_folder.Write("list.txt", text))))
        {
            Assert.Equal(["P0", "P1"], list.Stations.Select(station => station.Name));
            Assert.All(
                list.Stations.Zip(local), pair => Assert.InRange((pair.First.Vector - pair.Second).Length, 0, 1e-6));
            Assert.Equal(site.Height.Metres, list.Site!.Height.Metres, 1e-6);
            Assert.Equal(site.Latitude.Degrees, list.Site.Latitude.Degrees, 1e-11);
        }
    }

    [Theory]
    [InlineData("# coordsys=UTM\n627801 7453100 5029 12 A\n627814 7453110 5029 12 B\n", "UTM")]
    [InlineData("627801 7453100 5029 12 A\n627814 7453110 5029 12 B\n", "neither geocentric nor local")]
    [InlineData("x,y,z\n1,2,3\n4,,6\n", "line 3")]
    [InlineData("x,y,z\n1,2,3\n", "two stations")]
    public void ABadStationListIsRefused(string text, string words) =>
        Assert.Contains(
            words, Assert.Throws<SkybendException>(() => StationList.Read(_folder.Write("list.txt", text))).Message);

    [Theory]
    [InlineData("east, north, up")]
    [InlineData("west, south, up")]
    [InlineData("geocentric")]
    public void TheFrameOfAnOifitsFileIsFoundFromItsOwnUv(string frame)
    {
        byte[] bytes = Oifits(v => frame switch
        {
            "east, north, up" => v,
            "west, south, up" => new(-v.X, -v.Y, v.Z),
            _ => Geocentric.ToLocal(Site.Named("paranal")).Undo(new(v.Y, v.X, v.Z)),
        });
        OifitsFile file = OifitsFile.Read(_folder.Write("a.fits", bytes));
        Assert.Equal("STAXYZ as " + frame, file.Frame);
        Assert.Equal(90, file.Stations[2].North.Metres, 1e-9);

        ToolRow[] rows = ToolRun.Rows("baseline {0}", _folder.PathOf("a.fits"));
        Assert.All(rows, row => Assert.Equal(row["u_file_m"], row["u_vacuum_m"], 0.02));
        ToolRow[] channels = ToolRun.Of("baseline {0} --each-channel --format json", _folder.PathOf("a.fits"))
            .Expect(Tool.SomeRowsFailed).Json();
        Assert.Equal([true, true, false], channels[..3].Select(row => row.Text("status") == "ok"));
        Assert.Equal(rows[0]["delay_m"], channels[1]["delay_m"]);
        Assert.Equal(bytes, File.ReadAllBytes(_folder.PathOf("a.fits")));
    }

    [Fact]
    public void AnOifitsFileThatNoFrameFitsIsRefused()
    {
        Assert.Contains("no frame of its station coordinates",
            ToolRun.Refusal("baseline {0}", _folder.Write("a.fits", Oifits(v => 1.3 * v))));
        Assert.Contains("all zero", ToolRun.Refusal("baseline {0}", _folder.Write("b.fits", Oifits(_ => default))));
    }

    [Fact]
    public void ADamagedFileGivesAResultOrARefusal()
    {
        var random = new Random(1);
        byte[] dualField = Oifits(v => v, "; ESO INS SOBJ X=70.0; ESO INS SOBJ Y=123.0");
        byte[][] sound = [dualField, File.ReadAllBytes(TestFiles.Example("stations.cfg"))];
        for (int trial = 0; trial < 300; trial++)
        {
            byte[] bytes = [.. sound[trial % 2]];
            int[] meaningful = [.. Enumerable.Range(0, bytes.Length).Where(i => bytes[i] is not (0 or 32))];
            bytes[meaningful[random.Next(meaningful.Length)]] = (byte)random.Next(256);
            string path = _folder.Write("damaged", trial % 5 == 0 ? bytes[..random.Next(bytes.Length)] : bytes);
            ToolRun run = ToolRun.Of($"baseline {{0}} --true-zenith 30", path);
            Assert.True(
                run.Status == Tool.Refused ? run.Error.Contains("error: ") : run.Output.Contains("delay_m"), run.Error);
        }
    }

    /// <summary>
    /// A file's (u, v) may be of any moment that its time stamp stands for, and meanwhile the baseline turns with the
    /// Earth. The slack is half of that span: 30 s for GRAVITY, 256 s for PIONIER, 17 s for CHARA. MATISSE's 466 s
    /// would allow too much, and MIDI states only the length of a frame, so both are held to GRAVITY's.
    /// </summary>
    [Theory]
    [InlineData("vlti_gravity_dualfield_betaPic_2018-09-22.fits", "STAXYZ as west, south, up", 15)]
    [InlineData("vlti_matisse_V892Tau_UT_2018-09-25.fits", "STAXYZ as west, south, up", 15)]
    [InlineData("vlti_pionier_2017-10-21.fits", "ESO ISS CONF as west, south, up", 128)]
    [InlineData("vlti_midi_NGC5128_2005.oifits", "STAXYZ as geocentric", 15)]
    [InlineData("chara_mircx_betAri_2023-10-14.fits", "STAXYZ as east, north, up, second station to first", 8.5)]
    public void RealFilesGiveTheirOwnUv(string name, string frame, double slackSeconds)
    {
        string path = TestFiles.Real("fits/" + name);
        Assert.Equal(frame, OifitsFile.Read(path).Frame);
        ToolRow[] rows = ToolRun.Rows("baseline {0}", path);
        static double Miss(ToolRow row) =>
            double.Hypot(row["u_vacuum_m"] - row["u_file_m"], row["v_vacuum_m"] - row["v_file_m"]);
        var worst = new Worst("s of the Earth's turning");
        foreach (ToolRow row in rows)
        {
            worst.Add(Miss(row) / (row["baseline_m"] * Earth.TurnRate), row.Text("time"));
        }

        worst.AssertBelow(slackSeconds);
        if (name.Contains("dualfield"))
        {
            double radiansInMas = Angle.FromArcseconds(1e-3).Radians;
            double Expected(ToolRow row) => radiansInMas * (70 * row["u_m"] + 123 * row["v_m"]);
            Assert.All(rows, row => Assert.Equal(Expected(row), row["differential_delay_m"], 1e-8));
        }
    }

    [Theory]
    [InlineData("vlaa.itrf.txt", "", 27)]
    [InlineData("alma.cycle7.10.cfg", "--site alma", 43)]
    public void RealArraysGiveEveryBaseline(string name, string site, int stations)
    {
        string path = TestFiles.Real("arrays/" + name);
        ToolRow[] rows = ToolRun.Rows($"baseline {{0}} {site} --frequency 90GHz --hour-angle 1h --dec 5", path);
        static double[] Numbers(string line) =>
            Array.ConvertAll(line.Split(' ')[..3], cell => double.Parse(cell, CultureInfo.InvariantCulture));
        Vector3d[] listed =
            [.. File.ReadLines(path).Skip(1).Take(2).Select(Numbers).Select(v => new Vector3d(v[0], v[1], v[2]))];
        Assert.Equal(stations * (stations - 1) / 2, rows.Length);
        Assert.Equal((listed[1] - listed[0]).Length, rows[0]["baseline_m"], 1e-8);
        Assert.Equal(0, rows[0]["delay_m"] + rows[stations - 1]["delay_m"] - rows[1]["delay_m"], 1e-10);
    }
}
