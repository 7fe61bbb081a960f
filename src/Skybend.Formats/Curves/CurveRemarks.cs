using System.Text.RegularExpressions;

namespace Skybend.Formats;

/// <summary>What a user should know of a filter's curve, and its file does not say.</summary>
internal static partial class CurveRemarks
{
    private const RegexOptions Words = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    /// <summary>Samples below this share of the peak may be a floor of the measurement as well as a leak.</summary>
    private const double Faint = 0.005;

    /// <summary>Faint samples are reported if they widen the dispersion by this factor.</summary>
    private const double NotableWidening = 1.1;

    /// <summary>
    /// The surveys that publish their curves as seen through the air, with the answer to --filter-atmosphere.
    /// </summary>
    private static (Regex Name, string Survey, string Answer)[] Surveys =>
        [(Sdss(), "SDSS", "1.3"), (TwoMass(), "2MASS", "yes"), (PanStarrs(), "Pan-STARRS", "1.2")];

    /// <summary>The warning for a curve that is known to include the atmosphere and does not say so; or null.</summary>
    public static string? UnstatedAtmosphere(RawCurve curve)
    {
        string? identifier =
            curve.Remarks.FirstOrDefault(line => line.StartsWith("filterID:", StringComparison.Ordinal));
        string[] names = identifier is null ? [Path.GetFileName(curve.Name), .. curve.Remarks] : [identifier];
        if (CurveLabels.SpeaksOfAtmosphere(curve) || FilterAlone().IsMatch(names[0]))
        {
            return null;
        }

        return Surveys.Where(survey => Array.Exists(names, survey.Name.IsMatch)).Select(survey =>
            $"{curve.Name}: the published curves of {survey.Survey} include the atmosphere, though this file does not "
            + $"say so, and extinction is then counted twice; "
            + $"give --filter-atmosphere {survey.Answer} for such a curve, "
            + "or --filter-atmosphere no if this one is without it").FirstOrDefault();
    }

    /// <summary>Says what became of the samples far below the peak.</summary>
    public static void OnNoise(RawCurve raw, double[] given, Curve used, TableOptions options)
    {
        int removed = given.Count(value => value != 0) - used.Values.Count(value => value != 0);
        if (removed > 0)
        {
            options.Note?.Invoke(
                Invariant($"{raw.Name}: {removed} of {given.Length} samples are noise about zero, ")
                + "and carry no weight");
        }

        double floor = Faint * used.Values.Max();
        double widening = Spread(used, 0) / Spread(used, floor);
        if (widening > NotableWidening)
        {
            options.Warn(
                Invariant($"{raw.Name}: samples below {100 * Faint} % of the peak make the dispersion {widening:F1} ")
                + "times as wide; they are taken as a real leak, so cut them from the file if they are noise");
        }
    }

    /// <summary>
    /// The standard deviation of 1/λ², which refraction follows, under the samples above a floor.
    /// </summary>
    private static double Spread(Curve curve, double floor)
    {
        double[] at = curve.Micrometres;
        (double total, double first, double second) = (0, 0, 0);
        for (int i = 0; i < at.Length; i++)
        {
            double width = at[Math.Min(i + 1, at.Length - 1)] - at[Math.Max(i - 1, 0)];
            double weight = curve.Values[i] > floor ? curve.Values[i] * width : 0;
            double colour = Math.Pow(Math.Max(at[i], CurveLabels.Bluest), -2);
            (total, first, second) = (total + weight, first + weight * colour, second + weight * colour * colour);
        }

        return Math.Sqrt(second / total - Math.Pow(first / total, 2));
    }

    [GeneratedRegex(@"(?:^|SLOAN[/_.])SDSS[0-9]*[._-][ugriz]0?(?![a-z0-9'])|gname=SLOAN", Words)]
    private static partial Regex Sdss();

    [GeneratedRegex(@"(?:^|2MASS[/_.])(?:2|two)MASS[._-](?:J|H|Ks?)(?![a-z0-9])|gname=2MASS", Words)]
    private static partial Regex TwoMass();

    [GeneratedRegex(@"(?:^|PAN-STARRS[/_.])PS1[._-][grizyw](?![a-z0-9])", Words)]
    private static partial Regex PanStarrs();

    [GeneratedRegex("[._-]filter|no_?atm", Words)]
    private static partial Regex FilterAlone();
}
