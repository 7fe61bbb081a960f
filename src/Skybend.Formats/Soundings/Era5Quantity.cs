namespace Skybend.Formats;

/// <summary>A field or a coordinate of ERA5, with the names and units under which a file may give it.</summary>
/// <param name="Title">As the Climate Data Store's form has it.</param>
/// <param name="StandardName">In the CF conventions.</param>
/// <param name="Names">ECMWF's first, then those of mirrors and converters.</param>
/// <param name="Units">Each with its size in the unit that is used here.</param>
internal sealed record Era5Quantity(
    string Title, string StandardName, string[] Names, params (string Unit, double Size)[] Units)
{
    /// <summary>In geopotential metres.</summary>
    public static Era5Quantity Geopotential { get; } = new(
        "Geopotential",
        "geopotential",
        ["z", "geopotential", "gh", "zg"],
        ("m2 s-2", 1 / Physics.StandardGravity),
        ("m2/s2", 1 / Physics.StandardGravity),
        ("m", 1),
        ("gpm", 1));

    public static Era5Quantity Temperature { get; } =
        new("Temperature", "air_temperature", ["t", "temperature"], ("K", 1), ("kelvin", 1));

    public static Era5Quantity SpecificHumidity { get; } = new(
        "Specific humidity",
        "specific_humidity",
        ["q", "specific_humidity"],
        ("kg kg-1", 1),
        ("kg/kg", 1),
        ("1", 1),
        ("g kg-1", 1e-3),
        ("g/kg", 1e-3));

    /// <summary>As a fraction.</summary>
    public static Era5Quantity RelativeHumidity { get; } = new(
        "Relative humidity", "relative_humidity", ["r", "relative_humidity"], ("%", 0.01), ("percent", 0.01), ("1", 1));

    /// <summary>In hPa.</summary>
    public static Era5Quantity Level { get; } = new(
        "pressure levels",
        "air_pressure",
        ["pressure_level", "level", "isobaricInhPa", "plev", "lev", "model_level", "hybrid"],
        ("hPa", 1),
        ("millibars", 1),
        ("millibar", 1),
        ("mbar", 1),
        ("mb", 1),
        ("hectopascal", 1),
        ("Pa", 0.01));

    public static Era5Quantity Time { get; } = new("time", "time", ["valid_time", "time"]);

    public static Era5Quantity Latitude { get; } = new("latitude", "latitude", ["latitude", "lat"]);

    public static Era5Quantity Longitude { get; } = new("longitude", "longitude", ["longitude", "lon"]);

    public NetCdfVariable? Find(IEnumerable<NetCdfVariable> variables) => Names
        .SelectMany(name => variables.Where(one => one.Name.Equals(name, StringComparison.OrdinalIgnoreCase)))
        .Concat(variables.Where(one => one.Text("standard_name") == StandardName))
        .FirstOrDefault();

    /// <summary>Refuses units that are not known. ECMWF writes m**2 s**-2 where others write m2 s-2 or m^2.</summary>
    public double UnitOf(NetCdfVariable variable, string file)
    {
        string stated = variable.Text("units") ?? "";
        string plain = string.Concat(stated.Where(c => c is not ('*' or '^')));
        int index = Array.FindIndex(Units, known => known.Unit.Equals(plain, StringComparison.OrdinalIgnoreCase));
        return index >= 0 ? Units[index].Size : throw new SkybendException(
            $"{file}: {SafeText.Quote(variable.Name)} "
            + (stated.Length == 0 ? "has no units" : $"is in {SafeText.Quote(stated)}")
            + $", where {Units[0].Unit} is expected; use the file as the Climate Data Store delivers it");
    }
}
