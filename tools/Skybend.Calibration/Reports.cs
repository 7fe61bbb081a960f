using Skybend.Cli;

namespace Skybend.Calibration;

/// <summary>The tables and the plot of docs/validation.md.</summary>
internal static class Reports
{
    private static readonly Knowledge Ground = new(Age: null), DayOld = new(Age: 1);

    /// <summary>The share of each station's ascents within the errors that were fitted to all the others.</summary>
    public static void LeaveOneOut(AscentStation[] stations)
    {
        Console.WriteLine("| Station | Ascents | 550 nm: 70°, 80°, 85°, 88°, zenith delay | 8 GHz: the same |");
        foreach (AscentStation station in stations)
        {
            ProfileScatter others = ScatterFit.Of(stations.Except([station]));
            string Shares(bool isRadio) => string.Join(", ", Coverage.Judged.Select(
                zenith => Invariant($"{100 * Coverage.Of(station.Where(Ground, isRadio), others, zenith).Share:F0}")));
            Console.WriteLine($"| {station.Name} | {station.Residuals.Length} | {Shares(false)} | {Shares(true)} |");
        }
    }

    /// <summary>Each figure is the rms, with the stated error in brackets.</summary>
    public static void DayOldAscents(AscentStation[] stations)
    {
        Console.WriteLine("| Station | 85°, ground (″) | 85°, a day old (″) | 45°, a day old (mas) | Wet bias (mm) |");
        foreach (AscentStation station in stations)
        {
            string Optical(Knowledge knowledge, double zenith, double perArcsecond)
            {
                var found = Coverage.Of(station.Where(knowledge, isRadio: false), ProfileScatter.Fitted, zenith);
                return Invariant($"{perArcsecond * Arcseconds(found.Rms):F2} ")
                    + Invariant($"({perArcsecond * Arcseconds(found.StatedRms):F2})");
            }

            double bias = Coverage.Of(station.Where(Ground, isRadio: true), ProfileScatter.Fitted, null).Bias;
            Console.WriteLine(
                $"| {station.Name} | {Optical(Ground, 85, 1)} | {Optical(DayOld, 85, 1)} | {Optical(DayOld, 45, 1e3)} "
                + Invariant($"| {1e3 * bias:+0;−0} |"));
        }
    }

    public static void Gps(string label, Coverage found) => Console.WriteLine(
        Invariant($"{label}: rms {1e3 * found.Rms:F1} mm, stated {1e3 * found.StatedRms:F1} mm, ")
        + Invariant($"bias {1e3 * found.Bias:F1} mm, {100 * found.Share:F0} % within"));

    /// <summary>The rms of each station as dots, and the stated error over all of them as a line.</summary>
    public static void Plot(AscentStation[] stations, string path)
    {
        var figure = new Figure("Measured (dots) and stated (lines) errors", "Apparent zenith distance (°)");
        foreach (bool isRadio in (bool[])[false, true])
        {
            figure.Panel($"Refraction at {(isRadio ? "8 GHz" : "550 nm")} (″)", log: true);
            foreach ((string name, Knowledge knowledge) in new[]
            {
                ("Weather alone", Ground), ("Ascent a day old", DayOld),
            })
            {
                IEnumerable<(double, double)> Curve(AscentStation[] some, Func<Coverage, double> radians) =>
                    from zenith in Residual.Zeniths
                    let residuals = some.SelectMany(station => station.Where(knowledge, isRadio))
                    select (zenith, Arcseconds(radians(Coverage.Of(residuals, ProfileScatter.Fitted, zenith))));
                figure.Curve(name, Curve(stations, found => found.StatedRms));
                figure.Curve(name, stations.SelectMany(station => Curve([station], found => found.Rms)), Stroke.Dots);
            }
        }

        using FileStream file = File.Create(path);
        figure.WriteSvg(file);
    }

    private static double Arcseconds(double radians) => Angle.FromRadians(radians).Arcseconds;
}
