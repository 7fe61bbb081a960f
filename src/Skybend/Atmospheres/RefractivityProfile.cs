namespace Skybend;

/// <summary>n − 1 against height in metres above the observer, in layers within which it is smooth.</summary>
/// <param name="boundaries">The layers' edges, ascending.</param>
/// <param name="ground">The height below which a ray has met the ground or the sea.</param>
internal abstract class RefractivityProfile(double[] boundaries, double ground)
{
    public double[] Boundaries { get; } = boundaries;

    public double Ground { get; } = ground;

    /// <summary>Whether the step to vacuum at the last boundary is large enough to count.</summary>
    public virtual bool BendsAtTop => false;

    /// <summary>
    /// Heights follow from the ideal gas law, so a real gas would overfill the column. This factor brings
    /// a delay back to the mass of air that the pressure implies. A baseline goes without it: its delay is mostly that
    /// of the air at its stations, whose index is right as it is.
    /// </summary>
    public double ColumnScale { get; init; } = 1;

    /// <summary>The boundary at which n drops in a step, because the water does; null if there is none.</summary>
    public double? StepHeight { get; init; }

    /// <summary>n − 1 and its derivative in height.</summary>
    public abstract (double Value, double Slope) At(int layer, double height);

    /// <summary>The part of n − 1 that is proportional to the total mass density.</summary>
    public abstract double Hydrostatic(int layer, double height);

    public bool HasStepAbove(int layer) => Boundaries[layer + 1] == StepHeight;

    public double ValueAt(int layer, double height) => At(layer, height).Value;

    public double At(double height) => ValueAt(LayerAt(height), height);

    /// <summary>The layer that holds a height; on a boundary, the one above it.</summary>
    public int LayerAt(double height) => Intervals.IndexOf(Boundaries, height);
}
