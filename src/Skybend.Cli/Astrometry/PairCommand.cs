using static Skybend.Formats.SharedOptions;

namespace Skybend.Cli;

internal sealed class PairCommand : ToolCommand
{
    public static readonly ToolOption Separation =
        new("--separation", "ANGLE", "Of the secondary from the primary, such as 1.5arcsec");
    public static readonly ToolOption PositionAngle = new(
        "--position-angle", "ANGLE", "From north through east")
    {
        Sweeps = new("position_angle_deg", Dimension.Angle, "deg", true),
    };
    public static readonly ToolOption GivenSide = new(
        "--given", "SIDE", "Whether the offset is apparent (the default) or true")
    {
        Suggestions = OptionSet.NamesOf<Given>(),
    };
    public static readonly ToolOption Primary = BandOptions.Star with { Name = Inputs.Primary };
    public static readonly ToolOption Secondary = BandOptions.Star with { Name = Inputs.Secondary };

    private static readonly ToolOption PrimaryError =
        new("--primary-error", "KELVIN", "Standard error of the primary's temperature");
    private static readonly ToolOption SecondaryError =
        new("--secondary-error", "KELVIN", "Standard error of the secondary's temperature");

    public override string Name => "pair";

    public override string Summary =>
        "The true separation and position angle of a measured pair, or the reverse, with the error that the air adds";

    public override string Example =>
        "skybend pair --site paranal --temperature 12C --pressure 744hPa --humidity 15% --filter Ks --primary A6V "
        + "--secondary L2 "
        + "--separation 0.45arcsec --position-angle 212 --ra 05:47:17.1 --dec -51:03:59 --time 2025-12-01T04:00:00";

    public override FileCount Files => FileCount.Optional;

    public override string FilesHelp =>
        "A table of measurements, or a FITS file whose header gives the circumstances; - for standard input";

    public override IEnumerable<ToolOption> Options =>
    [
        Separation, PositionAngle, RaOffset, DecOffset, GivenSide,
        Primary, Secondary, .. BandOptions.Group, BandOptions.Approach,
        .. DirectionGroup,
        BandOptions.ParallacticAngle,
        Additions.Offering((Addition.Errors, "that of the unknown air above, and the total with it")),
        ErrorOptions.Temperature, ErrorOptions.Pressure, ErrorOptions.Humidity,
        PrimaryError, SecondaryError, .. AirGroups,
        SharedOptions.Method,
        .. TableGroup, .. OutputGroup,
    ];

    public static PairErrors ErrorsOf(Call call, bool isBand)
    {
        var usual = new PairErrors();
        return new()
        {
            TemperatureKelvin = ErrorOptions.Read(
                call, ErrorOptions.Temperature, ErrorOptions.Warming, "K", usual.TemperatureKelvin),
            Pressure = Skybend.Pressure.FromHectopascals(
                ErrorOptions.Read(call, ErrorOptions.Pressure, Dimension.Pressure, "hPa", usual.Pressure.Hectopascals)),
            HumidityPercent = ErrorOptions.Read(
                call, ErrorOptions.Humidity, Dimension.Percentage, "%", usual.HumidityPercent),
            PrimaryKelvin = OfStar(PrimaryError),
            SecondaryKelvin = OfStar(SecondaryError),
        };

        double? OfStar(ToolOption option) =>
            !isBand
                ? null
                : call.Quantity(option, ErrorOptions.Warming, "K")
                    ?? call.Default<double?>(
                        option, null, Invariant($"{100 * PairErrors.DefaultStarFraction} % of a temperature"));
    }

    /// <summary>The offsets that the options give; none if they give none.</summary>
    public static SkyOffset[] Offsets(Call call)
    {
        call.OneOf(PositionAngle, DecOffset);
        if (call.OneOf(Separation, RaOffset) == Separation)
        {
            Angle angle = call.Value(PositionAngle, Angle.Parse) ?? throw call.Needs("--position-angle as well");
            return [.. SmallAngles(call, Separation).Select(separation => new SkyOffset(separation, angle))];
        }

        return Directions.Offset(call) is (Angle east, Angle north) ? [SkyOffset.FromEastAndNorth(east, north)] : [];
    }

    /// <summary>
    /// The angles of an option that one would expect in arcseconds. A bare number is in degrees, as everywhere, which
    /// draws a warning.
    /// </summary>
    public static Angle[] SmallAngles(Call call, ToolOption option)
    {
        if (call.Text(option)?.Split(',')
            .Any(
                item =>
                    item != "0" && !item.Any(c => char.IsLetter(c) || c is '"' or '\'' or '″' or '′' or '°')) == true)
        {
            call.Warn($"a bare {option.Name} is in degrees; add arcsec, mas or uas if that is what you mean");
        }

        return [.. call.SweepOf(option, Dimension.Angle, "deg")?.Values.Select(Angle.FromRadians) ?? []];
    }

    public override IEnumerable<string> MainColumns =>
        ["correction_mas", "separation_error_uas", "separation_error_profile_uas"];

    public override IEnumerable<string> OwnSweeps => ZenithAngles.Append(Separation).Select(option => option.Name);

    public override void Run(Call call)
    {
        if (call.Files.Count == 0)
        {
            Resolver resolver = call.Resolve();
            Solve(
                call, resolver, Offsets(call), call.Choice<Given>(GivenSide), Directions.Required(call, resolver),
                null);
            return;
        }

        InputFile opened = call.Open(call.Files[0]);
        bool isFits = FitsFile.Recognises(opened.Head);
        using InputFile input = isFits && !opened.CanReopen ? opened.AsSeekable() : opened;
        if (isFits && !FitsContent.IsCatalogue(call, input))
        {
            FromHeader(call, input.Reopen());
            return;
        }

        using TableSource table = TableSource.Open(isFits ? input.Reopen() : input, call.TableOptions);
        PairTable.Run(call, table);
    }

    private static void FromHeader(Call call, InputFile input)
    {
        FitsObservation header = HeaderReadings.Read(call, input);
        Resolver resolver = HeaderReadings.Resolve(call, input.Name, header);
        (SkyOffset[] offsets, Given? given) = (Offsets(call), call.Choice<Given>(GivenSide));
        if (offsets.Length == 0 && header.SecondObject is SkyOffset offset)
        {
            (offsets, given) = ([offset], given
                ?? call.Default(
                    GivenSide,
                    Given.True,
                    "true, as the header's offset of the fibre (SOBJ X and Y) is a place on the sky"));
        }

        Directions directions =
            HeaderReadings.TowardStar(call, resolver, header) ?? HeaderReadings.DirectionsOf(call, resolver, header);
        Solve(call, resolver, offsets, given, directions, header);
    }

    private static void Solve(
        Call call, Resolver resolver, SkyOffset[] offsets, Given? given, Directions directions, FitsObservation? header)
    {
        if (offsets.Length == 0)
        {
            throw call.Needs("--separation and --position-angle, or --ra-offset and --dec-offset");
        }

        Passband band = BandOptions.Band(call) ?? (call.GivenLight is null && header?.Band is string name
            ? call.Default(BandOptions.Filter, BandOptions.ParseBand(call, name), $"the instrument's band, {name}")
            : Passband.Monochromatic(resolver.Wavelength));
        bool isBand = !band.IsMonochromatic;
        (Star primary, Star secondary) = isBand
            ? (BandOptions.StarOf(call, Primary), BandOptions.StarOf(call, Secondary))
            : (BandOptions.AnyStar(call), BandOptions.AnyStar(call));
        ChromaticOptions options = BandOptions.Chromatic(call, resolver, directions.Azimuth);
        var pair = new PairCorrector(resolver.Atmosphere, band, primary, secondary, ErrorsOf(call, isBand), options);
        PairColumn[] columns = PairColumn.All(given ?? Given.Apparent, withGiven: true);
        ProfileError<Scalar>? profile = call.Adds(Addition.Errors) ? RowProfiles.OfOne(resolver, band.Centre) : null;
        string[] names =
        [
            .. columns.Select(column => column.Name),
            .. Rows.If(profile is not null, PairProfile.Columns).Select(column => column.Name),
        ];
        var warnings = FormulaWarnings.Of(call);
        Report report = call.Output.Report([.. names, "status"]);
        foreach ((Angle zenith, SkyOffset offset) in directions.Zeniths
            .SelectMany(zenith => offsets.Select(offset => (zenith, offset))))
        {
            var pointing = new Pointing(
                zenith, directions.Given,
                BandOptions.Parallactic(call, resolver, directions, zenith) ?? header?.ParallacticAngle
                    ?? PairJob.UnknownParallactic(call.Notices));
            double[] values = [.. names.Select(_ => double.NaN)];
            string status = Rows.Attempt(directions.Count * offsets.Length == 1, () =>
            {
                PairSolution solution = pair.Solve(offset, given ?? Given.Apparent, pointing);
                values =
                [
                    .. columns.Select(column => column.Value(solution, pointing)),
                    .. profile is { } known ? PairProfile.Of(known, solution, pointing) : [],
                ];
                warnings.Check(options.Method, resolver, band.Centre, solution.Primary.TrueZenith);
                return Report.Ok;
            });
            report.Add([.. values.Select(value => (Cell)value), status]);
        }

        warnings.EndCase();
    }
}
