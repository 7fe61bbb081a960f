namespace Skybend;

/// <summary>
/// The mean index over a band that holds infrared lines, from samples that resolve them. As in
/// <see cref="DetectedLight"/>, the band's curve stands for all losses, so the lines take no light out of the mean.
/// </summary>
internal sealed class LineBandMean
{
    private readonly AirModel _model;
    private readonly bool _isGroup;
    private readonly Wavelength[] _wavelengths;
    private readonly double[] _weights;

    public LineBandMean(DetectedLight light, bool isGroup)
    {
        (_model, _isGroup) = (light.Nodes.Model, isGroup);
        (double Wavenumber, double Weight)[] samples = light.FineSamples();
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
