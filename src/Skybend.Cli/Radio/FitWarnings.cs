namespace Skybend.Cli;

/// <summary>What a user is told of a radiometer's or a sounding's fit that explains its readings poorly.</summary>
internal static class FitWarnings
{
    private const string Causes = "check the channels, their order, the coupling and the weather, or suspect cloud";

    public static void CheckReading(Call call, WaterRetrieval retrieval)
    {
        if (Misfit.IsPoor(retrieval.ChiSquared, retrieval.Channels.Count - 1))
        {
            call.Warn(
                $"the model fits the readings poorly ({ResidualOf(retrieval)}), so the error of the water is too "
                + $"small; {Causes}");
        }
    }

    /// <summary>Each reading is judged alone, since a cloud may cover a small part of a series.</summary>
    public static void CheckSeries(Call call, RadiometerFile file, WaterRadiometer radiometer, PathCorrection[] results)
    {
        int freedom = file.Options.Channels.Count - 1;
        int[] poor =
            [.. Enumerable.Range(0, results.Length).Where(row => Misfit.IsPoor(results[row].ChiSquared, freedom))];
        if (poor.Length > Misfit.FalseAlarms * results.Length)
        {
            int worst = poor.MaxBy(row => results[row].ChiSquared);
            call.Warn(
                Invariant($"the model fits the readings poorly in {poor.Length} of {results.Length} rows, ")
                + $"the worst at {file.PlaceOf(worst)} ({ResidualOf(radiometer.Retrieve(file.Rows[worst].Reading))}), "
                + $"so the error of their water is too small; {Causes}");
        }
    }

    public static void CheckSkyDip(Call call, WaterRadiometer radiometer, SkyDipFit fit)
    {
        if (radiometer.IsPoor(fit))
        {
            double shift = fit.ProfileShifts.Values.Select(Math.Abs).DefaultIfEmpty().Max();
            string strain = shift > 1 ? Invariant($", with the profile moved by {shift:F1} times its error") : "";
            call.Warn(
                Invariant($"the model fits the sky dip poorly (a residual of {fit.RmsKelvin:0.0#} K rms, where noise ")
                + Invariant($"and calibration allow {radiometer.AbsoluteErrorKelvin:0.0#} K{strain}), ")
                + "so do not trust its water or coupling; check the channels, their order, the elevations and the "
                + "weather, or suspect cloud, water that changed during the dip, or the ground in the lowest readings");
        }

        if (fit.Coupling > 1 + 2 * fit.CouplingError)
        {
            call.Warn("a coupling above 1 is impossible; check the calibration, the channels and the weather");
        }
        else if (fit.Coupling < WaterRadiometer.MinCoupling)
        {
            call.Warn(
                Invariant($"a coupling of {fit.Coupling:F2} means that most of the beam misses the sky; ")
                + "check the calibration and --spillover, or suspect cloud or a blocked beam");
        }
    }

    public static void CheckSounding(Call call, SoundingFit fit)
    {
        if (fit.IsPoor)
        {
            call.Warn(
                "the fitted profile follows the sounding poorly (it misses the water's temperature by "
                + Invariant($"{fit.ResidualKelvin:F1} K rms, and puts {100 * fit.MisplacedWater:F0} % of the water ")
                + "at other heights), as under an inversion or a moist layer; leave out --fit-sounding to use the "
                + "levels themselves");
        }
    }

    private static string ResidualOf(WaterRetrieval retrieval)
    {
        double rms = Math.Sqrt(retrieval.Channels.Average(each => each.ResidualKelvin * each.ResidualKelvin));
        return Invariant($"a residual of {rms:0.0#} K rms, χ² = {retrieval.ChiSquared:F0}");
    }
}
