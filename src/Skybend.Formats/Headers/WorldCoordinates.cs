namespace Skybend.Formats;

/// <summary>Where an image looks, by its world coordinate system (Calabretta and Greisen 2002).</summary>
/// <param name="Pointing">A unit vector in the image's own frame.</param>
/// <param name="IsGalactic">False for right ascension and declination.</param>
/// <param name="Cards">Those of the reference point.</param>
internal sealed record WorldCoordinates(Vector3d Pointing, bool IsGalactic, FitsKeywordUse[] Cards)
{
    /// <summary>
    /// Degrees. A chip of a mosaic keeps the telescope's axis as its reference point. An image farther from its
    /// reference than this was cut from a larger map, and looks at its own centre.
    /// </summary>
    public const double WidestMosaic = 2;

    /// <summary>Null unless the first two axes are on the sky.</summary>
    public static WorldCoordinates? Of(HeaderCards cards)
    {
        int AxisOf(params string[] types) => Array.Find(
            [1, 2],
            axis =>
                types.Any(
                    type =>
                        cards[Invariant($"CTYPE{axis}")]?.Value.StartsWith(type, StringComparison.Ordinal) == true));
        (int east, int north) = (AxisOf("RA--", "GLON"), AxisOf("DEC-", "GLAT"));
        if (east * north == 0 || (cards[Invariant($"CRVAL{east}")], cards[Invariant($"CRVAL{north}")]) is not
            ({ Number: >= -360 and <= 360 } longitude, { Number: >= -90 and <= 90 } latitude)
            || (longitude.Number, latitude.Number) is (0, 0))
        {
            return null;
        }

        (double along, double up) =
            (double.DegreesToRadians(longitude.Number), double.DegreesToRadians(latitude.Number));
        Vector3d pointing = Vector3d.Toward(along, up);
        (double x, double y) = (OffsetOfCentre(cards, east), OffsetOfCentre(cards, north));
        if (double.Hypot(x, y) is > WidestMosaic and < 90)
        {
            // Every projection is near enough to the tangent plane for a pointing.
            pointing = (pointing + double.DegreesToRadians(x) * Vector3d.Toward(along + Math.PI / 2, 0)
                + double.DegreesToRadians(y) * Vector3d.Toward(along, up + Math.PI / 2)).Unit;
        }

        return new(
            pointing, AxisOf("GLON") > 0,
            [
                new("right ascension", longitude.Keyword, longitude.Value),
                new("declination", latitude.Keyword, latitude.Value),
            ]);
    }

    /// <summary>
    /// Degrees from the reference point along one axis of the sky; NaN if the image's size is not known.
    /// </summary>
    private static double OffsetOfCentre(HeaderCards cards, int axis)
    {
        double? Number(FormattableString keyword) => cards[Invariant(keyword)]?.Number;
        double offset = 0;
        for (int pixelAxis = 1; pixelAxis <= 2; pixelAxis++)
        {
            double? size = Number($"ZNAXIS{pixelAxis}") ?? Number($"NAXIS{pixelAxis}");
            double? scale = Number($"CD{axis}_{pixelAxis}")
                ?? (Number($"CD{axis}_{3 - pixelAxis}") is not null ? 0 : Number($"CDELT{axis}"))
                * (Number($"PC{axis}_{pixelAxis}") ?? (axis == pixelAxis ? 1 : 0));
            offset += scale * ((size + 1) / 2 - Number($"CRPIX{pixelAxis}")) ?? double.NaN;
        }

        return offset;
    }
}
