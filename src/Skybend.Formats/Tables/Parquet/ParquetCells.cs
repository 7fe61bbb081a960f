using System.Runtime.CompilerServices;
using System.Text;

namespace Skybend.Formats;

/// <summary>The cells of a Parquet leaf. One that lies in lists is spelt as in JSON: [[1, null], []].</summary>
internal sealed class ParquetCells(LeafEntries entries) : Cells
{
    private readonly Growable<byte> _text = new();

    /// <summary>Each row's first entry and first value, and after them the ends.</summary>
    private (int Entry, int Value)[]? _starts;

    public LeafEntries Entries => entries;

    private ParquetField Leaf => entries.Leaf;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ReadOnlySpan<byte> Utf8(int row)
    {
        _text.Truncate(0);
        if (Leaf.MaxRepetition > 0)
        {
            _starts ??= FindStarts();
            AddLists(_starts[row].Entry, _starts[row + 1].Entry, _starts[row].Value);
        }
        else if (entries.Definitions.Items[row] == Leaf.MaxDefinition)
        {
            int value = entries.Values.Count == entries.Count ? row : (_starts ??= FindStarts())[row].Value;
            _text.AddValue(entries.Type, entries.Values[value]);
        }

        return _text.Items;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Numbers(Span<double> into)
    {
        ParquetType type = entries.Type;
        if (Leaf.MaxRepetition > 0 || !type.HasNumbers)
        {
            base.Numbers(into);
            return;
        }

        ReadOnlySpan<byte> definitions = entries.Definitions.Items;
        ValueList values = entries.Values;
        int present = Leaf.MaxDefinition;
        for (int row = 0, next = 0; row < into.Length; row++)
        {
            double value = definitions[row] == present ? type.Number(values[next++]) : double.NaN;
            into[row] = double.IsFinite(value) ? value : double.NaN;
        }
    }

    private (int Entry, int Value)[] FindStarts()
    {
        List<(int, int)> starts = [];
        int value = 0;
        for (int entry = 0; entry < entries.Count; entry++)
        {
            if (Leaf.MaxRepetition == 0 || entries.Repetitions.Items[entry] == 0)
            {
                starts.Add((entry, value));
            }

            value += entries.Definitions.Items[entry] == Leaf.MaxDefinition ? 1 : 0;
        }

        return [.. starts, (entries.Count, value)];
    }

    private void AddLists(int first, int end, int value)
    {
        byte[] lists = Leaf.ListDefinitions;
        int open = 0;
        for (int entry = first; entry < end; entry++)
        {
            int definition = entries.Definitions.Items[entry];
            int continued = entries.Repetitions.Items[entry];
            _text.Extend(open - continued).Fill((byte)']');
            _text.Add(continued > 0 ? ", "u8 : []);
            for (open = continued; open < lists.Length && definition >= lists[open]; open++)
            {
                _text.Add("["u8);
            }

            if (definition == Leaf.MaxDefinition)
            {
                AddItem(entries.Values[value++]);
            }
            else if (open < lists.Length && definition == lists[open] - 1)
            {
                _text.Add("[]"u8);
            }
            else if (open > 0)
            {
                _text.Add("null"u8);
            }
        }

        _text.Extend(open).Fill((byte)']');
    }

    private void AddItem(ReadOnlySpan<byte> value)
    {
        int start = _text.Count;
        _text.AddValue(entries.Type, value);
        if (entries.Type.Form
            is not (ValueForm.Boolean or ValueForm.Signed or ValueForm.Unsigned
                or ValueForm.Float or ValueForm.Decimal))
        {
            string quoted = JsonSink.Quote(Encoding.UTF8.GetString(_text.Items[start..]));
            _text.Truncate(start);
            _text.Add(Encode(quoted));
        }
    }
}
