using System.Text;

namespace Skybend.Formats;

/// <summary>
/// Reads radiosonde ascents: University of Wyoming text, HTML and CSV, IGRA 2, SPC, or a plain table.
/// </summary>
public static class SoundingFile
{
    /// <summary>Reads one ascent, with geometric heights and without the levels below the ground.</summary>
    /// <param name="path">The file, which may be compressed.</param>
    /// <param name="time">
    /// In UTC. From a file of several ascents the nearest is taken, and must be within a day.
    /// </param>
    /// <param name="latitude">
    /// For the conversion of geopotential height, if the file gives none; 45° failing both.
    /// </param>
    /// <param name="options">For a plain table, and to hear the remarks.</param>
    /// <exception cref="SkybendException">
    /// The file cannot be read, or the ascent is not settled or is damaged.
    /// </exception>
    public static Sounding Read(
        string path, DateTime? time = null, Angle? latitude = null, TableOptions? options = null)
    {
        using InputFile input = InputFile.Open(path);
        List<string> remarks = [];
        Sounding sounding = Read(input, time, latitude, TableOptions.AlsoNoting(options, remarks.Add));
        sounding.Remarks = remarks;
        return sounding;
    }

    internal static Sounding Read(
        InputFile input, DateTime? time = null, Angle? latitude = null, TableOptions? options = null)
    {
        options = (options ?? new()).Resolved();
        return Choose(input.Name, Ascents(input, options), time, latitude, options);
    }

    /// <summary>The one of a file's ascents that is meant.</summary>
    internal static Sounding Choose(
        string name, IEnumerable<Ascent> ascents, DateTime? time, Angle? latitude, TableOptions options)
    {
        double wanted = time is DateTime utc ? UtcTime.ToMjd(utc) : double.NaN;
        Ascent? nearest = null;
        List<Launch> launches = [];
        foreach (Ascent ascent in ascents)
        {
            launches.Add(ascent.Launch);
            if (nearest is null || double.IsNaN(nearest.Mjd)
                || Math.Abs(ascent.Mjd - wanted) < Math.Abs(nearest.Mjd - wanted))
            {
                nearest = ascent;
            }
        }

        if (nearest is null)
        {
            throw new SkybendException($"{name} holds no ascent");
        }

        double daysAway = Math.Abs(nearest.Mjd - wanted);
        if (launches.Count > 1 && !(daysAway <= AscentCheck.MaxDaysAway))
        {
            double[] times = [.. launches.Select(launch => launch.Mjd).Where(mjd => !double.IsNaN(mjd))];
            string fix = time is null
                ? "choose one by giving a --time within a day of it"
                : $"none is within a day of {UtcTime.Format(wanted)}; give another file, or check the time";
            throw new SkybendException(Invariant($"{name} holds {launches.Count} ascents") + (times.Length == 0
                ? " without times; cut out the one you want"
                : $" from {UtcTime.Format(times.Min())} to {UtcTime.Format(times.Max())}; {fix}"));
        }

        CheckStation(name, nearest.Launch, launches, options);
        if (launches.Count > 1)
        {
            options.Note?.Invoke(
                Invariant($"{name}: took the ascent of {UtcTime.Format(nearest.Mjd)}, ")
                + Invariant($"{24 * daysAway:F1} h from the observation"));
        }

        return nearest.ToSounding(latitude, options.Note);
    }

    /// <summary>Every ascent of a file, in whatever format.</summary>
    internal static IEnumerable<Ascent> Ascents(InputFile input, TableOptions options)
    {
        // Dropping the zeros makes UTF-16 legible too.
        string head = Encoding.Latin1.GetString(input.Head).Replace("\0", "", StringComparison.Ordinal)
            .Replace("\u00c2\u00a0", " ", StringComparison.Ordinal);
        return IgraFormat.Recognises(head) ? IgraFormat.Read(input.Name, TextWindow.ReadLines(input, options))
            : SpcFormat.Recognises(head) ? SpcFormat.Read(input.Name, TextWindow.ReadLines(input, options))
            : WyomingFormat.Recognises(head) ? WyomingFormat.Read(input.Name, TextWindow.ReadLines(input, options))
            : head.Contains("<html", StringComparison.OrdinalIgnoreCase)
                ? throw new SkybendException(
                    $"{input.Name} is a web page with no sounding in it; ask the archive for a text list or CSV")
                : SoundingTable.Read(TableSource.Open(input, options));
    }

    /// <summary>The time can choose among a ship's places, but not among stations that launch together.</summary>
    private static void CheckStation(string name, Launch chosen, List<Launch> launches, TableOptions options)
    {
        const double TogetherDays = 2.0 / 24;
        List<Launch> others = launches.FindAll(chosen.IsOfAnotherStationThan);
        if (others.FindIndex(other => Math.Abs(other.Mjd - chosen.Mjd) < TogetherDays) is int rival and >= 0)
        {
            throw chosen.SharesFileWith(others[rival], name);
        }

        if (others.Count > 0)
        {
            options.Warn($"{name} holds ascents from several places, and that from {chosen.Place} is nearest in time");
        }
    }
}
