namespace Skybend;

/// <summary>
/// What it takes to measure a pair to a given precision: table 2 of Hełminiak 2009, computed. As there, each cause may
/// use up half the precision, and the pair lies along the vertical, where refraction does most.
/// </summary>
public sealed record AstrometryBudget
{
    /// <summary>The paper's stars of types O8, F0 and M1.</summary>
    private const double HotKelvin = 37_000, MiddleKelvin = 7000, CoolKelvin = 3700;

    /// <summary>
    /// The paper's ranges of weather, in K, hPa and per cent. A reading is not needed if its tolerance is wider.
    /// </summary>
    private const double TemperatureRange = 70, PressureRange = 400, HumidityRange = 100;

    private AstrometryBudget()
    {
    }

    /// <summary>The true less the apparent separation.</summary>
    public Angle Correction { get; private init; }

    /// <summary>How well the air's temperature must be known; null if any value within 70 K will do.</summary>
    public double? TemperatureKelvin { get; private init; }

    /// <summary>How well the pressure must be known; null if any value within 400 hPa will do.</summary>
    public Pressure? Pressure { get; private init; }

    /// <summary>How well the relative humidity must be known, in points; null if any value will do.</summary>
    public double? HumidityPercent { get; private init; }

    /// <summary>The error of taking two stars of different colours for alike.</summary>
    public Angle ColourError { get; private init; }

    /// <summary>Whether <see cref="ColourError"/> is over half the precision.</summary>
    public bool NeedsSpectralTypes { get; private init; }

    /// <summary>The error, for those two stars, of Roe's index and a rectangular filter.</summary>
    public Angle SemiFullError { get; private init; }

    /// <summary>Whether <see cref="SemiFullError"/> is over half the precision.</summary>
    public bool NeedsFullApproach { get; private init; }

    /// <summary>The error of the paper's flat-Earth eq. 4 in place of the ray trace.</summary>
    public Angle FlatEarthError { get; private init; }

    /// <summary>Whether <see cref="FlatEarthError"/> is over half the precision.</summary>
    public bool NeedsRayTrace { get; private init; }

    /// <summary>The budget of one observation.</summary>
    /// <param name="atmosphere">Typical air for the site.</param>
    /// <param name="passband">The filter.</param>
    /// <param name="separation">The apparent separation, with the secondary below the primary.</param>
    /// <param name="apparentZenith">The primary's zenith distance.</param>
    /// <param name="precision">The precision wanted.</param>
    /// <param name="stars">
    /// By default two F0 stars for the weather, and the extreme of O8 and M1 for the colours.
    /// </param>
    /// <param name="options">The model and method that count as exact. The approach is not used.</param>
    /// <exception cref="SkybendException">A value is out of range, or the atmosphere has no weather.</exception>
    public static AstrometryBudget For(
        Atmosphere atmosphere,
        Passband passband,
        Angle separation,
        Angle apparentZenith,
        Angle precision,
        (Star Primary, Star Secondary)? stars = null,
        ChromaticOptions? options = null)
    {
        Require.Positive(precision.Arcseconds, "the precision", "arcsec");
        double allowed = precision.Radians / 2;
        if (!atmosphere.HasWeather)
        {
            throw new SkybendException(
                "an atmosphere given by its susceptibility has no readings to budget; give the weather");
        }

        ChromaticOptions full = (options ?? new()) with { Approach = BandApproach.Full };
        (Star Primary, Star Secondary) typical = stars ?? (Body(MiddleKelvin), Body(MiddleKelvin));
        (Star Primary, Star Secondary) unlike = stars ?? (Body(HotKelvin), Body(CoolKelvin));
        PairSolution pair = Solve(typical, full), coloured = Solve(unlike, full);
        double colour = Miss(coloured, Solve((unlike.Primary, unlike.Primary), full));

        // Roe's index ends at 10 µm.
        ChromaticOptions semiFull =
            full with { Model = AirModel.Roe.FormulaAt(passband.Idealised().To) is null ? full.Model : AirModel.Roe };
        double approach = Miss(coloured, Solve(unlike, semiFull, passband.Idealised()));
        double flat = Miss(
            Solve(typical, full with { Method = RefractionMethod.RayTrace }),
            Solve(typical, full with { Method = RefractionMethod.Roe }));
        return new()
        {
            Correction = pair.True.Separation - separation,
            TemperatureKelvin = Tolerance(PairCause.Temperature, TemperatureRange),
            Pressure = Tolerance(PairCause.Pressure, PressureRange) is double hectopascals
                ? Skybend.Pressure.FromHectopascals(hectopascals)
                : null,
            HumidityPercent = Tolerance(PairCause.Humidity, HumidityRange),
            ColourError = Angle.FromRadians(colour),
            NeedsSpectralTypes = colour > allowed,
            SemiFullError = Angle.FromRadians(approach),
            NeedsFullApproach = approach > allowed,
            FlatEarthError = Angle.FromRadians(flat),
            NeedsRayTrace = flat > allowed,
        };

        PairSolution Solve((Star Primary, Star Secondary) two, ChromaticOptions how, Passband? band = null) =>
            new PairCorrector(atmosphere, band ?? passband, two.Primary, two.Secondary, UnitErrors, how)
                .FromApparent(new(separation, Angle.FromDegrees(180)), Pointing.FromApparent(apparentZenith, default));

        double? Tolerance(PairCause cause, double range) =>
            allowed / pair.ErrorFrom(cause).North.Radians is var limit && limit < range ? limit : null;
    }

    private static PairErrors UnitErrors { get; } =
        new() { TemperatureKelvin = 1, Pressure = Skybend.Pressure.FromHectopascals(1), HumidityPercent = 1 };

    private static Star Body(double kelvin) => Star.BlackBody(Temperature.FromKelvin(kelvin));

    private static double Miss(PairSolution first, PairSolution second) =>
        Math.Abs((first.True.North - second.True.North).Radians);
}
