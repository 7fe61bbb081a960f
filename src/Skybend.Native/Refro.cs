namespace Skybend.Native;

/// <summary>
/// One ray with the arguments and constants of palRefro. Each thread keeps its buffers from call to call.
/// </summary>
internal sealed class Refro
{
    [ThreadStatic]
    private static Refro? _own;

    private readonly RayRows _rows = new(1);
    private readonly RayBatch _batch = new(new(new TwoLayerShape(Preset.Slalib), AirModel.Slalib));

    public static Refro OfThread => _own ??= new();

    /// <summary>The refraction in radians, or NaN with the cause.</summary>
    public (double Refraction, string? Fault) Trace(
        double zenith, double latitude, double height, Weather weather, double lapseRate, double micrometres)
    {
        _rows.Reset(1);
        (_rows.Zenith[0], _rows.Latitude[0], _rows.Height[0]) = (zenith, latitude, height);
        (_rows.LapseRate[0], _rows.Micrometres[0]) = (lapseRate, micrometres);
        _rows.SetWeather([weather]);
        RowWeather.Complete(_rows, Preset.Slalib, Lanes.Widest);
        RayBatch.CheckHeight(_rows);
        RayBatch.CheckAir(_rows);
        _batch.Trace(_rows, Given.Apparent);
        return (_rows.Refraction[0], _rows.Faults[0]);
    }
}
