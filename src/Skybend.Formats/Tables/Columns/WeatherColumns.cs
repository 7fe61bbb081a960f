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
        "outside_temperature outdoor_temperature outside_temp outdoor_temp out_temp temp_out out_temperature "
        + "temperature_out temperature_outside temperature_outdoor temp_outside temp_outdoor "
        + "air_temperature ambient_temperature temperature air_temp ambient_temp "
        + "temp_air temp tair tamb drybulb drybulb_temperature t! ta! air!");

    public static readonly ColumnQuery PressureQuery = new(
        "pressure_hpa",
        Dimension.Pressure,
        "station_pressure air_pressure ambient_pressure atmospheric_pressure absolute_pressure abs_pressure! "
        + "surface_pressure! pressure barometric_pressure press pres qfe barometer baro! bp! p! pr! "
        + "outside_pressure! outdoor_pressure! out_pressure! pressure_out! pressure_outside! pressure_outdoor!");

    /// <summary>SuomiNet writes −9.9 for a missing column.</summary>
    public static readonly ColumnQuery PwvQuery = new(
        "pwv_mm",
        Dimension.Length,
        "pwv zenith_pwv pwv_zenith precipitable_water_vapour precipitable_water_vapor precipitable_water iwv")
    { BareUnit = "mm", Marker = -9.9 };

    private static readonly ColumnQuery GpsDelayQuery = new(
        "gps_delay_m", Dimension.Length, "gps_delay gnss_delay ztd zenith_total_delay total_zenith_delay trotot");

    /// <summary>The forms of humidity, in the order in which they are preferred.</summary>
    public static readonly (HumidityKind Kind, ColumnQuery Query)[] HumidityQueries =
    [
        (HumidityKind.Relative, new(
            "humidity_percent", Dimension.Percentage,
            "outside_humidity outdoor_humidity out_humidity out_hum outside_hum hum_out humidity_out humidity_outside "
            + "relative_humidity humidity! rel_humidity rel_hum rh relh rhum hum humid h! hr! u!")),
        (HumidityKind.DewPoint, new(
            "dew_point_c", Dimension.Temperature,
            "dew_point dew_point_temperature dew_temperature dew_temp dew_pt dwpt tdew dew! td! dp!")),
        (HumidityKind.VapourPressure, new(
            "vapour_pressure_hpa", Dimension.Pressure,
            "vapour_pressure vapor_pressure water_vapour_pressure water_vapor_pressure humidity! e!")),
        (HumidityKind.MolarDensity, new(
            "water_density_mol_per_m3", Dimension.WaterDensity,
            "water_density absolute_humidity! water_molar_density molar_water_density abs_humidity! vapour_density! "
            + "vapor_density! water_vapour_density! water_vapor_density! humidity! water!")),
        (HumidityKind.MassMixingRatio, new(
            "mixing_ratio_g_per_kg", Dimension.MixingRatio,
            "mixing_ratio! mixr humidity!")),
        (HumidityKind.VolumeMixingRatio,
        new("water_ppmv", Dimension.Concentration, "mixing_ratio! water! h2o! humidity!")),
    ];

    private static readonly string[] Rooms = ["tunnel", "indoor", "inside", "duct", "lab", "laboratory", "in"];

    /// <summary>The total zenith delay; reads metres.</summary>
    public BoundColumn? GpsDelay { get; init; }

    public bool IsEmpty => Array.TrueForAll(All, column => column is null);

    public BoundColumn?[] All => [Temperature, Pressure, Humidity, Pwv, GpsDelay];

    /// <summary>What each of <see cref="All"/> reads.</summary>
    public SensorQuantity[] Quantities =>
        [
            SensorQuantity.Temperature,
            SensorQuantity.Pressure,
            SensorQuantity.Humidity(HumidityKind),
            SensorQuantity.Pwv,
            SensorQuantity.GpsDelay,
        ];

    public static WeatherColumns Bind(TableSource table)
    {
        (BoundColumn? humidity, HumidityKind kind) = BindHumidity(table);
        BoundColumn? temperature = table.Find(Placed(table, TemperatureQuery, "temperature", "temp"));
        BoundColumn? pressure = table.Find(Placed(table, PressureQuery, "pressure"));
        if (pressure is not null)
        {
            SeaLevelPressure.Check(table, pressure);
        }

        return new(temperature, pressure, humidity, kind, table.Find(PwvQuery)) { GpsDelay = BindGpsDelay(table) };
    }

    /// <summary>The best form of humidity that the table has; one that the user named comes first.</summary>
    public static (BoundColumn? Column, HumidityKind Kind) BindHumidity(TableSource table)
    {
        (HumidityKind Kind, ColumnQuery Query)[] forms = [.. HumidityQueries, BareHumidity(table)];
        bool IsNamed(ColumnQuery query) => ColumnFinder.Claims(table, query).Exists(claim => claim.Rank == 0);
        foreach ((HumidityKind kind, ColumnQuery query) in forms.Where(form => IsNamed(form.Query)).Concat(forms))
        {
            ColumnQuery fitted = kind == HumidityKind.Relative
                ? WithBarePercent(table, Placed(table, query, "humidity", "hum"))
                : query;
            if (table.Find(fitted) is BoundColumn column)
            {
                NoteOtherForms(table, column.Index, kind);
                return (column, kind);
            }
        }

        return (null, HumidityKind.Relative);
    }

    /// <summary>
    /// A relative humidity with no unit is in per cent if it ever passes 2; otherwise it may be a fraction.
    /// </summary>
    public static ColumnQuery WithBarePercent(TableSource table, ColumnQuery query)
    {
        if (table.Match(query) is not (int index, null))
        {
            return query;
        }

        return Array.Exists(table.SampleNumbers(index), value => value > 2) ? query with { BareUnit = "%" } : query;
    }

    /// <summary>
    /// A column that is just called humidity is relative, unless its cells carry another form's unit.
    /// </summary>
    private static (HumidityKind Kind, ColumnQuery Query) BareHumidity(TableSource table)
    {
        var named = new ColumnQuery("humidity", null, "humidity");
        HumidityKind kind = ColumnFinder.Claims(table, named) is [var claim, ..]
            && Dimension.TrySplit(table.FirstCell(claim.Index), out _, out string inCell)
            && Skybend.Humidity.TryFindUnit(inCell, out HumidityKind implied, out _)
                ? implied
                : HumidityKind.Relative;
        return (kind, Array.Find(HumidityQueries, form => form.Kind == kind).Query with { Aliases = named.Aliases });
    }

    /// <summary>A zenith delay without a unit is in metres or millimetres, which its size tells apart.</summary>
    private static BoundColumn? BindGpsDelay(TableSource table)
    {
        if (table.Match(GpsDelayQuery) is not (int index, var unit))
        {
            return null;
        }

        bool isInMillimetres = ColumnFinder.Median(table.SampleNumbers(index)) > 1e3 * GpsWater.MinDelay;
        return table.Bind(index, unit, GpsDelayQuery with { BareUnit = isInMillimetres ? "mm" : "m" });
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
    private static ColumnQuery Placed(TableSource table, ColumnQuery query, params string[] words)
    {
        IEnumerable<string> indoors = words.SelectMany(word => Rooms.Select(room => $"{room}_{word} {word}_{room} "));
        return table.Options.IsIndoors ? query with { Aliases = string.Concat(indoors) + query.Aliases } : query;
    }
}
