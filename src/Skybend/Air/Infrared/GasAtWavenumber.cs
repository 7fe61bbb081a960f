using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>
/// One molecule's lines at one wavenumber, in any air, as a ray needs them at each height. The near lines are summed
/// one by one. A far line's width plays no part and its shift is small, so all of them together are two series in the
/// temperature: their sum, and its change with pressure. Immutable.
/// </summary>
internal sealed class GasAtWavenumber
{
    /// <summary>In 1/cm. A width of 0.1/cm changes what a line adds at this distance by 2e-5 of it.</summary>
    private const double NearReach = 24;

    /// <summary>The series run in ln T between these. In other air every line is summed.</summary>
    private const double Coldest = 150, Hottest = 340;

    private const int Terms = 9;
    private const int Real = 0, RealShift = 1, Slope = 2, SlopeShift = 3;

    private static readonly double[] LogKelvins = ChebyshevSeries.Nodes(Math.Log(Coldest), Math.Log(Hottest), Terms);
    private static readonly ConditionalWeakTable<GasLines, double[][]> Populations = [];

    private readonly GasLines _lines;
    private readonly double _wavenumber;
    private readonly int _nearStart, _nearEnd;
    private readonly ChebyshevSeries[] _far;

    public GasAtWavenumber(GasLines lines, double wavenumber)
    {
        (_lines, _wavenumber) = (lines, wavenumber);
        _nearStart = lines.FirstFrom(wavenumber - NearReach) / Lanes.MaxCount * Lanes.MaxCount;
        _nearEnd = Lanes.Padded(lines.FirstFrom(wavenumber + NearReach));
        double[][] sums = [new double[Terms], new double[Terms], new double[Terms], new double[Terms]];
        var work = new FarSum(this, Populations.GetValue(lines, PopulationsOf), sums);
        Lanes.Run(ref work, Lanes.Widest);
        _far = Array.ConvertAll(
            sums,
            values => new ChebyshevSeries(Math.Log(Coldest), Math.Log(Hottest), ChebyshevSeries.Transform(values)));
    }

    /// <summary>What the lines add to the phase index, or to the group index.</summary>
    public double At(in AirParcel air, bool isGroup)
    {
        var gas = new GasState(_lines.Molecule, air);
        if (gas.Amplitude == 0)
        {
            return 0;
        }

        bool hasSeries = air.Kelvin is >= Coldest and <= Hottest;
        var near = new NearSum(
            this, gas, hasSeries ? _nearStart : 0, hasSeries ? _nearEnd : Lanes.Padded(_lines.Count), isGroup);
        Lanes.Run(ref near, Lanes.Widest);
        if (!hasSeries)
        {
            return near.Result;
        }

        double logKelvin = Math.Log(air.Kelvin);
        double far = _far[Real].At(logKelvin) + gas.Atmospheres * _far[RealShift].At(logKelvin);
        far += isGroup ? _far[Slope].At(logKelvin) + gas.Atmospheres * _far[SlopeShift].At(logKelvin) : 0;
        return near.Result + gas.Amplitude * far;
    }

    private static double[][] PopulationsOf(GasLines lines)
    {
        double[][] populations = Array.ConvertAll(LogKelvins, _ => new double[lines.Centres.Length]);
        var work = new Populating(lines, populations);
        Lanes.Run(ref work, Lanes.Widest);
        return populations;
    }

    private readonly struct Populating(GasLines lines, double[][] populations) : ILaneWork
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            for (int node = 0; node < Terms; node++)
            {
                double kelvin = Math.Exp(LogKelvins[node]);
                for (int i = 0; i < populations[node].Length; i += T.Count)
                {
                    T.Store(lines.Population<T>(i, kelvin), populations[node], i);
                }
            }
        }
    }

    /// <summary>
    /// With u = 1/(ν₀² − ν²), a line without width adds u to n and 2ν²u² to ν·dn/dν. A shift δ changes u by −2ν₀δ·u².
    /// </summary>
    private readonly struct FarSum(GasAtWavenumber owner, double[][] populations, double[][] sums) : ILaneWork
    {
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            for (int node = 0; node < Terms; node++)
            {
                Add<T>(node, 0, owner._nearStart);
                Add<T>(node, owner._nearEnd, owner._lines.Count);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Add<T>(int node, int start, int end)
            where T : struct, ILanes<T>
        {
            (double[] centres, double[] shifts, double[] strengths) =
                (owner._lines.Centres, owner._lines.Shifts, populations[node]);
            double square = owner._wavenumber * owner._wavenumber;
            T first = 0.0, second = 0.0, secondShifted = 0.0, thirdShifted = 0.0;
            for (int i = start; i < end; i += T.Count)
            {
                T centre = T.Load(centres, i), u = 1.0 / T.MulAdd(centre, centre, -square);
                T term = T.Load(strengths, i) * u, shifted = term * u * centre * T.Load(shifts, i);
                first += term;
                second = T.MulAdd(term, u, second);
                secondShifted += shifted;
                thirdShifted = T.MulAdd(shifted, u, thirdShifted);
            }

            sums[Real][node] += T.Sum(first);
            sums[RealShift][node] -= 2 * T.Sum(secondShifted);
            sums[Slope][node] += 2 * square * T.Sum(second);
            sums[SlopeShift][node] -= 8 * square * T.Sum(thirdShifted);
        }
    }

    private struct NearSum(GasAtWavenumber owner, GasState gas, int start, int end, bool isGroup) : ILaneWork
    {
        public double Result { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            (GasLines lines, double wavenumber) = (owner._lines, owner._wavenumber);
            double reach = lines.CoreReach(wavenumber, gas);
            T square = wavenumber * wavenumber, sum = 0.0, imaginary = 0.0;
            for (int i = start; i < end; i += T.Count)
            {
                Oscillator<T> line = lines.At<T>(i, gas);
                T fullWidth = line.Width + line.Width;
                Oscillator.Add(square, line.Pole, fullWidth, line.Amplitude, ref sum, ref imaginary);
                if (isGroup)
                {
                    sum += Oscillator.Slope(square, line.Pole, fullWidth, line.Amplitude);
                }

                if (lines.Centres[i] < wavenumber + reach && lines.Centres[i + T.Count - 1] > wavenumber - reach)
                {
                    (T real, _, T slope) = DopplerCore.At(line, gas.DopplerShare, wavenumber);
                    sum += isGroup ? real + slope : real;
                }
            }

            Result = T.Sum(sum);
        }
    }
}
