namespace Skybend;

/// <summary>
/// What dims starlight at a site: Rayleigh scattering with ozone and aerosols, or a measured curve. It takes effect as
/// a passband's <see cref="Passband.Extinction"/>.
/// </summary>
public sealed class SiteExtinction
{
    internal const double UsualDobson = 300, UsualAerosolDepth = 0.025, UsualAerosolExponent = 1.3;

    /// <summary>Molecules in each cm².</summary>
    private const double DobsonUnit = 2.687e16;

    private const double AerosolMicrometres = 0.55, MostMagnitudes = 100;

    /// <summary>A curve is averaged over this share of the wavelength, which a band's points resolve.</summary>
    private const double Resolution = 0.005;

    private readonly Func<double, double> _depth;

    private SiteExtinction(Func<double, double> depth, BrokenLine? curve) => (_depth, Curve) = (depth, curve);

    /// <summary>The measured magnitudes against µm, which stand for Rayleigh scattering too; or null.</summary>
    internal BrokenLine? Curve { get; }

    private static BrokenLine LogOzone => field ??= BrokenLine.Read("ozone.csv");

    /// <summary>Rayleigh scattering, ozone and aerosols. The defaults suit a clear night on a mountain.</summary>
    /// <param name="ozoneDobson">The column of ozone, from 0 to 1000 Dobson units.</param>
    /// <param name="aerosolDepth">The aerosols' optical depth at 550 nm toward the zenith, from 0 to 3.</param>
    /// <param name="aerosolExponent">Ångström's α, from −1 to 4: that depth falls as the wavelength to the −α.</param>
    /// <exception cref="SkybendException">A value is out of range.</exception>
    public static SiteExtinction Of(
        double ozoneDobson = UsualDobson, double aerosolDepth = UsualAerosolDepth,
        double aerosolExponent = UsualAerosolExponent)
    {
        double molecules = DobsonUnit * Require.Within(ozoneDobson, 0, 1000, "the column of ozone", "DU");
        Require.Within(aerosolDepth, 0, 3, "the aerosols' optical depth", "");
        Require.Within(aerosolExponent, -1, 4, "the aerosols' exponent", "");
        return new(
            micrometres => molecules * Math.Exp(LogOzone.Extended(Math.Max(micrometres, LogOzone.First)))
                + aerosolDepth * Math.Pow(micrometres / AerosolMicrometres, -aerosolExponent),
            curve: null);
    }

    /// <summary>
    /// A measured curve of the whole extinction. Beyond its blue end it rises as Rayleigh scattering does, and beyond
    /// its red end it is level.
    /// </summary>
    /// <exception cref="SkybendException">The samples are unsorted, not finite, or cannot be extinctions.</exception>
    public static SiteExtinction FromCurve(ReadOnlySpan<double> micrometres, ReadOnlySpan<double> magnitudesPerAirMass)
    {
        var given = new Curve(micrometres, magnitudesPerAirMass, "the extinction");
        Array.ForEach(given.Values, value => Require.Within(value, 0, MostMagnitudes, "the extinction", "mag"));
        var steps = given.Micrometres.Zip(given.Values)
            .GroupBy(sample => Math.Floor(Math.Log(sample.First) / Resolution)).ToArray();
        if (steps.Length < 2)
        {
            throw new SkybendException("the extinction covers too few wavelengths; give a curve across the passband");
        }

        var curve = new BrokenLine(
            [.. steps.Select(step => step.Average(sample => sample.First))],
            [.. steps.Select(step => -2.5 * Math.Log10(step.Average(sample => double.Exp10(-0.4 * sample.Second))))]);
        bool risesToTheRed = curve.First < 0.45 && curve.Last > 0.6 && curve.Held(0.4) < curve.Held(0.65);
        bool isDarkInWindows = given.Values.Max() <= 1 && ((double[])[0.8, 1.25, 1.6, 2.2])
            .Any(window => window >= curve.First && window <= curve.Last && curve.Held(window) > 0.8);
        if (risesToTheRed || isDarkInWindows)
        {
            throw new SkybendException(
                "the values are greatest where the air is clearest, as those of a transmission are; "
                + "give magnitudes per air mass, or multiply a transmission into the passband");
        }

        return new(Depth, curve);

        double Depth(double at) => Extinction.NepersPerMagnitude * curve.Held(at)
            * (at < curve.First ? Extinction.Rayleigh(1 / at) / Extinction.Rayleigh(1 / curve.First) : 1);
    }

    /// <summary>The whole extinction in magnitudes per air mass. A measured curve does not use the pressure.</summary>
    /// <exception cref="SkybendException">The wavelength or the pressure is not positive.</exception>
    public double MagnitudesPerAirMass(Wavelength wavelength, Pressure pressure)
    {
        double share = Require.Positive(pressure.Hectopascals, "the pressure", "hPa") / Physics.StandardPressure;
        double wavenumber = 1 / Require.Positive(wavelength.Micrometres, "the wavelength", "µm");
        return new AirColumn(share, 1).Depth(Extinction.Depths(this, wavenumber)) / Extinction.NepersPerMagnitude;
    }

    /// <summary>The optical depth of one air mass, of all that does not follow the pressure.</summary>
    internal double Depth(double micrometres) => _depth(micrometres);
}
