namespace Skybend;

/// <summary>How far away a target is that is not at infinity, such as a meteor or a satellite.</summary>
public sealed record NearTarget
{
    /// <summary>Metres: about a hundred light years, where any target is a star.</summary>
    internal const double MostMetres = 1e18;

    internal NearTarget(double metres, bool isRange) => (Metres, IsRange) = (metres, isRange);

    internal double Metres { get; }

    internal bool IsRange { get; }

    /// <summary>A target at a height above sea level, which must be above the observer.</summary>
    /// <exception cref="SkybendException">The height is not finite.</exception>
    public static NearTarget AtHeight(Length height) =>
        new(Require.Within(height.Metres, Site.MinHeight, MostMetres, "the target's height", "m"), isRange: false);

    /// <summary>A target at a distance from the observer, along the straight line.</summary>
    /// <exception cref="SkybendException">The range is not positive.</exception>
    public static NearTarget AtRange(Length range) =>
        new(Require.Within(range.Metres, NearSolver.LeastRise, MostMetres, "the range", "m"), isRange: true);

    /// <summary>The height or the range, as it was given.</summary>
    public override string ToString() => $"{(IsRange ? "range" : "height")} {Length.FromMetres(Metres)}";
}

/// <summary>The ray from a near target. Where there is none, what was not given is NaN.</summary>
/// <param name="Ray">Its true zenith distance is that of the straight line to the target.</param>
/// <param name="Height">Of the target above sea level.</param>
/// <param name="Range">Along the straight line.</param>
public readonly record struct NearRay(Ray Ray, Length Height, Length Range);
