using MathNet.Numerics.LinearAlgebra;

namespace Skybend;

/// <summary>
/// Fits reading = coupling · sky + (1 − coupling) · spillover to a sky dip, with one water column for the whole of it.
/// Saturated channels measure the air's temperature, so the profile may move too, held back by its stated errors.
/// </summary>
internal sealed class SkyDip
{
    private const double MinSecantRatio = 1.2, Tolerance = 1e-6, Nudge = 1e-5;
    private const int ScanPoints = 48, MaxSteps = 100;

    /// <summary>The parameters are these two, then each quantity of the profile in units of its error.</summary>
    private const int WaterIndex = 0, CouplingIndex = 1, FirstCause = 2;

    private readonly RadiometerTable _table;
    private readonly double _spillover;
    private readonly (RadiometerView View, int Channel, double Kelvin)[] _points;

    private SkyDip(RadiometerTable table, IReadOnlyList<RadiometerReading> readings, double spillover)
    {
        (_table, _spillover) = (table, spillover);
        Dictionary<Angle, RadiometerView> views =
            readings.Select(reading => reading.ApparentZenith).Distinct().ToDictionary(z => z, table.At);
        _points =
        [
            .. readings.SelectMany(
                reading => reading.Kelvin.Select((kelvin, i) => (views[reading.ApparentZenith], i, kelvin))),
        ];
    }

    /// <summary>The variance is that of a channel's calibration and noise together, in K².</summary>
    public static SkyDipFit Fit(
        RadiometerTable table, IReadOnlyList<RadiometerReading> readings, double spillover, double variance)
    {
        double[] cosines = [.. readings.Select(reading => Math.Cos(reading.ApparentZenith.Radians))];
        return readings.Count >= 3 && cosines.Max() >= MinSecantRatio * cosines.Min()
            ? new SkyDip(table, readings, spillover).Solve(readings.Count, variance)
            : throw new SkybendException(
                "these readings are not a sky dip; give three or more, whose air masses differ by at least 20 %, "
                + "to tell coupling from water");
    }

    private SkyDipFit Solve(int readingCount, double variance)
    {
        (double from, double to) = (RadiometerTable.Coordinate(0), RadiometerTable.Coordinate(_table.MaxWater));
        Vector<double> at = ChebyshevSeries.Nodes(from, to, ScanPoints)
            .Select(Start)
            .MinBy(start => Residuals(start).L2Norm())!;
        var prior = Matrix<double>.Build.DenseDiagonal(at.Count, at.Count, i => i < FirstCause ? 0 : 1);
        for (int count = 0; count < MaxSteps && at[WaterIndex] >= from && at[WaterIndex] <= to; count++)
        {
            // The misfit of a real dip is a smooth pattern that repeated readings do not average away. So each channel
            // counts once.
            Vector<double> residuals = Residuals(at);
            double meanSquare = residuals * residuals / residuals.Count, weight = 1 / (readingCount * variance);
            Matrix<double> slopes = Slopes(at, residuals);
            Matrix<double> covariance = (weight * slopes.TransposeThisAndMultiply(slopes) + prior).Inverse();
            Vector<double> step = covariance * (weight * slopes.TransposeThisAndMultiply(residuals) - prior * at);
            if (step.InfinityNorm() < Tolerance)
            {
                covariance *= Math.Max(1, meanSquare / variance);
                return new(
                    Length.FromMillimetres(RadiometerTable.Water(at[WaterIndex])),
                    Length.FromMillimetres(Math.Exp(at[WaterIndex]) * Math.Sqrt(covariance[WaterIndex, WaterIndex])),
                    at[CouplingIndex],
                    Math.Sqrt(covariance[CouplingIndex, CouplingIndex]),
                    _table.Errors.Select((each, k) => (each.Cause, Sigmas: at[FirstCause + k])).ToDictionary(),
                    Math.Sqrt(meanSquare),
                    [.. residuals.Chunk(residuals.Count / readingCount)]);
            }

            at += step / Math.Max(1, step.InfinityNorm());
        }

        throw new SkybendException(
            "no water column fits this sky dip; check the channels, their order, and that the readings are in kelvin");
    }

    private Vector<double> Start(double coordinate)
    {
        var start = Vector<double>.Build.Dense(FirstCause + _table.Errors.Length);
        start[WaterIndex] = coordinate;
        start[CouplingIndex] = 1;
        return start;
    }

    private Vector<double> Residuals(Vector<double> at) => Vector<double>.Build.Dense(_points.Length, row =>
    {
        (RadiometerView view, int channel, double kelvin) = _points[row];
        double sky = view.Sky[channel].At(at[WaterIndex]);
        for (int k = 0; k < _table.Errors.Length; k++)
        {
            sky += at[FirstCause + k] * view.Shifts[k * view.Sky.Length + channel].At(at[WaterIndex]);
        }

        return kelvin - double.Lerp(_spillover, sky, at[CouplingIndex]);
    });

    private Matrix<double> Slopes(Vector<double> at, Vector<double> residuals)
    {
        Vector<double> Slope(int k) =>
            (residuals - Residuals(at.MapIndexed((i, value) => i == k ? value + Nudge : value))) / Nudge;

        return Matrix<double>.Build.DenseOfColumnVectors(Enumerable.Range(0, at.Count).Select(Slope));
    }
}
