namespace Skybend.Formats;

/// <summary>The cards that describe the axes of one image (Greisen and Calabretta 2002).</summary>
internal sealed class WcsAxes(FitsHeader header)
{
    private const int MostAxes = 6;

    public static IEnumerable<int> Numbers => Enumerable.Range(1, MostAxes);

    public FitsHeader Header => header;

    /// <summary>The axes of longitude and latitude, counted from 1; null unless it has both.</summary>
    public (int East, int North)? Celestial => Pair("RA", "DEC") ?? Pair("GLON", "GLAT");

    public bool HasMatrix => HasPc || HasCd;

    /// <summary>Whether it has both forms of the matrix, and they differ by over a hundredth.</summary>
    public bool HasRivalMatrices => UsesPc && HasCd && Celestial is (int east, int north)
        && (Differs(east, east, north) || Differs(north, east, north));

    private bool HasPc => Has("PC");

    private bool HasCd => Has("CD");

    /// <summary>Where both forms are whole, PC comes first, as in WCSLIB.</summary>
    private bool UsesPc => !HasCd || (HasPc && Numbers.Any(axis => Number("CDELT", axis) is not null));

    /// <summary>The first axis whose type, without the code of its algorithm, is one of these.</summary>
    public int? AxisOf(params string[] kinds) =>
        Numbers.Cast<int?>().FirstOrDefault(axis => kinds.Contains(Type(axis!.Value).Split('-')[0]));

    public string Type(int axis) => header.Text(Invariant($"CTYPE{axis}"))?.Trim().ToUpperInvariant() ?? "";

    public string? Unit(int axis) =>
        header.Text(Invariant($"CUNIT{axis}"))?.Trim() is { Length: > 0 } unit ? unit : null;

    public double? Number(string keyword, int axis) => header.Number(Invariant($"{keyword}{axis}"));

    /// <summary>How far a coordinate moves for a pixel along an axis, in its own unit; null if unknown.</summary>
    public double? Step(int axis, int pixelAxis)
    {
        // Cubes often have CD for the sky and CDELT for the spectrum.
        if (!UsesPc && HasRow("CD", axis))
        {
            return Cell("CD", axis, pixelAxis) ?? 0;
        }

        double? scale = Number("CDELT", axis) ?? (HasRow("PC", axis) ? 1 : null);
        return scale * (Cell("PC", axis, pixelAxis) ?? (axis == pixelAxis ? 1 : 0));
    }

    private bool Differs(int axis, params int[] pixelAxes) =>
        pixelAxes.Sum(other => Math.Abs((Step(axis, other) ?? 0) - (Cell("CD", axis, other) ?? 0)))
        > 0.01 * pixelAxes.Sum(other => Math.Abs(Cell("CD", axis, other) ?? 0));

    private (int, int)? Pair(string east, string north) =>
        (AxisOf(east), AxisOf(north)) is (int longitude, int latitude) ? (longitude, latitude) : null;

    private bool Has(string matrix) => Numbers.Any(axis => HasRow(matrix, axis));

    private bool HasRow(string matrix, int axis) => Numbers.Any(other => Cell(matrix, axis, other) is not null);

    /// <summary>Drafts of the standard wrote PC001002 for PC1_2.</summary>
    private double? Cell(string matrix, int axis, int pixelAxis) =>
        header.Number(Invariant($"{matrix}{axis}_{pixelAxis}"))
        ?? header.Number(Invariant($"{matrix}{axis:000}{pixelAxis:000}"));
}
