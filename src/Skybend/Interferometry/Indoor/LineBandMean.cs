namespace Skybend;

/// <summary>
/// The mean index over a band that holds infrared lines, from samples that resolve them. As in
/// <see cref="DetectedLight"/>, the band's curve stands for all losses, so the lines take no light out of the mean.
/// </summary>
internal sealed class LineBandMean
{
    /// <summary>In 1/µm. Eight Gauss points on 0.05/cm resolve a line whose half width is a third of that.</summary>
    private const double PanelWidth = 0.05e-4;

    private readonly AirModel _model;
    private readonly bool _isGroup;
    private readonly Wavelength[] _wavelengths;
    private readonly double[] _weights;

    public LineBandMean(DetectedLight light, bool isGroup)
    {
        (_model, _isGroup) = (light.Nodes.Model, isGroup);
        double widest = light.Nodes.Segments.Where(segment => segment.Formula is InfraredLineFormula)
            .Max(segment => 1 / segment.MinMicrometres - 1 / segment.MaxMicrometres);
        (double Wavenumber, double Weight)[] samples = light.Samples(widest / PanelWidth);
        _wavelengths = Array.ConvertAll(samples, sample => Wavelength.FromMicrometres(1 / sample.Wavenumber));
        _weights = Array.ConvertAll(samples, sample => sample.Weight);
    }

    /// <summary>n − 1.</summary>
    public double At(AirParcel air)
    {
        var refractivities = new double[_wavelengths.Length];
        new AirSpectrum(_model, air, _isGroup).At(_wavelengths, refractivities, []);
        return BandRays.Mean(_weights, refractivities);
    }
}
