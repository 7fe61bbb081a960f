namespace Skybend;

/// <summary>Words the refusal of a wavelength that an index model does not cover.</summary>
internal static class IndexRefusal
{
    /// <summary>Says what the model covers, and which other model covers this wavelength.</summary>
    public static string Of(AirModel model, Wavelength wavelength)
    {
        double micrometres = wavelength.Micrometres;
        if (!(micrometres > 0 && double.IsFinite(micrometres)))
        {
            return "the wavelength is not a positive number; give one such as 2.2um or 230GHz";
        }

        if (model.Coverage?.WhyRefused(micrometres) is string cause)
        {
            return $"{wavelength} {cause}";
        }

        string ranges = string.Join(", ", model.Ranges);
        return $"{wavelength} is outside the air model {model} ({ranges}); {Fix(model, micrometres)}";
    }

    private static string Fix(AirModel model, double micrometres)
    {
        if (model.WithUltraviolet.FormulaAt(micrometres) is not null)
        {
            return "ozone makes the sky opaque there, so no ray is traced; skybend air gives the index, "
                + "and --extrapolate a ray";
        }

        bool isDefault = model == AirModel.Auto || model == AirModel.Auto.WithUltraviolet;
        AirModel? other = AirModel.All.FirstOrDefault(
            each => each != AirModel.Slalib && each.FormulaAt(micrometres) is not null);
        string fix = other is null ? "no model covers it, as the air is opaque there"
            : isDefault ? $"the air absorbs strongly there; the model {other} gives a rough value"
            : $"the model {other} covers it";
        bool canStretch = !isDefault && model.Extrapolated.FormulaAt(micrometres) is not null;
        fix += canStretch ? ", and --extrapolate takes this one past its range" : "";
        bool isInBand = isDefault && LineCoverage.Reaches(micrometres);
        return fix + (isInBand ? "; HITRAN's line lists (--lines) give the index through the band" : "");
    }
}
