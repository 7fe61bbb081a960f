namespace Skybend.Formats;

/// <summary>
/// SuomiNet's .plt, which has no header: day of year, PWV, its error, zenith delay in mm, hPa, °C and %. Wind and rain
/// may follow, and may begin in the middle of a file.
/// </summary>
internal static class SuomiNetRows
{
    public const int ShortRow = 7, FullRow = 10;

    /// <summary>
    /// They are told by a zenith delay beside a day that has five decimals, or by the file's extension.
    /// </summary>
    public static bool Recognises(List<SampleRow> rows, string file)
    {
        static bool HasDelay(SampleRow row) =>
            row.Cells.Length is ShortRow or FullRow && CellText.Number(row.Cells[0]) is >= 1 and < 368
            && CellText.Number(row.Cells[3]) is > 1000 and < 3000;
        bool isNamed = file.Contains(".plt", StringComparison.OrdinalIgnoreCase);
        return rows.Exists(row => HasDelay(row) && (isNamed || row.Cells[0] is [.., '.', _, _, _, _, _]));
    }
}
