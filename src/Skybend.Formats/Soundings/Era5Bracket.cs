namespace Skybend.Formats;

/// <summary>The one or two grid lines that surround a site in latitude or longitude, with their weights.</summary>
/// <param name="Indices">In rising order.</param>
/// <param name="Weights">Of linear interpolation.</param>
/// <param name="DegreesAway">How far the site is from a grid's only line; otherwise 0.</param>
internal sealed record Era5Bracket(int[] Indices, double[] Weights, double DegreesAway = 0)
{
    /// <summary>How far from the site a grid's only line may be, in degrees: two of ERA5's steps.</summary>
    public const double Reach = 0.5;

    /// <summary>A site this near a line is on it. Single precision holds a longitude to 3e-5°.</summary>
    private const double OnLine = 5e-5;

    /// <summary>Lines more than this many usual steps apart are the edges of an area, not neighbours.</summary>
    private const double WidestCell = 1.5;

    /// <summary>
    /// Null if the site is outside the grid. Angles are compared round the circle, so neither the order of the lines
    /// nor the place where longitude starts again matters.
    /// </summary>
    public static Era5Bracket? Find(double[] degrees, double site)
    {
        double[] offsets = [.. degrees.Select(line => Math.IEEERemainder(line - site, 360))];
        int[] byDistance = [.. GridSelection.All(degrees.Length).OrderBy(i => Math.Abs(offsets[i]))];
        int nearest = byDistance[0];
        double distance = Math.Abs(offsets[nearest]);
        if (distance <= OnLine)
        {
            return new([nearest], [1]);
        }

        if (degrees.Length == 1)
        {
            return distance <= Reach + OnLine ? new([nearest], [1], distance) : null;
        }

        int opposite = byDistance.FirstOrDefault(i => offsets[i] * offsets[nearest] < 0, nearest);
        double width = Math.Abs(offsets[opposite] - offsets[nearest]);
        if (opposite == nearest || width > WidestCell * UsualStep(degrees))
        {
            return null;
        }

        double share = distance / width;
        return nearest < opposite
            ? new([nearest, opposite], [1 - share, share])
            : new([opposite, nearest], [share, 1 - share]);
    }

    private static double UsualStep(double[] degrees) => degrees
        .Zip(degrees.Skip(1), (one, next) => Math.Abs(Math.IEEERemainder(next - one, 360)))
        .Order()
        .ElementAt((degrees.Length - 2) / 2);
}
