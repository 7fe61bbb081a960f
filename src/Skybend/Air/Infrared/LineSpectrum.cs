using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Skybend;

/// <summary>What lines add to the index at one wavenumber.</summary>
/// <param name="Real">To n.</param>
/// <param name="Slope">To ν·dn/dν; zero unless it was asked for.</param>
/// <param name="PerKilometre">The absorption coefficient of the intensity.</param>
internal readonly record struct LineSum(double Real, double Slope, double PerKilometre);

/// <summary>A list's lines in one air, at any number of wavenumbers below 8192/cm. Thread-safe.</summary>
internal sealed class LineSpectrum
{
    private const double RootWidth = 8192;
    private const int LeafCount = 2048;
    private const int RealRow = 0, ImaginaryRow = 1, SlopeRow = 2;
    private const double CentimetresPerKilometre = 1e5;

    private readonly Gases _gases;
    private readonly PanelTree<Gases> _tree;
    private readonly VectorWidth _width;

    public LineSpectrum(LineList list, AirParcel air, bool withSlope, VectorWidth? width = null)
        : this(list.Gases, air, withSlope, width)
    {
    }

    public LineSpectrum(GasLines[] gases, AirParcel air, bool withSlope, VectorWidth? width = null)
    {
        _width = width ?? Lanes.Widest;
        _gases = new(Array.ConvertAll(gases, gas => new Gas(gas, air, _width)), withSlope);
        _tree = new(_gases, RootWidth, LeafCount);
    }

    /// <summary>It is fastest where neighbours in the span are neighbours in the spectrum.</summary>
    public void At(ReadOnlySpan<double> wavenumbers, Span<LineSum> sums)
    {
        var work = new Summing(this, wavenumbers, sums, isPlain: false);
        Lanes.Run(ref work, _width);
    }

    /// <summary>The same from every line at every wavenumber, as a reference for accuracy and speed.</summary>
    public void PlainAt(ReadOnlySpan<double> wavenumbers, Span<LineSum> sums)
    {
        var work = new Summing(this, wavenumbers, sums, isPlain: true);
        Lanes.Run(ref work, _width);
    }

    private static int LeafOf(double wavenumber) => PanelTree<Gases>.LeafOf(wavenumber, RootWidth, LeafCount);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sum<T>(ReadOnlySpan<double> wavenumbers, Span<LineSum> sums, bool isPlain)
        where T : struct, ILanes<T>
    {
        Span<double> lanes = stackalloc double[T.Count], values = stackalloc double[(SlopeRow + 1) * T.Count];
        Span<T> rows = MemoryMarshal.Cast<double, T>(values)[.._gases.RowCount];
        for (int start = 0, count; start < wavenumbers.Length; start += count)
        {
            int leaf = LeafOf(wavenumbers[start]), most = Math.Min(T.Count, wavenumbers.Length - start);
            lanes.Fill(wavenumbers[start]);
            for (count = 1; count < most && (isPlain || LeafOf(wavenumbers[start + count]) == leaf); count++)
            {
                lanes[count] = wavenumbers[start + count];
            }

            if (isPlain)
            {
                rows.Clear();
                _gases.AddAll(T.Load(lanes, 0), rows);
            }
            else
            {
                _tree.Sum(leaf, T.Load(lanes, 0), rows);
            }

            for (int i = 0; i < count; i++)
            {
                sums[start + i] = WithCores<T>(
                    lanes[i], values[RealRow * T.Count + i], values[ImaginaryRow * T.Count + i] * lanes[i],
                    values[SlopeRow * T.Count + i]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private LineSum WithCores<T>(double wavenumber, double real, double imaginary, double slope)
        where T : struct, ILanes<T>
    {
        foreach (Gas gas in _gases.All)
        {
            double reach = gas.Lines.CoreReach(wavenumber, gas.State);
            double[] centres = gas.Lines.Centres;
            for (int i = gas.Lines.FirstFrom(wavenumber - reach); centres[i] < wavenumber + reach; i += T.Count)
            {
                var line = new Oscillator<T>(
                    T.Load(gas.Centres, i), 0.5 * T.Load(gas.FullWidths, i), T.Load(gas.Amplitudes, i));
                (T Real, T Imaginary, T Slope) core = DopplerCore.At(line, gas.State.DopplerShare, wavenumber);
                real += T.Sum(core.Real);
                imaginary += T.Sum(core.Imaginary);
                slope += _gases.WithSlope ? T.Sum(core.Slope) : 0;
            }
        }

        return new(real, slope, 4 * Math.PI * CentimetresPerKilometre * wavenumber * imaginary);
    }

    /// <summary>The oscillators of one molecule in the air.</summary>
    private sealed class Gas
    {
        public Gas(GasLines lines, AirParcel air, VectorWidth width)
        {
            (Lines, State) = (lines, new(lines.Molecule, air));
            (Centres, Poles, FullWidths, Amplitudes) = (Column(), Column(), Column(), Column());
            var work = new Filling(this);
            Lanes.Run(ref work, width);

            double[] Column() => GC.AllocateUninitializedArray<double>(lines.Centres.Length);
        }

        public GasLines Lines { get; }

        public GasState State { get; }

        public double[] Centres { get; }

        public double[] Poles { get; }

        public double[] FullWidths { get; }

        public double[] Amplitudes { get; }
    }

    private readonly struct Filling(Gas gas) : ILaneWork
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            GasState state = gas.State;
            for (int i = 0; i < gas.Centres.Length; i += T.Count)
            {
                Oscillator<T> line = gas.Lines.At<T>(i, state);
                T.Store(line.Centre, gas.Centres, i);
                T.Store(line.Pole, gas.Poles, i);
                T.Store(line.Width + line.Width, gas.FullWidths, i);
                T.Store(line.Amplitude, gas.Amplitudes, i);
            }
        }
    }

    private readonly record struct Gases(Gas[] All, bool WithSlope) : IOrderedLines
    {
        public int ListCount => All.Length;

        public int RowCount => WithSlope ? SlopeRow + 1 : SlopeRow;

        public (int Start, int End) Between(int list, double from, double to) =>
            (All[list].Lines.FirstFrom(from), All[list].Lines.FirstFrom(to));

        public void AddAll<T>(T frequency, Span<T> rows)
            where T : struct, ILanes<T>
        {
            for (int list = 0; list < All.Length; list++)
            {
                Add(list, 0, All[list].Lines.Count, frequency, rows);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Add<T>(int list, int start, int end, T frequency, Span<T> rows)
            where T : struct, ILanes<T>
        {
            Gas gas = All[list];
            ReadOnlySpan<double> poles = gas.Poles.AsSpan(start..end);
            ReadOnlySpan<double> widths = gas.FullWidths.AsSpan(start, poles.Length);
            ReadOnlySpan<double> amplitudes = gas.Amplitudes.AsSpan(start, poles.Length);
            T square = frequency * frequency, real = 0.0, imaginary = 0.0;
            for (int i = 0; i < poles.Length; i++)
            {
                Oscillator.Add<T>(square, poles[i], widths[i], amplitudes[i], ref real, ref imaginary);
            }

            rows[RealRow] += real;
            rows[ImaginaryRow] += imaginary;
            if (WithSlope)
            {
                T slope = 0.0;
                for (int i = 0; i < poles.Length; i++)
                {
                    slope += Oscillator.Slope<T>(square, poles[i], widths[i], amplitudes[i]);
                }

                rows[SlopeRow] += slope;
            }
        }
    }

    private readonly ref struct Summing(
        LineSpectrum spectrum, ReadOnlySpan<double> wavenumbers, Span<LineSum> sums, bool isPlain) : ILaneWork
    {
        private readonly ReadOnlySpan<double> _wavenumbers = wavenumbers;
        private readonly Span<LineSum> _sums = sums;

        public void Run<T>()
            where T : struct, ILanes<T> => spectrum.Sum<T>(_wavenumbers, _sums, isPlain);
    }
}
