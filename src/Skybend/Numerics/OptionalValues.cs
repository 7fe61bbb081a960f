namespace Skybend;

/// <summary>A number for each row, which any row may lack. It takes no memory until a row has one.</summary>
internal sealed class OptionalValues(int capacity)
{
    private double[] _values = [];
    private bool[] _isKnown = [];

    /// <summary>False if no row has a value.</summary>
    public bool IsUsed { get; private set; }

    /// <summary>Arbitrary for a row that has none, and empty unless <see cref="IsUsed"/>.</summary>
    public Span<double> Values => IsUsed ? _values : [];

    public Span<bool> IsKnown => IsUsed ? _isKnown : [];

    public double? this[int row] => IsUsed && _isKnown[row] ? _values[row] : null;

    /// <summary>Takes the value from every row.</summary>
    public void Clear() => IsUsed = false;

    /// <summary>Gives the first rows a value, which the caller then fills in.</summary>
    public Span<double> SetAll(int count)
    {
        if (_values.Length == 0)
        {
            (_values, _isKnown) = (new double[capacity], new bool[capacity]);
        }

        IsUsed = true;
        _isKnown.AsSpan(0, count).Fill(true);
        return _values.AsSpan(0, count);
    }

    public void Set(int row, double value)
    {
        if (!IsUsed)
        {
            SetAll(0);
            Array.Clear(_isKnown);
        }

        (_values[row], _isKnown[row]) = (value, true);
    }

    public void CopyFrom(OptionalValues other, int count)
    {
        Clear();
        if (other.IsUsed)
        {
            other.Values[..count].CopyTo(SetAll(count));
            other.IsKnown[..count].CopyTo(_isKnown);
        }
    }
}
