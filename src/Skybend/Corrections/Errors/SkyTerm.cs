namespace Skybend;

/// <summary>
/// How well the true direction of a star is known, from the clock and the Earth's orientation. Thread-safe.
/// </summary>
internal sealed class SkyTerm
{
    /// <summary>Seconds. Leap seconds keep UT1−UTC within 0.9 s, and this is its rms since 1972.</summary>
    private const double UnknownUt1 = 0.4;

    /// <summary>
    /// Radians: the rms distance of the pole from its reference, in each direction; and the models' own error.
    /// </summary>
    private static readonly double UnknownPole = Angle.FromArcseconds(0.25).Radians;
    private static readonly double OfModels = Angle.FromArcseconds(0.002).Radians;

    private readonly ReadingSource _clock;
    private readonly ReadingSource? _times;
    private readonly EarthOrientation? _orientation;
    private readonly bool _hasUt1;

    public SkyTerm(Resolver resolver)
    {
        _clock = SensorTerms.SourceOf(resolver, SensorError.Time)
            ?? resolver.Notices.Default(SensorError.Time.Input, ReadingSource.Of(0), "0 s, a perfect clock");
        _orientation = resolver.Readings.EarthOrientation;
        _times = _orientation is null ? null : resolver.Sources.Known(Reading.Time);
        _hasUt1 = resolver.Sources.Known(Reading.Ut1MinusUtc) is not null;
    }

    /// <summary>
    /// The variance of each true direction along the vertical, in rad²; zero in a job that has no star.
    /// </summary>
    public static double[] VerticalOf(ObservedRows rows) => rows["SkyVertical"];

    /// <summary>The same, along the vertical and across it together.</summary>
    public static double[] WholeOf(ObservedRows rows) => rows["SkyWhole"];

    /// <summary>
    /// The sky turns about the pole. A star moves at cos δ times its rate, of which cos φ·sin A is along the vertical.
    /// </summary>
    public void Fill(ObservedRows rows)
    {
        double[] seconds = SensorTerms.Read(rows, SensorError.Time, _clock), variance = rows[nameof(SkyTerm)];
        if (_times is not null)
        {
            rows.ReadTimes(_times);
        }

        (double[] times, RayRows rays) = (rows.Times, rows.Rays);
        for (int row = 0; row < rows.Count; row++)
        {
            double ut1 = _hasUt1 || !rays.IsSound(row) ? 0 : _orientation?.Ut1ErrorAt(times[row]) ?? UnknownUt1;
            variance[row] = seconds[row] * seconds[row] + ut1 * ut1;
        }

        var work = new Turning(rows, variance, _orientation is null ? UnknownPole : OfModels);
        Lanes.Run(ref work, Lanes.Widest);
    }

    private readonly struct Turning(ObservedRows rows, double[] timeVariance, double pole) : ILaneWork
    {
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            RayRows rays = rows.Rays;
            (double[] vertical, double[] whole) = (VerticalOf(rows), WholeOf(rows));
            for (int row = 0; row < rows.Count; row += T.Count)
            {
                var horizon = new LaneHorizon<T>(T.Load(rays.Latitude, row));
                (T sinZenith, T cosZenith) = LaneMath.SinCos(T.Load(rays.Zenith, row));
                (T sinAzimuth, T cosAzimuth) = LaneMath.SinCos(T.Load(rays.Azimuth.Values, row));
                T sinDeclination = horizon.SinLatitude * cosZenith + horizon.CosLatitude * sinZenith * cosAzimuth;
                T upward = horizon.CosLatitude * sinAzimuth;
                T turn = Earth.TurnRate * Earth.TurnRate * T.Load(timeVariance, row);
                T.Store(turn * upward * upward + pole * pole / 2, vertical, row);
                T.Store(turn * (1.0 - sinDeclination * sinDeclination) + pole * pole, whole, row);
            }
        }
    }
}
