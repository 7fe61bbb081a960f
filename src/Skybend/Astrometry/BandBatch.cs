using System.Buffers;
using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>
/// Gives each row the passband of its own star, and traces it. Extinction depends on the true zenith distance, so a ray
/// that is given by its apparent one starts from an estimate, and is rescaled once the true one is known. Thread-safe.
/// </summary>
internal sealed class BandBatch(BandLight light, bool hasExtinction, bool withGroup = false)
{
    /// <summary>With this, N·sin z/√(cos² z + c) is within about 2 % of the refraction down to 85°.</summary>
    private const double Curvature = 0.0021;

    private readonly BandTable _table = new(light, hasExtinction, withGroup);
    private readonly double _dryCoefficient = BandRays.Mean(
        light.Weights(light.Star.Key), Array.ConvertAll(light.Nodes.Laws, law => law.Coefficients(null).K1));

    /// <summary>Fails the rows whose direction or star is impossible.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Check(RayRows rows, StarRows stars)
    {
        RayBatch.CheckZenith(rows);
        double[] kelvin = ArrayPool<double>.Shared.Rent(stars.Places.Length);
        for (int row = 0; row < rows.Count; row++)
        {
            // A type is within its range already.
            kelvin[row] = stars[row].IsBlackBody ? stars.Places[row] : Star.MaxKelvin;
        }

        rows.Require(kelvin, Star.MinKelvin, Star.MaxKelvin, "the star's temperature", "K");
        ArrayPool<double>.Shared.Return(kelvin);
    }

    /// <summary>
    /// As <see cref="RayBatch.Trace"/>, for these stars.
    /// </summary>
    public void Trace(RayBatch batch, RayRows rows, StarRows stars, Given given, DelayKind? delay = null)
    {
        bool isEstimated = given == Given.Apparent && _table.HasExtinction;
        Check(rows, stars);
        SetBands(rows, stars, isEstimated);
        batch.Trace(rows, given, delay);
        if (isEstimated)
        {
            Rescale(rows, stars);
        }
    }

    private static double Cosine(double zenith) => LaneMath.Sin<Scalar>(Math.PI / 2 - zenith).Value;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetBands(RayRows rows, StarRows stars, bool isEstimated)
    {
        rows.HasBands = true;
        BandRefractivity[] bands = rows.Bands;
        for (int row = 0; row < rows.Count; row++)
        {
            if (!rows.IsSound(row))
            {
                continue;
            }

            AirParcel air = rows.ObserverAt(row);
            double cosine = Cosine(rows.Zenith[row]);
            if (isEstimated)
            {
                double refractivity = _dryCoefficient * air.Pressure / air.Kelvin, square = cosine * cosine;
                cosine -= refractivity * (1 - square) / Math.Sqrt(square + Curvature);
            }

            if (!_table.TryFind(stars[row], cosine, air, out bands[row]))
            {
                rows.Fail(row, _table.Fault(stars[row], cosine, air));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Rescale(RayRows rows, StarRows stars)
    {
        for (int row = 0; row < rows.Count; row++)
        {
            double cosine = Cosine(rows.Zenith[row] + rows.Refraction[row]);
            if (rows.IsSound(row)
                && _table.TryFind(stars[row], cosine, rows.ObserverAt(row), out BandRefractivity band))
            {
                double ratio = band.Mean.K1 / rows.Bands[row].Mean.K1;
                rows.Refraction[row] *= ratio;
                rows.Delay[row] *= ratio;
            }
        }
    }
}
