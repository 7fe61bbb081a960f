namespace Skybend;

/// <summary>
/// Traces the rows that a closed form has corrected, and warns of the first that it misses. The first, unlike the
/// worst, is known while a table still streams, and is the same however the table is split. Thread-safe.
/// </summary>
internal sealed class FormulaCheck(RowLight light, AirShape shape, Given given)
{
    private readonly RowLight.Tracers _exact = light.In(shape, RefractionMethod.RayTrace);

    /// <summary>The ray trace of the rows, in their scratch buffer.</summary>
    public RayRows Trace(ObservedRows rows, DelayKind? delay)
    {
        rows.Scratch.CopyFrom(rows.Rays);
        _exact.Trace(rows, rows.Scratch, given, delay);
        return rows.Scratch;
    }

    public void Compare(ObservedRows rows, RayRows traced)
    {
        RayRows own = rows.Rays;
        for (int row = 0; row < rows.Count; row++)
        {
            var error = Angle.FromRadians(own.Refraction[row] - traced.Refraction[row]);
            var zenith = Angle.FromRadians(own.Zenith[row]);
            if (own.IsSound(row) && FormulaMiss.OfRefraction(light.Method, error, zenith, given) is FormulaMiss miss)
            {
                rows.Warn(FormulaMiss.Code, miss.Describe($"the first row beyond {miss.Bound}; lower rays err more"));
                return;
            }
        }
    }
}
