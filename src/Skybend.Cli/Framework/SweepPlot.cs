namespace Skybend.Cli;

/// <summary>Collects results over zenith distance and wavelength, and draws them against whichever was swept more.</summary>
internal sealed class SweepPlot(Call call, Given given)
{
    private const int MostNamedCurves = 8;

    private readonly List<(double Zenith, Wavelength Light, double[] Values)> _rows = [];

    public void Add(Angle zenith, Wavelength light, params ReadOnlySpan<double> values)
    {
        if (call.Output.WantsPlot)
        {
            _rows.Add((zenith.Degrees, light, values.ToArray()));
        }
    }

    /// <summary>One panel for each value that was added.</summary>
    public void Draw(string title, params string[] panels) => call.Output.Plot(() =>
    {
        bool byZenith = _rows.DistinctBy(row => row.Zenith).Count() >= _rows.DistinctBy(row => row.Light).Count();
        var figure = new Figure(title, byZenith ? Labels.Zenith(given) : Labels.Light(call));
        var curves = _rows.GroupBy(row => byZenith ? row.Light.ToString() : Invariant($"z = {row.Zenith:G6}°")).ToList();
        for (int panel = 0; panel < panels.Length; panel++)
        {
            figure.Panel(panels[panel]);
            curves.ForEach(curve => figure.Curve(
                curves.Count <= MostNamedCurves ? curve.Key : null,
                curve.Select(row => (byZenith ? row.Zenith : call.LightValue(row.Light), row.Values[panel]))));
        }

        return figure;
    });
}
