namespace Skybend.Cli;

/// <summary>The analyses of the sensors command that take one sensor at a time.</summary>
internal static class SingleSensorReports
{
    private static readonly ToolOption SlotLengths =
        new("--slots", "LIST", "For slots and a histogram of variation: their lengths; by default 5min,10min,30min");

    public static ToolOption[] Options => [SlotLengths];

    public static TimeSpan[] SlotsOf(Call call) =>
        call.List(SlotLengths, SensorSet.ParseDuration)
            ?? [TimeSpan.FromMinutes(5), TimeSpan.FromMinutes(10), TimeSpan.FromMinutes(30)];

    public static void Summary(Call call, SensorSet set)
    {
        Report report = call.Output.Report(
            "sensor", "quantity", "readings", "start", "end", "interval_s",
            "gaps", "minimum", "median", "mean", "maximum", "deviation",
            "path_nm", "metrology_nm");
        var figure = new SensorFigure(call, "Sensor readings", set.TimeLabel);
        foreach ((SensorLog sensor, AirQuantity quantity, SensorSeries series) in set.All())
        {
            Distribution values = series.Distribution();
            (double star, double metrology) = set.Nanometres(sensor, quantity, values.StandardDeviation);
            (DateTime start, DateTime end) = (SensorSeries.TimeOf(series.Seconds[series.Next(0)]), SensorSeries.TimeOf(
                series.Seconds[Array.FindLastIndex(series.Values, double.IsFinite)]));
            report.Add(
                sensor.Name, SensorSet.ColumnOf(quantity), series.Count, start,
                end, series.IntervalSeconds, series.Stretches().Count() - 1,
                Digits.Tidy(values.Percentile(0)), Digits.Tidy(values.Percentile(50)), values.Mean,
                Digits.Tidy(values.Percentile(100)),
                values.StandardDeviation, star, metrology);
            figure.Add(SensorSet.LabelOf(quantity), sensor.Name, set.Curve(series));
        }

        figure.Draw();
    }

    public static void Series(Call call, SensorSet set)
    {
        AirQuantity[] quantities = [.. set.All().Select(each => each.Quantity).Distinct()];
        Report report = call.Output.Report(["sensor", "time", .. quantities.Select(SensorSet.ColumnOf)]);
        var row = new Cell[2 + quantities.Length];
        foreach (SensorLog sensor in set.Sensors)
        {
            SensorSeries?[] columns = Array.ConvertAll(quantities, quantity => set.Of(sensor, quantity));
            for (int i = 0; i < sensor.Seconds.Length; i++)
            {
                bool any = false;
                for (int column = 0; column < columns.Length; column++)
                {
                    row[2 + column] = columns[column]?.Values[i];
                    any |= double.IsFinite(row[2 + column].Number);
                }

                if (any)
                {
                    (row[0], row[1]) = (sensor.Name, SensorSeries.TimeOf(sensor.Seconds[i]));
                    report.Add(row);
                }
            }
        }

        var figure = new SensorFigure(call, "Sensor readings", set.TimeLabel);
        IEnumerable<(SensorLog, AirQuantity, SensorSeries)> drawn = call.Output.WantsPlot ? set.All() : [];
        foreach ((SensorLog sensor, AirQuantity quantity, SensorSeries series) in drawn)
        {
            figure.Add(SensorSet.LabelOf(quantity), sensor.Name, set.Curve(series));
        }

        figure.Draw();
    }

    public static void Slots(Call call, SensorSet set)
    {
        TimeSpan[] lengths = SlotsOf(call);
        Report report = call.Output.Report(
            "sensor", "quantity", "slot_min", "slots", "p10", "median",
            "p90", "p99", "maximum", "median_path_nm", "p90_path_nm",
            "median_metrology_nm", "p90_metrology_nm");
        var figure = new SensorFigure(
            call, "Highest less lowest reading in a slot", "Share of slots with less (%)", logY: true);
        foreach ((SensorLog sensor, AirQuantity quantity, SensorSeries series) in set.All())
        {
            foreach (TimeSpan length in lengths)
            {
                Distribution ranges = series.Variation(length);
                var (median, high) =
                    (set.Nanometres(sensor, quantity, ranges.Percentile(50)),
                    set.Nanometres(sensor, quantity, ranges.Percentile(90)));
                report.Add(
                    sensor.Name, SensorSet.ColumnOf(quantity), length.TotalMinutes, ranges.Count, ranges.Percentile(10),
                    ranges.Percentile(50), ranges.Percentile(90),
                    ranges.Percentile(99), ranges.Percentile(100), median.Star,
                    high.Star, median.Metrology, high.Metrology);
                if (ranges.Count == 0)
                {
                    call.Note(
                        Invariant($"readings every {series.IntervalSeconds:G4} s fill no slot ")
                        + Invariant($"of {length.TotalMinutes:G4} min, so those rows are empty"));
                    continue;
                }

                // Readings in steps leave ranges of a rounding error, which would stretch a logarithmic axis.
                figure.Add(
                    SensorSet.LabelOf(quantity),
                    Invariant($"{sensor.Name}, {length.TotalMinutes:G4} min"),
                    Enumerable.Range(0, 101)
                        .Select(percent => ((double)percent, Math.Round(ranges.Percentile(percent), 9))));
            }
        }

        figure.Draw();
    }

    public static void Spectrum(Call call, SensorSet set)
    {
        Report report = call.Output.Report(
            "sensor", "quantity", "frequency_hz", "density_per_hz",
            "segments", "path_nm2_per_hz", "metrology_nm2_per_hz");
        var figure = new SensorFigure(call, "Power spectra", "Frequency (Hz)", logX: true, logY: true);
        foreach ((SensorLog sensor, AirQuantity quantity, SensorSeries series) in set.All())
        {
            IReadOnlyList<SpectralDensity> spectrum = series.PowerSpectrum();
            (double star, double metrology) = set.Nanometres(sensor, quantity, 1);
            foreach (SpectralDensity point in spectrum)
            {
                report.Add(
                    sensor.Name, SensorSet.ColumnOf(quantity), point.Hertz,
                    point.Density, point.Segments, point.Density * star * star,
                    point.Density * metrology * metrology);
            }

            if (spectrum.Count == 0)
            {
                call.Warn(
                    $"{SafeText.Quote(sensor.Name)} has no 16 readings of {OptionSet.NameOf(quantity)} in a row, "
                    + "so no spectrum; "
                    + "a longer --max-gap may help");
            }

            figure.Add(
                SensorSet.LabelOf(quantity) + "²/Hz",
                sensor.Name,
                spectrum.Select(point => (point.Hertz, point.Density)));
        }

        figure.Draw();
    }

    public static void Faults(Call call, SensorSet set)
    {
        Report report = call.Output.Report("sensor", "quantity", "fault", "start", "end", "readings", "value", "unit");
        foreach ((SensorLog sensor, SensorFault fault) in set.Sensors
            .SelectMany(sensor => sensor.Faults.Select(fault => (sensor, fault))))
        {
            report.Add(
                sensor.Name, fault.Quantity.Name, fault.Kind, fault.Spell.Start, fault.Spell.End, fault.Spell.Readings,
                Digits.Tidy(fault.Spell.Value), fault.Quantity.Unit);
        }

        if (set.Sensors.TrueForAll(sensor => sensor.Faults.Count == 0))
        {
            call.Note("no reading is stuck or impossible");
        }

        var figure = new SensorFigure(call, "Stuck and impossible readings", set.TimeLabel);
        double Day(DateTime time) => (SensorSeries.SecondsOf(time) - set.FirstSecond) / UtcTime.SecondsPerDay;
        IEnumerable<(double, double)> Dash(SensorFault fault) =>
        [
            (Day(fault.Spell.Start), fault.Spell.Value), (Day(fault.Spell.End), fault.Spell.Value),
            (double.NaN, double.NaN),
        ];
        IEnumerable<(int, SensorLog)> byKind =
            Enumerable.Range(0, SensorLog.Kinds).SelectMany(kind => set.Sensors.Select(sensor => (kind, sensor)));
        foreach ((int kind, SensorLog sensor) in byKind)
        {
            if (sensor.All[kind] is SensorSeries series)
            {
                SensorQuantity quantity = sensor.Quantities[kind];
                string panel = $"{quantity.Name} ({quantity.Unit})";
                figure.Add(panel, null, set.Curve(series), Stroke.Faint);
                IEnumerable<SensorFault> faults = sensor.Faults.Where(fault => fault.Quantity == quantity);
                foreach (IGrouping<string, SensorFault> ofKind in faults.GroupBy(fault => fault.Kind))
                {
                    Stroke stroke = ofKind.Key == "stuck" ? Stroke.Solid : Stroke.Dots;
                    figure.Add(panel, $"{sensor.Name}: {ofKind.Key}", ofKind.SelectMany(Dash), stroke);
                }
            }
        }

        figure.Draw();
    }
}
