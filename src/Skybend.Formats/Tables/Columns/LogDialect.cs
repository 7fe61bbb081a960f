namespace Skybend.Formats;

/// <summary>What a logger or an archive means by its columns, where their names do not say it.</summary>
/// <param name="Meanings">Our name for a column, by the <see cref="ColumnFinder.Key"/> of its own.</param>
internal sealed record LogDialect(IReadOnlyDictionary<string, string> Meanings)
{
    private static readonly LogDialect Plain = Of("");

    /// <summary>The names of the Iowa Environmental Mesonet, most of which are GEMPAK's.</summary>
    private const string IowaNames =
        "tmpf=temperature_f tmpc=temperature_c dwpf=dew_point_f dwpc=dew_point_c relh=relative_humidity_percent "
        + "pres1=station_pressure_inhg validutc=time_utc utcvalid=time_utc valid=time alti=" + SeaLevelPressure.Certain;

    /// <summary>A Davis station logs day after day by a local clock, and names no zone.</summary>
    public bool IsDavis { get; init; }

    /// <summary>A column that gives the units of its row, so that it must not change.</summary>
    public int? UnitsColumn { get; init; }

    public static LogDialect Of(TableSource table)
    {
        string[] keys = [.. table.Columns.Select(column => ColumnFinder.Key(column.Name))];
        bool Has(params string[] names) => Array.Exists(names, keys.Contains);
        int IndexOf(string name) => Array.IndexOf(keys, name);

        if (Has("usunits") || (Has("datetime") && Has("outtemp", "outhumidity") && Has("barometer", "altimeter")))
        {
            return WeeWx(table, IndexOf("usunits"));
        }

        if (Has("tempout") && Has("hitemp", "outhum", "bar"))
        {
            return WeatherLink(DavisUnits.OfTemperature(table, IndexOf));
        }

        if (Has("datetime") && Array.Exists(keys, key => key.StartsWith("hightemp", StringComparison.Ordinal)))
        {
            return WeatherLinkOnline(keys);
        }

        if (Has("tmpf", "tmpc", "dwpf", "dwpc") || (Has("station") && Has("valid", "validutc") && Has("relh", "alti")))
        {
            return Of(Has("levelcode") ? IowaNames + " heightm=geopotential_height_m" : IowaNames);
        }

        // Meteostat's hourly tables.
        if (Has("rhum") && Has("wspd") && Has("coco", "tsun", "wpgt"))
        {
            return Of($"temp=temperature_c dwpt=dew_point_c rhum=humidity_percent pres={SeaLevelPressure.Certain}");
        }

        return table is TextSource { IsSuomiNet: true }
            ? Of("column1=day_of_year column2=pwv_mm column4=gps_delay_mm column5=station_pressure_hpa "
                + "column6=temperature_c column7=humidity_percent")
            : Plain;
    }

    /// <summary>Our name for a column, or null if its own serves.</summary>
    public string? MeaningOf(TableColumn column) => Meanings.GetValueOrDefault(ColumnFinder.Key(column.Name))
        ?? (SeaLevelPressure.IsNamed(column) ? SeaLevelPressure.Certain : null);

    private static LogDialect Of(string meanings) => new(
        meanings.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(item => item.Split('='))
            .ToDictionary(pair => pair[0], pair => pair[1]));

    /// <summary>
    /// WeeWX's archive. Its unit systems are 1 (US), 16 (METRIC) and 17 (METRICWX), and of its three pressures only
    /// "pressure" is the station's (WeeWX wiki, "Barometer, pressure, and altimeter").
    /// </summary>
    private static LogDialect WeeWx(TableSource table, int unitsColumn)
    {
        (string degrees, string pressure) = (unitsColumn < 0 ? 0 : CellText.Number(table.FirstCell(unitsColumn))) switch
        {
            1 => ("_f", "_inhg"),
            16 or 17 => ("_c", "_hpa"),
            _ => ("", ""),
        };
        return Of(
            $"outtemp=outside_temperature{degrees} intemp=inside_temperature{degrees} dewpoint=dew_point{degrees} "
            + "outhumidity=outside_humidity_percent inhumidity=inside_humidity_percent "
            + $"pressure=station_pressure{pressure} barometer={SeaLevelPressure.Certain}") with
        {
            UnitsColumn = unitsColumn < 0 ? null : unitsColumn,
        };
    }

    /// <summary>The export of Davis's WeatherLink program, which states no units.</summary>
    private static LogDialect WeatherLink(string degrees) => Of(
        $"tempout=outside_temperature{degrees} intemp=inside_temperature{degrees} "
        + $"dewpt=dew_point{degrees} dew=dew_point{degrees} "
        + $"outhum=outside_humidity_percent inhum=inside_humidity_percent bar={SeaLevelPressure.Usual}") with
    {
        IsDavis = true,
    };

    /// <summary>The export of weatherlink.com, with names such as "Barometer - mb" and "High Temp - °C".</summary>
    private static LogDialect WeatherLinkOnline(string[] keys) => new(
        keys.Where(key => key.StartsWith("bar", StringComparison.Ordinal)).Distinct()
            .ToDictionary(key => key, _ => SeaLevelPressure.Usual))
    {
        IsDavis = true,
    };
}
