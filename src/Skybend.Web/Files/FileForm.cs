namespace Skybend.Web;

/// <summary>
/// The tab that corrects files. It starts empty, so that no example's weather gets into a user's table.
/// </summary>
public sealed class FileForm : Form
{
    /// <summary>The files, the output and a copy of that are all held in memory, which a phone has little of.</summary>
    internal const int MostMegabytes = 100;

    /// <summary>Stands where an option's name would, for the files that are to be corrected.</summary>
    internal const string Tables = "";

    private readonly Dictionary<string, (string[] Names, double Bytes)> _chosen = [];

    internal FileForm()
        : base(new CorrectCommand())
    {
    }

    internal override string Title => "Files";

    internal override string Lead =>
        "Corrects a table of pointings, or FITS exposures. Fill in only what the files do not say.";

    internal override HelpTopic[] MainFields => field ??=
    [
        Fields("Place, time and light", "site", "time", "wavelength"),
        Fields("Weather", "temperature", "pressure", "humidity", "weather"),
        Fields("Result", "add", "output"),
    ];

    internal string[] Files => _chosen.TryGetValue(Tables, out var tables) ? tables.Names : [];

    /// <summary>The options of the call, which always names an output.</summary>
    internal Entries Asked => Entries.Copy().Set(SharedOptions.Output.Name, OutputName);

    internal string OutputName => Entries[SharedOptions.Output.Name] is string name and not "-" ? name
        : Files is [string only] ? $"{Path.GetFileNameWithoutExtension(only).TrimStart('-')}-corrected.csv"
        : "corrected.csv";

    private protected override bool BlamesLastEdit => false;

    /// <summary>Takes the files for an option, or for <see cref="Tables"/>. None clears it.</summary>
    internal void Choose(string option, string[] names, double bytes)
    {
        _chosen[option] = (names, bytes);
        if (option != Tables)
        {
            Enter(Offered[option], string.Join(", ", names));
        }

        if (option != Tables && names.Length > 1)
        {
            Entries.Set(option, names);
        }
    }

    /// <summary>Why the files cannot be handed to the tool, or null. Nothing of them has been read.</summary>
    internal Remark? Refusal()
    {
        double megabytes = _chosen.Values.Sum(files => files.Bytes) / 1e6;
        if (megabytes > MostMegabytes)
        {
            return Remark.Error(
                Invariant($"these files hold {Math.Ceiling(megabytes)} MB, and the page takes {MostMegabytes} MB; ")
                + "choose fewer, or run the command below, which takes any size");
        }

        string? twice = _chosen.Values.SelectMany(files => files.Names)
            .CountBy(name => name)
            .FirstOrDefault(name => name.Value > 1).Key;
        return twice is null ? null : Remark.Error($"two files are named {SafeText.Quote(twice)}; rename one");
    }

    internal override string HelpOf(ToolOption option) => option == SharedOptions.Output
        ? "The download's name, whose ending sets the format, such as night.fits"
        : base.HelpOf(option);

    /// <summary>The name of the output tells its format.</summary>
    private protected override bool Offers(ToolOption option) => option != SharedOptions.Format;
}
