using System.Text.RegularExpressions;

namespace Skybend.Web;

/// <summary>The texts of some options, in order, under the tool's names with their dashes.</summary>
internal sealed partial class Entries
{
    private readonly OrderedDictionary<string, string[]> _texts = [];

    public IEnumerable<string> Names => _texts.Keys;

    /// <summary>As the part of an address after its question mark.</summary>
    public string Query => string.Join(
        '&', _texts.SelectMany(entry => entry.Value.DefaultIfEmpty(""), (entry, text) => Pair(entry.Key, text)));

    /// <summary>The last text of an option; empty for a flag, and null if the option is not given.</summary>
    public string? this[string name] => _texts.GetValueOrDefault(name)?.LastOrDefault("");

    /// <summary>A name without a value is taken as a flag.</summary>
    public static Entries Parse(string query)
    {
        var entries = new Entries();
        foreach (string pair in query.TrimStart('?').Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            string[] parts = Array.ConvertAll(pair.Split('=', 2), Decode);
            string name = "--" + parts[0].TrimStart('-');
            entries.Set(name, [.. entries.All(name), .. parts.Skip(1).Where(text => text.Length > 0)]);
        }

        return entries;
    }

    public bool Has(string name) => _texts.ContainsKey(name);

    public string[] All(string name) => _texts.GetValueOrDefault(name, []);

    /// <summary>No text makes a flag.</summary>
    public Entries Set(string name, params string[] texts)
    {
        _texts[name] = texts;
        return this;
    }

    public void Remove(string name) => _texts.Remove(name);

    public Entries Copy() => Where(_ => true);

    public Entries Where(Func<string, bool> isKept) => new Entries().Take(this, isKept);

    /// <summary>A copy that lacks these options.</summary>
    public Entries Without(params IEnumerable<ToolOption> options)
    {
        HashSet<string> dropped = [.. options.Select(option => option.Name)];
        return Where(name => !dropped.Contains(name));
    }

    /// <summary>Sets the options that <paramref name="other"/> has and that are wanted.</summary>
    public Entries Take(Entries other, Func<string, bool> isWanted)
    {
        foreach (string name in other.Names.Where(isWanted))
        {
            Set(name, other.All(name));
        }

        return this;
    }

    public Dictionary<string, string[]> ToOptions() => new(_texts);

    /// <summary>The call as a POSIX shell takes it.</summary>
    public string CommandLine(ToolCommand command, params IEnumerable<string> files)
    {
        IEnumerable<string> options = _texts.SelectMany(entry => entry.Value.Length == 0
            ? [entry.Key]
            : entry.Value.Select(text => $"{entry.Key} {Quoted(text)}"));
        IEnumerable<string> paths = files.Select(file => Quoted(file.StartsWith('-') ? $"./{file}" : file));
        return string.Join(' ', ["skybend", command.Name, .. paths, .. options]);
    }

    /// <summary>Colons, commas and slashes may stand in a query, and keep times and bands readable there.</summary>
    private static string Pair(string name, string text)
    {
        string escaped = Uri.EscapeDataString(text).Replace("%3A", ":").Replace("%2C", ",").Replace("%2F", "/");
        return text.Length == 0 ? name[2..] : $"{name[2..]}={escaped}";
    }

    /// <summary>A plus stays one, since declinations and time zones are typed with it.</summary>
    private static string Decode(string text) => Uri.UnescapeDataString(text).Trim();

    private static string Quoted(string word) =>
        PlainWord().IsMatch(word) ? word : $"'{word.Replace("'", @"'\''")}'";

    [GeneratedRegex(@"\A[A-Za-z0-9_.,:/%+=-]+\z")]
    private static partial Regex PlainWord();
}
