using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>Where an observer stands in each lane: geodetic radians, and metres.</summary>
internal readonly record struct LanePlace<T>(T Latitude, T Longitude, T Height)
    where T : struct, ILanes<T>;

/// <summary>How the Earth stands in each lane.</summary>
/// <param name="Day">A whole MJD. Keeping it apart keeps all the digits of the Earth's turn.</param>
/// <param name="Ut1">The days of UT1 since, about 0 to 1.</param>
/// <param name="PoleX">The IERS's x of the pole, in radians.</param>
/// <param name="PoleY">Its y, which points to 90° west.</param>
internal readonly record struct LaneTurn<T>(T Day, T Ut1, T PoleX, T PoleY)
    where T : struct, ILanes<T>;

/// <summary>
/// The formulas of <see cref="LocalSky"/>, for a place and a time in each lane. Every vector that it keeps is in the
/// ICRS.
/// </summary>
internal readonly struct LaneSky<T>
    where T : struct, ILanes<T>
{
    /// <summary>The Earth's turns at J2000 (IERS Conventions 2010, eq. 5.15).</summary>
    private const double TurnAtJ2000 = 0.7790572732640;

    /// <summary>The Earth's rate of turn over the speed of light, per metre.</summary>
    private const double Spin = Earth.TurnRate / Physics.SpeedOfLight;

    private readonly LaneVector<T> _north, _east, _zenith;

    /// <summary>The observer's velocity over that of light.</summary>
    private readonly LaneVector<T> _velocity;

    /// <summary>Astronomical units.</summary>
    private readonly LaneVector<T> _fromBarycentre;
    private readonly SolarLens<T> _sun;

    /// <param name="epoch">What <see cref="SkyEpoch.Write"/> gives for each lane.</param>
    /// <param name="place">The observer.</param>
    /// <param name="turn">The time and the pole.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LaneSky(ReadOnlySpan<T> epoch, in LanePlace<T> place, in LaneTurn<T> turn)
    {
        (T sinLatitude, T cosLatitude) = SinCos(place.Latitude);
        (T sinLongitude, T cosLongitude) = SinCos(place.Longitude);
        var axes = new EarthAxes(epoch, turn);
        _zenith = axes.ToIcrs(new(cosLatitude * cosLongitude, cosLatitude * sinLongitude, sinLatitude));
        _east = axes.ToIcrs(new(-sinLongitude, cosLongitude, 0.0));
        _north = _zenith.Cross(_east);

        // The normal to the ellipsoid meets the axis at N·e²·sin φ below the centre.
        T normal = Earth.EquatorialRadius / T.Sqrt(1.0 - Earth.EccentricitySquared * sinLatitude * sinLatitude);
        T below = Earth.EccentricitySquared * normal * sinLatitude;
        T up = (normal + place.Height - below * sinLatitude) * (1 / SkyEpoch.AstronomicalUnit);
        T south = below * cosLatitude * (1 / SkyEpoch.AstronomicalUnit);
        LaneVector<T> fromCentre = Sum(up, _zenith, -south, _north);
        _velocity = Sum(1.0, VectorAt(epoch, SkyEpoch.Velocity), Spin * (normal + place.Height) * cosLatitude, _east);
        _fromBarycentre = VectorAt(epoch, SkyEpoch.FromBarycentre) + fromCentre;
        _sun = new(VectorAt(epoch, SkyEpoch.FromSun) + fromCentre);
    }

    /// <summary>The observer's east, in the ICRS.</summary>
    public LaneVector<T> East => _east;

    /// <summary>The Sun's direction in the ICRS, without aberration.</summary>
    public LaneVector<T> Sun => -1.0 * _sun.Outward;

    /// <summary>In radians.</summary>
    public T SunRadius => _sun.AngularRadius;

    /// <summary>From an ICRS unit vector to one toward north, east and the zenith.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LaneVector<T> ToLocal(in LaneVector<T> icrs)
    {
        LaneVector<T> seen = Aberrate(_sun.Bend(icrs), 1.0);
        return new(_north.Dot(seen), _east.Dot(seen), _zenith.Dot(seen));
    }

    /// <summary>The exact inverse of <see cref="ToLocal"/>, for a unit vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LaneVector<T> ToIcrs(in LaneVector<T> local) =>
        _sun.Unbend(Aberrate(local.X * _north + local.Y * _east + local.Z * _zenith, -1.0));

    /// <summary>The position angle of the zenith from the ICRS's north.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T ParallacticAngle(in LaneVector<T> icrs)
    {
        var east = new LaneVector<T>(-icrs.Y, icrs.X, 0.0);
        var north = new LaneVector<T>(-icrs.Z * icrs.X, -icrs.Z * icrs.Y, icrs.X * icrs.X + icrs.Y * icrs.Y);
        return LaneMath.Atan2(_zenith.Dot(east), _zenith.Dot(north));
    }

    /// <summary>The ICRS unit vector from the observer to a moving star, whose position is that of its epoch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LaneVector<T> PlaceOf(T rightAscension, T declination, in LaneMotion<T> motion)
    {
        // Uniform motion in space, in units of the star's distance at its epoch, as Gaia's catalogue has it. The
        // light reaches the observer before the barycentre by the observer's offset toward the star.
        (T sinRa, T cosRa) = SinCos(rightAscension);
        (T sinDec, T cosDec) = SinCos(declination);
        var star = new LaneVector<T>(cosDec * cosRa, cosDec * sinRa, sinDec);
        var east = new LaneVector<T>(-sinRa, cosRa, 0.0);
        T years = motion.Years + star.Dot(_fromBarycentre) * (SkyEpoch.LightDays / StarMotion.DaysInYear);
        T recession = motion.RadialVelocity * motion.Parallax * StarMotion.AuPerYear;
        LaneVector<T> across = Sum(motion.East, east, motion.North, star.Cross(east));
        return Sum(1.0, Sum(1.0 + years * recession, star, years, across), -motion.Parallax, _fromBarycentre).Unit;
    }

    // These are calls, since inlined each time they would use up the compiler's budget for the rest.
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static (T Sin, T Cos) SinCos(T angle) => LaneMath.SinCos(angle);

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static LaneVector<T> Sum(T a, in LaneVector<T> first, T b, in LaneVector<T> second) =>
        a * first + b * second;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static LaneVector<T> VectorAt(ReadOnlySpan<T> epoch, int index) =>
        new(epoch[index], epoch[index + 1], epoch[index + 2]);

    /// <summary>
    /// Lorentz's transformation of a direction (Explanatory Supplement 1992, section 3.252). A sign of −1 reverses the
    /// velocity, and so undoes it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private LaneVector<T> Aberrate(in LaneVector<T> direction, T sign)
    {
        T contraction = T.Sqrt(1.0 - _velocity.Dot(_velocity));
        return (contraction * direction + (sign + direction.Dot(_velocity) / (1.0 + contraction)) * _velocity).Unit;
    }

    /// <summary>Polar motion, the Earth's turn and the celestial pole (IERS Conventions 2010, eq. 5.1).</summary>
    private readonly struct EarthAxes
    {
        private readonly LanePole<T> _terrestrial, _celestial;
        private readonly T _sin, _cos;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public EarthAxes(ReadOnlySpan<T> epoch, in LaneTurn<T> turn)
        {
            _terrestrial = new(turn.PoleX, -turn.PoleY);
            _celestial = new(epoch[SkyEpoch.Pole], epoch[SkyEpoch.Pole + 1]);

            // Whole turns are kept out of the product.
            T turns = turn.Ut1 + (TurnAtJ2000 - 0.5) + Earth.TurnGain * (turn.Day - SkyEpoch.J2000 + turn.Ut1);
            (_sin, _cos) = SinCos(Math.Tau * (turns - LaneMath.Round(turns)) + epoch[SkyEpoch.Origin]);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public LaneVector<T> ToIcrs(in LaneVector<T> earthFixed)
        {
            LaneVector<T> v = _terrestrial.Apply(earthFixed);
            return _celestial.Undo(new(v.X * _cos - v.Y * _sin, v.X * _sin + v.Y * _cos, v.Z));
        }
    }
}
