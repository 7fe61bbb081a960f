using Skybend.Formats;

namespace Skybend.Calibration;

/// <summary>
/// Holds the zenith delay that follows from a GPS station's weather against the one that it measured.
/// </summary>
internal sealed class GpsComparison
{
    /// <summary>
    /// hPa from the median. A reading that is further off is a fault of the barometer, as Kitt Peak's has.
    /// </summary>
    private const double MostSwing = 15;

    private readonly Site _site;
    private readonly WeatherLog _log;

    /// <param name="path">A log with the weather and the zenith delay, such as SuomiNet's.</param>
    /// <param name="site">Of its barometer.</param>
    public GpsComparison(string path, Site site) => (_log, _site) = (WeatherLog.Read(path), site);

    /// <summary>From the weather alone, every three hours.</summary>
    public Coverage FromGround()
    {
        int count = (int)((_log.End - _log.Start).TotalHours / 3);
        return Compare(Enumerable.Range(0, count).Select(step => _log.Start.AddHours(3 * step)), null);
    }

    /// <summary>With the ascents of a station nearby, so many hours after each of them.</summary>
    public Coverage With(AirAloft ascents, double hoursAfter) =>
        Compare(ascents.Profiles.Select(ascent => ascent.Time!.Value.AddHours(hoursAfter)), ascents);

    private Coverage Compare(IEnumerable<DateTime> times, AirAloft? aloft)
    {
        double At(Reading reading, DateTime time) => _log.SeriesOf(reading)?.At(UtcTime.ToMjd(time)) ?? double.NaN;
        Reading[] needed = [Reading.Temperature, Reading.Pressure, Reading.Humidity, Reading.GpsDelay];
        DateTime[] known = [.. times.Where(time => needed.All(reading => !double.IsNaN(At(reading, time))))];
        double usual = ColumnFinder.Median(Array.ConvertAll(known, time => At(Reading.Pressure, time)));
        known = Array.FindAll(known, time => Math.Abs(At(Reading.Pressure, time) - usual) < MostSwing);
        var rows = new Observations(new Angle[known.Length], areApparent: true)
        {
            Times = known,
            Weather = Array.ConvertAll(known, _log.At),
        };
        var readings = new Readings { Site = _site, Aloft = aloft, Wavelength = GpsWater.L1 };
        Corrections results = new Corrector(readings) { Delay = DelayKind.Phase, AddsErrors = true }.Correct(rows);
        return Coverage.Of(known.Select(
            (time, row) => (results["delay_m"][row] - At(Reading.GpsDelay, time), results["delay_error_m"][row])));
    }
}
