using System.Collections.Concurrent;
using System.Globalization;

namespace Skybend.Formats;

/// <summary>
/// Options as text, under the tool's names: from a command line, or from C or Python. Every refusal of a value names
/// its option. Reading an option counts as using it, except by <see cref="Peek{T}(ToolOption, Func{string, T})"/>.
/// </summary>
internal class OptionSet(Dictionary<string, string[]> given, NoticeLog notices)
{
    private readonly ConcurrentDictionary<object, object> _made = [];

    public NoticeLog Notices => notices;

    protected Dictionary<string, string[]> Given => given;

    /// <summary>The members of an enumeration as they are typed: auer-standish for AuerStandish.</summary>
    public static string[] NamesOf<T>()
        where T : struct, Enum => Array.ConvertAll(Enum.GetValues<T>(), NameOf);

    public static string NameOf<T>(T value)
        where T : struct, Enum
    {
        string name = value.ToString();
        return string.Concat(
            name.Select((c, i) => i > 0 && char.IsUpper(c) && char.IsLower(name[i - 1]) ? $"-{c}" : $"{c}"))
            .ToLowerInvariant();
    }

    public static double ParseNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && double.IsFinite(number)
            ? number
            : throw new SkybendException($"'{text}' is not a number");

    /// <summary>A member of an enumeration by name; hyphens and letter case do not count.</summary>
    public static T ParseChoice<T>(string text)
        where T : struct, Enum =>
        Enum.GetValues<T>()
            .Where(value => ColumnFinder.Key(value.ToString()) == ColumnFinder.Key(text))
            .Cast<T?>()
            .FirstOrDefault()
            ?? throw new SkybendException($"'{text}' is not one of {string.Join(", ", NamesOf<T>())}");

    /// <summary>Whether the option was given. Asking does not count as using it.</summary>
    public bool Has(ToolOption option) => given.ContainsKey(option.Name);

    public bool Flag(ToolOption option)
    {
        notices.Use(option.Name);
        return Has(option);
    }

    public string? Text(ToolOption option) => Texts(option) is [.., string last] ? last : null;

    public IReadOnlyList<string> Texts(ToolOption option) => Flag(option) ? given[option.Name] : [];

    /// <summary>The option's value, or null if it was not given.</summary>
    public T? Value<T>(ToolOption option, Func<string, T> parse)
        where T : struct => Flag(option) ? Peek(option, parse) : null;

    /// <summary>The option's value, or null if it was not given.</summary>
    public T? Object<T>(ToolOption option, Func<string, T> parse)
        where T : class => Flag(option) ? PeekObject(option, parse) : null;

    /// <summary>The items between the commas of an option, or null if it was not given.</summary>
    public T[]? List<T>(ToolOption option, Converter<string, T> parse) =>
        Object(option, text => Array.ConvertAll(text.Split(','), parse));

    /// <summary>The value of an option whose use the resolver records.</summary>
    public T? Peek<T>(ToolOption option, Func<string, T> parse)
        where T : struct =>
            given.GetValueOrDefault(option.Name) is [.., string text] ? Parse(option, text, parse) : null;

    /// <inheritdoc cref="Peek"/>
    public T? PeekObject<T>(ToolOption option, Func<string, T> parse)
        where T : class =>
            given.GetValueOrDefault(option.Name) is [.., string text] ? Parse(option, text, parse) : null;

    /// <summary>
    /// A value in the dimension's base unit. A bare number is in <paramref name="bareUnit"/>, or else refused.
    /// </summary>
    public double? Quantity(ToolOption option, Dimension dimension, string? bareUnit = null) =>
        Value(option, text => dimension.Parse(text, bareUnit));

    public Length? LengthOf(ToolOption option, string? bareUnit = null) =>
        Quantity(option, Dimension.Length, bareUnit) is double metres ? Length.FromMetres(metres) : null;

    public double? Number(ToolOption option) => Value(option, ParseNumber);

    public int? Count(ToolOption option) => Value(option, text =>
        ParseNumber(text) is double number and >= 0 and <= int.MaxValue && double.IsInteger(number)
            ? (int)number
            : throw new SkybendException($"'{text}' is not a whole number of 0 or more"));

    public T? Choice<T>(ToolOption option)
        where T : struct, Enum => Value(option, ParseChoice<T>);

    public Sweep? SweepOf(ToolOption option, Dimension dimension, string? bareUnit = null) =>
        Object(option, text => new Sweep(text, dimension, bareUnit));

    /// <summary>Which of several options that exclude each other was given, if any.</summary>
    public ToolOption? OneOf(params ToolOption[] options) => Array.FindAll(options, Has) switch
    {
        [] => null,
        [ToolOption only] => only,
        var several =>
            throw new SkybendException($"{several[0].Name} and {several[1].Name} exclude each other; give one"),
    };

    /// <summary>
    /// Makes something costly, such as a log, once for all the cases and files of a call. The key must hold whatever
    /// the making reads that a sweep or a file can change.
    /// </summary>
    public T Once<T>(object key, Func<T> make)
        where T : class => (T)_made.GetOrAdd(key, _ => make());

    /// <summary>The refusal of a call that lacks an option.</summary>
    public virtual SkybendException Needs(string what) => new($"this call needs {what}");

    /// <summary>Opens a file that the call names.</summary>
    public virtual InputFile Open(string path) => InputFile.Open(path);

    /// <summary>The table that was handed over in place of an option's file, if one was.</summary>
    public virtual TableSource? TableFor(ToolOption option, TableOptions options) => null;

    /// <summary>Tells the user something, once however often it is called.</summary>
    public void Note(string remark) => notices.Note(NoticeCode.Remark, remark);

    public void Warn(string remark) => notices.Warn(NoticeCode.Remark, remark);

    /// <summary>Reports a default that is about to be used, and returns it.</summary>
    public T Default<T>(ToolOption option, T value, string shown) => notices.Default(option.Name, value, shown);

    /// <summary>For a job that failed before it could show which options it needs.</summary>
    public void ExcuseUnused()
    {
        foreach (string option in given.Keys)
        {
            notices.Use(option);
        }
    }

    /// <summary>Warns of each option that has played no part. Call it last.</summary>
    public void ReportUnused() => notices.ReportUnused(given.Keys);

    /// <summary>Parses an option's text, and names the option in any refusal.</summary>
    public static T Parse<T>(ToolOption option, string text, Func<string, T> parse) =>
        Refusals.At(option.Name, () => parse(text));
}
