namespace Skybend;

/// <summary>One ray through a two-layer atmosphere of its own. Angles are in radians; nothing is checked yet.</summary>
internal record struct RayRequest
{
    public double Zenith;

    /// <summary>NaN if unknown.</summary>
    public double Azimuth;

    public double Latitude;

    /// <summary>Metres above sea level.</summary>
    public double Height;

    /// <summary>K/km.</summary>
    public double LapseRate;

    public double Micrometres;

    public Weather Weather;

    /// <summary>For the light of a whole passband, in place of <see cref="Micrometres"/>.</summary>
    public BandRefractivity? Band;

    /// <summary>The temperature of the star for which <see cref="Band"/> is the mean.</summary>
    public double StarKelvin;

    /// <summary>The place, once it has passed its checks.</summary>
    public readonly Site Site => new(Angle.FromRadians(Latitude), default, Length.FromMetres(Height));

    public static RayRequest At(Site site, Wavelength wavelength, double lapseRate) => new()
    {
        Azimuth = double.NaN,
        Latitude = site.Latitude.Radians,
        Height = site.Height.Metres,
        LapseRate = lapseRate,
        Micrometres = wavelength.Micrometres,
    };
}

/// <summary>The refractivity of a passband, for an index model that is linear in the dry and the wet density.</summary>
/// <param name="Mean">The weighted mean of the coefficients over the band.</param>
/// <param name="RelativeVariance">The variance of n − 1 over the band, divided by the square of its mean.</param>
/// <param name="IsRealGas">Whether the model's formulas are of the kind <see cref="FormulaKind.RealGas"/>.</param>
internal readonly record struct BandRefractivity(RefractivityCoefficients Mean, double RelativeVariance, bool IsRealGas);
