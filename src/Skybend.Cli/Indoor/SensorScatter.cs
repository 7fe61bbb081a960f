namespace Skybend.Cli;

/// <summary>The analysis of the sensors command that sets readings against another sensor's or quantity's.</summary>
internal static class SensorScatter
{
    /// <summary>A long log's plot has one dot for each of these cells that holds any, so that outliers stay.</summary>
    private const int CellsAcross = 80, CellsUp = 48;

    private static readonly ToolOption Against = new(
        "--against", "QUANTITY", "For scatter: the horizontal quantity; by default that of --quantity")
    {
        Suggestions = OptionSet.NamesOf<AirQuantity>(),
    };
    private static readonly ToolOption Reference =
        new("--reference-sensor", "SENSOR", "For scatter: the sensor on the horizontal axis");

    public static ToolOption[] Options => [Against, Reference];

    public static void Run(Call call, SensorSet set)
    {
        AirQuantity quantity = set.OnlyQuantity();
        AirQuantity against = call.Choice<AirQuantity>(Against) ?? quantity;
        ValueRange? range = set.GivenRange;
        Report report = call.Output.Report(
            "sensor", "quantity", "reference", "reference_quantity", "time", "value", "reference_value");
        List<Cloud> clouds = [];
        foreach ((SensorLog sensor, _, SensorSeries series) in set.All(quantity))
        {
            (SensorLog reference, SensorSeries others) =
                ReferenceOf(call, set, against, against == quantity ? null : sensor);
            if (against == quantity && ReferenceEquals(sensor, reference))
            {
                continue;
            }

            var pairs = series.PairsWith(others).Where(pair => range is not ValueRange only
                || (only.Contains(pair.Own) && (against != quantity || only.Contains(pair.Others))));
            int count = 0;
            foreach ((double seconds, double own, double other) in pairs)
            {
                count++;
                report.Add(
                    sensor.Name, SensorSet.ColumnOf(quantity), reference.Name, SensorSet.ColumnOf(against),
                    SensorSeries.TimeOf(seconds), Digits.Tidy(own), Digits.Tidy(other));
            }

            if (count == 0)
            {
                string name = SafeText.Quote(sensor.Name);
                call.Warn(range is null
                    ? $"{name} and {SafeText.Quote(reference.Name)} share no time; check their dates and time zones"
                    : $"{name} has no pair of readings in the range of --within, which is in the unit of the output");
            }

            var points = pairs.Select(pair => (pair.Others, pair.Own));
            clouds.Add(new(sensor.Name, reference.Name, call.Output.WantsPlot ? Thinned(call, points, count) : []));
        }

        if (clouds.Count == 0)
        {
            throw new SkybendException(
                $"only one sensor reads {OptionSet.NameOf(quantity)}; add another's log, or name a second quantity "
                + $"with {Against.Name}");
        }

        call.Output.Plot(() => Draw(quantity, against, clouds));
    }

    /// <summary>The sensor that was named; or else the preferred one, or the first, that reads the quantity.</summary>
    private static (SensorLog Sensor, SensorSeries Series) ReferenceOf(
        Call call, SensorSet set, AirQuantity quantity, SensorLog? preferred)
    {
        SensorLog? named = call.Object(Reference, name => set.Sensors.Find(sensor => sensor.Name == name)
            ?? throw new SkybendException(
                $"{SafeText.Quote(name)} is not a sensor here; use one of "
                + string.Join(", ", set.Sensors.Select(sensor => SafeText.Quote(sensor.Name)))));
        foreach (SensorLog sensor in named is null ? set.Sensors.Prepend(preferred).OfType<SensorLog>() : [named])
        {
            if (set.Of(sensor, quantity) is SensorSeries series)
            {
                return (sensor, series);
            }
        }

        throw new SkybendException(
            $"{(named is null ? "the logs have" : $"{SafeText.Quote(named.Name)} has")} no readings of "
            + $"{OptionSet.NameOf(quantity)}; --analysis summary lists what each sensor reads");
    }

    private static (double X, double Y)[] Thinned(Call call, IEnumerable<(double X, double Y)> points, int count)
    {
        if (count <= CellsAcross * CellsUp)
        {
            return [.. points];
        }

        call.Note("where readings crowd, one dot of the plot stands for many; the table has them all");
        ValueRange across = ValueRange.Of(points.Select(point => point.X))!.Value;
        ValueRange up = ValueRange.Of(points.Select(point => point.Y))!.Value;
        return [.. points.DistinctBy(point => (across.PartOf(point.X, CellsAcross), up.PartOf(point.Y, CellsUp)))];
    }

    private static Figure Draw(AirQuantity quantity, AirQuantity against, List<Cloud> clouds)
    {
        bool hasOneReference = clouds.TrueForAll(cloud => cloud.Reference == clouds[0].Reference);
        Figure figure = new Figure(
                "Readings at the same time",
                SensorSet.LabelOf(against) + (hasOneReference ? $", {clouds[0].Reference}" : ""))
            .Panel(SensorSet.LabelOf(quantity));
        foreach (Cloud cloud in clouds)
        {
            bool isPlain = hasOneReference || cloud.Sensor == cloud.Reference;
            figure.Curve(isPlain ? cloud.Sensor : $"{cloud.Sensor} against {cloud.Reference}", cloud.Dots, Stroke.Dots);
        }

        ValueRange? across = ValueRange.Of(clouds.SelectMany(cloud => cloud.Dots).Select(dot => dot.X));
        return against == quantity && across is (double low, double high)
            ? figure.Curve("equal", [(low, low), (high, high)], Stroke.Dashed)
            : figure;
    }

    private sealed record Cloud(string Sensor, string Reference, (double X, double Y)[] Dots);
}
