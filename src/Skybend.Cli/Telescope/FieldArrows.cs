namespace Skybend.Cli;

/// <summary>The map of a field, with each target's track as an arrow.</summary>
internal static class FieldArrows
{
    private const int MostArrows = 250, MostPoints = 7;

    private const double ArcminutesInRadian = 60 * 180 / Math.PI;

    public static Figure Draw(FieldMotion motion)
    {
        PlanePoint[] known = [.. motion.Places.Where(place => !double.IsNaN(place.East))];
        var tracks = known.Where((_, index) => index % (known.Length / MostArrows + 1) == 0)
            .Select(place => (Place: place, Steps: motion.TrackOf(place)))
            .Where(track => Array.TrueForAll(track.Steps, step => !double.IsNaN(step.Drift.East)))
            .ToList();
        double radius = Math.Max(known.Max(place => place.Length), 1 / ArcminutesInRadian / 60);

        // The longest drift spans about the distance between two neighbours.
        double room = 1.6 * radius / Math.Max(4, Math.Sqrt(tracks.Count));
        var figure = new Figure("How the targets move during the exposure", "West of the guide star (′)")
        {
            HasEqualScales = true,
        };
        figure.Panel("North of the guide star (′)").Heading("Longest arrow");
        Arrows("drift", room, step => step.Drift);
        Arrows("residual", room / 2, step => step.Residual);
        return figure.Curve("guide star", [(0, 0)], Stroke.Dots);

        void Arrows(string name, double length, Func<(PlanePoint Drift, PlanePoint Residual), PlanePoint> part)
        {
            var paths = tracks.ConvertAll(
                track => (track.Place, Shifts: Sampled(Array.ConvertAll(track.Steps, part.Invoke))));
            double longest = paths.Select(path => path.Shifts.Max(shift => (shift - path.Shifts[0]).Length))
                .DefaultIfEmpty()
                .Max();
            double mas = 1e3 * Angle.FromRadians(longest).Arcseconds;
            double magnification = mas > 1e-3 ? length / longest : 0;
            figure.Curve(
                Invariant($"{name}, {(mas >= 100 ? $"{mas:F0}" : Invariant($"{Math.Round(mas, 3):G3}"))} mas"),
                paths.SelectMany(
                    path => WithHead(Array.ConvertAll(path.Shifts, shift => path.Place + magnification * shift)))
                    .Select(point => (-ArcminutesInRadian * point.East, ArcminutesInRadian * point.North)));
        }
    }

    private static PlanePoint[] Sampled(PlanePoint[] track)
    {
        int count = Math.Min(track.Length, MostPoints);
        return [.. Enumerable.Range(0, count).Select(point => track[point * (track.Length - 1) / (count - 1)])];
    }

    /// <summary>A path, its two barbs, and a break.</summary>
    private static IEnumerable<PlanePoint> WithHead(PlanePoint[] path)
    {
        PlanePoint tip = path[^1], last = path[^2] - tip;
        PlanePoint back = last.Length > 0 ? 0.25 * (path[0] - tip).Length / last.Length * last : default;
        var aside = new PlanePoint(0.45 * back.North, -0.45 * back.East);
        return [.. path, tip + back + aside, tip, tip + back - aside, new(double.NaN, double.NaN)];
    }
}
