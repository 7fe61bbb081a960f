using System.Text;

namespace Skybend.Formats;

/// <summary>Recognises columns by their names and units.</summary>
internal static class ColumnFinder
{
    /// <summary>Words for a sensor indoors or for an extreme, which do not describe the air at the time.</summary>
    public static readonly string[] OtherSensors =
        ["inside", "indoor", "indoors", "internal", "high", "low", "max", "min", "maximum", "minimum"];

    /// <summary>Bracketed remarks that are no unit and change nothing.</summary>
    private static readonly string[] Remarks =
        ["j2000", "icrs", "hms", "dms", "hhmmss", "ddmmss", "sexagesimal", "avg", "mean", "outside", "outdoor"];

    /// <summary>
    /// Of sensors at several heights, as in "Air Temperature at 2m", the standard screen height is taken.
    /// </summary>
    private static readonly string[] Places = ["", "at2m", "atground"];

    private static readonly Dimension[] Dimensions =
    [
        Dimension.Angle, Dimension.Length, Dimension.Wavelength,
        Dimension.Pressure, Dimension.Temperature, Dimension.Duration,
        Dimension.Percentage,
    ];

    /// <summary>
    /// The column that answers a query, or null. Two equal claims, or a missing unit, are refused with the way to
    /// settle it.
    /// </summary>
    public static BoundColumn? Find(this TableSource table, ColumnQuery query) =>
        table.Match(query) is var (index, spelling) ? table.Bind(index, spelling, query) : null;

    /// <summary>A column in the unit that its name spells, or else in the one that it declares.</summary>
    public static BoundColumn Bind(this TableSource table, int index, string? spelling, ColumnQuery query)
    {
        spelling = UnitUnlessRemark(spelling) ?? UnitUnlessRemark(table.Columns[index].Unit);
        if (query.Dimension is not Dimension dimension)
        {
            return new(table, index, query, new Unit(1), statesUnit: false);
        }

        if (table.Columns[index] is { Meaning: null, Unit: string declared } column
            && Agree(dimension, spelling ?? declared, declared) == false)
        {
            string stem = Readings(table.MeaningOf(index), dimension).FirstOrDefault(each => each.Unit == spelling).Stem
                ?? UnitAdvice.Stem(table, index, query);
            throw table.Refusal(
                $"column {SafeText.Quote(column.Name)} is declared to be in {SafeText.Quote(declared)}; "
                + $"give {UnitAdvice.Among(table, index, stem.TrimEnd('_', ' '), declared, spelling!)}");
        }

        if ((spelling ?? query.BareUnit) is string wanted && dimension.TryFind(wanted, out Unit unit))
        {
            return new(table, index, query, unit, statesUnit: spelling is not null);
        }

        if (spelling is null && Dimension.TrySplit(table.FirstCell(index), out _, out string inCell)
            && dimension.TryFind(inCell, out _))
        {
            return new(table, index, query, new Unit(double.NaN), statesUnit: false);
        }

        string label = SafeText.Quote(table.Columns[index].Name);
        throw table.Refusal(spelling is null
            ? $"column {label} has no unit; give {UnitAdvice.For(table, index, query)}"
            : $"column {label} has the unknown unit {SafeText.Quote(spelling)}; convert it, or if that only spells "
                + $"one of {dimension.UnitList}, "
                + $"give {table.Rename(index, UnitAdvice.Stem(table, index, query) + "_UNIT")}");
    }

    /// <summary>Refuses a column with one of these names, which could stand for any of several meanings.</summary>
    public static void RefuseAmbiguous(this TableSource table, ColumnQuery query, params string[] meanings)
    {
        if (table.Match(query) is var (index, _))
        {
            throw table.Refusal(
                $"column {SafeText.Quote(table.Columns[index].Name)} is ambiguous; "
                + $"give {string.Join(" or ", meanings.Select(meaning => table.Rename(index, meaning)))}");
        }
    }

    /// <summary>
    /// The refusal of a table that lacks something, such as "pressure", with the name that would supply it.
    /// </summary>
    public static SkybendException Lacks(this TableSource table, string what, string canonical, string more = "") =>
        table.Refusal(table.HasNames
        ? $"no column gives {what}; its columns are {List(table.Columns)}. If one does, "
        + $"give {table.Options.ColumnsOption} NAME={canonical}{more}"
        : Invariant(
            $"the file has no header, so nothing gives {what}; name its {table.Columns.Count} columns in order, ")
            + $"like {table.Options.ColumnsOption} {canonical},_,… with _ for one to pass over");

    /// <summary>The column's index and the spelling of its unit, if it has one.</summary>
    public static (int Index, string? Unit)? Match(this TableSource table, ColumnQuery query)
    {
        List<(int Index, string? Unit, int Rank)> claims = Claims(table, query);
        if (claims.Count == 0)
        {
            return null;
        }

        claims.Sort((a, b) => a.Rank != b.Rank ? a.Rank - b.Rank : a.Index - b.Index);
        if (claims.Count > 1 && claims[0].Rank == claims[1].Rank)
        {
            throw table.Tie([.. claims.Select(claim => claim.Index)], query);
        }

        if (claims.Count > 1 && claims[0].Rank > 0)
        {
            table.NoteChoice(claims[0].Index, claims.Skip(1).Select(claim => claim.Index));
        }

        return (claims[0].Index, claims[0].Unit);
    }

    /// <summary>Every column that answers a query, with its unit. A lower rank is a better claim.</summary>
    public static List<(int Index, string? Unit, int Rank)> Claims(TableSource table, ColumnQuery query)
    {
        string[] aliases = query.Aliases.Split(' ');
        string[] keys = Array.ConvertAll(aliases, Key);
        List<(int Index, string? Unit, int Rank)> claims = [];
        for (int index = 0; index < table.Columns.Count; index++)
        {
            TableColumn column = table.Columns[index];
            foreach ((string stem, string? unit) in Readings(table.MeaningOf(index), query.Dimension))
            {
                (string key, int place) = WithoutPlace(stem);
                int alias = Array.IndexOf(keys, key);
                string? stated = unit ?? column.Unit ?? UnitBeforeRenaming(table, column, query.Dimension);
                stated = UnitUnlessRemark(stated);
                bool hasUnit = stated is not null && query.Dimension?.TryFind(stated, out _) == true;
                bool isOtherSensor = !hasUnit && stated is not null && OtherSensors.Contains(Key(stated));

                // Such as Rh, the half-light radius.
                bool isSizeOnSky = !hasUnit && query.Dimension is not null && stated is "arcmin" or "arcsec" or "mas";
                if (alias >= 0 && !isOtherSensor && !isSizeOnSky && (hasUnit || !aliases[alias].EndsWith('!')))
                {
                    claims.Add((index, stated, column.Meaning is null ? 1 + alias + 1000 * place : 0));
                    break;
                }
            }

            if (query.IsMarkedBy(column) && !claims.Exists(claim => claim.Index == index))
            {
                claims.Add((index, column.Unit, 1 + aliases.Length));
            }
        }

        return claims;
    }

    /// <summary>The refusal of columns that have an equal claim.</summary>
    public static SkybendException Tie(this TableSource table, int[] indices, ColumnQuery query) => table.Refusal(
        $"columns {List(indices.Select(index => table.Columns[index]))} could each be {query.Canonical}; "
        + $"set aside the one not meant, like {table.Rename(indices[1], "_")}");

    /// <summary>Says which of several columns was taken, and how to take the next.</summary>
    public static void NoteChoice(this TableSource table, int taken, IEnumerable<int> others) => table.Note(
        $"took {SafeText.Quote(table.Columns[taken].Name)} rather than "
        + $"{List(others.Select(index => table.Columns[index]))}; {table.Rename(taken, "_")} would choose otherwise");

    /// <summary>The option that gives a column another meaning, ready to paste into a shell.</summary>
    public static string Rename(this TableSource table, int index, string meaning)
    {
        string name = table.Columns[index].Name;
        bool byNumber = name.AsSpan().ContainsAny(",'") || name != SafeText.Printable(name)
            || table.Columns.Count(column => column.Name == name) > 1;
        string item = $"{(byNumber ? Invariant($"{index + 1}") : name)}={SafeText.Printable(meaning)}";
        return $"{table.Options.ColumnsOption} "
            + $"{(item.All(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '=' or '-' or '.') ? item : $"'{item}'")}";
    }

    /// <summary>The first cell of a column that is not missing, or an empty string.</summary>
    public static string FirstCell(this TableSource table, int index) =>
        Enumerable.Range(0, table.Sample.RowCount)
            .Where(row => !table.Sample[index].IsMissing(row))
            .Select(table.Sample[index].Text)
            .FirstOrDefault("");

    /// <summary>The plain numbers in the first rows of a column, with NaN for any other cell.</summary>
    public static double[] SampleNumbers(this TableSource table, int index)
    {
        double[] values = new double[table.Sample.RowCount];
        table.Sample[index].Numbers(values);
        return values;
    }

    /// <summary>The middle one of the numbers that are readings, or NaN.</summary>
    public static double Median(double[] values)
    {
        double[] sorted = Array.FindAll(values, value => !double.IsNaN(value) && !CellText.IsSentinel(value));
        Array.Sort(sorted);
        return sorted.Length == 0 ? double.NaN : sorted[sorted.Length / 2];
    }

    /// <summary>The words of a name such as "outTemp_2m", in lower case and without its digits.</summary>
    public static string[] Words(string name)
    {
        var spaced = new StringBuilder();
        for (int i = 0; i < name.Length; i++)
        {
            bool startsWord = i > 0 && char.IsUpper(name[i]) && char.IsLower(name[i - 1]);
            spaced.Append(startsWord ? " " : "").Append(char.IsLetter(name[i]) ? char.ToLowerInvariant(name[i]) : ' ');
        }

        return spaced.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    public static string List(IEnumerable<TableColumn> columns) =>
        string.Join(", ", columns.Take(20).Select(column => SafeText.Quote(column.Name)))
            + (columns.Skip(20).Any() ? ", …" : "");

    public static bool IsUnit(string text) => Array.Exists(Dimensions, dimension => dimension.TryFind(text, out _));

    public static bool HasUnit(string name) =>
        name.LastIndexOfAny(['_', '[', '(']) is int at and > 0 && IsUnit(name[(at + 1)..].TrimEnd(']', ')'));

    /// <summary>Whether a name ends in a unit, in any of its spellings.</summary>
    public static bool Repeats(string name, string unit) =>
        name.EndsWith("_" + unit, StringComparison.OrdinalIgnoreCase)
        || Array.Exists(
            Dimensions, dimension => UnitOf(name, dimension) is string own && Agree(dimension, own, unit) == true);

    /// <summary>A name as it is compared: its letters and digits, in lower case.</summary>
    public static string Key(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>
    /// The ways to read a name as a stem and a unit. Only a unit in brackets may be foreign to the dimension.
    /// </summary>
    public static IEnumerable<(string Stem, string? Unit)> Readings(string name, Dimension? dimension)
    {
        name = name.Trim();
        if (name is [.., ']' or ')'] && name.LastIndexOfAny(['[', '(']) is int open and > 0)
        {
            yield return (name[..open], name[(open + 1)..^1].Trim());
        }

        for (int at = name.Length - 1; at > 0 && at > name.Length - 16 && dimension is not null; at--)
        {
            bool isBreak = name[at - 1] is '_' or ' ' or '/' or '-' or '.' or ',' || name[at] is '%' or '°' or 'º'
                || (char.IsLower(name[at - 1]) && char.IsUpper(name[at]));
            if (isBreak && dimension.TryFind(name[at..], out _))
            {
                yield return (name[..at].EndsWith(" in ", StringComparison.OrdinalIgnoreCase)
                    ? name[..(at - 4)]
                    : name[..at],
                name[at..]);
            }
        }

        yield return (name, null);

        // Astropy writes a position as two columns, such as coord.ra and coord.dec.
        if (name.EndsWith(".ra", StringComparison.Ordinal) || name.EndsWith(".dec", StringComparison.Ordinal))
        {
            yield return (name[(name.LastIndexOf('.') + 1)..], null);
        }
    }

    private static string? UnitUnlessRemark(string? text) =>
        text is not null && Remarks.Contains(Key(text)) ? null : text;

    /// <summary>Whether two spellings are one unit; null if either is not of the dimension.</summary>
    private static bool? Agree(Dimension dimension, string one, string other) =>
        dimension.TryFind(one, out Unit first) && dimension.TryFind(other, out Unit second) ? first == second : null;

    /// <summary>A column that the user names without a unit keeps its own.</summary>
    private static string? UnitBeforeRenaming(TableSource table, TableColumn column, Dimension? dimension) =>
        column.Meaning is null ? null : UnitOf(table.Dialect.MeaningOf(column) ?? column.Name, dimension);

    /// <summary>The unit of a dimension in which a name ends, or null.</summary>
    public static string? UnitOf(string name, Dimension? dimension) =>
        Readings(name, dimension).Select(reading => reading.Unit)
            .FirstOrDefault(unit => unit is not null && dimension?.TryFind(unit, out _) == true);

    private static (string Key, int Place) WithoutPlace(string stem)
    {
        int at = stem.Replace('_', ' ').Replace('\n', ' ').IndexOf(" at ", StringComparison.OrdinalIgnoreCase);
        if (at < 0 || Key(stem[at..]).Contains("sea", StringComparison.Ordinal))
        {
            return (Key(stem), 0);
        }

        int place = Array.IndexOf(Places, Key(stem[at..]));
        return (Key(stem[..at]), place < 0 ? Places.Length : place);
    }
}
