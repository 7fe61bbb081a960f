namespace Skybend.Formats;

/// <summary>One way to read a header's place, time or position.</summary>
/// <param name="Value">What it comes to.</param>
/// <param name="Cards">What it was read from; none for a value that the user gave.</param>
internal sealed record Interpretation<T>(T Value, params FitsKeywordUse[] Cards)
{
    /// <summary>How it departs from what its cards seem to say, as a clause; null if it does not.</summary>
    public string? Departure { get; init; }

    /// <summary>What to warn of if it is taken and nothing in the header bears it out.</summary>
    public string? Doubt { get; init; }

    /// <summary>False for what the header only suggests, which may differ from the rest without harm.</summary>
    public bool IsFirm { get; init; } = true;

    public bool IsFromUser => Cards.Length == 0;

    /// <summary>For messages.</summary>
    public string Source => IsFromUser ? "the options" : string.Join("/", Cards.Select(card => card.Keyword));

    /// <summary>
    /// Cards that played a part but do not tell one reading from another, such as TIMESYS or EQUINOX.
    /// </summary>
    public IReadOnlyList<FitsKeywordUse> Context { get; init; } = [];
}

/// <summary>
/// What the user gave in place of the header's own values, and which the header is therefore checked with.
/// </summary>
internal sealed record HeaderOverrides(Angle? Latitude, Angle? Longitude, Length? Height, DateTime? Time)
{
    public static HeaderOverrides None { get; } = new(null, null, null, null);

    /// <summary>Another length for the exposure, from the same start.</summary>
    public double? ExposureSeconds { get; init; }
}
