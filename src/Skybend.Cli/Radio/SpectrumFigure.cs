namespace Skybend.Cli;

/// <summary>The plot of one sky in detail, or of several side by side.</summary>
internal sealed class SpectrumFigure
{
    private const int MostSkies = 8;
    private const double NarrowGigahertz = 16, GapGigahertz = 1;

    private readonly List<(string Name, List<SkyChannel> Channels)> _skies = [];

    public void Add(Call call, double waterMillimetres, double zenithDegrees, List<SkyChannel> channels)
    {
        IEnumerable<string> others = call.Case.Where(each => each.Sweep.Option != SharedOptions.Pwv)
            .Select(each => $", {Labels.OfValue(each.Sweep.Column, each.Cell)}");
        _skies.Add(_skies.Count < MostSkies
            ? (
                Invariant($"{waterMillimetres:G3} mm of water, z = {zenithDegrees:G3}°{string.Concat(others)}"),
                channels)
            : throw new SkybendException(Invariant($"--plot draws at most {MostSkies} skies; sweep fewer values")));
    }

    public Figure Draw()
    {
        if (_skies is [(string only, List<SkyChannel> channels)])
        {
            return InDetail(only, channels);
        }

        Figure figure = new Figure("Clear sky", "Frequency (GHz)").Panel("Transmission", min: 0, max: 1);
        _skies.ForEach(each => figure.Curve(each.Name, Points(each.Channels, sky => sky.Transmission)));
        figure.Panel("Brightness (K)");
        _skies.ForEach(each => figure.Curve(each.Name, Points(each.Channels, sky => sky.Brightness.Kelvin)));
        return figure;
    }

    /// <summary>
    /// After figures 1 to 3 of ALMA Memo 590. Paths are left out where the sky is opaque, as they would swamp the rest.
    /// </summary>
    private static Figure InDetail(string name, List<SkyChannel> channels)
    {
        SkyChannel middle = channels[channels.Count / 2];
        double span = channels.Max(sky => sky.Gigahertz) - channels.Min(sky => sky.Gigahertz);
        double faintest = 0.05 * channels.Max(sky => sky.Transmission);
        Figure figure = new Figure(
            Invariant($"{name}; dry path {middle.DryNonDispersivePath.Millimetres:F1} mm"), "Frequency (GHz)")
            .Panel("Transmission", min: 0, max: 1).Curve(null, Points(channels, sky => sky.Transmission))
            .Panel("Path (mm)")
            .Curve("wet, dispersive", Clear(sky => sky.WetDispersivePath.Millimetres))
            .Curve("dry, dispersive", Clear(sky => sky.DryDispersivePath.Millimetres))
            .Curve("wet, non-dispersive", Points(channels, sky => sky.WetNonDispersivePath.Millimetres), Stroke.Dashed)
            .Panel("Dispersive share of path (%)")
            .Curve(
                "wet, dispersive", Clear(sky => 100 * sky.WetDispersivePath.Metres / sky.WetNonDispersivePath.Metres));
        return span > NarrowGigahertz
            ? figure
            : figure.Panel("Path over that at the centre")
                .Curve("wet, dispersive", Clear(sky => sky.WetDispersivePath.Metres / middle.WetDispersivePath.Metres));

        IEnumerable<(double, double)> Clear(Func<SkyChannel, double> value) =>
            Points(channels, sky => sky.Transmission >= faintest ? value(sky) : double.NaN);
    }

    /// <summary>A curve that is broken between bands.</summary>
    private static IEnumerable<(double, double)> Points(List<SkyChannel> channels, Func<SkyChannel, double> value)
    {
        double[] steps = [.. channels.Zip(channels.Skip(1), (a, b) => Math.Abs(b.Gigahertz - a.Gigahertz))];
        double gap = 5 * steps.Order().ElementAtOrDefault(steps.Length / 2) + GapGigahertz;
        for (int i = 0; i < channels.Count; i++)
        {
            if (i > 0 && steps[i - 1] > gap)
            {
                yield return (channels[i].Gigahertz, double.NaN);
            }

            yield return (channels[i].Gigahertz, value(channels[i]));
        }
    }
}
