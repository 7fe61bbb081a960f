using System.Text.RegularExpressions;

namespace Skybend.Formats;

/// <summary>What the name and the UCD of a column say, if it is one coordinate of a position on the sky.</summary>
/// <param name="IsLongitude">True for a right ascension or a galactic longitude.</param>
/// <param name="Family">Shared by the two names of a pair. A lower one is a better claim.</param>
/// <param name="Frame">The frame that the name states, if any.</param>
/// <param name="Unit">The unit that the name states, if any.</param>
internal sealed partial record PositionName(bool IsLongitude, int Family, CelestialFrame? Frame, string? Unit)
{
    /// <summary>
    /// Pairs of names, without case, punctuation, frame or unit. One that ends in ! needs a frame beside it.
    /// </summary>
    private static readonly (string Longitude, string Latitudes, string? Unit)[] Families =
    [
        ("ra", "dec de decl declination", null),
        ("rightascension", "declination", null),
        ("radeg", "decdeg dedeg", "deg"),
        ("rahms", "decdms dedms", null),
        ("sra", "sdec", null),
        ("coordra", "coorddec", null),
        ("ramean", "decmean", null),
        ("rastack", "decstack", null), ("targetra", "targetdec", null), ("raobj", "decobj", null),
        ("objra", "objdec", null), ("alpha!", "delta!", null),
        ("alphawin!", "deltawin!", null), ("alphapsf!", "deltapsf!", null), ("alphamodel!", "deltamodel!", null),
        ("alphapeak!", "deltapeak!", null), ("alphasky", "deltasky", null), ("alphawinsky", "deltawinsky", null),
        ("glon", "glat", null), ("coordl", "coordb", null),
    ];

    /// <summary>The family of a column that only its UCD marks.</summary>
    public static int ByUcd => Families.Length;

    public bool IsGalactic => Frame?.Kind == FrameKind.Galactic;

    /// <summary>Null for any other column.</summary>
    public static PositionName? Of(TableColumn column)
    {
        string name = column.Meaning ?? column.Name;
        Match stated = FrameInName().Match(name);
        CelestialFrame? frame = stated.Success ? CelestialFrame.OfEquinox(null, stated.Groups[1].Value) : null;
        string plain = frame is null
            ? name
            : name.Remove(stated.Index, stated.Length).Replace("()", "", StringComparison.Ordinal);
        foreach ((string stem, string? unit) in ColumnFinder.Readings(plain, Dimension.Angle))
        {
            string key = ColumnFinder.Key(stem);
            bool IsAmong(string names) =>
                names.Split(' ').Any(each => each == key || (frame is not null && each == key + "!"));
            int family = Array.FindIndex(Families, pair => IsAmong(pair.Longitude) || IsAmong(pair.Latitudes));
            if (family >= 0)
            {
                frame = Families[family].Longitude is "glon" or "coordl" ? new(FrameKind.Galactic) : frame;
                return new(IsAmong(Families[family].Longitude), family, frame, unit ?? Families[family].Unit);
            }
        }

        return column.Meaning is not null ? null : column.Ucd?.ToLowerInvariant().Replace('_', '.').Split(';')[0] switch
        {
            "pos.eq.ra" or "pos.eq.ra.main" => new(true, ByUcd, frame, ColumnFinder.UnitOf(plain, Dimension.Angle)),
            "pos.eq.dec" or "pos.eq.dec.main" => new(false, ByUcd, frame, ColumnFinder.UnitOf(plain, Dimension.Angle)),
            "pos.galactic.lon" => new(true, ByUcd, new(FrameKind.Galactic), null),
            "pos.galactic.lat" => new(false, ByUcd, new(FrameKind.Galactic), null),
            _ => null,
        };
    }

    [GeneratedRegex(
        @"(icrs|fk[45]|j_?now|(?<![a-z])now|of[ _-]?date|[jb]?(?:18|19|20)[0-9]{2}(?:\.[0-9]*)?)(?![0-9])",
        RegexOptions.IgnoreCase)]
    private static partial Regex FrameInName();
}
