namespace Skybend.Cli;

/// <summary>The analyses of the sensors command that set one sensor against another.</summary>
internal static class SensorPairReports
{
    private const int MostDots = 3000;

    private static readonly ToolOption Positions =
        new("--positions", "LIST", "For compare: each sensor's place along the tunnel, in order, such as 0m,128m");
    private static readonly ToolOption MaxLag =
        new("--max-lag", "TIME", "For lag: how far to search each way; by default 12h");

    public static ToolOption[] Options => [Positions, MaxLag];

    public static void Compare(Call call, SensorSet set)
    {
        double[]? places = call.List(Positions, item => Dimension.Length.Parse(item));
        if (places is not null && places.Length != set.Sensors.Count)
        {
            throw new SkybendException(
                "--positions needs one place for each sensor: "
                + $"{string.Join(", ", set.Sensors.Select(sensor => SafeText.Quote(sensor.Name)))}");
        }

        Report report = call.Output.Report(
        [
            "sensor", "reference", "quantity", "pairs", "difference", "scatter", "correlation",
            .. Rows.If(places is not null, "gradient_per_m"), "path_nm", "metrology_nm",
        ]);
        var figure = new SensorFigure(call, "Differences between sensors", set.TimeLabel);
        foreach (Pair pair in Pairs(set))
        {
            SensorComparison both = pair.Series.CompareWith(pair.ReferenceSeries);
            (double star, double metrology) = set.Nanometres(pair.Sensor, pair.Quantity, Math.Abs(both.Difference));
            double? distance = places?[set.Sensors.IndexOf(pair.Sensor)] - places?[set.Sensors.IndexOf(pair.Reference)];
            report.Add(
            [
                pair.Sensor.Name,
                pair.Reference.Name,
                SensorSet.ColumnOf(pair.Quantity),
                both.Pairs,
                both.Difference,
                both.Scatter,
                both.Correlation, .. Rows.If<Cell>(places is not null, both.Difference / distance), star, metrology,
            ]);
            if (both.Pairs == 0)
            {
                call.Warn(
                    $"{SafeText.Quote(pair.Sensor.Name)} and {SafeText.Quote(pair.Reference.Name)} share no time; "
                    + "check their dates and time zones");
            }
            else if (call.Output.WantsPlot)
            {
                figure.Add(
                    SensorSet.LabelOf(pair.Quantity), $"{pair.Sensor.Name} − {pair.Reference.Name}",
                    set.Curve(pair.Series.Less(pair.ReferenceSeries)));
            }
        }

        figure.Draw();
    }

    public static void Lag(Call call, SensorSet set)
    {
        Report report = call.Output.Report("sensor", "reference", "quantity", "lag_h", "correlation");
        var figure = new SensorFigure(call, "Correlation against lag", "Lag (h)");
        foreach (Pair pair in Pairs(set).Where(pair => pair.Reference == set.Sensors[0]))
        {
            SensorLag lag = pair.Series.LagBehind(pair.ReferenceSeries, SensorSet.Duration(call, MaxLag));
            report.Add(
                pair.Sensor.Name,
                pair.Reference.Name,
                SensorSet.ColumnOf(pair.Quantity),
                lag.Lag?.TotalHours,
                lag.Correlation);
            if (lag.Lag is null)
            {
                call.Note(
                    $"the {OptionSet.NameOf(pair.Quantity)} of {SafeText.Quote(pair.Sensor.Name)} "
                    + "has no peak of correlation within "
                    + "--max-lag, so its lag is empty");
            }

            figure.Add(
                $"Correlation of {OptionSet.NameOf(pair.Quantity)}", pair.Sensor.Name,
                lag.Curve.Select(point => (point.Lag.TotalHours, point.Correlation)));
        }

        figure.Draw();
    }

    public static void ScaleHeight(Call call, SensorSet set)
    {
        SensorLog radiometer = set.Sensors.Find(sensor => sensor.Pwv is not null)
            ?? throw new SkybendException("a scale height needs a log with a column pwv_mm");
        SensorSeries column = set.Of(radiometer, AirQuantity.Pwv)
            ?? throw new SkybendException("the log has no PWV at night");

        // The first hygrometer is the one at the radiometer, or else the first named.
        (SensorLog Sensor, SensorSeries? Water) ground = set.Sensors.Prepend(radiometer)
            .Select(sensor => (sensor, set.Of(sensor, AirQuantity.Water)))
            .FirstOrDefault(each => each.Item2 is not null);
        SensorSeries water = ground.Water
            ?? throw new SkybendException("a scale height needs a log with temperature and humidity at the ground");
        WaterScaleHeight fit = WaterScaleHeight.Fit(column, water);
        (double Pwv, double Water)[] dots =
        [
            .. column.PairsWith(water).Where((_, i) => i % (1 + fit.Pairs / MostDots) == 0)
                .Select(pair => (pair.Own, pair.Others)),
        ];
        call.Output.Report("sensor", "pairs", "water_scale_height_km", "correlation", "pwv_scatter_mm", "path_nm").Add(
            ground.Sensor.Name, fit.Pairs, fit.Height.Metres / 1e3, fit.Correlation, fit.Scatter.Millimetres,
            set.Nanometres(ground.Sensor, AirQuantity.Pwv, fit.Scatter.Millimetres).Star);
        double wettest = dots.Max(dot => dot.Water);
        call.Output.Plot(
            () => new Figure("Water above against water at the ground", SensorSet.LabelOf(AirQuantity.Water))
            .Panel(SensorSet.LabelOf(AirQuantity.Pwv))
            .Curve("readings", dots.Select(dot => (dot.Water, dot.Pwv)), Stroke.Dots)
            .Curve(
                Invariant($"{fit.Height.Metres / 1e3:F2} km"), [(0, 0), (wettest, fit.PwvAbove(wettest).Millimetres)]));
    }

    /// <summary>Each sensor with each that was named before it, for every quantity that both measure apart.</summary>
    private static IEnumerable<Pair> Pairs(SensorSet set)
    {
        bool any = false;
        foreach ((AirQuantity quantity, int first) in set.Quantities.SelectMany(
            quantity => Enumerable.Range(0, set.Sensors.Count - 1).Select(first => (quantity, first))))
        {
            SensorLog reference = set.Sensors[first];
            SensorSeries? others = set.Of(reference, quantity);
            foreach (SensorLog sensor in set.Sensors.Skip(first + 1)
                .Where(sensor => !set.SharesBarometer(sensor, quantity)))
            {
                if (others is not null && set.Of(sensor, quantity) is SensorSeries series)
                {
                    any = true;
                    yield return new(sensor, reference, quantity, series, others);
                }
            }
        }

        if (!any)
        {
            throw new SkybendException(
                "this analysis needs two sensors of one quantity; give two files, "
                + "or columns such as outdoor_temperature_c and lab_temperature_c");
        }
    }

    private sealed record Pair(SensorLog Sensor, SensorLog Reference, AirQuantity Quantity, SensorSeries Series,
        SensorSeries ReferenceSeries);
}
