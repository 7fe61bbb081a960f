using static Skybend.Cli.Angles;

namespace Skybend.Cli;

/// <summary>Finds a second star's offset from a table of measured differential delays.</summary>
internal static class OffsetSolution
{
    public static readonly ToolOption Measurements = new(
        "--measurements", "FILE",
        "Fit the offset to a table of differential_delay_m, with error_nm, station_1, station_2 and time as needed");

    private const double DefaultErrorMetres = 5e-9;

    private static readonly ColumnQuery Error = new(
        "error_nm", Dimension.Length, "differential_delay_error delay_error error sigma");

    public static void Run(Call call, ArrayLayout layout)
    {
        using TableSource table = call.OpenTable(call.Text(Measurements)!);
        DelayKind kind = call.Choice<DelayKind>(SharedOptions.Delay) ?? DelayKind.Phase;
        var query = new ColumnQuery("differential_delay_m", Dimension.Length,
            (kind == DelayKind.Group ? "differential_group_delay " : "") + "differential_delay dopd");
        BoundColumn delays = table.Find(query) ?? throw table.Lacks("a differential delay", query.Canonical);
        BoundColumn? errors = table.Find(Error);
        if (errors is null)
        {
            table.Note("it has no error_nm column; using 5 nm for each delay");
        }

        // Rows at several times give several directions, so the star must then be named by its position.
        Icrs? target = Directions.Target(call);
        TimeColumns? times = TimeColumns.Bind(table);
        if (target is null && times is not null)
        {
            throw call.Needs("--ra and --dec for measurements that have times");
        }

        Resolver resolver = layout.ResolverAt(
            times is null || table.Sample.RowCount == 0
                ? null
                : TimeOf(table, times, table.Sample, times.Read(table.Sample), 0));
        (RayTracer tracer, Interferometer array) = layout.Build(resolver.Tracer(resolver.Wavelength));
        PhaseCentre? fixedStar = times is null ? SingleStar(call, resolver, tracer) : null;
        StarMotion motion = times is null ? default : StarOptions.MotionOf(call);
        int?[] stationColumns =
            [
                .. Enumerable.Range(1, 2)
                .Select(n => table.Match(new(Invariant($"station_{n}"), null, Invariant($"station_{n}")))?.Index),
            ];
        List<DifferentialMeasurement> measurements = [];
        foreach (TableBlock block in table.Blocks())
        {
            Span<double> values = delays.Read(block), sigmas = errors is null ? default : errors.Read(block),
            mjd = times is null ? default : times.Read(block);
            for (int row = 0; row < block.RowCount; row++)
            {
                double sigma = errors is null ? DefaultErrorMetres : sigmas[row];
                string? fault = block.Fault(row)
                    ?? (double.IsNaN(values[row]) ? delays.Fault(block, row) : double.IsNaN(sigma)
                        ? errors!.Fault(block, row)
                        : sigma > 0 ? null : "the error must be above zero");
                measurements.Add(fault is not null
                    ? throw new SkybendException($"{table.Place(block, row)}: {fault}")
                    : new(
                        Station(0), Station(1),
                        fixedStar ?? new(target!.Value, motion, resolver.SkyAt(TimeOf(table, times!, block, mjd, row))),
                        Length.FromMetres(values[row]), Length.FromMetres(sigma)));

                int Station(int end) => layout.List is null ? end
                    : stationColumns[end] is not int column
                        ? throw table.Lacks("the stations of each measurement", Invariant($"station_{end + 1}"))
                    : array.Stations.ToList()
                    .FindIndex(station => station.Name == block[column].Text(row)) is int index and >= 0
                    ? index
                    : throw new SkybendException(
                        $"{table.Place(block, row)}: "
                        + $"station {SafeText.Quote(block[column].Text(row))} is not in the station list");
            }
        }

        Write(call, array.FitOffset(measurements, kind), measurements.Count);
    }

    private static DateTime TimeOf(
        TableSource table, TimeColumns times, TableBlock block, ReadOnlySpan<double> mjd, int row) =>
        double.IsNaN(mjd[row])
            ? throw new SkybendException($"{table.Place(block, row)}: {times.Fault(block, row)}")
            : UtcTime.FromMjd(mjd[row]);

    private static PhaseCentre SingleStar(Call call, Resolver resolver, RayTracer tracer)
    {
        resolver.RequirePlace("an offset toward the sky's east and north", needsLongitude: false);
        var track = new Track(call, resolver);
        TrackStep step = track.IsSingle
            ? track.Steps(tracer).Single()
            : throw new SkybendException("the direction takes a single value with --measurements");
        return step.Star ?? throw new SkybendException(step.Fault!);
    }

    private static void Write(Call call, OffsetFit fit, int count)
    {
        if (fit.Unconstrained is Angle open)
        {
            call.Warn(
                Invariant($"the baselines leave position angle {open.Degrees:F1}° unconstrained, ")
                + "so only the offset across it is given; add a baseline or a later time");
        }

        int freedom = count - (fit.Unconstrained is null ? 2 : 1);
        if (Misfit.IsPoor(fit.ChiSquared, freedom))
        {
            call.Warn(
                "no offset fits these delays within their errors "
                + Invariant($"(a residual of {1e9 * fit.Residual.Metres:0.0##} nm rms, χ² = {fit.ChiSquared:F0} ")
                + Invariant($"where {freedom} is expected), so its own error is too small; ")
                + "check the stations, signs, units and times");
        }
        else if (freedom <= 0)
        {
            call.Note("so few delays fit some offset exactly, so a wrong one cannot show; add a measurement");
        }

        call.Output.Report(
            "ra_offset_mas", "dec_offset_mas", "ra_offset_error_mas", "dec_offset_error_mas",
            "correlation", "chi_squared", "measurements",
            "unconstrained_position_angle_deg")
            .Add(
                Mas(fit.East), Mas(fit.North), Mas(fit.EastError), Mas(fit.NorthError),
                fit.Correlation, fit.ChiSquared, count,
                fit.Unconstrained?.Degrees);
    }
}
