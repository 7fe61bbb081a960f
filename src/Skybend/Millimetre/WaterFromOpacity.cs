namespace Skybend;

/// <summary>The precipitable water vapour that goes with a tipping radiometer's zenith opacity.</summary>
public static class WaterFromOpacity
{
    internal const double TipperGigahertz = 225;

    /// <summary>
    /// The water that gives this opacity in the line model. The atmosphere says only where the water lies, not how much
    /// there is.
    /// </summary>
    /// <exception cref="SkybendException">The atmosphere is dry, or no amount of water gives the opacity.</exception>
    public static Length ByModel(
        Atmosphere atmosphere, Wavelength frequency, double zenithOpacity, LineModelForm form = LineModelForm.Extended)
    {
        SkyColumn column = SkyLayering.Of(atmosphere, default);
        return Solve(column.WithWater, column.MaxWater, frequency, zenithOpacity, form);
    }

    /// <summary>
    /// The relation measured at Chajnantor at 225 GHz (Giovanelli et al. 2001; ALMA Memo 590, eq. A1). It was tested up
    /// to 3 mm.
    /// </summary>
    /// <exception cref="SkybendException">The opacity is below that of a dry sky, or above 1.</exception>
    public static Length AtChajnantor(double zenithOpacity)
    {
        const double Dry = 0.0068, PerMillimetre = 0.0435;
        return Length.FromMillimetres(
            (Require.Within(zenithOpacity, Dry, 1, "the zenith opacity at 225 GHz", "") - Dry) / PerMillimetre);
    }

    /// <summary>The water, up to so many millimetres, for which a family of zenith columns has this opacity.</summary>
    internal static Length Solve(
        Func<double, SkyColumn> columnOf, double most, Wavelength frequency, double zenithOpacity, LineModelForm form)
    {
        Require.Within(zenithOpacity, Opacity(0), Opacity(most), $"the zenith opacity at {frequency} of this site", "");
        return Length.FromMillimetres(Roots.Find(water => Opacity(water) - zenithOpacity, 0, most, 1e-9));

        double Opacity(double water)
        {
            SkyChannel sky = new SkySpectrum(columnOf(water), new() { Form = form }).At(frequency);
            return sky.WetOpacity + sky.DryOpacity;
        }
    }
}
