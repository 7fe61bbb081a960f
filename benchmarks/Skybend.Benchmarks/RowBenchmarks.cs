using System.Text;
using Skybend.Formats;

namespace Skybend.Benchmarks;

/// <summary>
/// What one more row of each kind costs on one thread, beside one call of palRefro: from the cells of a CSV file to the
/// results, without writing them. Set SKYBEND_ROWS to run only the kinds whose name holds some words.
/// </summary>
internal sealed class RowBenchmarks : IBenchmarkSuite
{
    private const int Count = 20_000;
    private const string Light = "wavelength=2.2um", Radio = "frequency=345GHz", Sounded = "sounding=ascent.csv";
    private const string Aloft = "aloft=ascents.csv", Errors = "add=errors";

    /// <summary>The kinds that take the general tracer, and so get fewer rows.</summary>
    private const string ReferenceMethod = "the reference method, auer-standish";
    private const string DipInSounding = "a sounding, below the horizontal";

    /// <summary>Each column that a kind may have, and its cell from a number between 0 and 1.</summary>
    private static readonly Dictionary<string, (string Name, Func<double, FormattableString> Cell)[]> Columns = new()
    {
        ["z"] = [("zenith_apparent_deg", x => $"{85 * x:F6}")],
        ["true"] = [("zenith_true_deg", x => $"{85 * x:F6}")],
        ["low"] = [("zenith_true_deg", x => $"{85.5 + 4 * x:F6}")],
        ["horizon"] = [("zenith_true_deg", x => $"{90 + 0.38 * x:F6}")],
        ["dip"] = [("zenith_true_deg", x => $"{90.5 + 1.5 * x:F6}")],
        ["set"] = [("zenith_true_deg", x => $"{93 + 87 * x:F6}")],
        ["hour"] = [("hour_angle_deg", x => $"{120 * x - 60:F6}"), ("dec_deg", x => $"{-60 * x:F6}")],
        ["star"] = [("ra_deg", x => $"{130 + 40 * x:F6}"), ("dec_deg", x => $"{-60 * x:F6}")],
        ["night"] = [("time", x => $"{new DateTime(2025, 3, 14).AddHours(6 * x):s}")],
        ["years"] = [("mjd", x => $"{55_000 + 5000 * x:F6}")],
        ["centuries"] = [("mjd", x => $"{-21_000 + 145_000 * x:F6}")],
        ["motion"] =
        [
            ("pmra", x => $"{200 * x - 100:F3}"), ("pmdec", x => $"{200 * x - 100:F3}"),
            ("parallax", x => $"{20 * x:F3}"),
        ],
        ["weather"] =
        [
            ("temperature_c", x => $"{2 + 18 * x:F2}"), ("pressure_hpa", x => $"{738 + 10 * x:F2}"),
            ("humidity_percent", x => $"{2 + 58 * x:F1}"),
        ],
        ["dew"] = [("temperature_c", x => $"{2 + 18 * x:F2}"), ("dew_point_c", x => $"{-20 * x:F2}")],
        ["place"] = [("latitude_deg", x => $"{120 * x - 60:F4}"), ("height_m", x => $"{2500 + 200 * x:F1}")],
        ["flight"] = [("height_m", x => $"{9000 + 5000 * x:F1}")],
        ["lapse"] = [("lapse_k_per_km", x => $"{10 * x:F2}"), ("co2_ppm", x => $"{380 + 60 * x:F0}")],
        ["airmass"] = [("airmass", x => $"{1 + 4 * x:F4}")],
        ["meteor"] = [("target_height_km", x => $"{70 + 50 * x:F3}")],
        ["range"] = [("range_km", x => $"{2000 + 8000 * x:F6}")],
        ["pwv"] = [("pwv_mm", x => $"{0.5 + 8 * x:F3}")],
        ["gps"] = [("gps_delay_m", x => $"{1.72 + 0.04 * x:F4}")],
        ["colour"] = [("wavelength_um", x => $"{0.35 + 2 * x:F5}")],
        ["frequency"] = [("frequency_ghz", x => $"{30 + 920 * x:F5}")],
        ["teff"] = [("teff", x => $"{3000 + 7000 * x:F0}")],
        ["type"] = [("spectral_type", x => $"{"AFGKM"[(int)(5 * x)]}2V")],
        ["pair"] = [("primary_teff", x => $"{3000 + 7000 * x:F0}"), ("secondary_teff", x => $"{3000 + 7000 * x:F0}")],
    };

    private static readonly (string Name, string Columns, string Options)[] Kinds =
    [
        ("own weather", "z weather", Light),
        ("own weather, true to apparent", "true weather", Light),
        ("own dew point", "z dew", Light),
        ("own site", "z weather place", Light),
        ("own lapse rate and CO2", "z weather lapse", Light),
        ("an observer at 9 to 14 km", "z flight", Light),
        ("hour angle and declination", "hour weather", Light),
        ("a star and a log, in any order", "night star", $"{Light} weather=log.csv"),
        ("a star at any time in 14 years", "years star weather", Light),
        ("a star in 14 years, with the IERS's file", "years star weather", $"{Light} eop=eop.txt"),
        ("a moving star", "night star motion weather", $"{Light} epoch=2016"),
        ("a star at any time in 400 years", "centuries star weather", Light),
        ("own wavelength", "z weather colour", ""),
        ("own wavelength, an empirical index", "z weather colour", "air=roe"),
        ("345 GHz", "z weather", Radio),
        ("557.5 GHz, beside a water line", "z weather", "frequency=557.5GHz"),
        ("own frequency", "z weather frequency", ""),
        ("phase delay", "true weather", $"{Light} delay=phase"),
        ("group delay", "true weather", $"{Light} delay=group"),
        ("own water column, with the delay", "true weather pwv", $"{Light} delay=phase"),
        ("the same at 345 GHz", "true weather pwv", $"{Radio} delay=phase"),
        ("own column and frequency, group delay", "true weather pwv frequency", "delay=group"),
        ("exponential air", "true weather", $"{Light} atmosphere=exponential delay=phase"),
        ("a sounding", "true", $"{Light} {Sounded} delay=phase"),
        ("a sounding, own wavelength", "true colour", Sounded),
        ("a sounding, own wavelength, group delay", "true colour", $"{Sounded} delay=group"),
        ("a sounding, own frequency", "true frequency", Sounded),
        ("a sounding, 0.5° to 4.5° high", "low", $"{Light} {Sounded}"),
        (DipInSounding, "dip", $"{Light} {Sounded} height=4000"),
        ("a sounding and a filter", "z teff", $"filter=g {Sounded}"),
        ("aloft, with the delay", "night true weather", $"{Light} {Aloft} delay=phase"),
        ("aloft, with a water column at 345 GHz", "night true weather pwv", $"{Radio} {Aloft} delay=phase"),
        ("aloft, own frequency", "night true weather frequency", Aloft),
        ("aloft, 0.5° to 4.5° high", "night low weather", $"{Light} {Aloft}"),
        ("aloft, a filter", "night z weather teff", $"filter=g {Aloft}"),
        ("own GPS delay, with the delay", "true weather gps", "frequency=8GHz delay=phase"),
        ("errors: own weather", "z weather", $"{Light} {Errors}"),
        ("errors: a star and a log", "night star", $"{Light} weather=log.csv {Errors}"),
        ("errors: phase delay", "true weather", $"{Light} delay=phase {Errors}"),
        ("errors: own water column, with the delay", "true weather pwv", $"{Light} delay=phase {Errors}"),
        ("errors: aloft, with the delay", "night true weather", $"{Light} {Aloft} delay=phase {Errors}"),
        ("with its air mass", "z weather", $"{Light} add=airmass"),
        ("by its air mass", "airmass weather", Light),
        ("with its rates", "hour weather", $"{Light} add=rates"),
        ("a near target: a meteor", "z weather meteor", Light),
        ("a near target: laser ranging, group delay", "true weather range", $"{Light} delay=group"),
        ("a near target through a sounding", "z meteor", $"{Light} {Sounded}"),
        ("a filter, own star", "z weather teff", "filter=g"),
        ("a filter, own spectral type, group delay", "z weather type", "filter=g delay=group"),
        ("a filter, an empirical index", "z weather teff", "filter=g air=owens"),
        ("a filter and a water column", "z weather teff pwv", "filter=g"),
        ("0.5° to 4.5° high", "low weather", Light),
        ("at the horizon", "horizon weather", Light),
        ("below the horizontal", "dip weather", Light),
        ("below the horizontal, 345 GHz", "dip weather", Radio),
        ("a star that has set", "set weather", Light),
        ("a closed form", "true weather", $"{Light} method=stone"),
        ("the mount constants", "true weather", $"{Light} method=ab"),
        (ReferenceMethod, "z weather", $"{Light} method=auer-standish"),
        ("a pair", "z weather pair", Light),
        ("a pair in a filter", "z weather pair", "filter=g"),
        ("a pair in a filter, with a water column", "z weather pair pwv", "filter=g"),
        ("a pair in a filter, through a sounding", "z pair", $"filter=g {Sounded}"),
    ];

    public string Name => "rows";

    public void Run()
    {
        string wanted = Environment.GetEnvironmentVariable("SKYBEND_ROWS") ?? "";
        foreach ((string name, string columns, string options) in Kinds
            .Where(kind => kind.Name.Contains(wanted, StringComparison.Ordinal)))
        {
            int count = name is ReferenceMethod or DipInSounding ? Count / 100 : Count;
            byte[] text = Table(columns.Split(' '), count);
            using TableSource sample = TableSource.Open(new MemoryStream(text), name);
            RowJob job = JobOf(new Files(options), sample, isPair: columns.Contains("pair", StringComparison.Ordinal));
            long failed = 0;
            double seconds = Measure.Seconds(() => failed = Correct(job, text), budgetSeconds: 1) / count;
            Measure.Report(
                name, seconds, Workload.PalSeconds,
                failed > 0 ? Invariant($"{100.0 * failed / count:F0} % have no ray") : "");
        }
    }

    private static RowJob JobOf(OptionSet options, TableSource table, bool isPair)
    {
        if (!isPair)
        {
            return CorrectionOptions.Job(options, table);
        }

        var resolver = new Resolver(CorrectionOptions.ReadingsOf(options), options.Notices, new TableColumns(table));
        var offsets = new PairSources(ReadingSource.Of(1e-5), ReadingSource.Of(1), IsPolar: true, Given.Apparent);
        return new PairJob(
            resolver, CorrectionOptions.AimOf(options, resolver, table), offsets, new(), () => new(),
            PairColumn.All(Given.Apparent, withGiven: false));
    }

    /// <summary>Gives the number of rows that failed.</summary>
    private static long Correct(RowJob job, byte[] text)
    {
        using TableSource table = TableSource.Open(new MemoryStream(text), "rows");
        return table.Blocks().Sum(block => job.Run(block, rows =>
        {
            Span<double> values = block.Rent<double>().Span;
            foreach (ResultColumn column in job.Columns)
            {
                column.Write(rows, values);
            }

            return rows.Rays.FailedCount;
        }));
    }

    private static byte[] Table(string[] keys, int count)
    {
        var random = new Random(1);
        var columns = keys.SelectMany(key => Columns[key]).ToArray();
        IEnumerable<string> rows = Enumerable.Range(0, count)
            .Select(_ => string.Join(',', columns.Select(column => Invariant(column.Cell(random.NextDouble())))));
        return Lines(string.Join(',', columns.Select(column => column.Name)), rows);
    }

    private static byte[] Lines(string header, IEnumerable<string> rows) => Lines(rows.Prepend(header));

    private static byte[] Lines(IEnumerable<string> lines) => Encoding.UTF8.GetBytes(string.Join('\n', lines) + "\n");

    /// <summary>
    /// Options at Paranal, whose files are made up: a night's log, and an ascent of 130 levels, as is usual.
    /// </summary>
    private sealed class Files(string options)
        : OptionSet(
            $"site=paranal {options}".Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(option => option.Split('='))
                .ToDictionary(parts => $"--{parts[0]}", parts => parts[1..]),
            new())
    {
        private const string Levels = "height_m,temperature_k,pressure_hpa,vapour_pressure_hpa";

        public override InputFile Open(string path)
        {
            byte[] text = path switch
            {
                "log.csv" => Lines(Workload.NightLog()),
                "eop.txt" => Eop(),
                "ascent.csv" => Lines(Levels, Ascent(seed: 2)),
                "ascents.csv" => Lines($"time,{Levels}", Enumerable.Range(0, 730).SelectMany(
                    launch => Ascent(launch).Select(
                        level => Invariant($"{new DateTime(2025, 1, 1).AddHours(12 * launch):s},{level}")))),
                _ => throw new FileNotFoundException(path),
            };
            return InputFile.Open(new MemoryStream(text), path);
        }

        private static byte[] Eop() => Lines(
            "# 14 C04",
            Enumerable.Range(55_000, 5002).Select(mjd =>
                Invariant($"{UtcTime.FromMjd(mjd):yyyy MM dd} {mjd} 0.1 0.3 {Math.Sin(mjd / 500.0):F7}")));

        private static IEnumerable<string> Ascent(int seed)
        {
            var random = new Random(seed);
            var air = Atmosphere.TwoLayer(Workload.Site, Workload.Rays(1).First().Weather);
            for (int level = 0; level < 130; level++)
            {
                double height = Workload.Site.Height.Metres + 220 * level;
                AirParcel there = air.AirAt(height);
                (double kelvin, double vapour) =
                    (there.Kelvin + random.NextDouble(), there.Vapour * (1 + random.NextDouble() / 2));
                yield return Invariant($"{height},{kelvin:F1},{there.Pressure:F2},{vapour:G3}");
            }
        }
    }
}
