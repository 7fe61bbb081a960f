using System.Globalization;
using System.IO.Compression;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Skybend.Formats;
using static Skybend.Tests.Make;

namespace Skybend.Tests;

public class SensorTests
{
    private const int Minutes = 60 * 1440;
    private const double MemoryMinutes = 120;

    private static readonly DateTime Start = new(2024, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    /// <summary>Red noise of unit variance, each minute.</summary>
    private static readonly double[] Outdoors = RedNoise();

    [Fact]
    public void ALagOfSevenHoursIsRecoveredAcrossGaps()
    {
        static double Air(int minute) => Outdoors[minute + 420] + Math.Sin(Math.Tau * minute / 1440);
        SensorSeries outside = Sampled(1, 5, minute => Air(minute));
        SensorSeries inside = Sampled(
            2, 3, minute => 4 + 0.3 * Air(minute - 420) + 0.05 * Outdoors[minute * 7919L % Minutes]);
        var worst = new Worst("min");
        worst.Add(inside.LagBehind(outside).Lag!.Value.TotalMinutes - 420);
        worst.Add(outside.LagBehind(inside).Lag!.Value.TotalMinutes + 420);
        worst.AssertBelow(1);
        Assert.Null(inside.LagBehind(outside, TimeSpan.FromHours(3)).Lag);
    }

    [Fact]
    public void AKnownSpectrumIsRecoveredAcrossGaps()
    {
        double keep = Math.Exp(-1 / MemoryMinutes);
        double Expected(double hertz) =>
            2 * 60 * (1 - keep * keep) / (1 + keep * keep - 2 * keep * Math.Cos(Math.Tau * hertz * 60));
        IReadOnlyList<SpectralDensity> spectrum =
            Sampled(3, 1, minute => Outdoors[minute], dropouts: 0.01).PowerSpectrum();
        var worst = new Worst("standard errors");
        Assert.All(
            spectrum,
            point => worst.Add(Math.Log(point.Density / Expected(point.Hertz)) * Math.Sqrt(point.Segments), point));
        worst.AssertBelow(3.5);
        Assert.InRange(spectrum[0].Hertz, 0, 1 / 86_400.0);
        Assert.Equal(
            1,
            spectrum.Where(point => point.Segments > 50).Average(point => point.Density / Expected(point.Hertz)),
            0.03);
    }

    [Fact]
    public void AKnownScaleHeightIsRecoveredFromNoisySensors()
    {
        static double Density(int minute) => 0.1 * Math.Exp(0.4 * Outdoors[minute]);
        SensorSeries ground = Sampled(4, 2, minute => Density(minute) + 0.02 * Outdoors[minute * 7919L % Minutes]);

        // The report's factor for 2 km: a millimetre of water goes with 0.0278 mol/m³.
        SensorSeries pwv = Sampled(
            5, 30, minute => Density(minute) / 0.0278 + 0.3 * Outdoors[minute * 104_729L % Minutes]);
        WaterScaleHeight fit = WaterScaleHeight.Fit(pwv, ground);
        var worst = new Worst("m");
        worst.Add(fit.Height.Metres - 2000);
        worst.AssertBelow(30);
        Assert.Equal(1, fit.PwvAbove(0.0278).Millimetres, 0.02);
    }

    [Fact]
    public void TwoSensorsAreComparedWhereBothHaveReadings()
    {
        SensorComparison both = Sampled(6, 7, minute => 289 + 1e-5 * minute + 0.75)
            .CompareWith(Sampled(7, 2, minute => 289 + 1e-5 * minute));
        Assert.Equal(
            [0.75, 0, 1],
            [both.Difference, both.Scatter, both.Correlation],
            (double a, double b) => Math.Abs(a - b) < 1e-6);
    }

    [Fact]
    public void SlotsNeedReadingsOverHalfTheirLength()
    {
        int[] minutes = [29, 0, 3, 5, 10, 14, 20, 20, 27];
        var series = new SensorSeries(
            [.. minutes.Select(minute => Start.AddMinutes(minute))], [8, 1, 4, 2, 0, 9, 7, 100, double.NaN]);
        Distribution ranges = series.Variation(TimeSpan.FromMinutes(10));
        Assert.Equal((2, 1, 2, 3), (ranges.Count, ranges.Percentile(0), ranges.Percentile(50), ranges.Percentile(100)));
        Assert.Equal((7.5, double.NaN), (series.At(Start.AddMinutes(24.5)), series.At(Start.AddMinutes(30))));
    }

    [Fact]
    public void NightIsWhenTheSunIsLow()
    {
        (Site site, SensorSeries all) = (Site.Named("paranal"), Sampled(8, 7, minute => minute));
        int expected = all.Seconds.Count(
            seconds => new LocalSky(site, SensorSeries.TimeOf(seconds)).Sun.Zenith.Degrees > 102);
        Assert.Equal(expected, all.AtNight(site).Count);

        // In the southern summer, nautical night at that latitude lasts about nine hours.
        Assert.Equal(9, 24.0 * expected / all.Count, 0.5);
    }

    [Fact]
    public void SeveralSensorsInOneFileAreToldApartWithTheirFaults()
    {
        IEnumerable<string> rows = Enumerable.Range(0, 100).Select(i =>
            Invariant($"{Start.AddMinutes(10 * i):s},{10 + 0.1 * i},{(i is >= 20 and < 70 ? 16.1 : 15 + 0.01 * i)},")
            + Invariant($"{(i == 5 ? 140 : 10 + 0.1 * i)},744.{i}\n"));
        const string Header = "time,outdoor_temperature_c,tun2_temperature_c,Humidity tun2 [%],pressure_hpa\n";
        List<SensorLog> logs = SensorLog.Read(Fixtures.Table(Header + string.Concat(rows)), TimeSpan.FromHours(6));
        Assert.Equal(
            [("outdoor", 0, 0), ("tun2", 99, 2)],
            logs.Select(log => (log.Name, log.Humidity?.Count ?? 0, log.Faults.Count)));
        Assert.Equal(
            [("stuck", Start.AddMinutes(200), 50), ("impossible", Start.AddMinutes(50), 1)],
            logs[1].Faults.Select(fault => (fault.Kind, fault.Spell.Start, fault.Spell.Readings)));
        Assert.NotNull(logs[1].Pressure);
    }

    [Theory]
    [InlineData("cfht-wx.2008.12.dat", 5, 7)]
    [InlineData("POTS00DEU_R_20232540000_01D_05M_MM.rnx.gz", 6, 8)]
    [InlineData("abvi0010.15m", 6, 7)]
    public void SlotsOfRealLogsMatchAPlainCalculation(string name, int timeFields, int temperatureField)
    {
        string path = TestFiles.Real("weather/" + name);
        using var text = new StreamReader(name.EndsWith(".gz", StringComparison.Ordinal)
            ? new GZipStream(File.OpenRead(path), CompressionMode.Decompress)
            : File.OpenRead(path));
        static double MinuteOf(double[] date) =>
            (((date[0] * 12 + date[1]) * 31 + date[2]) * 24 + date[3]) * 60 + date[4];
        (double Minute, double Celsius)[] readings =
        [
            .. text.ReadToEnd().Split("END OF HEADER")[^1]
                .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                    .Select(field => double.Parse(field, CultureInfo.InvariantCulture)).ToArray())
                .Select(fields => (Minute: MinuteOf(fields), Celsius: fields[temperatureField]))
                .Where(reading => reading.Celsius > -100).DistinctBy(reading => reading.Minute),
        ];
        using TableSource table = TableSource.Open(
            path, new() { Columns = timeFields == 5 ? WeatherLogTests.CfhtColumns : null });
        SensorSeries series = Assert.Single(SensorLog.Read(table, TimeSpan.FromHours(6))).Temperature!;
        foreach (int minutes in (int[])[5, 10, 30])
        {
            double[] ranges =
            [
                .. readings.GroupBy(reading => Math.Floor(reading.Minute / minutes))
                    .Where(slot => 2 * (slot.Max(r => r.Minute) - slot.Min(r => r.Minute)) >= minutes)
                    .Select(slot => slot.Max(r => r.Celsius) - slot.Min(r => r.Celsius)),
            ];
            Distribution actual = series.Variation(TimeSpan.FromMinutes(minutes));
            Assert.Equal(ranges.Length, actual.Count);
            double Plain(int percent) => ranges.QuantileCustom(percent / 100.0, QuantileDefinition.R7);
            Assert.All([10, 50, 90, 99], percent => Assert.Equal(Plain(percent), actual.Percentile(percent), 1e-10));
        }
    }

    [Fact]
    public void TheEnclosureGivesTheReportsEstimates()
    {
        Weather air = WeatherOf(289.15, 743, 10);
        Assert.Equal(2746 / 0.64 / 3600, new Enclosure(2746, air).ExchangeTime(0.64, 1).TotalHours, 1e-9);
        Assert.Equal(0.0008, new Enclosure(2400, air).WaterFromPeople(1, TimeSpan.FromHours(1)), 0.00002);
        Assert.Equal(9.4, new Enclosure(2400, air).Co2FromPeople(1, TimeSpan.FromHours(1)), 0.1);

        // 1440 moles join the laboratory's 20 700.
        Assert.Equal(20_700 / (20_700 + 1440.0), new Enclosure(670, air).LeftAfterNitrogen(50), 0.003);
    }

    private static double[] RedNoise()
    {
        double keep = Math.Exp(-1 / MemoryMinutes);
        double[] values = new double[Minutes + 420];
        Normal.Samples(new Random(1), values, 0, Math.Sqrt(1 - keep * keep));
        for (int i = 1; i < values.Length; i++)
        {
            values[i] += keep * values[i - 1];
        }

        return values;
    }

    /// <summary>Readings every few minutes, with single ones lost, and an outage of hours every few days.</summary>
    private static SensorSeries Sampled(int seed, int every, Func<int, double> value, double dropouts = 0.1)
    {
        var random = new Random(seed);
        List<int> minutes = [];
        int Outage() => random.Next(4000 / every) == 0 ? random.Next(60, 900) : 0;
        for (int minute = 0; minute < Minutes; minute += every + Outage())
        {
            minutes.AddRange(random.NextDouble() < dropouts ? [] : [minute]);
        }

        return new([.. minutes.Select(minute => Start.AddMinutes(minute))], [.. minutes.Select(value)]);
    }
}
