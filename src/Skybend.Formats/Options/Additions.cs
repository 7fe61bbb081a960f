namespace Skybend.Formats;

/// <summary>What --add can ask for, in one command or another.</summary>
internal enum Addition
{
    Errors,
    Airmass,
    Rates,
    Distance,
    Slope,
    Series,
    Offset,
}

/// <summary>The option that asks for more columns. Each command offers those that make sense in it.</summary>
internal static class Additions
{
    public static readonly ToolOption Add = new("--add", "LIST", "More columns") { Repeats = true };

    public static (Addition What, string Help) Errors => (Addition.Errors, "one standard error, by cause");

    public static (Addition What, string Help) AirMass => (Addition.Airmass, "by ray trace");

    public static (Addition What, string Help) Rates => (Addition.Rates, "how fast the apparent place moves");

    public static (Addition What, string Help) Distance => (Addition.Distance, "a near target's range or height");

    /// <summary>The option as one command takes it.</summary>
    public static ToolOption Offering(params (Addition What, string Help)[] offers) => Add with
    {
        Help =
            $"{Add.Help}. {string.Join("; ", offers.Select(offer => $"{OptionSet.NameOf(offer.What)}: {offer.Help}"))}",
        Suggestions = Array.ConvertAll(offers, offer => OptionSet.NameOf(offer.What)),
    };

    public static bool Adds(this OptionSet options, Addition what) =>
        Names(options).Any(name => ColumnFinder.Key(name) == OptionSet.NameOf(what));

    /// <summary>Those additions that the main job works out.</summary>
    public static Extras Extras(this OptionSet options) => Enum.GetValues<Extras>()
        .Where(extra => Names(options).Any(name => ColumnFinder.Key(name) == ColumnFinder.Key($"{extra}")))
        .Aggregate(Skybend.Extras.None, (all, extra) => all | extra);

    /// <summary>Refuses whatever is asked for and not offered by the --add among these options.</summary>
    public static void Check(OptionSet options, IEnumerable<ToolOption> taken)
    {
        if (options.Has(Add)
            && taken.First(option => option.Name == Add.Name).Suggestions is var offered
            && Names(options).FirstOrDefault(name => !offered.Contains(ColumnFinder.Key(name))) is string unknown)
        {
            throw new SkybendException(
                $"{Add.Name}: {SafeText.Quote(unknown)} is not one of {string.Join(", ", offered)}");
        }
    }

    private static IEnumerable<string> Names(OptionSet options) =>
        options.Texts(Add).SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries));
}
