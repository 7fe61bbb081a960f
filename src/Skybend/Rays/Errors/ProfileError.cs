using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>What is known of the air above an observer, in each lane.</summary>
/// <param name="Kelvin">At the observer.</param>
/// <param name="Pressure">hPa.</param>
/// <param name="Vapour">hPa.</param>
/// <param name="Height">Metres above sea level.</param>
/// <param name="HasColumn">1 where the water column was measured, and otherwise 0.</param>
/// <param name="Column">Its millimetres, where it was.</param>
/// <param name="HasProfile">1 where a profile was measured, and otherwise 0.</param>
/// <param name="Age">Days since it was, or their worth in distance.</param>
internal readonly record struct ProfileFacts<T>(
    T Kelvin, T Pressure, T Vapour, T Height, T HasColumn, T Column, T HasProfile, T Age);

/// <summary>The standard error that the unknown air above an observer adds to a ray.</summary>
/// <remarks>
/// The weather fixes n at the observer. Above it, let n be wrong by δN(h). A ray with c = cos z then has the errors
/// <code>
///     δ(delay) = ∫ δN·(c² + 2h/r)^(−1/2) dh,     δ(bending) = −(sin z / r)·∫ δN·(c² + 2h/r)^(−3/2) dh.
/// </code>
/// Expanded about the height H at which the error lies, with S = (c² + 2H/r)^(−1/2), an error A = ∫ δN dh in the amount
/// gives A·S and A·sin z·S³/r; and an error B = ∫ h·δN dh in its height gives B·sin²z·S³/r and 3B·sin z·S⁵/r². There
/// are five such parts, which are taken as independent: the amounts of dry air and of water; and what lies at the wrong
/// height in the upper air, in the lower air, and in the layer at the ground, which rules at the horizon.
/// </remarks>
internal readonly struct ProfileError<T>
    where T : struct, ILanes<T>
{
    private const int Parts = 5;

    /// <summary>Metres. The errors are too rough for the Earth's flattening to matter.</summary>
    private const double Radius = 6.371e6;

    /// <summary>The heights H, in metres: about the tropopause; in the moist lower air; and at the ground.</summary>
    private const double UpperHeight = 9000, LowerHeight = 1800, SurfaceHeight = 50;

    /// <summary>The age at which a profile has half of the two-layer model's error besides its own.</summary>
    private const double ForeignDays = 10;

    /// <summary>Millimetres: the column of saturated air at 15 °C.</summary>
    private const double UsualSaturated = 30;

    /// <summary>The scale height of the two-layer model's water, in metres, near 290 K.</summary>
    private const double WaterScaleHeight = 2400;

    private readonly T _dryAmount, _wetAmount, _upper, _lower, _surface;

    /// <param name="scatter">The coefficients.</param>
    /// <param name="air">What is known.</param>
    /// <param name="dry">The hydrostatic part of n − 1 at the observer.</param>
    /// <param name="perWater">See <see cref="RefractivityCoefficients.PerWater"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ProfileError(ProfileScatter scatter, in ProfileFacts<T> air, T dry, T perWater)
    {
        T staleness = T.Sqrt(air.Age / (air.Age + scatter.HalfLife));

        // Over ground that is colder than usual the air cools more slowly than the model's, and over hot ground faster.
        T departure = air.Kelvin + scatter.UsualLapse / 1e3 * air.Height - scatter.UsualKelvin;
        T unusual = Hypot(1.0, departure / scatter.KelvinSpread);

        // A profile of another season or climate is no better than the two-layer model.
        T squaredAge = air.Age * air.Age;
        T foreign = If(air.HasProfile, squaredAge / (squaredAge + ForeignDays * ForeignDays), 1.0);
        T measured = If(air.HasProfile, staleness, 0.0);
        T upper = Hypot(scatter.Upper * unusual * foreign, scatter.UpperAloft * measured);
        T lower = Hypot(scatter.Lower * unusual * foreign, scatter.LowerAloft * measured);

        // Dry ground says little of the water above it, of which warm air may hold more.
        T perHectopascal = WaterScaleHeight * WaterColumn.Density(1, 1) / air.Kelvin;
        T saturated = MoistAir.Saturation(air.Kelvin, air.Pressure) * perHectopascal;
        Column = If(air.HasColumn, air.Column, air.Vapour * perHectopascal);
        T guessed = Hypot(scatter.WetShare * Column, scatter.WetFloor * T.Sqrt(saturated / UsualSaturated))
            * If(air.HasProfile, scatter.WetAloft * staleness, 1.0) * perWater;

        _dryAmount = scatter.DryAmount * dry;
        _wetAmount = If(air.HasColumn, scatter.WetMeasured * Column * perWater, guessed);
        _upper = 1e6 * upper * dry;
        _lower = Hypot(1e6 * lower * dry, scatter.WetLower * guessed);
        _surface = Hypot(scatter.Surface * dry, scatter.WetSurface * guessed);
    }

    /// <summary>Millimetres of water: as measured, or else roughly.</summary>
    public T Column { get; }

    /// <summary>The errors of the bending, in radians, and of the delay, in metres.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (T Bending, T Delay) At(T sine, T cosine)
    {
        PartValues bending = default, delay = default;
        Split(sine, cosine, bending, delay);
        return (Norm(bending), Norm(delay));
    }

    /// <summary>
    /// The errors of the differences between two rays through the same air, by their apparent zenith distances.
    /// </summary>
    public (T Bending, T Delay) Between(T zenith, T otherZenith)
    {
        PartValues bending = default, delay = default, otherBending = default, otherDelay = default;
        (T sine, T cosine) = LaneMath.SinCos(zenith);
        Split(sine, cosine, bending, delay);
        (sine, cosine) = LaneMath.SinCos(otherZenith);
        Split(sine, cosine, otherBending, otherDelay);
        for (int part = 0; part < Parts; part++)
        {
            bending[part] -= otherBending[part];
            delay[part] -= otherDelay[part];
        }

        return (Norm(bending), Norm(delay));
    }

    /// <summary>
    /// The error of the delay through the air between two stations, so many metres apart in height. The ground layer's
    /// δN is taken to grow steadily up to twice its height H, which makes its moment B = δN·(2H)²/3, and to stay so.
    /// </summary>
    public T AcrossRise(double metres, T cosine)
    {
        const double Depth = 2 * SurfaceHeight;
        double rise = Math.Abs(metres), within = Math.Min(rise, Depth);
        double path = within * within / (2 * Depth) + rise - within;
        return _surface * (3 * path / (Depth * Depth)) * Secant(cosine, SurfaceHeight);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Norm(ReadOnlySpan<T> parts)
    {
        T sum = 0.0;
        foreach (T part in parts)
        {
            sum = T.MulAdd(part, part, sum);
        }

        return T.Sqrt(sum);
    }

    /// <summary>S at a height. A ray that starts downward is given that of a level one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Secant(T cosine, double height)
    {
        T upward = LaneMath.Max(cosine, 0.0);
        return T.ReciprocalSqrt(T.MulAdd(upward, upward, 2 * height / Radius));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T If(T flag, T then, T otherwise) => T.IfLess(0.0, flag, then, otherwise);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Hypot(T one, T other) => T.Sqrt(T.MulAdd(one, one, other * other));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Split(T sine, T cosine, Span<T> bending, Span<T> delay)
    {
        (T upper, T lower) = (Secant(cosine, UpperHeight), Secant(cosine, LowerHeight));
        (bending[0], delay[0]) = OfAmount(_dryAmount, upper, sine);
        (bending[1], delay[1]) = OfAmount(_wetAmount, lower, sine);
        (bending[2], delay[2]) = OfHeight(_upper, upper, sine);
        (bending[3], delay[3]) = OfHeight(_lower, lower, sine);
        (bending[4], delay[4]) = OfHeight(_surface, Secant(cosine, SurfaceHeight), sine);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (T Bending, T Delay) OfAmount(T amount, T secant, T sine) =>
        (amount * secant * secant * secant * sine * (1 / Radius), amount * secant);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (T Bending, T Delay) OfHeight(T moment, T secant, T sine)
    {
        T common = moment * secant * secant * secant * sine * (1 / Radius);
        return (common * secant * secant * (3 / Radius), common * sine);
    }

    [InlineArray(Parts)]
    private struct PartValues
    {
        private T _first;
    }
}
