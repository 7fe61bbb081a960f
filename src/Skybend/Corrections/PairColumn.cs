namespace Skybend;

/// <summary>A number that is reported for a pair.</summary>
internal sealed record PairColumn(string Name, Func<PairSolution, Pointing, double> Value)
{
    public string Unit => Name[(Name.LastIndexOf('_') + 1)..];

    /// <summary>Every column, with or without those of the side that was given.</summary>
    public static PairColumn[] All(Given given, bool withGiven) =>
    [
        .. Offset(given == Given.Apparent ? Given.True : Given.Apparent, value => value),
        .. withGiven ? Offset(given, Digits.Tidy) : [],
        new("correction_mas", (pair, _) => 1e3 * (pair.True.Separation - pair.Apparent.Separation).Arcseconds),
        new("correction_ra_mas", (pair, _) => 1e3 * (pair.True.East - pair.Apparent.East).Arcseconds),
        new("correction_dec_mas", (pair, _) => 1e3 * (pair.True.North - pair.Apparent.North).Arcseconds),
        new("separation_error_uas", (pair, _) => 1e6 * pair.Error.Separation.Arcseconds),
        new("position_angle_error_deg", (pair, _) => pair.Error.PositionAngle.Degrees),
        new("ra_offset_error_uas", (pair, _) => 1e6 * pair.Error.East.Arcseconds),
        new("dec_offset_error_uas", (pair, _) => 1e6 * pair.Error.North.Arcseconds),
        .. Enum.GetValues<PairCause>().Select(cause => new PairColumn(
            $"separation_error_{NameOf(cause)}_uas", (pair, _) => 1e6 * pair.ErrorFrom(cause).Separation.Arcseconds)),
        .. Enum.GetValues<PairCause>().Select(cause => new PairColumn(
            $"position_angle_error_{NameOf(cause)}_deg", (pair, _) => pair.ErrorFrom(cause).PositionAngle.Degrees)),
        new("zenith_apparent_deg", (pair, _) => Digits.Tidy(pair.Primary.ApparentZenith.Degrees)),
        new("zenith_true_deg", (pair, _) => Digits.Tidy(pair.Primary.TrueZenith.Degrees)),
        new("parallactic_angle_deg", (_, pointing) => Digits.Tidy(pointing.ParallacticAngle.Degrees)),
    ];

    private static string NameOf(Enum value) => value.ToString().ToLowerInvariant();

    private static PairColumn[] Offset(Given side, Func<double, double> shown)
    {
        string name = NameOf(side);
        return
        [
            new($"separation_{name}_arcsec", (pair, _) => shown(Of(pair).Separation.Arcseconds)),
            new($"position_angle_{name}_deg", (pair, _) => shown(Of(pair).PositionAngle.Degrees)),
            new($"ra_offset_{name}_arcsec", (pair, _) => shown(Of(pair).East.Arcseconds)),
            new($"dec_offset_{name}_arcsec", (pair, _) => shown(Of(pair).North.Arcseconds)),
        ];

        SkyOffset Of(PairSolution pair) => side == Given.True ? pair.True : pair.Apparent;
    }
}
