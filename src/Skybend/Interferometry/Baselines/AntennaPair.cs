namespace Skybend;

/// <summary>
/// Mangum's differences between an antenna at the site and one that is higher, or further toward the source's azimuth,
/// each beside what two ray traces give.
/// </summary>
internal sealed class AntennaPair(RayTracer tracer, Length height, Length length)
{
    private Interferometer Level => field ??= Interferometer.OfBaseline(tracer, length, default);

    /// <summary>
    /// No ray starts below the air. Eq. 69 is odd in the second antenna's place, so one that stands there is judged by
    /// its mirror image through the site.
    /// </summary>
    private int Side => height.Metres <= tracer.Shells.Profile.Boundaries[0] ? -1 : 1;

    private Interferometer Raised => field ??= Interferometer.OfBaseline(
        tracer,
        Length.FromMetres(double.Hypot(length.Metres, height.Metres)),
        Angle.FromDegrees(Side > 0 ? 0 : 180),
        Length.FromMetres(Side * height.Metres));

    /// <summary>Eq. 69. The traced value is null where the second antenna is beyond an array's reach.</summary>
    public (Length Value, Length? Traced) HeightCorrection(Angle trueZenith)
    {
        var w = Length.FromMetres(length.Metres * Math.Sin(trueZenith.Radians));
        Length value = ArrayDelayFormulas.HeightCorrection(tracer, trueZenith, height, w);
        bool isInReach = Math.Abs(height.Metres) < tracer.Shells.Top / 2
            && double.Hypot(length.Metres, height.Metres) <= Interferometer.MostReach;
        return (value, isInReach ? Length.FromMetres(Side * Excess(Raised, trueZenith).Metres) : null);
    }

    /// <summary>Eq. 80, for which the second antenna is at the site's height.</summary>
    public (Length Value, Length Traced) DifferentialExcess(Angle trueZenith) =>
        (ArrayDelayFormulas.DifferentialExcess(tracer, trueZenith, length), Excess(Level, trueZenith));

    private Length Excess(Interferometer pair, Angle trueZenith) =>
        pair.Solve(0, 1, new(new Horizontal(trueZenith, default), tracer.Atmosphere.Site)).ExcessDelay;
}
