using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Skybend;

/// <summary>The sky of each row, from its place, its time and the Earth's orientation then. Thread-safe.</summary>
internal sealed class RowSkies
{
    private const string Longitude = nameof(Longitude), Ut1MinusUtc = nameof(Ut1MinusUtc);
    private const string Day = nameof(Day), Fraction = nameof(Fraction), PoleX = nameof(PoleX), PoleY = nameof(PoleY);
    private const double MicrosecondsPerDay = 1e6 * UtcTime.SecondsPerDay;

    private readonly ReadingSource _longitude;
    private readonly ReadingSource? _ut1MinusUtc;
    private readonly EarthOrientation? _orientation;

    /// <param name="resolver">A job whose place is known.</param>
    public RowSkies(Resolver resolver)
    {
        _longitude = resolver.Sources.Known(Reading.Longitude)!;
        (_ut1MinusUtc, _orientation) = (resolver.Ut1MinusUtc, resolver.Orientation);
        Require.Within(double.RadiansToDegrees(_longitude.Constant ?? 0), -360, 360, "longitude", "deg");
    }

    /// <summary>Fills in what a <see cref="Cursor{T}"/> reads. The rows' times must be there.</summary>
    public void Read(ObservedRows rows)
    {
        RayRows rays = rows.Rays;
        _longitude.Fill(rows, rows[Longitude]);
        rays.RequireAngle(rows[Longitude], -360, 360, "longitude");
        ReadOnlySpan<double> times = rows.Times.AsSpan(0, rows.Count);
        for (int row = -1; (row = Spans.NextOutside(times, LocalSky.FirstMjd, LocalSky.LastMjd, row + 1)) >= 0;)
        {
            rays.Fail(
                row,
                double.IsNaN(times[row]) ? rows.TimeFault(row) : LocalSky.OutOfRange(UtcTime.FromMjd(times[row]).Year));
        }

        SplitTimes(rows);
        if (_orientation is null)
        {
            _ut1MinusUtc!.Fill(rows, rows[Ut1MinusUtc]);
        }
        else
        {
            Orient(rows, _orientation);
        }

        rays.Require(rows[Ut1MinusUtc], -LocalSky.MostUt1MinusUtc, LocalSky.MostUt1MinusUtc, "UT1−UTC", "s");
    }

    /// <summary>
    /// Times are rounded to the microsecond, so that an MJD and its calendar time give the same sky. A row that has
    /// failed, or only pads a vector, is put at J2000.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SplitTimes(ObservedRows rows)
    {
        double[] times = rows.Times, days = rows[Day], fractions = rows[Fraction];
        (RayRows rays, int count) = (rows.Rays, rows.Count);
        for (int row = 0; row < Lanes.Padded(count); row++)
        {
            double mjd = row < count && rays.IsSound(row) ? times[row] : SkyEpoch.J2000;
            days[row] = Math.Floor(mjd);
            fractions[row] = Math.Round((mjd - days[row]) * MicrosecondsPerDay) / MicrosecondsPerDay;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Orient(ObservedRows rows, EarthOrientation orientation)
    {
        RayRows rays = rows.Rays;
        double[] times = rows.Times, days = rows[Day], fractions = rows[Fraction];
        double[] ut1MinusUtc = rows[Ut1MinusUtc], poleX = rows[PoleX], poleY = rows[PoleY];
        _ut1MinusUtc?.Read(rows, ut1MinusUtc);
        bool isPredicted = false;
        for (int row = 0; row < rows.Count; row++)
        {
            if (!rays.IsSound(row))
            {
                continue;
            }

            if (!orientation.Covers(times[row]))
            {
                rays.Fail(row, orientation.Outside(times[row]));
                continue;
            }

            isPredicted = isPredicted || orientation.IsPredicted(times[row]);
            (double recorded, poleX[row], poleY[row]) = orientation.At((int)days[row], fractions[row]);
            if (_ut1MinusUtc is null || double.IsNaN(ut1MinusUtc[row]))
            {
                ut1MinusUtc[row] = recorded;
                if (_ut1MinusUtc is not null && _ut1MinusUtc.Column?.IsMissing(rows.Block, row) != true)
                {
                    rays.Fail(row, _ut1MinusUtc.Fault(rows, row));
                }
            }
        }

        if (isPredicted)
        {
            rows.Warn(NoticeCode.UnmeasuredOrientation, orientation.PredictionWarning);
        }
    }

    /// <summary>The sky of each vector of rows in turn, for one thread.</summary>
    public readonly struct Cursor<T>(RowSkies skies, ObservedRows rows)
        where T : struct, ILanes<T>
    {
        private readonly double[] _days = rows[Day], _fractions = rows[Fraction];
        private readonly double[] _longitudes = rows[Longitude], _ut1MinusUtc = rows[Ut1MinusUtc];
        private readonly double[]? _poleX = skies._orientation is null ? null : rows[PoleX];
        private readonly double[]? _poleY = skies._orientation is null ? null : rows[PoleY];
        private readonly double[] _epoch = new double[SkyEpoch.Count * T.Count];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public LaneSky<T> At(int row)
        {
            Span<T> epoch = MemoryMarshal.Cast<double, T>(_epoch.AsSpan());
            if (T.Sum(T.Abs(T.Load(_days, row) - _days[row])) == 0)
            {
                SkyEpoch.Of((int)_days[row]).WriteLanes(T.Load(_fractions, row), epoch);
            }
            else
            {
                for (int lane = 0; lane < T.Count; lane++)
                {
                    SkyEpoch.Of((int)_days[row + lane]).Write(_fractions[row + lane], _epoch.AsSpan(lane), T.Count);
                }
            }

            RayRows rays = rows.Rays;
            return new(
                epoch,
                new(T.Load(rays.Latitude, row), T.Load(_longitudes, row), T.Load(rays.Height, row)),
                new(
                    T.Load(_days, row),
                    T.Load(_fractions, row) + T.Load(_ut1MinusUtc, row) / UtcTime.SecondsPerDay,
                    _poleX is null ? 0.0 : T.Load(_poleX, row),
                    _poleY is null ? 0.0 : T.Load(_poleY, row)));
        }
    }
}
