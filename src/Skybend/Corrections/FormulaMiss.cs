namespace Skybend;

/// <summary>A closed form's result that lies further from the ray trace than a user may be left to assume.</summary>
/// <param name="Formula">The formula, as the user would name it.</param>
/// <param name="Finding">By how much it misses, and where.</param>
/// <param name="Bound">The bound, in words.</param>
/// <param name="Advice">What to use instead.</param>
/// <param name="Severity">The miss over its bound.</param>
internal sealed record FormulaMiss(string Formula, string Finding, string Bound, string Advice, double Severity)
{
    public const NoticeCode Code = NoticeCode.InaccurateFormula;

    /// <summary>
    /// The blur of ordinary seeing. It is also what the unknown profile costs the ray trace itself at z = 85°, where
    /// the series end, so higher in the sky a larger miss is the formula's fault alone.
    /// </summary>
    public const double RefractionArcseconds = 1;

    /// <summary>
    /// The weather fixes the hydrostatic zenith delay to 1 mm, which is this much at 5° of elevation.
    /// </summary>
    public const double DelayMillimetres = 10;

    /// <summary>Between antennas: about what 5 % of relative humidity does to the radio n − 1 of mild air.</summary>
    public const double DifferenceShare = 0.01;

    /// <summary>
    /// Less than this between antennas is under a degree of phase at 800 GHz. Near the zenith, where a first-order
    /// formula gives nothing, any remainder would be a large share.
    /// </summary>
    public const double DifferenceMicrometres = 1;

    /// <summary>On a baseline: 3.6° of phase, or about 20 nm in the K band.</summary>
    public const double BaselineWavelengths = 0.01;

    private const string LeaveOutMethod = "leave out --method to trace the ray";

    public static bool IsClosedForm(RefractionMethod method) =>
        method is not (RefractionMethod.RayTrace or RefractionMethod.AuerStandish);

    /// <summary>Null within the bound, as for all that follow. A miss of NaN means that no ray was traced.</summary>
    public static FormulaMiss? OfRefraction(RefractionMethod method, Angle miss, Angle zenith, Given given)
    {
        if (!IsClosedForm(method) || Math.Abs(miss.Arcseconds) <= RefractionArcseconds)
        {
            return null;
        }

        bool hasRay = !double.IsNaN(miss.Radians);
        string finding = hasRay
            ? Leaves($"{Shown(miss.Arcseconds)}″", zenith, given)
            : $"gives a result {At(zenith, given)}, where no ray reaches the sky";
        string name = method == RefractionMethod.FlatExact ? "flat-exact" : method.ToString().ToLowerInvariant();
        return new(
            $"the formula '{name}'", finding, $"{Shown(RefractionArcseconds)}″",
            LeaveOutMethod, hasRay ? Math.Abs(miss.Arcseconds) / RefractionArcseconds : double.PositiveInfinity);
    }

    /// <summary>Of a slant delay.</summary>
    /// <param name="mapping">The name of the mapping function.</param>
    /// <param name="miss">The whole miss.</param>
    /// <param name="trueZenith">The direction.</param>
    /// <param name="atZenith">The formula for the zenith delay, if one was used, and its part of the miss.</param>
    public static FormulaMiss? OfDelay(
        string mapping, Length miss, Angle trueZenith, (string Name, Length Part)? atZenith = null)
    {
        if (Math.Abs(miss.Millimetres) <= DelayMillimetres)
        {
            return null;
        }

        string formula = $"the mapping function '{mapping}'";
        string finding = Leaves($"{Shown(miss.Millimetres)} mm", trueZenith, Given.True);
        if (atZenith is (string name, Length part))
        {
            formula += $" on the zenith delay '{name}'";
            finding += $", and the zenith delay accounts for {Shown(part.Millimetres)} mm";
        }

        return new(
            formula, finding, $"{Shown(DelayMillimetres)} mm", LeaveOutMethod,
            Math.Abs(miss.Millimetres) / DelayMillimetres);
    }

    /// <summary>Of one of Mangum's differences between two antennas.</summary>
    public static FormulaMiss? OfDifference(
        string formula, Length value, Length traced, Angle trueZenith, string advice)
    {
        double micrometres = 1e6 * (value.Metres - traced.Metres), share = value.Metres / traced.Metres - 1;
        double severity = Math.Min(Math.Abs(micrometres) / DifferenceMicrometres, Math.Abs(share) / DifferenceShare);
        if (!(severity > 1))
        {
            return null;
        }

        string size = $"{Shown(micrometres)} µm, or {Shown(100 * share)} %,";
        string bound = $"{Shown(100 * DifferenceShare)} %";
        return new(formula, Leaves(size, trueZenith, Given.True), bound, advice, severity);
    }

    /// <summary>Of such a difference where the second antenna is too high or too far to be traced.</summary>
    public static FormulaMiss OfUntraced(string formula) => new(
        formula, "does not hold for an antenna so high or so far away", $"{Shown(100 * DifferenceShare)} %",
        "give each antenna a call of its own", double.PositiveInfinity);

    /// <summary>Of a baseline's delay from the series of Mathar 2004.</summary>
    public static FormulaMiss? OfSeries(Length miss, Wavelength light, Angle trueZenith)
    {
        double micrometres = 1e6 * miss.Metres;
        double severity = Math.Abs(micrometres) / (BaselineWavelengths * light.Micrometres);
        return severity > 1
            ? new(
                "Mathar's series (delay_series_m)", Leaves($"{Shown(micrometres)} µm", trueZenith, Given.True),
                $"{Shown(BaselineWavelengths)} wavelengths", "use delay_m", severity)
            : null;
    }

    /// <summary>The warning, with a few words on which rows are meant.</summary>
    public string Describe(string rows) => $"{Formula} {Finding} ({rows}); {Advice}";

    private static string Leaves(string size, Angle zenith, Given given) =>
        $"leaves the ray trace by {size} {At(zenith, given)}";

    private static string At(Angle zenith, Given given) =>
        Invariant($"at {(given == Given.True ? "a true" : "an apparent")} zenith distance of {zenith.Degrees:0.##}°");

    /// <summary>Three digits, and no exponent for a large number.</summary>
    private static string Shown(double value) =>
        Math.Abs(value) >= 100 ? Invariant($"{value:F0}") : Invariant($"{value:G3}");
}
