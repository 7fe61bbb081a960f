using Options = Skybend.Formats.SharedOptions;

namespace Skybend.Cli;

/// <summary>
/// The air, light and paths that the indoor commands share. What is not given is the VLTI's, and is reported.
/// </summary>
internal sealed class Tunnel(Call call)
{
    public static readonly ToolOption Laser =
        new("--laser", "VALUE", "The metrology laser's vacuum wavelength; by default 1.319um");
    public static readonly ToolOption Band =
        new("--band-edges", "FROM,TO", "In place of --filter: a rectangular band by its edges, such as 2.0um,2.4um");
    public static readonly ToolOption Opd = new(
        "--opd", "LENGTH", "The path difference in air, such as 12cm")
    {
        Sweeps = new("opd_m", Dimension.Length, "m"),
    };
    public static readonly ToolOption Path =
        new("--path", "LENGTH", "The unbalanced air for which nanometres are given; by default 100m");

    public static readonly ToolOption Segment =
        new("--segment", "LIST",
            "In place of --opd, repeated: a length, negative in the other arm, and any of its own weather: "
            + "60m,15.2C,12%")
        {
            Repeats =
                true
        };

    public static ToolOption[] AirGroup =>
        [.. Options.WeatherGroup, Options.Site, Options.Height, Options.Air, Options.Extrapolate, IndexOptions.Lines];

    /// <summary>The wavelength, or a band with its star. The sky's extinction is not applied indoors.</summary>
    public static ToolOption[] BandGroup =>
    [
        Band,
        .. BandOptions.Group.Except([.. ExtinctionOptions.Group, BandOptions.FilterAtmosphere, Options.Frequency]),
        BandOptions.Star,
    ];

    public Resolver Resolver { get; } = new(call.Readings(isIndoors: true), call.Notices);

    public Wavelength LaserWavelength =>
        call.Value(Laser, Wavelength.Parse) ?? call.Default(Laser, Wavelength.FromMicrometres(1.319), "1.319 µm");

    public Length UnbalancedPath => call.LengthOf(Path) ?? call.Default(Path, Length.FromMetres(100), "100 m");

    public Passband? GivenBand =>
        call.OneOf(Band, BandOptions.Filter, Options.Wavelength) == Band
            ? call.Object(Band, ParseBand)
            : BandOptions.Band(call);

    public static Passband Between(double from, double to) =>
        Passband.Ideal(Wavelength.FromMicrometres((from + to) / 2), Wavelength.FromMicrometres(Math.Abs(to - from)));

    /// <summary>The star, asked for only where the band has a width.</summary>
    public Star? StarIn(Passband band) => band.IsMonochromatic ? null : BandOptions.StarOf(call, BandOptions.Star);

    /// <summary>The segments that an option lists; none if it was not given.</summary>
    public AirSegment[] Segments(ToolOption option) =>
        [.. call.Texts(option).Select(text => ParseSegment(option, text))];

    private static Passband ParseBand(string text) => text.Split(',') is [string from, string to]
        ? Between(Dimension.Wavelength.Parse(from), Dimension.Wavelength.Parse(to))
        : throw new SkybendException($"'{text}' is not a band; give its two edges, like 2.0um,2.4um");

    private AirSegment ParseSegment(ToolOption option, string text)
    {
        return Refusals.At($"{option.Name} {text}", Parse);

        AirSegment Parse()
        {
            string[] parts = text.Split(',');
            var own = new RecordedReadings();
            foreach (string part in parts.Skip(1))
            {
                own = Dimension.Temperature.Measures(part) ? own with { Temperature = Temperature.Parse(part) }
                    : Dimension.Pressure.Measures(part) ? own with { Pressure = Pressure.Parse(part) }
                    : own with { Humidity = Humidity.Parse(part) };
            }

            return new(Length.Parse(parts[0]), Resolver.WithFixed(own).Weather);
        }
    }
}
