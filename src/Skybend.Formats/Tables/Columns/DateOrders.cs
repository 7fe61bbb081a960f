namespace Skybend.Formats;

/// <summary>Tells the order of day, month and year from the first block of a table.</summary>
internal static class DateOrders
{
    /// <summary>Null if the dates show their order; otherwise the one order that fits.</summary>
    public static string? Of(TableSource table, int index)
    {
        Cells cells = table.Sample[index];
        double Date(int row, string? order) => TimeText.Parse(cells.Utf8(row), order, out _);
        int[] open =
        [
            .. Enumerable.Range(0, table.Sample.RowCount)
                .Where(row => double.IsNaN(Date(row, null)) && TimeText.HasDate(cells.Utf8(row))),
        ];
        if (open.Length == 0)
        {
            return null;
        }

        string[] fitting = Array.FindAll(
            ["dmy", "mdy", "ymd"], order => Array.TrueForAll(open, row => !double.IsNaN(Date(row, order))));
        if (table.Dialect.IsDavis && fitting.Length > 1)
        {
            // Its dates run on from day to day, and end in the year unless they show otherwise.
            string[] running = Array.FindAll(fitting, order => RunsOn([.. open.Select(row => Date(row, order))]));
            fitting = running.Length == 1 ? running : Array.FindAll(fitting, order => order != "ymd");
        }

        IEnumerable<string> advised = (fitting.Length > 1 ? fitting : ["dmy", "mdy"])
            .Select(order => table.Options.Advice("date-order", order));
        return fitting.Length == 1 ? fitting[0] : throw new SkybendException(
            $"{table.Place(table.Sample, open[0])}: the order of day and month in "
            + $"{SafeText.Quote(cells.Text(open[0]))} is ambiguous; give {string.Join(" or ", advised)}");
    }

    private static bool RunsOn(double[] mjd) =>
        mjd.Zip(mjd.Skip(1)).All(pair => Math.Abs(pair.Second - pair.First) <= 1);
}
