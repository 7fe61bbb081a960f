namespace Skybend.Formats;

/// <summary>A cell that holds several numbers, as ECSV writes it: a JSON list, with NaN or null for no value.</summary>
internal static class ArrayCell
{
    /// <summary>Adds an element, which is empty if it has no value.</summary>
    public static void Add(TextBuffer list, ReadOnlySpan<byte> element, StoredType type)
    {
        list.Add(list.Written.IsEmpty ? '[' : ',');
        list.Add(CellText.Infinity(element) switch
        {
            > 0 => "Infinity"u8,
            < 0 => "-Infinity"u8,
            _ when !CellText.IsMissing(element) => element,
            _ => type is StoredType.Float32 or StoredType.Float64 ? "NaN"u8 : "null"u8,
        });
    }

    public static ReadOnlySpan<byte> Close(TextBuffer list)
    {
        list.Add(list.Written.IsEmpty ? "[]"u8 : "]"u8);
        return list.Written;
    }

    /// <summary>Takes the first element off a list; nested lists are read flat. Empty at the end.</summary>
    public static ReadOnlySpan<byte> Next(scoped ref ReadOnlySpan<byte> rest)
    {
        rest = rest.TrimStart("[], "u8);
        int end = rest.IndexOfAny("], "u8) is int found and >= 0 ? found : rest.Length;
        ReadOnlySpan<byte> element = rest[..end];
        rest = rest[end..];
        return element;
    }
}
