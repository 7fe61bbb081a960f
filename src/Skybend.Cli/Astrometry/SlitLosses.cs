namespace Skybend.Cli;

/// <summary>The options and the columns of a slit or a fibre.</summary>
internal static class SlitLosses
{
    private static readonly ToolOption Width =
        new("--slit-width", "ANGLE", "Give the light that misses a slit of this full width, such as 1arcsec");
    private static readonly ToolOption Length = new("--slit-length", "ANGLE", "Its full length; by default endless");
    private static readonly ToolOption PositionAngle = new(
        "--slit-angle", "ANGLE", "Its position angle, from north through east; by default the parallactic angle")
    {
        Sweeps = new("slit_angle_deg", Dimension.Angle, "deg", true),
    };
    private static readonly ToolOption Fibre =
        new("--fibre", "ANGLE", "In place of a slit: the diameter of a round fibre") { Alias = "--fiber" };
    private static readonly ToolOption Seeing =
        new("--seeing", "ANGLE", "The image's FWHM in the direction observed, such as 0.8arcsec");
    private static readonly ToolOption SeeingWavelength =
        new("--seeing-wavelength", "VALUE", "At which --seeing holds; by default 500nm");
    private static readonly ToolOption SeeingExponent =
        new("--seeing-exponent", "NUMBER", "The seeing goes as the wavelength to this power; by default -0.2");
    private static readonly ToolOption Moffat =
        new("--moffat", "NUMBER", "The index β of a Moffat image, such as 2.5; by default it is a Gaussian");

    public static ToolOption[] Group =>
        [Width, Length, PositionAngle, Fibre, Seeing, SeeingWavelength, SeeingExponent, Moffat];

    public static bool IsWanted(Call call) => Group.Any(call.Has);

    /// <summary>Null if the call has no slit and no fibre.</summary>
    public static ColumnGroup? Of(Call call, DispersionExposure exposure, DispersionLight light)
    {
        if (!IsWanted(call))
        {
            return null;
        }

        if (light.IsBand)
        {
            throw new SkybendException(
                "the light is lost at each wavelength, not in a band; leave out the slit or the fibre, or replace "
                + "--filter, as by --wavelength 400nm:700nm:10nm");
        }

        Func<Angle, SpectrographAperture> apertureAt = Read(call, exposure);
        _ = apertureAt(default);
        ChromaticTracer guide = light.Guide;
        if (!call.Has(DispersionLight.GuideOption))
        {
            call.Default(DispersionLight.GuideOption, 0, "the reference, in whose light the star is centred");
        }

        return new(["fwhm_arcsec", "loss_percent", "loss_dispersion_percent"], row =>
        {
            (Wavelength wavelength, Angle zenith) = (row.Band.Centre, row.Ray.TrueZenith);
            GuidedExposure? guided = exposure.Seconds > 0 ? exposure.Follow(row.Tracer, guide, zenith) : null;
            Angle parallactic = guided?.ParallacticAngleAt(exposure.Duration.TotalSeconds / 2)
                ?? exposure.ParallacticAngle(zenith) ?? default;
            SpectrographAperture aperture = apertureAt(parallactic);
            double loss = guided is not null
                ? aperture.Loss(wavelength, guided, exposure.Duration)
                : aperture.Loss(
                    wavelength,
                    SkyOffset.TowardZenith(row.Ray.Refraction - guide.FromTrue(zenith).Refraction, parallactic));

            // Digits beyond these are the noise of the quadrature.
            double added = Math.Round(100 * (loss - aperture.Loss(wavelength, default)), 7) + 0.0;
            return [Digits.Tidy(aperture.SeeingAt(wavelength).Arcseconds), 100 * loss, added];
        });
    }

    /// <summary>The aperture for any parallactic angle.</summary>
    private static Func<Angle, SpectrographAperture> Read(Call call, DispersionExposure exposure)
    {
        Angle? Size(ToolOption option) =>
            call.Quantity(option, Dimension.Angle) is double radians ? Angle.FromRadians(radians) : null;
        ToolOption kind = call.OneOf(Width, Fibre) ?? throw call.Needs("--slit-width or --fibre as well");
        Angle size = Size(kind)!.Value, seeing = Size(Seeing) ?? throw call.Needs("--seeing, such as 0.8arcsec");
        var usual = SpectrographAperture.Fibre(Angle.FromArcseconds(1), seeing);
        Wavelength at = call.Value(SeeingWavelength, Wavelength.Parse)
            ?? call.Default(SeeingWavelength, usual.SeeingWavelength, usual.SeeingWavelength.ToString());
        double exponent = call.Number(SeeingExponent)
            ?? call.Default(SeeingExponent, usual.SeeingExponent, Invariant($"{usual.SeeingExponent}"));
        double? beta = call.Number(Moffat) ?? call.Default<double?>(Moffat, null, "a Gaussian image");
        (Angle? length, Angle? angle) = kind == Width ? (Size(Length), AngleOf(call, exposure)) : default;
        return parallactic => (kind == Width
            ? SpectrographAperture.Slit(size, angle ?? parallactic, seeing, length)
            : SpectrographAperture.Fibre(size, seeing)) with
        {
            SeeingWavelength = at,
            SeeingExponent = exponent,
            MoffatBeta = beta,
        };
    }

    private static Angle? AngleOf(Call call, DispersionExposure exposure)
    {
        if (call.Value(PositionAngle, Angle.Parse) is not Angle angle)
        {
            string when = exposure.Seconds > 0 ? " at the middle of the exposure" : "";
            return call.Default<Angle?>(PositionAngle, null, "the parallactic angle" + when);
        }

        return exposure.ParallacticAngle(default) is not null
            ? angle
            : throw call.Needs(
                $"--parallactic-angle, or a site with --hour-angle and --dec, to set {PositionAngle.Name} against");
    }
}
