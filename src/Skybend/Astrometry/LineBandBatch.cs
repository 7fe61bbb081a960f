using System.Collections.Concurrent;

namespace Skybend;

/// <summary>
/// Traces rows in a passband that takes in infrared lines. Which light survives depends on a row's whole atmosphere, so
/// nothing is tabulated, but rows that have the same air share its spectrum. Thread-safe.
/// </summary>
internal sealed class LineBandBatch(BandNodes nodes, AirShape shape, ChromaticOptions options)
{
    /// <summary>Enough for a row's air and the changes that its errors need. A sky of the K band takes 8 MB.</summary>
    private const int MostKept = 8;

    private readonly ConcurrentDictionary<(Site, LocalAir), Lazy<Air>> _kept = new();

    /// <summary>As <see cref="BandBatch.Trace"/>.</summary>
    public void Trace(RayRows rows, BandLight light, StarRows stars, Given given, DelayKind? delay)
    {
        BandBatch.Check(rows, stars);
        for (int row = 0; row < rows.Count; row++)
        {
            (rows.Refraction[row], rows.Delay[row]) = (double.NaN, double.NaN);
            try
            {
                if (rows.IsSound(row))
                {
                    Trace(rows, row, light, stars[row], given, delay);
                }
            }
            catch (SkybendException refusal)
            {
                rows.Fail(row, refusal.Message);
            }
        }
    }

    private void Trace(RayRows rows, int row, BandLight light, StarKey star, Given given, DelayKind? delay)
    {
        Air air = AirOf(shape is FixedShape ? default : (rows.SiteAt(row), rows.AirAt(row)));
        Angle? azimuth = rows.Azimuth[row] is double known ? Angle.FromRadians(known) : null;
        var rays = new BandRays(air.Atmosphere, nodes, options with { Azimuth = azimuth }, air.Sky);
        Bending bending = rays.Bend(light, rows.Zenith[row], given, star);
        if (!bending.Exists)
        {
            rows.Fail(row, Ray.Describe(bending.Status), bending.Status);
            return;
        }

        double trueZenith = rows.Zenith[row] + (given == Given.Apparent ? bending.Radians : 0);
        rows.Delay[row] = delay is DelayKind kind ? rays.Delay(light, trueZenith, kind, star) : double.NaN;
        rows.Refraction[row] = bending.Radians;
    }

    private Air AirOf((Site Site, LocalAir Air) place)
    {
        if (_kept.Count >= MostKept && !_kept.ContainsKey(place))
        {
            _kept.Clear();
        }

        return _kept.GetOrAdd(place, _ => new(Build)).Value;

        Air Build()
        {
            Atmosphere atmosphere = shape.Build(place.Site, place.Air);
            return new(atmosphere, LineSky.Of(atmosphere, nodes));
        }
    }

    private sealed record Air(Atmosphere Atmosphere, LineSky? Sky);
}
