using OxyPlot;

namespace Skybend.Cli;

/// <summary>The names of one panel's curves, beside that panel. OxyPlot's own legend serves a whole plot.</summary>
internal sealed class PanelLegend : OxyPlot.Annotations.Annotation
{
    private const double Size = 12, LineHeight = 17, Indent = 16, SymbolLength = 20, TextStart = 42;

    private readonly List<(string Name, OxyColor Colour, Stroke Stroke)> _entries = [];

    /// <summary>The room that it needs to the right of the plot.</summary>
    public double Width => _entries.Select(entry => TextStart + WidthOf(entry.Name))
        .Append(Heading is null ? 0 : Indent + WidthOf(Heading))
        .Max();

    public int Count => _entries.Count;

    /// <summary>What holds for all the curves.</summary>
    public string? Heading { get; set; }

    /// <summary>Curves of one name share an entry.</summary>
    public void Add(string name, OxyColor colour, Stroke stroke)
    {
        if (!_entries.Exists(entry => entry.Name == name))
        {
            _entries.Add((name, colour, stroke));
        }
    }

    public override OxyRect GetClippingRect() => OxyRect.Everything;

    public override void Render(IRenderContext rc)
    {
        base.Render(rc);
        double left = PlotModel.PlotArea.Right, top = Math.Min(YAxis!.ScreenMin.Y, YAxis.ScreenMax.Y);
        if (Heading is not null)
        {
            rc.DrawText(
                new(left + Indent, top + LineHeight / 2), Heading, OxyColors.Black, PlotModel.DefaultFont, Size,
                FontWeights.Bold, verticalAlignment: VerticalAlignment.Middle);
            top += LineHeight;
        }

        foreach ((int index, (string name, OxyColor colour, Stroke stroke)) in _entries.Index())
        {
            double y = top + LineHeight * (index + 0.5);
            if (stroke == Stroke.Dots)
            {
                rc.DrawCircle(left + Indent + SymbolLength / 2, y, 2.5, colour, OxyColors.Undefined, 0, default);
            }
            else
            {
                double[]? dashes = stroke == Stroke.Dashed ? LineStyle.Dash.GetDashArray() : null;
                rc.DrawLine(
                    [new(left + Indent, y), new(left + Indent + SymbolLength, y)], colour, 1.6, default, dashes);
            }

            rc.DrawText(
                new(left + TextStart, y), name, OxyColors.Black, PlotModel.DefaultFont, Size,
                verticalAlignment: VerticalAlignment.Middle);
        }
    }

    private static double WidthOf(string text) => Figure.LetterWidth * Size * text.Length;
}
