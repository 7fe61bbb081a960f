namespace Skybend;

/// <summary>How large the wet dispersive path is taken to be.</summary>
public enum DispersionScale
{
    /// <summary>The path that the absorption implies through the Kramers–Kronig relations.</summary>
    Causal,

    /// <summary>Twice the causal path, as ATM and ALMA Memo 590 have it. Use it only to reproduce them.</summary>
    Atm,
}

/// <summary>The line of sight and the model of a millimetre sky.</summary>
public sealed record SkyOptions
{
    /// <summary>The apparent zenith distance, from 0 to 90°. The default is the zenith.</summary>
    public Angle ApparentZenith { get; init; }

    /// <summary>The catalogue of lines.</summary>
    public LineModelForm Form { get; init; }

    /// <summary>The scale of the wet dispersive path. The default is causal.</summary>
    public DispersionScale Dispersion { get; init; }

    /// <summary>The most threads that one call may use, from 1 up. Results do not depend on it.</summary>
    public int MaxThreads { get; init; } = Environment.ProcessorCount;

    internal VectorWidth Width { get; init; } = Lanes.Widest;
}
