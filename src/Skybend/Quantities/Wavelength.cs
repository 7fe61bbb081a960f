namespace Skybend;

/// <summary>A vacuum wavelength, or the frequency that goes with it.</summary>
public readonly record struct Wavelength
{
    private Wavelength(double micrometres) => Micrometres = micrometres;

    /// <summary>The vacuum wavelength in micrometres.</summary>
    public double Micrometres { get; }

    /// <summary>The frequency in gigahertz.</summary>
    public double Gigahertz => Physics.MicrometreGigahertz / Micrometres;

    /// <summary>Light of a vacuum wavelength in micrometres.</summary>
    public static Wavelength FromMicrometres(double micrometres) => new(micrometres);

    /// <summary>Light of a vacuum wavelength in nanometres.</summary>
    public static Wavelength FromNanometres(double nanometres) => new(nanometres / 1e3);

    /// <summary>Light of a frequency in gigahertz.</summary>
    public static Wavelength FromGigahertz(double gigahertz) => new(Physics.MicrometreGigahertz / gigahertz);

    /// <summary>Reads a wavelength or a frequency with its unit, such as "2.2um" or "230GHz".</summary>
    /// <exception cref="SkybendException">The text is neither.</exception>
    public static Wavelength Parse(string text) => new(Dimension.Wavelength.Parse(text));

    /// <summary>The wavelength in micrometres, or from 100 µm on the frequency in gigahertz.</summary>
    public override string ToString() =>
        Micrometres >= 100 ? Invariant($"{Gigahertz:G10} GHz") : Invariant($"{Micrometres:G10} µm");
}
