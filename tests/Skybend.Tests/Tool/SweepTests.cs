namespace Skybend.Tests;

/// <summary>A sweep gives the rows that separate calls give.</summary>
public sealed class SweepTests
{
    private const string Paranal = "--site paranal --temperature 12C --pressure 744hPa --humidity 15%";

    private const string Exponential =
        "baseline --susceptibility 4e-4 --scale-height 10km --earth-radius 6380km --length 200m --bearing 0 "
        + "--azimuth 0 --true-zenith 60";

    [Theory]
    [InlineData("air", "--humidity", "2hPa,4hPa", "2hPa 4hPa")]
    [InlineData("air", "--humidity", "2g/m3:6g/m3:2g/m3", "2g/m3 4g/m3 6g/m3")]
    [InlineData("air", "--humidity", "1g/kg,0.1mol/m3,3000ppmv,10%", "1g/kg 0.1mol/m3 3000ppmv 10%")]
    [InlineData("air", "--dew-point", "-5C:5C:10C", "-5C 5C")]
    [InlineData("air --wavelength 1.25um", "--air", "ciddor,owens,roe", "ciddor owens roe")]
    [InlineData($"refract {Paranal} --zenith 80", "--method", "flat,ab,ray-trace", "flat ab ray-trace")]
    [InlineData($"delay {Paranal} --zenith 80 --frequency 8GHz", "--method", "ray-trace,marini", "ray-trace marini")]
    [InlineData(Exponential, "--top", "40km,200000m", "40km 200km")]
    [InlineData("tunnel fringe --band-edges 2.0um,2.4um", "--opd", "10m:30m:10m", "10m 20m 30m")]
    [InlineData("tunnel beam --length 100m", "--gradient-across", "0.1K/m,0.2K/m", "0.1K/m 0.2K/m")]
    [InlineData("tunnel prism --wavelength 2.2um", "--incidence", "70:71:0.5", "70 70.5 71")]
    [InlineData("phase-transfer --site chajnantor --to 345GHz --pwv 1", "--from", "90GHz,0.1THz", "90GHz 100GHz")]
    [InlineData(
        $"dispersion {Paranal} --filter r --zenith 45 --azimuth 30 --guide 500nm", "--exposure", "30,1min", "30 60")]
    [InlineData($"dispersion {Paranal} --filter g --zenith 45 --star A0V", "--reddening", "0,1", "0 1")]
    [InlineData($"dispersion {Paranal} --filter g --zenith 45 --star A0V --reddening 1", "--rv", "2.5,5", "2.5 5")]
    public void SweepEqualsSeparateCalls(string line, string option, string sweep, string values)
    {
        ToolRow[] rows = ToolRun.Rows($"{line} {option} {sweep}");
        ToolRow[] alone = [.. values.Split(' ').Select(value => ToolRun.Row($"{line} {option} {value}"))];
        Assert.Equal(alone.Length, rows.Length);
        foreach ((ToolRow swept, ToolRow single) in rows.Zip(alone))
        {
            Assert.All(single.Columns, column => Assert.Equal(single.Text(column), swept.Text(column)));
        }
    }

    [Theory]
    [InlineData("air --humidity 2hPa,400Pa", "humidity_hpa", 2, 4)]
    [InlineData("air --humidity 2hPa,4hPa", "vapour_pressure_hpa", 2, 4)]
    [InlineData($"{Exponential} --top 40km,200000m", "top_km", 40, 200)]
    [InlineData(
        $"dispersion {Paranal} --filter r --zenith 45 --azimuth 30 --guide 500nm --exposure 30,1min",
        "exposure_s", 30, 60)]
    public void SweptColumnIsInTheFirstUnit(string line, string column, double first, double second) =>
        Assert.Equal([first, second], ToolRun.Rows(line).Select(row => Math.Round(row[column], 9)));

    [Fact]
    public void EachSweptGapHoldsForTheLog()
    {
        using var folder = new ScratchFolder();
        string log = folder.Write(
            "log.csv",
            "time,temperature_c,pressure_hpa,humidity_percent\n2024-01-31T00:00,5,744,9\n2024-01-31T04:00,9,744,9\n");
        const string Line = "refract --site paranal --zenith 45 --time 2024-01-31T02:00 --weather {0} --max-gap ";
        Assert.Equal(2, ToolRun.Rows(Line + "5h,6h", log).Length);
        Assert.Equal(Cli.Tool.Refused, ToolRun.Of(Line + "5h,1h", log).Status);
    }

    /// <summary>The baseline paper's b* − b of 609 µm, which is for an atmosphere without a top.</summary>
    [Fact]
    public void HighTopGivesThePapersBaseline() =>
        Assert.Equal(200.000609, ToolRun.Rows($"{Exponential} --top 40km,200km")[1]["effective_baseline_m"], 1e-6);

    [Fact]
    public void MethodsLeaveEmptyTheColumnsThatTheyLack()
    {
        ToolRow[] rows = ToolRun.Rows($"refract {Paranal} --zenith 80 --method ray-trace,ab");
        Assert.Equal(["ray-trace", "ab"], rows.Select(row => row.Text("method")));
        Assert.Equal([true, false], rows.Select(row => double.IsNaN(row["a_arcsec"])));
    }

    [Theory]
    [InlineData("air --air ciddor,nobody", "nobody")]
    [InlineData($"{Exponential} --top 40km,high", "--top")]
    [InlineData($"{Exponential} --top 40km:50km:0km", "--top")]
    [InlineData($"{Exponential} --top 1m:90km:1mm", "number of values of --top")]
    [InlineData("correct {0} --site paranal --air ciddor,owens", "--air takes a single value with a file")]
    public void BadSweepIsRefused(string line, string words) =>
        Assert.Contains(words, ToolRun.Refusal(line, TestFiles.Example("observations.csv")));
}
