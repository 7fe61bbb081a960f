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
    public IReadOnlyList<SensorSpell> Stuck(TimeSpan shortest)
    {
        double longestPause = Math.Max(MaxGapSeconds, shortest.TotalSeconds / 2);
        bool Repeats(int previous, int next) =>
            Values[next] == Values[previous] && Seconds[next] - Seconds[previous] <= longestPause;

        return Spells(Repeats, _ => true, shortest: 10).Where(spell => spell.End - spell.Start >= shortest).ToList();
    }

    /// <summary>The spells of readings outside a range.</summary>
    public IReadOnlyList<SensorSpell> Outside(double min, double max)
    {
        bool IsOutside(int i) => Values[i] < min || Values[i] > max;
        return [.. Spells((_, next) => IsOutside(next), IsOutside, shortest: 1)];
    }

    /// <summary>
    /// Enough points to draw the series: the extremes of each of many short pieces, with NaN at each gap.
    /// </summary>
    internal IEnumerable<(double Seconds, double Value)> Outline(int pieces = 1500)
    {
        int length = 1 + Values.Length / pieces;
        int drawnTo = -length;
        foreach ((int first, int last, _) in Stretches())
        {
            for (int start = first; start <= last; start += length)
            {
                foreach (int i in Extremes(start, Math.Min(length, last + 1 - start)))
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

    /// <summary>The indices, in order, of the lowest and the highest of some readings.</summary>
    private IEnumerable<int> Extremes(int start, int count)
    {
        int[] read = [.. Enumerable.Range(start, count).Where(i => double.IsFinite(Values[i]))];
        int[] extremes = read.Length == 0 ? [] : [read.MinBy(i => Values[i]), read.MaxBy(i => Values[i])];
        return extremes.Distinct().Order();
    }

    private IEnumerable<SensorSpell> Spells(Func<int, int, bool> continues, Func<int, bool> starts, int shortest) =>
        from run in Runs(continues, starts)
        where run.Readings >= shortest
        select new SensorSpell(TimeOf(Seconds[run.First]), TimeOf(Seconds[run.Last]), run.Readings, Values[run.First]);

    private IEnumerable<(int First, int Last, int Readings)> Runs(
        Func<int, int, bool> continues, Func<int, bool> starts)
    {
        for (int first = Next(0); first < Values.Length;)
        {
            int last = first, readings = 1, next = Next(first + 1);
            bool isRun = starts(first);
            for (; isRun && next < Values.Length && continues(last, next); next = Next(next + 1))
            {
                last = next;
                readings++;
            }

            if (isRun)
            {
                yield return (first, last, readings);
            }

            first = next;
        }
    }
}
