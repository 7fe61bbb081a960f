using System.Runtime.InteropServices;

namespace Skybend.Benchmarks;

/// <summary>Seeded pointings at Paranal, to a zenith distance of 85°, each with its own weather; and PAL's time for them.</summary>
internal static class Workload
{
    public const double Micrometres = 2.2;

    private const string Pal = "libstarlink_pal.so.0";

    private static readonly Lazy<double> PalTime = new(TimePal);

    public static Site Site { get; } = Site.Named("paranal");

    /// <summary>The seconds that palRefro takes for one ray at a precision of 1e-8; NaN where PAL is not installed.</summary>
    public static double PalSeconds => PalTime.Value;

    public static IEnumerable<(Angle Zenith, Weather Weather)> Rays(int count)
    {
        var random = new Random(1);
        double Between(double min, double max, int digits) => Math.Round(min + (max - min) * random.NextDouble(), digits);
        for (int i = 0; i < count; i++)
        {
            yield return (
                Angle.FromDegrees(Between(0, 85, 6)),
                new(Temperature.FromCelsius(Between(2, 20, 2)), Pressure.FromHectopascals(Between(738, 748, 2)),
                    Humidity.FromPercent(Between(2, 60, 1))));
        }
    }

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
        double zenith, double height, double kelvin, double pressure, double humidity, double micrometres, double latitude, double lapse,
        double precision, out double refraction);
}
