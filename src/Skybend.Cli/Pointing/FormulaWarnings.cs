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

    /// <summary>Holds a method against the ray trace in one direction, at a band's central wavelength.</summary>
    public void Check(RefractionMethod method, Resolver resolver, Wavelength light, Angle trueZenith)
    {
        if (FormulaMiss.IsClosedForm(method) && resolver.Model.FormulaAt(light.Micrometres) is not null)
        {
            RayTracer tracer = resolver.Tracer(light);
            Angle miss = tracer.FromTrue(trueZenith, method).Refraction - tracer.FromTrue(trueZenith).Refraction;
            Add(FormulaMiss.OfRefraction(method, miss, trueZenith, Given.True));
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
