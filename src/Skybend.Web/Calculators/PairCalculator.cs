namespace Skybend.Web;

internal sealed class PairCalculator() : Calculator(new PairCommand())
{
    internal override string Title => "Pair";

    internal override string Lead => "The true separation and position angle of a close pair that you have measured.";

    internal override string Example =>
        "site=paranal&temperature=12C&pressure=744hPa&humidity=15%25&separation=1.5arcsec&position-angle=212"
        + "&filter=Ks&primary=G2V&secondary=M2V&zenith=40&parallactic-angle=20";

    internal override HelpTopic[] MainFields => field ??=
    [
        Fields("Measurement", "separation", "position-angle", "zenith", "parallactic-angle"),
        Fields("Light", "filter", "primary", "secondary"),
        AirFields,
    ];

    internal override Headline[] Headlines => Entries[PairCommand.GivenSide.Name]?.ToLowerInvariant() == "true"
        ? Solved("apparent", "Apparent")
        : Solved("true", "True");

    /// <summary>The tool solves the pairs of a table together, many times faster than those of a sweep.</summary>
    internal override Sweeping SweepThrough(Outcome answer) =>
        new(AtAnyZenith(answer), "zenith_apparent_deg", "correction_mas", "separation_error_uas")
        {
            Table = $"zenith_true_deg\n{Joined('\n', Zeniths(answer, "zenith_true_deg", 70, 2.5))}\n",
        };

    private static Headline[] Solved(string side, string adjective) =>
    [
        new($"separation_{side}_arcsec", $"{adjective} separation", 6, "separation_error_uas"),
        new($"position_angle_{side}_deg", $"{adjective} position angle", 5, "position_angle_error_deg"),
        new("correction_mas", "Correction", 3),
    ];
}
