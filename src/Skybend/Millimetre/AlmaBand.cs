namespace Skybend;

/// <summary>A receiver band of ALMA and its representative frequency, in gigahertz (ALMA Memo 590, table 2).</summary>
internal sealed record AlmaBand(int Number, double From, double To, double Representative)
{
    public static IReadOnlyList<AlmaBand> All { get; } =
    [
        new(1, 31, 45, 38), new(2, 67, 90, 79), new(3, 84, 116, 100), new(4, 125, 163, 144), new(5, 163, 211, 200),
        new(6, 211, 275, 243), new(7, 275, 373, 342), new(8, 385, 500, 405), new(9, 602, 720, 680),
        new(10, 787, 950, 869),
    ];

    /// <summary>The band that "7", "band7", "B7" or "alma-band-7" names.</summary>
    public static AlmaBand Named(string name)
    {
        string key = string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();
        string[] prefixes = ["", "b", "band", "alma", "almaband"];
        return All.FirstOrDefault(band => prefixes.Any(prefix => key == Invariant($"{prefix}{band.Number}")))
            ?? throw new SkybendException($"'{name}' is not a band of ALMA; write band1 to band10");
    }
}
