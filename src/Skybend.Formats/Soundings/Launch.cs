namespace Skybend.Formats;

/// <summary>When and where an ascent began. Any part may be NaN.</summary>
internal readonly record struct Launch(double Mjd, double LatitudeDegrees, double LongitudeDegrees)
{
    /// <summary>A station is moved now and then, but not so far.</summary>
    private const double MostMetres = 50e3;

    /// <summary>Two zeros stand for a lost position.</summary>
    public bool IsPlaced => Math.Abs(LatitudeDegrees) <= 90 && Math.Abs(LongitudeDegrees) <= 360
        && (LatitudeDegrees, LongitudeDegrees) != (0, 0);

    public string Place => Invariant($"{LatitudeDegrees:F2}°, {LongitudeDegrees:F2}°");

    /// <summary>False if either place is unknown.</summary>
    public bool IsOfAnotherStationThan(Launch other) => MetresTo(other) > MostMetres;

    /// <summary>NaN if either place is unknown.</summary>
    public double MetresTo(Launch other) => IsPlaced && other.IsPlaced
        ? new Site(Angle.FromDegrees(LatitudeDegrees), Angle.FromDegrees(LongitudeDegrees), default)
            .MetresTo(Angle.FromDegrees(other.LatitudeDegrees), Angle.FromDegrees(other.LongitudeDegrees))
        : double.NaN;

    public SkybendException SharesFileWith(Launch other, string file) =>
        new($"{file} holds ascents from {Place} and from {other.Place}; give those of one station");
}
