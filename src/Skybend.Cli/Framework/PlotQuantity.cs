using System.Globalization;

namespace Skybend.Cli;

/// <summary>What an axis of a plot shows: a column, or the difference or the ratio of two.</summary>
/// <param name="Words">Its name.</param>
/// <param name="Unit">Null for a pure number.</param>
/// <param name="At">Its value in a row.</param>
internal sealed record PlotQuantity(string Words, string? Unit, Func<int, double> At)
{
    public string Label => Labels.Of(Words, Unit);

    public static PlotQuantity Of(HeldTable rows, string column)
    {
        (string words, string? unit) = Labels.Split(column);
        return new(words, unit, row => rows[row, column].Number);
    }

    /// <summary>A column's name, or two that are joined by a minus or a slash.</summary>
    public static PlotQuantity Parse(HeldTable rows, string text)
    {
        int join = rows.Columns.Contains(text) ? -1 : text.AsSpan().IndexOfAny('-', '/');
        if (join < 0)
        {
            return Named(rows, text);
        }

        (PlotQuantity left, PlotQuantity right) = (Named(rows, text[..join]), Named(rows, text[(join + 1)..]));
        if (text[join] == '/')
        {
            string? unit = left.Unit == right.Unit ? null
                : right.Unit is null ? left.Unit
                : $"{left.Unit ?? "1"}/{right.Unit}";
            return new($"{left.Words} over {right.Words}", unit, row => left.At(row) / right.At(row));
        }

        return left.Unit == right.Unit
            ? new($"{left.Words} less {right.Words}", left.Unit, row => left.At(row) - right.At(row))
            : throw new SkybendException($"{SafeText.Quote(text)} subtracts unlike units; choose two columns of one");
    }

    /// <summary>The value to twelve digits, or the axis of a constant column would span its rounding errors.</summary>
    public double WithoutNoise(int row) => double.Parse(Invariant($"{At(row):G12}"), CultureInfo.InvariantCulture);

    private static PlotQuantity Named(HeldTable rows, string column) => rows.NumberColumns.Contains(column)
        ? Of(rows, column)
        : throw new SkybendException(
            $"{SafeText.Quote(column)} is not a column of numbers here; "
            + $"use one of {string.Join(", ", rows.NumberColumns)}");
}
