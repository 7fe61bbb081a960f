using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>The rays of a batch, handed over one at a time so that they need not be stored.</summary>
internal interface IRayRequests
{
    /// <summary>Sets the fields in which ray <paramref name="index"/> differs from the template.</summary>
    void Fill(int index, ref RayRequest request);
}

/// <summary>
/// Traces rays that each have their own weather, on one thread. Most take the steep rule, those near the horizon the
/// low rule, and the few that are left the general tracer. An instance holds buffers, and serves one call at a time.
/// </summary>
internal sealed class RayBatch(AirModel model, Preset preset, VectorWidth width)
{
    /// <summary>Above this height in metres the troposphere is too thin for the fixed rules.</summary>
    private const double HighestSite = 6500;

    private readonly RayBlock _block = new();

    private (double Latitude, double Height) _place = (double.NaN, double.NaN);
    private (double Meridian, double PrimeVertical, double Mean) _radii;
    private double _hydrostaticRate;

    private (double Micrometres, double Co2Ppm) _light = (double.NaN, double.NaN);
    private IndexLaw? _law;
    private RefractivityCoefficients _coefficients;
    private LineDispersionTable? _lines;

    private LineDispersionTable? _blockLines;
    private bool _blockHasBands;

    /// <summary>The tracer of one request, for whatever the batch itself does not give.</summary>
    /// <exception cref="SkybendException">The request is impossible; the message says why.</exception>
    public RayTracer TracerFor(in RayRequest request, double bandScale = 1)
    {
        IndexLaw law = request.Band is BandRefractivity band
            ? new(new ConstantFormula(bandScale * band.Mean, band.IsRealGas ? FormulaKind.RealGas : FormulaKind.IdealGas), 1)
            : model.LawAt(Wavelength.FromMicrometres(request.Micrometres));
        return new(AtmosphereOf(request), law, request.Azimuth);
    }

    /// <summary>Why a request gives <see cref="RayStatus.InvalidInput"/>, or null.</summary>
    public string? Fault(in RayRequest request)
    {
        // The common faults are found without an exception, which would cost more than a hundred rays.
        string? fault = Ray.ZenithFault(request.Zenith) ?? request.Weather.Fault()
            ?? (double.IsInfinity(request.Azimuth) ? "the azimuth is not a finite number" : null)
            ?? (request.Band is null && model.FormulaAt(request.Micrometres) is null
                ? model.OutOfRange(Wavelength.FromMicrometres(request.Micrometres))
                : null);
        try
        {
            if (fault is null)
            {
                _ = AtmosphereOf(request);
            }

            return fault;
        }
        catch (SkybendException refusal)
        {
            return refusal.Message;
        }
    }

    /// <summary>
    /// Fills in the refraction, in radians, of as many rays as there is room for. Statuses and phase delays may be empty.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Trace<TRequests>(
        TRequests requests, in RayRequest template, Given given, Span<double> refraction, Span<RayStatus> status,
        Span<double> delay = default)
        where TRequests : IRayRequests, allows ref struct
    {
        status.Clear();
        _block.Count = 0;
        RayRequest request = template;
        Span<double> fields = _block.AllFields;
        for (int index = 0; index < refraction.Length; index++)
        {
            requests.Fill(index, ref request);
            refraction[index] = double.NaN;
            if (IsOrdinary(request))
            {
                LineDispersionTable? lines = request.Band is null ? _lines : null;
                if (_block.Count == RayBlock.Capacity || lines != _blockLines)
                {
                    Flush(given, refraction, delay);
                    _blockLines = lines;
                }

                Add(fields, request, index);
            }
        }

        Flush(given, refraction, delay);
        for (int index = 0; index < refraction.Length; index++)
        {
            if (double.IsNaN(refraction[index]))
            {
                requests.Fill(index, ref request);
                Bending bending = TraceAlone(request, given);
                bending.Store(refraction, status, index);
                if (!delay.IsEmpty)
                {
                    Angle trueZenith = Ray.Of(Angle.FromRadians(request.Zenith), given, bending).TrueZenith;
                    delay[index] = bending.Exists ? TracerFor(request).DelayAt(trueZenith).Total.Metres : double.NaN;
                }
            }
        }
    }

    /// <summary>Whether the kernel may try this ray. It also brings what is cached of place and light up to date.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsOrdinary(in RayRequest request)
    {
        if (request.Latitude != _place.Latitude || request.Height != _place.Height)
        {
            SetPlace(request.Latitude, request.Height);
        }

        double co2Ppm = request.Weather.Co2Ppm ?? double.NaN;
        if (request.Band is null && (request.Micrometres != _light.Micrometres || !co2Ppm.Equals(_light.Co2Ppm)))
        {
            SetLight(request.Micrometres, co2Ppm);
        }

        return request.Zenith is >= 0 and < 1.6 && request.LapseRate is >= -10 and <= 15 && _hydrostaticRate > 0
            && (_law is not null || request.Band is not null)
            && (request.Weather.IsPlainlyValid || request.Weather.Fault() is null);
    }

    private Atmosphere AtmosphereOf(in RayRequest request) => Atmosphere.TwoLayer(request.Site, request.Weather, request.LapseRate, preset);

    private void SetPlace(double latitude, double height)
    {
        _place = (latitude, height);
        _radii = preset == Preset.Slalib
            ? (PresetConstants.SlalibEarthRadius, PresetConstants.SlalibEarthRadius, PresetConstants.SlalibEarthRadius)
            : (Earth.MeridianRadius(latitude), Earth.PrimeVerticalRadius(latitude), Earth.CurvatureRadius(latitude));
        bool isOrdinary = Math.Abs(latitude) <= Math.PI / 2 && height is >= Site.MinHeight and <= HighestSite;
        _hydrostaticRate = isOrdinary ? Troposphere.HydrostaticRate(latitude, height) : double.NaN;
    }

    private void SetLight(double micrometres, double co2Ppm)
    {
        _light = (micrometres, co2Ppm);
        _law = model.FormulaAt(micrometres) is IndexFormula formula ? new IndexLaw(formula, micrometres) : null;
        _coefficients = _law?.Coefficients(co2Ppm) ?? default;
        _lines = _law is { HasLines: true } law ? LineDispersionTable.For(law) : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(Span<double> fields, in RayRequest request, int target)
    {
        int ray = _block.Count++;
        _block.Targets[ray] = target;
        RefractivityCoefficients k = _coefficients;
        FormulaKind kind;
        double variance = 0;
        if (request.Band is BandRefractivity band)
        {
            (k, variance, kind) = (band.Mean, band.RelativeVariance, band.IsRealGas ? FormulaKind.RealGas : FormulaKind.IdealGas);
            _blockHasBands = true;
        }
        else
        {
            kind = _law.GetValueOrDefault().Formula.Kind;
        }

        Humidity humidity = request.Weather.Humidity;
        double radius = double.IsNaN(request.Azimuth)
            ? _radii.Mean
            : Earth.CurvatureRadius(_radii.Meridian, _radii.PrimeVertical, request.Azimuth);
        fields[RayBlock.IndexOf(RayField.Variance, ray)] = variance;
        fields[RayBlock.IndexOf(RayField.Zenith, ray)] = request.Zenith;
        fields[RayBlock.IndexOf(RayField.Kelvin, ray)] = request.Weather.Temperature.Kelvin;
        fields[RayBlock.IndexOf(RayField.Pressure, ray)] = request.Weather.Pressure.Hectopascals;
        fields[RayBlock.IndexOf(RayField.Humidity, ray)] = humidity.Kind == HumidityKind.Relative
            ? humidity.Value
            : -request.Weather.VapourPressure.Hectopascals;
        fields[RayBlock.IndexOf(RayField.Lapse, ray)] = request.LapseRate * 1e-3;
        fields[RayBlock.IndexOf(RayField.HydrostaticRate, ray)] = _hydrostaticRate;
        fields[RayBlock.IndexOf(RayField.Radius, ray)] = radius + request.Height;
        fields[RayBlock.IndexOf(RayField.Depth, ray)] = StandardAtmosphere.Tropopause - request.Height;
        fields[RayBlock.IndexOf(RayField.K1, ray)] = k.K1;
        fields[RayBlock.IndexOf(RayField.K2, ray)] = k.K2;
        fields[RayBlock.IndexOf(RayField.K3, ray)] = k.K3;
        fields[RayBlock.IndexOf(RayField.Scale, ray)] =
            kind == FormulaKind.RealGas
                ? 0
                : kind == FormulaKind.Empirical ? _law.GetValueOrDefault().ScaleAt(preset.Air(request.Weather)) : 1;
    }

    private void Flush(Given given, Span<double> refraction, Span<double> delay)
    {
        if (_block.Count > 0)
        {
            Run(TwoLayerRule.Steep, given, refraction, delay);
        }

        if (_block.Count > 0)
        {
            Run(TwoLayerRule.Low, given, refraction, delay);
        }

        _block.Count = 0;
        _blockHasBands = false;
    }

    /// <summary>Delivers the rays that a rule serves, and leaves the others in the block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Run(TwoLayerRule rule, Given given, Span<double> refraction, Span<double> delay)
    {
        var kernel =
            new TwoLayerKernel(_block, rule, given, preset, _blockLines) { HasBands = _blockHasBands, WantsDelay = !delay.IsEmpty };
        Lanes.Run(ref kernel, width);
        ReadOnlySpan<double> results = _block.AllFields.Slice(RayBlock.IndexOf(RayField.Refraction, 0), _block.Count);
        int[] targets = _block.Targets;
        int left = 0;
        for (int ray = 0; ray < results.Length; ray++)
        {
            if (double.IsNaN(results[ray]))
            {
                _block.Move(ray, left++);
            }
            else
            {
                refraction[targets[ray]] = results[ray];
                if (!delay.IsEmpty)
                {
                    delay[targets[ray]] = _block.AllFields[RayBlock.IndexOf(RayField.Delay, ray)];
                }
            }
        }

        _block.Count = left;
    }

    private Bending TraceAlone(in RayRequest request, Given given)
    {
        if (Fault(request) is not null)
        {
            return Bending.None(RayStatus.InvalidInput);
        }

        if (request.Band is not BandRefractivity band)
        {
            return TracerFor(request).Bend(request.Zenith, given);
        }

        // Two colours, one standard deviation to either side, have the band's mean and variance.
        double spread = Math.Sqrt(band.RelativeVariance), zenith = request.Zenith;
        (RayFan blue, RayFan red) = (TracerFor(request, 1 + spread).Fan, TracerFor(request, 1 - spread).Fan);
        Bending mean = given == Given.True ? MeanAt(zenith) : TracerFor(request).Bend(zenith, given);
        if (given == Given.Apparent && mean.Exists)
        {
            double found = Roots.Find(bending => MeanAt(zenith + bending).Radians - bending, 0.99 * mean.Radians, 1.01 * mean.Radians, 0);
            return double.IsNaN(found) ? Bending.None(RayStatus.HitsGround) : new(found);
        }

        return mean;

        Bending MeanAt(double trueZenith)
        {
            (Bending first, Bending second) = (blue.FromTrue(trueZenith), red.FromTrue(trueZenith));
            return !first.Exists ? first : !second.Exists ? second : new((first.Radians + second.Radians) / 2);
        }
    }
}
