namespace Skybend;

/// <summary>Each row's air mass from its ray, or its ray from its air mass. Thread-safe.</summary>
internal sealed class RowAirMasses(RowLight.Tracers tracers)
{
    public const string Name = "airmass";

    public static ResultColumn Column => ResultColumn.Plain(Name, "", rows => rows[Name]);

    /// <summary>Fills in <see cref="Column"/> for rows that have been traced, up to their targets.</summary>
    public void Measure(ObservedRows rows, Given given, double[]? heights)
    {
        (RayRows rays, double[] airMasses) = (rows.Rays, rows[Name]);
        tracers.ForEach(rays, (tracer, row) =>
            airMasses[row] = tracer.AirMass(rays.ApparentZenith(row, given), heights?[row] ?? double.PositiveInfinity));
    }

    /// <summary>
    /// Replaces the air masses, which stand in the place of the zenith distances, by the apparent ones.
    /// </summary>
    public void Point(RayRows rays) =>
        tracers.ForEach(
            rays,
            (tracer, row) => rays.Zenith[row] = AirMasses.ZenithOf(rays.Zenith[row], zenith => tracer.AirMass(zenith)));
}
