namespace Skybend.Formats;

/// <summary>The weather columns of a table. Each is null if the table lacks it.</summary>
/// <param name="Temperature">Reads kelvin.</param>
/// <param name="Pressure">Reads hPa.</param>
/// <param name="Humidity">Reads the value that <paramref name="HumidityKind"/> describes.</param>
/// <param name="HumidityKind">The form of the humidity.</param>
/// <param name="Pwv">Precipitable water; reads metres.</param>
internal sealed record WeatherColumns(
    BoundColumn? Temperature, BoundColumn? Pressure, BoundColumn? Humidity, HumidityKind HumidityKind, BoundColumn? Pwv)
{
    public static readonly ColumnQuery TemperatureQuery = new(
        "temperature_c",
        Dimension.Temperature,
        "air_temperature ambient_temperature outside_temperature outdoor_temperature temperature air_temp ambient_temp outside_temp "
        + "outdoor_temp out_temp temp_out temp_air temp tair tamb drybulb drybulb_temperature t! ta! air!");

    public static readonly ColumnQuery PressureQuery = new(
        "pressure_hpa",
        Dimension.Pressure,
        "station_pressure air_pressure ambient_pressure atmospheric_pressure absolute_pressure pressure barometric_pressure "
        + "press pres qfe barometer baro! bp! p! pr!");

    public static readonly ColumnQuery PwvQuery = new(
        "pwv_mm", Dimension.Length, "pwv precipitable_water_vapour precipitable_water_vapor precipitable_water iwv")
    { BareUnit = "mm" };

    /// <summary>The forms of humidity, in the order in which they are preferred.</summary>
    public static readonly (HumidityKind Kind, ColumnQuery Query)[] HumidityQueries =
    [
        (HumidityKind.Relative, new(
            "humidity_percent", Dimension.Percentage,
            "relative_humidity humidity! rel_humidity rel_hum outside_humidity outdoor_humidity out_hum rh relh rhum hum humid h! hr! u!")),
        (HumidityKind.DewPoint, new(
            "dew_point_c", Dimension.Temperature,
            "dew_point dew_point_temperature dew_temperature dew_temp dew_pt dwpt tdew dew! td! dp!")),
        (HumidityKind.VapourPressure, new(
            "vapour_pressure_hpa", Dimension.Pressure,
            "vapour_pressure vapor_pressure water_vapour_pressure water_vapor_pressure humidity! e!")),
        (HumidityKind.MolarDensity, new(
            "water_density_mol_per_m3", new("molar density", "0.1mol/m3", ("mol/m3 mol/m^3 mol/m³ mol_per_m3 mol_m3", new(1))),
            "water_density water_molar_density molar_water_density humidity! water!")),
        (HumidityKind.MassMixingRatio, new(
            "mixing_ratio_g_per_kg", new("mixing ratio", "2g/kg", ("g/kg g_per_kg g_kg gkg", new(1)), ("kg/kg kg_per_kg", new(1e3))),
            "mixing_ratio! mixr humidity!")),
        (HumidityKind.VolumeMixingRatio, new("water_ppmv", Dimension.Concentration, "mixing_ratio! water! h2o! humidity!")),
    ];

    private static readonly string[] Rooms = ["tunnel", "indoor", "inside", "duct", "lab", "laboratory"];

    private static readonly ColumnQuery BareHumidity = new("humidity_percent", Dimension.Percentage, "humidity");

    public bool IsEmpty => Array.TrueForAll(All, column => column is null);

    public BoundColumn?[] All => [Temperature, Pressure, Humidity, Pwv];

    /// <summary>What each of <see cref="All"/> reads.</summary>
    public SensorQuantity[] Quantities =>
        [SensorQuantity.Temperature, SensorQuantity.Pressure, SensorQuantity.Humidity(HumidityKind), SensorQuantity.Pwv];

    public static WeatherColumns Bind(TableSource table)
    {
        (BoundColumn? humidity, HumidityKind kind) = BindHumidity(table);
        return new(
            table.Find(Placed(table, TemperatureQuery, "temperature")), table.Find(Placed(table, PressureQuery, "pressure")), humidity,
            kind, table.Find(PwvQuery));
    }

    /// <summary>The best form of humidity that the table has; one that the user named comes first.</summary>
    public static (BoundColumn? Column, HumidityKind Kind) BindHumidity(TableSource table)
    {
        (HumidityKind Kind, ColumnQuery Query)[] forms = [.. HumidityQueries, (HumidityKind.Relative, BareHumidity)];
        bool IsNamed(ColumnQuery query) => table.Columns.Any(column => column.Meaning is string meaning
            && ColumnFinder.Readings(meaning, query.Dimension)
            .Any(reading => query.Aliases.Split(' ').Take(2).Any(alias => ColumnFinder.Key(alias) == ColumnFinder.Key(reading.Stem))));
        foreach ((HumidityKind kind, ColumnQuery query) in forms.Where(form => IsNamed(form.Query)).Concat(forms))
        {
            if (table.Find(
                kind == HumidityKind.Relative ? WithBarePercent(table, Placed(table, query, "humidity")) : query) is BoundColumn column)
            {
                NoteOtherForms(table, column.Index, kind);
                return (column, kind);
            }
        }

        return (null, HumidityKind.Relative);
    }

    /// <summary>A relative humidity with no unit is in per cent if it ever passes 2; otherwise it may be a fraction.</summary>
    public static ColumnQuery WithBarePercent(TableSource table, ColumnQuery query)
    {
        if (table.Match(query) is not (int index, null))
        {
            return query;
        }

        double[] values = new double[table.Sample.RowCount];
        table.Sample[index].Numbers(values);
        return Array.Exists(values, value => value > 2) ? query with { BareUnit = "%" } : query;
    }

    private static void NoteOtherForms(TableSource table, int taken, HumidityKind kind)
    {
        int[] others =
        [
            .. HumidityQueries.Where(form => form.Kind != kind)
            .SelectMany(form => ColumnFinder.Claims(table, form.Query))
                .Select(claim => claim.Index).Where(index => index != taken).Distinct(),
        ];
        if (others.Length > 0 && table.Columns[taken].Meaning is null)
        {
            table.NoteChoice(taken, others);
        }
    }

    /// <summary>Indoors, a sensor that is named for a room comes before all others.</summary>
    private static ColumnQuery Placed(TableSource table, ColumnQuery query, string quantity) => table.Options.IsIndoors
        ? query with { Aliases = string.Concat(Rooms.Select(room => $"{room}_{quantity} {quantity}_{room} ")) + query.Aliases }
        : query;
}
