using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Skybend.Cli;

/// <summary>How a curve is drawn.</summary>
internal enum Stroke
{
    Solid,
    Dashed,
    Dots,

    /// <summary>A thin grey line, for context or for one of very many.</summary>
    Faint,
}

/// <summary>A plot of one or more panels, stacked over a shared horizontal axis.</summary>
internal sealed class Figure(string title, string xLabel, bool logX = false)
{
    /// <summary>
    /// Over the font's size. The viewer chooses the font, so text gets the room that a wide one needs.
    /// </summary>
    public const double LetterWidth = 0.66;

    /// <summary>Each colour serves twice: for a solid line, and then for a dashed one.</summary>
    public const int MostNamedCurves = 16;

    private const int MostPoints = 4000, FewPoints = 40;

    /// <summary>The letters that fit along the axis of one panel among several.</summary>
    private const int LabelLength = 30;

    /// <summary>Okabe and Ito's colours, which stay apart for colour-blind readers.</summary>
    private static readonly string[] Palette =
        ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000", "#999933"];

    private readonly PlotModel _model =
        new()
        {
            Title = SafeText.Printable(title),
            TitleFontSize = 15,
            Background = OxyColors.White,
            DefaultFont = "sans-serif",
        };
    private readonly List<Axis> _panels = [];
    private readonly List<PanelLegend> _legends = [];
    private readonly List<string> _names = [];

    public string XLabel => xLabel;

    /// <summary>Whether a unit is as long on one axis as on the other. It needs a single panel.</summary>
    public bool HasEqualScales { get; init; }

    /// <summary>Starts the next panel down; later curves go into it. Limits that are NaN follow the data.</summary>
    public Figure Panel(string yLabel, bool log = false, double min = double.NaN, double max = double.NaN)
    {
        Axis axis = NewAxis(yLabel, log, AxisPosition.Left);
        axis.Title = InTwoLines(axis.Title);
        (axis.Key, axis.Minimum, axis.Maximum) = (Invariant($"y{_panels.Count}"), min, max);
        (axis.MinimumPadding, axis.MaximumPadding, axis.IntervalLength) = (0.04, 0.04, 36);
        _panels.Add(axis);
        _legends.Add(new() { YAxisKey = axis.Key });
        return this;
    }

    /// <summary>Says, above the last panel's legend, what holds for all its curves.</summary>
    public Figure Heading(string? text)
    {
        _legends[^1].Heading = text is null ? null : SafeText.Printable(text);
        return this;
    }

    /// <summary>
    /// Adds a curve, broken at NaN. Curves of one name share a colour and a legend entry; null has no entry.
    /// </summary>
    public Figure Curve(string? name, IEnumerable<(double X, double Y)> points, Stroke stroke = Stroke.Solid)
    {
        if (name is not null && !_names.Contains(name))
        {
            _names.Add(name);
        }

        int place = Math.Max(0, _names.IndexOf(name!));
        bool isColourTaken = place >= Palette.Length && _legends[^1].Count >= Palette.Length;
        stroke = stroke == Stroke.Solid && isColourTaken ? Stroke.Dashed : stroke;
        OxyColor colour = stroke == Stroke.Faint ? OxyColors.DarkGray : OxyColor.Parse(Palette[place % Palette.Length]);
        if (name is not null)
        {
            _legends[^1].Add(SafeText.Printable(name), colour, stroke);
        }

        var series = new LineSeries
        {
            Color = colour,
            StrokeThickness = stroke == Stroke.Faint ? 0.8 : 1.6,
            LineStyle =
                stroke switch { Stroke.Dashed => LineStyle.Dash, Stroke.Dots => LineStyle.None, _ => LineStyle.Solid },
            MarkerFill = colour,
            MarkerSize = 2,
            YAxisKey = _panels[^1].Key,
        };
        bool logY = _panels[^1] is LogarithmicAxis;
        series.Points.AddRange(Thinned([.. points]).Select(p =>
            double.IsFinite(p.X + p.Y) && !(logY && p.Y <= 0) && !(logX && p.X <= 0)
                ? new DataPoint(p.X, p.Y)
                : DataPoint.Undefined));
        series.MarkerType = stroke == Stroke.Dots || series.Points.Count == 1 ? MarkerType.Circle : MarkerType.None;
        _model.Series.Add(series);
        return this;
    }

    /// <summary>Breaks every line that would cross one of these stretches of the axis.</summary>
    public void BreakAt(IEnumerable<(double From, double To)> gaps)
    {
        foreach (((double from, double to), LineSeries series) in gaps.SelectMany(
            gap => _model.Series.OfType<LineSeries>().Select(series => (gap, series))))
        {
            List<DataPoint> points = series.Points;
            for (int i = points.Count - 1; i > 0; i--)
            {
                if (Math.Min(points[i - 1].X, points[i].X) <= from && Math.Max(points[i - 1].X, points[i].X) >= to)
                {
                    points.Insert(i, DataPoint.Undefined);

                    // A point that has lost both its neighbours would not be seen.
                    series.MarkerType = points.Count <= FewPoints ? MarkerType.Circle : series.MarkerType;
                }
            }
        }
    }

    public void WriteSvg(Stream output)
    {
        const double Gap = 0.035;
        _model.Axes.Add(NewAxis(xLabel, logX, AxisPosition.Bottom));
        double share = (1 + Gap) / _panels.Count;
        for (int i = 0; i < _panels.Count; i++)
        {
            (_panels[i].EndPosition, _panels[i].StartPosition) = (1 - i * share, 1 - (i + 1) * share + Gap);
            _model.Axes.Add(_panels[i]);
        }

        _model.PlotType = HasEqualScales ? PlotType.Cartesian : PlotType.XY;
        _model.PlotAreaBorderThickness = new(0);
        _legends.ForEach(_model.Annotations.Add);
        double legends = _legends.Max(legend => legend.Width);
        _model.Padding = new(8, 8, 8 + legends, 8);
        var exporter =
            new SvgExporter
            {
                Width = Math.Max(860, Math.Ceiling(660 + legends)),
                Height = HasEqualScales ? 700 : Math.Max(440, 110 + 220 * _panels.Count),
                UseVerticalTextAlignmentWorkaround = true,
            };
        exporter.TextMeasurer = new RoomyText();
        using var svg = new MemoryStream();
        exporter.Export(_model, svg);
        output.Write(svg.ToArray());
    }

    private static Axis NewAxis(string label, bool log, AxisPosition position)
    {
        Axis axis = log ? new LogarithmicAxis() : new LinearAxis();
        (axis.Title, axis.Position, axis.AxisTitleDistance) = (SafeText.Printable(label), position, 12);
        (axis.AxislineStyle, axis.MajorGridlineStyle, axis.MajorGridlineColor) =
            (LineStyle.Solid, LineStyle.Solid, OxyColor.FromRgb(230, 230, 230));
        axis.LabelFormatter = value => log && value < 0.01
            ? Invariant($"{value:0.##e0}")
            : Invariant($"{value:G9}").Replace("E-0", "e-", StringComparison.Ordinal).Replace('E', 'e');
        return axis;
    }

    /// <summary>Breaks a long label at the space nearest its middle.</summary>
    private static string InTwoLines(string label)
    {
        if (label.Length <= LabelLength || !label.Contains(' '))
        {
            return label;
        }

        int space = Enumerable.Range(0, label.Length)
            .Where(i => label[i] == ' ')
            .MinBy(i => Math.Abs(2 * i - label.Length));
        return $"{label[..space]}\n{label[(space + 1)..]}";
    }

    /// <summary>
    /// Keeps the least and the greatest point of each stretch of a long curve, so that narrow lines survive.
    /// </summary>
    private static IEnumerable<(double X, double Y)> Thinned((double X, double Y)[] points) =>
        points.Length <= MostPoints
        ? points
        : points.Chunk(2 * points.Length / MostPoints + 1)
            .SelectMany(
                chunk => new[] { chunk.MinBy(p => p.Y), chunk.MaxBy(p => p.Y) }.OrderBy(p => Array.IndexOf(chunk, p)));

    /// <summary>Measures text by <see cref="LetterWidth"/>, and draws nothing.</summary>
    private sealed class RoomyText : ClippingRenderContext
    {
        public override OxySize MeasureText(
            string text, string? fontFamily = null, double fontSize = 10, double fontWeight = 400) =>
            new(
                LetterWidth * fontSize * text.Split('\n').Max(line => line.Length),
                fontSize * (0.9 + text.Count(letter => letter == '\n')));

        public override void DrawLine(
            IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode,
            double[] dashArray, LineJoin lineJoin)
        {
        }

        public override void DrawPolygon(
            IList<ScreenPoint> points,
            OxyColor fill,
            OxyColor stroke,
            double thickness,
            EdgeRenderingMode edgeRenderingMode,
            double[] dashArray, LineJoin lineJoin)
        {
        }

        public override void DrawText(
            ScreenPoint p, string text, OxyColor fill, string fontFamily,
            double fontSize, double fontWeight, double rotate,
            HorizontalAlignment halign, VerticalAlignment valign, OxySize? maxSize)
        {
        }

        protected override void SetClip(OxyRect clippingRectangle)
        {
        }

        protected override void ResetClip()
        {
        }
    }
}
