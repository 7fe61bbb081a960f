namespace Skybend.Cli;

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

    /// <summary>With those of a plot, which every command that writes a table takes.</summary>
    public IEnumerable<ToolOption> AllOptions =>
        Options.Union(Rows.If(Options.Contains(SharedOptions.Output), [SharedOptions.Plot, .. PlotOptions.Group]));

    /// <summary>
    /// The options whose lists and ranges the command reads itself. For those of any other it is run again and again.
    /// </summary>
    public virtual IEnumerable<string> OwnSweeps =>
        SharedOptions.ZenithAngles.Concat(SharedOptions.LightGroup).Select(option => option.Name);

    /// <summary>
    /// The results that a plot of the rows shows unless the user chooses, as far as the call has them.
    /// </summary>
    public virtual IEnumerable<string> MainColumns => [];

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
            $"{name} needs one of {string.Join(", ", members.Select(member => member.Name))}; "
            + $"see skybend {name} --help");
}
