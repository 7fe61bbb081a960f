namespace Skybend;

/// <summary>A job whose rows each have a direction and an atmosphere.</summary>
internal abstract class PointedJob : RowJob
{
    private readonly ReadingSource? _times;

    /// <summary>When the sounding was launched, if there is one and that is known.</summary>
    private readonly double? _launchMjd;

    protected PointedJob(Resolver resolver, Aim aim)
        : base(resolver)
    {
        Directions = new(resolver, aim);
        Air = new(resolver);
        if (Directions.NeedsTime || Air.UsesLog)
        {
            _times = resolver.TimesFor(Directions.NeedsTime ? "a star's position" : "the weather log");
        }

        if (resolver.Sources.Sounding?.Time is DateTime launch)
        {
            _launchMjd = UtcTime.ToMjd(launch);
            _times ??= TimesIfPlain(resolver.Table);
        }
    }

    public RowDirections Directions { get; }

    protected AirReader Air { get; }

    /// <summary>Fills in each row's time, air, direction and light.</summary>
    protected void Observe(ObservedRows rows, RowLight light, RowLight.Tracers tracers)
    {
        if (_times is not null)
        {
            rows.ReadTimes(_times);
            if (_launchMjd is double launch)
            {
                AscentCheck.CheckTimes(launch, rows);
            }
        }

        Air.Fill(rows);
        Directions.Point(rows);
        light.Fill(rows);
        if (Directions.IsByAirMass)
        {
            new RowAirMasses(tracers).Point(rows.Rays);
        }
    }

    /// <summary>Times that serve only a check do not refuse a table by being ambiguous.</summary>
    private static ReadingSource? TimesIfPlain(ColumnSource? table)
    {
        try
        {
            return table?.Find(Reading.Time) is ReadingColumn column ? ReadingSource.Of(column) : null;
        }
        catch (SkybendException)
        {
            return null;
        }
    }
}
