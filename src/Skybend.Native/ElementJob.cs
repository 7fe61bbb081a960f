namespace Skybend.Native;

/// <summary>
/// The air and the light of one element. Equal values give the same tracer, so one serves a run of elements.
/// </summary>
internal readonly record struct ElementAir(
    double Latitude, double Height, LocalAir Air, double Micrometres, double? Azimuth);

/// <summary>Computes one element's values, and says whether its ray exists.</summary>
internal delegate RayStatus ElementWork(long index, ElementAir air, Span<double> values);

/// <summary>
/// Resolves the air of each element, for a function that then works on them one by one. A refusal fails one alone.
/// </summary>
internal sealed unsafe class ElementJob : RowJob
{
    private readonly Action<ObservedRows> _readAir;
    private readonly ReadingSource? _micrometres, _azimuth;

    /// <param name="resolver">Of the caller's air.</param>
    /// <param name="needsSite">False for a function of the weather alone.</param>
    public ElementJob(Resolver resolver, bool needsSite = true)
        : base(resolver)
    {
        _readAir = needsSite ? new AirReader(resolver).Fill : new WeatherReader(resolver, needsHeight: false).Fill;
        _micrometres = resolver.Sources.Known(Reading.Wavelength);
        _azimuth = resolver.Sources.Known(Reading.Azimuth);
        _ = resolver.Shape;
    }

    public override IReadOnlyList<ResultColumn> Columns => [];

    public Atmosphere AtmosphereOf(ElementAir element) =>
        Resolver.Shape.Build(
            new(Angle.FromRadians(element.Latitude), default, Length.FromMetres(element.Height)), element.Air);

    /// <summary>The atmosphere of the first element, which must be possible.</summary>
    public Atmosphere First() => Run(
        new RowRange(0, 1), rows => rows.Rays.Faults[0] is string fault
            ? throw new SkybendException(fault)
            : AtmosphereOf(At(rows.Rays, 0)));

    /// <summary>
    /// Runs work on each element, which has <paramref name="width"/> values in the output. Each block makes its own.
    /// </summary>
    public string? OneByOne(Elements elements, double* output, int width, Func<ElementWork> newWork) =>
        elements.Run(this, output, (start, rows) =>
        {
            (ElementWork work, RayRows rays) = (newWork(), rows.Rays);
            for (int row = 0; row < rows.Count; row++)
            {
                var values = new Span<double>(output + (start + row) * width, width);
                try
                {
                    if (rays.IsSound(row)
                        && work(start + row, At(rays, row), values) is var outcome and not RayStatus.Ok)
                    {
                        rays.Fail(row, Ray.Describe(outcome), outcome);
                    }
                }
                catch (SkybendException refusal)
                {
                    rays.Fail(row, refusal.Message);
                }

                if (!rays.IsSound(row))
                {
                    values.Fill(double.NaN);
                }
            }
        });

    protected override void Compute(ObservedRows rows)
    {
        _readAir(rows);
        _micrometres?.Fill(rows, rows.Rays.Micrometres);
        _azimuth?.FillOptional(rows, rows.Rays.Azimuth);
    }

    private static ElementAir At(RayRows rays, int row) =>
        new(rays.Latitude[row], rays.Height[row], rays.AirAt(row), rays.Micrometres[row], rays.Azimuth[row]);
}

/// <summary>Keeps the last thing that was made, for as long as its key stays the same.</summary>
internal sealed class Latest<TKey, TValue>(Func<TKey, TValue> make)
    where TKey : struct, IEquatable<TKey>
    where TValue : class
{
    private (TKey Key, TValue Value)? _kept;

    public TValue For(TKey key)
    {
        if (_kept is var (kept, value) && kept.Equals(key))
        {
            return value;
        }

        value = make(key);
        _kept = (key, value);
        return value;
    }
}
