using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>
/// The weight that a star's light gives to each node of a passband (Stone 1996; Hełminiak eq. 5). What is jagged, the
/// curves and a measured spectrum, is integrated once, sample by sample, onto a few points in each narrow panel. What
/// is smooth and changes from ray to ray, the star's shape and the extinction, is evaluated at those points alone.
/// </summary>
internal sealed class BandLight
{
    /// <summary>
    /// The share of the light that may fall outside the air model, or of the band outside a spectrum.
    /// </summary>
    private const double NegligibleTail = 1e-3;

    /// <summary>The most that a panel's red edge may be over its blue one.</summary>
    private const double PanelRatio = 1.02;

    private static readonly LagrangeBasis PanelBasis = new(6);

    private readonly Point[] _points;

    public BandLight(BandNodes nodes, Star star)
    {
        (Nodes, Star) = (nodes, star);
        Passband band = nodes.Band;
        if (band.IsMonochromatic)
        {
            _points = [new(1 / band.From, 1, default, 0, [1])];
            return;
        }

        if (star.Spectrum is { Micrometres: [double blue, .., double red] }
            && band.ShareOutside(blue, red) > NegligibleTail)
        {
            throw new SkybendException(
                $"{star} does not cover the passband, {band}; "
                + "give a wider spectrum or a temperature, or check the units");
        }

        IEnumerable<double> edges = nodes.Segments.SelectMany(
            each => new[] { each.MinMicrometres, each.MaxMicrometres });
        double[] breaks = [.. edges.Concat([band.From, band.To]).Distinct().Order()];
        IEnumerable<Point> points = breaks.Zip(breaks.Skip(1), Panels).SelectMany(panel => panel);
        _points = [.. points.Where(point => point.Weight != 0)];
    }

    public BandNodes Nodes { get; }

    public Star Star { get; }

    public StarError Error => field ??= new(this);

    public LineLight OnGrid => field ??= new(this);

    /// <summary>Weights that add up to one.</summary>
    public double[] Weights(StarKey star, AirColumn column = default)
    {
        (double[] weights, double lost) = Weigh(star, column);
        return Fault(lost) is string fault ? throw new SkybendException(fault) : weights;
    }

    /// <summary>The weights, and the share of the light that the air model does not cover.</summary>
    public (double[] Weights, double Lost) Weigh(StarKey star, AirColumn column) => Weigh(LogFluxes(star), column);

    /// <summary>A star at each point, so that it can be weighed under several columns of air.</summary>
    public double[] LogFluxes(StarKey star)
    {
        var flux = new StarFlux(star);
        return Array.ConvertAll(_points, point => LogFlux(point.Wavenumber, flux));
    }

    /// <summary>The same as for a star, from its <see cref="LogFluxes"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double[] Weights, double Lost) Weigh(double[] logFluxes, AirColumn column)
    {
        var logs = new double[_points.Length];
        double peak = double.NegativeInfinity, kept = 0, total = 0;
        for (int i = 0; i < logs.Length; i++)
        {
            logs[i] = logFluxes[i] - column.Depth(_points[i].Depths);
            peak = Math.Max(peak, logs[i]);
        }

        var weights = new double[Nodes.Laws.Length];
        for (int i = 0; i < logs.Length; i++)
        {
            (_, double weight, _, int first, double[] shares) = _points[i];
            weight *= Math.Exp(logs[i] - peak);
            total += weight;
            kept += shares.Length > 0 ? weight : 0;
            for (int k = 0; k < shares.Length; k++)
            {
                weights[first + k] += weight * shares[k];
            }
        }

        return (Array.ConvertAll(weights, weight => weight / kept), total > 0 ? 1 - kept / total : double.NaN);
    }

    public static bool IsNegligible(double lost) => lost <= NegligibleTail;

    public string? Fault(double lost)
    {
        if (IsNegligible(lost))
        {
            return null;
        }

        if (double.IsNaN(lost))
        {
            return $"{Star} has no light in the passband, {Nodes.Band}; check the spectrum and its units";
        }

        return Invariant($"{100 * lost:G3} % of the light in the passband, {Nodes.Band}, ")
            + $"is outside the air model {Nodes.Model} ({string.Join(", ", Nodes.Model.Ranges)}); "
            + "multiply in the atmosphere's transmission, or use another model or filter";
    }

    /// <summary>The signal from a wavelength at which the band has some response, but for what is smooth.</summary>
    public double Detected(double micrometres, double response) =>
        response * Star.SharedFactor(micrometres) * (Nodes.Band.Response == DetectorResponse.Photons ? micrometres : 1);

    /// <summary>The logarithm of what is smooth, up to a constant. The wavenumber is in 1/µm.</summary>
    public double LogFactor(double wavenumber, in StarFlux flux, AirColumn column) =>
        LogFlux(wavenumber, flux) - column.Depth(DepthsAt(wavenumber));

    private (double, double) DepthsAt(double wavenumber) => Extinction.Depths(Nodes.Band.Extinction, wavenumber);

    private double LogFlux(double wavenumber, in StarFlux flux) =>
        Star.Spectrum is null && _points.Length > 1 ? flux.Log(wavenumber) : 0;

    private IEnumerable<Point> Panels(double from, double to)
    {
        Passband band = Nodes.Band;
        int count = (int)Math.Ceiling(Math.Log(to / from) / Math.Log(PanelRatio));
        var basis = new double[PanelBasis.Nodes.Length];
        for (int panel = 0; panel < count; panel++)
        {
            double blue = from * Math.Pow(to / from, (double)panel / count);
            double red = from * Math.Pow(to / from, (panel + 1.0) / count);
            var sums = new double[basis.Length];
            foreach ((double micrometres, double response) in band.Samples(blue, red, Star.Spectrum))
            {
                double weight = Detected(micrometres, response);
                PanelBasis.At((micrometres - blue) / (red - blue), basis);
                for (int k = 0; k < basis.Length; k++)
                {
                    sums[k] += weight * basis[k];
                }
            }

            for (int k = 0; k < basis.Length; k++)
            {
                double micrometres = double.Lerp(blue, red, PanelBasis.Nodes[k]);
                (int first, double[] shares) = Nodes.SharesAt(micrometres);
                yield return new(1 / micrometres, sums[k], DepthsAt(1 / micrometres), first, shares);
            }
        }
    }

    /// <summary>
    /// A point of a panel, with its optical depth for one air mass and its shares in the nodes from the first on.
    /// </summary>
    private readonly record struct Point(
        double Wavenumber, double Weight, (double Scattering, double Other) Depths, int First, double[] Shares);
}
