namespace Skybend.Cli;

internal sealed class EnclosureCommand : ToolCommand
{
    /// <summary>Base unit: litre.</summary>
    private static readonly Dimension Capacity =
        new("volume", "670m3 or 50l", ("m3 m^3 m³", new(1e3)), ("l litre litres liter liters", new(1)));

    private static readonly ToolOption Show = new(
        "--show", "WHAT", "exchange, people or nitrogen; by default the one whose options are given, or the first")
    {
        Suggestions = OptionSet.NamesOf<Cause>(),
    };
    private static readonly ToolOption Volume = new(
        "--volume", "VOLUME", "Of the air; by default 2746m3 for exchange, 2400m3 for people, 670m3 for nitrogen")
    {
        Sweeps = new("volume_m3", Capacity, "m3", true),
    };
    private static readonly ToolOption Wind = new(
        "--wind", "SPEED", "For exchange: of the draught through the duct; by default 1m/s")
    {
        Sweeps = new("wind_m_per_s", Dimension.Velocity, "m/s", true),
    };
    private static readonly ToolOption Duct = new(
        "--duct-width", "LENGTH", "For exchange: the side of the square duct; by default 0.6m")
    {
        Sweeps = new("duct_width_m", Dimension.Length, "m"),
    };
    private static readonly ToolOption WaterStep = new(
        "--water-step", "MOL/M3", "For exchange: how much more water the new air holds; by default 0.02mol/m3")
    {
        Sweeps = new("water_change_mol_per_m3", Dimension.WaterDensity, "mol/m3", true),
    };
    private static readonly ToolOption People = new("--people", "COUNT", "For people: how many; by default 1");
    private static readonly ToolOption Stay = new(
        "--stay", "TIME", "For people: how long they stay; by default 1h")
    {
        Sweeps = new("stay_h", Dimension.Duration, "h"),
    };
    private static readonly ToolOption Nitrogen = new(
        "--nitrogen", "VOLUME", "For nitrogen: the liquid that boils off; by default 50l")
    {
        Sweeps = new("nitrogen_l", Capacity, "l", true),
    };

    private enum Cause
    {
        Exchange,
        People,
        Nitrogen,
    }

    public override string Name => "enclosure";

    public override string Summary => "What draughts, people and spilt nitrogen do to the air of a tunnel";

    public override string Example => "skybend tunnel enclosure --people 2 --stay 3h";

    public override IEnumerable<ToolOption> Options =>
    [
        Show, Volume, Wind, Duct, WaterStep, People, Stay, Nitrogen, Tunnel.Path, SharedOptions.Wavelength,
        Tunnel.Laser, .. Tunnel.AirGroup, .. SharedOptions.OutputGroup,
    ];

    public override IEnumerable<string> MainColumns =>
        ["exchange_time_min", "co2_change_ppm", "air_left_percent", "path_nm"];

    public override void Run(Call call)
    {
        var tunnel = new Tunnel(call);
        (Weather weather, AirModel model) = (tunnel.Resolver.Weather, tunnel.Resolver.Model);
        (NamedCell[] cells, AirChange change) = (call.Choice<Cause>(Show) ?? ImpliedCause(call)) switch
        {
            Cause.People => Visit(call, weather),
            Cause.Nitrogen => Spill(call, weather),
            _ => Exchange(call, weather),
        };
        double laser = change.IndexChange(weather, tunnel.LaserWavelength, model);
        double nanometres = 1e9 * tunnel.UnbalancedPath.Metres;
        foreach (Wavelength light in tunnel.Resolver.Wavelengths)
        {
            double star = change.IndexChange(weather, light, model);
            NamedCell.Report(
                call,
                [
                    .. cells,
                    new("wavelength_um", Digits.Tidy(light.Micrometres)),
                    new("index_change_ppm", 1e6 * star),
                    new("path_nm", nanometres * star),
                    new("metrology_nm", nanometres * (star - laser)),
                ]);
            if (change.Co2Ppm > 0 && !new[] { light, tunnel.LaserWavelength }.All(UsesCo2))
            {
                call.Warn("this index model ignores CO2 for the star or the laser, so only the water counts there");
            }
        }

        bool UsesCo2(Wavelength light) => model.LawAt(light).Formula.UsesCo2;
    }

    private static Cause ImpliedCause(Call call)
    {
        ToolOption? given = call.OneOf(call.Has(Stay) ? Stay : People, Nitrogen, Wind);
        return given == Nitrogen ? Cause.Nitrogen : given == Stay || given == People ? Cause.People : Cause.Exchange;
    }

    private static double CubicMetres(Call call, double usual, string place) =>
        call.Quantity(Volume, Capacity, "m3") / 1e3 ?? call.Default(Volume, usual, Invariant($"{usual} m³, {place}"));

    private static (NamedCell[], AirChange) Exchange(Call call, Weather weather)
    {
        double volume = CubicMetres(call, 2746, "the VLTI's tunnel and laboratory");
        double wind = 1e3 * call.Quantity(Wind, Dimension.Velocity, "m/s") ?? call.Default(Wind, 1.0, "1 m/s");
        double width = call.LengthOf(Duct)?.Metres ?? call.Default(Duct, 0.6, "0.6 m, an auxiliary telescope's");
        double water = call.Quantity(WaterStep, Dimension.WaterDensity, "mol/m3")
            ?? call.Default(WaterStep, 0.02, "0.02 mol/m³, as between the ends of the VLTI's tunnel");
        TimeSpan time = new Enclosure(volume, weather)
            .ExchangeTime(Require.Positive(width, Duct.Name, "m") * width, Require.Positive(wind, Wind.Name, "m/s"));
        NamedCell[] cells =
        [
            new("volume_m3", Digits.Tidy(volume)), new("duct_width_m", Digits.Tidy(width)),
            new("wind_m_per_s", Digits.Tidy(wind)), new("exchange_time_min", time.TotalMinutes),
            new("water_change_mol_per_m3", Digits.Tidy(water)),
        ];
        return (cells, new(water));
    }

    private static (NamedCell[], AirChange) Visit(Call call, Weather weather)
    {
        double volume = CubicMetres(call, 2400, "the VLTI's tunnel");
        int people = call.Value(People, ParseCount) ?? call.Default(People, 1, "1");
        double seconds = call.Quantity(Stay, Dimension.Duration) ?? call.Default(Stay, 3600.0, "1 h");
        TimeSpan stay = TimeSpan.FromHours(Require.Within(seconds / TimeSpan.SecondsPerHour, 0, 1e6, Stay.Name, "h"));
        var room = new Enclosure(volume, weather);
        var change = new AirChange(room.WaterFromPeople(people, stay), room.Co2FromPeople(people, stay));
        NamedCell[] cells =
        [
            new("volume_m3", Digits.Tidy(volume)), new("people", people), new("stay_h", Digits.Tidy(stay.TotalHours)),
            new("water_change_mol_per_m3", change.Water), new("co2_change_ppm", change.Co2Ppm),
        ];
        return (cells, change);
    }

    private static (NamedCell[], AirChange) Spill(Call call, Weather weather)
    {
        double volume = CubicMetres(call, 670, "the VLTI's laboratory");
        double litres = call.Quantity(Nitrogen, Capacity, "l") ?? call.Default(Nitrogen, 50.0, "50 l");
        double left = new Enclosure(volume, weather).LeftAfterNitrogen(litres);
        NamedCell[] cells =
        [
            new("volume_m3", Digits.Tidy(volume)), new("nitrogen_l", Digits.Tidy(litres)),
            new("air_left_percent", 100 * left),
        ];
        return (cells, new(Replaced: 1 - left));
    }

    private static int ParseCount(string text) =>
        Require.Within(OptionSet.ParseNumber(text), 0, 1e6, "the number", "") is double count && double.IsInteger(count)
            ? (int)count
            : throw new SkybendException($"'{text}' is not a whole number; for part of the time, shorten {Stay.Name}");
}
