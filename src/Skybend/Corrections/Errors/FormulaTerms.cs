using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>
/// Adds the variances that need no further ray: of the profile, the index, the time, and a guessed light or place.
/// </summary>
/// <param name="rows">Traced, and with their <see cref="RowProfiles.Buffers"/> filled.</param>
/// <param name="given">Which zenith distance they hold.</param>
/// <param name="hasDelay">Whether they have a delay.</param>
/// <param name="guessedShare">The shares of the refraction and of the delay by which defaults may be wrong.</param>
internal readonly struct FormulaTerms(
    ObservedRows rows, Given given, bool hasDelay, (double Refraction, double Delay) guessedShare) : ILaneWork
{
    /// <summary>
    /// Near the horizon sec z levels off, as if cos z could not fall below this. With it, the slopes in z of the
    /// bending and the delay are good to about a fifth.
    /// </summary>
    private const double LeastCosine = 0.045;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<T>()
        where T : struct, ILanes<T>
    {
        RayRows rays = rows.Rays;
        var light = new RowProfiles.Buffers(rows);
        var bending = new Variances(rows, ErrorQuantity.Refraction);
        Variances delay = hasDelay ? new(rows, ErrorQuantity.Delay) : default;
        double[] sky = SkyTerm.VerticalOf(rows);
        for (int row = 0; row < rows.Count; row += T.Count)
        {
            T refraction = T.Load(rays.Refraction, row), zenith = T.Load(rays.Zenith, row);
            (T sine, T cosine) = LaneMath.SinCos(given == Given.True ? zenith - refraction : zenith);
            T secant = 1.0 / T.Sqrt(T.MulAdd(cosine, cosine, LeastCosine * LeastCosine));
            T slope = refraction * secant / LaneMath.Max(sine, 1e-100);

            // A star that is lifted a little more is seen through less air, which takes some of the error back.
            T kept = given == Given.True ? 1.0 / (1.0 + slope) : 1.0;
            ProfileError<T> profile = light.ErrorAt<T>(row);
            (T ofBending, T ofDelay) = profile.At(sine, cosine);

            T perWater = T.Load(light.PerWater, row), dryShare = T.Load(light.DryShare, row);
            T wet = perWater * WaterColumn.Density(1, 1) * T.Load(rays.Vapour, row) / T.Load(rays.Kelvin, row);
            T wetError = T.Load(light.WetShare, row), wetShare = wetError * wet / (light.DryAt<T>(row) + wet);
            bending.AddAir(row, ofBending * kept, refraction * dryShare, refraction * wetShare);
            bending.AddTimeAndGuess(row, slope * kept, T.Load(sky, row), refraction, guessedShare.Refraction);
            if (hasDelay)
            {
                T path = T.Load(rays.Delay, row);
                delay.AddAir(row, ofDelay, path * dryShare, wetError * perWater * profile.Column * secant);
                delay.AddTimeAndGuess(row, path * sine * secant, T.Load(sky, row), path, guessedShare.Delay);
            }
        }
    }

    private readonly struct Variances(ObservedRows rows, ErrorQuantity quantity)
    {
        private readonly double[] _profile = quantity.Variance(rows, ErrorCause.Profile);
        private readonly double[] _model = quantity.Variance(rows, ErrorCause.Model);
        private readonly double[] _time = quantity.Variance(rows, ErrorCause.Time);
        private readonly double[] _guess = quantity.Variance(rows, ErrorCause.Guess);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void AddAir<T>(int row, T profile, T dryIndex, T wetIndex)
            where T : struct, ILanes<T>
        {
            T.Store(profile * profile, _profile, row);
            T.Store(T.Load(_model, row) + dryIndex * dryIndex + wetIndex * wetIndex, _model, row);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void AddTimeAndGuess<T>(int row, T slope, T zenithVariance, T value, double guessedShare)
            where T : struct, ILanes<T>
        {
            T.Store(slope * slope * zenithVariance, _time, row);
            T.Store(T.MulAdd(value * value, guessedShare * guessedShare, T.Load(_guess, row)), _guess, row);
        }
    }
}
