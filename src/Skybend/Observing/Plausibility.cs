namespace Skybend;

/// <summary>
/// Warns of rows whose air is possible but unlikely. Each check stops at the first such row of a block.
/// </summary>
internal static class Plausibility
{
    /// <summary>A humidity that follows from a water column may exceed saturation by this factor.</summary>
    private const double SaturationSlack = 1.1;

    /// <summary>Metres. No real column exceeds a slab this deep of the ground's air at saturation.</summary>
    private const double DeepestSaturated = 4000;

    /// <summary>Millimetres that the air above a polar inversion may hold, however cold the ground is.</summary>
    private const double AboveInversion = 3;

    public static void CheckPressure(ObservedRows rows)
    {
        RayRows rays = rows.Rays;
        for (int start = 0, length; start < rows.Count; start += length)
        {
            length = Spans.RunLength(rays.Height.AsSpan(start, rows.Count - start));
            (double least, double most) = StandardAtmosphere.PlausiblePressures(rays.Height[start]);
            if (FirstOutside(rays, rays.Pressure.AsSpan(0, start + length), least, most, start) is int row)
            {
                (double pressure, double height) = (rays.Pressure[row], rays.Height[row]);
                rows.Warn(
                    NoticeCode.UnlikelyPressure,
                    Invariant($"a pressure of {pressure:F0} hPa does not fit a height of {height:F0} m, ")
                    + Invariant($"where {StandardAtmosphere.Pressure(height):F0} hPa is usual; ")
                    + "give the pressure at the site, not at sea level, and check the height");
                return;
            }
        }
    }

    /// <summary>Papers differ on the sign.</summary>
    public static void CheckLapseRate(ObservedRows rows)
    {
        if (FirstOutside(rows.Rays, rows.Rays.LapseRate.AsSpan(0, rows.Count), 0, double.MaxValue, 0) is not null)
        {
            rows.Warn(
                NoticeCode.NegativeLapseRate,
                $"a negative {Inputs.LapseRate} makes the air warmer all the way up; "
                + "if it cools upward, leave out the sign");
        }
    }

    public static void CheckWater(ObservedRows rows)
    {
        RayRows rays = rows.Rays;
        for (int row = 0; row < rows.Count; row++)
        {
            WaterReadings water = rays.WaterAt(row);
            if (rays.IsSound(row) && water is { Millimetres: double column } && water.Fault() is null
                && Misfit(rays.ObserverAt(row), column) is string misfit)
            {
                rows.Warn(NoticeCode.UnlikelyWater, misfit);
                return;
            }
        }
    }

    public static void CheckFit(ObservedRows rows, AirModel model)
    {
        for (int row = 0; row < rows.Count; row++)
        {
            if (rows.Rays.IsSound(row) && !MatharFit.WasFittedFor(rows.Rays.WeatherAt(row)))
            {
                rows.Warn(
                    NoticeCode.OutsideFit,
                    $"the model {model} is a fit for 10–25 °C, 500–1023 hPa and 5–60 %, and this air lies outside; "
                    + "the model auto holds for any air");
                return;
            }
        }
    }

    private static string? Misfit(AirParcel air, double column)
    {
        double saturated = MoistAir.Saturation(air.Kelvin, air.Pressure);
        double most = WaterColumn.Density(saturated, air.Kelvin) * DeepestSaturated + AboveInversion;
        if (air.Vapour > SaturationSlack * saturated || column > most)
        {
            return "this much water would be more than the air at the ground can hold; "
                + "check the water, its scale height and the temperature";
        }

        return column < WaterColumn.Density(air.Vapour, air.Kelvin) * WaterReadings.MinScaleHeight
            ? "the water column is less than the humidity at the ground puts in the lowest 100 m; "
                + "check both, and their units"
            : null;
    }

    private static int? FirstOutside(RayRows rays, ReadOnlySpan<double> values, double min, double max, int start)
    {
        for (int row = start - 1; (row = Spans.NextOutside(values, min, max, row + 1)) >= 0;)
        {
            if (rays.IsSound(row))
            {
                return row;
            }
        }

        return null;
    }
}
