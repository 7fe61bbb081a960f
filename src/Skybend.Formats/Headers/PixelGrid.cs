namespace Skybend.Formats;

/// <summary>
/// How the pixels of an image lie on the sky at its reference point (Calabretta and Greisen 2002). Distortion is left
/// out.
/// </summary>
internal sealed class PixelGrid
{
    /// <summary>Degrees. No camera has such pixels: it is the standard's default, which stands for no scale.</summary>
    private const double PlaceholderScale = 1;

    private static readonly string[] Zenithal =
        ["", "TAN", "SIN", "ARC", "ZEA", "STG", "ZPN", "AZP", "SZP", "AIR", "NCP", "TPV", "TNX", "ZPX"];

    private readonly WcsAxes _axes;
    private readonly int _east, _north;
    private readonly CelestialFrame _frame;
    private readonly double _longitude, _latitude, _poleLongitude;

    /// <summary>Radians along each axis of the projection, for a step along each pixel axis.</summary>
    private readonly (double First, double Second) _x, _y;

    /// <exception cref="SkybendException">The header's cards do not give the grid.</exception>
    public PixelGrid(WcsAxes axes, FitsHeader primary)
    {
        _axes = axes;
        (_east, _north) = axes.Celestial
            ?? throw new SkybendException("no header has a WCS with equatorial or galactic axes");
        (FirstAxis, SecondAxis) = (Math.Min(_east, _north), Math.Max(_east, _north));
        _frame = FrameOf(axes.Type(_east), axes.Header, primary);
        (_longitude, _latitude) = (Reference(_east), Reference(_north));
        Require.Within(double.RadiansToDegrees(_latitude), -90, 90, Invariant($"CRVAL{_north}"), "deg");
        _poleLongitude = PoleLongitude();
        (_x, _y) = (Row(_east), Row(_north));
        double area = Math.Abs(Determinant);
        if (!(area > 1e-6 * double.Hypot(_x.First, _x.Second) * double.Hypot(_y.First, _y.Second))
            || Scale.Degrees > 0.999 * PlaceholderScale)
        {
            throw new SkybendException("the WCS has no usable scale in its CD, PC or CDELT cards");
        }
    }

    /// <summary>The numbers of the pixel axes that are called x and y.</summary>
    public int FirstAxis { get; }

    public int SecondAxis { get; }

    public Angle Scale => Angle.FromRadians(Math.Sqrt(Math.Abs(Determinant)));

    private double Determinant => _x.First * _y.Second - _x.Second * _y.First;

    /// <summary>Whether a star is so near the reference point that the grid there holds for it.</summary>
    public bool IsNear(Icrs star, double mjd) =>
        double.RadiansToDegrees(_frame.FromIcrs(star.Vector, mjd).AngleTo(Vector3d.Toward(_longitude, _latitude)))
        <= WorldCoordinates.WidestMosaic;

    /// <summary>Turns an offset from the ICRS's north into pixels.</summary>
    /// <param name="star">Where the offset is taken; by default at the reference point.</param>
    /// <param name="mjd">For coordinates of date.</param>
    public Func<SkyOffset, (double X, double Y)> PixelsAt(Icrs? star, double mjd)
    {
        const double Step = 1e-6;
        Icrs place = star ?? _frame.ToIcrs(Angle.FromRadians(_longitude), Angle.FromRadians(_latitude), mjd);
        Vector3d origin = _frame.FromIcrs(place.Vector, mjd);
        (Vector3d east, Vector3d north) = Tangents(place.RightAscension.Radians, place.Declination.Radians);
        (Vector3d gridEast, Vector3d gridNorth) =
            IsNear(place, mjd) ? Tangents(_longitude, _latitude) : Tangents(origin.Longitude, origin.Latitude);
        Vector3d Carried(Vector3d tangent) =>
            1 / Step * (_frame.FromIcrs((place.Vector + Step * tangent).Unit, mjd) - origin);
        (east, north) = (Carried(east), Carried(north));
        (double sine, double cosine) = Math.SinCos(_poleLongitude);
        return offset =>
        {
            Vector3d shift = offset.East.Radians * east + offset.North.Radians * north;

            // The pole lies toward (sin φp, −cos φp) in the plane of the projection.
            double x = sine * shift.Dot(gridNorth) - cosine * shift.Dot(gridEast);
            double y = -cosine * shift.Dot(gridNorth) - sine * shift.Dot(gridEast);
            return ((_y.Second * x - _x.Second * y) / Determinant, (_x.First * y - _y.First * x) / Determinant);
        };
    }

    public override string ToString() => Invariant($"{Scale.Arcseconds:G4}″ a pixel, in {_frame}");

    private static (Vector3d East, Vector3d North) Tangents(double longitude, double latitude) =>
        (Vector3d.Toward(longitude + Math.PI / 2, 0), Vector3d.Toward(longitude, latitude + Math.PI / 2));

    private static CelestialFrame FrameOf(string type, params FitsHeader[] headers)
    {
        if (type.StartsWith("GLON", StringComparison.Ordinal))
        {
            return new(FrameKind.Galactic);
        }

        string? Text(params string[] keywords) =>
            headers.SelectMany(header => keywords.Select(header.Text)).FirstOrDefault(text => text?.Length > 0);
        FrameKind? kind = Text("RADESYS", "RADECSYS") is string system
            ? CelestialFrame.KindNamed(system)
                ?? throw new SkybendException($"the WCS is in the unknown frame {SafeText.Quote(system)}")
            : null;
        return kind is not (FrameKind.Icrs or FrameKind.OfDate) && Text("EQUINOX", "EPOCH") is string equinox
            && CelestialFrame.OfEquinox(kind, equinox) is CelestialFrame frame
                ? frame
                : CelestialFrame.Of(kind, null);
    }

    private double Radians(int axis, double value) =>
        Dimension.Angle.TryFind(_axes.Unit(axis) ?? "deg", out Unit unit)
            ? unit.ToBase(value)
            : throw new SkybendException(
                Invariant($"CUNIT{axis} is {SafeText.Quote(_axes.Unit(axis)!)}, not an angle"));

    private double Reference(int axis) =>
        Radians(axis, _axes.Number("CRVAL", axis) ?? throw new SkybendException(Invariant($"CRVAL{axis} is missing")));

    private (double, double) Row(int axis) => (Element(axis, FirstAxis), Element(axis, SecondAxis));

    /// <summary>The old CROTA turns the axes after they are scaled.</summary>
    private double Element(int axis, int pixelAxis)
    {
        if (_axes.HasMatrix || _axes.Number("CROTA", _north) is not double degrees)
        {
            return Radians(axis, _axes.Step(axis, pixelAxis) ?? 0);
        }

        (double sine, double cosine) = Math.SinCos(double.DegreesToRadians(degrees));
        double factor = axis == pixelAxis ? cosine : axis == _east ? -sine : sine;
        return factor * Radians(pixelAxis, _axes.Number("CDELT", pixelAxis) ?? 0);
    }

    /// <summary>The φp of a zenithal projection. Any other has north up, like one whose φp is 180°.</summary>
    private double PoleLongitude()
    {
        string projection = _axes.Type(_east).PadRight(8)[5..8].Trim('-', ' ');
        double? stated = _axes.Header.Number("LONPOLE") ?? _axes.Header.Number("LONGPOLE");
        if (Zenithal.Contains(projection))
        {
            return double.DegreesToRadians(stated ?? (_latitude >= Math.PI / 2 ? 0 : 180));
        }

        bool isUpright = stated is null || stated == (_latitude >= 0 ? 0 : 180);
        return isUpright && !(_axes.Header.Number("LATPOLE") < 0)
            ? Math.PI
            : throw new SkybendException($"the projection {SafeText.Quote(projection)} with a turned pole is not read");
    }
}
