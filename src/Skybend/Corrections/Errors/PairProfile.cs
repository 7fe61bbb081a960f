namespace Skybend;

/// <summary>
/// What the unknown air above the observer adds to the error of a pair. Both stars are moved along their verticals by
/// nearly the same amount, and only the difference counts.
/// </summary>
internal static class PairProfile
{
    /// <summary>
    /// The columns that --add errors gives a pair. The totals are those of the sensors and the profile.
    /// </summary>
    public static (string Name, string Unit)[] Columns { get; } =
    [
        ("separation_error_profile_uas", "uas"), ("position_angle_error_profile_deg", "deg"),
        ("separation_error_total_uas", "uas"), ("position_angle_error_total_deg", "deg"),
    ];

    /// <summary>The value of each of <see cref="Columns"/>.</summary>
    public static double[] Of(in ProfileError<Scalar> profile, PairSolution pair, Pointing pointing)
    {
        (double zenith, double separation) = (pair.Primary.ApparentZenith.Radians, pair.Apparent.Separation.Radians);
        (double across, double up) = Math.SinCos((pair.Apparent.PositionAngle - pointing.ParallacticAngle).Radians);
        (double sine, double cosine) = Math.SinCos(zenith);
        double whole = profile.At(sine, cosine).Bending.Value;

        // Stars of two colours are bent by different amounts, and their errors differ in the same proportion.
        double trueUp = Math.Cos((pair.True.PositionAngle - pointing.ParallacticAngle).Radians);
        double difference = pair.True.Separation.Radians * trueUp - separation * up;
        double ofColour = zenith > 0 ? whole * difference / pair.Primary.Refraction.Radians : 0;
        double vertical = double.Hypot(profile.Between(zenith, zenith - separation * up).Bending.Value, ofColour);

        // The verticals draw together toward the zenith.
        double horizontal = zenith > 0 ? whole * cosine / sine * separation * across : 0;
        double along = double.Hypot(vertical * up, horizontal * across);
        double turn = separation > 0 ? double.Hypot(vertical * across, horizontal * up) / separation : 0;
        OffsetError ofSensors = pair.Error;
        return
        [
            Microarcseconds(along), double.RadiansToDegrees(turn),
            Microarcseconds(double.Hypot(along, ofSensors.Separation.Radians)),
            double.RadiansToDegrees(double.Hypot(turn, ofSensors.PositionAngle.Radians)),
        ];
    }

    private static double Microarcseconds(double radians) => 1e6 * Angle.FromRadians(radians).Arcseconds;
}
