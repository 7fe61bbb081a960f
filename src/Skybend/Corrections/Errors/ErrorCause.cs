using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>Where an error comes from. Each has a column, in this order and under this name.</summary>
internal enum ErrorCause
{
    Temperature,
    Pressure,
    Humidity,

    /// <summary>The measured water column.</summary>
    Water,

    /// <summary>Whatever was not measured, and has a default.</summary>
    Guess,

    /// <summary>The index, the star's description, and any formula or model air that stands in for the best.</summary>
    Model,

    /// <summary>The clock and the Earth's orientation.</summary>
    Time,

    /// <summary>The unknown air above the observer.</summary>
    Profile,
}

/// <summary>A result that has an error, with the buffers that hold its variance from each cause.</summary>
/// <param name="Stem">Of the names of its columns.</param>
/// <param name="Unit">Of those columns.</param>
/// <param name="ToUnit">From radians or metres.</param>
/// <param name="Of">The result itself.</param>
internal sealed record ErrorQuantity(string Stem, string Unit, double ToUnit, Func<RayRows, double[]> Of)
{
    private static readonly ErrorCause[] Causes = Enum.GetValues<ErrorCause>();

    private readonly string[] _names =
        Array.ConvertAll(Causes, cause => $"{Stem}_error_{cause.ToString().ToLowerInvariant()}_{Unit}");

    public static ErrorQuantity Refraction { get; } =
        new("refraction", "arcsec", Angle.FromRadians(1).Arcseconds, rays => rays.Refraction);

    public static ErrorQuantity Delay { get; } = new("delay", "m", 1, rays => rays.Delay);

    /// <summary>The name of the column of the whole error.</summary>
    public string Total { get; } = $"{Stem}_error_{Unit}";

    /// <summary>The whole error, and then that from each cause.</summary>
    public IEnumerable<ResultColumn> Columns => _names.Prepend(Total).Select(ColumnOf);

    public string NameOf(ErrorCause cause) => _names[(int)cause];

    public double[] Variance(ObservedRows rows, ErrorCause cause) => rows[NameOf(cause)];

    public double[] TotalVariance(ObservedRows rows) => rows[Total];

    /// <summary>A column in this unit, from the variances in the buffer of its name.</summary>
    public ResultColumn ColumnOf(string name) =>
        new(name, Unit, (rows, values) => ToErrors(rows[name], values)) { IsShort = true };

    public void Clear(ObservedRows rows) => Array.ForEach(_names, name => Array.Clear(rows[name]));

    public void Sum(ObservedRows rows)
    {
        double[] total = TotalVariance(rows);
        Array.Clear(total);
        Array.ForEach(_names, name => Spans.Add(rows[name], total));
    }

    /// <summary>No error is known to five digits, and further ones would only swell the output.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ToErrors(ReadOnlySpan<double> variances, Span<double> errors)
    {
        for (int row = 0; row < errors.Length; row++)
        {
            errors[row] = variances[row] == 0 ? 0 : Digits.Short(Math.Sqrt(variances[row]) * ToUnit);
        }
    }
}
