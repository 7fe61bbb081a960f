namespace Skybend;

/// <summary>
/// A table of pointings in memory, with whatever else differs from row to row. A column that is left empty comes from
/// the <see cref="Readings"/>. Nothing is copied, so the memory must not change while it is being corrected.
/// </summary>
public sealed class Observations
{
    /// <summary>
    /// Stars by their positions, each at its own time. With no times, all are at <see cref="Readings.Time"/>.
    /// </summary>
    public Observations(ReadOnlyMemory<DateTime> times, ReadOnlyMemory<Icrs> stars) =>
        (Times, Stars, HasStars) = (times, stars, true);

    /// <summary>Rays by their zenith distances, from 0° to 180°.</summary>
    /// <param name="zeniths">One for each row.</param>
    /// <param name="areApparent">True if they are as observed, and false if they are in vacuum.</param>
    public Observations(ReadOnlyMemory<Angle> zeniths, bool areApparent) =>
        (Zeniths, AreApparent) = (zeniths, areApparent);

    /// <summary>The number of rows.</summary>
    public int Count => HasStars ? Stars.Length : Zeniths.Length;

    /// <summary>
    /// In UTC, from 1800 to 2200. A local time is converted; one of unspecified kind is taken as UTC.
    /// </summary>
    public ReadOnlyMemory<DateTime> Times { get; init; }

    /// <summary>For rows that give a zenith distance: from north through east.</summary>
    public ReadOnlyMemory<Angle> Azimuths { get; init; }

    /// <summary>
    /// The weather of each row. If any has a carbon dioxide, the others need one too, or that of the readings.
    /// </summary>
    public ReadOnlyMemory<Weather> Weather { get; init; }

    /// <summary>The precipitable water of each row.</summary>
    public ReadOnlyMemory<Length> Pwv { get; init; }

    /// <summary>For targets that are not at infinity: the height of each above sea level.</summary>
    public ReadOnlyMemory<Length> TargetHeights { get; init; }

    /// <summary>In place of <see cref="TargetHeights"/>: the distance of each along the straight line.</summary>
    public ReadOnlyMemory<Length> Ranges { get; init; }

    /// <summary>The light of each row.</summary>
    public ReadOnlyMemory<Wavelength> Wavelengths { get; init; }

    /// <summary>The black body that each row shows through <see cref="Readings.Filter"/>.</summary>
    public ReadOnlyMemory<Temperature> StarTemperatures { get; init; }

    /// <summary>
    /// For stars at their catalogue positions: the proper motion and parallax of each. The apparent position in the
    /// results then includes the motion, as it does the refraction.
    /// </summary>
    public ReadOnlyMemory<StarMotion> Motions { get; init; }

    /// <summary>Whether the directions are as observed. By default they are true, as in a catalogue.</summary>
    public bool AreApparent { get; init; }

    internal ReadOnlyMemory<Icrs> Stars { get; }

    internal ReadOnlyMemory<Angle> Zeniths { get; }

    internal bool HasStars { get; }
}
