namespace Skybend;

/// <summary>
/// Traces rows, each by the fastest path that serves it to full accuracy: <see cref="TwoLayerBatch"/> for ordinary
/// rays, and <see cref="RowTracer"/> for the rest. The path that bends a ray depends on that ray alone, and not on
/// whether a delay is wanted. An instance holds buffers, and serves one thread at a time.
/// </summary>
internal sealed class RayBatch(TracePlan plan)
{
    private readonly TwoLayerBatch? _ordinary =
        plan is { Shape: TwoLayerShape, Method: RefractionMethod.RayTrace } ? new(plan) : null;

    private RowTracer Single => field ??= new(plan);

    /// <summary>Fills in each row's refraction and perhaps its delay, or else fails the row.</summary>
    /// <param name="rows">With their air already completed and checked.</param>
    /// <param name="given">Which zenith distance they hold.</param>
    /// <param name="delay">The delay that is wanted, if any.</param>
    public void Trace(RayRows rows, Given given, DelayKind? delay = null)
    {
        CheckZenith(rows);
        rows.Refraction.AsSpan(0, rows.Count).Fill(double.NaN);
        rows.Delay.AsSpan(0, delay is null ? 0 : rows.Count).Fill(double.NaN);
        if (_ordinary is null)
        {
            for (int row = 0; row < rows.Count; row++)
            {
                Single.Trace(rows, row, given, delay);
            }

            return;
        }

        foreach (int row in _ordinary.Trace(rows, given, delay == DelayKind.Phase))
        {
            Single.Trace(rows, row, given, delay);
        }

        for (int row = 0; delay == DelayKind.Group && row < rows.Count; row++)
        {
            if (_ordinary.HasServed(row))
            {
                Single.AddDelay(rows, row, given, DelayKind.Group);
            }
        }
    }

    /// <summary>Does some work in the air and light of each sound row. A refusal fails that row.</summary>
    public void ForEach(RayRows rows, Action<RowTracer, int> work)
    {
        for (int row = 0; row < rows.Count; row++)
        {
            try
            {
                if (rows.IsSound(row) && Single.Load(rows, row))
                {
                    work(Single, row);
                }
            }
            catch (SkybendException refusal)
            {
                rows.Fail(row, refusal.Message);
            }
        }
    }

    public static void CheckHeight(RayRows rows) =>
        rows.Require(rows.Height, Site.MinHeight, Site.MaxHeight, "height", "m");

    /// <summary>Fails the rows whose latitude or lapse rate is impossible.</summary>
    public static void CheckAir(RayRows rows)
    {
        rows.RequireAngle(rows.Latitude, -90, 90, "latitude");
        rows.Require(rows.LapseRate, Troposphere.MinLapseRate, Troposphere.MaxLapseRate, "lapse rate", "K/km");
    }

    public static void CheckZenith(RayRows rows) => rows.RequireAngle(rows.Zenith, 0, 180, "zenith distance");
}
