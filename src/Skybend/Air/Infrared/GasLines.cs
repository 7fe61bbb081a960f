using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>The lines of one molecule in order of wavenumber, and how each follows the air.</summary>
internal sealed class GasLines
{
    /// <summary>The centre, in 1/cm, of the lines without strength that let a vector start at any line.</summary>
    private const double Padding = 1e6;

    private readonly double[] _strengths, _scaledStrengths, _energies, _airWidths, _selfWidths, _exponents;
    private readonly double _mostShift;

    public GasLines(SpectralLine[] lines)
    {
        (Molecule, Count) = (lines[0].Molecule, lines.Length);
        Centres = Column(line => line.Centre, Padding);
        Shifts = Column(line => line.Shift);
        _mostShift = Shifts.Max(Math.Abs);
        _strengths = Column(line => line.Strength);
        _scaledStrengths =
            Column(line => line.Strength / Emission<Scalar>(line.Centre, Molecule.ReferenceKelvin).Value);
        _energies = Column(line => Molecule.KelvinPerWavenumber * line.LowerEnergy);
        _airWidths = Column(line => line.AirWidth);
        _selfWidths = Column(line => line.SelfWidth);
        _exponents = Column(line => line.WidthExponent);

        double[] Column(Func<SpectralLine, double> of, double padding = 0)
        {
            var column = new double[Lanes.Padded(lines.Length) + Lanes.MaxCount];
            for (int i = 0; i < column.Length; i++)
            {
                column[i] = i < lines.Length ? of(lines[i]) : padding;
            }

            return column;
        }
    }

    public Molecule Molecule { get; }

    public int Count { get; }

    /// <summary>At zero pressure, padded.</summary>
    public double[] Centres { get; }

    /// <summary>For each atmosphere, padded.</summary>
    public double[] Shifts { get; }

    /// <summary>The first line at or beyond a wavenumber.</summary>
    public int FirstFrom(double wavenumber) => Intervals.FirstFrom(Centres.AsSpan(0, Count), wavenumber);

    /// <summary>How far from a wavenumber a line may be listed and yet reach it with its Doppler core.</summary>
    public double CoreReach(double wavenumber, in GasState gas) =>
        DopplerCore.Reach * wavenumber + _mostShift * gas.Atmospheres;

    public double StrengthBetween(double from, double to) => _strengths[FirstFrom(from)..FirstFrom(to)].Sum();

    /// <summary>A vector of lines in some air.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Oscillator<T> At<T>(int first, in GasState gas)
        where T : struct, ILanes<T>
    {
        T widths = T.Load(_airWidths, first) * (1 - gas.Share) + T.Load(_selfWidths, first) * gas.Share;
        T width = widths * gas.Atmospheres * LaneMath.Exp(T.Load(_exponents, first) * gas.LogCold);
        T centre = T.Load(Centres, first);
        return new(
            T.MulAdd(T.Load(Shifts, first), gas.Atmospheres, centre),
            LaneMath.Max(width, centre * (DopplerCore.LeastWidth * gas.DopplerShare)),
            Population<T>(first, gas.Kelvin) * gas.Amplitude);
    }

    /// <summary>
    /// The strengths at a temperature, but for the partition function: S(296 K) times the change in the lower state's
    /// Boltzmann factor and in the stimulated emission.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Population<T>(int first, double kelvin)
        where T : struct, ILanes<T>
    {
        T boltzmann = LaneMath.Decay(T.Load(_energies, first) * (1 / kelvin - 1 / Molecule.ReferenceKelvin));
        return T.Load(_scaledStrengths, first) * boltzmann * Emission(T.Load(Centres, first), kelvin);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Emission<T>(T centre, double kelvin)
        where T : struct, ILanes<T> => 1.0 - LaneMath.Decay(centre * (Molecule.KelvinPerWavenumber / kelvin));
}

/// <summary>What all the lines of one molecule share in some air.</summary>
internal readonly struct GasState(Molecule molecule, in AirParcel air)
{
    public double Kelvin { get; } = air.Kelvin;

    /// <summary>ln(296 K/T).</summary>
    public double LogCold { get; } = Math.Log(Molecule.ReferenceKelvin / air.Kelvin);

    public double Atmospheres { get; } = air.Pressure / Physics.StandardPressure;

    /// <summary>By volume.</summary>
    public double Share { get; } = molecule.ShareOf(air);

    /// <summary>Turns <see cref="GasLines.Population"/> into the amplitude of an <see cref="Oscillator{T}"/>.</summary>
    public double Amplitude { get; } =
        Oscillator.PerStrength * molecule.CountIn(air) * molecule.PartitionRatio(air.Kelvin);

    /// <summary>See <see cref="Molecule.DopplerShare"/>.</summary>
    public double DopplerShare { get; } = molecule.DopplerShare(air.Kelvin);
}
