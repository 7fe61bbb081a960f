namespace Skybend;

/// <summary>The atmosphere of ALMA Memo 590: two dry layers, and water whose density falls exponentially.</summary>
internal sealed class WaterColumnAtmosphere : Atmosphere
{
    /// <summary>The range of the water's scale height, in metres.</summary>
    public const double MinScaleHeight = 100, MaxScaleHeight = 10_000;

    /// <summary>One gravity for all sites, in m/s², as in the published check values for sky spectra.</summary>
    private const double ColumnGravity = 9.784;

    private readonly DryColumn _column;
    private readonly double _co2Ppm;

    public WaterColumnAtmosphere(Site site, AirParcel observer, Length precipitableWater, Length waterScaleHeight, double lapseRate)
        : base(site, Preset.None)
    {
        Require.Within(site.Height.Metres, Site.MinHeight, StandardAtmosphere.Tropopause, "the height of a site with a water column", "m");
        WaterMillimetres = Require.Within(precipitableWater.Millimetres, 0, 150, "precipitable water", "mm");
        WaterScaleHeight = Require.Within(waterScaleHeight.Metres, MinScaleHeight, MaxScaleHeight, "water scale height", "m");
        LapseRate = Troposphere.CheckLapseRate(lapseRate);
        _co2Ppm = observer.Co2Ppm;
        _column = new(
            site.Height.Metres, observer.Kelvin, observer.Pressure, lapseRate / 1e3,
            ColumnGravity * Physics.DryAirMolarMass / Physics.GasConstant);
        Require.Within(_column.At(StandardAtmosphere.Tropopause).Kelvin, 50, 500,
            "the temperature that this lapse rate gives at 11 km", "K");
        Require.Within(Surface.Vapour, 0, observer.Pressure / 2, "the vapour pressure that this water column gives at the ground", "hPa");
    }

    public double WaterMillimetres { get; }

    /// <summary>Metres.</summary>
    public double WaterScaleHeight { get; }

    /// <summary>K/km.</summary>
    public double LapseRate { get; }

    /// <summary>Any two of the column, its scale height and the humidity at the ground give the third.</summary>
    public static Atmosphere Of(Site site, Weather weather, Length? pwv, Length? scaleHeight, double lapseRate)
    {
        double density = SurfaceDensity(weather.Checked());
        Length height = scaleHeight ?? ImpliedScaleHeight(weather, pwv.GetValueOrDefault()) ?? Length.FromMetres(DefaultWaterScaleHeight);
        return WithWaterColumn(site, weather, pwv ?? Length.FromMillimetres(density * height.Metres), height, lapseRate);
    }

    /// <summary>The scale height that fits both a column and the humidity; null if it is out of range.</summary>
    public static Length? ImpliedScaleHeight(Weather weather, Length pwv) =>
        pwv.Millimetres / SurfaceDensity(weather.Checked()) is >= MinScaleHeight and <= MaxScaleHeight and double metres
            ? Length.FromMetres(metres)
            : null;

    /// <summary>Kilograms of water in a cubic metre, which is also millimetres of column for each metre of scale height.</summary>
    public static double SurfaceDensity(AirParcel air) => air.Vapour * DensityPerHectopascal(air.Kelvin);

    internal override AirParcel AirAt(double height)
    {
        (double kelvin, double pressure) = _column.At(height);
        double kilogramsPerCubicMetre = WaterMillimetres / WaterScaleHeight * Math.Exp((Site.Height.Metres - height) / WaterScaleHeight);
        double vapour = kilogramsPerCubicMetre / DensityPerHectopascal(kelvin);

        // Far above a tall column, or far below a shallow one, the exponential would outgrow the air itself.
        return new(kelvin, pressure, Math.Min(vapour, pressure / 2), _co2Ppm);
    }

    internal override RefractivityProfile Profile(IndexLaw law)
    {
        double site = Site.Height.Metres;
        double sea = Math.Min(0, site);
        double[] levels = [sea - Cellar, site, site + 20 * WaterScaleHeight, StandardAtmosphere.Tropopause, _column.Top];

        // The delay should see the mass that the site's own gravity implies, with the water counted in it.
        double pascals = 100 * _column.Pressure;
        double modelled = pascals / ColumnGravity - WaterMillimetres * (Physics.DryAirMolarMass / Physics.WaterMolarMass - 1);
        return new FittedProfile(this, law, [.. levels.Distinct().Order()], sea, pascals / Gravity.OfColumn(Site) / modelled);
    }

    private static double DensityPerHectopascal(double kelvin) => 100 * Physics.WaterMolarMass / (Physics.GasConstant * kelvin);
}
