namespace Skybend.Web;

internal sealed class RefractionCalculator() : Calculator(new RefractCommand())
{
    /// <summary>What the headlines need of --add.</summary>
    private static readonly string[] Shown = ["errors", "airmass"];

    internal override string Title => "Refraction";

    internal override string Lead => "How far the air lifts a star, and how well that is known.";

    internal override string Example =>
        "site=paranal&temperature=12C&pressure=744hPa&humidity=15%25&wavelength=2.2um&zenith=60";

    internal override HelpTopic[] MainFields => field ??= [Fields("Star", "zenith", "wavelength"), AirFields];

    internal override Headline[] Headlines { get; } =
    [
        new("refraction_arcsec", "Refraction", 3, "refraction_error_arcsec"),
        new("zenith_apparent_deg", "Apparent zenith distance", 6),
        new("zenith_true_deg", "True zenith distance", 6),
        new("airmass", "Air mass", 3),
    ];

    private protected override Entries Asked => Entries.Copy().Set(
        Additions.Add.Name, string.Join(',', Shown.Union(Entries[Additions.Add.Name]?.Split(',') ?? [])));

    internal override Sweeping SweepThrough(Outcome answer)
    {
        IEnumerable<double> zeniths = Zeniths(answer, "zenith_apparent_deg", 80, 2);
        Sweeping sweeping = OverZenith(answer, zeniths, "refraction_arcsec", "refraction_error_arcsec");
        sweeping.Entries.Set(Additions.Add.Name, "errors");
        return sweeping;
    }
}
