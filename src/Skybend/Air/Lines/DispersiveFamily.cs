using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>A family that counts toward N′, and so can also be summed with a point of air in each lane.</summary>
internal abstract class DispersiveFamily(double[][] rows) : LineFamily(rows)
{
    /// <summary>
    /// Adds N′/f² of some lines to <paramref name="sums"/>, which holds all the air for each f in turn.
    /// </summary>
    public abstract void Add<T>(
        int[] lines, ReadOnlySpan<double> gigahertz, ReadOnlySpan<LineAir<T>> air, Span<T> sums)
        where T : struct, ILanes<T>;
}

/// <summary>Runs one formula across lines or across air.</summary>
internal sealed class DispersiveFamily<TFormula> : DispersiveFamily
    where TFormula : struct, ILineFormula
{
    private readonly double[][] _rows;

    public DispersiveFamily(double[][] rows, bool isWet)
        : base(Array.ConvertAll(rows, WithIntensity))
    {
        _rows = Array.ConvertAll(rows, WithIntensity);
        IsWet = isWet;
    }

    public override bool IsWet { get; }

    public override void Fill<T>(AirParcel air, double ozone, LineParameters lines)
    {
        LineAir<T> parcel = LineAir.Of<T>(air);
        for (int i = 0; i < Count; i += T.Count)
        {
            Line<T> line = TFormula.Of(new SuccessiveRows<T>(Columns, i), parcel);
            lines.Store(i, line.Strength, line.Width, line.Mixing);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Add<T>(
        int[] lines, ReadOnlySpan<double> gigahertz, ReadOnlySpan<LineAir<T>> air, Span<T> sums)
    {
        foreach (int index in lines)
        {
            var row = new OneRow<T>(_rows[index]);
            for (int point = 0; point < air.Length; point++)
            {
                Line<T> line = TFormula.Of(row, air[point]);
                (T pole, T mixedWidth) = LineShape.Terms(row[0], line.Width, line.Mixing);
                T fullWidth = line.Width + line.Width;
                int target = point;
                foreach (double frequency in gigahertz)
                {
                    T real = LineShape.At(frequency * frequency, line.Strength, pole, fullWidth, mixedWidth).Real;
                    sums[target] += real;
                    target += air.Length;
                }
            }
        }
    }

    private static double[] WithIntensity(double[] row)
    {
        double[] copy = [.. row];
        copy[1] = TFormula.Intensity(row);
        return copy;
    }

    private readonly struct SuccessiveRows<T>(double[][] columns, int first) : ILineRow<T>
        where T : struct, ILanes<T>
    {
        public T this[int column]
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => T.Load(columns[column], first);
        }
    }

    private readonly struct OneRow<T>(double[] row) : ILineRow<T>
        where T : struct, ILanes<T>
    {
        public T this[int column]
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => row[column];
        }
    }
}
