namespace Skybend.Formats;

/// <summary>
/// The file of --sounding, from which each exposure or case of a call takes the ascent for its own time and latitude.
/// </summary>
internal sealed class SoundingOnDemand(OptionSet options)
{
    /// <summary>A file of up to so many levels is kept, as it may be a pipe; a larger one is read again.</summary>
    private const long MostKeptLevels = 1_000_000;

    private readonly Lock _gate = new();
    private readonly Dictionary<(DateTime?, Angle?), Sounding> _chosen = [];
    private (string Name, List<Ascent> Ascents)? _kept;

    public Sounding For(DateTime? time, Angle? latitude)
    {
        lock (_gate)
        {
            if (!_chosen.TryGetValue((time, latitude), out Sounding? sounding))
            {
                sounding = _chosen[(time, latitude)] = Choose(time, latitude);
            }

            return sounding;
        }
    }

    private Sounding Choose(DateTime? time, Angle? latitude)
    {
        TableOptions settings = ReadingOptions.SettingsOf(options, SharedOptions.SoundingColumns);
        string path = options.Text(SharedOptions.Sounding)!;
        if (_kept is (string name, List<Ascent> kept))
        {
            return SoundingFile.Choose(name, kept, time, latitude, settings);
        }

        if (options.TableFor(SharedOptions.Sounding, settings) is TableSource table)
        {
            _kept = (table.Name, [.. SoundingTable.Read(table)]);
            return Choose(time, latitude);
        }

        using InputFile input = options.Open(path);
        IEnumerable<Ascent> ascents = Keeping(input.Name, SoundingFile.Ascents(input, settings.Resolved()));
        return SoundingFile.Choose(input.Name, ascents, time, latitude, settings);
    }

    private IEnumerable<Ascent> Keeping(string name, IEnumerable<Ascent> ascents)
    {
        List<Ascent>? kept = [];
        long levels = 0;
        foreach (Ascent ascent in ascents)
        {
            levels += ascent.RowCount;
            kept = levels <= MostKeptLevels ? kept : null;
            kept?.Add(ascent);
            yield return ascent;
        }

        _kept = kept is null ? null : (name, kept);
    }
}
