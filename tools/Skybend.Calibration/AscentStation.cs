using Skybend.Formats;

namespace Skybend.Calibration;

/// <summary>The ascents of one station, each held against the models that had less to go on.</summary>
internal sealed class AscentStation
{
    /// <summary>Metres: observatories stand higher than sondes are launched.</summary>
    private static readonly double[] PeakHeights = [2500, 4500];

    /// <summary>Days.</summary>
    private static readonly double[] Ages = [0.25, 0.5, 1, 3];

    private static readonly Wavelength[] Lights = [Wavelength.FromMicrometres(0.55), Wavelength.FromGigahertz(8)];

    private readonly AirAloft _ascents;

    /// <summary>
    /// Reads a file of ascents, and takes every so many. An odd stride takes days and nights in turn.
    /// </summary>
    public AscentStation(string path, int stride = 1)
    {
        Name = Path.GetFileName(path).Split('.')[0];
        _ascents = AloftFile.Read(path);
        Residuals =
        [
            .. Enumerable.Range(0, _ascents.Profiles.Count).Where(index => index % stride == 0)
                .AsParallel().AsOrdered().Select(index => ResidualsOf(index).ToArray()),
        ];
    }

    public string Name { get; }

    /// <summary>Those of each ascent.</summary>
    public Residual[][] Residuals { get; }

    public IEnumerable<Residual> Where(Knowledge knowledge, bool isRadio, bool isAtGround = true) => Residuals
        .SelectMany(ofAscent => ofAscent)
        .Where(each => each.Knowledge == knowledge && each.IsRadio == isRadio && each.IsAtGround == isAtGround);

    /// <summary>The bending at each zenith distance, and then the zenith delay.</summary>
    private static double[] Trace(AirShape shape, Site site, LocalAir air, Wavelength light)
    {
        AirSampler sampler = shape.NewSampler(Lanes.Widest);
        sampler.SetAir(new(site, Preset.None), air);
        sampler.Law = AirModel.Auto.LawAt(light);
        var tracer = new PanelTracer(sampler, Preset.None);
        tracer.Start(sampler.EarthRadius(null));
        IEnumerable<Bending?> rays = Residual.Zeniths.Select(
            degrees => tracer.Bend(double.DegreesToRadians(degrees), Given.Apparent));
        return [.. rays.Select(ray => ray?.Radians ?? double.NaN), tracer.Delay(0, 0, DelayKind.Phase) ?? double.NaN];
    }

    private IEnumerable<Residual> ResidualsOf(int index)
    {
        Sounding ascent = _ascents.Profiles[index];
        double ground = ascent.Levels[0].Height.Metres;
        foreach (double height in (double[])[ground, PeakHeights[index / 2 % PeakHeights.Length]])
        {
            var site = new Site(ascent.Latitude ?? Defaults.Latitude, default, Length.FromMetres(height));
            var real = new SoundedAtmosphere(ascent, site, Preset.None);
            (AirParcel observer, var whole) = (real.Surface, new FixedShape(real));
            double column = AloftLevels.ColumnOf(new AloftLevels(real).Water);
            double[][] truths = Array.ConvertAll(Lights, light => Trace(whole, site, default, light));
            foreach ((Knowledge knowledge, AloftMix? profile) in Models(index, site))
            {
                var water = new WaterReadings(knowledge.HasColumn ? column : null, null);
                var air = new LocalAir(observer, StandardAtmosphere.LapseRate, water, profile);
                AirShape shape = profile is null ? new TwoLayerShape(Preset.None) : new AloftShape();
                var facts = new ProfileFacts<Scalar>(
                    observer.Kelvin, observer.Pressure, observer.Vapour, height,
                    HasColumn: knowledge.HasColumn ? 1 : 0, water.Millimetres ?? 0,
                    HasProfile: knowledge.Age is null ? 0 : 1, knowledge.Age ?? 0);
                foreach ((Wavelength light, double[] truth) in Lights.Zip(truths))
                {
                    double[] misses = [.. Trace(shape, site, air, light).Zip(truth, (model, real) => model - real)];
                    yield return new(
                        knowledge, light == Lights[1], height == ground, facts,
                        AirModel.Auto.LawAt(light).Coefficients(null), misses[..^1], misses[^1]);
                }
            }
        }
    }

    private IEnumerable<(Knowledge, AloftMix?)> Models(int index, Site site)
    {
        const double Hour = 1.0 / 24;
        yield return (new(), null);
        yield return (new(HasColumn: true), null);
        foreach (double age in Ages)
        {
            double wanted = _ascents.TimeOf(index) - age;
            (int earlier, int later, double share) = _ascents.Around(wanted);
            int nearest = share < 0.5 ? earlier : later;
            if (Math.Abs(_ascents.TimeOf(nearest) - wanted) < Hour)
            {
                var levels = new AloftLevels(new(_ascents.Profiles[nearest], site, Preset.None, mostBelow: 2000));
                yield return (new(Age: age), new(levels, levels, 0));
                yield return (new(HasColumn: true, age), new(levels, levels, 0));
            }
        }
    }
}
