namespace Skybend.Formats;

/// <summary>
/// The weather in a header. A sensor is judged by its comment, by its unit, and by what is plausible for the site.
/// </summary>
internal sealed class HeaderSensors
{
    /// <summary>A comment with one of these speaks of something else than the air at the telescope.</summary>
    private const string NotTheAir = "pump|dewar|cryo|vacuum|ccd|detector|chip|mirror|tube|truss|instrument|camera|"
        + "spectrograph|cool|glycol|LN2|helium|bench|setpoint|set point|refraction|board|rack|cabinet|sky";

    private const string Outdoors = "outside|outdoor|external|exterior|ambient|weather";

    /// <summary>A barometer that is this far from the usual pressure, as a ratio, measures something else.</summary>
    private const double WidestPressureRatio = 1.2;

    private readonly HeaderCards _cards;
    private readonly double? _height;

    /// <summary>The latitude is in degrees and the height in metres.</summary>
    public HeaderSensors(HeaderCards cards, double? latitude, double? height)
    {
        (_cards, _height) = (cards, height);
        (double coldest, double warmest) = Climate(latitude, height);
        Pressure = ReadPressure() is double hectopascals ? Skybend.Pressure.FromHectopascals(hectopascals) : null;
        if (IsStationOff())
        {
            cards.Warn("the header's temperature and humidity or pressure are all exactly zero and were passed over");
            return;
        }

        Temperature = InKelvin(
            Measure(new("temperature", Dimension.Temperature, "C K F", kelvin => kelvin >= coldest && kelvin <= warmest)
            {
                IsDescribed = card =>
                    card.CommentHas("temp") && card.CommentHas(Outdoors) && !card.CommentHas("dew|wet|dome|inside"),
            }));
        Humidity = ReadHumidity();
    }

    public Temperature? Temperature { get; }

    public Pressure? Pressure { get; }

    /// <summary>The relative humidity, or else the dew point.</summary>
    public Humidity? Humidity { get; }

    /// <summary>The first acceptable value of a quantity, in the base unit of its dimension.</summary>
    public double? Measure(Sensor sensor)
    {
        var open = new CardRule("", sensor.Quantity, [], CardRule.OpenUnit);
        IEnumerable<RuledCard[]> described = _cards.Every.Select(card => new RuledCard(card, open))
            .Where(card => card.IsNumber && !card.CommentHas(NotTheAir) && sensor.IsDescribed(card))
            .Select(card => (RuledCard[])[card]);
        List<string> dropped = [];
        foreach (RuledCard[] group in _cards.GroupsOf(sensor.Quantity)
            .Concat(described)
            .DistinctBy(group => group[0].Keyword))
        {
            double[] values = [.. group.Select(card => Read(card, sensor, dropped)).OfType<double>()];
            if (values.Length > 0)
            {
                _cards.Notices.Remark(dropped);
                return values.Average();
            }
        }

        dropped.ForEach(_cards.Warn);
        return null;
    }

    /// <summary>
    /// The extremes of the air's temperature in kelvin, generous beside the records of any observatory.
    /// </summary>
    private static (double Coldest, double Warmest) Climate(double? latitude, double? height)
    {
        const double Stratosphere = 7000, CoolingPerMetre = 0.005;
        double coldest = height > Stratosphere
            ? -93
            : Math.Abs(latitude ?? 90) switch { < 35 => -40, < 60 => -55, _ => -93 };
        return (Physics.IcePoint + coldest,
        Physics.IcePoint + 55 - CoolingPerMetre * Math.Min(height ?? 0, Stratosphere));
    }

    private static Temperature? InKelvin(double? kelvin) =>
        kelvin is double known ? Skybend.Temperature.FromKelvin(known) : null;

    private double? Read(RuledCard card, Sensor sensor, List<string> dropped)
    {
        if (sensor.Objection(card) is string objection)
        {
            dropped.Add($"{card.Shown} {objection} ({SafeText.Quote(card.Card.Comment)}) and was passed over");
            return null;
        }

        // A value may carry its own unit, as in '12.5 C'.
        bool hasUnit = Dimension.TrySplit(card.Text, out double number, out string own)
            && sensor.Dimension.TryFind(own, out _);
        double written = hasUnit ? number : card.Value;
        double In(string unit) => sensor.Dimension.UnitOf(unit).ToBase(written);
        string[] stated = hasUnit ? [own] : card.IsOpen ? [.. card.Labels(sensor.Dimension)] : [card.Rule.Unit];
        string? unit = Array.Find(stated, unit => sensor.IsPlausible(In(unit)))
            ?? (card.IsOpen ? Array.Find(sensor.Guesses(stated), unit => sensor.IsPlausible(In(unit))) : null)
            ?? Array.Find(stated, unit => sensor.IsTolerable(In(unit)));
        if (unit is null)
        {
            dropped.Add($"{card.Shown} is no plausible {sensor.Quantity} here and was passed over");
            return null;
        }

        if (card.Rule.Keywords.Length == 0)
        {
            _cards.Note($"{card.Shown} was taken for the {sensor.Quantity}, by its comment");
        }

        if (!stated.Contains(unit) && unit != "%")
        {
            _cards.Note($"{card.Keyword} states no unit that fits and was taken to be in {unit}");
        }

        _cards.Used.Add(card.UseAs(sensor.Quantity, unit));
        return In(unit);
    }

    /// <summary>With no height, only hPa and Pa can be told from the number.</summary>
    private double? ReadPressure()
    {
        bool IsAtSeaLevel(double hectopascals) =>
            _height is double height && StandardAtmosphere.IsReducedToSeaLevel(hectopascals, height);
        bool IsPlausible(double hectopascals) => _height is double height
            ? StandardAtmosphere.IsPlausible(hectopascals, height) && !IsAtSeaLevel(hectopascals)
            : hectopascals is > 400 and < 1100;
        return Measure(
            new("pressure", Dimension.Pressure, _height is null ? "hPa Pa" : "hPa Pa inHg mmHg kPa", IsPlausible)
            {
                IsDescribed = card => card.CommentHas("press") && card.CommentHas(Outdoors + "|atmos|barom|air press"),
                IsTolerable = hectopascals => !IsAtSeaLevel(hectopascals) && _height is double height
                    && Math.Abs(
                        Math.Log(hectopascals / StandardAtmosphere.Pressure(height))) < Math.Log(WidestPressureRatio),
            });
    }

    private Humidity? ReadHumidity()
    {
        double? percent = Measure(new("humidity", Dimension.Percentage, "%", percent => percent is >= 0 and <= 100)
        {
            IsDescribed = card =>
                card.CommentHas("humid") && card.CommentHas(Outdoors) && !card.CommentHas("inside|dome"),
        });
        Humidity? DewPoint() => InKelvin(Measure(new(
            "dew point",
            Dimension.Temperature,
            "C K",
            kelvin => kelvin >= 150 && kelvin <= (Temperature?.Kelvin ?? 330) + 1)))
            is Temperature dewPoint ? Skybend.Humidity.FromDewPoint(dewPoint) : null;
        if (percent is not double given)
        {
            return Temperature is null && _cards.Of("temperature").Any() ? null : DewPoint();
        }

        FitsKeywordUse use = _cards.Used[^1];
        RuledCard? card = _cards.Of("humidity").FirstOrDefault(card => card.Keyword == use.Keyword);
        if (given is <= 0 or > 1 || card is { IsOpen: false } || card?.Labels(Dimension.Percentage).Any() == true)
        {
            return Skybend.Humidity.FromPercent(given);
        }

        if (card?.CommentHas("frac|0-1") == true)
        {
            _cards.Used[^1] = card.UseAs("humidity", "fraction");
            return Skybend.Humidity.FromPercent(100 * given);
        }

        if (DewPoint() is Humidity dew)
        {
            _cards.Used.Remove(use);
            _cards.Note($"{use.Keyword} may be a fraction or a percentage, so the dew point was used");
            return dew;
        }

        _cards.Warn("the header's humidity is taken in per cent, though it may be a fraction");
        return Skybend.Humidity.FromPercent(given);
    }

    /// <summary>A weather station that does not answer leaves zeros.</summary>
    private bool IsStationOff()
    {
        bool IsZero(string quantity) => _cards.Of(quantity).FirstOrDefault()?.Written == 0;
        return IsZero("temperature") && (IsZero("humidity") || IsZero("pressure"));
    }

    /// <summary>How to find and judge one quantity.</summary>
    /// <param name="Quantity">Its name in fits-dialects.csv.</param>
    /// <param name="Dimension">Its units.</param>
    /// <param name="Units">Those to try in turn, where neither the rule nor the comment gives one that fits.</param>
    /// <param name="IsPlausible">For a value in the base unit.</param>
    internal sealed record Sensor(string Quantity, Dimension Dimension, string Units, Func<double, bool> IsPlausible)
    {
        /// <summary>
        /// Whether a card with a keyword that we do not know says in its comment that it is this sensor.
        /// </summary>
        public Func<RuledCard, bool> IsDescribed { get; init; } = _ => false;

        /// <summary>A laxer test for a value whose unit is stated; the resolver then warns of it.</summary>
        public Func<double, bool> IsTolerable { get; init; } = _ => false;

        /// <summary>A thermometer that states its unit is not read in Fahrenheit to make it fit.</summary>
        public string[] Guesses(string[] stated) =>
            [
                .. Units.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Where(unit => unit != "F" || stated.Length == 0),
            ];

        /// <summary>Why the comment rules a card out, or null.</summary>
        public string? Objection(RuledCard card) =>
            Dimension == Dimension.Pressure && card.CommentHas("sea level|sea-level|sealevel|QNH|MSL")
                ? "is reduced to sea level"
            : Units.Length > 0 && card.CommentHas(NotTheAir) && !card.CommentHas(Outdoors) ? "is not of the outside air"
            : null;
    }
}
