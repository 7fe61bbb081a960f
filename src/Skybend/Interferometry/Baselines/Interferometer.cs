namespace Skybend;

/// <summary>
/// Stations under one spherical atmosphere (Mathar 2004). A delay is the vacuum formula plus the difference of the two
/// stations' excess paths. Those are a few metres each, so nothing of the size of the Earth cancels and every triangle
/// closes. Instances are thread-safe.
/// </summary>
public sealed class Interferometer
{
    internal const double MostReach = 500_000;

    private readonly Place[] _places;

    /// <summary>
    /// Places stations, up to 500 km from the site, in the air of a tracer. Other calls name them by their index.
    /// </summary>
    /// <exception cref="SkybendException">A station is too far away, or outside the air.</exception>
    public Interferometer(RayTracer tracer, IEnumerable<Station> stations)
    {
        Stations = [.. stations];
        Dictionary<double, StationSky> skies = [];
        double radius = tracer.Shells.Radius;
        _places = [.. Stations.Select(Locate)];

        Place Locate(Station station)
        {
            Vector3d offset = station.Vector, fromCentre = offset + new Vector3d(0, 0, radius);
            double distance = Math.Round(offset.Length, 6);
            Require.Within(distance, 0, MostReach, $"the distance of station {station.Name} from the site", "m");

            // To the nanometre, so that stations which differ only by rounding share their fits. Adding zero turns −0
            // into 0.
            double exact = (offset.Dot(offset) + 2 * radius * offset.Z) / (fromCentre.Length + radius);
            double height = Math.Round(exact, 9) + 0.0;
            Require.Within(height, tracer.Shells.Profile.Boundaries[0], tracer.Shells.Top / 2,
                $"the height of station {station.Name} above the site", "m");
            return new(
                offset,
                fromCentre.Unit,
                skies.TryGetValue(height, out StationSky? sky) ? sky : skies[height] = new(tracer, height));
        }
    }

    /// <summary>The stations, in the order given.</summary>
    public IReadOnlyList<Station> Stations { get; }

    /// <summary>Two stations: number 0 at the site, and number 1 a straight line away.</summary>
    /// <param name="tracer">The air and the light.</param>
    /// <param name="length">The distance between them.</param>
    /// <param name="bearing">Of the second from the first, north through east.</param>
    /// <param name="heightDifference">How much higher above sea level the second stands.</param>
    /// <exception cref="SkybendException">
    /// The length is out of range, or shorter than the difference in height.
    /// </exception>
    public static Interferometer OfBaseline(
        RayTracer tracer, Length length, Angle bearing, Length heightDifference = default)
    {
        double b = Require.Within(length.Metres, 0, MostReach, "the baseline's length", "m");
        double radius = tracer.Shells.Radius;
        double rise = Require.Within(heightDifference.Metres, -b, b, "the difference in height", "m");
        double up = rise + (rise * rise - b * b) / (2 * radius);
        Vector3d toward = Vector3d.Toward(Require.Finite(bearing.Radians, "the bearing"), 0);
        Vector3d level = Math.Sqrt(Math.Max(0, b * b - up * up)) * toward;
        return new(tracer, [Station.At("1", default), Station.At("2", level with { Z = up })]);
    }

    /// <summary>The optical path to the first station less that to the second; NaN if either has no ray.</summary>
    public Length Delay(int first, int second, PhaseCentre star, DelayKind kind = DelayKind.Phase) =>
        Length.FromMetres(Delay(first, second, star.Vector, kind));

    /// <summary>Delay, projected baseline and both rays.</summary>
    public Baseline Solve(int first, int second, PhaseCentre star) => Combine(View(first, star), View(second, star));

    /// <summary>The delay of a second star less that of the first.</summary>
    /// <param name="first">A station.</param>
    /// <param name="second">Another.</param>
    /// <param name="primary">The first star.</param>
    /// <param name="east">The second star's true offset on the tangent plane.</param>
    /// <param name="north">The same toward the north.</param>
    /// <param name="kind">Phase or group.</param>
    public Length DifferentialDelay(
        int first, int second, PhaseCentre primary, Angle east, Angle north, DelayKind kind = DelayKind.Phase)
    {
        double ofSecond = Delay(first, second, primary.Offset(east.Radians, north.Radians), kind);
        return Length.FromMetres(ofSecond - Delay(first, second, primary.Vector, kind));
    }

    /// <summary>The offset on the sky that fits measured differential delays best, by weighted least squares.</summary>
    /// <exception cref="SkybendException">There is no usable measurement, or the fit does not converge.</exception>
    public OffsetFit FitOffset(IEnumerable<DifferentialMeasurement> measurements, DelayKind kind = DelayKind.Phase) =>
        OffsetFit.Solve(this, [.. measurements], kind);

    internal static Baseline Combine(in StationView first, in StationView second) => new()
    {
        First = first.Ray,
        Second = second.Ray,
        VacuumDelay = Length.FromMetres(second.Vacuum.Z - first.Vacuum.Z),
        ExcessDelay = Length.FromMetres(first.PhaseExcess - second.PhaseExcess),
        ExcessGroupDelay = Length.FromMetres(first.GroupExcess - second.GroupExcess),
        VacuumUv = Uv(second.Vacuum - first.Vacuum),
        Uv = Uv(second.Vacuum - first.Vacuum + (second.Lift - first.Lift)),
    };

    internal double Delay(int first, int second, Vector3d star, DelayKind kind)
    {
        (Place one, Place two) = (PlaceOf(first), PlaceOf(second));
        return (two.Offset - one.Offset).Dot(star)
            + (one.Excess(kind).At(one.Zenith.Dot(star)) - two.Excess(kind).At(two.Zenith.Dot(star)));
    }

    /// <summary>One station's share of every baseline that it is part of.</summary>
    internal StationView View(int station, PhaseCentre star)
    {
        Place place = PlaceOf(station);
        var onSky = new Rotation(star.East, star.North, star.Vector);
        Vector3d zenith = onSky.Apply(place.Zenith);
        double sine = double.Hypot(zenith.X, zenith.Y), cosine = zenith.Z;
        double bending = sine * place.Sky.BendingOverSine.At(cosine);
        Ray ray = Ray.Of(Angle.FromRadians(Math.Atan2(sine, cosine)), Given.True,
            new(bending, double.IsNaN(bending) ? place.Sky.Status(cosine) : RayStatus.Ok));
        return ray.Status == RayStatus.Ok
            ? new(ray, onSky.Apply(place.Offset), place.Sky.Lift.At(cosine) * zenith, place.Sky.PhaseExcess.At(cosine),
                place.Sky.GroupExcess.At(cosine))
            : new(ray, onSky.Apply(place.Offset), double.NaN * zenith, double.NaN, double.NaN);
    }

    private static (Length U, Length V) Uv(Vector3d onSky) => (Length.FromMetres(onSky.X), Length.FromMetres(onSky.Y));

    private Place PlaceOf(int station) =>
        _places[(int)Require.Within(station, 0, _places.Length - 1, "a station's index", "")];

    /// <summary>A station's position from the site, its own vertical, and the air above it.</summary>
    private sealed record Place(Vector3d Offset, Vector3d Zenith, StationSky Sky)
    {
        public StationSky.Curve Excess(DelayKind kind) => kind == DelayKind.Phase ? Sky.PhaseExcess : Sky.GroupExcess;
    }
}

/// <summary>
/// One station and one star. The vectors run toward the sky's east, its north and the star, in metres.
/// </summary>
/// <param name="Ray">The ray to the station.</param>
/// <param name="Vacuum">The station's position.</param>
/// <param name="Lift">From there to the straight ray above the air.</param>
/// <param name="PhaseExcess">The optical path less that in vacuum.</param>
/// <param name="GroupExcess">The same for the group.</param>
internal readonly record struct StationView(
    Ray Ray, Vector3d Vacuum, Vector3d Lift, double PhaseExcess, double GroupExcess);
