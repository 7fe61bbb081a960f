namespace Skybend.Formats;

/// <summary>Names the columns that speak of a reading but were not taken for it, so that none is lost in silence.</summary>
internal static class UnreadColumns
{
    /// <summary>The words that suggest a reading, what the column would have to be, and our name for that.</summary>
    private static readonly (Reading Reading, string Words, string What, string Name)[] Likenesses =
    [
        (Reading.Temperature, "temperature temp tmp", "the temperature of the air", "temperature"),
        (Reading.Pressure, "pressure press pres barometer baro barom baromabsin qfe",
            "the pressure at the site, not reduced to sea level", "pressure"),
        (Reading.Humidity, "dew dewpoint dewpt", "the dew point of the air", "dew_point"),
        (Reading.Humidity, "humidity humid hum rh", "the humidity of the air", "humidity"),
        (Reading.Pwv, "pwv ipwv precipitable", "the water column at the zenith", "pwv"),
        (Reading.Wavelength, "frequency freq", "the frequency that is observed", "frequency"),
        (Reading.Wavelength, "wavelength lambda wave", "the wavelength that is observed", "wavelength"),
    ];

    /// <summary>Words that make a column another quantity altogether.</summary>
    private static readonly string[] OtherQuantities =
    [
        "star", "stellar", "primary", "secondary", "effective", "eff", "colour", "color", "brightness", "system",
        "sys", "noise", "vapour", "vapor", "error", "err", "sigma", "std", "flag", "trend", "tendency", "gradient",
    ];

    /// <summary>Words that make it a reading of something else, which must not be advised.</summary>
    private static readonly string[] OtherSensors =
    [
        .. ColumnFinder.OtherSensors, "hi", "lo", "dome", "mirror", "ccd", "detector", "soil", "leaf", "sky", "wet",
        "virtual", "potential", "apparent", "specific", "rest", "slant", "los", "if",
    ];

    /// <summary>What to tell a user whose table gives no column for a reading; null if nothing resembles one.</summary>
    public static string? Remark(TableSource table, Reading reading)
    {
        if (reading == Reading.Pressure && SeaLevelPressure.Remark(table) is string reduced)
        {
            return reduced;
        }

        string? passedOver = null;
        foreach ((_, string likes, string what, string name) in Likenesses.Where(each => each.Reading == reading))
        {
            foreach (int index in Enumerable.Range(0, table.Columns.Count))
            {
                string[] words = ColumnFinder.Words(table.MeaningOf(index));
                if (!Resembles(words, likes, reading) || !CellText.IsValue(table.FirstCell(index)))
                {
                    continue;
                }

                string column = $"column {SafeText.Quote(table.Columns[index].Name)}";
                if (!Array.Exists(words, OtherSensors.Contains) && words is not ["in", ..])
                {
                    // The name that is advised has no unit, so the column keeps its own.
                    return $"{column} is not read; if it is {what}, give {table.Rename(index, name)}";
                }

                passedOver ??= $"{column} is not read, since by its name it is not {what}";
            }
        }

        return passedOver;
    }

    private static bool Resembles(string[] words, string likes, Reading reading) =>
        Array.Exists(words, likes.Split(' ').Contains)
        && (reading == Reading.Pwv || !Array.Exists(words, OtherQuantities.Contains))
        && (reading != Reading.Temperature || !Array.Exists(words, word => word is "dew" or "dewpoint"))
        && (reading != Reading.Pwv || !Array.Exists(words, word => word is "error" or "err" or "sigma"));
}
