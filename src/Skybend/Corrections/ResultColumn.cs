using System.Numerics;
using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>A number that a job gives for each row. Every output is made from a job's list of these.</summary>
/// <param name="Name">It ends in the unit.</param>
/// <param name="Unit">As astropy spells it.</param>
/// <param name="Getter">Fills in a value for each row; those of failed rows do not matter.</param>
internal sealed record ResultColumn(string Name, string Unit, Action<ObservedRows, Span<double>> Getter)
{
    /// <summary>Whether <see cref="Digits.Short"/> has rounded the values, which are then quicker to write.</summary>
    public bool IsShort { get; init; }

    public static ResultColumn Degrees(string name, Func<ObservedRows, Span<double>> radians) =>
        new(name, "deg", (rows, values) => FromRadians(radians(rows), values, 1, 0));

    public static ResultColumn Arcseconds(string name, Func<ObservedRows, Span<double>> radians) =>
        new(name, "arcsec", (rows, values) => FromRadians(radians(rows), values, 3600, 0));

    public static ResultColumn Altitude(string name, Func<ObservedRows, Span<double>> zenith) =>
        new(name, "deg", (rows, values) => FromRadians(zenith(rows), values, -1, 90));

    public static ResultColumn Plain(string name, string unit, Func<ObservedRows, Span<double>> source) =>
        new(name, unit, (rows, values) => source(rows)[..values.Length].CopyTo(values));

    /// <summary>Fills in a value for each row, with NaN for one that has failed.</summary>
    public void Write(ObservedRows rows, Span<double> values)
    {
        values = values[..rows.Count];
        Getter(rows, values);
        for (int row = -1; (row = rows.Rays.NextFailed(row + 1)) >= 0;)
        {
            values[row] = double.NaN;
        }
    }

    /// <summary>Degrees times a factor, plus an offset, rounded as <see cref="Angle.Degrees"/> is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FromRadians(ReadOnlySpan<double> radians, Span<double> values, double factor, double offset)
    {
        int row = 0;
        for (; row + Vector<double>.Count <= values.Length; row += Vector<double>.Count)
        {
            Vector<double> degrees = Vector.RadiansToDegrees(new Vector<double>(radians[row..]));
            (degrees * factor + new Vector<double>(offset)).CopyTo(values[row..]);
        }

        for (; row < values.Length; row++)
        {
            values[row] = double.RadiansToDegrees(radians[row]) * factor + offset;
        }
    }
}
