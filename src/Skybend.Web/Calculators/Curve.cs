using System.Text;

namespace Skybend.Web;

/// <summary>One column of a sweep against another, ready to draw.</summary>
public sealed class Curve
{
    /// <summary>The side of the square in which <see cref="Path"/> lies.</summary>
    internal const int Side = 2000;

    private Curve(string axis, string column, (double X, double Y)[] points)
    {
        (double X, double Y)[] known = Array.FindAll(points, point => double.IsFinite(point.Y));
        (Axis, Column) = (axis, column);
        X = new(points[0].X, points[^1].X, mostSteps: 8);
        Y = new(known.Min(point => point.Y), known.Max(point => point.Y), mostSteps: 5);

        // A row that failed breaks the line, as does a step far longer than the usual: that between two bands.
        double longestStep = 5 * (points[^1].X - points[0].X) / points.Length;
        var path = new StringBuilder();
        double previous = double.NaN;
        foreach ((double x, double y) in points)
        {
            if (double.IsFinite(y))
            {
                path.Append(x - previous <= longestStep ? 'L' : 'M')
                    .Append((int)Math.Round(Side * X.Fraction(x)))
                    .Append(' ')
                    .Append((int)Math.Round(Side * (1 - Y.Fraction(y))));
            }

            previous = double.IsFinite(y) ? x : double.NaN;
        }

        Path = path.ToString();
    }

    internal string Axis { get; }

    internal string Column { get; }

    internal Scale X { get; }

    internal Scale Y { get; }

    /// <summary>As SVG writes it, with y downward.</summary>
    internal string Path { get; }

    /// <summary>A curve for each column that has at least two values.</summary>
    internal static Curve[] AllOf(Sweeping sweeping, HeldTable rows)
    {
        double[] Values(string column) => [.. Enumerable.Range(0, rows.Count).Select(row => rows[row, column].Number)];
        double[] along = Values(sweeping.Axis);
        List<Curve> curves = [];
        foreach (string column in sweeping.Columns.Intersect(rows.Columns))
        {
            (double X, double Y)[] points = [.. along.Zip(Values(column))];
            Array.Sort([.. along], points);
            if (points.Count(point => double.IsFinite(point.Y)) > 1)
            {
                curves.Add(new(sweeping.Axis, column, points));
            }
        }

        return [.. curves];
    }
}
