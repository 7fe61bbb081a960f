using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>
/// Turns each row's coordinates into a zenith distance and an azimuth, and the other side of its ray back into the same
/// coordinates. Thread-safe.
/// </summary>
internal sealed class RowDirections
{
    private const string Along = nameof(Along), Declination = nameof(Declination);
    private const string OtherAlong = nameof(OtherAlong), OtherDeclination = nameof(OtherDeclination);
    private const string Parallactic = nameof(Parallactic);

    private readonly Aim _aim;
    private readonly ReadingSource? _azimuth;

    /// <summary>For right ascensions.</summary>
    private readonly RowSkies? _skies;

    public RowDirections(Resolver resolver, Aim aim)
    {
        Sources sources = resolver.Sources;
        _aim = aim;
        if (aim.IsEquatorial)
        {
            resolver.RequirePlace("a position on the sky", needsLongitude: NeedsTime);
        }
        else
        {
            _azimuth = sources.Known(Reading.Azimuth);
            _azimuth = aim.Azimuth is null ? _azimuth : (_azimuth ?? new()) with { Constant = aim.Azimuth };
        }

        _skies = NeedsTime ? new(resolver) : null;
        HasParallactic = aim.IsEquatorial || (_azimuth is not null && sources.Known(Reading.Latitude) is not null);
    }

    public Given Given => _aim.Given;

    public bool NeedsTime => _aim.Form == AimForm.Icrs;

    /// <summary>Whether <see cref="Point"/> leaves air masses in the place of the zenith distances.</summary>
    public bool IsByAirMass => _aim.Form == AimForm.AirMass;

    public bool HasParallactic { get; }

    /// <summary>"true" or "apparent": the side that is computed.</summary>
    public string OtherSide => Given == Given.Apparent ? "true" : "apparent";

    /// <summary>The results that <see cref="Express"/> adds.</summary>
    public IEnumerable<ResultColumn> Columns
    {
        get
        {
            if (_aim.Form == AimForm.Altitude)
            {
                yield return ResultColumn.Altitude($"altitude_{OtherSide}_deg", OtherZenithOf);
            }

            if (IsByAirMass)
            {
                yield return ResultColumn.Degrees("zenith_apparent_deg", rows => rows.Rays.Zenith);
            }

            if (_aim.IsEquatorial)
            {
                yield return ResultColumn.Degrees(
                    $"{(NeedsTime ? "ra" : "hour_angle")}_{OtherSide}_deg", rows => rows[OtherAlong]);
                yield return ResultColumn.Degrees(
                    $"{_aim.DeclinationName}_{OtherSide}_deg", rows => rows[OtherDeclination]);
                yield return ResultColumn.Degrees(
                    Given == Given.True ? "zenith_true_deg" : "zenith_apparent_deg", rows => rows.Rays.Zenith);
                yield return ResultColumn.Degrees("azimuth_deg", rows => rows.Rays.Azimuth.Values);
            }

            if (HasParallactic)
            {
                yield return ResultColumn.Degrees("parallactic_angle_deg", ParallacticOf);
            }
        }
    }

    /// <summary>
    /// The zenith distance on the side that is computed, which the job fills in before <see cref="Express"/>.
    /// </summary>
    public static Span<double> OtherZenithOf(ObservedRows rows) => rows["OtherZenith"];

    /// <summary>NaN for a row that has no azimuth.</summary>
    public static Span<double> ParallacticOf(ObservedRows rows) => rows[Parallactic];

    /// <summary>
    /// Fills in the zenith distances and azimuths. The latitudes must be there, and the times if needed.
    /// </summary>
    public void Point(ObservedRows rows)
    {
        if (!_aim.IsEquatorial)
        {
            PointVertically(rows);
            return;
        }

        RayRows rays = rows.Rays;
        _aim.Angle.Fill(rows, rows[Along]);
        _aim.Declination!.Fill(rows, rows[Declination]);
        rays.RequireAngle(rows[Declination], -90, 90, "declination");
        rays.RequireAngle(rows[Along], -360, 360, NeedsTime ? "right ascension" : "hour angle");
        _skies?.Read(rows);
        if (_aim.Frames is FrameSource frames)
        {
            RowFrames.ToIcrs(frames, rows, rows[Along], rows[Declination]);
        }

        if (_aim.Motion is MotionSource motion)
        {
            RowMotions.Read(motion, _aim.Frames, rows);
        }

        rays.Azimuth.SetAll(rows.Count);
        var work = new ToHorizon(rows, _skies, _aim.Motion is not null);
        Lanes.Run(ref work, Lanes.Widest);
    }

    /// <summary>Fills in what <see cref="Columns"/> shows.</summary>
    public void Express(ObservedRows rows)
    {
        if (!HasParallactic)
        {
            return;
        }

        var work = new FromHorizon(rows, _skies, Given);
        Lanes.Run(ref work, Lanes.Widest);
        TurnAtPoles(rows);
        if (_aim.Frames is FrameSource frames)
        {
            RowFrames.FromIcrs(frames, rows, rows[OtherAlong], rows[OtherDeclination], ParallacticOf(rows));
        }

        ReadOnlySpan<bool> hasAzimuth = rows.Rays.Azimuth.IsKnown[..rows.Count];
        Span<double> parallactic = ParallacticOf(rows);
        for (int row = hasAzimuth.IndexOf(false); row >= 0 && row < rows.Count; row++)
        {
            parallactic[row] = hasAzimuth[row] ? parallactic[row] : double.NaN;
        }
    }

    /// <summary>
    /// At a pole the direction alone does not tell where north is, but the hour angle or right ascension does.
    /// </summary>
    private void TurnAtPoles(ObservedRows rows)
    {
        if (!_aim.IsEquatorial || Given != Given.True || _aim.Motion is not null)
        {
            return;
        }

        ReadOnlySpan<double> along = rows[Along], declinations = rows[Declination].AsSpan(0, rows.Count);
        const double Most = Horizontal.NearPole;
        for (int row = -1; (row = Spans.NextOutside(declinations, -Most, Most, row + 1)) >= 0;)
        {
            ParallacticOf(rows)[row] = _skies is null
                ? Horizontal.ParallacticAngleOf(along[row], declinations[row], rows.Rays.Latitude[row])
                : new RowSkies.Cursor<Scalar>(_skies, rows).At(row)
                    .ParallacticAngle(Vector3d.Toward(along[row], declinations[row])).Value;
        }
    }

    /// <summary>A row without an azimuth is still traced, over the Earth's mean curvature.</summary>
    private void PointVertically(ObservedRows rows)
    {
        const double MostRadians = 1e6;
        RayRows rays = rows.Rays;
        _aim.Angle.Fill(rows, rays.Zenith);
        if (_aim.Form == AimForm.Altitude)
        {
            rays.RequireAngle(rays.Zenith, -90, 90, "altitude");
            Spans.Scale(rays.Zenith.AsSpan(0, rows.Count), -1, Math.PI / 2, rays.Zenith);
        }

        _azimuth?.FillOptional(rows, rays.Azimuth);
        ReadOnlySpan<double> azimuths = rays.Azimuth.IsUsed ? rays.Azimuth.Values[..rows.Count] : [];
        for (int row = -1; (row = Spans.NextOutside(azimuths, -MostRadians, MostRadians, row + 1)) >= 0;)
        {
            if (rays.Azimuth[row] is not null)
            {
                rays.Fail(row, "the azimuth is not a finite number of a few turns");
            }
        }
    }

    private readonly struct ToHorizon(ObservedRows rows, RowSkies? skies, bool moves) : ILaneWork
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            RayRows rays = rows.Rays;
            RowSkies.Cursor<T> cursor = skies is null ? default : new(skies, rows);
            RowMotions? motions = moves ? new(rows) : null;
            double[] along = rows[Along], declination = rows[Declination];
            for (int row = 0; row < rows.Count; row += T.Count)
            {
                (T longitude, T latitude) = (T.Load(along, row), T.Load(declination, row));
                LaneVector<T> local;
                if (skies is null)
                {
                    local = new LaneHorizon<T>(T.Load(rays.Latitude, row))
                        .Swap(LaneVector<T>.Toward(longitude, latitude));
                }
                else
                {
                    LaneSky<T> sky = cursor.At(row);
                    LaneVector<T> star = motions is null
                        ? LaneVector<T>.Toward(longitude, latitude)
                        : sky.PlaceOf(longitude, latitude, motions.At<T>(row));
                    local = sky.ToLocal(star);
                }

                T.Store(local.PolarAngle, rays.Zenith, row);
                T.Store(local.Longitude, rays.Azimuth.Values, row);
            }
        }
    }

    private readonly struct FromHorizon(ObservedRows rows, RowSkies? skies, Given given) : ILaneWork
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            RayRows rays = rows.Rays;
            RowSkies.Cursor<T> cursor = skies is null ? default : new(skies, rows);
            Span<double> otherZenith = OtherZenithOf(rows), parallactic = ParallacticOf(rows);
            Span<double> trueZenith = given == Given.True ? rays.Zenith : otherZenith;
            Span<double> along = rows[OtherAlong], declination = rows[OtherDeclination];
            for (int row = 0; row < rows.Count; row += T.Count)
            {
                T azimuth = T.Load(rays.Azimuth.Values, row);
                var other = LaneVector<T>.Toward(azimuth, Math.PI / 2 - T.Load(otherZenith, row));
                if (skies is not null)
                {
                    LaneSky<T> sky = cursor.At(row);
                    LaneVector<T> place = sky.ToIcrs(other);
                    LaneVector<T> star = given == Given.True
                        ? sky.ToIcrs(LaneVector<T>.Toward(azimuth, Math.PI / 2 - T.Load(trueZenith, row)))
                        : place;
                    T.Store(place.Longitude, along, row);
                    T.Store(place.Latitude, declination, row);
                    T.Store(sky.ParallacticAngle(star), parallactic, row);
                }
                else
                {
                    var horizon = new LaneHorizon<T>(T.Load(rays.Latitude, row));
                    LaneVector<T> place = horizon.Swap(other);
                    T.Store(LaneMath.Atan2(place.Y, place.X), along, row);
                    T.Store(place.Latitude, declination, row);
                    T.Store(horizon.ParallacticAngle(T.Load(trueZenith, row), azimuth), parallactic, row);
                }
            }
        }
    }
}
