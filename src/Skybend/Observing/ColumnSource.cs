namespace Skybend;

/// <summary>A quantity that each row of a job may have. Angles are in radians, and lengths in metres.</summary>
internal enum Reading
{
    /// <summary>An MJD in UTC.</summary>
    Time,

    /// <summary>Seconds.</summary>
    Ut1MinusUtc,
    Latitude,
    Longitude,
    Height,
    Azimuth,

    /// <summary>Of a near target, above sea level.</summary>
    TargetHeight,
    Range,

    /// <summary>Kelvin.</summary>
    Temperature,

    /// <summary>hPa.</summary>
    Pressure,

    /// <summary>In the form that its source names.</summary>
    Humidity,

    /// <summary>ppm.</summary>
    Co2,
    Pwv,
    WaterScaleHeight,

    /// <summary>The total zenith delay of a GPS receiver.</summary>
    GpsDelay,

    /// <summary>K/km.</summary>
    LapseRate,

    /// <summary>Micrometres.</summary>
    Wavelength,

    /// <summary>The star's temperature in kelvin, like the two of a pair.</summary>
    Star,
    Primary,
    Secondary,

    /// <summary>The standard errors of five of the above, in their units; that of the time is in seconds.</summary>
    TemperatureError,
    PressureError,
    HumidityError,
    PwvError,
    TimeError,
}

/// <summary>Some consecutive rows of a table.</summary>
internal interface IRowBlock
{
    int RowCount { get; }

    /// <summary>Fails the rows whose cells cannot be trusted to lie in their columns.</summary>
    void FailBrokenRows(RayRows rows);
}

/// <summary>A stretch of the rows of a table that is in memory.</summary>
internal sealed record RowRange(long Start, int RowCount) : IRowBlock
{
    public void FailBrokenRows(RayRows rows)
    {
    }
}

/// <summary>A column that gives a <see cref="Reading"/>. Any thread may use it.</summary>
internal abstract class ReadingColumn
{
    /// <summary>As messages show it.</summary>
    public abstract string Label { get; }

    /// <summary>Fills in each row's value, with NaN where <see cref="Fault"/> has something to say.</summary>
    public abstract void Read(IRowBlock block, Span<double> values);

    /// <summary>
    /// Whether a cell without a value is empty, so that another source may fill it, as opposed to malformed.
    /// </summary>
    public abstract bool IsMissing(IRowBlock block, int row);

    public abstract string Fault(IRowBlock block, int row);

    /// <summary>The median of the first rows, for a column whose name leaves some doubt of what it holds.</summary>
    public virtual double? Typical => null;

    /// <summary>For a column of humidities: their form.</summary>
    protected virtual HumidityKind Kind => HumidityKind.Relative;

    /// <summary>For a column of humidities: fills in the form of each.</summary>
    public virtual void ReadKinds(IRowBlock block, Span<HumidityKind> kinds) => kinds.Fill(Kind);
}

/// <summary>
/// The columns of a table. Only those that are needed are asked for, so an idle one may be ambiguous.
/// </summary>
internal abstract class ColumnSource
{
    /// <summary>The column of a reading, or null.</summary>
    public abstract ReadingColumn? Find(Reading reading);

    /// <summary>
    /// The rows' own times, or else the moments of their arrival; null unless they come one by one, as from a pipe.
    /// </summary>
    public virtual ReadingColumn? Arrivals(ReadingColumn? own) => null;

    /// <summary>A remark on a column that speaks of a reading and was not taken for it, or null.</summary>
    public virtual string? Unread(Reading reading) => null;

    /// <summary>The refusal of a table that lacks the time, which is needed for a purpose.</summary>
    public virtual SkybendException LacksTime(string purpose) =>
        new($"{purpose} needs a time; give one for each row, or {Inputs.Time}");

    /// <summary>The labels of any columns that speak of colours, for a job that has no passband.</summary>
    public virtual IEnumerable<string> ColourColumns(params Reading[] stars) =>
        stars.Select(Find).OfType<ReadingColumn>().Select(column => column.Label);

    /// <summary>The label of a column of wavelengths, for a job that does not read it.</summary>
    public virtual string? WavelengthColumn() => Find(Reading.Wavelength)?.Label;

    /// <summary>The label of a column that names passbands, which is never read.</summary>
    public virtual string? BandColumn() => null;

    /// <summary>A remark about the table, with its name if it has one.</summary>
    public virtual string About(string remark) => remark;
}
