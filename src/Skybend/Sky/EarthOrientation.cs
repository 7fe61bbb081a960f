using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>How the Earth stood at 0 h UTC of one day.</summary>
/// <param name="Ut1MinusUtc">Seconds.</param>
/// <param name="PoleX">Radians.</param>
/// <param name="PoleY">Radians.</param>
/// <param name="Ut1Error">The stated error in seconds, or null.</param>
/// <param name="IsPredicted">Whether UT1 or the pole is a prediction.</param>
internal readonly record struct OrientationDay(
    double Ut1MinusUtc, double PoleX, double PoleY, double? Ut1Error, bool IsPredicted);

/// <summary>
/// How the Earth stood, day by day, as the IERS measured it: UT1−UTC and the place of the pole. They are interpolated
/// linearly, with a leap second kept at its midnight. Instances are immutable and thread-safe.
/// </summary>
public sealed class EarthOrientation
{
    /// <summary>
    /// Seconds. UT1−UTC drifts by under 5 ms a day, and UTC's smallest step was 50 ms; a change above this is a step.
    /// </summary>
    internal const double MostDailyDrift = 0.02;

    /// <summary>
    /// Seconds: roughly the rms of what daily values do not show, which is the ocean tides' effect on UT1 (IERS
    /// Conventions 2010, section 8.2) and the curvature between two days.
    /// </summary>
    private const double ErrorWithinDay = 3e-5;

    private readonly string _name;
    private readonly int _firstMjd;
    private readonly OrientationDay[] _days;

    /// <param name="name">The file, for messages.</param>
    /// <param name="firstMjd">The first day.</param>
    /// <param name="days">One or more, without a gap.</param>
    internal EarthOrientation(string name, int firstMjd, OrientationDay[] days) =>
        (_name, _firstMjd, _days) = (name, firstMjd, days);

    /// <summary>The earliest time that it covers, in UTC.</summary>
    public DateTime Start => UtcTime.FromMjd(_firstMjd);

    /// <summary>The latest time that it covers, in UTC, with any predictions.</summary>
    public DateTime End => UtcTime.FromMjd(LastMjd);

    private int LastMjd => _firstMjd + _days.Length - 1;

    /// <summary>The sky at a time in UTC, with this record's UT1 and pole, whether measured or predicted.</summary>
    /// <param name="site">Where the observer stands.</param>
    /// <param name="time">A local time is converted; one of unspecified kind is taken as UTC.</param>
    /// <exception cref="SkybendException">The record does not cover the time.</exception>
    public LocalSky SkyAt(Site site, DateTime time) => new(site, time, null, this);

    internal bool Covers(double mjd) => mjd >= _firstMjd && mjd <= LastMjd;

    /// <summary>Whether a prediction enters the values at an MJD. False outside the record.</summary>
    internal bool IsPredicted(double mjd) => Covers(mjd)
        && (_days[(int)Math.Floor(mjd) - _firstMjd].IsPredicted
            || _days[(int)Math.Ceiling(mjd) - _firstMjd].IsPredicted);

    /// <summary>The rough standard error of UT1−UTC at an MJD, in seconds. NaN outside the record.</summary>
    internal double Ut1ErrorAt(double mjd)
    {
        if (!Covers(mjd))
        {
            return double.NaN;
        }

        double day = Math.Floor(mjd);
        double stated = double.Lerp(StatedError((int)day), StatedError((int)Math.Ceiling(mjd)), mjd - day);
        return Math.Sqrt(stated * stated + ErrorWithinDay * ErrorWithinDay);
    }

    /// <summary>Seconds and radians, at a fraction of a whole MJD. The record must cover that time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal (double Ut1MinusUtc, double PoleX, double PoleY) At(int day, double fraction)
    {
        int index = day - _firstMjd;
        ref readonly OrientationDay today = ref _days[index];
        ref readonly OrientationDay next = ref _days[Math.Min(index + 1, _days.Length - 1)];
        double drift = next.Ut1MinusUtc - today.Ut1MinusUtc;
        drift = Math.Abs(drift) > MostDailyDrift ? DriftBeforeStep(index, drift) : drift;
        return (
            today.Ut1MinusUtc + fraction * drift,
            today.PoleX + fraction * (next.PoleX - today.PoleX),
            today.PoleY + fraction * (next.PoleY - today.PoleY));
    }

    /// <summary>Why an MJD is not covered, with the fix.</summary>
    internal string Outside(double mjd) =>
        Invariant($"{UtcTime.Format(mjd)} is outside {_name}, which runs from {Start:yyyy-MM-dd} to {End:yyyy-MM-dd}")
        + $" at 0 h UTC; give {Inputs.EarthOrientation} "
        + (mjd < _firstMjd
            ? "an earlier file, if there is one (the IERS's C04 starts in 1962)"
            : "a newer finals2000A.all")
        + ", or leave it out";

    /// <summary>The warning for a time that <see cref="IsPredicted"/>, the same for all of them.</summary>
    internal string PredictionWarning => field ??=
        Invariant($"{_name} only predicts the Earth's orientation from {FirstPrediction:yyyy-MM-dd} on, and ")
        + "a prediction errs by about 0.05″ after a month and 0.4″ after a year; a later file has the measurements";

    private DateTime FirstPrediction => Start.AddDays(Array.FindIndex(_days, day => day.IsPredicted));

    /// <summary>
    /// Where the file states no error: none for a measurement, and 0.25 ms·days^¾ for a prediction (IERS Bulletin A).
    /// </summary>
    private double StatedError(int mjd) => _days[mjd - _firstMjd] switch
    {
        { Ut1Error: double error } => error,
        { IsPredicted: true } => 0.00025 * Math.Pow(mjd + 1 - UtcTime.ToMjd(FirstPrediction), 0.75),
        _ => 0,
    };

    /// <summary>
    /// The drift of a day at whose end UTC steps. Before 1972 the steps were fractions of a second, not all of them
    /// round, so the drift is that of the day before.
    /// </summary>
    private double DriftBeforeStep(int index, double change)
    {
        if (Math.Abs(change) > 0.5)
        {
            return change - Math.Round(change);
        }

        return index > 0 ? _days[index].Ut1MinusUtc - _days[index - 1].Ut1MinusUtc : 0;
    }
}
