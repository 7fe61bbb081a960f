namespace Skybend.Web;

/// <summary>A result that is shown large.</summary>
/// <param name="Column">The tool's column, whose name gives the unit.</param>
/// <param name="Label">Its name on the page.</param>
/// <param name="Decimals">As many as are worth reading at a glance.</param>
/// <param name="ErrorColumn">That of its standard error, if it has one.</param>
internal sealed record Headline(string Column, string Label, int Decimals, string? ErrorColumn = null);

/// <summary>The call that sweeps one input of an answer, and what to draw of it.</summary>
/// <param name="Entries">The options of the call.</param>
/// <param name="Axis">The column on the horizontal axis.</param>
/// <param name="Columns">Each that the call has gets a chart.</param>
internal sealed record Sweeping(Entries Entries, string Axis, params string[] Columns)
{
    /// <summary>The text of a table that gives the cases, where the options do not.</summary>
    public string? Table { get; init; }

    /// <summary>Equal for sweeps that draw the same.</summary>
    public string Key => $"{Entries.Query} {Table}";
}

/// <summary>A tab that answers for one case as it is typed, and draws that case among its neighbours.</summary>
public abstract class Calculator : Form
{
    /// <summary>The options whose text is the example's, as the user has not touched them.</summary>
    private HashSet<string> _samples = [];

    internal Calculator(ToolCommand command)
        : base(command)
    {
    }

    /// <summary>What the fields hold when the address gives nothing, as a query.</summary>
    internal abstract string Example { get; }

    internal abstract Headline[] Headlines { get; }

    /// <summary>Whether it has run once more than was needed, by which the runtime has compiled its hot code.</summary>
    internal bool IsWarm { get; set; }

    /// <summary>Whether the place or the weather is the user's, and not the example's.</summary>
    internal bool HasOwnAir => Entries.Where(IsAir).Query != Entries.Parse(Example).Where(IsAir).Query;

    private protected override bool BlamesLastEdit => true;

    private protected HelpTopic AirFields => Fields("Place and weather", "site", "temperature", "pressure", "humidity");

    /// <summary>The options of the call that gives the answer.</summary>
    private protected virtual Entries Asked => Entries;

    internal void FillWithExample()
    {
        Fill(Entries.Parse(Example));
        _samples = [.. Entries.Names];
    }

    /// <summary>The user's place and weather follow from tab to tab.</summary>
    internal void TakeAirOf(Calculator other)
    {
        Fill(other.Entries.Where(name => IsAir(name) && Find(name) is not null).Take(Entries, name => !IsAir(name)));
        _samples = [.. other._samples.Where(IsAir), .. _samples.Where(name => !IsAir(name))];
    }

    /// <summary>An example's weather does not hold at another place, nor its angles for another star.</summary>
    internal override void Edit(ToolOption option, string text)
    {
        _samples.Remove(option.Name);
        bool isPlace = option.Name is Inputs.Site or Inputs.Latitude;
        bool isStar = option == SharedOptions.RightAscension || option == SharedOptions.HourAngle;
        bool IsAngle(string name) => name == SharedOptions.Zenith.Name || name == Inputs.ParallacticAngle;
        foreach (string name in _samples.Where(name => isPlace ? IsAir(name) : isStar && IsAngle(name)))
        {
            Entries.Remove(name);
        }

        base.Edit(option, text);
    }

    internal Outcome Answer()
    {
        // A sweep may be long, and this thread also draws the page.
        Entries asked = Asked;
        if (asked.Names.FirstOrDefault(name => IsSweep(name, asked[name]!)) is string swept)
        {
            string refusal = $"{swept} takes one value on this page, written like 12.5 or, for an angle, 12d30m; "
                + "the tool takes a list";
            return new(asked.CommandLine(Command), null, [Remark.Error(refusal)]);
        }

        return Outcome.Of(Command, asked);
    }

    /// <summary>The sweep that passes through an answer which was not refused.</summary>
    internal abstract Sweeping SweepThrough(Outcome answer);

    /// <summary>Where the answer lies on the axis of its sweep.</summary>
    internal virtual double? PlaceOn(string axis, Outcome answer) => answer[axis];

    /// <summary>The page has no files here, and writes no output.</summary>
    private protected override bool Offers(ToolOption option) =>
        !NamesFile(option) && !SharedOptions.OutputGroup.Contains(option) && !SharedOptions.TableGroup.Contains(option)
        && option != ExposureHeaders.Extension && option.Name.Split('-')[^1] is not ("columns" or "unit" or "flux");

    /// <summary>Zenith distances from 0° to <paramref name="usualEnd"/>, or on to the answer's.</summary>
    private protected static IEnumerable<double> Zeniths(Outcome answer, string column, double usualEnd, double step)
    {
        double own = answer[column] ?? 0;
        int count = (int)(Math.Clamp(own, usualEnd, 90) / step) + 1;
        IEnumerable<double> steps = Enumerable.Range(0, count).Select(index => index * step);
        return own > (count - 1) * step ? steps.Append(own) : steps;
    }

    /// <summary>The same call over apparent zenith distances.</summary>
    private protected Sweeping OverZenith(Outcome answer, IEnumerable<double> zeniths, params string[] columns) =>
        new(AtAnyZenith(answer).Set(SharedOptions.Zenith.Name, Joined(',', zeniths)), "zenith_apparent_deg", columns);

    /// <summary>The call without its zenith distance, however that was given.</summary>
    private protected Entries AtAnyZenith(Outcome answer)
    {
        Entries entries = Entries.Without([.. SharedOptions.DirectionGroup, Additions.Add]);

        // A direction on the sky has implied these, and the sweep has none.
        if (answer["azimuth_deg"] is double azimuth)
        {
            entries.Set(Inputs.Azimuth, Invariant($"{azimuth}"));
        }
        else
        {
            entries.Take(Entries, name => name == Inputs.Azimuth);
        }

        if (answer["parallactic_angle_deg"] is double angle && Offered.ContainsKey(Inputs.ParallacticAngle))
        {
            entries.Set(Inputs.ParallacticAngle, Invariant($"{angle}"));
        }

        return entries;
    }

    private protected static string Joined(char separator, IEnumerable<double> numbers) =>
        string.Join(separator, numbers.Select(number => Invariant($"{number}")));

    private static bool IsAir(string name) => name != Inputs.Time && (name == Inputs.Pwv
        || SharedOptions.PlaceGroup.Concat(SharedOptions.WeatherGroup).Any(option => option.Name == name));

    private bool IsSweep(string name, string text) => Command.OwnSweeps.Contains(name)
        ? text.AsSpan().ContainsAny(",:")
        : Offered.TryGetValue(name, out ToolOption? option) && SweptOption.IsSweep(option, text);
}
