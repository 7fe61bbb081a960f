namespace Skybend.Formats;

/// <summary>Names the columns that speak of a reading and were not taken for it, so that none is lost unsaid.</summary>
internal static class UnreadColumns
{
    private static readonly Likeness[] Likenesses =
    [
        new(Reading.Temperature, "temperature temp tmp t!", "the ambient temperature", WeatherColumns.TemperatureQuery),
        new(
            Reading.Pressure, "pressure press pres barometer baro barom baromabsin qfe p!", "the pressure at the site",
            WeatherColumns.PressureQuery),
        new(Reading.Humidity, "dew dewpoint dewpt td!", "the dew point", WeatherColumns.HumidityQueries[1].Query),
        new(
            Reading.Humidity, "humidity humid hum rhum relh rh", "the ambient relative humidity",
            WeatherColumns.HumidityQueries[0].Query),
        new(Reading.Pwv, "pwv ipwv precipitable", "the water column at the zenith", WeatherColumns.PwvQuery),
        new(
            Reading.Wavelength, "frequency freq", "the frequency that is observed",
            new("frequency_ghz", Dimension.Wavelength, "")),
        new(
            Reading.Wavelength, "wavelength lambda wave", "the wavelength that is observed",
            new("wavelength_um", Dimension.Wavelength, "")),
    ];

    /// <summary>Words that make a column another quantity altogether.</summary>
    private static readonly string[] OtherQuantities =
    [
        "star", "stellar", "primary", "secondary", "eff", "colour", "color", "brightness", "system", "sys", "noise",
        "error", "err", "sigma", "std", "flag", "trend", "tendency", "gradient",
    ];

    /// <summary>Words that make it a reading of something else, which must not be advised.</summary>
    private static readonly string[] OtherSensors =
    [
        .. ColumnFinder.OtherSensors, "hi", "lo", "dome", "mirror", "ccd", "detector", "soil", "leaf", "sky", "wet",
        "virtual", "potential", "apparent", "specific", "rest", "slant", "los", "if",
    ];

    /// <summary>What to tell a user whose table has no column for a reading; null if nothing resembles one.</summary>
    public static string? Remark(TableSource table, Reading reading)
    {
        (Likeness Like, int Index)[] found =
        [
            .. Likenesses.Where(like => like.Reading == reading).SelectMany(
                like => Enumerable.Range(0, table.Columns.Count).Where(index => like.Fits(table, index))
                    .Select(index => (like, index))),
        ];
        string?[] remarks =
        [
            reading == Reading.Pressure ? SeaLevelPressure.Remark(table) : null,
            found.OrderBy(each => IsOtherSensor(table, each.Index)).Select(each => each.Like.Remark(table, each.Index))
                .FirstOrDefault(),
        ];
        return remarks is [null, null] ? null : string.Join("; ", remarks.OfType<string>());
    }

    private static bool IsOtherSensor(TableSource table, int index) =>
        ColumnFinder.Words(table.MeaningOf(index)) is var words
        && (words is ["in", ..] || Array.Exists(words, OtherSensors.Contains));

    /// <param name="Reading">What is wanted.</param>
    /// <param name="Words">Those that suggest it. One that ends in ! does so only beside a unit.</param>
    /// <param name="What">What a column would have to be, to give it.</param>
    /// <param name="Query">Our name for that, and its units.</param>
    private sealed record Likeness(Reading Reading, string Words, string What, ColumnQuery Query)
    {
        public bool Fits(TableSource table, int index)
        {
            string meaning = table.MeaningOf(index);
            string[] words = ColumnFinder.Words(meaning), likes = Words.Split(' ');
            bool isAlike = Array.Exists(words, likes.Contains)
                || (words is [string first, ..] && likes.Contains(first + "!") && HasUnit(table, index));
            bool isOther = Array.Exists(words, OtherQuantities.Contains) || Reading switch
            {
                Reading.Temperature => Array.Exists(words, word => word is "dew" or "dewpoint" or "effective"),
                Reading.Pressure => meaning is SeaLevelPressure.Certain or SeaLevelPressure.Usual
                    || Array.Exists(words, word => word is "vapour" or "vapor"),
                _ => false,
            };
            return isAlike && !isOther && CellText.IsValue(table.FirstCell(index));
        }

        public string Remark(TableSource table, int index)
        {
            string column = $"column {SafeText.Quote(table.Columns[index].Name)}";
            if (IsOtherSensor(table, index))
            {
                return $"{column} is not read, since by its name it is not {What}";
            }

            // A column that is named without a unit keeps its own.
            string advice = HasUnit(table, index)
                ? table.Rename(index, Query.Canonical[..Query.Canonical.LastIndexOf('_')])
                : UnitAdvice.For(table, index, Query);
            return $"{column} is not read; if it is {What}, give {advice}";
        }

        private bool HasUnit(TableSource table, int index) =>
            ColumnFinder.UnitOf(table.Columns[index].Heading, Query.Dimension) is not null;
    }
}
