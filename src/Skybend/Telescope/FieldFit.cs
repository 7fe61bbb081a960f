namespace Skybend;

/// <summary>The parts of a field's distortion that a telescope may be able to take out.</summary>
[Flags]
public enum FieldTerms
{
    /// <summary>Nothing.</summary>
    None = 0,

    /// <summary>A shift of the whole field, by offsetting the guider.</summary>
    Offset = 1,

    /// <summary>A change of the plate scale.</summary>
    Scale = 2,

    /// <summary>A turn about the guide star.</summary>
    Rotation = 4,

    /// <summary>A stretch along one axis with an equal squeeze along the other.</summary>
    Shear = 8,

    /// <summary>Every linear distortion.</summary>
    All = Offset | Scale | Rotation | Shear,
}

/// <summary>A place or a shift on the tangent plane, in radians.</summary>
internal readonly record struct PlanePoint(double East, double North)
{
    public double Length => Math.Sqrt(Dot(this));

    public static PlanePoint operator +(PlanePoint a, PlanePoint b) => new(a.East + b.East, a.North + b.North);

    public static PlanePoint operator -(PlanePoint a, PlanePoint b) => new(a.East - b.East, a.North - b.North);

    public static PlanePoint operator *(double factor, PlanePoint a) => new(factor * a.East, factor * a.North);

    public double Dot(PlanePoint other) => East * other.East + North * other.North;

    public SkyOffset ToOffset() => SkyOffset.FromEastAndNorth(Angle.FromRadians(East), Angle.FromRadians(North));
}

/// <summary>A linear distortion about the guide star.</summary>
/// <param name="Offset">Of the whole field.</param>
/// <param name="Scale">The share by which it grows.</param>
/// <param name="Rotation">Radians from north through east.</param>
/// <param name="NorthShear">The share by which it is stretched along the north and squeezed along the east.</param>
/// <param name="DiagonalShear">The same along the north-east and the south-east.</param>
internal readonly record struct LinearDistortion(
    PlanePoint Offset, double Scale, double Rotation, double NorthShear, double DiagonalShear)
{
    public static LinearDistortion Of(ReadOnlySpan<double> terms) =>
        new(new(terms[0], terms[1]), terms[2], terms[3], terms[4], terms[5]);

    public PlanePoint ShiftAt(PlanePoint place) => Offset + new PlanePoint(
        (Scale - NorthShear) * place.East + (DiagonalShear + Rotation) * place.North,
        (Scale + NorthShear) * place.North + (DiagonalShear - Rotation) * place.East);
}

/// <summary>
/// Fits some terms of a <see cref="LinearDistortion"/> to the shifts of fixed places, by least squares. A term that the
/// places cannot tell from those before it, as a shear from a scale along one line, stays zero.
/// </summary>
internal sealed class FieldFit
{
    /// <summary>The share of a term's square that must be left once the earlier terms are taken out of it.</summary>
    private const double LeastShare = 1e-9;

    private static readonly FieldTerms[] Kinds =
    [
        FieldTerms.Offset, FieldTerms.Offset, FieldTerms.Scale, FieldTerms.Rotation, FieldTerms.Shear, FieldTerms.Shear,
    ];

    private readonly PlanePoint[] _places;

    /// <summary>Combinations of the terms whose shifts are orthonormal over the places (Gram and Schmidt).</summary>
    private readonly List<double[]> _modes = [];

    public FieldFit(PlanePoint[] places, FieldTerms terms)
    {
        _places = places;
        foreach (int term in Enumerable.Range(0, Kinds.Length).Where(term => terms.HasFlag(Kinds[term])))
        {
            var mode = new double[Kinds.Length];
            mode[term] = 1;
            double whole = SquareOf(mode);
            Spans.AddScaled(mode, -1, TermsOf(ShiftsOf(mode)));
            if (SquareOf(mode) is double left && left > LeastShare * whole)
            {
                _modes.Add(Array.ConvertAll(mode, part => part / Math.Sqrt(left)));
            }
        }
    }

    /// <summary>From one shift for each place.</summary>
    public LinearDistortion Fit(PlanePoint[] shifts) => LinearDistortion.Of(TermsOf(shifts));

    private PlanePoint[] ShiftsOf(double[] terms) => Array.ConvertAll(_places, LinearDistortion.Of(terms).ShiftAt);

    private double SquareOf(double[] terms) => ShiftsOf(terms).Sum(shift => shift.Dot(shift));

    private double[] TermsOf(PlanePoint[] shifts)
    {
        // A mode's product with the shifts follows from their sum and their moments along the two axes.
        PlanePoint sum = default, alongEast = default, alongNorth = default;
        for (int i = 0; i < shifts.Length; i++)
        {
            sum += shifts[i];
            alongEast += _places[i].East * shifts[i];
            alongNorth += _places[i].North * shifts[i];
        }

        var terms = new double[Kinds.Length];
        foreach (double[] mode in _modes)
        {
            LinearDistortion whole = LinearDistortion.Of(mode), linear = whole with { Offset = default };
            double amount = whole.Offset.Dot(sum)
                + linear.ShiftAt(new(1, 0)).Dot(alongEast) + linear.ShiftAt(new(0, 1)).Dot(alongNorth);
            Spans.AddScaled(terms, amount, mode);
        }

        return terms;
    }
}
