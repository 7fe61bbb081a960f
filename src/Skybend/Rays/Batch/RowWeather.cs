using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>Checks the weather of each row, and turns its humidity into a vapour pressure.</summary>
internal readonly struct RowWeather(RayRows rows, Preset preset) : ILaneWork
{
    public static void Complete(RayRows rows, Preset preset, VectorWidth width)
    {
        var work = new RowWeather(rows, preset);
        Lanes.Run(ref work, width);
        if (!ArePlainlyValid(rows))
        {
            CompleteOneByOne(rows);
        }
    }

    /// <summary>Takes every humidity for a relative one, as nearly all are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<T>()
        where T : struct, ILanes<T>
    {
        for (int row = 0; row < rows.Count; row += T.Count)
        {
            T kelvin = T.Load(rows.Kelvin, row);
            T pressure = T.Load(rows.Pressure, row);
            T fraction = 0.01 * T.Load(rows.Humidity, row);
            T vapour = preset == Preset.Slalib
                ? MoistAir.SlalibVapourPressure(kelvin, pressure, fraction)
                : fraction * MoistAir.Saturation(kelvin, pressure);
            T.Store(vapour, rows.Vapour, row);
        }
    }

    private static bool ArePlainlyValid(RayRows rows) =>
        !rows.Co2Ppm.IsUsed
        && !rows.HumidityKinds.AsSpan(0, rows.Count).ContainsAnyExcept(HumidityKind.Relative)
        && Spans.NextOutside(rows.Humidity.AsSpan(0, rows.Count), 0, 100) < 0
        && Spans.NextOutside(rows.Kelvin.AsSpan(0, rows.Count), Weather.MinKelvin, Weather.PlainKelvin) < 0
        && Spans.NextOutside(rows.Pressure.AsSpan(0, rows.Count), Weather.PlainPressure, Weather.MaxPressure) < 0;

    private static void CompleteOneByOne(RayRows rows)
    {
        for (int row = 0; row < rows.Count; row++)
        {
            Weather weather = rows.WeatherAt(row);
            if (rows.IsSound(row) && weather.Fault() is string fault)
            {
                rows.Fail(row, fault);
            }
            else if (weather.Humidity.Kind != HumidityKind.Relative)
            {
                rows.Vapour[row] = weather.VapourPressure.Hectopascals;
            }
        }
    }
}
