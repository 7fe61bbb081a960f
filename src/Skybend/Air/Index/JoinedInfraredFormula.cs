namespace Skybend;

/// <summary>
/// A band of Mathar 2007 as one dry and one wet molar refractivity, each shifted by a constant to meet Ciddor at 1.3
/// µm. Unlike the polynomial it holds in cold, thin air, and it leaves no step in the middle of the J band.
/// </summary>
internal sealed class JoinedInfraredFormula(MatharFit band, MatharFit firstBand) : IndexFormula(FormulaKind.RealGas)
{
    public const double JoinMicrometres = 1.3;

    private readonly RefractivityCoefficients _shift =
        CiddorFormula.Instance.Coefficients(JoinMicrometres, null) - firstBand.Coefficients(JoinMicrometres, null);

    public override bool UsesCo2 => true;

    public override RefractivityCoefficients Coefficients(double micrometres, double? co2Ppm)
    {
        RefractivityCoefficients k = band.Coefficients(micrometres, null) + _shift;
        return RefractivityCoefficients.FromDryAndWet(k.K1 * CiddorFormula.Co2Factor(co2Ppm), k.Wet);
    }
}
