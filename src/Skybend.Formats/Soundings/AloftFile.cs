namespace Skybend.Formats;

/// <summary>
/// Reads the profiles for <see cref="Readings.Aloft"/>: all the ascents in a file that <see cref="SoundingFile"/>
/// reads, or ERA5's pressure levels in NetCDF 3 or 4.
/// </summary>
public static class AloftFile
{
    /// <summary>Reads every profile. Ascents that are damaged or incomplete are passed over, with a remark.</summary>
    /// <param name="path">The file, which may be compressed.</param>
    /// <param name="site">Where ERA5's grid is read. Ascents need none.</param>
    /// <param name="options">For a plain table, and to hear the remarks.</param>
    /// <exception cref="SkybendException">The file cannot be read, or has no profile over the site.</exception>
    public static AirAloft Read(string path, Site? site = null, TableOptions? options = null)
    {
        using InputFile input = InputFile.Open(path);
        List<Notice> remarks = [];
        AirAloft aloft = Read(input, site?.Latitude, site?.Longitude, TableOptions.Recording(options, remarks));
        return new(aloft.Profiles) { IsModelled = aloft.IsModelled, Remarks = remarks };
    }

    internal static AirAloft Read(InputFile input, Angle? latitude, Angle? longitude, TableOptions options)
    {
        if (!Era5File.Recognises(input.Head))
        {
            return Of(input.Name, SoundingFile.Ascents(input, options.Resolved()), latitude, options);
        }

        return (latitude, longitude) is (Angle north, Angle east)
            ? new(Era5File.Read(input, north, east, options)) { IsModelled = true }
            : throw new SkybendException(
                $"{input.Name} is a grid, which is read at one place; give {Inputs.Site}, "
                + $"or {Inputs.Latitude}, {Inputs.Longitude} and {Inputs.Height}");
    }

    /// <summary>The whole ascents of a file; or, if it has no other, those with holes.</summary>
    internal static AirAloft Of(string name, IEnumerable<Ascent> ascents, Angle? latitude, TableOptions options)
    {
        (List<Sounding> whole, List<Sounding> holed) = ([], []);
        List<Launch> launches = [];
        (int count, long levels, string? firstFault) = (0, 0, null);
        foreach (Ascent ascent in ascents)
        {
            (count, levels) = (count + 1, levels + ascent.RowCount);
            if (levels > Limits.AloftLevels)
            {
                throw new SkybendException(
                    Invariant($"{name} has more than the limit of {Limits.AloftLevels} levels; ")
                    + "cut it to the dates you need");
            }

            try
            {
                Sounding sounding = ascent.ToSounding(latitude, count == 1 ? options.Note : null);
                string? hole = AscentCheck.Holes(sounding, (latitude ?? Defaults.Latitude).Radians).FirstOrDefault();
                (hole is null ? whole : holed).Add(sounding);
                launches.Add(ascent.Launch);
                firstFault ??= hole is null ? null : $"{name}{When(sounding)}: {hole}";
            }
            catch (SkybendException fault)
            {
                firstFault ??= fault.Message;
            }
        }

        List<Sounding> kept = whole.Count > 0 ? whole : holed;
        RefuseOtherStations(name, launches);
        firstFault = DropLateStarts(name, kept) is string late ? firstFault ?? late : firstFault;
        if (kept.Count == 0 || (kept.Count > 1 && kept.Exists(sounding => sounding.Time is null)))
        {
            throw new SkybendException(kept.Count == 0
                ? firstFault ?? $"{name} holds no ascent"
                : Invariant($"{name} holds {count} ascents, not all with a time; cut out the one you want"));
        }

        if (whole.Count == 0)
        {
            options.Warn(firstFault!);
        }
        else if (firstFault is not null)
        {
            options.Note?.Invoke(
                Invariant($"{count - kept.Count} of {count} ascents were passed over; the first: ")
                + firstFault.Split("; ")[0]);
        }

        return new(kept);
    }

    private static void RefuseOtherStations(string name, List<Launch> launches)
    {
        Launch[] placed = [.. launches.Where(launch => launch.IsPlaced)];
        if (Array.FindIndex(placed, launch => launch.IsOfAnotherStationThan(placed[0])) is int other and >= 0)
        {
            throw placed[0].SharesFileWith(placed[other], name);
        }
    }

    /// <summary>Drops the ascents whose lowest part was lost, and tells of the first.</summary>
    private static string? DropLateStarts(string name, List<Sounding> ascents)
    {
        const double MostAboveGround = 100;
        static double Start(Sounding ascent) => ascent.Levels[0].Height.Metres;
        double ground = ColumnFinder.Median([.. ascents.Select(Start)]);
        bool IsLate(Sounding ascent) => Start(ascent) > ground + MostAboveGround;
        Sounding? first = ascents.Find(IsLate);
        ascents.RemoveAll(IsLate);
        return first is null ? null : Invariant($"{name}{When(first)}: the ascent starts at {Start(first):F0} m");
    }

    private static string When(Sounding sounding) => sounding.Time is DateTime time ? $", {UtcTime.Format(time)}" : "";
}
