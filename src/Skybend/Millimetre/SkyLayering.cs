namespace Skybend;

/// <summary>
/// Cuts an atmosphere into layers that are thin near the ground, where the water is, and traces a ray through them.
/// </summary>
internal static class SkyLayering
{
    public const int DefaultCount = 80;

    private const double TopKilometres = 70;

    /// <summary>The layers thicken steadily, by this power of e from the ground to the top.</summary>
    private const double Growth = 4.5;

    /// <summary>
    /// Each layer is averaged in pieces no thicker than this, so that no level of a sounding is missed where water
    /// matters.
    /// </summary>
    private const double PieceKilometres = 0.05;
    private const int MaxPieces = 8;

    private static readonly BrokenLine OzonePpm = BrokenLine.Read("ozone-profile.csv");

    public static SkyColumn Of(Atmosphere atmosphere, Angle apparentZenith, int count = DefaultCount)
    {
        Require.Within(apparentZenith.Degrees, 0, 90, "the zenith distance", "deg");
        if (!atmosphere.HasWeather)
        {
            throw new SkybendException(
                "an atmosphere given by its susceptibility has no temperature or water for the line model; "
                + "give the weather");
        }

        double site = atmosphere.Site.Height.Metres / 1e3;
        Func<double, double, double> length = RayLengths(atmosphere, apparentZenith);
        double[] boundaries = Boundaries(site, atmosphere.DryFrom / 1e3, count);
        var layers = new SkyLayer[count];
        for (int j = 0; j < count; j++)
        {
            (double bottom, double top) = (boundaries[j], boundaries[j + 1]);
            (AirParcel air, double ozone) = Mean(atmosphere, bottom, top);
            layers[j] = new(air, ozone, (bottom + top) / 2 - site, top - bottom, length(bottom, top));
        }

        // The layers miss a millionth of the water, and more of a very shallow layer; a stated column holds exactly.
        var column = new SkyColumn(layers, atmosphere.Surface, site) { DryFrom = atmosphere.DryFrom / 1e3 - site };
        return atmosphere.StatedWater is double water && column.ZenithWater > 0 ? column.Scaled(water) : column;
    }

    /// <summary>
    /// One ray serves every channel: in the windows, dispersion changes its lengths far less than the profile is known.
    /// </summary>
    public static RayTracer Tracer(Atmosphere atmosphere) =>
        new(atmosphere, Wavelength.FromGigahertz(1), AirModel.Rueger);

    /// <summary>
    /// The volume mixing ratio of the AFGL tropical profile, at a height in kilometres above sea level.
    /// </summary>
    public static double OzoneFraction(double height) => 1e-6 * OzonePpm.Extended(height);

    /// <summary>In kilometres. The one nearest to the step in the water is moved onto it.</summary>
    private static double[] Boundaries(double site, double? step, int count)
    {
        double Boundary(int j) =>
            site + (TopKilometres - site) * (Math.Exp(Growth * j / count) - 1) / (Math.Exp(Growth) - 1);
        double[] boundaries = [.. Enumerable.Range(0, count + 1).Select(Boundary)];
        if (step > boundaries[1] && step < boundaries[^2])
        {
            boundaries[Enumerable.Range(0, count).MinBy(j => Math.Abs(boundaries[j] - step.Value))] = step.Value;
        }

        return boundaries;
    }

    private static Func<double, double, double> RayLengths(Atmosphere atmosphere, Angle apparentZenith)
    {
        if (apparentZenith.Radians == 0)
        {
            return (bottom, top) => top - bottom;
        }

        RayTracer tracer = Tracer(atmosphere);
        double site = atmosphere.Site.Height.Metres;
        return tracer.FromApparent(apparentZenith).Status == RayStatus.Ok
            ? (bottom, top) => tracer.PathLength(apparentZenith, Math.Max(site, 1e3 * bottom), 1e3 * top) / 1e3
            : throw new SkybendException(
                $"a ray at {apparentZenith} from the zenith is trapped in this air and never reaches the sky; "
                + "point higher");
    }

    /// <summary>
    /// Uniform air that holds as much air and water as lie between two heights, and its pressure of ozone.
    /// </summary>
    private static (AirParcel Air, double Ozone) Mean(Atmosphere atmosphere, double bottom, double top)
    {
        GaussRule rule = GaussRule.Legendre(2);
        int pieces = Math.Min(MaxPieces, (int)Math.Ceiling((top - bottom) / PieceKilometres));
        double pressure = 0, density = 0, water = 0, ozone = 0, ozoneWeight = 0;
        for (int piece = 0; piece < pieces; piece++)
        {
            for (int node = 0; node < rule.Count; node++)
            {
                double height = double.Lerp(bottom, top, (piece + rule.Nodes[node]) / pieces);
                AirParcel air = atmosphere.AirAt(1e3 * height);
                double weight = rule.Weights[node] / pieces;
                pressure += weight * air.Pressure;
                density += weight * air.Pressure / air.Kelvin;
                water += weight * air.Vapour / air.Kelvin;

                // The core of an ozone line weighs all heights alike, and its flanks weigh them by pressure; this
                // serves both.
                ozoneWeight += weight * Math.Sqrt(air.Pressure);
                ozone += weight * Math.Sqrt(air.Pressure) * OzoneFraction(height);
            }
        }

        double kelvin = pressure / density;
        return (new(kelvin, pressure, water * kelvin), ozone / ozoneWeight * pressure);
    }
}
