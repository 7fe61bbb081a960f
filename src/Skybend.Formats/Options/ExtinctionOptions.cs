namespace Skybend.Formats;

/// <summary>The options that say what dims starlight in the air.</summary>
internal static class ExtinctionOptions
{
    /// <summary>The shares of a band beyond a measured curve that draw a warning, and a refusal.</summary>
    private const double NotableShare = 0.02, MostShare = 0.5;

    /// <summary>Less ozone than this has never been seen, so the amount must be in another unit.</summary>
    private const double LeastDobson = 50;

    private static readonly ToolOption Extinction = new(
        "--extinction", "KIND",
        "rayleigh (the default), none, a list such as ozone=260,aerosols=0.03/1.3, or a file of mag per air mass")
    {
        Suggestions = ["rayleigh", "none", "ozone", "aerosols"],
    };
    private static readonly ToolOption CurveUnit =
        new("--extinction-unit", "UNIT", "As --filter-unit, for the file of --extinction");
    private static readonly ToolOption CurveColumns =
        new("--extinction-columns", "LIST", "As --filter-columns, for the file of --extinction");

    public static ToolOption[] Group => [Extinction, CurveUnit, CurveColumns];

    /// <summary>Whether the air is to take no light. Any other answer is checked here too.</summary>
    public static bool IsNone(OptionSet options, bool countsAsUse = true)
    {
        _ = countsAsUse ? SiteOf(options) : null;
        return options.Peek(Extinction, text => Is(text, "none")) == true;
    }

    /// <summary>A band with the extinction that was asked for.</summary>
    public static Passband Applied(OptionSet options, Passband band)
    {
        if (band.IsMonochromatic || SiteOf(options) is not SiteExtinction site)
        {
            return band;
        }

        if (site.Curve is BrokenLine curve
            && band.ShareOutside(curve.First, curve.Last) is > NotableShare and var share)
        {
            string remark = Invariant(
                $"{Extinction.Name}: {100 * share:F0} % of the passband, {band}, lies beyond the curve, ")
                + Invariant($"{curve.First:G4} to {curve.Last:G4} µm");
            options.Warn(share <= MostShare
                ? $"{remark}, which is carried on; give a wider curve for exact work"
                : throw new SkybendException($"{remark}; check {CurveUnit.Name}, or give ozone,aerosols"));
        }

        return band with { Extinction = site };
    }

    private static bool Is(string text, string word) => text.Trim().Equals(word, StringComparison.OrdinalIgnoreCase);

    private static SiteExtinction? SiteOf(OptionSet options) => options.Once(
        (Extinction, options.Text(Extinction)),
        () => Tuple.Create(options.Object(Extinction, text => Parse(options, text)!))).Item1;

    private static SiteExtinction? Parse(OptionSet options, string text)
    {
        if (Is(text, "none") || Is(text, "rayleigh"))
        {
            return null;
        }

        return !File.Exists(text) ? ParseList(options, text) : CurveFile.ReadExtinction(text, new()
        {
            WavelengthUnit = options.Text(CurveUnit),
            Table = ReadingOptions.SettingsOf(options, CurveColumns),
            OptionNames = (CurveUnit.Name, ""),
        });
    }

    private static SiteExtinction ParseList(OptionSet options, string text)
    {
        (double? dobson, double? depth, double exponent) = (null, null, SiteExtinction.UsualAerosolExponent);
        foreach (string item in text.Split(','))
        {
            switch (item.ToUpperInvariant().Split(['=', '/'], StringSplitOptions.TrimEntries))
            {
                case ["RAYLEIGH"]:
                    break;
                case ["OZONE"] when dobson is null:
                    dobson = Usual(SiteExtinction.UsualDobson, "the column of ozone, in Dobson units,");
                    break;
                case ["OZONE", string amount] when dobson is null:
                    dobson = Dobson(amount);
                    break;
                case ["AEROSOLS" or "AEROSOL", .. { Length: <= 2 } amounts] when depth is null:
                    depth = amounts.Length > 0
                        ? OptionSet.ParseNumber(amounts[0])
                        : Usual(SiteExtinction.UsualAerosolDepth, "the aerosols' optical depth at 550 nm");
                    exponent = amounts.Length > 1
                        ? OptionSet.ParseNumber(amounts[1])
                        : Usual(exponent, "the aerosols' exponent");
                    break;
                default:
                    throw new SkybendException(
                        $"'{text}' is neither a file, nor none, nor a list that names each of rayleigh, ozone and "
                        + "aerosols at most once; write one like ozone,aerosols or ozone=260,aerosols=0.03/1.3");
            }
        }

        return SiteExtinction.Of(dobson ?? 0, depth ?? 0, exponent);

        double Usual(double value, string what)
        {
            options.Note(Invariant($"{Extinction.Name} takes {what} as {value}"));
            return value;
        }
    }

    private static double Dobson(string text)
    {
        double dobson = OptionSet.ParseNumber(text.EndsWith("DU", StringComparison.Ordinal) ? text[..^2] : text);
        return dobson is > 0 and < LeastDobson
            ? throw new SkybendException(
                $"{text} is too little ozone; give Dobson units, such as 300, of which 1000 make an atm-cm")
            : dobson;
    }
}
