namespace Skybend.Cli;

/// <summary>Water, path and phase for each reading of a series, antenna by antenna.</summary>
internal static class SeriesReport
{
    public static void Write(Call call, RadiometerFile file, WaterRadiometer radiometer)
    {
        bool hasScience = call.GivenLight is not null, hasCoefficients = call.Flag(WvrCommand.Coefficients);
        Wavelength science = hasScience ? file.Radio.Resolver.Wavelength
            : call.Default(
                SharedOptions.Frequency,
                Wavelength.FromGigahertz(LineModel.MinGigahertz),
                "the path without dispersion, and no phase");
        var results = new PathCorrection[file.Rows.Count];
        IGrouping<string, int>[] antennas =
        [
            .. Enumerable.Range(0, results.Length)
                .Where(row => file.Rows[row].Fault is null)
                .GroupBy(row => file.Rows[row].Antenna),
        ];
        foreach (IGrouping<string, int> antenna in antennas)
        {
            IReadOnlyList<PathCorrection> track = radiometer.Track(
                [.. antenna.Select(row => file.Rows[row].Reading)], science);
            antenna.Zip(track).ToList().ForEach(pair => results[pair.First] = pair.Second);
        }

        FitWarnings.CheckSeries(call, file, radiometer, results);
        string[] names =
        [
            "pwv_mm", "pwv_error_mm", "chi_squared", "path_mm", .. Rows.If(hasScience, "phase_deg"),
            .. Rows.If(hasCoefficients, WvrCommand.CoefficientNames(file.Options.Channels.Count)),
        ];
        file.Write(
            names,
            row => (file.Rows[row].Fault ?? results[row].Fault) is string fault ? (null, fault) : (Numbers(row), null));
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
                    antenna.Select(
                        (row, i) => (file.Seconds.Count > 0 ? file.Seconds[row] : i + 1.0, value(results[row])))));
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
