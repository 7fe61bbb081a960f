using static Skybend.Formats.SharedOptions;

namespace Skybend.Formats;

/// <summary>A field and its exposure as options describe them, alike for the tool, C and Python.</summary>
internal static class FieldOptions
{
    private const int MostTargets = 2_000_000;

    private static readonly ToolOption Exposure = new(
        "--exposure", "TIME", "Its length from --time or --hour-angle; a bare number is in seconds")
    {
        BareUnit = "s",
    };

    private static readonly ToolOption Steps = new("--steps", "COUNT", "At how many moments to look; by default 21");

    private static readonly ToolOption GuideLight =
        new("--guide", "BAND", "The wavelength or filter that the telescope guides on; by default the targets' light");

    private static readonly ToolOption GuideRa =
        new("--guide-ra", "ANGLE", "Of the guide star, if it is not at the field's centre");

    private static readonly ToolOption GuideDec = new("--guide-dec", "ANGLE", "Likewise");

    private static readonly ToolOption TakeOut = new(
        "--take-out", "LIST", "What the telescope corrects: offset, scale, rotation, shear; none; by default all")
    {
        Suggestions = OptionSet.NamesOf<FieldTerms>(),
    };

    private static readonly ToolOption Mount = new(
        "--mount", "KIND", "What keeps north up: derotator (the default) or equatorial")
    {
        Suggestions = OptionSet.NamesOf<MountKind>(),
    };

    private enum MountKind
    {
        Derotator,
        Equatorial,
    }

    /// <summary>All but those of a grid and of the output.</summary>
    public static ToolOption[] All =>
    [
        RightAscension with { Help = "Of the field's centre in the ICRS; by default the middle of the targets" },
        Declination with { Help = "Likewise" },
        HourAngle with { Help = "In place of --time: that of the centre at the start, such as -0.5h" },
        Exposure, Steps, GuideLight, GuideRa, GuideDec,
        TakeOut, Mount, StarOptions.Epoch, BandOptions.Star, .. BandOptions.Group,
        .. AirGroups, .. TableGroup,
    ];

    /// <summary>Reads a table to its end to fit the field, and gives the job for a second pass over it.</summary>
    public static FieldJob Job(OptionSet options, TableSource table, int? threads = null)
    {
        Resolver resolver = options.Resolve();
        Aim aim = AimOf(options, resolver, table);
        WarnOfColours(options, new(table));
        Icrs[] targets = PositionsIn(table, new(resolver, aim));
        FieldExposure exposure = ExposureOf(options, resolver, CentreOf(options, targets));
        FieldMotion motion = exposure.Follow(targets, threads ?? Environment.ProcessorCount);
        return new(resolver, aim) { Field = (exposure, motion) };
    }

    /// <summary>The job for a caller that takes the rows alone, and so must be told the best time.</summary>
    public static FieldJob JobWithNote(OptionSet options, TableSource table, int threads)
    {
        FieldJob job = Job(options, table, threads);
        NoteBestTime(options, job.Field!.Value.Motion);
        return job;
    }

    public static void NoteBestTime(OptionSet options, FieldMotion motion) => options.Note(Invariant(
        $"the shifts are for {motion.BestTime.TotalSeconds:F0} s after the start, the best time to set the field"));

    /// <summary>
    /// The one that is given, or else the middle of the targets. Without a date any right ascension does.
    /// </summary>
    public static Icrs CentreOf(OptionSet options, Icrs[] targets)
    {
        if (Directions.Target(options) is Icrs given)
        {
            return given;
        }

        if (targets.Length == 0)
        {
            return options.Has(HourAngle)
                ? new(default, Directions.DeclinationOf(options))
                : throw options.Needs("a file of targets, or the field's centre: --ra or --hour-angle, with --dec");
        }

        Icrs middle = Icrs.Of(
            MiddleOf([.. targets.Select(target => target.Vector).Where(star => !double.IsNaN(star.X))]));
        return options.Default(
            RightAscension, middle,
            Invariant(
                $"the middle of the targets, {middle.RightAscension.Degrees:F5}° {middle.Declination.Degrees:F5}°"));
    }

    public static FieldExposure ExposureOf(OptionSet options, Resolver resolver, Icrs centre)
    {
        Icrs guide = GuideOf(options) ?? centre;
        Func<double, PhaseCentre> guideAt = TrackOf(options, resolver, centre, guide);
        double seconds = options.Quantity(Exposure, Dimension.Duration, "s") ?? options.Default(Exposure, 3600, "1 h");
        Require.Within(seconds, 0, GuidedExposure.MaxSeconds, Exposure.Name, "s");

        // The Earth's curvature is taken toward the field at the middle of the exposure.
        ChromaticOptions how = BandOptions.Chromatic(options, resolver, guideAt(seconds / 2).Direction.Azimuth);
        Passband band = BandOptions.Band(options) ?? Passband.Monochromatic(resolver.Wavelength);
        Passband guideBand = options.Object(GuideLight, text => BandOptions.ParseBand(options, text))
            ?? options.Default(GuideLight, band, "the targets' light, as behind a dispersion corrector");
        Star star = band.IsMonochromatic && guideBand.IsMonochromatic
            ? BandOptions.AnyStar(options)
            : BandOptions.StarOf(options, BandOptions.Star);
        return new(
            new(resolver.Atmosphere, band, star, how), new(resolver.Atmosphere, guideBand, star, how), guide, guideAt,
            TimeSpan.FromSeconds(seconds))
        {
            Steps = options.Count(Steps) ?? 21,
            TakenOut = options.Value(TakeOut, ParseTerms) ?? FieldTerms.All,
            IsEquatorial = options.Choice<MountKind>(Mount) == MountKind.Equatorial,
        };
    }

    /// <summary>The mean of those near the median of each coordinate, so that a stray row does not move it.</summary>
    private static Vector3d MiddleOf(Vector3d[] stars)
    {
        double Median(Func<Vector3d, double> part) => stars.Select(part).Order().ElementAt(stars.Length / 2);
        var median = new Vector3d(Median(star => star.X), Median(star => star.Y), Median(star => star.Z));
        Vector3d nearest = stars.MinBy(median.AngleTo);
        return stars.Where(star => star.AngleTo(nearest) <= double.DegreesToRadians(2 * FieldExposure.WidestRadius))
            .Aggregate((sum, star) => sum + star);
    }

    private static FieldTerms ParseTerms(string text) =>
        Array.ConvertAll(text.Split(','), OptionSet.ParseChoice<FieldTerms>) is var terms
        && (terms.Length == 1 || !terms.Contains(FieldTerms.None))
            ? terms.Aggregate((all, term) => all | term)
            : throw new SkybendException("none excludes the other terms; give one or the other");

    private static Icrs? GuideOf(OptionSet options) =>
        (options.Value(GuideRa, Directions.ParseHours), options.Value(GuideDec, Angle.Parse)) switch
        {
            (null, null) => null,
            (Angle ra, Angle dec) when options.Has(RightAscension) || !options.Has(Declination) =>
                new(ra, Angle.FromDegrees(Require.Within(dec.Degrees, -90, 90, GuideDec.Name, "deg"))),
            (not null, not null) => throw options.Needs($"the centre's --ra as well, to place {GuideRa.Name} by"),
            _ => throw options.Needs($"both {GuideRa.Name} and {GuideDec.Name}"),
        };

    /// <summary>With an hour angle, the coordinates are taken as those of date.</summary>
    private static Func<double, PhaseCentre> TrackOf(OptionSet options, Resolver resolver, Icrs centre, Icrs guide)
    {
        resolver.RequirePlace("a field", needsLongitude: !options.Has(HourAngle));
        if (options.Value(HourAngle, Directions.ParseHours) is not Angle hourAngle)
        {
            DateTime start = resolver.Time ?? throw options.Needs("--time or --hour-angle, for the start");
            return seconds => new(guide, new LocalSky(resolver.Site, start.AddSeconds(seconds)));
        }

        // At the very pole a direction does not tell where north is.
        Require.Within(guide.Declination.Degrees, -89.999, 89.999, "with --hour-angle, the guide's declination", "deg");
        Require.Within(hourAngle.Degrees / 15, -24, 24, HourAngle.Name, "h");
        Angle first = hourAngle + centre.RightAscension - guide.RightAscension;
        return seconds => new(
            Horizontal.FromEquatorial(
                first + Angle.FromRadians(Earth.TurnRate * seconds), guide.Declination, resolver.Site),
            resolver.Site);
    }

    private static Aim AimOf(OptionSet options, Resolver resolver, TableSource table)
    {
        PositionColumns position =
            PositionColumns.Find(table) ?? throw table.Lacks("the targets' right ascension", "ra_deg");
        MotionSource? motion = MotionColumns.Find(table, position.Longitude.Index, () => StarOptions.EpochOf(options));
        if (motion is not null && resolver.Time is null)
        {
            options.Warn("the targets' own motions are left out, since the date is not known; give --time too");
            motion = null;
        }

        return new(
            AimForm.Icrs, Given.True, TableColumns.Source(position.Longitude), TableColumns.Source(position.Latitude))
        {
            Frames = position.Frames(table),
            Motion = motion,
        };
    }

    private static void WarnOfColours(OptionSet options, TableColumns table)
    {
        if (table.ColourColumns(Reading.Star)
            .Append(table.WavelengthColumn())
            .OfType<string>()
            .ToArray() is [_, ..] idle)
        {
            options.Warn(table.About(
                $"all targets have one light, so {string.Join(" and ", idle)} had no effect; "
                + "skybend correct --filter takes a star for each row"));
        }
    }

    private static Icrs[] PositionsIn(TableSource table, FieldJob reader)
    {
        List<Icrs> positions = [];
        string? firstFault = null;
        TablePipeline.Run(table, mostThreads: 1, block =>
        {
            (Icrs[] some, string? fault) = reader.Run(block, rows => (
                Enumerable.Range(0, rows.Count).Select(row => FieldJob.PositionOf(rows, row)).ToArray(),
                rows.Rays.NextFailed(0) is >= 0 and int failed ? rows.Rays.Faults[failed] : null));
            return () =>
            {
                firstFault ??= fault;
                positions.AddRange(some);
                Require.Within(positions.Count, 0, MostTargets, "the number of targets", "");
            };
        });
        return positions.Exists(position => !double.IsNaN(position.RightAscension.Radians))
            ? [.. positions]
            : throw table.Refusal("it has no row with a position" + (firstFault is null ? "" : $": {firstFault}"));
    }
}
