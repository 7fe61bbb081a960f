using static Skybend.Cli.Angles;

namespace Skybend.Cli;

/// <summary>One colour in one direction, whose ray has been traced.</summary>
internal readonly record struct DispersedRay(Passband Band, ChromaticTracer Tracer, Ray Ray);

/// <summary>Some columns of dispersion that are worked out together.</summary>
internal sealed record ColumnGroup(string[] Names, Func<DispersedRay, double[]> Values);

/// <summary>The groups of columns that a call of dispersion has, in order.</summary>
internal sealed class DispersionColumns(Call call, DispersionExposure exposure, DispersionLight light)
{
    public const string ParallacticColumn = "parallactic_angle_deg";

    public static readonly ToolOption Blur =
        new("--blur", "ANGLE", "Give the longest exposure that drifts less than this, such as 10mas");

    public ColumnGroup[] All() =>
    [
        .. new[] { Shifts(), Smear(), Drift(), Landing(), SlitLosses.Of(call, exposure, light) }.OfType<ColumnGroup>(),
    ];

    private ColumnGroup Shifts()
    {
        if (exposure.ParallacticAngle(default) is null)
        {
            if (exposure.File is not null)
            {
                call.Warn(
                    $"{exposure.File.Name}: nothing tells where north is, so the shifts are given only toward the "
                    + "zenith; give --azimuth or --parallactic-angle");
            }

            return new(["shift_mas"], row => [Mas(Shift(row))]);
        }

        Func<SkyOffset, (double X, double Y)>? toPixels = Pixels();
        string[] names = ["shift_mas", "shift_ra_mas", "shift_dec_mas", ParallacticColumn];
        return new([.. names, .. Rows.If(toPixels is not null, "shift_x_px", "shift_y_px")], row =>
        {
            (Angle shift, Angle parallactic) = (Shift(row), exposure.ParallacticAngle(row.Ray.TrueZenith)!.Value);
            SkyOffset offset = SkyOffset.TowardZenith(shift, parallactic);
            if (exposure is { File: not null, Seconds: > 0 })
            {
                offset = exposure.Follow(row.Tracer, light.Reference, row.Ray.TrueZenith).MeanOffset(exposure.Duration);
                shift = Angle.FromRadians(Math.CopySign(offset.Separation.Radians, shift.Radians));
            }

            double[] pixels = toPixels?.Invoke(offset) is (double x, double y) ? [x + 0.0, y + 0.0] : [];
            return [Mas(shift), Mas(offset.East), Mas(offset.North), parallactic.Degrees, .. pixels];
        });
    }

    private Angle Shift(DispersedRay row) =>
        row.Ray.Refraction - light.Reference.FromTrue(row.Ray.TrueZenith).Refraction;

    private Func<SkyOffset, (double X, double Y)>? Pixels()
    {
        if (exposure.File?.ReadGrid() is not PixelGrid grid)
        {
            return null;
        }

        double mjd = exposure.Resolver.Sources.Peek(Reading.Time) ?? UtcTime.ToMjd(new(2000, 1, 1));
        if (exposure.Star is Icrs star && !grid.IsNear(star, mjd))
        {
            call.Warn(
                $"{exposure.File.Name}: the reference point of the WCS is far from the target; the shifts in pixels "
                + "hold only if north and the scale are the same at both");
        }

        return grid.PixelsAt(exposure.Star, mjd);
    }

    private ColumnGroup? Smear()
    {
        if (!light.IsBand)
        {
            return null;
        }

        ChromaticTracer?[] simpler =
            [light.Simpler(BandApproach.SemiFull), light.Simpler(BandApproach.Monochromatic)];
        string[] names =
        [
            "effective_wavelength_um", "smear_mas", "smear_rms_mas", "refraction_semi_full_arcsec",
            "refraction_monochromatic_arcsec",
        ];
        return new(names, row =>
        {
            Smear smear = row.Tracer.SmearAt(row.Ray.TrueZenith);
            return
            [
                smear.EffectiveWavelength.Micrometres, Mas(smear.Length), Mas(smear.Spread),
                .. simpler.Select(each => each?.FromTrue(row.Ray.TrueZenith).Refraction.Arcseconds ?? double.NaN),
            ];
        });
    }

    private ColumnGroup? Drift()
    {
        bool hasDrift = call.Has(DispersionExposure.Length);
        double? blur = call.Quantity(Blur, Dimension.Angle);
        if (!hasDrift && blur is null)
        {
            return null;
        }

        exposure.RequireTrack();
        bool hasGuide = call.Has(DispersionLight.GuideOption) || call.Has(DispersionLight.ReferenceOption);
        ChromaticTracer guide = hasGuide || exposure.File is not null || SlitLosses.IsWanted(call)
            ? light.Guide
            : throw call.Needs("--guide, the light that the telescope follows");
        return new([.. Rows.If(hasDrift, "drift_mas"), .. Rows.If(blur is not null, "longest_exposure_s")], row =>
        {
            GuidedExposure guided = exposure.Follow(row.Tracer, guide, row.Ray.TrueZenith);
            double[] drift = hasDrift ? [Mas(guided.Drift(exposure.Duration))] : [];
            return blur is double radians
                ? [.. drift, guided.Longest(Angle.FromRadians(radians))?.TotalSeconds ?? double.NaN]
                : drift;
        });
    }

    /// <summary>Each band stands for the wavelength that is refracted as much.</summary>
    private ColumnGroup? Landing() => !call.Adds(Addition.Offset) ? null : new(["ground_offset_mm"], row =>
    {
        Angle zenith = row.Ray.TrueZenith;
        RayTracer Effective(ChromaticTracer band) =>
            exposure.Resolver.Tracer(band.SmearAt(zenith).EffectiveWavelength, exposure.Directions.Azimuth);
        return [Effective(row.Tracer).GroundOffsetFrom(Effective(light.Reference), zenith).Millimetres];
    });
}
