namespace Skybend.Formats;

/// <summary>Recognises the columns that say where a table's rows point.</summary>
internal static class AimColumns
{
    private const string ZenithNames = "zenith zenith_distance zenith_angle zd za!";
    private const string AltitudeNames = "altitude elevation alt el elev";
    private const string HourAngleNames = "hour_angle ha lha";
    private const string RightAscensionNames = "ra right_ascension";
    private const string DeclinationNames = "dec declination decl";

    private static readonly Given?[] Sides = [Given.Apparent, Given.True];

    /// <summary>
    /// A named zenith distance or altitude comes before equatorial coordinates. Null if the table has neither.
    /// </summary>
    /// <param name="table">The table.</param>
    /// <param name="resolver">Its job.</param>
    /// <param name="options">For the epoch of moving stars.</param>
    public static Aim? Find(TableSource table, Resolver resolver, OptionSet? options = null) =>
        Vertical(table) ?? Equatorial(table, resolver, options);

    /// <summary>The last resort, since tables round their air masses, and many mean sec z.</summary>
    public static Aim? ByAirMass(TableSource table)
    {
        if (table.Find(new(RowAirMasses.Name, null, "airmass")) is not BoundColumn column)
        {
            return null;
        }

        RefuseBareAngles(table);
        table.Note($"the direction is taken from {SafeText.Quote(column.Name)}, as a traced air mass and not as sec z");
        return new(AimForm.AirMass, Given.Apparent, TableColumns.Source(column));
    }

    /// <summary>Whether any column has the name of a direction.</summary>
    public static bool MayPoint(TableSource table) => PositionColumns.LongitudeIndex(table) is not null
        || ((string[])[ZenithNames, AltitudeNames, HourAngleNames, RightAscensionNames])
            .SelectMany(names => Sides.Append(null).Select(side => Query(names, side)))
            .Any(query => ColumnFinder.Claims(table, query).Count > 0);

    /// <summary>The refusal of a table in which nothing was found.</summary>
    public static SkybendException Lacks(TableSource table)
    {
        RefuseBareAngles(table);
        return table.Lacks(
            "a direction (a zenith distance, an altitude, an air mass, an hour angle and declination, or ra, "
            + "dec and time)",
            "zenith_apparent_deg",
            "; for a position, NAME=ra_deg,NAME=dec_deg");
    }

    /// <summary>A zenith distance or an altitude that names no side could be either.</summary>
    private static void RefuseBareAngles(TableSource table)
    {
        table.RefuseAmbiguous(
            new("zenith_deg", Dimension.Angle, ZenithNames) { Ucds = "pos.az.zd" },
            "zenith_apparent_deg",
            "zenith_true_deg");
        table.RefuseAmbiguous(
            new("altitude_deg", Dimension.Angle, AltitudeNames) { Ucds = "pos.az.alt" },
            "altitude_apparent_deg",
            "altitude_true_deg");
    }

    private static Aim? Vertical(TableSource table)
    {
        List<Candidate> found = Candidates(table, [AimForm.Zenith, AimForm.Altitude], Sides);
        if (found.Count > 1)
        {
            table.Note(
                $"the direction is taken from {SafeText.Quote(found[0].Column!.Name)}, "
                + "the first column that gives one");
        }

        return found is [(AimForm form, Given side, _, BoundColumn column), ..]
            ? new(form, side, TableColumns.Source(column))
            : null;
    }

    /// <summary>Coordinates that name no side are true, as in a catalogue.</summary>
    private static Aim? Equatorial(TableSource table, Resolver resolver, OptionSet? options)
    {
        // A right ascension is of no use without a time, so an hour angle beside it is taken then.
        List<Candidate> found = Candidates(table, [AimForm.HourAngle, AimForm.Icrs], Sides);
        found.AddRange(Candidates(table, [AimForm.HourAngle], [null]));
        if (PositionColumns.LongitudeIndex(table) is int longitude)
        {
            found.Add(new(AimForm.Icrs, null, longitude, null));
        }

        bool hasBoth = found.DistinctBy(each => each.Form).Count() > 1;
        if (hasBoth && resolver.Sources.Peek(Reading.Time) is null
            && (TimeColumns.Bind(table) ?? TimeColumns.BindMarked(table)) is null)
        {
            found.RemoveAll(each => each.Form == AimForm.Icrs);
        }

        if (found.MinBy(each => each.Index) is not var (form, side, _, first))
        {
            return null;
        }

        PositionColumns position = first is null ? PositionColumns.Find(table)! : new(
            first,
            table.Find(Query(DeclinationNames, side)) ?? table.Find(Query(DeclinationNames, null))
                ?? throw table.Lacks($"a declination to go with {SafeText.Quote(first.Name)}", "dec_deg"),
            NamedFrame: null);
        (BoundColumn along, BoundColumn declination, _) = position;
        if (side is null || !along.StatesUnit)
        {
            table.Note(
                $"{SafeText.Quote(along.Name)} is taken as "
                + $"{(side == Given.Apparent ? "apparent" : "true (without refraction)")}"
                + (along.StatesUnit
                    ? ""
                    : ", in degrees if it is a plain number and in hours if it is written 12:34:56"));
        }

        return new(form, side ?? Given.True, TableColumns.Source(along), TableColumns.Source(declination))
        {
            DeclinationName = declination.Name.Contains("declination", StringComparison.OrdinalIgnoreCase)
                ? "declination"
                : "dec",
            Frames = form == AimForm.Icrs ? position.Frames(table) : null,

            // A position as observed has moved already.
            Motion = form == AimForm.Icrs && side != Given.Apparent
                ? MotionColumns.Find(table, along.Index, () => options is null ? null : StarOptions.EpochOf(options))
                : null,
        };
    }

    /// <summary>In the order of the table's columns.</summary>
    private static List<Candidate> Candidates(TableSource table, AimForm[] forms, Given?[] sides)
    {
        List<Candidate> found = [];
        foreach ((AimForm form, Given? side) in forms.SelectMany(form => sides.Select(side => (form, side))))
        {
            ColumnQuery query = form switch
            {
                AimForm.Zenith => Query(ZenithNames, side),
                AimForm.Altitude => Query(AltitudeNames, side),
                AimForm.HourAngle => Query(HourAngleNames, side) with { SexagesimalHours = true },
                _ => Query(RightAscensionNames, side) with { SexagesimalHours = true },
            };
            if (table.Find(query) is BoundColumn column)
            {
                found.Add(new(form, side, column.Index, column));
            }
        }

        return [.. found.OrderBy(each => each.Index)];
    }

    /// <summary>
    /// The query for an angle, perhaps by a name that says which side it is: zenith_true, observed_zd and so on.
    /// </summary>
    private static ColumnQuery Query(string names, Given? side)
    {
        string[] stems = names.Replace("!", "", StringComparison.Ordinal).Split(' ');
        string stem = stems[0];
        if (side is null)
        {
            string ofFrame = names == HourAngleNames ? "" : $" {stem}_icrs {stem}_j2000 {stem}2000";
            string ofVizier = names == DeclinationNames ? " dej2000 de_icrs" : "";
            return new($"{stem}_deg", Dimension.Angle, names + ofFrame + ofVizier)
            {
                BareUnit = "deg",
                Ucds = names == HourAngleNames ? "pos.eq.ha" : names == DeclinationNames ? "pos.eq.dec" : "",
            };
        }

        string[] words = side == Given.Apparent
            ? ["apparent", "observed", "obs", "app", "refracted"]
            : ["true", "vacuum", "unrefracted", "geometric"];
        string aliases = string.Join(
            ' ', stems.SelectMany(each => words.Select(word => $"{each}_{word} {word}_{each}")));
        return new($"{stem}_{words[0]}_deg", Dimension.Angle, aliases) { BareUnit = "deg" };
    }

    /// <summary>A catalogue's position has no column yet, as it is bound only if it is taken.</summary>
    private sealed record Candidate(AimForm Form, Given? Side, int Index, BoundColumn? Column);
}
