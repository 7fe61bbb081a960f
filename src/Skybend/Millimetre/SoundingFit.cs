using MathNet.Numerics;

namespace Skybend;

/// <summary>
/// The three numbers that describe a millimetre site, fitted to a sounding as in appendix A of ALMA Memo 590.
/// </summary>
public sealed record SoundingFit
{
    private const double LapseDepth = 1000, WaterDepth = 10_000, Step = 10;
    private const double MinScaleHeight = 50, MaxScaleHeight = 50_000;

    /// <summary>
    /// About what the default <see cref="ProfileErrors"/> allow: 2 K at the ground, and 1.5 K/km over the 3 km at which
    /// water of a 2 km scale height lies in the root mean square. It is 2 % of the sky's brightness.
    /// </summary>
    private const double MostResidualKelvin = 5;

    /// <summary>As much as a scale height that is wrong by a factor of two would misplace.</summary>
    private const double MostMisplacedWater = 0.25;

    private SoundingFit()
    {
    }

    /// <summary>The fall of temperature in K/km: a straight line through the first kilometre.</summary>
    public double LapseRate { get; private init; }

    /// <summary>
    /// The scale height of the vapour density: an exponential through the first 10 km, or as far as humidity was
    /// measured.
    /// </summary>
    public Length WaterScaleHeight { get; private init; }

    /// <summary>The precipitable water vapour from the first level up to the last with a humidity.</summary>
    public Length WaterColumn { get; private init; }

    /// <summary>
    /// The sounding's temperature less that of the lapse rate from its first level: the root mean square over the
    /// water, which is what shines.
    /// </summary>
    internal double ResidualKelvin { get; private init; }

    /// <summary>The share of the water that would have to move to another height to match the exponential.</summary>
    internal double MisplacedWater { get; private init; }

    internal bool IsPoor => ResidualKelvin > MostResidualKelvin || MisplacedWater > MostMisplacedWater;

    /// <summary>
    /// Fits by least squares, giving each metre of height the same weight however the levels are spaced.
    /// </summary>
    /// <exception cref="SkybendException">
    /// The sounding is under 1 km deep, or its water does not fall off with height.
    /// </exception>
    public static SoundingFit Of(Sounding sounding)
    {
        CheckDepth([.. sounding.Levels], "temperature");
        CheckDepth([.. sounding.Levels.Where(HasHumidity)], "humidity");
        double[] kelvin = Resample(sounding.Levels, level => level.Temperature.Kelvin);
        double[] density = Resample(HumidFromTheGround(sounding.Levels), VapourDensity);
        double[] lower = density[..Math.Min(density.Length, (int)(WaterDepth / Step))];
        double scaleHeight = Math.Exp(Roots.Minimum(
            log => -Explained(lower, Math.Exp(log)), Math.Log(MinScaleHeight), Math.Log(MaxScaleHeight), 1e-9));
        if (!(scaleHeight > 1.01 * MinScaleHeight && scaleHeight < 0.99 * MaxScaleHeight))
        {
            throw new SkybendException(
                "the water of this sounding does not fall off exponentially; "
                + "use the sounding itself rather than a fit");
        }

        double[] first = kelvin[..(int)(LapseDepth / Step)];
        double slope = Fit.Line(Generate.LinearRange(0, Step, Step * (first.Length - 1)), first).B;
        double ground = sounding.Levels[0].Temperature.Kelvin;
        double squares = lower.Zip(kelvin)
            .Select((level, i) => level.First * Math.Pow(level.Second - ground - slope * (i + 0.5) * Step, 2))
            .Sum();
        return new()
        {
            ResidualKelvin = Math.Sqrt(squares / lower.Sum()),
            MisplacedWater = Misplaced(lower, scaleHeight),
            LapseRate = -1e3 * slope,
            WaterScaleHeight = Length.FromMetres(scaleHeight),
            WaterColumn = Length.FromMillimetres(density.Sum() * Step / 1e3),
        };
    }

    private static bool HasHumidity(SoundingLevel level) => level.VapourPressure is not null;

    private static void CheckDepth(SoundingLevel[] readings, string name)
    {
        if (readings.Length < 2 || readings[^1].Height.Metres - readings[0].Height.Metres < LapseDepth)
        {
            throw new SkybendException(
                $"the sounding has under 1 km of {name} readings, too few for a fit; use a deeper one");
        }
    }

    /// <summary>
    /// The levels with a humidity, and those below the first of them with the water that a ray would meet there.
    /// </summary>
    private static IEnumerable<SoundingLevel> HumidFromTheGround(IReadOnlyList<SoundingLevel> levels)
    {
        double[] filled = SoundedAtmosphere.FillVapour(levels);
        return levels.TakeWhile(level => !HasHumidity(level))
            .Select((level, i) => level with { VapourPressure = Pressure.FromHectopascals(filled[i]) })
            .Concat(levels.Where(HasHumidity));
    }

    /// <summary>In g/m³.</summary>
    private static double VapourDensity(SoundingLevel level) =>
        level.VapourPressure!.Value.Hectopascals * SkyLayer.GramsPerHectopascal / level.Temperature.Kelvin;

    private static double Misplaced(double[] values, double scaleHeight)
    {
        double[] shape = [.. values.Select((_, i) => Math.Exp(-i * Step / scaleHeight))];
        (double total, double norm) = (values.Sum(), shape.Sum());
        return values.Zip(shape, (value, fitted) => Math.Abs(value / total - fitted / norm)).Sum() / 2;
    }

    /// <summary>The sum of squares that the best exponential of this scale height accounts for.</summary>
    private static double Explained(double[] values, double scaleHeight)
    {
        double product = 0, norm = 0;
        for (int i = 0; i < values.Length; i++)
        {
            double shape = Math.Exp(-i * Step / scaleHeight);
            product += shape * values[i];
            norm += shape * shape;
        }

        return product * product / norm;
    }

    /// <summary>
    /// A quantity in the middle of each step of height, geometrically interpolated where it is not zero.
    /// </summary>
    private static double[] Resample(IEnumerable<SoundingLevel> measured, Func<SoundingLevel, double> quantity)
    {
        (double Height, double Value)[] levels = [.. measured.Select(level => (level.Height.Metres, quantity(level)))];
        var values = new double[(int)((levels[^1].Height - levels[0].Height) / Step)];
        for (int i = 0, upper = 1; i < values.Length; i++)
        {
            double height = levels[0].Height + (i + 0.5) * Step;
            while (levels[upper].Height < height)
            {
                upper++;
            }

            ((double bottom, double low), (double top, double high)) = (levels[upper - 1], levels[upper]);
            double fraction = (height - bottom) / (top - bottom);
            values[i] = Intervals.Geometric(low, high, fraction);
        }

        return values;
    }
}
