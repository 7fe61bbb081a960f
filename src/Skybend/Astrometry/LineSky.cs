namespace Skybend;

/// <summary>What the lines of a passband do to a ray in one direction, for each slab of a sky.</summary>
/// <param name="Metres">The ray's path in the slab.</param>
/// <param name="Bendings">The refraction in radians for each unit that the slab's lines add to n.</param>
internal readonly record struct LineResponse(double[] Metres, double[] Bendings);

/// <summary>
/// The infrared lines of a passband in one atmosphere. They add so little to n, in any light that survives them, that
/// they are a linear change to the ray of the smooth background. Immutable.
/// </summary>
internal sealed class LineSky
{
    /// <summary>Nearer the horizon the two terms of <see cref="ResponseAt"/> grow without bound, and cancel.</summary>
    private const double MaxZenithDegrees = 86;

    /// <summary>In radians, for the slope of the refraction.</summary>
    private const double ZenithStep = 1e-4;

    private readonly RayTracer _background;
    private readonly RayNode[] _nodes;

    /// <summary>The air at the observer, which has no thickness, and then the column.</summary>
    private readonly LineSlab[] _slabs;

    private LineSky(Atmosphere atmosphere, BandNodes band, LineList list)
    {
        _background = new(atmosphere, band.Laws[band.Laws.Length / 2], azimuth: null);
        AirParcel AirAt(RayNode node) => atmosphere.AirAt(atmosphere.Site.Height.Metres + node.Height);
        _nodes = [.. RayNodes.ForAllRays(_background.Shells).Where(node => AirAt(node).Pressure > 0)];
        _slabs =
        [
            LineSlab.In(list.Gases, band.Grid, atmosphere.Surface),
            .. LineSlab.Of(list, band.Grid, Array.ConvertAll(_nodes, node => (AirAt(node), node.Thickness))),
        ];
    }

    /// <summary>What the lines add to n at the observer, for each sample.</summary>
    public double[] Refractivities => _slabs[0].Refractivities;

    /// <summary>Null if the band takes in no lines, or the atmosphere is alike at all wavelengths.</summary>
    public static LineSky? Of(Atmosphere atmosphere, BandNodes band) =>
        band.Lines is LineList list && atmosphere.HasWeather ? new(atmosphere, band, list) : null;

    /// <summary>
    /// With the invariant p = n₀·r₀·sin z of a ray that is seen at z, its true zenith distance is
    /// t = ∫ p·dr/(r·√(n²r² − p²)). A change δ in n leaves t alone if it changes the refraction by
    /// δ₀·tan z/n₀ − (dz/dt)·∫ δ·tan ψ·sec²ψ·dr/(n·r), where ψ is the local zenith distance.
    /// A closed form knows only the index at the observer, and is taken as proportional to it.
    /// </summary>
    public LineResponse ResponseAt(double trueZenith, RefractionMethod method)
    {
        if (!(double.RadiansToDegrees(trueZenith) <= MaxZenithDegrees))
        {
            throw new SkybendException(Invariant(
                $"a passband is averaged through infrared lines only to a true zenith distance of {MaxZenithDegrees}°")
                + "; give single wavelengths, or leave out the line lists");
        }

        Shells shells = _background.Shells;
        double bending = _background.Bend(trueZenith, Given.True).Radians;
        double flattening = 1 - (_background.Bend(trueZenith + ZenithStep, Given.True).Radians - bending) / ZenithStep;
        (double sine, double cosine) = Math.SinCos(trueZenith - bending);
        double[] secants = Array.ConvertAll(_nodes, node => ExcessPaths.Obliquity<Scalar>(node.Spread, cosine).Value);

        // By Snell's law sin ψ/(n·r) is sin z/(n₀·r₀·(1 + Q)).
        double factor = -flattening * sine / ((1 + shells.Refractivity) * shells.Radius);
        double[] turns = [.. _nodes.Zip(secants, (node, secant) => factor * Math.Pow(secant, 3) / (1 + node.Spread))];
        double[] Along(double[] values) =>
            Array.ConvertAll(_slabs, slab => slab.Thicknesses.Zip(values, (metres, value) => metres * value).Sum());
        bool isTraced = method is RefractionMethod.RayTrace or RefractionMethod.AuerStandish;
        double[] bendings = isTraced ? Along(turns) : new double[_slabs.Length];
        bendings[0] = isTraced
            ? sine / cosine / (1 + shells.Refractivity)
            : _background.Bend(trueZenith, Given.True, method).Radians / shells.Refractivity;
        return new(Along(secants), bendings);
    }

    /// <summary>The optical depth along the ray, for each sample.</summary>
    public double[] Depths(LineResponse response) => Sum(response.Metres, slab => slab.PerMetre);

    /// <summary>What the lines add to the refraction in radians, for each sample.</summary>
    public double[] Refractions(LineResponse response) => Sum(response.Bendings, slab => slab.Refractivities);

    /// <summary>What they add to the delay of the phase in metres, for each sample.</summary>
    public double[] Delays(LineResponse response) => Sum(
        Array.ConvertAll(response.Metres, metres => metres * _background.Shells.Profile.ColumnScale),
        slab => slab.Refractivities);

    private double[] Sum(double[] factors, Func<LineSlab, double[]> spectrum)
    {
        var sum = new double[Refractivities.Length];
        for (int slab = 0; slab < _slabs.Length; slab++)
        {
            Spans.AddScaled(sum, factors[slab], spectrum(_slabs[slab]));
        }

        return sum;
    }
}
