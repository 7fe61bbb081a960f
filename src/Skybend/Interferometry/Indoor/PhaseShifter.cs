namespace Skybend;

/// <summary>
/// A K-prism of fused silica, whose three total internal reflections put the s and p polarisations about a quarter of a
/// wave apart (PRIMA report, section 4). Light meets each leg at <see cref="Incidence"/>, and the base at twice that
/// less 90°.
/// </summary>
public sealed class PhaseShifter
{
    /// <summary>A prism with an angle of incidence on its legs from 45° to 90°.</summary>
    /// <exception cref="SkybendException">The angle is out of range.</exception>
    public PhaseShifter(Angle incidence)
    {
        Require.Within(incidence.Degrees, 45, 90, "the angle of incidence", "deg");
        Incidence = incidence;
    }

    /// <summary>PRIMA's prism, at 72.12°.</summary>
    public static PhaseShifter Prima { get; } = new(Angle.FromDegrees(72.12));

    /// <summary>The angle of incidence on the legs.</summary>
    public Angle Incidence { get; }

    /// <summary>The angle of incidence on the base.</summary>
    public Angle BaseIncidence => Angle.FromRadians(2 * Incidence.Radians - Math.PI / 2);

    /// <summary>
    /// The prism whose retardance is 90° at a wavelength. Of the two, it is the one further from the critical angle.
    /// </summary>
    /// <exception cref="SkybendException">The wavelength is out of range, or no prism reaches 90°.</exception>
    public static PhaseShifter ForQuarterWave(Wavelength wavelength)
    {
        double Shortfall(double radians) =>
            Math.PI / 2 - new PhaseShifter(Angle.FromRadians(radians)).Retardance(wavelength).Radians;
        double steepest = Roots.Minimum(
            Shortfall, LeastIncidence(FusedSilica.Index(wavelength)) + 1e-9, Math.PI / 2, 1e-9);
        double root = Roots.Find(Shortfall, steepest, Math.PI / 2, 1e-14);
        if (double.IsNaN(root))
        {
            double most = 90 - double.RadiansToDegrees(Shortfall(steepest));
            throw new SkybendException(
                Invariant($"at {wavelength} no prism of fused silica gives 90°; the most is {most:F2}°"));
        }

        return new(Angle.FromRadians(root));
    }

    /// <summary>
    /// The phase shifts, summed over the reflections, of the field across and in the plane of incidence (eqs. 28 and
    /// 29).
    /// </summary>
    /// <exception cref="SkybendException">
    /// The wavelength is out of range, or the reflection at the base is not total.
    /// </exception>
    public (Angle S, Angle P) Phases(Wavelength wavelength)
    {
        double index = FusedSilica.Index(wavelength);
        if (Incidence.Radians < LeastIncidence(index))
        {
            throw new SkybendException(
                $"at {Incidence} light of {wavelength} leaves through the base; "
                + Invariant($"give an angle of {double.RadiansToDegrees(LeastIncidence(index)):F3}° or more"));
        }

        var face = new TotalReflection(index);
        (Angle S, Angle P) leg = face.Phases(Incidence), atBase = face.Phases(BaseIncidence);
        return (leg.S + leg.S + atBase.S, leg.P + leg.P + atBase.P);
    }

    /// <summary>The phase of s less that of p (eq. 30).</summary>
    /// <exception cref="SkybendException">
    /// The wavelength is out of range, or the reflection at the base is not total.
    /// </exception>
    public Angle Retardance(Wavelength wavelength)
    {
        (Angle s, Angle p) = Phases(wavelength);
        return s - p;
    }

    /// <summary>The ellipse into which linearly polarised light is turned.</summary>
    /// <param name="wavelength">The light.</param>
    /// <param name="azimuth">Of the entering field, from s toward p.</param>
    /// <returns>
    /// The azimuth of the long axis, and the short axis over the long: 0 is linear, 1 circular, and the sign gives the
    /// sense.
    /// </returns>
    /// <exception cref="SkybendException">
    /// The wavelength is out of range, or the reflection at the base is not total.
    /// </exception>
    public (Angle Azimuth, double AxisRatio) Polarisation(Wavelength wavelength, Angle azimuth)
    {
        (double sin, double cos) = Math.SinCos(Retardance(wavelength).Radians);
        (double cross, double excess) = Math.SinCos(2 * azimuth.Radians);
        return (Angle.FromRadians(Math.Atan2(cross * cos, excess) / 2), Math.Tan(Math.Asin(cross * sin) / 2));
    }

    /// <summary>
    /// The phase that the ABCD estimator reports less the true one, because the retardance is not quite 90°.
    /// </summary>
    /// <param name="wavelength">The light.</param>
    /// <param name="fringePhase">The phase between the two beams before the prism.</param>
    /// <exception cref="SkybendException">
    /// The wavelength is out of range, or the reflection at the base is not total.
    /// </exception>
    public Angle AbcdError(Wavelength wavelength, Angle fringePhase = default)
    {
        (Angle s, Angle p) = Phases(wavelength);
        double phase = (fringePhase + s).Radians;
        return Angle.FromRadians(
            Math.IEEERemainder(Math.Atan2(Math.Cos((fringePhase + p).Radians), Math.Cos(phase)) - phase, Math.Tau));
    }

    /// <summary>
    /// The phase that the estimator reports, as a series in Δδ (eq. 31), with the constant term within ±180°.
    /// Δδ is 90° less the retardance; the report defines it with the other sign.
    /// </summary>
    internal (Angle Constant, Angle Linear, Angle Quadratic) AbcdTerms(Wavelength wavelength, Angle fringePhase)
    {
        double mismatch = Math.PI / 2 - Retardance(wavelength).Radians;
        double phase = Math.IEEERemainder((fringePhase + Phases(wavelength).S).Radians, Math.Tau);
        (double sin, double cos) = Math.SinCos(phase);
        return (
            Angle.FromRadians(phase),
            Angle.FromRadians(mismatch * cos * cos),
            Angle.FromRadians(-mismatch * mismatch * sin * cos * (cos * cos + 0.5)));
    }

    /// <summary>
    /// The field that leaves, at the point ωt of its cycle (figure 19). It entered as cos ωt at an azimuth from s
    /// toward p. The signs of eqs. 28 and 29 are those of a wave that goes as exp(−iωt).
    /// </summary>
    internal (double S, double P) Field(Wavelength wavelength, Angle azimuth, Angle cycle)
    {
        (Angle s, Angle p) = Phases(wavelength);
        (double sin, double cos) = double.SinCosPi(azimuth.Degrees / 180);
        return (cos * Math.Cos((s - cycle).Radians), sin * Math.Cos((p - cycle).Radians));
    }

    /// <summary>The incidence on the legs at which that on the base is critical.</summary>
    private static double LeastIncidence(double index) =>
        new TotalReflection(index).CriticalAngle.Radians / 2 + Math.PI / 4;
}
