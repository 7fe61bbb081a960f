namespace Skybend.Formats;

/// <summary>One baseline at one moment in an OIFITS file.</summary>
public sealed class OifitsMeasurement
{
    internal OifitsMeasurement()
    {
    }

    /// <summary>The table that it stands in, such as OI_VIS2.</summary>
    public string Extension { get; internal init; } = "";

    /// <summary>Its row there, from 1.</summary>
    public int Row { get; internal init; }

    /// <summary>Its time stamp, in UTC.</summary>
    public DateTime Time { get; internal init; }

    /// <summary>The target.</summary>
    public Icrs Target { get; internal init; }

    /// <summary>
    /// An index into <see cref="OifitsFile.Stations"/>. The file's (u, v) runs from this station to the second.
    /// </summary>
    public int First { get; internal set; }

    /// <summary>The other station.</summary>
    public int Second { get; internal set; }

    /// <summary>UCOORD and VCOORD as the file has them.</summary>
    public (Length U, Length V) Uv { get; internal init; }

    /// <summary>The wavelengths of its channels.</summary>
    public IReadOnlyList<Wavelength> Channels { get; internal init; } = [];

    /// <summary>The integration time in seconds; zero if the file gives none.</summary>
    internal double Seconds { get; init; }
}
