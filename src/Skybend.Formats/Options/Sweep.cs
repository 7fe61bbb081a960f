namespace Skybend.Formats;

/// <summary>
/// The values of an option that is a list (10,20), a range (0:85:5), or a list of ranges, in its dimension's base unit.
/// </summary>
internal sealed class Sweep
{
    private const int MostValues = 100_000_000;

    private readonly List<(double Start, double Step, int Count, Unit Unit)> _runs = [];

    /// <summary>A unit on any part of a range holds for the parts that have none.</summary>
    public Sweep(string text, Dimension dimension, string? bareUnit)
    {
        foreach (string item in text.Split(','))
        {
            string[] parts = item.Split(':');
            if (parts.Length == 3)
            {
                AddRange(item, parts, dimension, bareUnit);
            }
            else if (parts.Length > 1)
            {
                throw new SkybendException(
                    $"'{item}' is not a range; write "
                    + $"first:last:step{(dimension == Dimension.Angle ? ", or an angle in parts as 12d30m" : "")}");
            }
            else if (dimension == Dimension.Angle)
            {
                double angle = bareUnit is null or "deg" ? Angle.Parse(item).Radians : dimension.Parse(item, bareUnit);
                _runs.Add((angle, 0, 1, new(1)));
            }
            else
            {
                _runs.Add((dimension.Parse(item, bareUnit), 0, 1, new(1)));
            }
        }

        Count = (int)Require.Within(_runs.Sum(run => (double)run.Count), 1, MostValues, "the number of values", "");
    }

    public int Count { get; }

    public IEnumerable<double> Values =>
        _runs.SelectMany(
            run => Enumerable.Range(0, run.Count)
                .Select(i => run.Unit.ToBase(i == 0 ? run.Start : Digits.Tidy(run.Start + i * run.Step))));

    /// <summary>
    /// Whether three whole numbers without leading zeros, such as -60:0:10, would step evenly from the first to the
    /// second.
    /// </summary>
    public static bool ResemblesRange(string text) =>
        Array.ConvertAll(
            text.Split(':'), part => part.TrimStart('-', '+') is ['0', _, ..] ? double.NaN : CellText.Number(part))
            is [double start, double end, double step]
        && step > 0 && end - start >= 3 * step && double.IsInteger((end - start) / step)
        && (step % 5 == 0 || end == 0 || end == -start);

    private void AddRange(string item, string[] parts, Dimension dimension, string? bareUnit)
    {
        string? spelling = parts.Select(Dimension.SpellingIn)
            .FirstOrDefault(unit => unit.Length > 0);
        (double start, Unit unit) = dimension.Split(parts[0], spelling ?? bareUnit);
        (double end, Unit endUnit) = dimension.Split(parts[1], spelling ?? bareUnit);
        (double step, Unit stepUnit) = dimension.Split(parts[2], spelling ?? bareUnit);
        if (stepUnit.IsReciprocal != unit.IsReciprocal)
        {
            throw new SkybendException(
                $"'{item}' mixes wavelengths and frequencies; give the step like the first value");
        }

        end = endUnit == unit ? end : unit.FromBase(endUnit.ToBase(end));
        step *= unit.IsReciprocal ? unit.Scale / stepUnit.Scale : stepUnit.Scale / unit.Scale;
        double steps = Math.Floor(Math.Abs((end - start) / step) + 1e-7);
        if (!(steps < MostValues) || (step < 0 && end > start))
        {
            throw new SkybendException(
                Invariant($"'{item}' does not reach its end within {MostValues:N0} steps; write first:last:step"));
        }

        if (dimension == Dimension.Angle && spelling is null && (end < start || step > end - start) && step > 0
            && end is >= 0 and < 60 && step < 60)
        {
            throw new SkybendException(
                $"'{item}' may be a range or an angle in parts; "
                + "write a range with a unit (first:last:stepdeg), or an angle as 12d30m15s");
        }

        _runs.Add((start, Math.CopySign(step, end - start), (int)steps + 1, unit));
    }
}
