namespace Skybend;

// The sky of a single observation, and the Earth's orientation for any job.
internal sealed partial class Resolver
{
    /// <summary>The sky at the place and time, which must both be known.</summary>
    public LocalSky Sky => SkyAt(Time ?? throw new SkybendException($"a star's position needs {Inputs.Time}"));

    /// <summary>The IERS's record, or null. Asking counts as using it.</summary>
    public EarthOrientation? Orientation
    {
        get
        {
            notices.Use(Inputs.EarthOrientation);
            return readings.EarthOrientation;
        }
    }

    /// <summary>The rows' UT1−UTC. Where this is null or gives a row none, <see cref="Orientation"/> does.</summary>
    public ReadingSource? Ut1MinusUtc
    {
        get
        {
            if (Orientation is null)
            {
                return Sources.Required(Reading.Ut1MinusUtc);
            }

            ReadingSource? own = Sources.Known(Reading.Ut1MinusUtc);
            if (own?.Constant is not null)
            {
                NoteOwnUt1();
            }
            else if (own?.Column is ReadingColumn column)
            {
                notices.Note(
                    NoticeCode.Overruled,
                    table!.About(Sources.Overruling(column, $"the UT1 of {Inputs.EarthOrientation}")));
            }

            return own;
        }
    }

    public LocalSky SkyAt(DateTime time)
    {
        RequirePlace("a star's position", needsLongitude: true);
        if (Orientation is not EarthOrientation orientation)
        {
            return new(Site, time, StatedOrDefault(Reading.Ut1MinusUtc));
        }

        double? own = Sources.Stated(Reading.Ut1MinusUtc);
        if (own is not null)
        {
            NoteOwnUt1();
        }

        if (orientation.IsPredicted(UtcTime.ToMjd(time)))
        {
            notices.Warn(NoticeCode.UnmeasuredOrientation, orientation.PredictionWarning);
        }

        return new(Site, time, own, orientation);
    }

    private void NoteOwnUt1() => notices.Note(
        NoticeCode.Overruled,
        $"{Inputs.Ut1MinusUtc} is used, not the UT1 of {Inputs.EarthOrientation}, which gives only the pole");
}
