using System.Text.RegularExpressions;

namespace Skybend.Formats;

/// <summary>Reads what the names, units and comments of a curve say about it.</summary>
internal static partial class CurveLabels
{
    private const RegexOptions Words = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    /// <summary>The wavelengths in micrometres between which light reaches the ground.</summary>
    public const double Bluest = 0.28, Reddest = 30;

    private static readonly (string Name, double Micrometres)[] UsualUnits =
        [("angstrom", 1e-4), ("nm", 1e-3), ("um", 1), ("m", 1e6)];

    /// <summary>
    /// The unit that is given, else the column's, else the one in a comment, else the only one that makes sense.
    /// </summary>
    public static Unit WavelengthUnit(RawCurve curve, CurveOptions options, double reddest)
    {
        string[] mentioned =
        [
            .. curve.Remarks
            .SelectMany(line => UnitInRemark().Matches(line))
            .Select(match => match.Groups["unit"].Value)
                .DistinctBy(each => Dimension.Wavelength.TryFind(each, out Unit unit) ? unit : default),
        ];
        if ((
            options.WavelengthUnit ?? curve.AxisUnit
                ?? (mentioned.Length == 1 ? mentioned[0] : null)) is string spelling)
        {
            return Dimension.Wavelength.TryFind(spelling, out Unit unit)
                ? unit
                : throw curve.Refusal(
                    $"{SafeText.Quote(spelling)} is not a unit of wavelength; "
                    + $"give {options.OptionNames.Unit} with one of {Dimension.Wavelength.UnitList}");
        }

        double peak = curve.Values.Where(double.IsFinite).DefaultIfEmpty().Max();
        double[] bright =
            [.. curve.Axis.Where((each, i) => double.IsFinite(each) && curve.Values[i] >= peak / 100).Order()];
        double middle = bright.Length > 0 ? bright[bright.Length / 2] : double.NaN;
        (string Name, double Micrometres)[] possible =
            Array.FindAll(
                UsualUnits, unit => middle * unit.Micrometres >= Bluest && middle * unit.Micrometres <= reddest);
        if (possible.Length != 1)
        {
            string[] names = Array.ConvertAll(possible.Length > 0 ? possible : UsualUnits, unit => unit.Name);
            throw curve.Refusal(
                Invariant(
                    $"its wavelengths, around {middle:G5}, have no unit and could be in {string.Join(" or ", names)}; ")
                + $"give {string.Join(" or ", names.Select(name => $"{options.OptionNames.Unit} {name}"))}");
        }

        options.Table.Note?.Invoke(
            $"{curve.Name}: its wavelengths have no unit and were taken in {possible[0].Name}, the only one that fits");
        return new(possible[0].Micrometres);
    }

    public static FluxDensity Flux(RawCurve curve, CurveOptions options)
    {
        if (Magnitudes().IsMatch(curve.ValueLabel))
        {
            throw curve.Refusal(
                $"its values, {SafeText.Quote(curve.ValueLabel.Trim())}, are logarithmic; convert them to a flux");
        }

        FluxDensity[] mentioned =
        [
            .. curve.Remarks
            .Where(line => line.Contains("flux", StringComparison.OrdinalIgnoreCase))
            .Select(FluxIn)
            .OfType<FluxDensity>()
            .Distinct(),
        ];
        return options.Flux ?? FluxIn(curve.ValueLabel) ?? (mentioned.Length == 1 ? mentioned[0] : throw curve.Refusal(
            "nothing says whether its flux is for each unit of wavelength or of frequency; "
            + $"give {options.OptionNames.Flux} flam, fnu or photlam"));
    }

    /// <summary>Whether the comments say that the atmosphere is in the curve, and at which air mass.</summary>
    public static (bool Included, double? AirMass) Atmosphere(RawCurve curve)
    {
        double[] airMasses =
        [
            .. curve.Remarks.Select(line => AirMass().Match(line)).Where(match => match.Success)
            .Select(match => CellText.Number(match.Groups[1].Value)),
        ];
        return airMasses.Length > 0 ? (airMasses[0] >= 1, airMasses[0] >= 1 ? airMasses[0] : null)
            : (curve.Remarks.Any(Atmospheric().IsMatch) && !curve.Remarks.Any(NoAtmosphere().IsMatch), null);
    }

    /// <summary>Whether the comments say anything of the atmosphere, for it or against.</summary>
    public static bool SpeaksOfAtmosphere(RawCurve curve) =>
        curve.Remarks.Any(line => AirMass().IsMatch(line) || Atmospheric().IsMatch(line));

    /// <summary>The SVO's DetectorType is 0 for a curve that weighs energy.</summary>
    public static bool CountsEnergy(RawCurve curve) => curve.Remarks.Contains("DetectorType: 0");

    /// <summary>Whether the values are named as a transmission or an optical depth.</summary>
    public static bool IsNoExtinction(RawCurve curve) => OtherThanMagnitudes().IsMatch(curve.ValueLabel);

    private static FluxDensity? FluxIn(string label) =>
        (Photons().IsMatch(label), PerFrequency().IsMatch(label), PerWavelength().IsMatch(label)) switch
        {
            (true, false, _) => FluxDensity.PhotonsPerWavelength,
            (false, true, false) => FluxDensity.PerFrequency,
            (false, false, true) => FluxDensity.PerWavelength,
            _ => null,
        };

    [GeneratedRegex(
        @"(?:wavelength|lambda|\bwave)s?_?(?:unit)?s?[\s:=(\[_,]*(?:(?:is|are|in)\s+){0,2}"
        + @"(?<unit>angstroms?|Å|AA|A(?=[)\]])|nm|nanomet(?:er|re)s?|microns?|[uµμ]m)(?![a-z])",
        Words)]
    private static partial Regex UnitInRemark();

    [GeneratedRegex(@"(?<![a-z])(?:(?:ab|st|vega)?mag(?:nitudes?)?|log(?:10)?|dex)(?![a-z])", Words)]
    private static partial Regex Magnitudes();

    [GeneratedRegex(@"(?<![a-z])(?:photlam|photons?|ph)(?![a-z])", Words)]
    private static partial Regex Photons();

    [GeneratedRegex(@"(?<![a-z])(?:f_?nu|photnu|[munµμ]?jy|janskys?|hz|(?:nano)?magg(?:y|ies))(?![a-z])", Words)]
    private static partial Regex PerFrequency();

    [GeneratedRegex(
        @"(?<![a-z])f_?lam(?:bda)?(?![a-z])|(?<![a-z])(?:ergs?|W)(?![a-z]).{0,30}?"
        + @"(?<![a-z])(?:A|AA|Å|ang(?:stroms?)?|nm|[uµμ]m|microns?)(?![a-z])",
        Words)]
    private static partial Regex PerWavelength();

    [GeneratedRegex(@"air\s?mass(?:\s+of)?[\s:=]*([0-9](?:\.[0-9]+)?)", Words)]
    private static partial Regex AirMass();

    [GeneratedRegex("(?<![a-z])(?:trans|throughput|tau|depth)", Words)]
    private static partial Regex OtherThanMagnitudes();

    [GeneratedRegex("atmospher|telluric", Words)]
    private static partial Regex Atmospheric();

    [GeneratedRegex(
        @"\b(?:no|not|without|excl\w*|above|outside)\b.{0,30}?(?:atmospher|telluric)"
        + @"|(?:atmospher|telluric).{0,30}?\b(?:no|not|none|false|excluded|removed)\b",
        Words)]
    private static partial Regex NoAtmosphere();
}
