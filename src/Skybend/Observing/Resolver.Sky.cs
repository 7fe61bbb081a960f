namespace Skybend;

// The sky of a single observation.
internal sealed partial class Resolver
{
    /// <summary>The sky at the place and time, which must both be known.</summary>
    public LocalSky Sky => SkyAt(Time ?? throw new SkybendException($"a star's position needs {Inputs.Time}"));

    public LocalSky SkyAt(DateTime time)
    {
        RequirePlace("a star's position", needsLongitude: true);
        return new(Site, time, StatedOrDefault(Reading.Ut1MinusUtc));
    }
}
