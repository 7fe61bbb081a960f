namespace Skybend.Formats;

/// <summary>Finds the column of a list of spectral lines, and whether it is in air or in vacuum.</summary>
internal static class LineColumns
{
    /// <summary>With those of NIST's and VALD's lists.</summary>
    private static readonly string[] Stems =
    [
        "wavelength", "wave", "lambda", "wl", "lam", "rest_wavelength", "observed_wavelength", "obs_wl",
        "ritz_wavelength", "ritz_wl",
    ];

    private static readonly ColumnQuery InAir = new(
        "air_wavelength_angstrom", Dimension.Wavelength, $"{Marked("air")} {Marked("in_air")} awav air!");

    private static readonly ColumnQuery InVacuum = new(
        "vacuum_wavelength_angstrom",
        Dimension.Wavelength,
        $"{Marked("vacuum")} {Marked("vac")} {Marked("in_vacuum")} vacuum! vac!");

    private static readonly ColumnQuery Unmarked = new("wavelength", Dimension.Wavelength, string.Join(' ', Stems));

    private static readonly ColumnQuery Wavenumber = new(
        "wavenumber_per_cm", SpectralAxis.PerLength, "wavenumber vacuum_wavenumber wn! sigma! nu! frequency! freq!");

    private static readonly ColumnQuery Frequency = new(
        "frequency_ghz", Dimension.Wavelength, "frequency rest_frequency freq! nu!");

    public static LineSource Bind(TableSource table)
    {
        (BoundColumn? inAir, BoundColumn? inVacuum) = (table.Find(InAir), table.Find(InVacuum));
        if (inAir is not null && inVacuum is not null)
        {
            throw table.Refusal(
                $"it has wavelengths both in air and in vacuum; give {table.Rename(inVacuum.Index, "_")} to convert "
                + $"those in air, or {table.Rename(inAir.Index, "_")} for the others");
        }

        BoundColumn column = inAir ?? inVacuum ?? table.Find(Wavenumber) ?? table.Find(Frequency) ?? throw Lacks(table);
        bool isLength = (inAir ?? inVacuum) is not null;
        if (!double.IsNaN(column.Unit.Scale) && column.Unit.IsReciprocal == isLength)
        {
            throw table.Refusal(
                $"the unit of column {SafeText.Quote(column.Name)} does not fit its name; give "
                + $"{table.Rename(column.Index, column.Canonical)}, or the like with its real unit");
        }

        return new(TableColumns.Source(column), inAir is not null, LineUnit.Of(UnitOf(table, column)));
    }

    /// <summary>Where the cells carry the unit, that of the first.</summary>
    private static Unit UnitOf(TableSource table, BoundColumn column) =>
        double.IsNaN(column.Unit.Scale) && Dimension.TrySplit(table.FirstCell(column.Index), out _, out string spelling)
        && Dimension.Wavelength.TryFind(spelling, out Unit unit)
            ? unit
            : column.Unit;

    private static string Marked(string medium) =>
        string.Join(' ', Stems.Select(stem => $"{medium}_{stem} {stem}_{medium}"));

    private static SkybendException Lacks(TableSource table)
    {
        if (ColumnFinder.Claims(table, Unmarked) is not [(int index, var spelling, _), ..])
        {
            return table.Lacks(
                "the lines", InAir.Canonical,
                $", or {InVacuum.Canonical}, {Wavenumber.Canonical} or {Frequency.Canonical}, with its own unit");
        }

        bool hasUnit = spelling is not null && Dimension.Wavelength.TryFind(spelling, out _);
        string unit = hasUnit ? spelling! : "angstrom";
        return table.Refusal(
            $"column {SafeText.Quote(table.Columns[index].Name)} does not say whether it is in air or in vacuum; give "
            + $"{table.Rename(index, $"air_wavelength_{unit}")} or {table.Rename(index, $"vacuum_wavelength_{unit}")}"
            + (hasUnit ? "" : ", with nm or um if that is its unit"));
    }
}
