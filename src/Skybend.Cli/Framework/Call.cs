using System.Collections.Concurrent;
using System.Globalization;

namespace Skybend.Cli;

/// <summary>One run of a command: what the user gave, and what is said back. Every refusal of a value names its option.</summary>
internal sealed class Call : IDisposable
{
    private const int MostCases = 1_000_000;

    private readonly ToolCommand _command;
    private readonly Dictionary<string, string[]> _given;
    private readonly ConcurrentDictionary<string, bool> _read = [];
    private readonly ConcurrentDictionary<string, bool> _said = [];
    private readonly ConcurrentDictionary<string, bool> _guessed = [];
    private readonly ConcurrentDictionary<object, object> _made = [];

    public Call(ToolCommand command, Dictionary<string, string[]> given, IReadOnlyList<string> files, Terminal terminal)
    {
        (_command, _given, Files, Terminal) = (command, given, files, terminal);
        Output = new(this);
    }

    public IReadOnlyList<string> Files { get; }

    public Terminal Terminal { get; }

    public Outputs Output { get; }

    /// <summary>The swept options' columns, with their values in the case that is running.</summary>
    public (ToolOption Option, double Value)[] Case { get; private set; } = [];

    public bool IsLastCase { get; private set; }

    /// <summary>Every word that may name a file that is read, none of which may be overwritten.</summary>
    public IEnumerable<string> PossibleInputs => _given
        .Where(pair => pair.Key != SharedOptions.Output.Name && pair.Key != SharedOptions.Plot.Name)
        .SelectMany(pair => pair.Value)
        .SelectMany(value => value.Split(',').Append(value))
        .Where(value => value != "-" && File.Exists(value))
        .Concat(Files.Count == 0 && _command.Files != FileCount.None ? ["-"] : Files);

    /// <summary>Whether the option was given. Asking does not count as using it.</summary>
    public bool Has(ToolOption option) => _given.ContainsKey(option.Name);

    public bool Flag(ToolOption option) => _read[option.Name] = Has(option);

    public string? Text(ToolOption option) => Texts(option) is [.., string last] ? last : null;

    public IReadOnlyList<string> Texts(ToolOption option) => Flag(option) ? _given[option.Name] : [];

    /// <summary>The option's value, or null if it was not given.</summary>
    public T? Value<T>(ToolOption option, Func<string, T> parse)
        where T : struct => Text(option) is string text ? Parse(option, text, parse) : null;

    /// <summary>The option's value, or null if it was not given.</summary>
    public T? Object<T>(ToolOption option, Func<string, T> parse)
        where T : class => Text(option) is string text ? Parse(option, text, parse) : null;

    /// <summary>A value in the dimension's base unit. A bare number is in <paramref name="bareUnit"/>, or else refused.</summary>
    public double? Quantity(ToolOption option, Dimension dimension, string? bareUnit = null) =>
        Value(option, text => dimension.Parse(text, bareUnit));

    public Length? LengthOf(ToolOption option, string? bareUnit = null) =>
        Quantity(option, Dimension.Length, bareUnit) is double metres ? Length.FromMetres(metres) : null;

    public double? Number(ToolOption option) => Value(option, ParseNumber);

    /// <summary>A member of an enumeration by name; hyphens and letter case do not count.</summary>
    public T? Choice<T>(ToolOption option)
        where T : struct, Enum => Value(option, text =>
            Enum.GetValues<T>().Where(value => ColumnFinder.Key(value.ToString()) == ColumnFinder.Key(text)).Cast<T?>().FirstOrDefault()
            ?? throw new SkybendException($"'{text}' is not one of {string.Join(", ", NamesOf<T>())}"));

    public Sweep? SweepOf(ToolOption option, Dimension dimension, string? bareUnit = null) =>
        Object(option, text => new Sweep(text, dimension, bareUnit));

    /// <summary>Which of several options that exclude each other was given, if any.</summary>
    public ToolOption? OneOf(params ToolOption[] options) => Array.FindAll(options, Has) switch
    {
        [] => null,
        [ToolOption only] => only,
        var several => throw new SkybendException($"{several[0].Name} and {several[1].Name} exclude each other; give one"),
    };

    /// <summary>Makes something costly, such as a log, once for all the cases and files of a call.</summary>
    public T Once<T>(object key, Func<T> make)
        where T : class => (T)_made.GetOrAdd(key, _ => make());

    /// <summary>The refusal of a call that lacks an option.</summary>
    public SkybendException Needs(string what) => new($"{_command.Name} needs {what}; for example: {_command.Example}");

    /// <summary>Tells the user something, once however often it is called.</summary>
    public void Note(string remark) => SayOnce($"note: {remark}");

    public void Warn(string remark) => SayOnce($"warning: {remark}");

    /// <summary>Reports a default that is about to be used, and returns it.</summary>
    public T Default<T>(ToolOption option, T value, string shown)
    {
        Note($"{option.Name} not given; using {shown}");
        _guessed[option.Name] = true;
        return value;
    }

    /// <summary>Whether a default has stood in for the option so far.</summary>
    public bool WasGuessed(ToolOption option) => _guessed.ContainsKey(option.Name);

    /// <summary>The members of an enumeration as they are typed: auer-standish for AuerStandish.</summary>
    public static string[] NamesOf<T>()
        where T : struct, Enum => Array.ConvertAll(Enum.GetValues<T>(), NameOf);

    public static string NameOf<T>(T value)
        where T : struct, Enum
    {
        string name = value.ToString();
        return string.Concat(name.Select((c, i) => i > 0 && char.IsUpper(c) && char.IsLower(name[i - 1]) ? $"-{c}" : $"{c}"))
            .ToLowerInvariant();
    }

    public static double ParseNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)
            ? number
            : throw new SkybendException($"'{text}' is not a number");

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
                _given[swept[i].Option.Name] = [Invariant($"{Case[i].Value:R}{swept[i].Option.Sweeps!.Spelling}")];
            }

            IsLastCase = index == cases - 1;
            _command.Run(this);
        }

        Output.Commit();
        foreach (string unused in _given.Keys.Where(name => !_read.ContainsKey(name)))
        {
            Warn($"{unused} has no effect in this call");
        }

        return Output.FailedRows > 0 ? Tool.SomeRowsFailed : Tool.Done;
    }

    public void Dispose() => Output.Dispose();

    private static T Parse<T>(ToolOption option, string text, Func<string, T> parse)
    {
        try
        {
            return parse(text);
        }
        catch (SkybendException refusal)
        {
            throw new SkybendException($"{option.Name}: {refusal.Message}", refusal);
        }
    }

    private bool IsSwept(ToolOption option)
    {
        if (option.Sweeps is not SweepColumn column || _given.GetValueOrDefault(option.Name) is not [string text])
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
        IEnumerable<string> items = _given[option.Name][0].Split(',')
            .Select(item => column.IsInParts(item) ? Invariant($"{column.InParts!(item).Degrees:R}deg") : item);
        Sweep sweep =
            Parse(option, string.Join(',', items), text => new Sweep(text, column.Dimension, column.AllowsBare ? column.Spelling : null));
        Require.Within(sweep.Count, 1, MostCases, $"the number of values of {option.Name}", "");
        Unit unit = column.Dimension.Split("1", column.Spelling).Unit;
        return [.. sweep.Values.Select(value => Sweep.Tidy(unit.FromBase(value)))];
    }

    private void SayOnce(string line)
    {
        if (_said.TryAdd(line, true))
        {
            Terminal.Say(line);
        }
    }
}
