using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>Leads an <see cref="ILineFormula"/> through pairs of a line and air, one pair in each lane.</summary>
internal interface ILineCursor<T>
    where T : struct, ILanes<T>
{
    ref readonly LineAir<T> Air { get; }

    /// <summary>From the line's row of its table, whose first column is the centre in GHz.</summary>
    T this[int column] { get; }

    bool MoveNext();

    /// <summary>Takes the strength 2S/f0 (ppm), half width (GHz) and mixing.</summary>
    void Accept(T strength, T width, T mixing);
}

/// <summary>Stores the parameters of all the lines of a table in one parcel of air.</summary>
internal ref struct AcrossLines<T>(double[][] columns, int count, ref readonly LineAir<T> air, LineParameters lines)
    : ILineCursor<T>
    where T : struct, ILanes<T>
{
    private readonly ref readonly LineAir<T> _air = ref air;
    private readonly Span<double> _strength = lines.Strength;
    private readonly Span<double> _width = lines.Width;
    private readonly Span<double> _mixing = lines.Mixing;
    private int _first = -T.Count;

    public readonly ref readonly LineAir<T> Air => ref _air;

    public readonly T this[int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => T.Load(columns[column], _first);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        _first += T.Count;
        return _first < count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Accept(T strength, T width, T mixing)
    {
        T.Store(strength, _strength, _first);
        T.Store(width, _width, _first);
        T.Store(mixing, _mixing, _first);
    }
}

/// <summary>Adds one line's N′/f² to sums that hold all the points of air for each frequency in turn.</summary>
internal ref struct AcrossAir<T>(
    double[] row, ReadOnlySpan<double> gigahertz, ReadOnlySpan<LineAir<T>> air, Span<T> sums) : ILineCursor<T>
    where T : struct, ILanes<T>
{
    private readonly ReadOnlySpan<double> _gigahertz = gigahertz;
    private readonly ReadOnlySpan<LineAir<T>> _air = air;
    private readonly Span<T> _sums = sums;
    private int _point = -1;

    public readonly ref readonly LineAir<T> Air
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref _air[_point];
    }

    public readonly T this[int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => row[column];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext() => ++_point < _air.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Accept(T strength, T width, T mixing)
    {
        (T pole, T mixedWidth) = LineShape.Terms(row[0], width, mixing);
        T fullWidth = width + width;
        int target = _point;
        foreach (double frequency in _gigahertz)
        {
            T real = LineShape.At(frequency * frequency, strength, pole, fullWidth, mixedWidth).Real;
            _sums[target] += real;
            target += _air.Length;
        }
    }
}
