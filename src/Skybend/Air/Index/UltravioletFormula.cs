namespace Skybend;

/// <summary>
/// Dry air by the five-parameter formula of Peck and Reeder 1972, JOSA 62, 958, which fits measurements down to 185 nm.
/// Ciddor's dry air is their four-parameter formula, which holds to 230 nm. From there to 300 nm one fades into the
/// other, so that neither the phase nor the group index has a step. The water is Ciddor's, taken past its range.
/// </summary>
internal sealed class UltravioletFormula() : IndexFormula(FormulaKind.RealGas)
{
    private const double Shortest = 0.2, EndOfFourParameters = 0.23, Join = 0.3;

    /// <summary>
    /// Ciddor's first constant over Peck and Reeder's: his change to 450 ppm of CO₂ and today's temperature scale.
    /// </summary>
    private const double ToCiddorsAir = 5792105.0 / 5791817;

    /// <summary>It ends a hair short, so that 300 nm itself is Ciddor's.</summary>
    public static IndexRange Range { get; } = new(Shortest, Join * (1 - 1.5e-12), new UltravioletFormula());

    public override bool UsesCo2 => true;

    public override RefractivityCoefficients Coefficients(double micrometres, double? co2Ppm)
    {
        double s = WavenumberSquared(micrometres);
        double standard = 1e-8 * (8060.51 + 2480990 / (132.274 - s) + 17455.7 / (39.32957 - s));
        double dry = standard * ToCiddorsAir * CiddorFormula.Co2Factor(co2Ppm) * CiddorFormula.DryVolume;
        double depth = Math.Clamp((Join - micrometres) / (Join - EndOfFourParameters), 0, 1);
        double share = depth * depth * (3 - 2 * depth);
        RefractivityCoefficients ciddor = CiddorFormula.Instance.Coefficients(micrometres, co2Ppm);
        return RefractivityCoefficients.FromDryAndWet(double.Lerp(ciddor.K1, dry, share), ciddor.Wet);
    }
}
