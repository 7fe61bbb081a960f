namespace Skybend.Cli;

/// <summary>Small angles as reports give them.</summary>
internal static class Angles
{
    public static double Mas(Angle angle) => 1e3 * angle.Arcseconds;

    public static double Mas(double radians) => Mas(Angle.FromRadians(radians));
}
