using System.Runtime.InteropServices;

namespace Skybend.Native;

/// <summary>
/// A caller's skybend_air as the columns of a table. Its functions take no defaults, so what they need is required.
/// </summary>
internal sealed unsafe class AirColumns : ColumnSource
{
    private readonly Dictionary<Reading, ReadingColumn> _columns = [];
    private readonly Readings _readings;

    public AirColumns(NativeAir* pointer, bool needsSite = true, bool needsWavelength = true)
    {
        NativeAir air = pointer is null ? throw new SkybendException("air is needed") : *pointer;
        Add(Reading.Temperature, air.Temperature.Required("temperature_k"), "temperature");
        Add(Reading.Pressure, air.Pressure.Required("pressure_hpa"), "pressure");
        Add(
            Reading.Humidity, needsSite && air.Pwv.IsGiven ? air.Humidity : air.Humidity.Required("humidity_percent"),
            "humidity");
        Add(Reading.Co2, air.Co2, "CO2");
        if (needsSite)
        {
            Add(Reading.Latitude, air.Latitude.Required("latitude_deg"), "latitude", ArrayColumn.Degree);
            Add(Reading.Height, air.Height.Required("height_m"), "height");
            Add(Reading.Azimuth, air.Azimuth, "the azimuth", ArrayColumn.Degree);
            Add(Reading.LapseRate, air.LapseRate, "lapse rate");
            Add(Reading.Pwv, air.Pwv, "precipitable water", 1e-3);
            Add(Reading.WaterScaleHeight, air.WaterScaleHeight, "water scale height");
        }

        Preset preset = Marshal.PtrToStringUTF8(air.Preset) switch
        {
            null => Preset.None,
            "slalib" when !air.Pwv.IsGiven && !air.WaterScaleHeight.IsGiven => Preset.Slalib,
            "slalib" => throw new SkybendException(
                "the preset belongs to the two-layer atmosphere; leave out it or the water column"),
            string other => throw new SkybendException($"'{other}' is not a preset; use slalib"),
        };
        Model = Marshal.PtrToStringUTF8(air.Model) is string name ? AirModel.Named(name) : preset.DefaultModel();
        Threads = Boundary.Threads(air.Threads);
        _readings = new() { Model = Model, Preset = preset };

        // One wavelength for all is worth tabulating for; an impossible one fails each element, like any other value.
        if (needsWavelength && air.Wavelength.Required("wavelength_um").Shared is double shared
            && Model.FormulaAt(shared) is not null)
        {
            _readings = _readings with { Wavelength = Wavelength.FromMicrometres(shared) };
        }
        else if (needsWavelength)
        {
            Add(Reading.Wavelength, air.Wavelength, "the wavelength");
        }
    }

    public AirModel Model { get; }

    public int Threads { get; }

    public Resolver Resolve(Passband? filter = null) => new(_readings with { Filter = filter }, new(), this);

    /// <summary>Adds a column, if the array is given. The factor brings it to the reading's unit.</summary>
    public void Add(Reading reading, NativeArray array, string name, double factor = 1)
    {
        if (array.IsGiven)
        {
            _columns[reading] = new ArrayColumn(array, name, factor);
        }
    }

    public override ReadingColumn? Find(Reading reading) => _columns.GetValueOrDefault(reading);
}

/// <summary>A caller's array as a column. It has no empty cells: a NaN fails its element.</summary>
internal sealed class ArrayColumn(NativeArray array, string name, double factor) : ReadingColumn
{
    public const double Degree = Math.PI / 180;

    public override string Label => name;

    public static unsafe ReadingSource Required(NativeArray* array, string name, double factor) =>
        ReadingSource.Of(new ArrayColumn(NativeArray.Required(array, name), name, factor));

    public override void Read(IRowBlock block, Span<double> values) =>
        array.CopyTo(((RowRange)block).Start, values, factor);

    public override bool IsMissing(IRowBlock block, int row) => false;

    public override string Fault(IRowBlock block, int row) => $"{name} is not a number";
}
