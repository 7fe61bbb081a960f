using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>
/// The refraction of one atmosphere and wavelength, fitted in both directions to 0.05 µas. Rays that the fit does not
/// cover, below the horizon or near a duct, are traced. Made by <see cref="RayTracer.Prepare"/>; thread-safe.
/// </summary>
public sealed class RefractionTable
{
    private const double HalfPi = Math.PI / 2;
    private const double Tolerance = 3e-14;

    private readonly RayFan _fan;

    /// <summary>Refraction over zenith distance, against elevation.</summary>
    private readonly HorizonSeries _fromApparent;
    private readonly HorizonSeries _fromTrue;

    internal RefractionTable(RayFan fan)
    {
        _fan = fan;
        double lowest = Math.Asin(Math.Min(1, fan.Upward.SafeCosine));
        _fromApparent = new(elevation => PerRadian(elevation, Given.Apparent), lowest, HalfPi, Tolerance);
        double lowestTrue = lowest - fan.FromApparent(HalfPi - lowest).Radians;
        _fromTrue = new(elevation => PerRadian(elevation, Given.True), lowestTrue, HalfPi, Tolerance);

        double PerRadian(double elevation, Given given) =>
            fan.Bend(HalfPi - elevation, given).Radians / (HalfPi - elevation);
    }

    /// <inheritdoc cref="RayTracer.FromApparent"/>
    public Ray FromApparent(Angle apparentZenith) =>
        Ray.Of(apparentZenith, Given.Apparent, Bend(Ray.CheckZenith(apparentZenith), Given.Apparent));

    /// <inheritdoc cref="RayTracer.FromTrue"/>
    public Ray FromTrue(Angle trueZenith) =>
        Ray.Of(trueZenith, Given.True, Bend(Ray.CheckZenith(trueZenith), Given.True));

    /// <summary>The refraction of many rays, NaN where there is none.</summary>
    /// <param name="apparentZenith">Where they are seen.</param>
    /// <param name="refraction">Receives true less apparent zenith distance. It must not overlap the input.</param>
    /// <param name="status">Receives why a ray is missing; may be empty.</param>
    public void FromApparent(
        ReadOnlySpan<Angle> apparentZenith, Span<Angle> refraction, Span<RayStatus> status = default) =>
        Bend(Angle.AsRadians(apparentZenith), Given.Apparent, Angle.AsRadians(refraction), status, Lanes.Widest);

    /// <summary>The refraction of many rays, NaN where there is none.</summary>
    /// <param name="trueZenith">Where they come from.</param>
    /// <param name="refraction">Receives true less apparent zenith distance. It must not overlap the input.</param>
    /// <param name="status">Receives why a ray is missing; may be empty.</param>
    public void FromTrue(ReadOnlySpan<Angle> trueZenith, Span<Angle> refraction, Span<RayStatus> status = default) =>
        Bend(Angle.AsRadians(trueZenith), Given.True, Angle.AsRadians(refraction), status, Lanes.Widest);

    internal Bending Bend(double zenith, Given given)
    {
        if (!Ray.IsZenithDistance(zenith))
        {
            return Bending.None(RayStatus.InvalidInput);
        }

        double fitted = zenith * Series(given).At(HalfPi - zenith);
        return double.IsNaN(fitted) ? _fan.Bend(zenith, given) : new(fitted);
    }

    internal void Bend(
        ReadOnlySpan<double> zenith, Given given, Span<double> refraction, Span<RayStatus> status, VectorWidth width)
    {
        Ray.CheckBatch(zenith, refraction, status);
        status.Clear();
        var work = new Lookup(this, given, zenith, refraction, status);
        Lanes.Run(ref work, width);
    }

    private HorizonSeries Series(Given given) => given == Given.Apparent ? _fromApparent : _fromTrue;

    private readonly ref struct Lookup(
        RefractionTable table, Given given, ReadOnlySpan<double> zenith, Span<double> refraction,
        Span<RayStatus> status) : ILaneWork
    {
        private const int Stretch = 256;

        private readonly ReadOnlySpan<double> _zenith = zenith;
        private readonly Span<double> _refraction = refraction;
        private readonly Span<RayStatus> _status = status;

        public void Run<T>()
            where T : struct, ILanes<T> => RunWide<Twice<Twice<T>>>();

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void RunWide<T>()
            where T : struct, ILanes<T>
        {
            HorizonSeries series = table.Series(given);
            int whole = _zenith.Length - _zenith.Length % T.Count;
            for (int start = 0; start < whole; start += Stretch)
            {
                // A NaN in any lane poisons the sum, so one test a stretch finds the rays that need more care.
                int end = Math.Min(start + Stretch, whole);
                T sum = 0.0;
                for (int i = start; i < end; i += T.Count)
                {
                    T z = T.Load(_zenith, i);
                    T bending = T.IfLess(z, 0.0, double.NaN, z) * series.HighAt(HalfPi - z);
                    T.Store(bending, _refraction, i);
                    sum += bending;
                }

                if (double.IsNaN(T.Sum(sum)))
                {
                    FillGaps(start, end);
                }
            }

            _refraction[whole..].Fill(double.NaN);
            FillGaps(whole, _zenith.Length);
        }

        private void FillGaps(int start, int end)
        {
            for (int i = start; i < end; i++)
            {
                if (double.IsNaN(_refraction[i]))
                {
                    table.Bend(_zenith[i], given).Store(_refraction, _status, i);
                }
            }
        }
    }
}
