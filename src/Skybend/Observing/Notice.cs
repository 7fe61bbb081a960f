namespace Skybend;

/// <summary>What a <see cref="Notice"/> is about. Later versions may add members.</summary>
public enum NoticeCode
{
    /// <summary>A remark on how an input was read or taken.</summary>
    Remark,

    /// <summary>Something was not given, and a default stands in for it.</summary>
    DefaultUsed,

    /// <summary>Something was given and played no part.</summary>
    NoEffect,

    /// <summary>One source of a reading comes before another, as a column does before a value for all rows.</summary>
    Overruled,

    /// <summary>A pressure does not fit the height.</summary>
    UnlikelyPressure,

    /// <summary>A water column does not fit the temperature or the humidity.</summary>
    UnlikelyWater,

    /// <summary>A lapse rate makes the air warmer all the way up.</summary>
    NegativeLapseRate,

    /// <summary>The air lies outside the conditions for which the index model was fitted.</summary>
    OutsideFit,

    /// <summary>A log or a column has a water column for some rows and not for others.</summary>
    GapInWater,

    /// <summary>
    /// An ascent lacks levels or humidity over a deep layer, or does not hold the air that its pressure implies.
    /// </summary>
    HoleInAscent,

    /// <summary>An ascent was launched far from the site, or more than a day from the time.</summary>
    DistantAscent,

    /// <summary>Some rows could not be corrected.</summary>
    RowsFailed,

    /// <summary>The Earth's orientation was not measured at a row's time.</summary>
    UnmeasuredOrientation,

    /// <summary>A ray is so low that its real error may be many times the stated one.</summary>
    NearHorizon,

    /// <summary>A closed form leaves the ray trace by more than its bound.</summary>
    InaccurateFormula,
}

/// <summary>
/// Something that a user should know of a result. The words are the tool's, and name inputs by its options.
/// </summary>
/// <param name="Code">What it is about.</param>
/// <param name="IsWarning">True if the result may not be the one that was meant; false for a mere note.</param>
/// <param name="Message">One sentence, with the fix where there is one.</param>
public sealed record Notice(NoticeCode Code, bool IsWarning, string Message)
{
    /// <summary>The line that the tool prints.</summary>
    public override string ToString() => $"{(IsWarning ? "warning" : "note")}: {Message}";

    internal static Notice Warning(NoticeCode code, string message) => new(code, true, message);
}
