namespace Skybend;

/// <summary>
/// The refractivity of any atmosphere whose air is known at every height and is smooth between given levels.
/// </summary>
internal sealed class FittedProfile : RefractivityProfile
{
    private const int Terms = 12;
    private const int MostSplits = 64;

    private readonly SmoothLayer[] _total;
    private readonly Lazy<SmoothLayer[]> _hydrostatic;

    /// <summary>
    /// Heights are in metres above sea level. Above <paramref name="thinsFrom"/> the lines' dispersion merely follows
    /// the pressure, as in the two-layer model's stratosphere.
    /// </summary>
    public FittedProfile(
        Atmosphere atmosphere, IndexLaw law, IReadOnlyList<double> levels, double ground,
        double thinsFrom = double.PositiveInfinity)
        : base(Split(atmosphere, levels), ground - atmosphere.Site.Height.Metres)
    {
        double site = atmosphere.Site.Height.Metres;
        RefractivityCoefficients k = law.ScaledTo(atmosphere.Surface);
        (ColumnScale, StepHeight) = (1 / law.ScaleAt(atmosphere.Surface), atmosphere.DryFrom - site);
        _total = Fit(air => air);
        _hydrostatic = new(() => Fit(air => air.DryAtSameDensity));

        SmoothLayer[] Fit(Func<AirParcel, AirParcel> part) =>
            SmoothLayer.Fit(rise => Refractivity(site + rise, part), Boundaries, Terms);

        double Refractivity(double height, Func<AirParcel, AirParcel> part)
        {
            AirParcel air = part(atmosphere.AirAt(height));
            AirParcel ofLines = height > thinsFrom ? part(atmosphere.AirAt(thinsFrom)) : air;
            return k.At(air) + law.LineDispersion(ofLines) * (air.Pressure / ofLines.Pressure);
        }
    }

    public override (double Value, double Slope) At(int layer, double height) => _total[layer].At(height);

    public override double Hydrostatic(int layer, double height) => _hydrostatic.Value[layer].At(height).Value;

    /// <summary>
    /// Cuts each layer until pressure, and any vapour that matters, change by no more than a factor e within it.
    /// </summary>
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
                boundaries.Add(
                    double.Lerp(levels[i - 1], levels[i], (double)part / parts) - atmosphere.Site.Height.Metres);
            }

            boundaries.Add(levels[i] - atmosphere.Site.Height.Metres);
        }

        return [.. boundaries.Distinct()];
    }
}
