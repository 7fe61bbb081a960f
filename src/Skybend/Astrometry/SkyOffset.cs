namespace Skybend;

/// <summary>Where one image lies from another, along the great circle that joins them.</summary>
/// <param name="Separation">From 0° to 90°.</param>
/// <param name="PositionAngle">From north through east.</param>
public readonly record struct SkyOffset(Angle Separation, Angle PositionAngle)
{
    /// <summary>
    /// The offset toward rising right ascension, as an angle on the sky: separation · sin(position angle).
    /// </summary>
    public Angle East => Angle.FromRadians(Separation.Radians * Math.Sin(PositionAngle.Radians));

    /// <summary>The offset toward rising declination: separation · cos(position angle).</summary>
    public Angle North => Angle.FromRadians(Separation.Radians * Math.Cos(PositionAngle.Radians));

    /// <summary>From the two offsets. The position angle comes out from 0° to 360°.</summary>
    public static SkyOffset FromEastAndNorth(Angle east, Angle north) => new(
        Angle.FromRadians(double.Hypot(east.Radians, north.Radians)),
        Angle.FromRadians(new Vector3d(north.Radians, east.Radians, 0).Longitude));

    /// <summary>
    /// A shift toward the zenith, which lies at the parallactic angle. A negative shift points away from it.
    /// </summary>
    public static SkyOffset TowardZenith(Angle shift, Angle parallacticAngle) => FromEastAndNorth(
        Angle.FromRadians(shift.Radians * Math.Sin(parallacticAngle.Radians)),
        Angle.FromRadians(shift.Radians * Math.Cos(parallacticAngle.Radians)));
}
