namespace Skybend.Cli;

/// <summary>The fit of a sky dip, as one row or as the residuals of each reading.</summary>
internal static class SkyDipReport
{
    public static void Write(Call call, RadiometerFile file, WaterRadiometer radiometer)
    {
        string?[] faults = [.. file.Rows.Select(row => row.Fault ?? radiometer.Fault(row.Reading))];
        int[] good = [.. Enumerable.Range(0, faults.Length).Where(row => faults[row] is null)];
        int[] channels = [.. Enumerable.Range(0, file.Options.Channels.Count)];
        RadiometerReading[] readings = Array.ConvertAll(good, row => file.Rows[row].Reading);
        SkyDipFit fit = readings.Length > 0 || faults.Length == 0
            ? radiometer.FitSkyDip(readings)
            : throw new SkybendException($"no reading can be used; the first: {faults[0]}");
        foreach ((ProfileCause cause, double sigmas) in fit.ProfileShifts.Where(shift => Math.Abs(shift.Value) > 0.5))
        {
            (string name, string unit) = RadioSky.Label(cause);
            call.Note(
                Invariant($"the fit changed the {name.Replace('_', ' ')} by ")
                + Invariant($"{sigmas * file.Options.ProfileErrors.Of(cause):+0.00;-0.00} {unit}, ")
                + Invariant($"{Math.Abs(sigmas):F1} times its error"));
        }

        FitWarnings.CheckSkyDip(call, radiometer, fit);
        string[] names = ["pwv_mm", "pwv_error_mm", "coupling", "coupling_error", "residual_rms_k"];
        double[] summary =
        [
            fit.WaterColumn.Millimetres,
            fit.WaterColumnError.Millimetres,
            fit.Coupling,
            fit.CouplingError,
            fit.RmsKelvin,
        ];
        if (call.Flag(WvrCommand.Residuals))
        {
            file.Write(
                [.. names, .. channels.Select(i => Invariant($"residual{i + 1}_k"))],
                row => faults[row] is null
                    ? ([.. summary, .. fit.ResidualsKelvin[Array.BinarySearch(good, row)]], null)
                    : (null, faults[row]));
        }
        else
        {
            Enumerable.Range(0, faults.Length).ToList().ForEach(row => file.Fail(row, faults[row]));
            IEnumerable<double> means = channels.Select(i => fit.ResidualsKelvin.Average(row => row[i]));
            call.Output.Report([.. names, .. channels.Select(i => Invariant($"residual{i + 1}_mean_k"))])
                .Add([.. summary.Concat(means).Select(value => (Cell)value)]);
        }

        call.Output.Plot(() =>
        {
            var figure = new Figure(
                Invariant($"Sky dip: {fit.WaterColumn.Millimetres:F2} mm, coupling {fit.Coupling:F3}, ")
                + Invariant($"{fit.RmsKelvin:F2} K rms"),
                "sec z");
            figure.Panel("Brightness (K)");
            Draw((row, i) => readings[row].Kelvin[i], Stroke.Dots);
            Draw((row, i) => readings[row].Kelvin[i] - fit.ResidualsKelvin[row][i], Stroke.Solid);
            figure.Panel("Reading less model (K)");
            Draw((row, i) => fit.ResidualsKelvin[row][i], Stroke.Dots);
            return figure;

            void Draw(Func<int, int, double> value, Stroke stroke) => Array.ForEach(channels, i => figure.Curve(
                Invariant($"channel {i + 1}"),
                readings.Select(
                    (reading, row) => (1 / Math.Cos(reading.ApparentZenith.Radians), value(row, i))).Order(),
                stroke));
        });
    }
}
