namespace Skybend;

/// <summary>Gives each row the profile of its time, and that profile's age. Thread-safe.</summary>
internal sealed class AloftReader
{
    /// <summary>Days after which a profile has lost most of what it says of the weather.</summary>
    private const double StaleDays = 3.1;

    /// <summary>Metres. A model's lowest level, 1000 hPa, may lie this far above the sea.</summary>
    private const double MostBelow = 600;

    private readonly AirAloft _aloft;
    private readonly ReadingSource? _times;

    /// <summary>Each profile over the height for which it was last wanted. Threads may race to fill a slot.</summary>
    private readonly Reduced?[] _reduced;

    public AloftReader(Resolver resolver, AirAloft aloft)
    {
        (_aloft, _reduced) = (aloft, new Reduced?[aloft.Profiles.Count]);
        _times = aloft.Profiles switch
        {
            [{ Time: null }] => null,
            [_] => resolver.Sources.Known(Reading.Time),
            _ => resolver.TimesFor($"choosing among the profiles of {Inputs.Aloft}"),
        };
        if (aloft.IsModelled && resolver.Sources.Known(Reading.Height) is null)
        {
            throw new SkybendException($"a model's profile needs the height of the site; give {Inputs.Height}");
        }

        // A grid has been read at the place, and a station is held against it.
        _ = (resolver.KnownLatitude, resolver.KnownLongitude);
        if (aloft.IsModelled
            && (resolver.Table?.Find(Reading.Latitude) ?? resolver.Table?.Find(Reading.Longitude)) is ReadingColumn own)
        {
            resolver.Notices.Warn(
                NoticeCode.DistantAscent,
                $"the grid of {Inputs.Aloft} is read at one place for all rows, whatever the column {own.Label} says; "
                + "correct the rows of each site separately");
        }

        foreach (Notice remark in aloft.Remarks)
        {
            resolver.Notices.Add(remark);
        }

        AscentCheck.CheckDistance(aloft.Profiles[0], resolver.Sources, resolver.Notices);

        // A site that the only profile does not reach would fail every row alike.
        if (resolver.Sources.Known(Reading.Height)?.Shared is double height && _reduced.Length == 1)
        {
            _ = LevelsOf(0, height);
        }
    }

    /// <summary>The days by which each row's profile is out of date; NaN where either has no time.</summary>
    public static double[] AgesOf(ObservedRows rows) => rows["ProfileAge"];

    /// <summary>The rows' heights must be there.</summary>
    public void Fill(ObservedRows rows)
    {
        RayRows rays = rows.Rays;
        rows.ReadTimes(_times ?? ReadingSource.Of(double.NaN));
        (double[] times, double[] ages) = (rows.Times, AgesOf(rows));
        rays.HasAloft = true;
        bool hasWarned = false;
        for (int row = 0; row < rows.Count; row++)
        {
            if (_reduced.Length > 1 && double.IsNaN(times[row]))
            {
                rays.Fail(row, rows.TimeFault(row));
            }

            if (!rays.IsSound(row))
            {
                continue;
            }

            (int earlier, int later, double share) = _aloft.Around(times[row]);
            double nearest = _aloft.TimeOf(share < 0.5 ? earlier : later);
            double days = Math.Abs(times[row] - nearest);

            // The weather wanders, and between two known states its variance is that of a Brownian bridge.
            ages[row] = days * Math.Max(share, 1 - share);
            if (days > StaleDays && !hasWarned)
            {
                hasWarned = true;
                rows.Warn(
                    NoticeCode.DistantAscent,
                    $"the nearest profile of {Inputs.Aloft} to {UtcTime.Format(times[row])} is that of "
                    + Invariant($"{UtcTime.Format(nearest)}, {days:F1} days away; check the file and the time"));
            }

            try
            {
                rays.Aloft[row] = new(LevelsOf(earlier, rays.Height[row]), LevelsOf(later, rays.Height[row]), share);
            }
            catch (SkybendException refusal)
            {
                rays.Fail(row, refusal.Message);
            }
        }
    }

    private AloftLevels LevelsOf(int profile, double height)
    {
        if (_reduced[profile] is Reduced known && known.Height == height)
        {
            return known.Levels;
        }

        // The latitude enters only the standard air that continues a profile.
        Sounding sounding = _aloft.Profiles[profile];
        var site = new Site(sounding.Latitude ?? Defaults.Latitude, default, Length.FromMetres(height));
        var levels = new AloftLevels(new(sounding, site, Preset.None, MostBelow));
        _reduced[profile] = new(height, levels);
        return levels;
    }

    private sealed record Reduced(double Height, AloftLevels Levels);
}
