namespace Skybend;

/// <summary>A column of spectral lines.</summary>
/// <param name="Micrometres">Their wavelengths.</param>
/// <param name="IsInAir">False for vacuum wavelengths, which frequencies and wavenumbers give too.</param>
/// <param name="Unit">The unit in which the converted wavelengths are wanted besides micrometres, if any.</param>
internal sealed record LineSource(ReadingSource Micrometres, bool IsInAir, LineUnit? Unit);

/// <summary>A unit of wavelength that a list of lines may be in, other than the micrometre.</summary>
/// <param name="Suffix">As a column's name ends.</param>
/// <param name="Astropy">As astropy spells it.</param>
/// <param name="Micrometres">Its size.</param>
internal sealed record LineUnit(string Suffix, string Astropy, double Micrometres)
{
    private static readonly LineUnit[] All =
    [
        new("angstrom", "Angstrom", 1e-4), new("nm", "nm", 1e-3), new("mm", "mm", 1e3), new("cm", "cm", 1e4),
        new("m", "m", 1e6),
    ];

    /// <summary>Null for micrometres, frequencies and wavenumbers.</summary>
    public static LineUnit? Of(Unit unit) =>
        unit.IsReciprocal ? null : Array.Find(All, each => each.Micrometres == unit.Scale);

    public double Count(double micrometres) => Digits.Tidy(micrometres / Micrometres);

    public string ColumnName(bool isInAir) => $"{(isInAir ? "air" : "vacuum")}_wavelength_{Suffix}";
}

/// <summary>Converts each row's spectral line between air and vacuum, in that row's air.</summary>
internal sealed class LineJob : RowJob
{
    private const string Vacuum = "wavelength_um", InAir = "air_wavelength_um", Refractivity = "refractivity_ppm";
    private const string PerMicrometre = "dn_dwavelength_per_um", PerWavenumber = "dn_dwavenumber_cm";

    private readonly LineSource _lines;
    private readonly AirModel _model;
    private readonly WeatherReader _weather;
    private readonly ReadingSource? _times;
    private readonly bool _withSlope;

    public LineJob(Resolver resolver, LineSource lines, bool withSlope)
        : base(resolver)
    {
        (_lines, _withSlope) = (lines, withSlope);
        _model = resolver.Model.WithUltraviolet;
        _weather = new(resolver, needsHeight: false);
        _times = _weather.UsesLog ? resolver.TimesFor("the weather log") : null;
        List<ResultColumn> columns = [Kept(Vacuum, "um"), Kept(InAir, "um")];
        if (lines.Unit is LineUnit unit)
        {
            string converted = lines.IsInAir ? Vacuum : InAir;
            columns.Add(new(
                unit.ColumnName(!lines.IsInAir), unit.Astropy,
                (rows, values) => Spans.Scale(rows[converted].AsSpan(0, rows.Count), 1 / unit.Micrometres, 0, values)));
        }

        columns.Add(Kept(Refractivity, "1e-6"));
        Columns = withSlope ? [.. columns, Kept(PerMicrometre, "1 / um"), Kept(PerWavenumber, "cm")] : columns;
    }

    public override IReadOnlyList<ResultColumn> Columns { get; }

    protected override void Compute(ObservedRows rows)
    {
        RayRows rays = rows.Rays;
        _lines.Micrometres.Fill(rows, rays.Micrometres);
        if (_times is not null)
        {
            rows.ReadTimes(_times);
        }

        _weather.Fill(rows);
        for (int row = 0; row < rows.Count; row++)
        {
            if (rays.IsSound(row) && Convert(rows, row) is string fault)
            {
                rays.Fail(row, fault);
            }
        }
    }

    private static ResultColumn Kept(string name, string unit) => ResultColumn.Plain(name, unit, rows => rows[name]);

    /// <summary>Fills in a row's results, or says why it has none.</summary>
    private string? Convert(ObservedRows rows, int row)
    {
        AirParcel air = rows.Rays.ObserverAt(row);
        double given = Digits.Tidy(rows.Rays.Micrometres[row]);
        (double vacuum, string? fault) = _lines.IsInAir ? _model.InVacuum(given, air) : (given, null);
        if (fault is not null || _model.FormulaAt(vacuum) is not IndexFormula formula)
        {
            return fault ?? _model.OutOfRange(Wavelength.FromMicrometres(vacuum));
        }

        var law = new IndexLaw(formula, vacuum);
        double phase = law.At(air);
        rows[Vacuum][row] = vacuum;
        rows[InAir][row] = _lines.IsInAir ? given : vacuum / (1 + phase);
        rows[Refractivity][row] = 1e6 * phase;
        if (_withSlope)
        {
            double group = (law with { IsGroup = true }).At(air);
            var slope = IndexSlope.Of(Wavelength.FromMicrometres(vacuum), phase, group);
            (rows[PerMicrometre][row], rows[PerWavenumber][row]) = (slope.PerMicrometre, slope.PerWavenumber);
        }

        return null;
    }
}
