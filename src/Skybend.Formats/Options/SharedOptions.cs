namespace Skybend.Formats;

/// <summary>The options that mean the same in every command, singly and in groups.</summary>
internal static class SharedOptions
{
    public static readonly ToolOption Site =
        new(Inputs.Site, "NAME", "An observatory: paranal, chajnantor, maunakea, palomar, ...")
        {
            Suggestions = Skybend.Site.Names,
        };
    public static readonly ToolOption Latitude = new(Inputs.Latitude, "ANGLE", "Geodetic latitude, north positive")
    { Sweeps = SweepColumn.OfCoordinate("latitude_deg", Angle.Parse) };
    public static readonly ToolOption Longitude = new(Inputs.Longitude, "ANGLE", "Longitude, east positive");
    public static readonly ToolOption Height = new(
        Inputs.Height, "LENGTH", "Height above sea level; a bare number is in metres")
    { Sweeps = new("height_m", Dimension.Length, "m", true) };

    public static readonly ToolOption Temperature =
        new(Inputs.Temperature, "VALUE", "Air temperature, such as 12C or 285K")
        {
            Sweeps = new("temperature_k", Dimension.Temperature, "K"),
        };
    public static readonly ToolOption Pressure = new(
        Inputs.Pressure, "VALUE", "Pressure at the site, not at sea level, such as 744hPa")
    { Sweeps = new("pressure_hpa", Dimension.Pressure, "hPa") };
    public static readonly ToolOption Humidity = new(
        Inputs.Humidity, "VALUE", "Such as 20%, 2.1hPa (vapour), 0.1mol/m3, 4g/m3, 2g/kg or 3000ppmv")
    { Sweeps = new("humidity_percent", Dimension.Percentage, "%") };
    public static readonly ToolOption DewPoint =
        new(Inputs.DewPoint, "VALUE", "In place of --humidity, such as -8C")
        {
            Sweeps = new("dew_point_k", Dimension.Temperature, "K"),
        };
    public static readonly ToolOption Co2 = new(
        Inputs.Co2, "PPM", "Carbon dioxide; by default the index model's own value")
    { Sweeps = new("co2_ppm", Dimension.Concentration, "ppm", true) };
    public static readonly ToolOption WeatherLog = new(
        Inputs.WeatherLog, "LOG", "A weather log (a table or RINEX), interpolated in time");
    public static readonly ToolOption WeatherColumns =
        new(
            "--weather-columns", "LIST",
            "Names the log's columns, as in P=pressure_hpa; also zone=, date-order=, encoding=, decimal=, table=, "
            + "year= and only=");
    public static readonly ToolOption MaxGap =
        new(Inputs.MaxGap, "TIME", "The longest gap in the log to interpolate across; by default 30min");
    public static readonly ToolOption Time =
        new(Inputs.Time, "TIME", "UTC, such as 2025-03-14T03:30:00; an MJD; or now");

    public static readonly ToolOption Pwv =
        new(Inputs.Pwv, "LENGTH", "Precipitable water; a bare number is in mm")
        {
            Sweeps = new("pwv_mm", Dimension.Length, "mm", true),
        };
    public static readonly ToolOption GpsDelay =
        new(Inputs.GpsDelay, "LENGTH", "In place of --pwv: the total zenith delay by GPS, such as 2.31m")
        {
            Alias = "--ztd",
            Sweeps = new("gps_delay_m", Dimension.Length, "m"),
        };
    public static readonly ToolOption LapseRate =
        new(Inputs.LapseRate, "K/KM", "How fast the air cools upward")
        {
            Sweeps = new("lapse_k_per_km", Dimension.LapseRate, "K/km", true),
        };
    public static readonly ToolOption WaterScaleHeight =
        new(Inputs.WaterScaleHeight, "LENGTH", "Over which water vapour thins by a factor e, such as 1.2km")
        { Sweeps = new("water_scale_height_km", Dimension.Length, "km") };
    public static readonly ToolOption Sounding =
        new(Inputs.Sounding, "FILE", "A radiosonde ascent, in place of the weather; --time picks one of several");
    public static readonly ToolOption Aloft =
        new(Inputs.Aloft, "FILE", "Ascents or ERA5 for the air above, at each row's time; the weather holds below");
    public static readonly ToolOption SoundingColumns =
        new("--sounding-columns", "LIST", "As --weather-columns, for ascents in a plain table");

    public static readonly ToolOption Wavelength = new(Inputs.Wavelength, "VALUE", "Vacuum wavelength, such as 2.2um");
    public static readonly ToolOption Frequency = new(
        Inputs.Frequency, "VALUE", "In place of --wavelength, such as 230GHz");

    public static readonly ToolOption Zenith = new("--zenith", "ANGLE", "Apparent (observed) zenith distance");
    public static readonly ToolOption Altitude =
        new("--altitude", "ANGLE", "Apparent (observed) altitude") { Alias = "--elevation" };
    public static readonly ToolOption TrueZenith = new("--true-zenith", "ANGLE", "True (vacuum) zenith distance");
    public static readonly ToolOption TrueAltitude =
        new("--true-altitude", "ANGLE", "True (vacuum) altitude") { Alias = "--true-elevation" };
    public static readonly ToolOption AirMass =
        new("--airmass", "NUMBER", "The direction by its air mass, which is traced and is not sec z");
    public static readonly ToolOption Azimuth =
        new(Inputs.Azimuth, "ANGLE", "From north through east")
        {
            Sweeps = new("azimuth_deg", Dimension.Angle, "deg", true),
        };
    public static readonly ToolOption RightAscension =
        new("--ra", "ANGLE", "ICRS right ascension: degrees, or hours as 05:47:17.1; needs --dec and --time");
    public static readonly ToolOption Declination = new(
        "--dec", "ANGLE", "Declination: ICRS with --ra, of date with --hour-angle")
    {
        Sweeps = SweepColumn.OfCoordinate("dec_deg", Angle.Parse),
    };
    public static readonly ToolOption HourAngle = new(
        "--hour-angle", "ANGLE", "True hour angle, west positive: degrees, or hours as 1.5h or 01:30:00")
    {
        Sweeps = SweepColumn.OfCoordinate("hour_angle_true_deg", Directions.ParseHours),
    };
    public static readonly ToolOption RaOffset =
        new("--ra-offset", "ANGLE", "A second star's offset to the east, on the sky, such as 70mas");
    public static readonly ToolOption DecOffset = new("--dec-offset", "ANGLE", "Its offset to the north");
    public static readonly ToolOption Ut1MinusUtc = new(
        Inputs.Ut1MinusUtc, "TIME", "UT1−UTC; a bare number is in seconds");

    public static readonly ToolOption Air = new(
        Inputs.Model, "MODEL", $"Index model: {string.Join(", ", AirModel.All)}")
    { Suggestions = [.. AirModel.All.Select(model => model.Name)] };
    public static readonly ToolOption Extrapolate =
        new("--extrapolate", null, "Take the index model's formulas past their ranges, with a warning");
    public static readonly ToolOption Atmosphere = new(
        "--atmosphere", "KIND", "two-layer (the default) or exponential")
    {
        Suggestions = ["two-layer", "exponential"],
    };
    public static readonly ToolOption Preset =
        new(Inputs.Preset, "NAME", "slalib: the constants of sla_REFRO and palRefro") { Suggestions = ["slalib"] };
    public static readonly ToolOption Susceptibility =
        new("--susceptibility", "LIST", "Exponential atmosphere: n²−1 of each component at the observer, such as 4e-4");
    public static readonly ToolOption ScaleHeight =
        new("--scale-height", "LIST", "Exponential atmosphere: the scale height of each component, such as 10km");
    public static readonly ToolOption EarthRadius =
        new("--earth-radius", "LENGTH", "Exponential atmosphere: the radius of sea level");
    public static readonly ToolOption Top = new(
        "--top", "LENGTH", "Exponential atmosphere: the height above the observer at which it ends; by default 200km");

    public static readonly ToolOption Method = new(
        "--method", "NAME",
        "ray-trace (the default), auer-standish, or a closed form: flat, flat-exact, roe, stone, yan, series, ab")
    {
        Suggestions = OptionSet.NamesOf<RefractionMethod>(),
    };
    public static readonly ToolOption Delay =
        new("--delay", "KIND", "phase or group") { Suggestions = OptionSet.NamesOf<DelayKind>() };

    public static readonly ToolOption Table =
        new("--table", "NAME", "Which table of a FITS file, a VOTable or a workbook to read, by name or number");

    public static readonly ToolOption Columns = new(
        "--columns", "LIST",
        "Names a table's columns (time,_,zenith_true_deg) or renames some (zd=zenith_apparent_deg)");
    public static readonly ToolOption TimeZone =
        new("--time-zone", "ZONE", "Of a table's times that name none, such as -10 or America/Santiago");
    public static readonly ToolOption DateOrder = new(
        "--date-order", "ORDER", "dmy or mdy, for dates such as 01/02/2024")
    {
        Suggestions = ["dmy", "mdy", "ymd"],
    };
    public static readonly ToolOption Encoding = new("--encoding", "NAME", "A table's code page, such as windows-1250");
    public static readonly ToolOption DecimalMark =
        new("--decimal", "MARK", "point or comma") { Suggestions = ["point", "comma"] };

    public static readonly ToolOption Format =
        new(
            "--format", "FORMAT",
            "table, csv, json, ecsv, parquet, fits or votable; by default as the name of the output ends, "
            + "or else table on a terminal and csv in a pipe")
        { Suggestions = ["table", "csv", "json", "ecsv", "parquet", "fits", "votable"] };
    public static readonly ToolOption Output =
        new("--output", "FILE", "Where to write; by default standard output") { Alias = "-o" };
    public static readonly ToolOption Plot = new("--plot", "FILE.svg", "Also draw the result");

    public static ToolOption[] PlaceGroup => [Site, Latitude, Longitude, Height];

    public static ToolOption[] WeatherGroup =>
        [Temperature, Pressure, Humidity, DewPoint, Co2, WeatherLog, WeatherColumns, MaxGap, Time];

    public static ToolOption[] ProfileGroup =>
        [Pwv, GpsDelay, LapseRate, WaterScaleHeight, Aloft, Sounding, SoundingColumns];

    public static ToolOption[] ModelGroup =>
        [Air, Extrapolate, IndexOptions.Lines, Atmosphere, Preset, Susceptibility, ScaleHeight, EarthRadius, Top];

    public static ToolOption[] LightGroup => [Wavelength, Frequency];

    /// <summary>For <see cref="Directions"/>.</summary>
    public static ToolOption[] ZenithGroup => [.. ZenithAngles, AirMass];

    /// <summary>Those whose lists <see cref="Directions"/> reads itself.</summary>
    public static ToolOption[] ZenithAngles => [Zenith, Altitude, TrueZenith, TrueAltitude];

    public static ToolOption[] DirectionGroup =>
        [.. ZenithGroup, Azimuth, RightAscension, Declination, HourAngle, Ut1MinusUtc, .. StarOptions.Group];

    public static ToolOption[] TableGroup => [Columns, Table, TimeZone, DateOrder, Encoding, DecimalMark];

    public static ToolOption[] OutputGroup => [Format, Output];

    /// <summary>Everything that describes the air.</summary>
    public static ToolOption[] AirGroups => [.. PlaceGroup, .. WeatherGroup, .. ProfileGroup, .. ModelGroup];
}
