namespace Skybend;

/// <summary>A stretch of a beam's path through air of one state.</summary>
/// <param name="Length">
/// Geometric. For a difference between two arms, the stretches of the arm that is subtracted are negative.
/// </param>
/// <param name="Weather">The air in it.</param>
public readonly record struct AirSegment(Length Length, Weather Weather);

/// <summary>
/// Carries a path that a laser has measured in air over to the light of a star (PRIMA report, section 3.2).
/// A correction is the star's optical path less the laser's. Instances are immutable and thread-safe.
/// </summary>
public sealed class Metrology
{
    private readonly IndexLaw _laser;
    private readonly (IndexLaw Law, double Weight)[] _starlight;
    private readonly LineBandMean? _throughLines;

    /// <summary>For starlight of one wavelength.</summary>
    /// <param name="laser">The laser's vacuum wavelength: 1.319 µm for PRIMA.</param>
    /// <param name="starlight">The science wavelength.</param>
    /// <param name="group">
    /// True for the path of the star's wave packet, false for that of its phase. A laser counts phase.
    /// </param>
    /// <param name="model">The default if null.</param>
    /// <exception cref="SkybendException">A wavelength is outside the model.</exception>
    public Metrology(Wavelength laser, Wavelength starlight, bool group = false, AirModel? model = null)
        : this(laser, Passband.Monochromatic(starlight), null, group, model)
    {
    }

    /// <summary>For a band, over which the index is averaged with the weight of the light detected.</summary>
    /// <param name="laser">The laser's vacuum wavelength.</param>
    /// <param name="band">The science band.</param>
    /// <param name="star">Its light; a black body of 5770 K if null.</param>
    /// <param name="group">True for the path of the star's wave packet, false for that of its phase.</param>
    /// <param name="model">The default if null.</param>
    /// <exception cref="SkybendException">The laser or the band is outside the model.</exception>
    public Metrology(Wavelength laser, Passband band, Star? star = null, bool group = false, AirModel? model = null)
    {
        model ??= AirModel.Auto;
        var light = new DetectedLight(band, star, model);
        _throughLines = light.Nodes.Lines is null ? null : new(light, group);
        _laser = model.LawAt(laser);
        _starlight = [.. light.Nodes.Laws.Select(law => law with { IsGroup = group }).Zip(light.NodeWeights)];
    }

    /// <summary>The star's index less the laser's.</summary>
    /// <exception cref="SkybendException">The weather is impossible.</exception>
    public double IndexDifference(Weather weather) => IndexDifference(weather.Checked());

    /// <summary>
    /// The correction to an optical path, or path difference, that the laser measured in uniform air (eq. 9).
    /// </summary>
    /// <exception cref="SkybendException">The weather is impossible.</exception>
    public Length Correction(Length measured, Weather weather)
    {
        AirParcel air = weather.Checked();
        return Length.FromMetres(measured.Metres * IndexDifference(air) / (1 + _laser.At(air)));
    }

    /// <summary>The correction for one star, along the segments of both arms (eq. 16).</summary>
    /// <exception cref="SkybendException">The weather of a segment is impossible.</exception>
    public Length Correction(params IEnumerable<AirSegment> path) =>
        Length.FromMetres(path.Sum(segment => segment.Length.Metres * IndexDifference(segment.Weather)));

    /// <summary>
    /// The correction to the primary star's path less the secondary's (eq. 15). Air that the two share cancels.
    /// </summary>
    /// <exception cref="SkybendException">The weather of a segment is impossible.</exception>
    public Length DifferentialCorrection(IEnumerable<AirSegment> primary, IEnumerable<AirSegment> secondary) =>
        Length.FromMetres(Correction(primary).Metres - Correction(secondary).Metres);

    /// <summary>
    /// The differential correction that arises where the two stars' beams run side by side in different air (section
    /// 3.2.2.2).
    /// </summary>
    /// <param name="delay">The whole delay that the tunnel makes up.</param>
    /// <param name="primary">The air of the primary's beam.</param>
    /// <param name="secondary">The air of the secondary's.</param>
    /// <param name="delayAfterSwap">
    /// If the stars then swap beams for as long again, the delay then. The result is the mean of the two.
    /// </param>
    /// <exception cref="SkybendException">The weather is impossible.</exception>
    public Length LateralCorrection(Length delay, Weather primary, Weather secondary, Length? delayAfterSwap = null)
    {
        double before = DifferentialCorrection([new(delay, primary)], [new(delay, secondary)]).Metres;
        return Length.FromMetres(delayAfterSwap is Length later
            ? (before + DifferentialCorrection([new(later, secondary)], [new(later, primary)]).Metres) / 2
            : before);
    }

    /// <summary>How <see cref="IndexDifference(Weather)"/> responds to the air (table 8).</summary>
    /// <exception cref="SkybendException">The weather is impossible.</exception>
    public AirSensitivity Sensitivity(Weather weather) => new(IndexDifference, weather);

    /// <summary>
    /// How the star's index itself responds to the air, which matters where no laser watches the path.
    /// </summary>
    /// <exception cref="SkybendException">The weather is impossible.</exception>
    public AirSensitivity PathSensitivity(Weather weather) => new(Starlight, weather);

    private double IndexDifference(AirParcel air) => Starlight(air) - _laser.At(air);

    private double Starlight(AirParcel air)
    {
        if (_throughLines is not null)
        {
            return _throughLines.At(air);
        }

        double sum = 0;
        foreach ((IndexLaw law, double weight) in _starlight)
        {
            sum += weight * law.At(air);
        }

        return sum;
    }
}
