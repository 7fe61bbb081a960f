namespace Skybend.Cli;

/// <summary>Water, path and phase for each reading of a series, antenna by antenna.</summary>
internal static class SeriesReport
{
    public static void Write(Call call, RadiometerFile file, WaterRadiometer radiometer)
    {
        bool hasScience = call.GivenLight is not null, hasCoefficients = call.Flag(WvrCommand.Coefficients);
        Wavelength science = hasScience ? file.Radio.Resolver.Wavelength
            : call.Default(
                SharedOptions.Frequency, Wavelength.FromGigahertz(LineModel.MinGigahertz), "the path without dispersion, and no phase");
        var results = new PathCorrection[file.Rows.Count];
        IGrouping<string, int>[] antennas =
            [.. Enumerable.Range(0, results.Length).Where(row => file.Rows[row].Fault is null).GroupBy(row => file.Rows[row].Antenna)];
        foreach (IGrouping<string, int> antenna in antennas)
        {
            IReadOnlyList<PathCorrection> track = radiometer.Track([.. antenna.Select(row => file.Rows[row].Reading)], science);
            antenna.Zip(track).ToList().ForEach(pair => results[pair.First] = pair.Second);
        }

        FitWarnings.CheckSeries(call, file, radiometer, results);
        string[] names =
        [
            "pwv_mm", "pwv_error_mm", "chi_squared", "path_mm", .. Rows.If(hasScience, "phase_deg"),
            .. Rows.If(hasCoefficients, WvrCommand.CoefficientNames(file.Options.Channels.Count)),
        ];
        file.Write(names, row => (file.Rows[row].Fault ?? results[row].Fault) is string fault ? (null, fault) : (Numbers(row), null));
        call.Output.Plot(() =>
        {
            var figure = new Figure("Water vapour radiometer", file.Seconds.Count > 0 ? "Time (s)" : "Reading");
            Panel("Precipitable water (mm)", result => result.WaterColumn.Millimetres);
            Panel(
                hasScience ? $"Phase at {science} (°)" : "Path (mm)",
                result => hasScience ? result.Phase.Degrees : result.Path.Millimetres);
            return figure;

            void Panel(string label, Func<PathCorrection, double> value)
            {
                figure.Panel(label);
                Array.ForEach(antennas, antenna => figure.Curve(
                    antennas.Length is > 1 and <= 8 ? antenna.Key : null,
                    antenna.Select((row, i) => (file.Seconds.Count > 0 ? file.Seconds[row] : i + 1.0, value(results[row])))));
            }
        });

        double[] Numbers(int row) =>
        [
            results[row].WaterColumn.Millimetres, results[row].WaterColumnError.Millimetres, results[row].ChiSquared,
            results[row].Path.Millimetres,
            .. Rows.If(hasScience, results[row].Phase.Degrees), .. hasCoefficients
                ? WvrCommand.CoefficientCells(radiometer.Retrieve(file.Rows[row].Reading))
                : [],
        ];
    }
}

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
                Invariant($"the fit changed the {name.Replace('_', ' ')} by {sigmas * file.Options.ProfileErrors.Of(cause):+0.00;-0.00} {unit}, {Math.Abs(sigmas):F1} times its error"));
        }

        FitWarnings.CheckSkyDip(call, radiometer, fit);
        string[] names = ["pwv_mm", "pwv_error_mm", "coupling", "coupling_error", "residual_rms_k"];
        double[] summary = [fit.WaterColumn.Millimetres, fit.WaterColumnError.Millimetres, fit.Coupling, fit.CouplingError, fit.RmsKelvin];
        if (call.Flag(WvrCommand.Residuals))
        {
            file.Write(
                [.. names, .. channels.Select(i => Invariant($"residual{i + 1}_k"))],
                row => (faults[row] is null ? [.. summary, .. fit.ResidualsKelvin[Array.BinarySearch(good, row)]] : null, faults[row]));
        }
        else
        {
            Enumerable.Range(0, faults.Length).ToList().ForEach(row => file.Fail(row, faults[row]));
            call.Output.Report([.. names, .. channels.Select(i => Invariant($"residual{i + 1}_mean_k"))]).Add(
                [.. summary.Concat(channels.Select(i => fit.ResidualsKelvin.Average(row => row[i]))).Select(value => (Cell)value)]);
        }

        call.Output.Plot(() =>
        {
            var figure = new Figure(
                Invariant($"Sky dip: {fit.WaterColumn.Millimetres:F2} mm, coupling {fit.Coupling:F3}, {fit.RmsKelvin:F2} K rms"), "sec z");
            figure.Panel("Brightness (K)");
            Draw((row, i) => readings[row].Kelvin[i], Stroke.Dots);
            Draw((row, i) => readings[row].Kelvin[i] - fit.ResidualsKelvin[row][i], Stroke.Solid);
            figure.Panel("Reading less model (K)");
            Draw((row, i) => fit.ResidualsKelvin[row][i], Stroke.Dots);
            return figure;

            void Draw(Func<int, int, double> value, Stroke stroke) => Array.ForEach(channels, i => figure.Curve(
                Invariant($"channel {i + 1}"),
                readings.Select((reading, row) => (1 / Math.Cos(reading.ApparentZenith.Radians), value(row, i))).Order(), stroke));
        });
    }
}
