namespace Skybend.Cli;

/// <summary>How the rows of a table say where the telescope pointed. The result is given back in the same coordinates.</summary>
internal abstract class RowPointing(Given given)
{
    private const string ZenithNames = "zenith zenith_distance zenith_angle zd za!";
    private const string AltitudeNames = "altitude elevation alt el elev";

    public Given Given => given;

    /// <summary>The columns that <see cref="Express"/> adds.</summary>
    public abstract IEnumerable<string> Columns { get; }

    public virtual bool NeedsLatitude => false;

    /// <summary>Whether the rows need a time, and with it a longitude.</summary>
    public virtual bool NeedsTime => false;

    /// <summary>"true" or "apparent": the side that is computed.</summary>
    protected string Other => given == Given.Apparent ? "true" : "apparent";

    /// <summary>A named zenith distance or altitude comes first, then an hour angle, then a right ascension, then the options.</summary>
    public static RowPointing Bind(Scene scene, TableSource table)
    {
        var vertical = Enum.GetValues<Given>()
            .SelectMany(
                side => ((bool[])[false, true])
                    .Select(isAltitude => (Side: side, IsAltitude: isAltitude, Column: table.Find(Vertical(side, isAltitude)))))
            .Where(found => found.Column is not null)
            .OrderBy(found => found.Column!.Index)
            .ToList();
        if (vertical.Count > 0)
        {
            if (vertical.Count > 1)
            {
                table.Note($"the direction is taken from {SafeText.Quote(vertical[0].Column!.Name)}, the first column that gives one");
            }

            return new VerticalPointing(scene, table, vertical[0].Side, vertical[0].IsAltitude, vertical[0].Column, null);
        }

        if (EquatorialPointing.Find(scene, table) is RowPointing equatorial)
        {
            return equatorial;
        }

        if (Directions.Read(scene.Call, scene) is Directions directions)
        {
            return directions.Count == 1
                ? new VerticalPointing(scene, table, directions.Given, false, null, directions)
                : throw new SkybendException("the direction takes a single value with a file; use skybend refract for a range");
        }

        table.RefuseAmbiguous(new("zenith_deg", Dimension.Angle, ZenithNames), "zenith_apparent_deg", "zenith_true_deg");
        table.RefuseAmbiguous(new("altitude_deg", Dimension.Angle, AltitudeNames), "altitude_apparent_deg", "altitude_true_deg");
        throw table.Lacks("a direction (a zenith distance, an altitude, an hour angle and declination, or ra, dec and time)",
            "zenith_apparent_deg");
    }

    /// <summary>Sets each request's zenith distance, and its azimuth where that is known.</summary>
    public abstract void Read(RowBlock rows);

    /// <summary>
    /// The cells of <see cref="Columns"/>, from the zenith distances in radians that were computed; NaN stands for a failed row.
    /// </summary>
    public abstract NumberCells[] Express(RowBlock rows, ReadOnlySpan<double> otherZenith);

    /// <summary>The query for an angle whose name says which side it is: zenith_true, true_zenith, observed_zd and so on.</summary>
    protected static ColumnQuery Named(string names, Given side)
    {
        string[] words = side == Given.Apparent
            ? ["apparent", "observed", "obs", "app", "refracted"]
            : ["true", "vacuum", "unrefracted", "geometric"];
        string[] stems = names.Replace("!", "", StringComparison.Ordinal).Split(' ');
        string aliases = string.Join(' ', stems.SelectMany(stem => words.Select(word => $"{stem}_{word} {word}_{stem}")));
        return new($"{stems[0]}_{words[0]}_deg", Dimension.Angle, aliases) { BareUnit = "deg" };
    }

    protected static RowQuantity Required(BoundColumn column) => new(column, null, () => double.NaN);

    protected static Horizontal DirectionOf(double zenith, double azimuth) => new(Angle.FromRadians(zenith), Angle.FromRadians(azimuth));

    private static ColumnQuery Vertical(Given side, bool isAltitude) => Named(isAltitude ? AltitudeNames : ZenithNames, side);
}
