namespace Skybend;

/// <summary>Tells night from day for many times in order. One thread at a time may use it.</summary>
internal sealed class NightFilter(Site site, Angle? sunAltitude = null)
{
    public const double DefaultSunDegrees = -12;

    /// <summary>The Sun's altitude changes by no more than 15° an hour; in radians a second, with a margin.</summary>
    private const double FastestSun = 1.01 * Math.Tau / UtcTime.SecondsPerDay;

    private readonly double _limit = sunAltitude?.Radians ?? double.DegreesToRadians(DefaultSunDegrees);
    private (double From, double Until, bool IsNight) _known = (double.NaN, double.NaN, false);

    /// <summary>The Sun is placed again only when it could have reached the limit.</summary>
    public bool Includes(double seconds)
    {
        if (!(seconds >= _known.From && seconds <= _known.Until))
        {
            double excess = Math.PI / 2 - new LocalSky(site, SensorSeries.TimeOf(seconds)).Sun.Zenith.Radians - _limit;
            _known = (seconds, seconds + Math.Abs(excess) / FastestSun, excess < 0);
        }

        return _known.IsNight;
    }
}
