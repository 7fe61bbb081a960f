using System.Buffers;
using System.Runtime.CompilerServices;

namespace Skybend.Formats;

/// <summary>
/// Some consecutive rows of a table. One thread at a time may use it; disposal gives its buffers back.
/// </summary>
internal abstract class TableBlock : IRowBlock, IDisposable
{
    private readonly List<Action> _returns = [];

    public abstract int RowCount { get; }

    public abstract IReadOnlyList<Cells> Columns { get; }

    /// <summary>
    /// Set on a source's first block, which outlives its turn because columns are recognised from it.
    /// </summary>
    public bool IsKept { get; set; }

    /// <summary>For a block from a pipe: when its lines arrived, in order.</summary>
    public Arrival[] Arrivals { get; init; } = [];

    /// <summary>For a block of text: the number of its last line, which may hold no row.</summary>
    public long LastLine { get; set; }

    public Cells this[int column] => Columns[column];

    /// <summary>The row's line in a text file, otherwise its row number, from 1.</summary>
    public abstract long Line(int row);

    public static string WrongWidth(int count, int width) =>
        Invariant($"the row has {count} {(count == 1 ? "cell" : "cells")} where the table has {width}");

    /// <summary>Why the row's cells cannot be trusted to lie in their columns, or null.</summary>
    public virtual string? Fault(int row) => null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public virtual void FailBrokenRows(RayRows rows)
    {
        for (int row = 0; row < rows.Count; row++)
        {
            if (Fault(row) is string fault)
            {
                rows.Fail(row, fault);
            }
        }
    }

    /// <summary>A buffer with one element a row and arbitrary content, which lasts as long as the block.</summary>
    public Memory<T> Rent<T>() => Rent<T>(RowCount).AsMemory(0, RowCount);

    /// <summary>A buffer of at least this length.</summary>
    public T[] Rent<T>(int length)
    {
        T[] array = ArrayPool<T>.Shared.Rent(length);
        _returns.Add(() => ArrayPool<T>.Shared.Return(array, RuntimeHelpers.IsReferenceOrContainsReferences<T>()));
        return array;
    }

    /// <summary>A new column, all NaN.</summary>
    public NumberCells NewNumbers()
    {
        var cells = new NumberCells(Rent<double>());
        cells.Values.Fill(double.NaN);
        return cells;
    }

    /// <summary>A new column, all null.</summary>
    public StringCells NewTexts()
    {
        var cells = new StringCells(Rent<string?>());
        cells.Values.Clear();
        return cells;
    }

    public void Dispose()
    {
        if (!IsKept)
        {
            _returns.ForEach(giveBack => giveBack());
            _returns.Clear();
        }
    }
}
