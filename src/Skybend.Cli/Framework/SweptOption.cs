namespace Skybend.Cli;

/// <summary>One value of a swept option.</summary>
/// <param name="Sweep">The option.</param>
/// <param name="Text">As the command is to read it.</param>
/// <param name="Cell">As its column shows it.</param>
internal sealed record SweptValue(SweptOption Sweep, string Text, Cell Cell);

/// <summary>
/// An option that was given a list or a range, and for each of whose values the whole command runs again.
/// </summary>
internal sealed class SweptOption
{
    public const int MostCases = 1_000_000;

    /// <summary>What an option's value stands for in the help, if it is one number.</summary>
    private static readonly string[] Numeric =
    [
        "ANGLE", "LENGTH", "VALUE", "TIME", "KELVIN", "PERCENT", "NUMBER", "FRACTION", "COUNT", "MAG", "RATE", "SPEED",
        "YEAR", "K/M", "K/KM", "MOL/M3",
    ];

    /// <summary>The options that take a name, and sweep a list of names.</summary>
    private static readonly string[] Choices =
    [
        Inputs.Model, SharedOptions.Method.Name, BandOptions.Approach.Name, Inputs.Filter, Inputs.Star, Inputs.Primary,
        Inputs.Secondary,
    ];

    /// <summary>The options that take a number for each component of the air.</summary>
    private static readonly ToolOption[] OfComponents = [SharedOptions.Susceptibility, SharedOptions.ScaleHeight];

    /// <summary>Differences of temperature come before temperatures, which have a column of their own.</summary>
    private static readonly Dimension[] Dimensions =
    [
        Dimension.Angle, Dimension.Length, Dimension.Wavelength, Dimension.Pressure, ErrorOptions.Warming,
        Dimension.Duration, Dimension.Percentage, Dimension.LapseRate, Dimension.WaterDensity, Dimension.MixingRatio,
    ];

    private SweptOption(ToolOption option, string column, IEnumerable<(string Text, Cell Cell)> values)
    {
        (Option, Column) = (option, column);
        Values = [.. values.Select(value => new SweptValue(this, value.Text, value.Cell))];
    }

    public ToolOption Option { get; }

    /// <summary>The column that shows it. A number's ends in its unit.</summary>
    public string Column { get; }

    public SweptValue[] Values { get; }

    /// <summary>Whether its values are names, each of which may bring columns of its own.</summary>
    public bool IsChoice => Choices.Contains(Option.Name);

    /// <summary>Whether a text is a list or a range of values. Its values are not worked out.</summary>
    public static bool IsSweep(ToolOption option, string text)
    {
        if (Choices.Contains(option.Name))
        {
            return text.Contains(',') && !File.Exists(text);
        }

        if (OfComponents.Contains(option))
        {
            return text.Contains(':');
        }

        if (!text.AsSpan().ContainsAny(",:") || option.Name == Inputs.Time)
        {
            return false;
        }

        if (FixedColumn(option, text) is SweepColumn column)
        {
            return !column.IsInParts(text);
        }

        bool isInParts = option.Value is "ANGLE" or "TIME" && Sexagesimal.TryParse(text, out _, out _);
        return Numeric.Contains(option.Value) && !isInParts;
    }

    /// <summary>Null for an option that has one value, or that cannot be swept.</summary>
    public static SweptOption? Of(ToolOption option, string text, Action<string> warn)
    {
        if (!IsSweep(option, text))
        {
            if (option.Sweeps?.IsInParts(text) == true && Sweep.ResemblesRange(text))
            {
                warn($"{option.Name} {text} is read as one angle in parts; for a range, add a unit: {text}deg");
            }

            return null;
        }

        string[] items = text.Split(',');
        if (Choices.Contains(option.Name))
        {
            return new(option, NameOf(option), items.Select(item => (item, (Cell)item)));
        }

        if (OfComponents.Contains(option))
        {
            return OfOneComponent(option, items);
        }

        return FixedColumn(option, text) is SweepColumn column
            ? InFixedUnit(option, column, items)
            : InOwnUnit(option, items);
    }

    /// <summary>The option's own column, unless the text is a humidity in another unit than the column's.</summary>
    private static SweepColumn? FixedColumn(ToolOption option, string text) =>
        option.Name == Inputs.Humidity
        && !UnitsIn(text.Split(',')).All(unit => Dimension.Percentage.TryFind(unit, out _))
            ? null
            : option.Sweeps;

    private static string NameOf(ToolOption option) => option.Name.TrimStart('-').Replace('-', '_');

    private static string[] UnitsIn(IEnumerable<string> items) =>
    [
        .. items.SelectMany(item => item.Split(':'))
            .Select(Dimension.SpellingIn)
            .Where(unit => unit.Length > 0),
    ];

    /// <summary>Commas part the components here, so only a range sweeps: that of one of them.</summary>
    private static SweptOption OfOneComponent(ToolOption option, string[] items)
    {
        int swept = Array.FindIndex(items, item => item.Contains(':'));
        if (swept != Array.FindLastIndex(items, item => item.Contains(':')))
        {
            throw new SkybendException($"{option.Name} sweeps one component at a time; give the others one value");
        }

        SweptOption one = InOwnUnit(option, [items[swept]]);
        string Among(string text) => string.Join(',', items.Select((item, i) => i == swept ? text : item));
        return new(option, one.Column, one.Values.Select(value => (Among(value.Text), value.Cell)));
    }

    /// <summary>An option whose column has a name and a unit of its own.</summary>
    private static SweptOption InFixedUnit(ToolOption option, SweepColumn column, string[] items)
    {
        IEnumerable<string> plain =
            items.Select(item => column.IsInParts(item) ? Invariant($"{column.InParts!(item).Degrees:R}deg") : item);
        string? bareUnit = column.AllowsBare ? column.Spelling : null;
        IEnumerable<double> numbers =
            Expand(option, string.Join(',', plain), column.Dimension, bareUnit, column.Spelling);
        return new(
            option, column.Name, numbers.Select(number => (Invariant($"{number:R}{column.Spelling}"), (Cell)number)));
    }

    /// <summary>
    /// Any other number. Each value reaches the command in the unit in which it was typed, so the option's own rules
    /// hold. The column is in the first unit, or is text where the values have none in common.
    /// </summary>
    private static SweptOption InOwnUnit(ToolOption option, string[] items)
    {
        string[] texts = [.. items.SelectMany(item => Spread(option, item))];
        Require.Within(texts.Length, 1, MostCases, $"the number of values of {option.Name}", "");
        string bare = option.BareUnit
            ?? (option.Value == "ANGLE" && option != SharedOptions.RightAscension ? "deg" : "");
        (bool IsNumber, double Number, string Unit)[] parts = Array.ConvertAll(
            texts,
            text => (Dimension.TrySplit(text, out double number, out string unit), number, unit is "" ? bare : unit));
        string first = parts[0].Unit;
        Dimension? shared = DimensionOf([.. parts.Select(part => part.Unit).Distinct()]);
        if (!parts.All(part => part.IsNumber && (part.Unit == first || shared is not null)))
        {
            return new(option, NameOf(option), texts.Select(text => (text, (Cell)text)));
        }

        double InFirstUnit(double number, string unit) => unit == first
            ? number
            : Digits.Tidy(shared!.UnitOf(first).FromBase(shared.UnitOf(unit).ToBase(number)));
        string suffix = first.Replace("%", "percent", StringComparison.Ordinal)
            .Replace("/", "_per_", StringComparison.Ordinal);
        suffix = suffix.All(c => char.IsAsciiLetterOrDigit(c) || c == '_')
            ? suffix.ToLowerInvariant()
            : AsciiName(first);
        return new(
            option, suffix.Length > 0 ? $"{NameOf(option)}_{suffix}" : NameOf(option),
            texts.Zip(parts, (text, part) => (text, (Cell)InFirstUnit(part.Number, part.Unit))));
    }

    /// <summary>The usual spelling of a unit such as µm or ″.</summary>
    private static string AsciiName(string spelling) => DimensionOf([spelling]) is Dimension dimension
        ? dimension.UnitList.Split(", ")
            .First(name => dimension.UnitOf(name) == dimension.UnitOf(spelling)).ToLowerInvariant()
        : ColumnFinder.Key(spelling);

    private static Dimension? DimensionOf(string[] units) =>
        Array.Find(Dimensions, dimension => units.All(unit => dimension.TryFind(unit, out _)));

    /// <summary>The values of one item of a list, which may be a range.</summary>
    private static IEnumerable<string> Spread(ToolOption option, string item)
    {
        if (!item.Contains(':') || (option.Value == "ANGLE" && Sexagesimal.TryParse(item, out _, out _)))
        {
            return [item];
        }

        // A range in one unit, or in none, is stepped through as plain numbers.
        const string Plain = "each";
        string[] units = UnitsIn([item]);
        string spelling = units.FirstOrDefault(Plain);
        Dimension dimension = (units.Distinct().Count() > 1 ? DimensionOf(units) : null)
            ?? new("this option", "1:10:1", (spelling, new(1)));
        return Expand(option, item, dimension, spelling, spelling)
            .Select(number => Invariant($"{number:R}{units.FirstOrDefault()}"));
    }

    private static IEnumerable<double> Expand(
        ToolOption option, string text, Dimension dimension, string? bareUnit, string spelling)
    {
        Sweep sweep = OptionSet.Parse(option, text, list => new Sweep(list, dimension, bareUnit));
        Require.Within(sweep.Count, 1, MostCases, $"the number of values of {option.Name}", "");
        Unit unit = dimension.UnitOf(spelling);
        return sweep.Values.Select(value => Digits.Tidy(unit.FromBase(value)));
    }
}
