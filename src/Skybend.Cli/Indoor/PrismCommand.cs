namespace Skybend.Cli;

internal sealed class PrismCommand : ToolCommand
{
    private static readonly ToolOption Incidence = new(
        "--incidence", "ANGLE", "On the legs of the prism, by default 72.12; or of a single reflection")
    {
        Sweeps = new("incidence_deg", Dimension.Angle, "deg", true),
    };
    private static readonly ToolOption QuarterWave = new(
        "--quarter-wave", "VALUE", "In place of --incidence: solve for the angle that gives 90° at this wavelength");
    private static readonly ToolOption Polarisation =
        new("--polarisation", "ANGLE", "Of the linearly polarised light that enters, from s toward p; by default 45");
    private static readonly ToolOption FringePhase =
        new("--fringe-phase", "ANGLE", "At which the ABCD error is taken; by default 0");
    private static readonly ToolOption Glass = new("--glass", "LENGTH", "The path in glass; by default 152.12mm");
    private static readonly ToolOption Warming =
        new("--warming", "VALUE", "The change of its temperature; by default 0.5K");
    private static readonly ToolOption Excess =
        new("--excess-glass", "LENGTH", "By how much one piece is longer than the others; by default 1um");
    private static readonly ToolOption Show = new(
        "--show", "WHAT", "summary (the default), one reflection, the field that leaves, or the abcd estimate")
    {
        Suggestions = OptionSet.NamesOf<View>(),
    };

    private enum View
    {
        Summary,
        Reflection,
        Field,
        Abcd,
    }

    public override string Name => "prism";

    public override string Summary =>
        "A fused silica phase shifter: dispersion, retardance, polarisation and ABCD error";

    public override string Example => "skybend tunnel prism --wavelength 2.0um,2.25um,2.4um";

    public override IEnumerable<ToolOption> Options =>
    [
        SharedOptions.Wavelength, Incidence, QuarterWave, Polarisation, FringePhase,
        Glass, Warming, Excess, Tunnel.Laser, Show,
        .. SharedOptions.OutputGroup,
    ];

    public override IEnumerable<string> MainColumns => ["retardance_deg", "abcd_error_deg", "estimate_deg"];

    public override void Run(Call call)
    {
        var tunnel = new Tunnel(call);
        switch (call.Choice<View>(Show))
        {
            case View.Reflection:
                PrismViews.Reflection(call, [.. tunnel.Resolver.Wavelengths], call.Value(Incidence, ParseIncidence));
                break;
            case View.Field:
                PrismViews.Field(call, Wavelengths(call, tunnel), Prism(call), Azimuth(call));
                break;
            case View.Abcd:
                PrismViews.Abcd(call, Wavelengths(call, tunnel), Prism(call), PhaseOfFringe(call));
                break;
            default:
                Summarise(call, tunnel);
                break;
        }
    }

    private static Angle ParseIncidence(string text)
    {
        Angle angle = Angle.Parse(text);
        Require.Within(Digits.Tidy(angle.Degrees), 0, 90, "the angle of incidence", "deg");
        return angle;
    }

    private static PhaseShifter Prism(Call call)
    {
        if (call.OneOf(Incidence, QuarterWave) is null)
        {
            return call.Default(Incidence, PhaseShifter.Prima, "PRIMA's 72.12°");
        }

        return call.Value(QuarterWave, Wavelength.Parse) is Wavelength design
            ? PhaseShifter.ForQuarterWave(design)
            : new(call.Value(Incidence, Angle.Parse)!.Value);
    }

    private static Angle Azimuth(Call call) =>
        call.Value(Polarisation, Angle.Parse) ?? call.Default(Polarisation, Angle.FromDegrees(45), "45°");

    private static Angle PhaseOfFringe(Call call) => call.Value(FringePhase, Angle.Parse) ?? default;

    private static Wavelength[] Wavelengths(Call call, Tunnel tunnel) =>
        call.Value(QuarterWave, Wavelength.Parse) is Wavelength design && !call.Has(SharedOptions.Wavelength)
            ? [design]
            : [.. tunnel.Resolver.Wavelengths];

    private static void Summarise(Call call, Tunnel tunnel)
    {
        (PhaseShifter prism, Angle azimuth, Angle fringePhase) = (Prism(call), Azimuth(call), PhaseOfFringe(call));
        Length glass = call.LengthOf(Glass) ?? call.Default(Glass, Length.FromMillimetres(152.12), "152.12 mm");
        Length excess = call.LengthOf(Excess) ?? call.Default(Excess, Length.FromMetres(1e-6), "1 µm");
        double kelvins = call.Quantity(Warming, ErrorOptions.Warming) ?? call.Default(Warming, 0.5, "0.5 K");
        Wavelength[] wavelengths = Wavelengths(call, tunnel);
        foreach (Wavelength wavelength in wavelengths)
        {
            ((Angle s, Angle p), (Angle axis, double ratio)) =
                (prism.Phases(wavelength), prism.Polarisation(wavelength, azimuth));
            NamedCell.Report(
                call,
                new("wavelength_um", Digits.Tidy(wavelength.Micrometres)),
                new("incidence_deg", Digits.Tidy(prism.Incidence.Degrees)),
                new("index", FusedSilica.Index(wavelength)),
                new("group_index", FusedSilica.GroupIndex(wavelength)),
                new("phase_s_deg", s.Degrees),
                new("phase_p_deg", p.Degrees),
                new("retardance_deg", prism.Retardance(wavelength).Degrees),
                new("ellipse_azimuth_deg", axis.Degrees),
                new("ellipse_axis_ratio", ratio),
                new("abcd_error_deg", prism.AbcdError(wavelength, fringePhase).Degrees),
                new("glass_offset_nm", 1e9 * FusedSilica.Offset(excess, wavelength, tunnel.LaserWavelength).Metres),
                new("thermal_drift_nm", 1e9 * FusedSilica.ThermalDrift(glass, kelvins).Metres));
        }

        IEnumerable<(double, double)> Curve(Func<Wavelength, double> value) =>
            wavelengths.Select(wavelength => (wavelength.Micrometres, value(wavelength)));
        call.Output.Plot(() => new Figure(Invariant($"K-prism at {prism.Incidence.Degrees:F2}°"), "Wavelength (µm)")
            .Panel("Index").Curve(null, Curve(FusedSilica.Index))
            .Panel("Retardance (°)").Curve(null, Curve(wavelength => prism.Retardance(wavelength).Degrees))
            .Panel("ABCD error (°)")
            .Curve(null, Curve(wavelength => prism.AbcdError(wavelength, fringePhase).Degrees)));
    }
}
