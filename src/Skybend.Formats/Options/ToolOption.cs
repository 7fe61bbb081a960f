namespace Skybend.Formats;

/// <summary>An option of the command line.</summary>
/// <param name="Name">With its dashes.</param>
/// <param name="Value">What its value stands for in the help, such as ANGLE; null for a flag.</param>
/// <param name="Help">One line.</param>
internal sealed record ToolOption(string Name, string? Value, string Help)
{
    /// <summary>Another name, such as -o.</summary>
    public string? Alias { get; init; }

    /// <summary>Whether it may be given several times.</summary>
    public bool Repeats { get; init; }

    /// <summary>
    /// The unit of a bare number, for the column of a sweep. An angle's is the degree unless this is set.
    /// </summary>
    public string? BareUnit { get; init; }

    /// <summary>Its usual values, for shell completion.</summary>
    public IReadOnlyList<string> Suggestions { get; init; } = [];

    /// <summary>
    /// If set, a list or range of values runs the whole command once for each, and the report gains this column. Its
    /// name ends in the unit that <see cref="SweepColumn.Spelling"/> spells.
    /// </summary>
    public SweepColumn? Sweeps { get; init; }
}

/// <summary>The column that shows a swept option.</summary>
/// <param name="Name">Such as temperature_k.</param>
/// <param name="Dimension">The option's units.</param>
/// <param name="Spelling">The column's unit.</param>
/// <param name="AllowsBare">Whether a bare number is in that unit too.</param>
internal sealed record SweepColumn(string Name, Dimension Dimension, string Spelling, bool AllowsBare = false)
{
    /// <summary>If set, 12:30:15 is not a range but one angle in parts, which this reads.</summary>
    public Func<string, Angle>? InParts { get; init; }

    public static SweepColumn OfCoordinate(string name, Func<string, Angle> inParts) =>
        new(name, Dimension.Angle, "deg", true) { InParts = inParts };

    public bool IsInParts(string text) => InParts is not null && Sexagesimal.TryParse(text, out _, out _);
}
