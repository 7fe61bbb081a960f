using System.Globalization;

namespace Skybend.Formats;

/// <summary>Where a file keeps a day's values. All give the pole in arcseconds, and UT1 in seconds.</summary>
internal abstract class OrientationLayout
{
    /// <summary>The layout of which a line is the header or a day; null for any other line.</summary>
    public static OrientationLayout? Of(string line) =>
        Csv.Headed(line) ?? Finals.Like(line) ?? (OrientationLayout?)C04.Like(line);

    public virtual bool IsHeader(string line) => false;

    /// <summary>Null for a date that has no values.</summary>
    /// <exception cref="SkybendException">The line is damaged. The message does not give its place.</exception>
    public abstract (int Mjd, OrientationDay Day)? Read(string line);

    private static bool TryNumber(ReadOnlySpan<char> text, out double number) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out number) && double.IsFinite(number);

    private static double Number(ReadOnlySpan<char> text, string what) => TryNumber(text, out double number)
        ? number
        : throw EarthOrientationFile.Damaged(
            text.IsWhiteSpace() ? $"{what} is missing" : $"{what} is {SafeText.Quote(text.Trim().ToString())}");

    /// <summary>Each line gives its day twice, which shows up most damage.</summary>
    private static int DayOf(
        ReadOnlySpan<char> mjdText, ReadOnlySpan<char> year, ReadOnlySpan<char> month, ReadOnlySpan<char> day)
    {
        double mjd = Number(mjdText, "the MJD");
        if (!(mjd is >= LocalSky.FirstMjd and < LocalSky.LastMjd && double.IsInteger(mjd)))
        {
            throw new SkybendException(
                Invariant($"MJD {mjd} is not 0 h UTC of a day from 1800 to 2200; give a file that is sampled at 0 h"));
        }

        (int fullYear, int ownMonth, int ownDay) = UtcTime.FromMjd(mjd);
        double statedYear = Number(year, "the year");
        return (statedYear == fullYear || statedYear == fullYear % 100) && Number(month, "the month") == ownMonth
            && Number(day, "the day") == ownDay
            ? (int)mjd
            : throw EarthOrientationFile.Damaged(Invariant($"its date is not that of MJD {mjd}"));
    }

    private static OrientationDay Values(
        ReadOnlySpan<char> x, ReadOnlySpan<char> y, ReadOnlySpan<char> ut1, ReadOnlySpan<char> error,
        bool isPredicted) =>
        new(
            Number(ut1, "UT1−UTC"),
            Number(x, "the pole's x") * SkyEpoch.Arcsecond,
            Number(y, "the pole's y") * SkyEpoch.Arcsecond,
            error.IsWhiteSpace() ? null : Number(error, "the error of UT1−UTC"),
            isPredicted);

    /// <summary>
    /// The fixed columns of the USNO's readme.finals2000A. Bulletin A is read, as it alone runs through the whole
    /// file. The files for the nutation of 1980 differ only in later columns.
    /// </summary>
    private sealed class Finals : OrientationLayout
    {
        private const int PoleFlag = 16, Ut1Flag = 57, DateEnd = 15, End = 78;

        public static Finals? Like(string line) =>
            line.Length > PoleFlag && line[12] == '.' && line[PoleFlag] is 'I' or 'P'
            && TryNumber(line.AsSpan(7..DateEnd), out _)
                ? new Finals()
                : null;

        public override (int Mjd, OrientationDay Day)? Read(string line)
        {
            ReadOnlySpan<char> text = line.AsSpan().TrimEnd();
            if (text.Length is not (DateEnd or >= End))
            {
                throw EarthOrientationFile.Damaged("the line is cut short");
            }

            int mjd = DayOf(text[7..DateEnd], text[..2], text[2..4], text[4..6]);
            if (text.Length == DateEnd)
            {
                return null;
            }

            if (text[PoleFlag] is not ('I' or 'P') || text[Ut1Flag] is not ('I' or 'P'))
            {
                throw EarthOrientationFile.Damaged("columns 17 and 58 do not both hold the flag I or P");
            }

            bool isPredicted = text[PoleFlag] == 'P' || text[Ut1Flag] == 'P';
            return (mjd, Values(text[18..27], text[37..46], text[58..68], text[68..End], isPredicted));
        }
    }

    /// <summary>
    /// Fields between spaces, as the files' own headers name them. 14 C04 has 16, with the MJD fourth; 20 C04 has 21,
    /// with an hour before the MJD. Then come x, y and UT1−UTC.
    /// </summary>
    private sealed class C04(int count, int mjd, int? error) : OrientationLayout
    {
        private const int MostFields = 32;

        /// <summary>1962, when the series begins. No hour is as large.</summary>
        private const int FirstMjd = 37_665;

        public static C04? Like(string line)
        {
            string[] fields = line.Split([' ', '\t'], MostFields, StringSplitOptions.RemoveEmptyEntries);
            bool IsMjd(int index) =>
                fields.Length > index + 3 && TryNumber(fields[index], out double n) && n >= FirstMjd;
            return fields is not [{ Length: 4 }, ..] || !fields.Take(3).All(field => TryNumber(field, out _)) ? null
                : IsMjd(3) ? new C04(fields.Length, 3, fields.Length == 16 ? 12 : null)
                : IsMjd(4) ? new C04(fields.Length, 4, fields.Length == 21 ? 15 : null)
                : null;
        }

        public override (int Mjd, OrientationDay Day)? Read(string line)
        {
            ReadOnlySpan<char> text = line;
            Span<Range> at = stackalloc Range[MostFields];
            int found = text.SplitAny(at, " \t", StringSplitOptions.RemoveEmptyEntries);
            if (found != count)
            {
                throw EarthOrientationFile.Damaged(Invariant($"it has {found} fields, and the first day has {count}"));
            }

            return (
                DayOf(text[at[mjd]], text[at[0]], text[at[1]], text[at[2]]),
                Values(
                    text[at[mjd + 1]], text[at[mjd + 2]], text[at[mjd + 3]], error is int index ? text[at[index]] : [],
                    isPredicted: false));
        }
    }

    /// <summary>
    /// The CSV of the IERS's data centre, by the names in its header, also as a spreadsheet saves it again. A column
    /// called Type stands before the pole and before UT1, and says "final" or "prediction".
    /// </summary>
    private sealed class Csv : OrientationLayout
    {
        private const int MostFields = 64;

        private readonly string _header;
        private readonly char _separator;
        private readonly int _count, _mjd, _year, _month, _day, _x, _y, _ut1, _error, _poleType, _ut1Type;

        private Csv(string header, char separator)
        {
            (_header, _separator) = (header, separator);
            string[] names = Array.ConvertAll(header.Split(separator, MostFields), ColumnFinder.Key);
            int Find(string name) => Array.IndexOf(names, ColumnFinder.Key(name));
            int TypeOf(int index) => index > 0 && names[index - 1].StartsWith("type", StringComparison.Ordinal)
                ? index - 1
                : -1;
            (_mjd, _year, _month, _day) = (Find("MJD"), Find("Year"), Find("Month"), Find("Day"));
            (_x, _y, _ut1, _error) = (Find("x_pole"), Find("y_pole"), Find("UT1-UTC"), Find("sigma_UT1-UTC"));
            (_count, _poleType, _ut1Type) = (names.Length, TypeOf(_x), TypeOf(_ut1));
        }

        private bool IsWhole => (_mjd | _year | _month | _day | _x | _y | _ut1) >= 0;

        public static Csv? Headed(string line) =>
            ";,\t".Where(line.Contains).Select(separator => new Csv(line, separator))
                .FirstOrDefault(csv => csv.IsWhole);

        public override bool IsHeader(string line) => line == _header;

        public override (int Mjd, OrientationDay Day)? Read(string line)
        {
            ReadOnlySpan<char> text = _separator == ',' ? line : line.Replace(',', '.');
            Span<Range> at = stackalloc Range[MostFields];
            int found = text.Split(at, _separator);
            if (found != _count)
            {
                throw EarthOrientationFile.Damaged(Invariant($"it has {found} fields, and the header has {_count}"));
            }

            var cells = new Fields(text, at);
            int mjd = DayOf(cells[_mjd], cells[_year], cells[_month], cells[_day]);
            if (cells[_x].IsEmpty && cells[_y].IsEmpty && cells[_ut1].IsEmpty)
            {
                return null;
            }

            bool isPredicted = IsPrediction(cells[_poleType]) || IsPrediction(cells[_ut1Type]);
            return (mjd, Values(cells[_x], cells[_y], cells[_ut1], cells[_error], isPredicted));
        }

        private static bool IsPrediction(ReadOnlySpan<char> type) =>
            type.StartsWith("pred", StringComparison.OrdinalIgnoreCase);

        /// <summary>A column that the file lacks is empty.</summary>
        private readonly ref struct Fields(ReadOnlySpan<char> text, ReadOnlySpan<Range> at)
        {
            private readonly ReadOnlySpan<char> _text = text;
            private readonly ReadOnlySpan<Range> _at = at;

            public ReadOnlySpan<char> this[int index] => index < 0 ? [] : _text[_at[index]].Trim(" \t\"");
        }
    }
}
