namespace Skybend.Cli;

/// <summary>Gives a row for each measurement of an OIFITS file, in the weather of its header.</summary>
internal static class OifitsBaselines
{
    public static readonly ToolOption EachChannel =
        new("--each-channel", null, "OIFITS: a row for each spectral channel, not one for the middle of the band");

    public static void Run(Call call, InputFile input)
    {
        OifitsFile file = OifitsFile.Read(input, own =>
            call.Resolve(new RecordedReadings().Or(own)) is { KnownLatitude: not null, KnownLongitude: not null } known
                ? known.Site
                : null);
        call.Note(
            Invariant($"{input.Name}: stations read from {file.Frame}, which gives the file's (u, ")
            + Invariant($"v) to {file.Residual.Metres:G2} m rms"));
        HeaderReadings.Report(call, input.Name, file.Observation, isDirectionGiven: true);
        RecordedReadings recorded = HeaderReadings.Of(file.Observation).Or(file.Site);
        Resolver ResolverAt(DateTime time) => call.Resolve(recorded).WithFixed(new() { Time = time });

        DateTime start = file.Measurements.Min(row => row.Time);
        Resolver resolver = ResolverAt(start);
        bool eachChannel = call.Flag(EachChannel);
        var report = new BaselineReport(call, resolver, ["extension", "row", "time", "wavelength_um"],
            Directions.Offset(call) ?? file.DualFieldOffset)
        { HasFileUv = true };

        // Rows share their air unless a log gives each its own weather; the cache then holds one moment at a time.
        Dictionary<Wavelength, (RayTracer, Interferometer)> airs = [];
        foreach (OifitsMeasurement row in file.Measurements)
        {
            if (resolver.Readings.Weather is not null && resolver.Time != row.Time)
            {
                resolver = ResolverAt(row.Time);
                airs.Clear();
            }

            LocalSky sky = resolver.SkyAt(row.Time);
            (PhaseCentre star, PhaseCentre primary) =
                (new(row.Target, sky), new(file.DualFieldReference ?? row.Target, sky));
            foreach (Wavelength wavelength in eachChannel
                ? row.Channels
                : call.GivenLight is null ? [Middle(row.Channels, resolver.Model)] : resolver.Wavelengths)
            {
                Cell[] lead = [row.Extension, row.Row, row.Time, Math.Round(wavelength.Micrometres, 7)];
                if (resolver.Model.FormulaAt(wavelength.Micrometres) is null)
                {
                    report.AddFailure(lead, resolver.Model.OutOfRange(wavelength), file.Stations[row.First].Name,
                        file.Stations[row.Second].Name);
                    continue;
                }

                if (!airs.TryGetValue(wavelength, out (RayTracer Tracer, Interferometer Array) air))
                {
                    RayTracer tracer = resolver.Tracer(wavelength);
                    airs[wavelength] = air = (tracer, new(tracer, file.Stations));
                }

                double abscissa = eachChannel ? wavelength.Micrometres : (row.Time - start).TotalMinutes;
                report.Add(
                    lead,
                    new(air.Tracer, air.Array, row.First, row.Second, primary),
                    air.Array.Solve(row.First, row.Second, star),
                    abscissa, row.Uv);
            }
        }

        report.Draw(eachChannel ? "Wavelength (µm)" : "Time from the first measurement (min)", Stroke.Dots);
    }

    /// <summary>The middle one of the channels that lie in a window of the air, if any does.</summary>
    private static Wavelength Middle(IReadOnlyList<Wavelength> channels, AirModel model)
    {
        Wavelength[] open =
            [
                .. channels.Where(
                    channel =>
                        model.FormulaAt(channel.Micrometres) is not null).OrderBy(channel => channel.Micrometres),
            ];
        return open.Length > 0 ? open[open.Length / 2] : channels[channels.Count / 2];
    }
}
