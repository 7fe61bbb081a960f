namespace Skybend.Formats;

/// <summary>The lines above a station list, such as CASA's "# coordsys=LOC" or a bare "latitude_deg = 19.8".</summary>
internal sealed class ArraySettings(TableSource table)
{
    /// <summary>An observatory lends its height to a centre that lies within this many degrees of it.</summary>
    private const double NearbyDegrees = 0.5;

    /// <summary>The name that the list gives its observatory, or null.</summary>
    public string? Observatory => this["observatory"] ?? this["telescope"];

    /// <summary>The value of a setting, or null.</summary>
    public string? this[string key] => table.Preamble
        .Select(line => line.TrimStart('#', ' ', '\t', '"').Split('=', 2, StringSplitOptions.TrimEntries))
        .FirstOrDefault(parts => parts.Length == 2 && parts[0].Equals(key, StringComparison.OrdinalIgnoreCase))?[1]
        .Split('#')[0].TrimEnd(',', ';', '"', '\t', ' ');

    /// <summary>
    /// The origin of local coordinates, as far as the list gives it. A stated centre comes before a name.
    /// </summary>
    public RecordedReadings Origin()
    {
        RecordedReadings stated = Centre();
        Site? named = Observatory is string name ? Site.Find(name) : null;
        static bool IsFar(Angle? one, Angle? other) =>
            Math.Abs(Math.IEEERemainder(one?.Degrees - other?.Degrees ?? 0, 360)) > NearbyDegrees;
        return IsFar(stated.Latitude, named?.Latitude) || IsFar(stated.Longitude, named?.Longitude)
            ? stated
            : stated.Or(named);
    }

    /// <summary>CASA's centre of the array is "COFA=longitude,latitude" in degrees, and has no height.</summary>
    private RecordedReadings Centre()
    {
        if (this["COFA"] is not string cofa)
        {
            return new()
            {
                Latitude = Degrees(this["latitude_deg"] ?? this["latitude"], "latitude", 90),
                Longitude = Degrees(this["longitude_deg"] ?? this["longitude"], "longitude", 360),
            };
        }

        return cofa.Split([',', ';', ' ', '\t'], StringSplitOptions.RemoveEmptyEntries) is [var longitude, var latitude]
            ? new()
            {
                Longitude = Degrees(longitude, "longitude, the first number of COFA,", 360),
                Latitude = Degrees(latitude, "latitude, the second number of COFA,", 90),
            }
            : throw table.Refusal(
                $"its COFA is {SafeText.Quote(cofa)}; write longitude and latitude in degrees, "
                + "like COFA=-67.75,-23.02");
    }

    private Angle? Degrees(string? text, string what, double most)
    {
        if (text is null)
        {
            return null;
        }

        return CellText.Number(text) is double degrees && Math.Abs(degrees) <= most
            ? Angle.FromDegrees(degrees)
            : throw table.Refusal(Invariant($"its {what} is {SafeText.Quote(text)}; write degrees within ±{most}"));
    }
}
