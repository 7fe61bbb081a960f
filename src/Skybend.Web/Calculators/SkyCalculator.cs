namespace Skybend.Web;

internal sealed class SkyCalculator() : Calculator(new SpectrumCommand())
{
    private const string Band = "--band", Step = "--step";

    internal override string Title => "Millimetre sky";

    internal override string Lead => "How clear and how bright the sky is, from 1 to 1000 GHz.";

    internal override string Example => "site=chajnantor&temperature=270K&pressure=555hPa&pwv=1.2mm&frequency=345GHz&zenith=30";

    internal override HelpTopic[] MainFields => field ??=
    [
        Fields("Observation", "frequency", "zenith", "pwv", "band"),
        AirFields,
    ];

    internal override Headline[] Headlines { get; } =
    [
        new("transmission", "Transmission", 4),
        new("brightness_rj_k", "Brightness (Rayleigh–Jeans)", 2),
        new("path_wet_nondispersive_mm", "Wet path", 3),
        new("path_wet_dispersive_mm", "Its dispersive addition", 3),
    ];

    /// <summary>A band only chooses what is drawn.</summary>
    private protected override Entries Asked => Entries.Where(name => name != Band);

    internal override Sweeping SweepThrough(Outcome answer)
    {
        Entries entries = Entries.Without(SharedOptions.LightGroup);
        entries = entries.Has(Band) ? entries.Set(Step, "0.5GHz") : entries.Set(Inputs.Frequency, "2GHz:1000GHz:2GHz");
        return new(entries, "frequency_ghz", "transmission", "brightness_rj_k");
    }

    private protected override bool Offers(ToolOption option) => base.Offers(option) && option.Name != Step;
}
