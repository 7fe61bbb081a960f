using static Skybend.Formats.SharedOptions;

namespace Skybend.Formats;

/// <summary>The main job as options describe it, alike for the tool, C and Python.</summary>
internal static class CorrectionOptions
{
    /// <summary>All but those of the output.</summary>
    public static ToolOption[] All =>
    [
        .. AirGroups, .. BandOptions.Group, BandOptions.Star, .. ZenithGroup, Azimuth, RightAscension, Declination,
        HourAngle, Ut1MinusUtc, .. StarOptions.Group, .. TargetOptions.Group, Method,
        SharedOptions.Delay with { Help = "Add the delay: phase or group" },
        Additions.Offering(
            Additions.Errors,
            Additions.AirMass,
            Additions.Rates,
            Additions.Distance),
        .. ErrorOptions.Group, .. TableGroup,
    ];

    /// <summary>The readings, with any passband and its star.</summary>
    public static Readings ReadingsOf(OptionSet options)
    {
        Additions.Check(options, All);
        Readings readings =
            BandOptions.WithBand(options, options.Readings()) with { Target = TargetOptions.Of(options) };
        return readings.Filter is null
            ? readings
            : readings with { Star = BandOptions.GivenStar(options, BandOptions.Star) };
    }

    public static CorrectionJob Job(OptionSet options, TableSource table)
    {
        var resolver = new Resolver(
            ReadingsOf(options), options.Notices, new TableColumns(table) { HasTimeOption = options.Has(Time) });
        return Job(options, resolver, AimOf(options, resolver, table));
    }

    public static CorrectionJob Job(OptionSet options, Resolver resolver, Aim aim) => new(
        resolver, aim, options.Choice<DelayKind>(SharedOptions.Delay), BandOptions.Chromatic(options, resolver),
        options.Extras());

    /// <summary>The direction of a table's rows: from its columns, or else from the options.</summary>
    public static Aim AimOf(OptionSet options, Resolver resolver, TableSource table)
    {
        ToolOption? option = options.OneOf([.. ZenithGroup, RightAscension, HourAngle]);
        if (AimColumns.Find(table, resolver, options) is Aim own)
        {
            if (option is not null)
            {
                string remark =
                    $"the column {own.Angle.Column!.Label} gives the direction, and comes before {option.Name}";
                options.Notices.Note(NoticeCode.Overruled, resolver.Table!.About(remark));
            }

            return own;
        }

        if (options.Number(AirMass) is double airMass)
        {
            return new(AimForm.AirMass, Given.Apparent, ReadingSource.Of(AirMasses.Checked(airMass)));
        }

        return Directions.TargetAim(options)
            ?? Directions.Read(options, resolver)?.ToAim()
            ?? AimColumns.ByAirMass(table)
            ?? throw AimColumns.Lacks(table);
    }
}
