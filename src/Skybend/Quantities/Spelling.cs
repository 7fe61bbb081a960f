namespace Skybend;

/// <summary>Finds the name that was meant by a mistyped one.</summary>
internal static class Spelling
{
    /// <summary>The name that shares the most pairs of letters with it, if that is at least half; else null.</summary>
    public static string? Nearest(string typed, IEnumerable<string> names)
    {
        HashSet<(char, char)> wanted = Pairs(typed);
        double Likeness(string name) =>
            2.0 * Pairs(name).Intersect(wanted).Count() / (Pairs(name).Count + wanted.Count);
        return names.MaxBy(Likeness) is string best && Likeness(best) >= 0.5 ? best : null;
    }

    private static HashSet<(char, char)> Pairs(string word)
    {
        string letters = word.TrimStart('-').ToUpperInvariant();
        return [.. letters.Zip(letters.Skip(1))];
    }
}
