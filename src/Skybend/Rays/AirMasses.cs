namespace Skybend;

/// <summary>The mass of air along a bent ray, over that toward the zenith.</summary>
internal static class AirMasses
{
    /// <summary>Every level ray has more, so a smaller air mass needs no check against the horizon's.</summary>
    private const double AlwaysAboveHorizon = 10;

    /// <summary>A refractivity that is proportional to the density of moist air.</summary>
    public static IndexLaw Density { get; } = new(
        new ConstantFormula(1e-4 * new RefractivityCoefficients(1, Physics.WaterLightness, 0)), 1);

    public static double Checked(double airMass) => airMass >= 1
        ? airMass
        : throw new SkybendException(Invariant($"the air mass is {airMass:G8}; give a value of 1 or more"));

    /// <summary>The apparent zenith distance, from 0 to π/2, at which the air mass has a value.</summary>
    /// <param name="airMass">The value.</param>
    /// <param name="atZenithDistance">The air mass at an apparent zenith distance; NaN where there is no ray.</param>
    /// <exception cref="SkybendException">No ray above the horizontal has it.</exception>
    public static double ZenithOf(double airMass, Func<double, double> atZenithDistance)
    {
        if (Checked(airMass) > AlwaysAboveHorizon && atZenithDistance(Math.PI / 2) is double most && airMass > most)
        {
            throw new SkybendException(
                Invariant($"the air mass is {airMass:G8}, but only {most:F2} on the horizon; give a smaller value"));
        }

        // The inverse of the air mass is nearly the cosine.
        static double Zenith(double cosine) => Math.Acos(Math.Clamp(cosine, 0, 1));
        double cosine = airMass == 1
            ? 1
            : Roots.FixedPoint(guess => guess + 1 / airMass - 1 / atZenithDistance(Zenith(guess)), 1 / airMass, 1e-12);
        return double.IsNaN(cosine)
            ? throw new SkybendException(
                Invariant($"no ray has the air mass {airMass:G8} here; give a zenith distance"))
            : Zenith(cosine);
    }
}
