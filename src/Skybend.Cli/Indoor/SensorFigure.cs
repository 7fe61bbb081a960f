namespace Skybend.Cli;

/// <summary>
/// A plot with a panel for each quantity. Curves are drawn as they come, so that no long series has to be kept.
/// </summary>
internal sealed class SensorFigure(Call call, string title, string xLabel, bool logX = false, bool logY = false)
{
    private readonly Figure _figure = new(title, xLabel, logX);
    private string? _panel;

    /// <summary>Adds a curve, to a new panel if its label is not that of the last.</summary>
    public void Add(string panel, string? name, IEnumerable<(double X, double Y)> points, Stroke stroke = Stroke.Solid)
    {
        if (call.Output.WantsPlot)
        {
            (panel == _panel ? _figure : _figure.Panel(_panel = panel, logY)).Curve(name, points, stroke);
        }
    }

    public void Draw() => call.Output.Plot(() => _panel is null ? _figure.Panel("No readings") : _figure);
}
