namespace Skybend.Cli;

internal sealed class MetrologyCommand : ToolCommand
{
    private static readonly ToolOption Kind =
        SharedOptions.Delay with { Help = "The star's path: phase (the default) or group" };
    private static readonly ToolOption Secondary = new(
        "--secondary-segment", "LIST", "As --segment, for a second star: gives the differential correction")
    {
        Repeats = true,
    };
    private static readonly ToolOption LateralWarming = new(
        "--lateral-temperature", "VALUE", "How much warmer the primary's beam is than the secondary's, such as 0.1K");
    private static readonly ToolOption LateralWater = new(
        "--lateral-water", "MOL/M3", "How much more water the primary's beam holds, in mol/m3")
    {
        BareUnit = "mol/m3",
    };
    private static readonly ToolOption Delay =
        new("--whole-delay", "LENGTH", "The whole delay, over which the two beams differ; by default 174m");
    private static readonly ToolOption Swapped =
        new("--whole-delay-after-swap", "LENGTH", "The delay once the stars have swapped beams; by default the same");
    private static readonly ToolOption SecondLaser =
        new("--second-laser", "VALUE", "Another laser on the same path, to measure the density of the air");
    private static readonly ToolOption SecondOpd = new("--second-opd", "LENGTH", "The path that it measured");
    private static readonly ToolOption Geometric =
        new("--length", "LENGTH", "The geometric length of that path, to measure the water too");

    public override string Name => "metrology";

    public override string Summary =>
        "Carries a path measured by a laser over to the science wavelength, with its error budget";

    public override string Example =>
        "skybend tunnel metrology --opd 12cm --laser 1.319um --wavelength 2.25um --temperature 16C --pressure 747hPa "
        + "--humidity 10%";

    public override FileCount Files => FileCount.Optional;

    public override string FilesHelp =>
        "A table of readings, with opd_m and either weather columns or times for --weather; - for standard input";

    public override IEnumerable<ToolOption> Options =>
    [
        Tunnel.Opd, Tunnel.Laser, .. Tunnel.BandGroup, Kind, Tunnel.Segment,
        Secondary, LateralWarming, LateralWater, Delay, Swapped,
        .. SensorBudget.Options, SecondLaser, SecondOpd, Geometric, .. Tunnel.AirGroup, .. SharedOptions.TableGroup,
        .. SharedOptions.OutputGroup,
    ];

    public override IEnumerable<string> MainColumns =>
        ["correction_nm", "index_per_k", "index_per_hpa", "index_per_mol_per_m3"];

    public override void Run(Call call)
    {
        var tunnel = new Tunnel(call);
        DelayKind kind = call.Choice<DelayKind>(Kind) ?? DelayKind.Phase;
        Passband[] bands = tunnel.GivenBand is Passband given
            ? [given]
            : [.. tunnel.Resolver.Wavelengths.Select(Passband.Monochromatic)];
        Metrology For(Passband band) =>
            new(tunnel.LaserWavelength, band, tunnel.StarIn(band), kind == DelayKind.Group, tunnel.Resolver.Model);
        if (call.Files is [string path])
        {
            Passband only = bands.Length == 1
                ? bands[0]
                : throw new SkybendException("--wavelength takes a single value with a file");
            MetrologyTable.Run(call, tunnel, For(only), kind, path);
            return;
        }

        call.OneOf(Tunnel.Opd, Tunnel.Segment);
        call.OneOf(Tunnel.Opd, Secondary);
        (AirSegment[] primary, AirSegment[] secondary) = (tunnel.Segments(Tunnel.Segment), tunnel.Segments(Secondary));
        Length? opd = primary.Length + secondary.Length > 0 ? null
            : call.LengthOf(Tunnel.Opd)
                ?? call.Default(
                    Tunnel.Opd, Length.FromMetres(0.12), "12 cm, the stroke of PRIMA's differential delay lines");
        Weather? measured = MeasuredAir(call, tunnel, opd);
        foreach (Passband band in bands)
        {
            Metrology metrology = For(band);
            Length correction = opd is Length uniform
                ? metrology.Correction(uniform, measured ?? tunnel.Resolver.Weather)
                : metrology.DifferentialCorrection(primary, secondary);
            NamedCell[] row =
            [
                new("wavelength_um", Digits.Tidy(band.Centre.Micrometres)),
                new("opd_m",
                    Digits.Tidy(
                        opd?.Metres
                            ?? primary.Sum(part => part.Length.Metres) - secondary.Sum(part => part.Length.Metres))),
                new("kind", OptionSet.NameOf(kind)),
                new("correction_nm", 1e9 * correction.Metres),
                .. Lateral(call, metrology, () => measured ?? tunnel.Resolver.Weather),
                .. SensorBudget.Cells(call, opd, () => metrology.Sensitivity(measured ?? tunnel.Resolver.Weather)),
                .. measured is Weather air ? AirCells(air) : [],
            ];
            NamedCell.Report(call, row);
        }
    }

    private static NamedCell[] AirCells(Weather air) =>
    [
        new("air_density_mol_per_m3", air.MolarDensity), new("water_density_mol_per_m3", air.WaterMolarDensity),
        new("pressure_hpa", air.Pressure.Hectopascals),
    ];

    private static Weather? MeasuredAir(Call call, Tunnel tunnel, Length? opd)
    {
        if (!call.Has(SecondLaser) && !call.Has(SecondOpd))
        {
            return null;
        }

        if (call.Value(SecondLaser, Wavelength.Parse) is not Wavelength second
            || call.LengthOf(SecondOpd) is not Length secondPath
            || opd is not Length path || !call.Has(Tunnel.Opd))
        {
            throw new SkybendException("two lasers need all of --opd, --second-laser and --second-opd");
        }

        // What is solved for needs only a start, and no default is reported for it.
        Length? geometric = call.LengthOf(Geometric);

        // The lasers give the density, and with a known length the water too; the pressure is only where the search
        // starts.
        var start = new RecordedReadings { Pressure = Pressure.FromHectopascals(744) };
        var unknowns = new RecordedReadings { Humidity = geometric is null ? null : default(Humidity) };
        Weather assumed =
            new Resolver(tunnel.Resolver.Readings with { Fixed = unknowns, Recorded = start }, call.Notices).Weather;
        return TwoLasers.Solve(
            (tunnel.LaserWavelength, path), (second, secondPath), assumed, geometric, tunnel.Resolver.Model);
    }

    private static NamedCell[] Lateral(Call call, Metrology metrology, Func<Weather> weather)
    {
        if (!call.Has(LateralWarming) && !call.Has(LateralWater))
        {
            return [];
        }

        Weather secondary = weather();
        Weather primary = secondary with
        {
            Temperature = Temperature.FromKelvin(
                secondary.Temperature.Kelvin + (call.Quantity(LateralWarming, ErrorOptions.Warming) ?? 0)),
            Humidity = Humidity.FromMolarDensity(
                secondary.WaterMolarDensity
                    + (call.Value(LateralWater, text => OptionSet.ParseNumber(text.Replace("mol/m3", ""))) ?? 0)),
        };
        Length delay = call.LengthOf(Delay) ?? call.Default(Delay, Length.FromMetres(174), "174 m, the VLTI's longest");
        return
        [
            new("lateral_nm", 1e9 * metrology.LateralCorrection(delay, primary, secondary).Metres),
            new(
                "lateral_swapped_nm",
                1e9 * metrology.LateralCorrection(delay, primary, secondary, call.LengthOf(Swapped) ?? delay).Metres),
        ];
    }
}
