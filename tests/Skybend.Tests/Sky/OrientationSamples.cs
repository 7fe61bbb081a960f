namespace Skybend.Tests;

/// <summary>
/// Made-up days from 30 December 2016, in each of the IERS's layouts. A leap second ends the second, and the last is
/// predicted where the layout can say so.
/// </summary>
internal static class OrientationSamples
{
    public const int FirstMjd = 57_752;

    private const string CsvHeader =
        "MJD;Year;Month;Day;Type;x_pole;sigma_x_pole;y_pole;sigma_y_pole;x_rate;sigma_x_rate;y_rate;sigma_y_rate;Type;"
        + "UT1-UTC;sigma_UT1-UTC;LOD;sigma_LOD";

    private static readonly (int Mjd, double X, double Y, double Ut1, double Error, char Flag)[] Days =
    [
        (FirstMjd, 0.080, 0.260, -0.400, 0.0002, 'I'), (FirstMjd + 1, 0.082, 0.262, -0.401, 0.0002, 'I'),
        (FirstMjd + 2, 0.084, 0.264, 0.597, 0.0002, 'I'), (FirstMjd + 3, 0.086, 0.266, 0.596, 0.0002, 'I'),
        (FirstMjd + 4, 0.088, 0.268, 0.595, 0.0010, 'P'),
    ];

    public static string Text(string layout) => layout switch
    {
        "finals" => string.Concat(Days.Select(day => Invariant($"{Date(day.Mjd, 2)} {day.Mjd:F2} {day.Flag} ")
            + Invariant($"{day.X,9:F6} 0.000050 {day.Y,9:F6} 0.000040  {day.Flag}{day.Ut1,10:F7}{day.Error,10:F7}\n")))
            + "17 1 4 57757.00      \n",
        "14 C04" => "   EOP (IERS) 14 C04 TIME SERIES\n\n      Date      MJD      x          y        UT1-UTC\n\n"
            + string.Concat(Days.Select(day => Invariant(
                $"{Date(day.Mjd, 4)}{day.Mjd,7} {day.X:F6} {day.Y:F6} {day.Ut1:F7} 9 9 9 9 9 {day.Error:F7} 9 9 9\n"))),
        "20 C04" => "# EOP (IERS) 20 C04 TIME SERIES\n" + string.Concat(Days.Select(day =>
            Invariant($"{Date(day.Mjd, 4)}   0{day.Mjd,10:F2} {day.X:F6} {day.Y:F6} {day.Ut1:F7}")
            + Invariant($" 9 9 9 9 9 9 9 {day.Error:F7} 9 9 9 9 9\n"))),
        _ => CsvHeader + "\n" + string.Concat(Days.Select(day =>
            Invariant($"{day.Mjd};{UtcTime.FromMjd(day.Mjd):yyyy;MM;dd};{Type(day.Flag)};{day.X};9;{day.Y};9;;;;;")
            + Invariant($"{Type(day.Flag)};{day.Ut1};{day.Error};;\n")))
            + "57757;2017;01;04;;;;;;;;;;;;;;\n",
    };

    private static string Type(char flag) => flag == 'P' ? "prediction" : "final";

    private static string Date(int mjd, int width)
    {
        (int year, int month, int day) = UtcTime.FromMjd(mjd);
        return string.Concat(
            ((int[])[year, month, day]).Select(part => Invariant($"{part,4}")[^width..]));
    }
}
