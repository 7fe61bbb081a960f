namespace Skybend;

/// <summary>A row of sites.csv.</summary>
/// <param name="Names">The main one first. One that ends in ! counts only where it stands alone.</param>
/// <param name="Site">Where it is.</param>
/// <param name="IsRadio">True if no telescope of these names works in the optical.</param>
internal sealed record Observatory(string[] Names, Site Site, bool IsRadio)
{
    /// <summary>No name runs to more words than "Roque de los Muchachos".</summary>
    private const int MostWords = 4;

    public static IReadOnlyList<Observatory> All { get; } = Array.ConvertAll(EmbeddedTable.Rows("sites.csv"), Of);

    public string Name => Names[0].TrimEnd('!');

    /// <summary>The observatory of exactly this name, in any letter case and with any punctuation; or null.</summary>
    public static Observatory? Named(string name)
    {
        string key = string.Concat(name.Where(char.IsLetterOrDigit));
        return WithName(key) ?? WithName(key + "!");
    }

    /// <summary>The observatory that a text such as "SAAO 1.0m" or "ESO-VLT-U2" names, or null.</summary>
    public static Observatory? NamedIn(string text)
    {
        string[] words = text.Split([' ', '-', '_', ',', '/', '(', ')'], StringSplitOptions.RemoveEmptyEntries);
        IEnumerable<string> phrases =
            from start in Enumerable.Range(0, words.Length)
            from length in Enumerable.Range(1, Math.Min(MostWords, words.Length - start))
            select string.Concat(words[start..(start + length)].SelectMany(word => word.Where(char.IsLetterOrDigit)));
        return Named(text) ?? phrases.Select(WithName).FirstOrDefault(found => found is not null);
    }

    /// <summary>The nearest observatory within so many metres, or null.</summary>
    public static Observatory? Near(Angle latitude, Angle longitude, double metres) => All
        .Where(observatory => observatory.Site.MetresTo(latitude, longitude) <= metres)
        .MinBy(observatory => observatory.Site.MetresTo(latitude, longitude));

    private static Observatory? WithName(string name) =>
        All.FirstOrDefault(observatory => observatory.Names.Contains(name, StringComparer.OrdinalIgnoreCase));

    private static Observatory Of(string[] row)
    {
        double[] place = Array.ConvertAll(row[1..4], EmbeddedTable.Number);
        var site = new Site(Angle.FromDegrees(place[0]), Angle.FromDegrees(place[1]), Length.FromMetres(place[2]));
        return new(row[0].Split(' '), site, IsRadio: row[4] == "yes");
    }
}
