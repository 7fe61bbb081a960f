namespace Skybend;

/// <summary>
/// One band of Mathar's infrared fits: a polynomial in wavenumber, 1/T, pressure and humidity (Hełminiak eqs. 2–3).
/// </summary>
internal sealed class MatharFit : IndexFormula
{
    /// <summary>The relative humidity in per cent about which the polynomials are expanded.</summary>
    private const double ReferencePercent = 10;

    /// <summary>The carbon dioxide of a band's table, and of the second table that some bands have.</summary>
    private const double TableCo2Ppm = 370;
    private const double RichCo2Ppm = 450;

    private readonly double[][] _rows;
    private readonly double _referenceKelvin;
    private readonly double _referencePressure;
    private readonly double _referenceWavenumber;
    private readonly RefractivityCoefficients[] _reduced;
    private readonly MatharFit? _richInCo2;

    private MatharFit(ILookup<string, string[]> table, string band, double referenceKelvin, double referencePressure)
        : base(FormulaKind.Empirical)
    {
        double[] range = Array.ConvertAll(table[band].First()[1..4], EmbeddedTable.Number);
        (MinMicrometres, MaxMicrometres, _referenceWavenumber) = (range[0], range[1], 1e4 / range[2]);
        (_referenceKelvin, _referencePressure) = (referenceKelvin, referencePressure);
        _rows = [.. table[band].Select(row => Array.ConvertAll(row[5..], EmbeddedTable.Number))];
        _reduced = Array.ConvertAll(_rows, Reduce);
        _richInCo2 = table.Contains(band + "450") ? new(table, band + "450", referenceKelvin, referencePressure) : null;
    }

    public double MinMicrometres { get; }

    public double MaxMicrometres { get; }

    public override bool UsesCo2 => _richInCo2 is not null;

    /// <summary>Mathar 2007, J. Opt. A 9, 470: fitted over 10–25 °C, 500–1023 hPa and 5–60 %.</summary>
    public static MatharFit[] Load2007() => Load("mathar-2007.csv", 290.65, 750);

    /// <summary>Tables 1–6 of Mathar's PRIMA report, fitted to the air of the VLTI tunnel.</summary>
    public static MatharFit[] LoadParanal() => Load("mathar-paranal.csv", 289.15, 744);

    /// <summary>Whether the air lies where the wider of the two fits was made.</summary>
    public static bool WasFittedFor(Weather weather) => weather.Temperature.Celsius is > 9.99 and < 25.01
        && weather.Pressure.Hectopascals is >= 500 and <= 1023 && weather.RelativeHumidityPercent is > 4.99 and < 60.01;

    public override RefractivityCoefficients Coefficients(double micrometres, double? co2Ppm)
    {
        double offset = 1e4 / micrometres - _referenceWavenumber;
        RefractivityCoefficients sum = default;
        for (int power = _reduced.Length - 1; power >= 0; power--)
        {
            sum = offset * sum + _reduced[power];
        }

        return sum;
    }

    public override double Refractivity(double micrometres, AirParcel air)
    {
        double offset = 1e4 / micrometres - _referenceWavenumber;
        double percent = 100 * air.Vapour / MoistAir.Saturation(air.Kelvin, air.Pressure);
        double sum = 0;
        for (int power = _rows.Length - 1; power >= 0; power--)
        {
            sum = sum * offset + Term(_rows[power], air.Kelvin, air.Pressure, percent);
        }

        return _richInCo2 is null || air.Co2Ppm is not double co2Ppm
            ? sum
            : double.Lerp(
                sum, _richInCo2.Refractivity(micrometres, air), (co2Ppm - TableCo2Ppm) / (RichCo2Ppm - TableCo2Ppm));
    }

    private static MatharFit[] Load(string file, double referenceKelvin, double referencePressure)
    {
        ILookup<string, string[]> table = EmbeddedTable.Rows(file).ToLookup(row => row[0]);
        return Array.ConvertAll(
            ["HK", "L", "M", "N", "Q"], band => new MatharFit(table, band, referenceKelvin, referencePressure));
    }

    private double Term(double[] c, double kelvin, double pressure, double percent)
    {
        double t = 1 / kelvin - 1 / _referenceKelvin;
        double h = percent - ReferencePercent;
        double p = 100 * (pressure - _referencePressure);
        return c[0]
            + t * (c[1] + t * c[2] + h * c[7] + p * c[8])
            + h * (c[3] + h * c[4] + p * c[9])
            + p * (c[5] + p * c[6]);
    }

    /// <summary>
    /// The dry and wet molar refractivities that give one row of the table at two humidities inside its fitted range.
    /// </summary>
    private RefractivityCoefficients Reduce(double[] row)
    {
        (double lowVapour, double low) = TimesVolume(10);
        (double highVapour, double high) = TimesVolume(50);
        double k2 = (low - high) / (highVapour - lowVapour);
        return new((low + k2 * lowVapour) / _referencePressure, k2, 0);

        (double Vapour, double Product) TimesVolume(double percent)
        {
            double vapour = percent / 100 * MoistAir.Saturation(_referenceKelvin, _referencePressure);
            double volume = MoistAir.Compressibility(_referenceKelvin, _referencePressure, vapour) * _referenceKelvin;
            return (vapour, volume * Term(row, _referenceKelvin, _referencePressure, percent));
        }
    }
}
