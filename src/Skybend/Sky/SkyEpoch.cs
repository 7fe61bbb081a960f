using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>
/// The slowly changing part of the way from the ICRS to the sky, over one day of UTC: the celestial pole, and the
/// Earth's place and velocity. The series are summed once for the day, and each quantity is kept as a cubic in time.
/// </summary>
internal sealed class SkyEpoch
{
    /// <summary>The MJD of the epoch J2000.</summary>
    public const double J2000 = 51_544.5;

    public const double Arcsecond = Math.PI / 648_000;

    /// <summary>Metres (IAU 2012 B2).</summary>
    public const double AstronomicalUnit = 149_597_870_700;

    /// <summary>The days that light takes for an astronomical unit.</summary>
    public const double LightDays = AstronomicalUnit / Physics.SpeedOfLight / UtcTime.SecondsPerDay;

    /// <summary>The index of X, and then Y, of the celestial intermediate pole.</summary>
    public const int Pole = 0;

    /// <summary>The index of s′ − s, which is added to the Earth rotation angle.</summary>
    public const int Origin = 2;

    /// <summary>The index of the Earth's barycentric velocity over that of light, in the ICRS.</summary>
    public const int Velocity = 3;

    /// <summary>The indices of the Earth's place, in astronomical units along the axes of the ICRS.</summary>
    public const int FromSun = 6, FromBarycentre = 9;

    /// <summary>The number of values that <see cref="Write"/> gives.</summary>
    public const int Count = 12;

    /// <summary>The index of the longitude of the true equinox, in the frame of <see cref="LanePole{T}"/>.</summary>
    private const int Equinox = Count;

    private const int Length = Count + 1;

    private static readonly PeriodicSeries Nutation = new("nutation.csv", 1e-6 * Arcsecond);
    private static readonly PeriodicSeries EarthOrbit = new("earth-orbit.csv", 1e-9);
    private static readonly PeriodicSeries SunOrbit = new("sun-orbit.csv", 1e-9);

    /// <summary>Days that were used lately: 89 years' worth, or 15 MB. Threads may race to fill a slot.</summary>
    private static readonly SkyEpoch?[] Cache = new SkyEpoch?[1 << 15];

    private readonly int _day;
    private readonly Cubics _cubics;

    private SkyEpoch(int day)
    {
        _day = day;
        double ahead = (UtcTime.TaiMinusUtc(day) + UtcTime.TtMinusTai) / UtcTime.SecondsPerDay;
        double noon = (day + 0.5 + ahead - J2000) / PeriodicSeries.DaysInCentury;
        var series = new Series(noon, Nutation.Near(noon), EarthOrbit.Near(noon), SunOrbit.Near(noon));
        double[] start = series.At(-0.5), early = series.At(-0.25), late = series.At(0.25), end = series.At(0.5);
        for (int i = 0; i < Length; i++)
        {
            _cubics[i] = new(start[i], early[i], late[i], end[i]);
        }
    }

    /// <summary>The epoch of a whole MJD in UTC.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SkyEpoch Of(int day)
    {
        ref SkyEpoch? slot = ref Cache[day & (Cache.Length - 1)];
        return slot is SkyEpoch cached && cached._day == day ? cached : slot = new(day);
    }

    /// <summary>
    /// The turn from the ICRS to the true equator and equinox of date, and the Earth's velocity over that of light in
    /// that frame.
    /// </summary>
    public static (Rotation Axes, Vector3d Velocity) OfDate(double mjd)
    {
        double day = Math.Floor(mjd);
        SkyEpoch epoch = Of((int)day);
        double At(int index) => epoch._cubics[index].At(mjd - day - 0.5);
        var pole = new LanePole<Scalar>(At(Pole), At(Pole + 1));
        Vector3d equinox = pole.Undo(Vector3d.Toward(At(Equinox), 0)), north = pole.Undo(new(0, 0, 1));
        var axes = new Rotation(equinox, north.Cross(equinox), north);
        return (axes, axes.Apply(new(At(Velocity), At(Velocity + 1), At(Velocity + 2))));
    }

    /// <summary>
    /// IAU 2006 (Capitaine, Wallace and Chapront 2003, eq. 40), to the third power of the centuries t. It starts from
    /// the mean equator and equinox of J2000, as FK5 does.
    /// </summary>
    public static Rotation Precession(double t)
    {
        double zeta = 2.650545 + t * (2306.083227 + t * (0.2988499 + t * 0.01801828));
        double z = -2.650545 + t * (2306.077181 + t * (1.0927348 + t * 0.01826837));
        double theta = t * (2004.191903 - t * (0.4294934 + t * 0.04182264));
        return Rotation.OfPrecession(zeta * Arcsecond, theta * Arcsecond, z * Arcsecond);
    }

    /// <summary>Writes the values at a fraction of the day to every so many places of a span.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(double fraction, Span<double> values, int stride)
    {
        for (int i = 0; i < Count; i++)
        {
            values[i * stride] = _cubics[i].At(fraction - 0.5);
        }
    }

    /// <summary>The same values, to the last bit, for a fraction of this day in each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteLanes<T>(T fraction, Span<T> values)
        where T : struct, ILanes<T>
    {
        for (int i = 0; i < Count; i++)
        {
            values[i] = _cubics[i].At(fraction - 0.5);
        }
    }

    [InlineArray(Length)]
    private struct Cubics
    {
        private Cubic _first;
    }

    /// <summary>A cubic in the days from noon.</summary>
    private readonly struct Cubic
    {
        private readonly double _constant, _linear, _square, _cube;

        /// <summary>From the even and the odd part of the values at −½, −¼, ¼ and ½.</summary>
        public Cubic(double start, double early, double late, double end)
        {
            const double GapOfSquares = 1.0 / 4 - 1.0 / 16;
            _square = (end + start - late - early) / (2 * GapOfSquares);
            _constant = (late + early) / 2 - _square / 16;
            _cube = (end - start - 2 * (late - early)) / GapOfSquares;
            _linear = 2 * (late - early) - _cube / 16;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double At(double days) => At<Scalar>(days).Value;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T At<T>(T days)
            where T : struct, ILanes<T> => _constant + days * (_linear + days * (_square + days * _cube));
    }

    private readonly struct Series(double noon, VectorCubic nutation, VectorCubic earth, VectorCubic sun)
    {
        /// <summary>All the values, so many days from noon.</summary>
        public double[] At(double days)
        {
            double t = noon + days / PeriodicSeries.DaysInCentury;
            (Vector3d equinox, _, Vector3d pole) = TrueAxes(t, nutation.At(days));
            Vector3d velocity = LightDays * (earth.RateAt(days) + sun.RateAt(days));
            Vector3d fromSun = earth.At(days), fromBarycentre = fromSun + sun.At(days);
            Vector3d onEquator = new LanePole<Scalar>(pole.X, pole.Y).Apply(equinox);
            return
            [
                pole.X, pole.Y, Origins(t, pole), velocity.X, velocity.Y, velocity.Z, fromSun.X, fromSun.Y, fromSun.Z,
                fromBarycentre.X, fromBarycentre.Y, fromBarycentre.Z, Math.Atan2(onEquator.Y, onEquator.X),
            ];
        }

        /// <summary>
        /// Frame bias, IAU 2006 precession and nutation, by the four angles of Fukushima and Williams (IERS Conventions
        /// 2010, eq. 5.40), to the fourth power of t.
        /// </summary>
        private static Rotation TrueAxes(double t, Vector3d nutation)
        {
            double gamma = -0.052928 + t * (10.556378 + t * (0.4932044 - t * (0.00031238 + t * 0.000002788)));
            double phi = 84381.412819 + t * (-46.811016 + t * (0.0511268 + t * (0.00053289 - t * 0.000000440)));
            double psi = -0.041775 + t * (5038.481484 + t * (1.5584175 - t * (0.00018522 + t * 0.000026452)));
            double obliquity = 84381.406 - t * (46.836769 + t * (0.0001831 - t * (0.00200340 - t * 0.000000576)));
            return Rotation.AboutZ(gamma * Arcsecond)
                .Then(Rotation.AboutX(phi * Arcsecond))
                .Then(Rotation.AboutZ(-psi * Arcsecond - nutation.X))
                .Then(Rotation.AboutX(-obliquity * Arcsecond - nutation.Y));
        }

        /// <summary>
        /// The locator s′ of the terrestrial origin less s of the celestial one (IERS Conventions 2010, eq. 5.13 and
        /// table 5.2d), with the terms above 20 µas.
        /// </summary>
        private static double Origins(double t, Vector3d pole)
        {
            (double sin, double cos) = Math.SinCos(PeriodicSeries.LunarNode(t));
            double secular = 94.0 + t * (3808.65 + t * (-122.68 + t * (-72574.11 + t * (27.98 + t * 15.62))));
            double periodic = (743.52 * t * t - 2640.73) * sin - 63.53 * 2 * sin * cos;
            return (-47 * t - secular - periodic) * 1e-6 * Arcsecond + pole.X * pole.Y / 2;
        }
    }
}
