namespace Skybend;

/// <summary>What all the rays of a job have in common. Thread-safe.</summary>
internal sealed class TracePlan(AirShape shape, AirModel model)
{
    private readonly Lock _gate = new();
    private FixedAirTable? _table;

    public AirShape Shape => shape;

    public AirModel Model => model;

    public Preset Preset => shape.Preset;

    /// <summary>The wavelength of every ray, if they share one; it is then worth tabulating for.</summary>
    public double? SharedMicrometres { get; init; }

    /// <summary>The centre of the passband, for rays that have one.</summary>
    public double BandMicrometres { get; init; } = 1;

    public RefractionMethod Method { get; init; }

    public VectorWidth Width { get; init; } = Lanes.Widest;

    /// <summary>For air that is the same for every row; otherwise null.</summary>
    public FixedAirTable? Table
    {
        get
        {
            if (shape is not FixedShape whole)
            {
                return null;
            }

            lock (_gate)
            {
                IndexLaw? shared = SharedMicrometres is double light
                    ? model.LawAt(Wavelength.FromMicrometres(light))
                    : null;
                return _table ??= new(whole, shared, Width);
            }
        }
    }
}
