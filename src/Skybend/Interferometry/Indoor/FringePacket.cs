using System.Numerics;

namespace Skybend;

/// <summary>
/// The broadband fringe when one arm has more air and glass than the other (PRIMA report, eq. 5). Delays are vacuum
/// paths, counted from where the fringe would be if the same lengths were empty, and positive when the arm with the
/// excess is slower.
/// </summary>
public sealed class FringePacket
{
    /// <summary>
    /// Dispersion that winds the phase through more turns than this has left no packet worth the search.
    /// </summary>
    private const double MaxCycles = 400;

    private readonly BandNodes _nodes;
    private readonly double _glass;

    /// <summary>The path in µm that the air adds to the phase of a wavelength in µm; NaN outside the band.</summary>
    private readonly Func<double, double> _airPath;

    /// <summary>See <see cref="LineFringe.Balance"/>.</summary>
    private readonly double _balance = 1;
    private readonly (double Wavenumber, double Weight, double Path)[] _samples;

    /// <summary>Works out the fringe.</summary>
    /// <param name="band">The band, or one spectral channel.</param>
    /// <param name="air">The air of one arm, with that of the other as negative lengths.</param>
    /// <param name="glass">The excess of fused silica in the first arm; may be negative.</param>
    /// <param name="star">The light; a black body of 5770 K if null.</param>
    /// <param name="model">The default if null. The lines of one that has them absorb light in both arms.</param>
    /// <exception cref="SkybendException">
    /// The band is outside a model, the weather is impossible, or the dispersion destroys the packet.
    /// </exception>
    public FringePacket(
        Passband band, IEnumerable<AirSegment> air, Length glass = default, Star? star = null, AirModel? model = null)
    {
        var light = new DetectedLight(band, star, model ?? AirModel.Auto);
        static double LengthOf(AirSegment segment) => 1e6 * Require.Finite(segment.Length.Metres, "the length of air");
        (double Micrometres, AirParcel Air)[] segments =
            [.. air.Select(segment => (LengthOf(segment), segment.Weather.Checked()))];
        (_nodes, _glass) = (light.Nodes, 1e6 * Require.Finite(glass.Metres, "the length of glass"));
        (double Wavenumber, double Weight)[] coarse = light.Samples();
        double width = coarse.Max(sample => sample.Wavenumber) - coarse.Min(sample => sample.Wavenumber);
        double least, most, groupDelay;
        if (_nodes.Lines is null)
        {
            double[] AtNodes(bool group) => Array.ConvertAll(
                _nodes.Laws,
                law => segments.Sum(each => each.Micrometres * (law with { IsGroup = group }).At(each.Air)));
            (double[] phases, double[] groups) = (AtNodes(group: false), AtNodes(group: true));
            _airPath = micrometres => _nodes.Interpolate(phases, micrometres);
            double[] groupPaths = Array.ConvertAll(coarse, sample =>
                _nodes.Interpolate(groups, 1 / sample.Wavenumber)
                + Glass(1 / sample.Wavenumber, FusedSilica.GroupIndex));
            (least, most) = (groupPaths.Min(), groupPaths.Max());
            groupDelay = coarse.Zip(groupPaths, (sample, path) => sample.Weight * path).Sum();
            _samples = Array.ConvertAll(
                light.Samples(Cycles(most - least, width)),
                sample => (sample.Wavenumber, sample.Weight, PathAt(1 / sample.Wavenumber)));
        }
        else
        {
            var fringe = new LineFringe(
                light, segments, at => (Glass(at, FusedSilica.Index), Glass(at, FusedSilica.GroupIndex)));
            _airPath = at => Array.Find(_nodes.Segments, each => each.Contains(at)) is IndexRange range
                ? segments.Sum(each => each.Micrometres * new IndexLaw(range.Formula, at).At(each.Air))
                : double.NaN;
            (least, most) = fringe.Delays();
            _ = Cycles(most - least, width);
            (_samples, groupDelay, _balance) = (fringe.Samples, fringe.GroupDelay, fringe.Balance);
        }

        double effective = _samples.Sum(sample => sample.Weight * sample.Wavenumber);
        double peak = width > 0 ? Peak(least - 0.5 / width, most + 0.5 / width, 0.25 / width) : groupDelay;
        EffectiveWavelength = Wavelength.FromMicrometres(1 / effective);
        PhaseDelay = Microns(_samples.Sum(sample => sample.Weight * sample.Path));
        GroupDelay = Microns(groupDelay);
        Shift = Microns(peak);
        Contrast = Math.Min(1, Coherence(peak).Magnitude);
        SpreadOfDelay = most - least + (width > 0 ? 1 / width : 1 / effective);
    }

    /// <summary>One over the mean wavenumber of the light detected.</summary>
    public Wavelength EffectiveWavelength { get; }

    /// <summary>The mean over the band of the delay of the phase.</summary>
    public Length PhaseDelay { get; }

    /// <summary>The mean over the band of the delay that the group index gives.</summary>
    public Length GroupDelay { get; }

    /// <summary>
    /// The delay at which the envelope of the fringes peaks. It is the group delay unless dispersion skews the packet.
    /// </summary>
    public Length Shift { get; }

    /// <summary>The contrast at that peak, from 0 to 1; without dispersion it is 1.</summary>
    public double Contrast { get; }

    /// <summary>Roughly the width of the packet, in µm.</summary>
    internal double SpreadOfDelay { get; }

    /// <summary>
    /// The fringe phase of one wavelength, unwrapped, at the peak of the packet and less its mean over the band.
    /// </summary>
    /// <exception cref="SkybendException">
    /// The wavelength is outside the part of the band that the model covers.
    /// </exception>
    public Angle PhaseAt(Wavelength wavelength)
    {
        double shift = 1e6 * Shift.Metres;
        double turns = (PathAt(wavelength.Micrometres) - shift) / wavelength.Micrometres;
        if (double.IsNaN(turns) || (_nodes.Band.IsMonochromatic && wavelength.Micrometres != _nodes.Band.From))
        {
            throw new SkybendException(
                $"{wavelength} is outside the band, {_nodes.Band}, or outside the air model there");
        }

        double meanTurns = _samples.Sum(sample => sample.Weight * sample.Wavenumber * (sample.Path - shift));
        return Angle.FromRadians(Math.Tau * (turns - meanTurns));
    }

    /// <summary>
    /// The complex contrast at a delay within a few packet widths of the peak. The intensity is 1 plus its real part.
    /// </summary>
    public Complex Coherence(Length delay) => Coherence(1e6 * delay.Metres);

    private static Length Microns(double micrometres) => Length.FromMetres(1e-6 * micrometres);

    private Complex Coherence(double delay)
    {
        double real = 0, imaginary = 0;
        foreach ((double wavenumber, double weight, double path) in _samples)
        {
            (double sin, double cos) = double.SinCosPi(2 * wavenumber * (path - delay));
            real += weight * cos;
            imaginary += weight * sin;
        }

        return new(_balance * real, _balance * imaginary);
    }

    private double PathAt(double micrometres) => _airPath(micrometres) + Glass(micrometres, FusedSilica.Index);

    private double Glass(double micrometres, Func<Wavelength, double> index) =>
        _glass == 0 ? 0 : _glass * (index(Wavelength.FromMicrometres(micrometres)) - 1);

    /// <summary>The turns of phase that a spread of delay in µm makes across a width in 1/µm.</summary>
    private double Cycles(double spread, double width) => spread * width <= MaxCycles
        ? spread * width
        : throw new SkybendException(
            Invariant($"the group delay varies by {spread:F0} µm across {_nodes.Band}, which leaves no fringe packet; ")
            + "give a narrower band");

    /// <summary>
    /// The envelope has no detail finer than a coherence length, so a scan at a quarter of one finds its highest hill.
    /// </summary>
    private double Peak(double from, double to, double step)
    {
        double best = Enumerable.Range(0, 2 + (int)((to - from) / step)).Select(i => from + i * step)
            .MaxBy(delay => Coherence(delay).Magnitude);
        return best + Roots.Minimum(offset => -Coherence(best + offset).Magnitude, -step, step, 1e-7 * step);
    }
}
