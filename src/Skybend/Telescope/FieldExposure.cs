namespace Skybend;

/// <summary>
/// An exposure of a whole field while the telescope follows a guide star. The weather holds, and nothing corrects the
/// dispersion. Instances are immutable and thread-safe.
/// </summary>
public sealed class FieldExposure
{
    /// <summary>Degrees: how far a target may lie from the guide, and how low either may sink.</summary>
    internal const double WidestRadius = 10, LowestGuide = 85, LowestTarget = 88;

    private const int MostSteps = 10_000;

    private readonly ChromaticTracer _guideLight;
    private readonly Func<double, PhaseCentre> _guideAt;
    private readonly HorizonSeries _bendingOverSine;
    private readonly Rotation _axes;

    /// <summary>An exposure of up to 12 hours, without UT1 or polar motion, which a field does not feel.</summary>
    /// <param name="light">That of the targets.</param>
    /// <param name="guideLight">That on which the telescope guides, in the same air.</param>
    /// <param name="guideStar">It must stay within 85° of the zenith.</param>
    /// <param name="start">In UTC.</param>
    /// <param name="duration">From the start.</param>
    /// <exception cref="SkybendException">The duration is out of range.</exception>
    public FieldExposure(
        ChromaticTracer light, ChromaticTracer guideLight, Icrs guideStar, DateTime start, TimeSpan duration)
        : this(
            light, guideLight, guideStar,
            seconds => new(guideStar, new LocalSky(light.Atmosphere.Site, start.AddSeconds(seconds))), duration)
    {
    }

    /// <summary>With the guide's direction so many seconds from the start.</summary>
    internal FieldExposure(
        ChromaticTracer light, ChromaticTracer guideLight, Icrs guideStar, Func<double, PhaseCentre> guideAt,
        TimeSpan duration)
    {
        (_guideLight, _axes, _guideAt) = (guideLight, guideStar.TangentAxes, guideAt);
        Seconds = Require.Within(duration.TotalSeconds, 0, GuidedExposure.MaxSeconds, "the exposure", "s");
        Site = light.Atmosphere.Site;
        _bendingOverSine = new(BendingOverSine, Math.Cos(double.DegreesToRadians(LowestTarget)), 1, tolerance: 1e-12);

        double BendingOverSine(double cosine)
        {
            try
            {
                return light.FromTrue(Angle.FromRadians(Math.Acos(cosine))).Refraction.Radians
                    / Math.Sqrt(1 - cosine * cosine);
            }
            catch (SkybendException)
            {
                // The fit then ends above the lowest direction that this light is traced to.
                return double.NaN;
            }
        }
    }

    /// <summary>At how many moments, from the start to the end, the field is looked at; by default 21.</summary>
    public int Steps { get; init => field = (int)Require.Within(value, 2, MostSteps, "the number of steps", ""); } = 21;

    /// <summary>What the telescope takes out as the exposure goes on; by default every linear term.</summary>
    public FieldTerms TakenOut { get; init; } = FieldTerms.All;

    /// <summary>
    /// Whether the detector's north follows the pole as it is seen from the guide's image, as on an equatorial mount.
    /// By default it follows the parallactic angle of the catalogue position, as behind a derotator.
    /// </summary>
    public bool IsEquatorial { get; init; }

    internal double Seconds { get; }

    internal Site Site { get; }

    /// <summary>The zenith distance in radians to which the targets' refraction is surely known.</summary>
    internal double LowestFitted => Math.Acos(Math.Min(1, HorizonSeries.Elevation(_bendingOverSine.High.To)));

    /// <summary>
    /// Follows targets within 10° of the guide star. Any that is farther, or sinks below 2°, is left out.
    /// </summary>
    /// <exception cref="SkybendException">The guide star is too low, or no target is left.</exception>
    public FieldMotion Follow(IEnumerable<Icrs> targets) => Follow(targets, Environment.ProcessorCount);

    internal FieldMotion Follow(IEnumerable<Icrs> targets, int threads) =>
        new(this, [.. targets.Select(PlaceOf)], threads);

    /// <summary>A square grid on the tangent plane, cut to a circle of a diameter in radians.</summary>
    internal static IEnumerable<Icrs> Grid(Icrs centre, double diameter, int across)
    {
        double[] ticks = [.. Enumerable.Range(0, across).Select(tick => 2.0 * tick / (across - 1) - 1)];
        Rotation axes = centre.TangentAxes;
        return ticks.SelectMany(north => ticks.Select(east => new PlanePoint(east, north)))
            .Where(place => place.Length <= 1 + 1e-12)
            .Select(place => Icrs.Of(axes.Undo(new(1, place.East * diameter / 2, place.North * diameter / 2))));
    }

    /// <summary>On the tangent plane about the guide; NaN if it is too far from it.</summary>
    internal PlanePoint PlaceOf(Icrs target)
    {
        Vector3d star = _axes.Apply(target.Vector);
        double scale = star.X >= Math.Cos(double.DegreesToRadians(WidestRadius)) ? 1 / star.X : double.NaN;
        return new(scale * star.Y, scale * star.Z);
    }

    internal FieldView ViewAt(double seconds)
    {
        PhaseCentre guide = _guideAt(seconds);
        Angle zenith = guide.Direction.Zenith;
        if (!(zenith.Degrees <= LowestGuide))
        {
            throw new SkybendException(
                Invariant($"the guide star is at an altitude of {90 - zenith.Degrees:F2}° after {seconds:F0} s, ")
                + Invariant($"and must stay above {90 - LowestGuide}°; choose another time, or a shorter exposure"));
        }

        Vector3d? pole = IsEquatorial ? Horizontal.SwapFrames(new(0, 0, 1), Site) : null;
        return new(guide, _guideLight.FromTrue(zenith).Refraction.Radians, _bendingOverSine, pole);
    }
}
