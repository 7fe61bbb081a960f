namespace Skybend.Formats;

/// <summary>
/// Reads the IERS's daily Earth orientation: the finals files of either nutation theory, and the series 14 C04 and
/// 20 C04, each as text or as the IERS's CSV.
/// </summary>
public static class EarthOrientationFile
{
    /// <summary>Lines of any kind: five centuries of days. The days are held in memory.</summary>
    internal const int MostLines = 200_000;

    /// <summary>The longest real header has 14 lines.</summary>
    private const int MostHeaderLines = 100;

    /// <summary>The MJD of 1972, since when UTC steps only by leap seconds.</summary>
    private const int FirstLeapMjd = 41_317;

    /// <summary>Arcseconds. The pole has stayed within 0.7″ of the origin, and drifts by 0.4″ a century.</summary>
    private const double MostPole = 2;

    /// <summary>Arcseconds. The pole moves by under 0.01″ a day; the earliest values scatter a little more.</summary>
    private const double MostDailyPoleDrift = 0.05;

    private const string Advice = "the file is damaged, so download it again";

    /// <summary>Reads a file, whose layout is told from its content.</summary>
    /// <param name="path">The file, which may be compressed with gzip.</param>
    /// <exception cref="SkybendException">The file cannot be read, is of another kind, or is damaged.</exception>
    public static EarthOrientation Read(string path)
    {
        using InputFile input = InputFile.Open(path);
        return Read(input);
    }

    internal static EarthOrientation Read(InputFile input)
    {
        OrientationLayout? layout = null;
        List<OrientationDay> days = [];
        (int firstMjd, long? firstBlank) = (0, null);
        foreach ((long number, string line) in TextWindow.ReadLines(input))
        {
            if (number > MostLines)
            {
                throw new SkybendException(Invariant(
                    $"{input.Name} is longer than the limit of {MostLines} lines; give a file with one line a day"));
            }

            if (line.AsSpan().TrimStart(" \t;,\"\u001a") is [] or ['#', ..])
            {
                continue;
            }

            layout ??= number <= MostHeaderLines ? OrientationLayout.Of(line) : throw Unknown(input);
            if (layout is null || layout.IsHeader(line))
            {
                continue;
            }

            try
            {
                // The finals files end in dates that have no values yet.
                if (layout.Read(line) is not (int mjd, OrientationDay day))
                {
                    firstBlank ??= number;
                    continue;
                }

                firstMjd = days.Count == 0 ? mjd : firstMjd;
                CheckRange(day);
                if (days.Count > 0)
                {
                    CheckSequel(days[^1], day, firstMjd + days.Count, mjd, firstBlank);
                }

                days.Add(day);
                firstBlank = null;
            }
            catch (SkybendException fault)
            {
                throw new SkybendException(Invariant($"{input.Name}, line {number}: {fault.Message}"), fault);
            }
        }

        return days.Count > 0 ? new(input.Name, firstMjd, [.. days])
            : layout is null ? throw Unknown(input)
            : throw new SkybendException($"{input.Name} holds no day with both UT1−UTC and the pole; {Advice}");
    }

    internal static SkybendException Damaged(string cause) => new($"{cause}; {Advice}");

    private static SkybendException Unknown(InputFile input) => new(
        $"{input.Name} is not one of the IERS's daily files of Earth orientation; "
        + "give finals2000A.all, .data or .daily, or a C04 series, as text or as the IERS's CSV");

    private static void CheckRange(OrientationDay day)
    {
        double pole = Math.Max(Math.Abs(day.PoleX), Math.Abs(day.PoleY)) / SkyEpoch.Arcsecond;
        if (!(pole <= MostPole && Math.Abs(day.Ut1MinusUtc) <= LocalSky.MostUt1MinusUtc))
        {
            throw new SkybendException(
                Invariant($"a pole at {pole:G6}″ with a UT1−UTC of {day.Ut1MinusUtc:G6} s is impossible; ")
                + "give a finals or C04 file, in arcseconds and seconds");
        }

        if (day.Ut1Error is < 0 or > LocalSky.MostUt1MinusUtc)
        {
            throw Damaged(Invariant($"the error of UT1−UTC is {day.Ut1Error:G6} s"));
        }
    }

    private static void CheckSequel(OrientationDay before, OrientationDay day, int expected, int mjd, long? blankLine)
    {
        if (mjd != expected)
        {
            throw blankLine is null
                ? new SkybendException(
                    Invariant($"MJD {mjd} follows {expected - 1}; give a file that has every day once, in order"))
                : Damaged(Invariant($"it has values, but line {blankLine} before it has none"));
        }

        double change = day.Ut1MinusUtc - before.Ut1MinusUtc;
        if (Math.Abs(change) > EarthOrientation.MostDailyDrift && !IsStepOfUtc(mjd, Math.Abs(change)))
        {
            throw Damaged(Invariant($"UT1−UTC changes by {change:G4} s in a day, which is no leap second"));
        }

        double drift = double.Hypot(day.PoleX - before.PoleX, day.PoleY - before.PoleY) / SkyEpoch.Arcsecond;
        if (drift > MostDailyPoleDrift)
        {
            throw Damaged(Invariant($"the pole moves by {drift:G4}″ in a day"));
        }
    }

    /// <summary>UTC steps as a month begins: by a second, or until 1972 by up to 0.108 s (ITU-R TF.460).</summary>
    private static bool IsStepOfUtc(int mjd, double seconds) => UtcTime.FromMjd(mjd).Day == 1
        && (mjd <= FirstLeapMjd ? seconds - 0.108 : Math.Abs(seconds - 1)) < EarthOrientation.MostDailyDrift;
}
