using System.Globalization;

namespace Skybend.Formats;

/// <summary>One line of HITRAN's format of 160 columns, which it has used since 2004.</summary>
/// <param name="Line">Its parameters.</param>
/// <param name="Label">The molecule, isotopologue and quantum numbers, without spaces.</param>
internal readonly record struct HitranRecord(SpectralLine Line, string Label)
{
    private const int Columns = 160;
    private const int QuantaStart = 67, QuantaWidth = 60;

    /// <summary>The bounds lie well beyond any line of the air's gases, and catch a lost point or sign.</summary>
    private static readonly Field
        Centre = new("wavenumber", 3, 12, 1e-6, 99_999),
        Strength = new("intensity", 15, 10, 0, 1e-16),
        AirWidth = new("air-broadened width", 35, 5, 1e-4, 1),
        SelfWidth = new("self-broadened width", 40, 5, 0, 5),
        LowerEnergy = new("lower-state energy", 45, 10, -1, 50_000),
        WidthExponent = new("temperature exponent", 55, 4, -2, 3),
        Shift = new("pressure shift", 59, 8, -0.5, 0.5);

    /// <exception cref="SkybendException">The line is damaged; the message does not say where it stands.</exception>
    public static HitranRecord Parse(string text)
    {
        if (text.Length < Columns || !text.AsSpan(Columns).TrimEnd(" \t\u001a").IsEmpty)
        {
            throw new SkybendException(Invariant(
                $"it has {text.Length} columns, not {Columns}; give a list in HITRAN's .par format, as downloaded"));
        }

        // HITRAN writes −1 for an energy that it does not know; such a line keeps its strength at all temperatures.
        var line = new SpectralLine(
            MoleculeOf(text), Centre.Of(text), Strength.Of(text), AirWidth.Of(text), SelfWidth.Of(text),
            Math.Max(0, LowerEnergy.Of(text)), WidthExponent.Of(text), Shift.Of(text));
        string quanta = text.Substring(QuantaStart, QuantaWidth).Replace(" ", "", StringComparison.Ordinal);
        return new(line, string.Concat(text.AsSpan(0, 3), quanta));
    }

    private static Molecule MoleculeOf(string text)
    {
        if (!int.TryParse(text.AsSpan(0, 2), NumberStyles.AllowLeadingWhite, CultureInfo.InvariantCulture, out int id)
            || !char.IsAsciiLetterOrDigit(text[2]))
        {
            throw new SkybendException(
                $"columns 1–3 hold {SafeText.Quote(text[..3])}, not a molecule and its isotopologue; "
                + "give a list in HITRAN's .par format, as downloaded");
        }

        for (int i = 0; i < Molecule.All.Count; i++)
        {
            if (Molecule.All[i].Number == id)
            {
                return Molecule.All[i];
            }
        }

        throw new SkybendException(
            Invariant($"HITRAN's molecule {id} has no known share in the air; give lines of ")
            + string.Join(", ", Molecule.All.Select(molecule => molecule.Name)) + " alone");
    }

    private sealed record Field(string Name, int Start, int Width, double Min, double Max)
    {
        public double Of(string text)
        {
            ReadOnlySpan<char> cell = text.AsSpan(Start, Width);
            bool isNumber = double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
            if (isNumber && value >= Min && value <= Max)
            {
                return value;
            }

            throw new SkybendException(
                Invariant($"the {Name} in columns {Start + 1}–{Start + Width} is {SafeText.Quote(cell.ToString())}, ")
                + Invariant($"not a number from {Min} to {Max}; the file is damaged, so download it again"));
        }
    }
}
