namespace Skybend.Web;

internal sealed class DispersionCalculator() : Calculator(new DispersionCommand())
{
    internal override string Title => "Dispersion";

    internal override string Lead => "How far one colour lies from another, and how much of it misses a slit.";

    internal override string Example =>
        "site=paranal&temperature=12C&pressure=744hPa&humidity=15%25&wavelength=400nm&reference=550nm&zenith=40"
        + "&slit-width=1arcsec&seeing=0.8arcsec&slit-angle=60&parallactic-angle=0";

    internal override HelpTopic[] MainFields => field ??=
    [
        Fields("Star", "wavelength", "reference", "zenith", "parallactic-angle"),
        Fields("Slit", "slit-width", "seeing", "slit-angle"),
        AirFields,
    ];

    internal override Headline[] Headlines { get; } =
    [
        new("shift_mas", "Shift toward the zenith", 1),
        new("smear_mas", "Smear", 1),
        new("loss_percent", "Light lost", 1),
        new("loss_dispersion_percent", "Lost through dispersion", 1),
    ];

    internal override Sweeping SweepThrough(Outcome answer)
    {
        if (Entries[Inputs.Wavelength] is not string text)
        {
            IEnumerable<double> zeniths = Zeniths(answer, "zenith_apparent_deg", 70, 5);
            return OverZenith(answer, zeniths, "shift_mas", "smear_mas", "loss_percent");
        }

        double micrometres = Wavelength.Parse(text).Micrometres;
        string range = micrometres switch
        {
            >= 0.3 and <= 1 => "0.3um:1um:0.02um",
            > 1 and <= 2.5 => "1um:2.5um:0.05um",
            _ => Invariant($"{0.8 * micrometres:G3}um:{1.2 * micrometres:G3}um:{0.01 * micrometres:G2}um"),
        };

        // The answer's wavelength leads, since the default reference follows the first.
        Entries entries = Entries.Copy().Set(Inputs.Wavelength, $"{text},{range}");
        return new(entries, "wavelength_um", "shift_mas", "loss_percent");
    }

    internal override double? PlaceOn(string axis, Outcome answer) =>
        axis == "wavelength_um" ? Wavelength.Parse(Entries[Inputs.Wavelength]!).Micrometres : answer[axis];
}
