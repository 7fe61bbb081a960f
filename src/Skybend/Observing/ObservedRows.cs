namespace Skybend;

/// <summary>
/// A block of rows on its way through a job: the rays, and what else is known of each. It is a buffer.
/// </summary>
internal sealed class ObservedRows(int capacity)
{
    private readonly Dictionary<string, double[]> _values = [];
    private ReadingColumn? _timeColumn;

    public RayRows Rays { get; } = new(capacity);

    /// <summary>Room for trying the same rows in other air.</summary>
    public RayRows Scratch => field ??= new(Rays.Capacity);

    public int Count => Rays.Count;

    public IRowBlock Block { get; private set; } = new RowRange(0, 0);

    /// <summary>MJDs in UTC, with NaN where <see cref="TimeFault"/> has something to say.</summary>
    public double[] Times => this[nameof(Times)];

    /// <summary>The warnings that rows of this block have drawn, the first of each code.</summary>
    public List<Notice> Warnings { get; } = [];

    /// <summary>
    /// A buffer with a value for each row, padded to whole vectors. A name always gives the same one.
    /// </summary>
    public double[] this[string name] =>
        _values.TryGetValue(name, out double[]? values) ? values : _values[name] = new double[Rays.Capacity];

    /// <summary>A block of one row that has no columns.</summary>
    public static ObservedRows One()
    {
        var rows = new ObservedRows(1);
        rows.Start(new RowRange(0, 1));
        return rows;
    }

    public void Start(IRowBlock block)
    {
        Block = block;
        Rays.Reset(block.RowCount);
        block.FailBrokenRows(Rays);
        Warnings.Clear();
    }

    /// <summary>A row without a time fails only once something needs it.</summary>
    public void ReadTimes(ReadingSource source)
    {
        _timeColumn = source.Column;
        source.Read(this, Times);
    }

    public string TimeFault(int row) => _timeColumn?.Fault(Block, row) ?? "the time is missing";

    public void Warn(NoticeCode code, string message)
    {
        if (!Warnings.Exists(warning => warning.Code == code))
        {
            Warnings.Add(Notice.Warning(code, message));
        }
    }
}
