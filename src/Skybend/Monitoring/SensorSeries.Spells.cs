namespace Skybend;

/// <summary>Consecutive readings that are suspect.</summary>
/// <param name="Start">The time of the first, in UTC.</param>
/// <param name="End">The time of the last.</param>
/// <param name="Readings">Their number.</param>
/// <param name="Value">The first of them.</param>
public readonly record struct SensorSpell(DateTime Start, DateTime End, int Readings, double Value);

public sealed partial class SensorSeries
{
    /// <summary>The spells in which the reading did not change at all, over ten readings or more.</summary>
    /// <param name="shortest">The shortest spell that counts.</param>
    public IReadOnlyList<SensorSpell> Stuck(TimeSpan shortest) =>
        Spells(
            (previous, next) =>
                Values[next] == Values[previous] && Seconds[next] - Seconds[previous] <= Math.Max(MaxGapSeconds, shortest.TotalSeconds / 2),
                _ => true)
            .Where(spell => spell.Readings >= 10 && spell.End - spell.Start >= shortest).ToList();

    /// <summary>The spells of readings outside a range.</summary>
    public IReadOnlyList<SensorSpell> Outside(double min, double max)
    {
        bool IsOutside(int i) => Values[i] < min || Values[i] > max;
        return [.. Spells((_, next) => IsOutside(next), IsOutside, shortest: 1)];
    }

    /// <summary>Enough points to draw the series: the extremes of each of many short pieces, with NaN at each gap.</summary>
    internal IEnumerable<(double Seconds, double Value)> Outline(int pieces = 1500)
    {
        int length = 1 + Values.Length / pieces;
        int drawnTo = -length;
        foreach ((int first, int last, _) in Stretches())
        {
            for (int start = first; start <= last; start += length)
            {
                int[] piece = [.. Enumerable.Range(start, Math.Min(length, last + 1 - start)).Where(i => double.IsFinite(Values[i]))];
                foreach (int i in piece.Length == 0 ? [] : ((int[])[piece.MinBy(i => Values[i]), piece.MaxBy(i => Values[i])]).Distinct()
                    .Order().ToArray())
                {
                    yield return (Seconds[i], Values[i]);
                }
            }

            // Gaps closer together than a piece would be too fine to see.
            if (last - drawnTo >= length)
            {
                drawnTo = last;
                yield return (Seconds[last], double.NaN);
            }
        }
    }

    /// <summary>The first and last index of each run of readings with no gap.</summary>
    internal IEnumerable<(int First, int Last, int Readings)> Stretches() =>
        Runs((previous, next) => Seconds[next] - Seconds[previous] <= MaxGapSeconds, _ => true);

    private IEnumerable<SensorSpell> Spells(Func<int, int, bool> continues, Func<int, bool> starts, int shortest = 2) =>
        Runs(continues, starts).Where(run => run.Readings >= shortest)
            .Select(run => new SensorSpell(TimeOf(Seconds[run.First]), TimeOf(Seconds[run.Last]), run.Readings, Values[run.First]));

    private IEnumerable<(int First, int Last, int Readings)> Runs(Func<int, int, bool> continues, Func<int, bool> starts)
    {
        for (int first = Next(0); first < Values.Length;)
        {
            (int last, int readings, int next, bool isRun) = (first, 1, Next(first + 1), starts(first));
            for (; isRun && next < Values.Length && continues(last, next); next = Next(next + 1))
            {
                (last, readings) = (next, readings + 1);
            }

            if (isRun)
            {
                yield return (first, last, readings);
            }

            first = next;
        }
    }
}
