using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>A column of spectral types. What it reads as a number is the star's temperature.</summary>
internal interface ITypeColumn
{
    /// <summary>Null if the cell is empty or holds no type.</summary>
    StarKey? StarAt(IRowBlock block, int row);
}

/// <summary>A column whose numbers are colours in magnitudes.</summary>
internal interface IColourColumn
{
    ColourIndex Index { get; }
}

/// <summary>
/// Where the rows get one of their stars from: a column of temperatures, types or colours; and for an empty cell, or
/// without a column, the star that was given for all. Thread-safe.
/// </summary>
internal sealed class RowStars
{
    private readonly ReadingColumn? _column;
    private readonly ColourScale? _colours;
    private readonly StarKey? _shared;
    private readonly bool _isBlackBody;
    private readonly string _families, _places, _origins;

    public RowStars(Resolver resolver, Reading star, BandApproach approach)
    {
        Readings readings = resolver.Readings;
        Star? given = star switch
        {
            Reading.Primary => readings.Primary,
            Reading.Secondary => readings.Secondary,
            _ => readings.Star,
        };
        _column = resolver.Sources.Required(star).Column;
        if (_column is not null && given is { Temperature: null })
        {
            throw new SkybendException(resolver.Table!.About(
                $"the column {_column.Label} cannot be mixed with a star's spectrum; leave out one or the other"));
        }

        Typical = given ?? readings.Redden?.Invoke(Defaults.SunLike) ?? Defaults.SunLike;
        _shared = _column is null ? Typical.Key : given?.Key;
        _colours = _column is IColourColumn colours ? new(colours.Index, Typical) : null;
        _isBlackBody = approach == BandApproach.SemiFull;
        (_families, _places, _origins) = ($"{star} family", $"{star} place", $"{star} origin");
    }

    /// <summary>A star with the dust, and any measured spectrum, that all rows have.</summary>
    public Star Typical { get; }

    /// <summary>Each row's star, once <see cref="Fill"/> has run.</summary>
    public StarRows Of(ObservedRows rows) => new(rows[_families], rows[_places], rows[_origins]);

    /// <summary>Finds each row's star, and fails the rows that have none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(ObservedRows rows)
    {
        StarRows stars = Of(rows);
        var types = _column as ITypeColumn;
        if (types is null)
        {
            _column?.Read(rows.Block, stars.Places.AsSpan(0, rows.Count));
        }

        for (int row = 0; row < rows.Count; row++)
        {
            double number = stars.Places[row];
            StarKey? found = _shared;
            if (_column is not null)
            {
                found = types is null ? FromNumber(number) : types.StarAt(rows.Block, row);
            }

            found ??= _column!.IsMissing(rows.Block, row) ? _shared : null;
            if (found is null && rows.Rays.IsSound(row))
            {
                bool isOffScale = _colours is not null && !double.IsNaN(number);
                rows.Rays.Fail(row, isOffScale ? _colours!.Fault(number) : _column!.Fault(rows.Block, row));
            }

            StarKey star = found ?? Typical.Key;
            stars[row] = _isBlackBody ? StarKey.Body(star.Kelvin) : star;
        }
    }

    private StarKey? FromNumber(double number)
    {
        if (_colours is not null)
        {
            return _colours.Find(number);
        }

        return double.IsNaN(number) ? null : StarKey.Body(number);
    }
}
