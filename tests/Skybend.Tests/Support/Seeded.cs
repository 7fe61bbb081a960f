namespace Skybend.Tests;

/// <summary>Repeatable random sites and weather, from the poles to the tropics.</summary>
internal sealed class Seeded(int seed)
{
    private readonly Random _random = new(seed);

    public double Between(double min, double max) => min + (max - min) * _random.NextDouble();

    public T OneOf<T>(params T[] choices) => choices[_random.Next(choices.Length)];

    public Site Site() =>
        new(Make.Degrees(Between(-90, 90)), Make.Degrees(Between(-180, 180)), Make.Metres(Between(0, 5600)));

    public Weather WeatherAt(Site site) => Make.WeatherOf(
        Between(250, 308) - 0.005 * site.Height.Metres,
        StandardAtmosphere.Pressure(site.Height.Metres) * Between(0.96, 1.04),
        Between(0, 100));
}
