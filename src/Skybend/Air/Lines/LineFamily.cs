using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>
/// The strength 2S/f0 (ppm), half width (GHz) and mixing of each line of a family, in one parcel of air.
/// </summary>
internal readonly ref struct LineParameters(Span<double> buffer)
{
    public Span<double> Strength { get; } = buffer[..(buffer.Length / 3)];

    public Span<double> Width { get; } = buffer.Slice(buffer.Length / 3, buffer.Length / 3);

    public Span<double> Mixing { get; } = buffer[(2 * buffer.Length / 3)..];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store<T>(int index, T strength, T width, T mixing)
        where T : struct, ILanes<T>
    {
        T.Store(strength, Strength, index);
        T.Store(width, Width, index);
        T.Store(mixing, Mixing, index);
    }
}

/// <summary>Lines that share a table and the formulas for their strengths and widths.</summary>
internal abstract class LineFamily
{
    /// <summary>Molecules per cm³ of a gas at 1 hPa and 1 K.</summary>
    public const double Loschmidt = 7.242971e18;

    /// <param name="rows">The table, whose first two columns are the centre in GHz and the intensity.</param>
    protected LineFamily(double[][] rows)
    {
        Count = rows.Length;
        Columns = new double[rows[0].Length][];
        for (int column = 0; column < Columns.Length; column++)
        {
            Columns[column] = new double[Lanes.Padded(Count)];
            for (int line = 0; line < Columns[column].Length; line++)
            {
                // Padding repeats the last line, but with no intensity.
                Columns[column][line] = line >= Count && column == 1 ? 0 : rows[Math.Min(line, Count - 1)][column];
            }
        }

        Centres = Columns[0];
    }

    public int Count { get; }

    /// <summary>GHz, padded to whole vectors.</summary>
    public double[] Centres { get; }

    /// <summary>Whether the lines are water's. Ozone counts as dry.</summary>
    public virtual bool IsWet => false;

    protected double[][] Columns { get; }

    /// <summary>Computes every line's parameters. The ozone is a partial pressure in hPa.</summary>
    public abstract void Fill<T>(AirParcel air, double ozone, LineParameters lines)
        where T : struct, ILanes<T>;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected T Column<T>(int column, int line)
        where T : struct, ILanes<T> => T.Load(Columns[column], line);
}
