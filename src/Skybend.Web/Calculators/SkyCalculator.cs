namespace Skybend.Web;

internal sealed class SkyCalculator() : Calculator(new SpectrumCommand())
{
    private const string Band = "--band", Step = "--step";

    /// <summary>The gigahertz that are drawn around a frequency.</summary>
    private const double Span = 60;

    internal override string Title => "mm sky";

    internal override string Lead => "How clear and how bright the millimetre sky is.";

    internal override string Example =>
        "site=chajnantor&temperature=270K&pressure=555hPa&pwv=1.2mm&frequency=345GHz&zenith=30";

    internal override HelpTopic[] MainFields => field ??=
    [
        Fields("Observation", "frequency", "zenith", "pwv", "band"),
        AirFields,
    ];

    internal override Headline[] Headlines { get; } =
    [
        new("transmission", "Transmission", 4),
        new("brightness_rj_k", "Brightness", 2),
        new("path_wet_nondispersive_mm", "Wet path", 3),
        new("path_wet_dispersive_mm", "Dispersive wet path", 3),
        new("frequency_ghz", "At", 4),
    ];

    /// <summary>Beside a frequency, a band only chooses what is drawn.</summary>
    private protected override Entries Asked => SharedOptions.LightGroup.Any(option => Entries.Has(option.Name))
        ? Entries.Where(name => name != Band)
        : Channels(null);

    internal override string HelpOf(ToolOption option) => option.Name switch
    {
        Inputs.Frequency => "Such as 345GHz; leave it empty to see all from 1 to 1000 GHz",
        Band => "An ALMA band to draw, such as 7",
        _ => base.HelpOf(option),
    };

    internal override Sweeping SweepThrough(Outcome answer) =>
        new(Channels(answer["frequency_ghz"]), "frequency_ghz", "transmission", "brightness_rj_k");

    private protected override bool Offers(ToolOption option) => base.Offers(option) && option.Name != Step;

    /// <summary>A band if one is chosen, or else the channels around a frequency, or else the tool's own.</summary>
    private Entries Channels(double? around)
    {
        Entries entries = Entries.Without(SharedOptions.LightGroup);
        if (entries.Has(Band))
        {
            entries.Set(Step, "0.5GHz");
        }
        else if (around is double gigahertz)
        {
            double from = Math.Clamp(10 * Math.Round(gigahertz / 10) - Span / 2, 0, LineModel.MaxGigahertz - Span);
            string range = Invariant($"{Math.Max(from, LineModel.MinGigahertz)}:{from + Span}:0.5GHz");

            // The answer's own channel may lie on a line that the others step over.
            entries.Set(Inputs.Frequency, Invariant($"{range},{gigahertz}GHz"));
        }

        return entries;
    }
}
