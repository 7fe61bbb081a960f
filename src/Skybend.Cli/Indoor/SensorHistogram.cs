namespace Skybend.Cli;

/// <summary>The analysis of the sensors command that counts one quantity into bins, the same for all sensors.</summary>
internal static class SensorHistogram
{
    private static readonly ToolOption Of = new(
        "--of", "WHAT", "For histogram: readings (the default), variation in --slots, rate, or unsigned speed")
    {
        Suggestions = OptionSet.NamesOf<Subject>(),
    };
    private static readonly ToolOption Width =
        new("--bin-width", "WIDTH", "For histogram: in the unit of the values; by default a round one");

    private enum Subject
    {
        Readings,
        Variation,
        Rate,
        Speed,
    }

    public static ToolOption[] Options => [Of, Width];

    public static void Run(Call call, SensorSet set)
    {
        Subject subject = call.Choice<Subject>(Of) ?? Subject.Readings;
        AirQuantity quantity = set.OnlyQuantity();
        Bins bins = ChooseBins(call, set, Samples(call, set, quantity, subject));
        bool isHourly = subject is Subject.Rate or Subject.Speed;
        Report report = call.Output.Report(
        [
            "sensor", "quantity", .. Rows.If(subject == Subject.Variation, "slot_min"),
            isHourly ? "from_per_h" : "from", isHourly ? "to_per_h" : "to", "count", "share_percent",
            "cumulative_percent",
        ]);
        List<(string Name, (double Share, double Cumulative)[] Percent)> curves = [];
        foreach (Sample sample in Samples(call, set, quantity, subject))
        {
            Histogram histogram = bins.Fill(sample.Values);
            if (histogram.Total == 0)
            {
                call.Warn($"{SafeText.Quote(sample.Name)} has too few readings for this histogram, and is left out");
                continue;
            }

            (double Share, double Cumulative)[] percent = [.. histogram.Percentages()];
            for (int bin = 0; bin < bins.Count; bin++)
            {
                report.Add(
                [
                    sample.Sensor, SensorSet.ColumnOf(quantity),
                    .. Rows.If<Cell>(subject == Subject.Variation, sample.Slot?.TotalMinutes),
                    Digits.Tidy(bins.Edge(bin)), Digits.Tidy(bins.Edge(bin + 1)), histogram.Counts[bin],
                    percent[bin].Share, percent[bin].Cumulative,
                ]);
            }

            curves.Add((sample.Name, percent));
        }

        call.Output.Plot(() => Draw(AxisLabel(quantity, subject), bins, curves));
    }

    /// <summary>Each sensor's values, made anew at every pass so that only one series is held at a time.</summary>
    private static IEnumerable<Sample> Samples(Call call, SensorSet set, AirQuantity quantity, Subject subject) =>
        set.All(quantity).SelectMany(each => subject switch
        {
            Subject.Variation => SingleSensorReports.SlotsOf(call)
                .Select(slot => new Sample(each.Sensor.Name, each.Series.Variation(slot).Values, slot)),
            Subject.Rate => [new(each.Sensor.Name, each.Series.HourlyRates())],
            Subject.Speed => [new(each.Sensor.Name, each.Series.HourlyRates().Select(Math.Abs))],
            _ => [new(each.Sensor.Name, each.Series.Readings())],
        });

    private static Bins ChooseBins(Call call, SensorSet set, IEnumerable<Sample> samples)
    {
        ValueRange all = ValueRange.Of(samples.SelectMany(sample => sample.Values))
            ?? throw new SkybendException(
                "the logs have too few readings for this histogram: a rate needs two with no gap between, "
                + "and a slot needs two that span half of it; try longer --slots or a longer --max-gap");
        ValueRange range = set.GivenRange ?? all;
        if (all.High < range.Low || all.Low > range.High)
        {
            throw new SkybendException(
                Invariant($"--within holds none of the values, which run from {all.Low:G6} to {all.High:G6}; ")
                + "give it in the unit of the output, which for temperature is the kelvin");
        }

        Bins Make(double? width) => new(range.Low, range.High, width, endsAtHigh: set.GivenRange is not null);
        return call.Object(Width, text => Make(OptionSet.ParseNumber(text))) ?? Make(null);
    }

    private static string AxisLabel(AirQuantity quantity, Subject subject)
    {
        string label = SensorSet.LabelOf(quantity);
        string hourly = label.Replace(")", " per hour)", StringComparison.Ordinal);
        return subject switch
        {
            Subject.Variation => label.Replace(" (", ", highest less lowest in a slot (", StringComparison.Ordinal),
            Subject.Rate => hourly.Replace(" (", ", rate of change (", StringComparison.Ordinal),
            Subject.Speed => hourly.Replace(" (", ", speed of change (", StringComparison.Ordinal),
            _ => label,
        };
    }

    private static Figure Draw(
        string axis, Bins bins, List<(string Name, (double Share, double Cumulative)[] Percent)> curves)
    {
        string unit = axis[(axis.IndexOf('(') + 1)..^1];
        Figure figure = new Figure(Invariant($"Histogram in bins of {bins.Width:G6} {unit}"), axis)
            .Panel("Share in the bin (%)");
        foreach ((string name, (double Share, double Cumulative)[] percent) in curves)
        {
            figure.Curve(name, percent.SelectMany(
                (each, bin) => new[] { (bins.Edge(bin), each.Share), (bins.Edge(bin + 1), each.Share) }));
        }

        figure.Panel("Share with less (%)");
        foreach ((string name, (double Share, double Cumulative)[] percent) in curves)
        {
            figure.Curve(name, percent.Select((each, bin) => (bins.Edge(bin + 1), each.Cumulative))
                .Prepend((bins.Edge(0), percent[0].Cumulative - percent[0].Share)));
        }

        return figure;
    }

    private sealed record Sample(string Sensor, IEnumerable<double> Values, TimeSpan? Slot = null)
    {
        public string Name => Slot is TimeSpan slot ? Invariant($"{Sensor}, {slot.TotalMinutes:G4} min") : Sensor;
    }
}
