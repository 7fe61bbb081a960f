namespace Skybend.Cli;

internal sealed class BeamCommand : ToolCommand
{
    private static readonly ToolOption Distance =
        new("--length", "LENGTH", "How far the beam runs; a list or range sweeps. By default 100m");
    private static readonly ToolOption Across = new(
        "--gradient-across", "K/M", "The warming across the beam; by default 0.1K/m")
    {
        Sweeps = new("gradient_across_k_per_m", Dimension.LapseRate, "K/m", true),
    };
    private static readonly ToolOption Along = new(
        "--gradient-along", "K/M", "The warming along the beam; by default none")
    {
        Sweeps = new("gradient_along_k_per_m", Dimension.LapseRate, "K/m", true),
    };
    private static readonly ToolOption Whole = new(
        "--gradient", "K/M", "In place of those two: the warming in the direction of --gradient-angle")
    {
        Sweeps = new("gradient_k_per_m", Dimension.LapseRate, "K/m", true),
    };
    private static readonly ToolOption Direction = new(
        "--gradient-angle", "ANGLE", "Between that direction and the beam; by default 90")
    {
        Sweeps = new("gradient_angle_deg", Dimension.Angle, "deg", true),
    };
    private static readonly ToolOption Show = new(
        "--show", "WHAT", "all columns (the default), or only those of the launch or of the fibre")
    {
        Suggestions = OptionSet.NamesOf<View>(),
    };
    private static readonly ToolOption Back =
        new("--return-length", "LENGTH", "How far the beam runs back from the cat's eye; by default all the way");
    private static readonly ToolOption AsReport =
        new("--return-as-report", null, "Keep the angle at the cat's eye, as figure 13 of the PRIMA report does");
    private static readonly ToolOption Diameter = new("--beam-diameter", "LENGTH", "By default 80mm");
    private static readonly ToolOption Telescope =
        new("--telescope-diameter", "LENGTH", "For the angle on the sky; by default 1.8m");
    private static readonly ToolOption Refractivity =
        new("--refractivity", "NUMBER", "A round n − 1 for the starlight, in place of the index model's");
    private static readonly ToolOption ColourDifference =
        new("--colour-difference", "NUMBER", "A round value for the laser's index less the star's, such as 5e-7");

    private enum View
    {
        All,
        Launch,
        Fibre,
    }

    public override string Name => "beam";

    public override string Summary =>
        "Bending of a beam by a temperature gradient, its return, and its tilt at a fibre";

    public override string Example => "skybend tunnel beam --length 100m --gradient-across 0.1K/m";

    public override IEnumerable<ToolOption> Options =>
    [
        Distance, Across, Along, Whole, Direction, Back, AsReport, Show, Diameter,
        Telescope, Tunnel.Laser, .. Tunnel.BandGroup, Refractivity, ColourDifference,
        .. Tunnel.AirGroup, .. SharedOptions.OutputGroup,
    ];

    public override IEnumerable<string> MainColumns => ["displacement_um", "angle_arcsec", "excess_path_nm"];

    public override IEnumerable<string> OwnSweeps => [Distance.Name];

    public override void Run(Call call)
    {
        var tunnel = new Tunnel(call);
        View view = call.Choice<View>(Show) ?? View.All;
        Passband? band = tunnel.GivenBand
            ?? (call.Has(SharedOptions.Wavelength)
                ? null
                : call.Default(Tunnel.Band, Tunnel.Between(2.1, 2.4), "2.1 to 2.4 µm"));
        Wavelength wavelength = band?.Centre ?? tunnel.Resolver.Wavelength;
        (IndexGradient star, IndexGradient laser) = Gradients(call, tunnel, wavelength);
        var light = new DetectedLight(band ?? Passband.Monochromatic(wavelength), band is null
            ? null
            : tunnel.StarIn(band), tunnel.Resolver.Model).Through(tunnel.Resolver.Weather.Checked());
        Length diameter = call.LengthOf(Diameter) ?? call.Default(Diameter, Length.FromMillimetres(80), "80 mm");
        double telescope = call.LengthOf(Telescope)?.Metres ?? call.Default(Telescope, 1.8, "1.8 m");
        double[] distances =
            [.. call.SweepOf(Distance, Dimension.Length)?.Values ?? [call.Default(Distance, 100, "100 m")]];
        BeamState Returned(Length distance, Length back) =>
            star.Return(distance, back, reversesAngle: !call.Flag(AsReport));
        foreach (Length distance in distances.Select(Length.FromMetres))
        {
            (BeamState there, BeamState returned) =
                (star.Trace(distance), Returned(distance, call.LengthOf(Back) ?? distance));
            (Angle Star, Angle Laser, Length Offset) split = distance.Metres > 0
                ? star.SplitFrom(laser, distance)
                : default;
            FibreCoupling? fibre = FibreCoupling.Within(there.Angle, diameter, light(distance));
            NamedCell[] path =
            [
                new("displacement_um", 1e6 * there.Offset.Metres),
                new("angle_arcsec", there.Angle.Arcseconds),
                new(
                    "sky_angle_arcsec",
                    there.Angle.Arcseconds * diameter.Metres / Require.Positive(telescope, Telescope.Name, "m")),
                new("excess_path_nm", 1e9 * star.ExcessPath(distance).Metres),
                new("return_displacement_um", 1e6 * returned.Offset.Metres),
                new("return_angle_arcsec", returned.Angle.Arcseconds),
            ];
            NamedCell[] launch =
            [
                new("launch_star_rad", split.Star.Radians),
                new("launch_laser_rad", split.Laser.Radians),
                new("laser_offset_um", 1e6 * split.Offset.Metres),
            ];
            NamedCell[] atFibre =
            [
                new("wavefront_tilt_nm", 1e9 * there.Angle.Radians * diameter.Metres),
                new("fibre_throughput", fibre?.Throughput),
                new("wavenumber_shift_per_cm", band is null ? null : fibre?.WavenumberShift),
            ];
            NamedCell[] shown = view switch
            {
                View.Launch => launch,
                View.Fibre => atFibre,
                _ => [.. path, .. launch, .. atFibre],
            };
            NamedCell.Report(call, [new("length_m", distance.Metres), .. shown]);
            if (fibre is null && view != View.Launch)
            {
                call.Note("the fibre's columns are empty where the tilt puts the star far off it");
            }
        }

        call.Output.Plot(() => Draw(star, distances.Max(), Returned));
    }

    /// <summary>In kelvins a metre, from its two parts or from its size and direction.</summary>
    private static (double Along, double Across) Warming(Call call)
    {
        double? Gradient(ToolOption option) => call.Quantity(option, Dimension.LapseRate, "K/m") / 1e3;
        double OrUsual(ToolOption option) => Gradient(option) ?? call.Default(option, 0.1, "0.1 K/m");
        if (!call.Has(Whole) && !call.Has(Direction))
        {
            return (Gradient(Along) ?? 0, OrUsual(Across));
        }

        call.OneOf(Across, Along, call.Has(Whole) ? Whole : Direction);
        double degrees = call.Value(Direction, Angle.Parse)?.Degrees ?? call.Default(Direction, 90.0, "90°");
        (double sin, double cos) = double.SinCosPi(degrees / 180);
        double size = OrUsual(Whole);
        return (size * cos, size * sin);
    }

    private static (IndexGradient Star, IndexGradient Laser) Gradients(Call call, Tunnel tunnel, Wavelength wavelength)
    {
        (double along, double across) = Warming(call);
        Weather weather = tunnel.Resolver.Weather;
        IndexGradient Modelled(Wavelength light) =>
            IndexGradient.FromTemperature(weather, light, along, across, tunnel.Resolver.Model);
        IndexGradient star = Modelled(wavelength);
        if (!call.Has(Refractivity) && !call.Has(ColourDifference))
        {
            return (star, Modelled(tunnel.LaserWavelength));
        }

        double round = Require.Within(call.Number(Refractivity) ?? star.Refractivity, 0, 0.01, Refractivity.Name, "");
        double difference = call.Number(ColourDifference)
            ?? Modelled(tunnel.LaserWavelength).Refractivity - star.Refractivity;
        return (IndexGradient.OfIdealGas(round, weather.Temperature, along, across), IndexGradient.OfIdealGas(
            round + difference, weather.Temperature, along, across));
    }

    private static Figure Draw(IndexGradient gradient, double length, Func<Length, Length, BeamState> returned)
    {
        double[] places = [.. Enumerable.Range(0, 101).Select(i => length * i / 100)];
        BeamState[] outward = Array.ConvertAll(places, x => gradient.Trace(Length.FromMetres(x)));
        BeamState[] back = Array.ConvertAll(
            places, x => returned(Length.FromMetres(length), Length.FromMetres(Math.Max(0, length - x))));
        var figure = new Figure("A beam in a temperature gradient", "Distance from the entrance (m)");
        Figure Panel(string label, Func<BeamState, double> value) => figure.Panel(label)
            .Curve("outward", places.Zip(outward.Select(value)))
            .Curve("back from the cat's eye", places.Zip(back.Select(value)), Stroke.Dashed);
        Panel("Displacement (µm)", state => 1e6 * state.Offset.Metres);
        return Panel("Angle (″)", state => state.Angle.Arcseconds);
    }
}
