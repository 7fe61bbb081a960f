using System.Runtime.InteropServices;

namespace Skybend.Benchmarks;

/// <summary>
/// Seeded pointings at Paranal, to a zenith distance of 85°, each with its own weather; and PAL's time for them.
/// </summary>
internal static class Workload
{
    public const double Micrometres = 2.2;
    public const string Options = "--site paranal --wavelength 2.2um";
    public const string Header = "zenith_apparent_deg,temperature_c,pressure_hpa,humidity_percent";

    private const string Pal = "libstarlink_pal.so.0";

    private static readonly Lazy<double> PalTime = new(TimePal);

    public static Site Site { get; } = Site.Named("paranal");

    public static DateTime Dusk { get; } = new(2025, 3, 14);

    public static TimeSpan Night { get; } = TimeSpan.FromHours(10);

    /// <summary>The vector widths that this processor has, widest first.</summary>
    public static IEnumerable<VectorWidth> Widths =>
        Enum.GetValues<VectorWidth>().Where(width => width <= Lanes.Widest).Reverse();

    /// <summary>The seconds that palRefro takes for one ray at a precision of 1e-8; NaN without PAL.</summary>
    public static double PalSeconds => PalTime.Value;

    public static IEnumerable<(Angle Zenith, Weather Weather)> Rays(int count)
    {
        var random = new Random(1);
        double Between(double min, double max, int digits) =>
            Math.Round(min + (max - min) * random.NextDouble(), digits);
        for (int i = 0; i < count; i++)
        {
            yield return (
                Angle.FromDegrees(Between(0, 85, 6)),
                new(Temperature.FromCelsius(Between(2, 20, 2)), Pressure.FromHectopascals(Between(738, 748, 2)),
                    Humidity.FromPercent(Between(2, 60, 1))));
        }
    }

    /// <summary>The rays as lines of CSV, to go under <see cref="Header"/>.</summary>
    public static IEnumerable<string> Rows(int count) => Rays(count).Select(ray =>
        Invariant($"{ray.Zenith.Degrees:F6},{ray.Weather.Temperature.Celsius:F2},")
        + Invariant($"{ray.Weather.Pressure.Hectopascals:F2},{ray.Weather.RelativeHumidityPercent:F1}"));

    public static void WriteRows(string path, int count) => File.WriteAllLines(path, Rows(count).Prepend(Header));

    /// <summary>The lines of a weather log with a reading for each minute of the night.</summary>
    public static IEnumerable<string> NightLog() => Enumerable.Range(0, (int)Night.TotalMinutes + 1)
        .Select(minute =>
            Invariant($"{Dusk.AddMinutes(minute):s},{12 + Math.Sin(minute / 50.0):F1},744,{15 + minute % 7}"))
        .Prepend("time,temperature_c,pressure_hpa,humidity_percent");

    /// <summary>The tool's arguments to correct one file into another.</summary>
    public static string Job(ScratchFolder folder, string input, string output) =>
        $"correct {folder.Quoted(input)} {Options} -o {folder.Quoted(output)}";

    private static double TimePal()
    {
        if (!NativeLibrary.TryLoad(Pal, out _))
        {
            Console.WriteLine("  PAL is not installed (Debian: libstarlink-pal-dev), so there are no ratios.");
            return double.NaN;
        }

        (Angle Zenith, Weather Weather)[] rays = [.. Rays(2000)];
        double seconds = Measure.Seconds(() =>
        {
            foreach ((Angle zenith, Weather weather) in rays)
            {
                palRefro(
                    zenith.Radians, Site.Height.Metres, weather.Temperature.Kelvin, weather.Pressure.Hectopascals,
                    weather.RelativeHumidityPercent / 100, Micrometres, Site.Latitude.Radians, 0.0065, 1e-8, out _);
            }
        }) / rays.Length;
        Measure.Report("palRefro, one ray", seconds);
        return seconds;
    }

    [DllImport(Pal)]
    private static extern void palRefro(
        double zenith, double height, double kelvin, double pressure, double humidity, double micrometres,
        double latitude, double lapse, double precision, out double refraction);
}
