using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Skybend;

/// <summary>
/// Feeds rows to <see cref="TwoLayerKernel"/> block by block. Most take the steep rule; those near the horizon wait in
/// a second block for the low rule.
/// </summary>
internal sealed class TwoLayerBatch(TracePlan plan)
{
    /// <summary>Above this height in metres the troposphere is too thin for the fixed rules.</summary>
    private const double HighestSite = 6500;

    /// <summary>Blocks own pinned memory, so a thread keeps its two from call to call.</summary>
    [ThreadStatic]
    private static (RayBlock Steep, RayBlock Low)? _blocksOfThread;

    private readonly int[] _lowRows = new int[RayBlock.Capacity];
    private readonly List<int> _left = [];

    /// <summary>The lines at the shared frequency; null if there is none, or if it lies beside a strong line.</summary>
    private readonly DispersionPolynomial? _lines =
        plan.SharedMicrometres is double light && plan.Model.FormulaAt(light) is LineFormula formula
            ? DispersionPolynomial.For(formula.Form, Wavelength.FromMicrometres(light).Gigahertz)
            : null;

    private Place _place = new(0, 0, plan.Preset);
    private RayBlock _block = null!;
    private RayBlock _low = null!;
    private bool[] _isServed = [];

    public bool HasServed(int row) => _isServed[row];

    /// <summary>Traces the rows that the kernel serves, and gives the sound rows that are left.</summary>
    public ReadOnlySpan<int> Trace(RayRows rows, Given given, bool wantsDelay)
    {
        (_block, _low) = _blocksOfThread ??= (new(), new());
        _low.Count = 0;
        _left.Clear();
        _isServed = _isServed.Length < rows.Count ? new bool[rows.Capacity] : _isServed;
        var job = new KernelJob(given, plan.Preset, _lines, rows.HasBands, wantsDelay);
        for (int start = 0; start < rows.Count; start += RayBlock.Capacity)
        {
            _block.Count = Math.Min(RayBlock.Capacity, rows.Count - start);
            _block[RayField.IsServed].Clear();
            Pack(rows, start);
            if (_block[RayField.IsWanted].Contains(1))
            {
                Run(_block, TwoLayerRule.Steep, job);
            }

            Deliver(rows, start, job);
        }

        FlushLow(rows, job);
        return CollectionsMarshal.AsSpan(_left);
    }

    private void Run(RayBlock block, TwoLayerRule rule, KernelJob job)
    {
        var kernel = new TwoLayerKernel(block, rule, job);
        Lanes.Run(ref kernel, plan.Width);
    }

    private void Pack(RayRows rows, int start)
    {
        int count = _block.Count;
        rows.Zenith.AsSpan(start, count).CopyTo(_block[RayField.Zenith]);
        rows.Kelvin.AsSpan(start, count).CopyTo(_block[RayField.Kelvin]);
        rows.Pressure.AsSpan(start, count).CopyTo(_block[RayField.Pressure]);
        rows.Vapour.AsSpan(start, count).CopyTo(_block[RayField.Vapour]);
        rows.LapseRate.AsSpan(start, count).CopyTo(_block[RayField.LapseRate]);
        rows.Height.AsSpan(start, count).CopyTo(_block[RayField.Height]);
        MarkWanted(rows, start);
        PackPlaces(rows, start);
        if (rows.HasBands)
        {
            PackBands(rows.Bands.AsSpan(start, count));
        }
        else
        {
            PackWavelengths(rows, start);
        }
    }

    private void MarkWanted(RayRows rows, int start)
    {
        Span<double> isWanted = _block[RayField.IsWanted];
        isWanted.Fill(1);
        bool mayHaveWater = rows.Pwv.IsUsed || rows.WaterScaleHeight.IsUsed;
        if (mayHaveWater || rows.Status.AsSpan(start, isWanted.Length).ContainsAnyExcept(RayStatus.Ok))
        {
            for (int ray = 0; ray < isWanted.Length; ray++)
            {
                isWanted[ray] = rows.IsSound(start + ray) && rows.WaterAt(start + ray).IsEmpty ? 1 : 0;
            }
        }
    }

    private void PackPlaces(RayRows rows, int start)
    {
        int count = _block.Count;
        ReadOnlySpan<bool> hasAzimuth = rows.Azimuth.IsUsed ? rows.Azimuth.IsKnown.Slice(start, count) : [];
        if (hasAzimuth.IsEmpty)
        {
            _block[RayField.Azimuth].Clear();
        }
        else
        {
            rows.Azimuth.Values.Slice(start, count).CopyTo(_block[RayField.Azimuth]);
        }

        for (int ray = 0, length; ray < count; ray += length)
        {
            length = Spans.RunLength(rows.Latitude.AsSpan(start + ray, count - ray));
            length = Spans.RunLength(rows.Height.AsSpan(start + ray, length));
            bool isDirected = !hasAzimuth.IsEmpty && hasAzimuth[ray];
            if (!hasAzimuth.IsEmpty && hasAzimuth.Slice(ray, length).IndexOf(!isDirected) is int other and >= 0)
            {
                length = other;
            }

            (double latitude, double height) = (rows.Latitude[start + ray], rows.Height[start + ray]);
            _place = latitude == _place.Latitude && height == _place.Height
                ? _place
                : new(latitude, height, plan.Preset);
            Fill(RayField.HydrostaticRate, ray, length, _place.HydrostaticRate);
            Fill(RayField.MeridianRadius, ray, length, isDirected ? _place.MeridianRadius : _place.MeanRadius);
            Fill(
                RayField.PrimeVerticalRadius, ray, length, isDirected ? _place.PrimeVerticalRadius : _place.MeanRadius);
            if (!isDirected)
            {
                Fill(RayField.Azimuth, ray, length, 0);
            }

            if (height > HighestSite)
            {
                Fill(RayField.IsWanted, ray, length, 0);
            }
        }
    }

    private void PackWavelengths(RayRows rows, int start)
    {
        for (int ray = 0, length; ray < _block.Count; ray += length)
        {
            int row = start + ray;
            length = rows.Co2Ppm.IsUsed ? 1 : Spans.RunLength(rows.Micrometres.AsSpan(row, _block.Count - ray));
            IndexFormula? formula = plan.Model.FormulaAt(rows.Micrometres[row]);
            if (formula is null or InfraredLineFormula || (formula.Kind == FormulaKind.Lines && _lines is null))
            {
                Fill(RayField.IsWanted, ray, length, 0);
                continue;
            }

            var law = new IndexLaw(formula, rows.Micrometres[row]);
            PackCoefficients(ray, length, law.Coefficients(rows.Co2Ppm[row]), formula.Kind == FormulaKind.RealGas);
            for (int i = 0; formula.Kind == FormulaKind.Empirical && i < length; i++)
            {
                _block[RayField.Scale][ray + i] = law.ScaleAt(rows.ObserverAt(row + i));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PackBands(ReadOnlySpan<BandRefractivity> bands)
    {
        for (int ray = 0; ray < bands.Length; ray++)
        {
            PackCoefficients(ray, 1, bands[ray].Mean, bands[ray].IsRealGas);
            Fill(RayField.Variance, ray, 1, bands[ray].RelativeVariance);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PackCoefficients(int ray, int length, RefractivityCoefficients k, bool isRealGas)
    {
        Fill(RayField.K1, ray, length, k.K1);
        Fill(RayField.K2, ray, length, k.K2);
        Fill(RayField.K3, ray, length, k.K3);
        Fill(RayField.Scale, ray, length, 1);
        Fill(RayField.IsRealGas, ray, length, isRealGas ? 1 : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Fill(RayField field, int ray, int length, double value)
    {
        if (length == 1)
        {
            _block[field][ray] = value;
        }
        else
        {
            _block[field].Slice(ray, length).Fill(value);
        }
    }

    /// <summary>Hands out the steep rule's results, and sorts the other rays into the low block and the rest.</summary>
    private void Deliver(RayRows rows, int start, KernelJob job)
    {
        ReadOnlySpan<double> isServed = _block[RayField.IsServed];
        _block[RayField.Refraction].CopyTo(rows.Refraction.AsSpan(start));
        _block[RayField.Delay][..(job.WantsDelay ? _block.Count : 0)].CopyTo(rows.Delay.AsSpan(start));
        _isServed.AsSpan(start, _block.Count).Fill(true);
        for (int ray = -1; (ray = Spans.NextOutside(isServed, 1, 1, ray + 1)) >= 0;)
        {
            int row = start + ray;
            (_isServed[row], rows.Refraction[row], rows.Delay[row]) = (false, double.NaN, double.NaN);
            if (_block[RayField.IsWanted][ray] == 1 && rows.Zenith[row] < TwoLayerRule.LastTrueZenith)
            {
                _lowRows[_low.Count] = row;
                _low.Add(_block, ray);
                if (_low.Count == RayBlock.Capacity)
                {
                    FlushLow(rows, job);
                }
            }
            else if (rows.IsSound(row))
            {
                _left.Add(row);
            }
        }
    }

    private void FlushLow(RayRows rows, KernelJob job)
    {
        if (_low.Count == 0)
        {
            return;
        }

        Run(_low, TwoLayerRule.Low, job);
        for (int ray = 0; ray < _low.Count; ray++)
        {
            int row = _lowRows[ray];
            if (_low[RayField.IsServed][ray] == 1)
            {
                (_isServed[row], rows.Refraction[row]) = (true, _low[RayField.Refraction][ray]);
                rows.Delay[row] = job.WantsDelay ? _low[RayField.Delay][ray] : double.NaN;
            }
            else
            {
                _left.Add(row);
            }
        }

        _low.Count = 0;
    }
}
