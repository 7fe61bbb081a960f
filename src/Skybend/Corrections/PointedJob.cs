namespace Skybend;

/// <summary>A job whose rows each have a direction and an atmosphere.</summary>
internal abstract class PointedJob : RowJob
{
    private readonly AirReader _air;
    private readonly ReadingSource? _times;

    protected PointedJob(Resolver resolver, Aim aim)
        : base(resolver)
    {
        Directions = new(resolver, aim);
        _air = new(resolver);
        if (Directions.NeedsTime || _air.UsesLog)
        {
            _times = resolver.TimesFor(Directions.NeedsTime ? "a star's position" : "the weather log");
        }
    }

    public RowDirections Directions { get; }

    /// <summary>Fills in each row's time, air and direction.</summary>
    protected void Observe(ObservedRows rows)
    {
        if (_times is not null)
        {
            rows.ReadTimes(_times);
        }

        _air.Fill(rows);
        Directions.Point(rows);
    }
}
