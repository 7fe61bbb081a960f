namespace Skybend.Cli;

/// <summary>The values from one to another, both included.</summary>
internal readonly record struct ValueRange(double Low, double High)
{
    /// <summary>From the least to the greatest, in one pass; null if there are no values.</summary>
    public static ValueRange? Of(IEnumerable<double> values)
    {
        (double low, double high) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (double value in values)
        {
            (low, high) = (Math.Min(low, value), Math.Max(high, value));
        }

        return low <= high ? new(low, high) : null;
    }

    public static ValueRange Parse(string text) =>
        Array.ConvertAll(text.Split(','), OptionSet.ParseNumber) is [double low, double high] && low < high
            ? new(low, high)
            : throw new SkybendException($"'{text}' is not a range; give two numbers, the lower first, like 0,0.2");

    public bool Contains(double value) => value >= Low && value <= High;

    /// <summary>In which of some equal parts of the range a value lies, counted from zero.</summary>
    public int PartOf(double value, int parts) =>
        High > Low ? Math.Min(parts - 1, (int)(parts * (value - Low) / (High - Low))) : 0;
}
