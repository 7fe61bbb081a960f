namespace Skybend.Cli;

/// <summary>One run of a command: what the user gave, and what is said back.</summary>
internal sealed class Call : OptionSet, IDisposable
{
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

    /// <summary>The swept options' values in the case that is running.</summary>
    public SweptValue[] Case { get; private set; } = [];

    public bool IsLastCase { get; private set; }

    /// <summary>As it is typed, such as "skybend tunnel beam".</summary>
    public string CommandLine =>
        string.Join(' ', _command.Example.Split(' ').TakeWhile(word => word != _command.Name).Append(_command.Name));

    /// <inheritdoc cref="ToolCommand.MainColumns"/>
    public IEnumerable<string> MainColumns => _command.MainColumns;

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

    /// <summary>
    /// The columns of the options in the order in which they were typed: a sweep's, or else any others.
    /// </summary>
    public IEnumerable<string> SweptColumns(Func<string, string[]> ofOther) => Given.Keys.SelectMany(
        name => Array.Find(Case, value => value.Sweep.Option.Name == name) is SweptValue swept
            ? [swept.Sweep.Column]
            : ofOther(name));

    public override SkybendException Needs(string what) =>
        new($"{_command.Name} needs {what}; for example: {_command.Example}");

    /// <summary>A file, or standard input for "-".</summary>
    public override InputFile Open(string path)
    {
        bool givesRows = _command is CorrectCommand or AirCommand or PairCommand
            && Files.DefaultIfEmpty("-").SequenceEqual([path]);
        if (path != "-")
        {
            return InputFile.Open(path, givesRows ? pipe => RowsOf(pipe, isOwn: true) : null);
        }

        if (Interlocked.Exchange(ref _hasReadInput, true))
        {
            throw new SkybendException(
                "standard input can be read only once; name a file for the table, the log or the sounding");
        }

        Stream input = Terminal.Input();
        bool isPipe = givesRows && !input.CanSeek && !Terminal.InputIsFile();
        return InputFile.Open(isPipe ? RowsOf(input, isOwn: false) : input, "standard input");
    }

    /// <summary>Runs the command, once for each combination of swept conditions, and gives the exit status.</summary>
    public int Run()
    {
        Additions.Check(this, _command.Options);
        SweptOption[] swept = [.. _command.Options.Distinct().Select(SweepOf).OfType<SweptOption>()];
        double count = swept.Aggregate(1.0, (product, sweep) => product * sweep.Values.Length);
        int cases = (int)Require.Within(count, 1, SweptOption.MostCases, "the number of swept cases", "");
        for (int index = 0; index < cases; index++)
        {
            Case = new SweptValue[swept.Length];
            for (int i = swept.Length - 1, rest = index; i >= 0; rest /= swept[i--].Values.Length)
            {
                Case[i] = swept[i].Values[rest % swept[i].Values.Length];
                Given[swept[i].Option.Name] = [Case[i].Text];
            }

            IsLastCase = index == cases - 1;
            _command.Run(this);
        }

        Output.Commit();
        ReportUnused();
        return Output.Failures.Count > 0 ? Tool.SomeRowsFailed : Tool.Done;
    }

    public void Dispose() => Output.Dispose();

    /// <summary>A pipe whose rows are answered as they arrive, if anyone can read the answers before the end.</summary>
    private PipeInput RowsOf(Stream pipe, bool isOwn)
    {
        var rows = new PipeInput(pipe, isOwn);
        if (Output.IsReadAsWritten)
        {
            rows.AwaitSample(TextWindow.Step, start => FirstRow.HasArrived(start, Has(SharedOptions.Columns)));
        }

        return rows;
    }

    private SweptOption? SweepOf(ToolOption option) =>
        Given.GetValueOrDefault(option.Name) is [string text] && !_command.OwnSweeps.Contains(option.Name)
            ? SweptOption.Of(option, text, Warn)
            : null;
}
