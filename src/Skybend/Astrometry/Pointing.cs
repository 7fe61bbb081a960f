namespace Skybend;

/// <summary>Where the primary of a pair stands, and which way the zenith lies from it.</summary>
public readonly record struct Pointing
{
    internal Pointing(Angle zenith, Given given, Angle parallacticAngle) =>
        (Zenith, Given, ParallacticAngle) = (zenith, given, parallacticAngle);

    /// <summary>The zenith distance, apparent or true as it was given.</summary>
    public Angle Zenith { get; }

    /// <summary>
    /// The position angle of the zenith, from north through east. It serves for the apparent and for the true pair.
    /// </summary>
    public Angle ParallacticAngle { get; }

    internal Given Given { get; }

    /// <summary>A primary that is seen at this zenith distance.</summary>
    public static Pointing FromApparent(Angle apparentZenith, Angle parallacticAngle) =>
        new(apparentZenith, Given.Apparent, parallacticAngle);

    /// <summary>A primary at this zenith distance in vacuum.</summary>
    public static Pointing FromTrue(Angle trueZenith, Angle parallacticAngle) =>
        new(trueZenith, Given.True, parallacticAngle);

    /// <summary>A catalogue position at a site and time. North is that of the ICRS.</summary>
    public static Pointing Toward(Icrs position, LocalSky sky) =>
        FromTrue(sky.ToHorizontal(position).Zenith, sky.ParallacticAngle(position));
}
