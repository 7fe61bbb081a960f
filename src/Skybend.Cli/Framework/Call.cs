namespace Skybend.Cli;

/// <summary>One run of a command: what the user gave, and what is said back.</summary>
internal sealed class Call : OptionSet, IDisposable
{
    private const int MostCases = 1_000_000;

    private readonly ToolCommand _command;
    private bool _hasReadInput;

    public Call(ToolCommand command, Dictionary<string, string[]> given, IReadOnlyList<string> files, Terminal terminal)
        : base(given, new(notice => terminal.Say(notice.ToString())))
    {
        (_command, Files, Terminal) = (command, files, terminal);
        Output = new(this);
    }

    public IReadOnlyList<string> Files { get; }

    public Terminal Terminal { get; }

    public Outputs Output { get; }

    /// <summary>The swept options' columns, with their values in the case that is running.</summary>
    public (ToolOption Option, double Value)[] Case { get; private set; } = [];

    public bool IsLastCase { get; private set; }

    /// <summary>The column that shows the light, which follows the option that gave it.</summary>
    public string LightColumn => Has(SharedOptions.Frequency) ? "frequency_ghz" : "wavelength_um";

    /// <summary>Every word that may name a file that is read, none of which may be overwritten.</summary>
    public IEnumerable<string> PossibleInputs => Given
        .Where(pair => pair.Key != SharedOptions.Output.Name && pair.Key != SharedOptions.Plot.Name)
        .SelectMany(pair => pair.Value)
        .SelectMany(value => value.Split(',').Append(value))
        .Where(value => value == "-" || File.Exists(value))
        .Concat(Files.Count == 0 && _command.Files != FileCount.None ? ["-"] : Files);

    /// <summary>The value for <see cref="LightColumn"/>.</summary>
    public double LightValue(Wavelength wavelength) =>
        Digits.Tidy(Has(SharedOptions.Frequency) ? wavelength.Gigahertz : wavelength.Micrometres);

    public override SkybendException Needs(string what) =>
        new($"{_command.Name} needs {what}; for example: {_command.Example}");

    /// <summary>A file, or standard input for "-".</summary>
    public override InputFile Open(string path)
    {
        if (path != "-")
        {
            return base.Open(path);
        }

        return Interlocked.Exchange(ref _hasReadInput, true)
            ? throw new SkybendException(
                "standard input can be read only once; name a file for the table, the log or the sounding")
            : InputFile.Open(Terminal.Input(), "standard input");
    }

    /// <summary>Runs the command, once for each combination of swept conditions, and gives the exit status.</summary>
    public int Run()
    {
        (ToolOption Option, double[] Values)[] swept =
            [.. _command.Options.Distinct().Where(IsSwept).Select(option => (option, SweptValues(option)))];
        int cases = (int)Require.Within(swept.Aggregate(1.0, (count, sweep) => count * sweep.Values.Length), 1, MostCases,
            "the number of swept cases", "");
        for (int index = 0; index < cases; index++)
        {
            Case = new (ToolOption, double)[swept.Length];
            for (int i = swept.Length - 1, rest = index; i >= 0; rest /= swept[i--].Values.Length)
            {
                Case[i] = (swept[i].Option, swept[i].Values[rest % swept[i].Values.Length]);
                Given[swept[i].Option.Name] = [Invariant($"{Case[i].Value:R}{swept[i].Option.Sweeps!.Spelling}")];
            }

            IsLastCase = index == cases - 1;
            _command.Run(this);
        }

        Output.Commit();
        ReportUnused();
        return Output.Failures.Count > 0 ? Tool.SomeRowsFailed : Tool.Done;
    }

    public void Dispose() => Output.Dispose();

    private bool IsSwept(ToolOption option)
    {
        if (option.Sweeps is not SweepColumn column || Given.GetValueOrDefault(option.Name) is not [string text])
        {
            return false;
        }

        if (column.IsInParts(text) && Sweep.ResemblesRange(text))
        {
            Warn($"{option.Name} {text} is read as one angle in parts; for a range, add a unit: {text}deg");
        }

        return text.AsSpan().ContainsAny(",:") && !column.IsInParts(text);
    }

    private double[] SweptValues(ToolOption option)
    {
        SweepColumn column = option.Sweeps!;
        IEnumerable<string> items = Given[option.Name][0].Split(',')
            .Select(item => column.IsInParts(item) ? Invariant($"{column.InParts!(item).Degrees:R}deg") : item);
        Sweep sweep =
            Parse(option, string.Join(',', items), text => new Sweep(text, column.Dimension, column.AllowsBare ? column.Spelling : null));
        Require.Within(sweep.Count, 1, MostCases, $"the number of values of {option.Name}", "");
        Unit unit = column.Dimension.Split("1", column.Spelling).Unit;
        return [.. sweep.Values.Select(value => Digits.Tidy(unit.FromBase(value)))];
    }
}
