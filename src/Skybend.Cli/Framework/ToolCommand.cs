namespace Skybend.Cli;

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

/// <summary>How many files a command takes after its name.</summary>
internal enum FileCount
{
    None,
    Optional,
    Many,
}

/// <summary>A subcommand. It reads options, calls the library and reports; it holds no physics.</summary>
internal abstract class ToolCommand
{
    public abstract string Name { get; }

    /// <summary>One line.</summary>
    public abstract string Summary { get; }

    /// <summary>A whole command line that works from the root of a checkout; a test runs it.</summary>
    public abstract string Example { get; }

    public virtual IEnumerable<ToolOption> Options => [];

    public virtual FileCount Files => FileCount.None;

    /// <summary>What the files hold, for the help.</summary>
    public virtual string FilesHelp => "";

    public abstract void Run(Call call);
}

/// <summary>A name under which several commands stand, such as tunnel.</summary>
internal sealed class CommandGroup(string name, string summary, params ToolCommand[] members) : ToolCommand
{
    public override string Name => name;

    public override string Summary => summary;

    public override string Example => members[0].Example;

    public IReadOnlyList<ToolCommand> Members => members;

    public override void Run(Call call) =>
        throw new SkybendException(
            $"{name} needs one of {string.Join(", ", members.Select(member => member.Name))}; see skybend {name} --help");
}
