namespace Skybend;

/// <summary>The refractivity of any atmosphere whose air is known at every height and is smooth between given levels.</summary>
internal sealed class FittedProfile : RefractivityProfile
{
    private const int Terms = 12;
    private const int MostSplits = 64;

    private readonly SmoothLayer[] _total;
    private readonly Lazy<SmoothLayer[]> _hydrostatic;

    /// <summary>Levels and ground are in metres above sea level.</summary>
    public FittedProfile(Atmosphere atmosphere, IndexLaw law, IReadOnlyList<double> levels, double ground)
        : base(Split(atmosphere, levels), ground - atmosphere.Site.Height.Metres)
    {
        double site = atmosphere.Site.Height.Metres;
        RefractivityCoefficients k = law.ScaledTo(atmosphere.Surface);
        (ColumnScale, StepHeight) = (1 / law.ScaleAt(atmosphere.Surface), atmosphere.DryFrom - site);
        _total = SmoothLayer.Fit(h => Refractivity(atmosphere.AirAt(site + h)), Boundaries, Terms);
        _hydrostatic = new(() => SmoothLayer.Fit(h => Refractivity(atmosphere.AirAt(site + h).DryAtSameDensity), Boundaries, Terms));

        double Refractivity(AirParcel air) => k.At(air) + law.LineDispersion(air);
    }

    public override (double Value, double Slope) At(int layer, double height) => _total[layer].At(height);

    public override double Hydrostatic(int layer, double height) => _hydrostatic.Value[layer].At(height).Value;

    /// <summary>Cuts each layer until pressure, and any vapour that matters, change by no more than a factor e within it.</summary>
    public static double[] Split(Atmosphere atmosphere, IReadOnlyList<double> levels)
    {
        const double NegligibleVapour = 1e-9;
        List<double> boundaries = [levels[0] - atmosphere.Site.Height.Metres];
        for (int i = 1; i < levels.Count; i++)
        {
            (AirParcel low, AirParcel high) = (atmosphere.AirAt(levels[i - 1]), atmosphere.AirAt(levels[i]));
            double change = Math.Max(
                Math.Log(low.Pressure / high.Pressure),
                Math.Abs(Math.Log((low.Vapour + NegligibleVapour) / (high.Vapour + NegligibleVapour))));
            int parts = (int)Math.Clamp(Math.Ceiling(change), 1, MostSplits);
            for (int part = 1; part < parts; part++)
            {
                boundaries.Add(double.Lerp(levels[i - 1], levels[i], (double)part / parts) - atmosphere.Site.Height.Metres);
            }

            boundaries.Add(levels[i] - atmosphere.Site.Height.Metres);
        }

        return [.. boundaries.Distinct()];
    }
}
