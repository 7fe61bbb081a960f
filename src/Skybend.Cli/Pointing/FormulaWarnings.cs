namespace Skybend.Cli;

/// <summary>One warning for each closed form that misses the ray trace: its worst row in all cases of a call.</summary>
internal sealed class FormulaWarnings(Call call)
{
    private readonly OrderedDictionary<string, (FormulaMiss Worst, long Rows)> _misses = [];

    public static FormulaWarnings Of(Call call) => call.Once(typeof(FormulaWarnings), () => new FormulaWarnings(call));

    public void Add(FormulaMiss? miss)
    {
        if (miss is not null)
        {
            (FormulaMiss worst, long rows) = _misses.GetValueOrDefault(miss.Formula, (miss, 0));
            _misses[miss.Formula] = (miss.Severity > worst.Severity ? miss : worst, rows + 1);
        }
    }

    /// <summary>Gives the warnings, if this case is the last.</summary>
    public void EndCase()
    {
        if (!call.IsLastCase)
        {
            return;
        }

        foreach ((FormulaMiss worst, long rows) in _misses.Values)
        {
            string which = rows == 1 ? "the bound is" : Invariant($"the worst of {rows} rows beyond");
            call.Notices.Warn(FormulaMiss.Code, worst.Describe($"{which} {worst.Bound}"));
        }
    }
}
