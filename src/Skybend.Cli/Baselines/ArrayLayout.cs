namespace Skybend.Cli;

/// <summary>The stations of a call: those of a list, or two that the options place.</summary>
internal sealed class ArrayLayout(Call call, StationList? list)
{
    public StationList? List => list;

    /// <summary>Whether there are just two stations, at one height.</summary>
    public bool IsLevelPair => list is null && !call.Has(BaselineOptions.HeightDifference);

    /// <summary>A geocentric list fixes the place, whatever the options say.</summary>
    public Resolver ResolverAt(DateTime? time)
    {
        RecordedReadings place = new RecordedReadings().Or(list?.Site);
        RecordedReadings fixedPlace = list?.IsGeocentric == true ? place : new();
        return new(call.Readings() with { Fixed = fixedPlace with { Time = time }, Recorded = place }, call.Notices);
    }

    public (RayTracer Tracer, Interferometer Array) Build(RayTracer tracer) => (tracer, list is not null
        ? new Interferometer(tracer, list.Stations)
        : Interferometer.OfBaseline(
            tracer,
            call.LengthOf(BaselineOptions.Length, "m") ?? throw call.Needs("--length, a station list or an OIFITS file"),
            call.Value(BaselineOptions.Bearing, Angle.Parse)
                ?? call.Default(BaselineOptions.Bearing, default(Angle), "0° (station 2 lies north)"),
            call.LengthOf(BaselineOptions.HeightDifference, "m") ?? default));
}
