using System.Collections.Concurrent;

namespace Skybend;

/// <summary>
/// The infrared index as a sum over lines (PRIMA report, section 2) on a smooth background. The background is Ciddor's
/// formula for the ultraviolet resonances, an oscillator for each <see cref="InfraredBand"/> that the list lacks, and
/// one dry and one wet constant, with which all those bands together meet the default index in the K window.
/// </summary>
internal sealed class InfraredLineFormula : IndexFormula
{
    private const double AnchorMicrometres = 2.2;

    /// <summary>A wavelength takes under 1 kB for each molecule.</summary>
    private const int MostCached = 4096;

    /// <summary>The moist air near the ground of a mountain, in which an error bar weighs the water's lines.</summary>
    private static readonly AirParcel TypicalAir = new(280, 750, 3);

    private readonly (InfraredBand Band, double Share)[] _missing;
    private readonly RefractivityCoefficients _shift;
    private readonly ConcurrentDictionary<double, GasAtWavenumber[]> _cache = new();

    public InfraredLineFormula(LineList list)
        : base(FormulaKind.RealGasAndLines)
    {
        (List, Background) = (list, new WithoutLines(this));
        _missing =
        [
            .. InfraredBand.All.Where(band => band.ShareIn(list) < band.Enough)
                .Select(band => (band, 1 - band.ShareIn(list))),
        ];
        RefractivityCoefficients ofAllBands =
            Smooth(AnchorMicrometres, null, [.. InfraredBand.All.Select(band => (band, 1.0))]);
        _shift = AirModel.Auto.LawAt(Wavelength.FromMicrometres(AnchorMicrometres)).Coefficients(null) - ofAllBands;
    }

    public LineList List { get; }

    /// <summary>This formula less what the listed lines add, which leaves it smooth.</summary>
    public IndexFormula Background { get; }

    public override bool UsesCo2 => true;

    /// <summary>The background.</summary>
    public override RefractivityCoefficients Coefficients(double micrometres, double? co2Ppm) =>
        Smooth(micrometres, co2Ppm, _missing) + _shift;

    public override RefractivityCoefficients TypicalCoefficients(double micrometres)
    {
        AirParcel air = TypicalAir;
        double dry = LineDispersion(micrometres, air with { Vapour = 0 }) * air.Kelvin / air.Pressure;
        double wet = (LineDispersion(micrometres, air) * air.Kelvin - dry * (air.Pressure - air.Vapour)) / air.Vapour;
        return Coefficients(micrometres, null) + RefractivityCoefficients.FromDryAndWet(dry, wet);
    }

    public override double LineDispersion(double micrometres, AirParcel air) =>
        LineDispersion(micrometres, air, isGroup: false);

    /// <summary>What the lines add to the phase index or to the group index.</summary>
    public double LineDispersion(double micrometres, in AirParcel air, bool isGroup)
    {
        double sum = 0;
        foreach (GasAtWavenumber gas in _cache.TryGetValue(micrometres, out var known) ? known : Prepare(micrometres))
        {
            sum += gas.At(air, isGroup);
        }

        return sum;
    }

    private static RefractivityCoefficients Smooth(
        double micrometres, double? co2Ppm, (InfraredBand Band, double Share)[] bands)
    {
        double dioxide = 1e-6 * (co2Ppm ?? CiddorFormula.StandardCo2Ppm), dry = 0, wet = 0;
        foreach ((InfraredBand band, double share) in bands)
        {
            double coefficient = share * band.Coefficient(1e4 / micrometres);
            if (ReferenceEquals(band.Molecule, Molecule.Water))
            {
                wet += coefficient;
            }
            else
            {
                dry += dioxide * coefficient;
            }
        }

        return CiddorFormula.Instance.Coefficients(micrometres, co2Ppm)
            + RefractivityCoefficients.FromDryAndWet(dry, wet);
    }

    private GasAtWavenumber[] Prepare(double micrometres)
    {
        if (_cache.Count >= MostCached)
        {
            _cache.Clear();
        }

        return _cache[micrometres] = Array.ConvertAll(List.Gases, gas => new GasAtWavenumber(gas, 1e4 / micrometres));
    }

    private sealed class WithoutLines(InfraredLineFormula whole) : IndexFormula(FormulaKind.RealGas)
    {
        public override bool UsesCo2 => true;

        public override RefractivityCoefficients Coefficients(double micrometres, double? co2Ppm) =>
            whole.Coefficients(micrometres, co2Ppm);
    }
}
