namespace Skybend;

/// <summary>How the Earth stood, day by day, as the IERS measured it.</summary>
public sealed class EarthOrientation
{
    internal EarthOrientation()
    {
    }
}
