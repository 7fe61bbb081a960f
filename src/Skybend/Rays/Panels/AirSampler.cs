namespace Skybend;

/// <summary>
/// One ray's air and light, from which n − 1 is taken at many heights at once. Heights are in metres above the
/// observer. An instance is filled anew for each ray, and serves one thread.
/// </summary>
internal abstract class AirSampler(VectorWidth width)
{
    public VectorWidth Width => width;

    /// <summary>The observer's height above sea level.</summary>
    public double SiteHeight { get; protected set; }

    /// <summary>The height below which a ray has met the ground or the sea.</summary>
    public double Ground { get; protected set; }

    public double Top { get; protected set; }

    /// <inheritdoc cref="RefractivityProfile.StepHeight"/>
    public double? StepHeight { get; protected set; }

    /// <inheritdoc cref="RefractivityProfile.BendsAtTop"/>
    public virtual bool BendsAtTop => false;

    /// <summary>Whether the air below the observer is free of the kinks that make mirages.</summary>
    public abstract bool IsSmoothBelow { get; }

    /// <summary>The air at the observer; null for an atmosphere that is given by its refractivity alone.</summary>
    public AirParcel? Observer { get; protected set; }

    public IndexLaw Law { get; set; }

    /// <summary>Takes the air of a row, and says what is wrong with it, if anything.</summary>
    public abstract string? SetAir(in Place place, in LocalAir air);

    /// <summary>The radius of sea level toward an azimuth.</summary>
    public abstract double EarthRadius(double? azimuth);

    /// <summary>
    /// The layer that holds a height, its top, and how thick a slab from there may be for its air to be smooth.
    /// </summary>
    public abstract (int Layer, double Top, double SmoothThickness) SlabFrom(double height);

    /// <summary>Fills in the phase refractivity at the nodes, and on request that of the group.</summary>
    public abstract void Sample(PanelNodes nodes, bool withGroup);

    /// <inheritdoc cref="RefractivityProfile.ColumnScale"/>
    public double ColumnScale(DelayKind kind) =>
        Observer is AirParcel air ? 1 / (Law with { IsGroup = kind == DelayKind.Group }).ScaleAt(air) : 1;
}
