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
        RecordedReadings place = list?.Place ?? new();
        if (list?.Observatory is string name && !call.Has(SharedOptions.Site) && place.Height is null)
        {
            WarnOfUnknown(name, place);
        }

        RecordedReadings fixedPlace = list?.IsGeocentric == true ? place : new();
        return new(call.Readings() with { Fixed = fixedPlace with { Time = time }, Recorded = place }, call.Notices);
    }

    public (RayTracer Tracer, Interferometer Array) Build(RayTracer tracer) => (tracer, list is not null
        ? new Interferometer(tracer, list.Stations)
        : Interferometer.OfBaseline(
            tracer,
            call.LengthOf(BaselineOptions.Length, "m")
                ?? throw call.Needs("--length, a station list or an OIFITS file"),
            call.Value(BaselineOptions.Bearing, Angle.Parse)
                ?? call.Default(BaselineOptions.Bearing, default(Angle), "0° (station 2 lies north)"),
            call.LengthOf(BaselineOptions.HeightDifference, "m") ?? default));

    private void WarnOfUnknown(string observatory, RecordedReadings place)
    {
        string[] lacking =
        [
            .. Rows.If(place.Latitude is null && !call.Has(SharedOptions.Latitude), Inputs.Latitude),
            .. Rows.If(!call.Has(SharedOptions.Height), Inputs.Height),
        ];
        if (lacking.Length > 0)
        {
            call.Warn(
                $"the list's observatory, {SafeText.Quote(observatory)}, is not a known site; "
                + $"give its {string.Join(" and ", lacking)}");
        }
    }
}
