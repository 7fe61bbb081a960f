using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using Parquet.Schema;

namespace Skybend.Formats;

/// <summary>Cells in a Parquet type: the values that are not null, and the levels that place them in rows and lists.</summary>
internal sealed class ParquetCells<T>(DataField leaf, Memory<T> values, Memory<int> definitions, Memory<int> repetitions) : Cells
    where T : struct
{
    private int[]? _rowStarts;

    public Memory<T> Values => values;

    public Memory<int> Definitions => definitions;

    public Memory<int> Repetitions => repetitions;

    public override ReadOnlySpan<byte> Utf8(int row)
    {
        if (repetitions.IsEmpty && values.Length >= definitions.Length)
        {
            return Show(values.Span[row]);
        }

        _rowStarts ??= RowStarts();
        Span<T> items = values.Span[_rowStarts[row].._rowStarts[row + 1]];
        return repetitions.IsEmpty
            ? items.IsEmpty ? [] : Show(items[0])
            : Encode($"[{string.Join(", ", items.ToArray().Select(item => Encoding.UTF8.GetString(Show(item))))}]");
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Numbers(Span<double> into)
    {
        if (!repetitions.IsEmpty || leaf is TimeDataField
            || !(typeof(T) == typeof(double) || typeof(T) == typeof(float) || typeof(T) == typeof(long) || typeof(T) == typeof(int)))
        {
            base.Numbers(into);
            return;
        }

        ReadOnlySpan<T> packed = values.Span;
        ReadOnlySpan<int> levels = definitions.Span;
        int present = leaf.MaxDefinitionLevel;
        for (int row = 0, next = 0; row < into.Length; row++)
        {
            double value = levels.IsEmpty || levels[row] == present ? ToDouble(packed[next++]) : double.NaN;
            into[row] = double.IsFinite(value) ? value : double.NaN;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ToDouble(T value) =>
        typeof(T) == typeof(double) ? Unsafe.BitCast<T, double>(value)
        : typeof(T) == typeof(float) ? Unsafe.BitCast<T, float>(value)
        : typeof(T) == typeof(long) ? Unsafe.BitCast<T, long>(value)
        : Unsafe.BitCast<T, int>(value);

    private int[] RowStarts()
    {
        List<int> starts = new(definitions.Length + 1);
        int next = 0;
        for (int level = 0; level < definitions.Length; level++)
        {
            if (repetitions.IsEmpty || repetitions.Span[level] == 0)
            {
                starts.Add(next);
            }

            next += definitions.Span[level] == leaf.MaxDefinitionLevel ? 1 : 0;
        }

        return [.. starts, next];
    }

    private ReadOnlySpan<byte> Show(T value) => value switch
    {
        double number => Format(number),
        float number => Format(number),
        int or long when leaf is TimeDataField time => Format(TimeOfDay(ToDouble(value), time.Precision), "c"),
        long number => Format(number),
        int number => Format(number),
        DateTime time => Format(time, UtcTime.IsoFormat),
        DateOnly date => Format(date, "O"),
        bool flag => flag ? "true"u8 : "false"u8,
        ReadOnlyMemory<char> text => Encode(text.Span),
        ReadOnlyMemory<byte> bytes => System.Text.Unicode.Utf8.IsValid(bytes.Span) ? bytes.Span : Encode(Convert.ToHexString(bytes.Span)),
        _ => Encode(Convert.ToString(value, CultureInfo.InvariantCulture)),
    };

    private static TimeSpan TimeOfDay(double count, TimeUnitPrecision precision) =>
        new((long)(count * (precision == TimeUnitPrecision.Millis ? 1e4 : precision == TimeUnitPrecision.Micros ? 10 : 0.01)));
}
