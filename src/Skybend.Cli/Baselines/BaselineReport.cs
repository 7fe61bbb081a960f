using System.Runtime.InteropServices;

namespace Skybend.Cli;

/// <summary>The rows and the plot of the baseline command. Station 1 has the columns without a number.</summary>
/// <param name="call">The call.</param>
/// <param name="resolver">The air at the start, for the error of its profile.</param>
/// <param name="leading">The columns that come first, such as the time.</param>
/// <param name="offset">A second star, if there is one.</param>
internal sealed class BaselineReport(Call call, Resolver resolver, string[] leading, (Angle East, Angle North)? offset)
{
    private const int MostCurves = 60;

    private readonly bool _hasErrors = call.Adds(Addition.Errors);
    private readonly Dictionary<Wavelength, ProfileError<Scalar>> _profiles = [];
    private readonly FormulaWarnings _warnings = FormulaWarnings.Of(call);
    private readonly List<Cell> _cells = [];
    private readonly Dictionary<(string, string), List<(double X, double Excess, double U, double V)>> _curves = [];

    /// <summary>
    /// Whether to give the delay from the paper's series too, which holds for stations at one height.
    /// </summary>
    public bool HasSeries { get; init; }

    /// <summary>Lower stars are not drawn, since a star that sets would flatten the rest of its track.</summary>
    public double DrawnZenithDegrees { get; init; } = 180;

    /// <summary>False if the latitude, and with it the sky's north, is unknown.</summary>
    public bool HasUv { get; init; } = true;

    /// <summary>Whether each row is followed by the (u, v) of a file.</summary>
    public bool HasFileUv { get; init; }

    private string[] Results => field ??=
    [
        "baseline_m", "zenith_apparent_deg", "zenith_true_deg",
        "zenith_apparent_2_deg", "zenith_true_2_deg", "refraction_arcsec",
        "delay_m", .. Rows.If(HasSeries, "delay_series_m"), "group_delay_m", "excess_delay_m", "projected_baseline_m",
        "effective_baseline_m", "rotation_arcsec",
        .. Rows.If(HasUv, "u_m", "v_m", "u_vacuum_m", "v_vacuum_m"), .. Rows.If(HasFileUv, "u_file_m", "v_file_m"),
        .. Rows.If(offset is not null, "differential_delay_m", "differential_group_delay_m", "differential_excess_m"),
        .. Rows.If(_hasErrors, ErrorQuantity.Delay.NameOf(ErrorCause.Profile)),
    ];

    private Report Report => field ??= call.Output.Report([.. leading, "station_1", "station_2", .. Results, "status"]);

    /// <summary>A row for every pair of stations. Each station is solved once.</summary>
    public void AddAll(Cell[] lead, RayTracer tracer, Interferometer array, PhaseCentre star, double abscissa)
    {
        StationView[] views =
            [.. Enumerable.Range(0, array.Stations.Count).Select(station => array.View(station, star))];
        for (int first = 0; first < views.Length; first++)
        {
            for (int second = first + 1; second < views.Length; second++)
            {
                Add(
                    lead,
                    new(tracer, array, first, second, star),
                    Interferometer.Combine(views[first], views[second]),
                    abscissa);
            }
        }
    }

    public void Add(
        Cell[] lead, in Sighting sighting, in Baseline baseline, double abscissa, (Length U, Length V) fileUv = default)
    {
        (Station one, Station two) =
            (sighting.Array.Stations[sighting.First], sighting.Array.Stations[sighting.Second]);
        _cells.Clear();
        Append(lead);
        Append(one.Name, two.Name, Math.Round((two.Vector - one.Vector).Length, 11));
        Append(
            baseline.First.ApparentZenith.Degrees,
            baseline.First.TrueZenith.Degrees,
            baseline.Second.ApparentZenith.Degrees,
            baseline.Second.TrueZenith.Degrees);
        Append(baseline.First.Refraction.Arcseconds, baseline.Delay.Metres);
        if (HasSeries)
        {
            bool rises = baseline.Status == RayStatus.Ok
                && Math.Max(baseline.First.ApparentZenith.Degrees, baseline.Second.ApparentZenith.Degrees) < 90;
            double series = rises ? PathSeries.DelayOf(sighting.Tracer, baseline) : double.NaN;
            _warnings.Add(FormulaMiss.OfSeries(
                Length.FromMetres(series - baseline.Delay.Metres), sighting.Tracer.Wavelength,
                baseline.First.TrueZenith));
            Append(series);
        }

        Append(
            baseline.GroupDelay.Metres,
            baseline.ExcessDelay.Metres,
            baseline.Projected.Metres,
            baseline.Effective.Metres,
            baseline.Rotation.Arcseconds);
        if (HasUv)
        {
            Append(baseline.Uv.U.Metres, baseline.Uv.V.Metres, baseline.VacuumUv.U.Metres, baseline.VacuumUv.V.Metres);
        }

        if (HasFileUv)
        {
            Append(fileUv.U.Metres, fileUv.V.Metres);
        }

        if (offset is (Angle east, Angle north))
        {
            AppendDifferential(sighting, two.Vector - one.Vector, east, north);
        }

        if (_hasErrors)
        {
            Append(ProfileErrorOf(baseline, sighting.Tracer.Wavelength, (two.Vector - one.Vector).Z));
        }

        Append(Ray.Describe(baseline.Status));
        Report.Add(CollectionsMarshal.AsSpan(_cells));
        if (call.Output.WantsPlot)
        {
            Remember((one.Name, two.Name), baseline, abscissa);
        }
    }

    public void AddFailure(Cell[] lead, string cause, string? first = null, string? second = null) =>
        Report.Add([.. lead, first, second, .. Results.Select(_ => (Cell)double.NaN), cause]);

    /// <summary>Ends the rows of a case, with their warnings and any plot.</summary>
    public void Draw(string xLabel, Stroke stroke = Stroke.Solid)
    {
        _warnings.EndCase();
        call.Output.Plot(() => FigureOf(xLabel, stroke));
    }

    private Figure FigureOf(string xLabel, Stroke stroke)
    {
        var figure = new Figure(
            _curves.Count < MostCurves
                ? "What the air adds"
                : Invariant($"What the air adds (the first {MostCurves} baselines)"),
            xLabel);
        Panel("Excess delay (µm)", point => point.Excess);
        if (HasUv)
        {
            Panel("Shift in u (µm)", point => point.U);
            Panel("Shift in v (µm)", point => point.V);
        }
        else
        {
            Panel("Shift in (u, v) (µm)", point => double.Hypot(point.U, point.V));
        }

        return figure;

        void Panel(string label, Func<(double X, double Excess, double U, double V), double> metres)
        {
            figure.Panel(label);
            foreach (((string first, string second), var points) in _curves)
            {
                figure.Curve(_curves.Count <= Figure.MostNamedCurves ? $"{first}–{second}" : null,
                    points.Select(point => (point.X, 1e6 * metres(point))), stroke);
            }
        }
    }

    private void Append(params ReadOnlySpan<Cell> cells) => _cells.AddRange(cells);

    private void AppendDifferential(in Sighting sighting, Vector3d vector, Angle east, Angle north)
    {
        PhaseCentre primary = sighting.Primary;
        double phase = sighting.Array.DifferentialDelay(sighting.First, sighting.Second, primary, east, north).Metres;
        double group = sighting.Array.DifferentialDelay(
            sighting.First, sighting.Second, primary, east, north, DelayKind.Group).Metres;
        Append(phase, group, phase - vector.Dot(primary.Offset(east.Radians, north.Radians) - primary.Vector));
    }

    /// <summary>
    /// Both stations look through the same air, at slightly different angles and from different heights.
    /// </summary>
    private double ProfileErrorOf(in Baseline baseline, Wavelength light, double rise)
    {
        if (!_profiles.TryGetValue(light, out ProfileError<Scalar> profile))
        {
            _profiles[light] = profile = RowProfiles.OfOne(resolver, light);
        }

        double zenith = baseline.First.ApparentZenith.Radians;
        return double.Hypot(
            profile.Between(zenith, baseline.Second.ApparentZenith.Radians).Delay.Value,
            profile.AcrossRise(rise, Math.Cos(zenith)).Value);
    }

    private void Remember((string, string) stations, in Baseline baseline, double abscissa)
    {
        if (_curves.Count < MostCurves)
        {
            _curves.TryAdd(stations, []);
        }

        double x = baseline.First.TrueZenith.Degrees > DrawnZenithDegrees ? double.NaN : abscissa;
        (double u, double v) =
            (baseline.Uv.U.Metres - baseline.VacuumUv.U.Metres, baseline.Uv.V.Metres - baseline.VacuumUv.V.Metres);
        _curves.GetValueOrDefault(stations)?.Add((x, baseline.ExcessDelay.Metres, u, v));
    }
}

/// <summary>Two stations of an array, and the star from which a second star's offset is measured.</summary>
internal readonly record struct Sighting(
    RayTracer Tracer, Interferometer Array, int First, int Second, PhaseCentre Primary);
