using System.Globalization;
using System.Text;

namespace Skybend.Formats;

/// <summary>Tells how a text file is encoded, and refuses what is not text.</summary>
internal static class TextEncodings
{
    public static Encoding Western => field ??= CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>The encoding, null for UTF-8 or an unmarked code page, and the length of the byte-order mark.</summary>
    public static (Encoding? Encoding, int MarkLength) Detect(InputFile input, TableOptions options)
    {
        Encoding? named = options.Encoding is string name ? Named(name, options) : null;
        (Encoding? encoding, int markLength) = input.Head switch
        {
            [0xef, 0xbb, 0xbf, ..] => (null, 3),
            [0xff, 0xfe, 0, 0, ..] => (Encoding.UTF32, 4),
            [0, 0, 0xfe, 0xff, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
            [0xff, 0xfe, ..] => (Encoding.Unicode, 2),
            [0xfe, 0xff, ..] => (Encoding.BigEndianUnicode, 2),
            _ => (named ?? UnmarkedUtf16(input.Head), 0),
        };
        if (encoding is null && IsBinary(input.Head))
        {
            throw new SkybendException($"{input.Name} is binary, not text; check that it is the file you meant");
        }

        return (encoding, markLength);
    }

    private static Encoding Named(string name, TableOptions options)
    {
        try
        {
            bool isNumber = int.TryParse(name.AsSpan().TrimStart("cpCP"), CultureInfo.InvariantCulture, out int page);
            return isNumber
                ? CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page)
                : CodePagesEncodingProvider.Instance.GetEncoding(name)
                    ?? Encoding.GetEncoding(name.Equals("utf8", StringComparison.OrdinalIgnoreCase) ? "utf-8" : name);
        }
        catch (Exception fault) when (fault is ArgumentException or NotSupportedException)
        {
            throw new SkybendException(
                $"'{name}' is not a known encoding; write it like {options.Advice("encoding", "windows-1250")}", fault);
        }
    }

    /// <summary>In UTF-16, digits and Latin letters leave every other byte zero.</summary>
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> head)
    {
        Span<int> zeros = [0, 0];
        for (int i = 0; i < head.Length; i++)
        {
            zeros[i & 1] += head[i] == 0 ? 1 : 0;
        }

        return zeros[1] > head.Length / 3 && zeros[0] <= head.Length / 50 ? Encoding.Unicode
            : zeros[0] > head.Length / 3 && zeros[1] <= head.Length / 50 ? Encoding.BigEndianUnicode
            : null;
    }

    /// <summary>Text may have a few stray control codes, and a log that lost its power has runs of zeros.</summary>
    private static bool IsBinary(ReadOnlySpan<byte> head) =>
        head.ToArray().Count(code => code is > 0 and < 9) > 2 + head.Length / 100
        || head.Count((byte)0) > 2 + head.Length / 4;
}
