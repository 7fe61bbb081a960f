using Shared = Skybend.Formats.SharedOptions;

namespace Skybend.Cli;

/// <summary>
/// The sky that the millimetre commands share: its air, its line model and the errors of its profile.
/// </summary>
internal sealed class RadioSky(Call call)
{
    public static readonly ToolOption Dispersion = new(
        "--dispersion", "SCALE", "causal (the default), or atm for twice that, as in ATM and ALMA Memo 590")
    {
        Suggestions = OptionSet.NamesOf<DispersionScale>(),
    };
    public static readonly ToolOption Lines =
        Shared.Air with
        {
            Help = "Line model: extended (the default) or itu676",
            Suggestions = OptionSet.NamesOf<LineModelForm>(),
        };
    public static readonly ToolOption FitSounding = new(
        "--fit-sounding", null,
        "Use the lapse rate, water scale height and water fitted to --sounding, not its levels");
    public static readonly ToolOption Tau225 = new(
        "--tau225", "NEPERS", "In place of --pwv: the zenith opacity at 225 GHz")
    {
        Sweeps = new("tau225", new("opacity", "0.05", ("Np", new(1))), "Np", true),
    };
    public static readonly ToolOption TauRelation = new(
        "--tau225-relation", "NAME", "model (the default), or chajnantor for the relation measured there")
    {
        Suggestions = OptionSet.NamesOf<Relation>(),
    };
    public static readonly ToolOption LapseRateError =
        new("--lapse-rate-error", "K/KM", "Standard error of the lapse rate");
    public static readonly ToolOption ScaleHeightError = new(
        "--water-scale-height-error", "LENGTH", "Standard error of the water's scale height; a bare number is in km");

    private enum Relation
    {
        Model,
        Chajnantor,
    }

    /// <summary>Everything but the amount of water.</summary>
    public static ToolOption[] ShapeGroup =>
    [
        .. Shared.PlaceGroup, .. Shared.WeatherGroup, Shared.LapseRate, Shared.WaterScaleHeight, Shared.Sounding,
        Shared.SoundingColumns,
        FitSounding, Lines, Dispersion,
    ];

    public static ToolOption[] SkyGroup =>
        [Shared.Pwv, Shared.GpsDelay, Tau225, TauRelation, Shared.Aloft, .. ShapeGroup];

    public static ToolOption[] ErrorGroup =>
        [ErrorOptions.Temperature, LapseRateError, ScaleHeightError, ErrorOptions.Pressure];

    public Call Call => call;

    public Resolver Resolver { get; } = new(call.Readings() with { Model = AirModel.Extended }, call.Notices);

    public LineModelForm Form =>
        call.Text(Lines) == AirModel.Auto.Name ? default : call.Choice<LineModelForm>(Lines) ?? default;

    public SkyOptions Options
    {
        get
        {
            DispersionScale scale = call.Choice<DispersionScale>(Dispersion) ?? DispersionScale.Causal;
            if (scale == DispersionScale.Atm)
            {
                call.Warn(
                    "--dispersion atm gives twice the causal wet dispersive path; "
                    + "use it only to reproduce ATM or ALMA Memo 590 (docs/causal-dispersion.md)");
            }

            return new() { Form = Form, Dispersion = scale };
        }
    }

    /// <summary>Air that says where the water lies, whatever the amount.</summary>
    public Atmosphere Shape => field ??= Sounded ?? Resolver.AtmospheresByWater(keepsHumidity: false)(1);

    private Atmosphere? Sounded => Resolver.Sources.Sounding switch
    {
        null => null,
        Sounding sounding when call.Flag(FitSounding) => Fitted(sounding),
        _ => Resolver.Atmosphere,
    };

    private double? Opacity =>
        call.OneOf(Shared.Pwv, Tau225) == Tau225 ? call.Quantity(Tau225, Tau225.Sweeps!.Dimension, "Np") : null;

    private Atmosphere Air => field ??= Sounded
        ?? (Opacity is double opacity ? Resolver.WithFixed(new() { Pwv = WaterOf(opacity) }) : Resolver).Atmosphere;

    /// <summary>The layers along a ray. A sounding's water is scaled to --pwv or --tau225 if one is given.</summary>
    public SkyColumn Column(Angle apparentZenith)
    {
        SkyColumn column = SkyLayering.Of(Air, apparentZenith);
        if (!call.Has(Shared.Sounding)
            || (Opacity is double opacity ? WaterOf(opacity) : call.LengthOf(Shared.Pwv, "mm")) is not Length water)
        {
            return column;
        }

        return column.WithWater(Require.Within(water.Millimetres, 0, column.MaxWater, "precipitable water", "mm"));
    }

    /// <summary>The apparent zenith distances of the call; the zenith if it gives none.</summary>
    public Angle[] Zeniths(Atmosphere? air = null) => Directions.Read(call, Resolver) is Directions directions
        ? [.. directions.Zeniths.Select(
            zenith => directions.Given == Given.Apparent ? zenith : Apparent(SkyLayering.Tracer(air ?? Air), zenith))]
        : call.Default(Shared.Zenith, new Angle[1], "the zenith");

    public Angle Zenith(Atmosphere? air = null) =>
        Zeniths(air) is [Angle only] ? only : throw new SkybendException("the direction takes a single value here");

    public ProfileErrors Errors(bool withWater)
    {
        var usual = new ProfileErrors();
        return new()
        {
            GroundTemperatureKelvin =
                ErrorOptions.Read(
                    call, ErrorOptions.Temperature, ErrorOptions.Warming, "K", usual.GroundTemperatureKelvin),
            LapseRate = ErrorOptions.Read(call, LapseRateError, Dimension.LapseRate, "K/km", usual.LapseRate),
            WaterScaleHeight =
                Length.FromMetres(
                    ErrorOptions.Read(call, ScaleHeightError, Dimension.Length, "km", usual.WaterScaleHeight.Metres)),
            Pressure = Pressure.FromHectopascals(
                ErrorOptions.Read(call, ErrorOptions.Pressure, Dimension.Pressure, "hPa", usual.Pressure.Hectopascals)),
            WaterColumn = withWater
                ? Length.FromMetres(
                    ErrorOptions.Read(call, ErrorOptions.Pwv, Dimension.Length, "mm", usual.WaterColumn.Metres))
                : default,
        };
    }

    /// <summary>The frequencies of a sweep in gigahertz, as they were typed.</summary>
    public static IEnumerable<double> Gigahertz(Sweep sweep) =>
        sweep.Values.Select(micrometres => Tidy(Wavelength.FromMicrometres(micrometres).Gigahertz));

    /// <summary>Rounds to a millihertz.</summary>
    public static double Tidy(double gigahertz) => Math.Round(gigahertz, 12);

    /// <summary>The name and the unit under which a quantity of the profile is shown.</summary>
    public static (string Name, string Unit) Label(ProfileCause cause) => cause switch
    {
        ProfileCause.GroundTemperature => ("temperature", "K"),
        ProfileCause.LapseRate => ("lapse_rate", "K/km"),
        ProfileCause.WaterScaleHeight => ("water_scale_height", "km"),
        ProfileCause.Pressure => ("pressure", "hPa"),
        _ => ("pwv", "mm"),
    };

    private static Angle Apparent(RayTracer tracer, Angle trueZenith) =>
        tracer.FromTrue(trueZenith) is { Status: RayStatus.Ok } ray
        ? ray.ApparentZenith
        : throw new SkybendException(
            Invariant($"a true zenith distance of {trueZenith.Degrees:G6}° is below the horizon; ")
            + "check the direction, time and site");

    private Length WaterOf(double opacity)
    {
        var tipper = Wavelength.FromGigahertz(WaterFromOpacity.TipperGigahertz);
        if (call.Choice<Relation>(TauRelation) == Relation.Chajnantor)
        {
            return WaterFromOpacity.AtChajnantor(opacity);
        }

        if (call.Has(Shared.Sounding))
        {
            return WaterFromOpacity.ByModel(Air, tipper, opacity, Form);
        }

        Func<double, Atmosphere> atmosphereOf = Resolver.AtmospheresByWater(keepsHumidity: true);
        SkyColumn ColumnOf(double water) => SkyLayering.Of(atmosphereOf(water), default);
        return WaterFromOpacity.Solve(ColumnOf, ColumnOf(1).MaxWater, tipper, opacity, Form);
    }

    private Atmosphere Fitted(Sounding sounding)
    {
        SoundingFit fit = SoundingFit.Of(sounding);
        SoundingLevel ground = sounding.Levels[0];
        call.Note(
            Invariant($"fitted to the sounding: --lapse-rate {fit.LapseRate:F2} --water-scale-height ")
            + Invariant($"{fit.WaterScaleHeight.Metres / 1e3:F3}km --pwv {fit.WaterColumn.Millimetres:G4}mm"));
        FitWarnings.CheckSounding(call, fit);
        return Math.Abs(Resolver.Site.Height.Metres - ground.Height.Metres) <= 100
            ? Atmosphere.WithWaterColumn(
                Resolver.Site, new(ground.Temperature, ground.Pressure, default), fit.WaterColumn, fit.WaterScaleHeight,
                fit.LapseRate)
            : throw new SkybendException(
                Invariant($"--fit-sounding starts from the first level, at {ground.Height.Metres:F0} m, ")
                + "which is not the site's height; leave out one or the other");
    }
}
