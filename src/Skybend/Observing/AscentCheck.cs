namespace Skybend;

/// <summary>Tells what an ascent does not measure, so that nothing in it is bridged in silence.</summary>
internal static class AscentCheck
{
    /// <summary>The weather has moved on after this long.</summary>
    public const double MaxDaysAway = 1;

    /// <summary>hPa. The standard levels, which every ascent reports, are at most 200 apart.</summary>
    private const double WidestStep = 210;

    /// <summary>
    /// The share of the air's mass by which the levels may miss the ground pressure: 5 mm of zenith delay.
    /// </summary>
    private const double MassTolerance = 0.002;

    /// <summary>hPa. An ascent that ends lower leaves much of the air unmeasured.</summary>
    private const double LowestTop = 400;

    /// <summary>hPa. Humidity that ends lower leaves a tenth of the water or more unmeasured.</summary>
    private const double LowestHumidityTop = 600;

    private const double FarMetres = 500e3, HighMetres = 100;

    public static void Run(SoundedAtmosphere air, Sources sources, NoticeLog notices)
    {
        (Sounding sounding, Site site) = (air.Sounding, air.Site);
        foreach (string hole in Holes(sounding, site.Latitude.Radians))
        {
            notices.Warn(NoticeCode.HoleInAscent, hole);
        }

        if (site.Height.Metres - sounding.Levels[0].Height.Metres is > HighMetres and double rise)
        {
            notices.Note(
                NoticeCode.Remark,
                Invariant($"the site is {rise:F0} m above the sounding's first level; ")
                + "a rising ray does not cross the air below it");
        }

        CheckDistance(sounding, sources, notices);
    }

    public static void CheckDistance(Sounding sounding, Sources sources, NoticeLog notices)
    {
        if (MetresFrom(sounding, sources) > FarMetres)
        {
            notices.Warn(
                NoticeCode.DistantAscent,
                "the sounding was launched more than 500 km from the site; check the file and the site");
        }
    }

    /// <summary>How far from the observer an ascent was launched; null unless both places are known.</summary>
    public static double? MetresFrom(Sounding sounding, Sources sources) =>
        (sources.Peek(Reading.Latitude), sources.Peek(Reading.Longitude), sounding.Latitude, sounding.Longitude)
            is (double north, double east, Angle latitude, Angle longitude)
            ? new Site(Angle.FromRadians(north), Angle.FromRadians(east), default).MetresTo(latitude, longitude)
            : null;

    /// <summary>The words for an MJD that is too far from that of the launch; null if it is near, or NaN.</summary>
    public static string? FarInTime(double launch, double mjd, string whose) =>
        Math.Abs(mjd - launch) is > MaxDaysAway and double days
            ? Invariant($"the ascent of {UtcTime.Format(launch)} is {days:F1} days from {whose}; ")
                + "check the file and the time"
            : null;

    /// <summary>One ascent serves all the rows of a table, so their times are held against its launch.</summary>
    public static void CheckTimes(double launch, ObservedRows rows)
    {
        double[] times = rows.Times;
        for (int row = 0; row < rows.Count; row++)
        {
            if (FarInTime(launch, times[row], "the time of a row") is string far)
            {
                rows.Warn(NoticeCode.DistantAscent, $"{far}, and correct each night with its own ascent");
                return;
            }
        }
    }

    /// <summary>
    /// The weight of the air between the first and the last level, less their difference in pressure, over the ground
    /// pressure. It is interpolated as <see cref="SoundedAtmosphere"/> does, and is near zero for a whole ascent.
    /// </summary>
    public static double MassExcess(Sounding sounding, double latitude)
    {
        IReadOnlyList<SoundingLevel> levels = sounding.Levels;
        var air = new SoundedAtmosphere(
            sounding, new(Angle.FromRadians(latitude), default, levels[0].Height), Preset.None);
        double seaLevelGravity = Gravity.AtSeaLevel(latitude);
        GaussRule rule = GaussRule.Legendre(4);
        double weight = levels.Zip(levels.Skip(1))
            .Sum(layer => rule.Integrate(WeightPerMetre, layer.First.Height.Metres, layer.Second.Height.Metres));
        return (weight + levels[^1].Pressure.Hectopascals) / levels[0].Pressure.Hectopascals - 1;

        double WeightPerMetre(double height)
        {
            AirParcel dry = air.AirAt(height).DryAtSameDensity;
            double gravity = seaLevelGravity - Gravity.FreeAirGradient * height;
            return gravity * dry.Pressure * Physics.DryAirMolarMass / (Physics.GasConstant * dry.Kelvin);
        }
    }

    /// <summary>What an ascent lacks, each with its fix.</summary>
    public static IEnumerable<string> Holes(Sounding sounding, double latitude)
    {
        double[] pressures = [.. sounding.Levels.Select(level => level.Pressure.Hectopascals)];
        double excess = MassExcess(sounding, sounding.Latitude?.Radians ?? latitude);
        string mass = Invariant(
            $"{100 * Math.Abs(excess):F1} % {(excess > 0 ? "more" : "less")} air than its ground pressure implies");
        (double from, double to) = WidestOf(pressures);
        if (from - to > WidestStep)
        {
            yield return Invariant(
                $"the ascent has a hole from {from:F0} to {to:F0} hPa, and bridged it holds {mass}; ")
                + "take another ascent, or the weather at the ground";
        }
        else if (Math.Abs(excess) > MassTolerance)
        {
            yield return $"the ascent holds {mass}, so it has a gap or a wrong height; "
                + "take another ascent, or the weather at the ground";
        }

        if (pressures[^1] > LowestTop)
        {
            yield return Invariant(
                $"the ascent ends at {pressures[^1]:F0} hPa; the gap above is filled with standard air");
        }

        double[] moist = [.. pressures.Where((_, level) => sounding.Levels[level].VapourPressure is not null)];
        if (moist.Length == 0)
        {
            yield return "the sounding has no humidity, so its air is taken as dry";
            yield break;
        }

        (double moistFrom, double moistTo) = WidestOf([pressures[0], .. moist]);
        if (moistFrom - moistTo > Math.Max(WidestStep, from - to))
        {
            yield return Invariant($"the ascent's humidity has a hole from {moistFrom:F0} to {moistTo:F0} hPa, ")
                + "in which the water is guessed";
        }

        if (moist[^1] > LowestHumidityTop && moist[^1] > pressures[^1])
        {
            yield return Invariant(
                $"the ascent's humidity ends at {moist[^1]:F0} hPa; in the gap above, the water is guessed");
        }
    }

    private static (double From, double To) WidestOf(double[] pressures) =>
        pressures.Zip(pressures.Skip(1)).MaxBy(step => step.First - step.Second);
}
