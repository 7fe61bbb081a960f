namespace Skybend;

/// <summary>A model of the refractive index of moist air. Instances are immutable and thread-safe.</summary>
public sealed class AirModel
{
    private const double LowestGigahertz = 0.001;

    /// <summary>The share by which a vacuum wavelength may miss the wavelength in air that it came from.</summary>
    private const double Settled = 1e-11;

    private readonly Lazy<IndexRange[]> _ranges;

    private AirModel(string name, Func<IndexRange[]> ranges) => (Name, _ranges) = (name, new(ranges));

    /// <summary>
    /// Ciddor to 1.3 µm, Mathar 2007 in the windows to 24 µm, the line model from 1000 to 1 GHz, and Rüeger below.
    /// From 0.2 to 0.3 µm Peck and Reeder give the index, but no ray is traced, as ozone makes the sky opaque.
    /// </summary>
    public static AirModel Auto { get; } = new("auto", () =>
    {
        MatharFit[] bands = MatharFit.Load2007();
        IndexRange Joined(MatharFit band) =>
            new(band.MinMicrometres, band.MaxMicrometres, new JoinedInfraredFormula(band, bands[0]));

        return
        [
            new(0.3, JoinedInfraredFormula.JoinMicrometres, CiddorFormula.Instance),
            .. bands.Select(Joined),
            Lines(LineModelForm.Extended),
            IndexRange.InGigahertz(LowestGigahertz, 1, ConstantFormula.Rueger),
        ];
    });

    /// <summary>Ciddor 1996: 0.3 to 1.7 µm.</summary>
    public static AirModel Ciddor { get; } = new("ciddor", () => [new(0.3, 1.7, CiddorFormula.Instance)]);

    /// <summary>Birch and Downs 1993 and 1994: 0.3 to 1.7 µm.</summary>
    public static AirModel BirchDowns { get; } = new("birch-downs", () => [new(0.3, 1.7, new BirchDownsFormula())]);

    /// <summary>Owens 1967: 0.23 to 2.06 µm.</summary>
    public static AirModel Owens { get; } = new("owens", () => [new(0.23, 2.06, new OwensFormula())]);

    /// <summary>Roe 2002: 0.2 to 10 µm, without the infrared resonances.</summary>
    public static AirModel Roe { get; } = new("roe", () => [new(0.2, 10, new RoeFormula())]);

    /// <summary>The IAG's closed formula of 1999: 0.3 to 2.5 µm.</summary>
    public static AirModel Iag1999 { get; } = new("iag1999", () => [new(0.3, 2.5, new Iag1999Formula())]);

    /// <summary>Mathar 2007 as published: five windows from 1.3 to 24 µm, for air of 10 to 25 °C.</summary>
    public static AirModel Mathar { get; } = new("mathar", () => Bands(MatharFit.Load2007()));

    /// <summary>Mathar's fits to the air of the VLTI tunnel: the same five windows, near 16 °C and 744 hPa.</summary>
    public static AirModel MatharParanal { get; } = new("mathar-paranal", () => Bands(MatharFit.LoadParanal()));

    /// <summary>Smith and Weintraub 1953: radio, to 1000 GHz, without dispersion.</summary>
    public static AirModel SmithWeintraub { get; } = new(
        "smith-weintraub", () => [Radio(ConstantFormula.SmithWeintraub)]);

    /// <summary>Brussaard and Watson 1995: radio, to 1000 GHz, without dispersion.</summary>
    public static AirModel BrussaardWatson { get; } = new(
        "brussaard-watson", () => [Radio(ConstantFormula.BrussaardWatson)]);

    /// <summary>Rüeger 2002: radio, to 1000 GHz, without dispersion.</summary>
    public static AirModel Rueger { get; } = new("rueger", () => [Radio(ConstantFormula.Rueger)]);

    /// <summary>The line-by-line model with far-infrared and weak lines: 1 to 1000 GHz.</summary>
    public static AirModel Extended { get; } = new("extended", () => [Lines(LineModelForm.Extended)]);

    /// <summary>The line-by-line model of ITU-R P.676-13: 1 to 1000 GHz.</summary>
    public static AirModel Itu676 { get; } = new("itu676", () => [Lines(LineModelForm.Itu676)]);

    /// <summary>What SLALIB uses: IAG 1999 from 0.2 to 100 µm, and Rüeger beyond.</summary>
    public static AirModel Slalib { get; } = new("slalib", () =>
        [IndexRange.InGigahertz(LowestGigahertz, Wavelength.FromMicrometres(100).Gigahertz, ConstantFormula.Rueger),
            new(0.2, 100, new Iag1999Formula())]);

    /// <summary>Every model, the default first.</summary>
    public static IReadOnlyList<AirModel> All { get; } =
        [
            Auto, Ciddor, BirchDowns, Owens, Roe, Iag1999,
            Mathar, MatharParanal, SmithWeintraub, BrussaardWatson, Rueger, Extended,
            Itu676, Slalib];

    /// <summary>The name that the tool's --air option takes.</summary>
    public string Name { get; }

    /// <summary>
    /// The same formulas, taken past their ranges: those of light to between 0.17 and 30 µm, Mathar's polynomials by a
    /// quarter of the wavelength, and the radio constants to 3 THz. Nothing is known of their error there.
    /// </summary>
    public AirModel Extrapolated => Source is not null
        ? this
        : field ??= new($"{Name}, extrapolated", () => IndexRange.Stretched(Ranges))
        {
            Source = this,
            Coverage = Coverage,
        };

    /// <summary>The model that this one extrapolates, if it does.</summary>
    internal AirModel? Source { get; private init; }

    /// <summary>The model for air at hand, which may reach into the ultraviolet that does not cross the sky.</summary>
    internal AirModel WithUltraviolet => field ??= AddUltraviolet();

    /// <summary>The stretches within which the model is smooth in wavelength.</summary>
    internal IReadOnlyList<IndexRange> Ranges => _ranges.Value;

    /// <summary>Where its infrared lines give the index; null for a model that was not made from lines.</summary>
    internal LineCoverage? Coverage { get; private init; }

    /// <summary>
    /// The default model, with the index from 1.3 to 24 µm summed over these lines wherever they suffice: through the
    /// bands of water and carbon dioxide that they hold, and in the windows beside those. Other bands are refused.
    /// A passband is averaged through the lines. The model's name is "lines".
    /// </summary>
    public static AirModel FromLines(LineList lines)
    {
        ArgumentNullException.ThrowIfNull(lines);
        var coverage = new LineCoverage(lines);
        var formula = new InfraredLineFormula(lines);
        IndexRange[] summed = [.. coverage.Served.Select(range => new IndexRange(range.From, range.To, formula))];
        IndexRange[] ranges =
            [.. summed.Concat(Auto.Ranges.SelectMany(coverage.Remainder)).OrderBy(range => range.MinMicrometres)];
        return new("lines", () => ranges) { Coverage = coverage };
    }

    /// <summary>The model of that <see cref="Name"/>. Letter case and hyphens do not matter.</summary>
    /// <exception cref="SkybendException">There is none.</exception>
    public static AirModel Named(string name) =>
        All.FirstOrDefault(model => Key(model.Name) == Key(name))
        ?? throw new SkybendException($"'{name}' is not an air model; use one of {string.Join(", ", All)}");

    /// <summary>The phase index less one.</summary>
    /// <exception cref="SkybendException">
    /// The wavelength is outside the model, or the weather is impossible.
    /// </exception>
    public double Refractivity(Wavelength wavelength, Weather weather) =>
        WithUltraviolet.LawAt(wavelength).At(weather.Checked());

    /// <summary>The group index less one.</summary>
    /// <exception cref="SkybendException">
    /// The wavelength is outside the model, or the weather is impossible.
    /// </exception>
    public double GroupRefractivity(Wavelength wavelength, Weather weather) =>
        (WithUltraviolet.LawAt(wavelength) with { IsGroup = true }).At(weather.Checked());

    /// <summary>The derivative of the phase index with colour.</summary>
    /// <exception cref="SkybendException">
    /// The wavelength is outside the model, or the weather is impossible.
    /// </exception>
    public IndexSlope Slope(Wavelength wavelength, Weather weather) =>
        IndexSlope.Of(wavelength, Refractivity(wavelength, weather), GroupRefractivity(wavelength, weather));

    /// <summary>The phase index less one, at each of many wavelengths.</summary>
    /// <exception cref="SkybendException">A wavelength is outside the model, or the weather is impossible.</exception>
    public void Refractivity(ReadOnlySpan<Wavelength> wavelengths, Weather weather, Span<double> refractivity)
    {
        Require.SameLength(wavelengths.Length, refractivity.Length, nameof(refractivity));
        new AirSpectrum(WithUltraviolet, weather.Checked(), withGroup: false).At(wavelengths, refractivity, []);
    }

    /// <summary>
    /// The absorption coefficient of the lines of a model made by <see cref="FromLines"/>: a kilometre of this air
    /// passes exp(−coefficient) of the intensity. No continuum is included.
    /// </summary>
    /// <exception cref="SkybendException">No lines give the index there, or the weather is impossible.</exception>
    public double AbsorptionPerKilometre(Wavelength wavelength, Weather weather)
    {
        double absorption = 0;
        AbsorptionPerKilometre([wavelength], weather, new(ref absorption));
        return absorption;
    }

    /// <summary>The absorption coefficient at each of many wavelengths.</summary>
    /// <exception cref="SkybendException">No lines give the index at one, or the weather is impossible.</exception>
    public void AbsorptionPerKilometre(ReadOnlySpan<Wavelength> wavelengths, Weather weather, Span<double> absorption)
    {
        Require.SameLength(wavelengths.Length, absorption.Length, nameof(absorption));
        new AirSpectrum(this, weather.Checked(), withGroup: false).At(wavelengths, [], absorption);
    }

    /// <summary>The length of a wave of this light in this air.</summary>
    /// <exception cref="SkybendException">
    /// The wavelength is outside the model, or the weather is impossible.
    /// </exception>
    public Length AirWavelength(Wavelength wavelength, Weather weather) =>
        Length.FromMetres(1e-6 * wavelength.Micrometres / (1 + Refractivity(wavelength, weather)));

    /// <summary>The light whose waves have this length in this air.</summary>
    /// <exception cref="SkybendException">
    /// The wavelength is outside the model, or the weather is impossible.
    /// </exception>
    public Wavelength VacuumWavelength(Length airWavelength, Weather weather)
    {
        (double vacuum, string? fault) = WithUltraviolet.InVacuum(1e6 * airWavelength.Metres, weather.Checked());
        return fault is null ? Wavelength.FromMicrometres(vacuum) : throw new SkybendException(fault);
    }

    /// <summary>The model's <see cref="Name"/>.</summary>
    public override string ToString() => Name;

    /// <summary>The vacuum wavelength of one in this air, both in micrometres, or else why there is none.</summary>
    internal (double Micrometres, string? Fault) InVacuum(double inAir, AirParcel air)
    {
        // The first guess is n = 1.0003, of air at sea level; near the end of a range, thinner or denser air may still
        // reach it. Each pass gains three digits or more. Only the last one has to lie within the range.
        double vacuum = inAir * 1.0003;
        if ((FormulaAt(vacuum) ?? FormulaAt(inAir) ?? FormulaAt(inAir * 1.0005)) is not IndexFormula formula)
        {
            return (inAir, OutOfRange(Wavelength.FromMicrometres(inAir)));
        }

        for (int pass = 0; pass < 6; pass++)
        {
            vacuum = inAir * (1 + formula.Refractivity(vacuum, air));
            formula = FormulaAt(vacuum) ?? formula;
        }

        if (FormulaAt(vacuum) is null)
        {
            return (vacuum, OutOfRange(Wavelength.FromMicrometres(vacuum)));
        }

        bool isInCore = formula is InfraredLineFormula
            && Math.Abs(vacuum / (1 + new IndexLaw(formula, vacuum).At(air)) / inAir - 1) > Settled;
        const string Core = "in air lies in the core of a line, where the index is too steep; give it in vacuum";
        return (vacuum, isInCore ? Invariant($"{inAir:G10} µm {Core}") : null);
    }

    /// <summary>The formula for a wavelength, or null outside the model.</summary>
    internal IndexFormula? FormulaAt(double micrometres)
    {
        foreach (IndexRange range in _ranges.Value)
        {
            if (range.Contains(micrometres))
            {
                return range.Formula;
            }
        }

        return null;
    }

    internal IndexLaw LawAt(Wavelength wavelength) => FormulaAt(wavelength.Micrometres) is IndexFormula formula
        ? new(formula, wavelength.Micrometres)
        : throw new SkybendException(OutOfRange(wavelength));

    internal string OutOfRange(Wavelength wavelength) => IndexRefusal.Of(this, wavelength);

    private AirModel AddUltraviolet()
    {
        if (Source is not null)
        {
            return Source.WithUltraviolet.Extrapolated;
        }

        bool startsWithCiddor = this == Auto || Coverage is not null;
        return startsWithCiddor && !Ranges.Contains(UltravioletFormula.Range)
            ? new(Name, () => [UltravioletFormula.Range, .. Ranges]) { Coverage = Coverage }
            : this;
    }

    private static string Key(string name) =>
        string.Concat(name.ToLowerInvariant().Replace('ü', 'u').Where(char.IsLetterOrDigit));

    private static IndexRange[] Bands(MatharFit[] fits) =>
        Array.ConvertAll(fits, fit => new IndexRange(fit.MinMicrometres, fit.MaxMicrometres, fit));

    private static IndexRange Radio(IndexFormula formula) => IndexRange.InGigahertz(LowestGigahertz, 1000, formula);

    private static IndexRange Lines(LineModelForm form) => IndexRange.InGigahertz(1, 1000, new LineFormula(form));
}
