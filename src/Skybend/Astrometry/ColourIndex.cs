namespace Skybend;

/// <summary>A colour that can describe a star.</summary>
/// <param name="Name">As astronomers write it.</param>
/// <param name="Blue">The standard band that stands in for the first, to find what dust adds.</param>
/// <param name="Red">The same for the second.</param>
internal sealed record ColourIndex(string Name, string Blue, string Red)
{
    /// <summary>The most telling first, in the order of star-scatter.csv.</summary>
    public static ColourIndex[] All { get; } =
    [
        new("BP-RP", "gaia-BP", "gaia-RP"), new("g-i", "g", "i"), new("V-I", "V", "I"),
        new("g-r", "g", "r"), new("B-V", "B", "V"), new("J-K", "J", "Ks"),
    ];

    public static string Names => string.Join(", ", All.Select(colour => colour.Name));

    /// <summary>Letter case does not count, and an underscore serves for the minus.</summary>
    public static ColourIndex? Find(string name)
    {
        string spelled = name.Trim().Replace('_', '-').Replace('−', '-').ToUpperInvariant();
        return Array.Find(
            All, colour => colour.Name.Equals(spelled == "J-KS" ? "J-K" : spelled, StringComparison.OrdinalIgnoreCase));
    }
}

/// <summary>Finds the dwarf that has an observed colour when it is seen through some dust. Thread-safe.</summary>
internal sealed class ColourScale
{
    /// <summary>Of the midpoint rule across a band.</summary>
    private const int Steps = 100;

    private static readonly string[][] Table = EmbeddedTable.Rows("star-colours.csv");

    private readonly ColourIndex _index;
    private readonly StarOrigin _origin;
    private readonly BrokenLine _subtypes;
    private readonly bool _isReddened;

    /// <param name="index">The colour.</param>
    /// <param name="dusty">Any star behind the dust.</param>
    public ColourScale(ColourIndex index, Star dusty)
    {
        (_index, _isReddened) = (index, dusty.ColourExcess != 0);
        _origin = StarOrigin.Colour + Array.IndexOf(ColourIndex.All, index);
        List<double> colours = [], subtypes = [];
        foreach (string[] row in Table.Where(row => row[0] == index.Name))
        {
            double subtype = SpectralTypes.Subtype(row[1]), colour = EmbeddedTable.Number(row[2]);
            if (_isReddened)
            {
                var flux = new StarFlux(new(StarFamily.Dwarf, subtype, _origin));
                colour += Dimming(index.Blue, flux, dusty) - Dimming(index.Red, flux, dusty);
            }

            // Thick dust can undo the small step between two neighbours.
            if (colours.Count == 0 || colour > colours[^1])
            {
                colours.Add(colour);
                subtypes.Add(subtype);
            }
        }

        _subtypes = colours.Count > 1
            ? new([.. colours], [.. subtypes])
            : throw new SkybendException($"behind so much dust {index.Name} does not tell stars apart; give a type");
    }

    public StarKey? Find(double colour) => colour >= _subtypes.First && colour <= _subtypes.Last
        ? new(StarFamily.Dwarf, _subtypes.Extended(colour), _origin)
        : null;

    /// <summary>Why <see cref="Find"/> gave nothing.</summary>
    public string Fault(double colour) =>
        Invariant($"the colour {_index.Name} is {colour:G6} but stars {(_isReddened ? "behind this dust " : "")}")
        + Invariant($"have {_subtypes.First:F2} to {_subtypes.Last:F2}; ")
        + "check it and the reddening, or give a type or a temperature";

    /// <summary>The magnitudes that the dust takes from a star in a band.</summary>
    private static double Dimming(string name, StarFlux flux, Star dusty)
    {
        Passband band = Passband.Standard(name);
        double sent = 0, received = 0;
        for (int step = 0; step < Steps; step++)
        {
            double micrometres = double.Lerp(band.From, band.To, (step + 0.5) / Steps);
            double photons = band.At(micrometres) * micrometres * Math.Exp(flux.Log(1 / micrometres));
            sent += photons;
            received += photons * dusty.DustTransmission(micrometres);
        }

        return 2.5 * Math.Log10(sent / received);
    }
}
