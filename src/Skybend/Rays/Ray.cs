namespace Skybend;

/// <summary>Whether a ray joins the observer to the sky.</summary>
public enum RayStatus
{
    /// <summary>It does.</summary>
    Ok,

    /// <summary>The ray meets the ground or the sea; or the object is below the visible horizon.</summary>
    HitsGround,

    /// <summary>A layer of air bends the ray back down.</summary>
    Ducted,

    /// <summary>In a batch: the direction or the weather is impossible. The call for a single ray says why.</summary>
    InvalidInput,
}

/// <summary>
/// One ray. Unless <paramref name="Status"/> is <see cref="RayStatus.Ok"/>, the angles that were not given are NaN.
/// </summary>
/// <param name="ApparentZenith">The zenith distance as observed.</param>
/// <param name="TrueZenith">The zenith distance in vacuum.</param>
/// <param name="Refraction">True less apparent zenith distance.</param>
/// <param name="Status">Whether the ray exists.</param>
public readonly record struct Ray(Angle ApparentZenith, Angle TrueZenith, Angle Refraction, RayStatus Status)
{
    /// <summary>Radians. No ray that stays clear of a duct bends by these five degrees.</summary>
    internal const double MostBending = 0.09;

    /// <summary>Whether a direction lies too far below the horizon of a height above the ground for any ray.</summary>
    internal static bool IsFarBelowHorizon(double zenith, double height, double radius) =>
        zenith > Math.PI / 2 + MostBending && zenith > Math.PI / 2 + MostBending + Math.Sqrt(2 * height / radius);

    /// <summary>The words for a status.</summary>
    internal static string Describe(RayStatus status) => status switch
    {
        RayStatus.Ok => "ok",
        RayStatus.HitsGround => "the ray meets the ground",
        RayStatus.Ducted => "the ray is ducted",
        _ => "invalid input",
    };

    internal static Ray Of(Angle zenith, Given given, Bending bending)
    {
        var refraction = Angle.FromRadians(bending.Radians);
        return given == Given.Apparent
            ? new(zenith, zenith + refraction, refraction, bending.Status)
            : new(zenith - refraction, zenith, refraction, bending.Status);
    }

    internal static bool IsZenithDistance(double radians) => radians >= 0 && radians <= Math.PI;

    internal static string? ZenithFault(double radians) =>
        IsZenithDistance(radians)
            ? null
            : Require.Outside(double.RadiansToDegrees(radians), 0, 180, "zenith distance", "deg");

    internal static double CheckZenith(Angle zenith) =>
        ZenithFault(zenith.Radians) is string fault ? throw new SkybendException(fault) : zenith.Radians;

    internal static void CheckBatch(ReadOnlySpan<double> zenith, Span<double> refraction, Span<RayStatus> status)
    {
        Require.SameLength(zenith.Length, refraction.Length, nameof(refraction));
        Require.SameLength(status.IsEmpty ? 0 : zenith.Length, status.Length, nameof(status));
        if (zenith.Overlaps(refraction))
        {
            throw new SkybendException("refraction overlaps the zenith distances; give it memory of its own");
        }
    }
}

/// <summary>Which of a ray's two zenith distances is known.</summary>
internal enum Given
{
    Apparent,
    True,
}

/// <summary>The refraction of a ray in radians, or NaN with the reason why there is no ray.</summary>
internal readonly record struct Bending(double Radians, RayStatus Status = RayStatus.Ok)
{
    public bool Exists => Status == RayStatus.Ok;

    public static Bending None(RayStatus status) => new(double.NaN, status);

    /// <summary>Writes one ray of a batch, whose statuses may not be wanted.</summary>
    public void Store(Span<double> refraction, Span<RayStatus> status, int index)
    {
        refraction[index] = Radians;
        if (!status.IsEmpty)
        {
            status[index] = Status;
        }
    }
}
