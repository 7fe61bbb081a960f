namespace Skybend;

/// <summary>One line in HITRAN's terms: at 296 K, in 1/cm, and for each atmosphere of pressure.</summary>
/// <param name="Molecule">The gas.</param>
/// <param name="Centre">The vacuum wavenumber at zero pressure.</param>
/// <param name="Strength">In cm per molecule, with the isotopologue's natural abundance.</param>
/// <param name="AirWidth">The half width in air.</param>
/// <param name="SelfWidth">The half width in the pure gas.</param>
/// <param name="LowerEnergy">Of the lower state.</param>
/// <param name="WidthExponent">The width goes as this power of 296 K/T.</param>
/// <param name="Shift">Of the centre in air.</param>
internal readonly record struct SpectralLine(
    Molecule Molecule, double Centre, double Strength, double AirWidth, double SelfWidth, double LowerEnergy,
    double WidthExponent, double Shift);

/// <summary>
/// Infrared lines of the gases of the air, for <see cref="AirModel.FromLines"/>. Instances are immutable and
/// thread-safe.
/// </summary>
public sealed class LineList
{
    /// <summary>
    /// HITRAN's lines of water lie at most 25 times their mean spacing apart, so a gap of this many is where two
    /// downloads fail to meet.
    /// </summary>
    private const double SpacingsInHole = 40;

    /// <summary>In 1/cm: the bounds on that gap, for very dense and very sparse lists.</summary>
    private const double LeastHole = 5, MostHole = 50;

    /// <summary>A list that was cut at a round wavenumber ends short of that, by up to this share of a hole.</summary>
    private const double EdgeSlack = 0.2;

    private readonly (Molecule Molecule, double From, double To)[] _spans;

    /// <param name="lines">In any order, each once.</param>
    /// <param name="spans">The first and last line of each molecule in each file.</param>
    internal LineList(IEnumerable<SpectralLine> lines, IEnumerable<(Molecule Molecule, double From, double To)> spans)
    {
        Gases =
        [
            .. lines.GroupBy(line => line.Molecule.Number).OrderBy(gas => gas.Key)
                .Select(gas => new GasLines([.. gas.OrderBy(line => line.Centre)])),
        ];
        _spans = [.. spans];
    }

    /// <summary>The number of lines. One that stood in several files counts once.</summary>
    public int Count => Gases.Sum(gas => gas.Count);

    /// <summary>The formulas of the molecules, such as H2O, in HITRAN's order.</summary>
    public IReadOnlyList<string> Molecules => Array.ConvertAll(Gases, gas => gas.Molecule.Name);

    internal GasLines[] Gases { get; }

    /// <summary>The unbroken ranges of wavenumber over which a molecule's lines are listed, in order.</summary>
    internal List<(double From, double To)> SpansOf(Molecule molecule)
    {
        List<(double From, double To)> joined = [];
        foreach ((double from, double to) in
            _spans.Where(span => span.Molecule == molecule).SelectMany(Unbroken).Order())
        {
            if (joined.Count > 0 && from <= joined[^1].To)
            {
                joined[^1] = (joined[^1].From, Math.Max(joined[^1].To, to));
            }
            else
            {
                joined.Add((from, to));
            }
        }

        return joined;
    }

    /// <summary>The sum of a molecule's strengths at 296 K between two wavenumbers.</summary>
    internal double StrengthOf(Molecule molecule, double from, double to) =>
        Array.Find(Gases, gas => gas.Molecule == molecule)?.StrengthBetween(from, to) ?? 0;

    /// <summary>The parts of a file's span between its holes.</summary>
    private IEnumerable<(double From, double To)> Unbroken((Molecule Molecule, double From, double To) span)
    {
        GasLines gas = Gases.First(each => each.Molecule == span.Molecule);
        int first = gas.FirstFrom(span.From), steps = Math.Max(1, gas.FirstFrom(span.To) - first);
        double hole = Math.Clamp(SpacingsInHole * (span.To - span.From) / steps, LeastHole, MostHole);
        (double from, double slack) = (span.From, EdgeSlack * hole);
        for (int line = first + 1; line < gas.Count && gas.Centres[line] <= span.To; line++)
        {
            if (gas.Centres[line] - gas.Centres[line - 1] > hole)
            {
                yield return (from - slack, gas.Centres[line - 1] + slack);
                from = gas.Centres[line];
            }
        }

        yield return (from - slack, span.To + slack);
    }
}
