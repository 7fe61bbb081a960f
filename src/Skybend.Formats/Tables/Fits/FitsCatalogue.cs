using System.Text.RegularExpressions;
using YamlDotNet.Core;

namespace Skybend.Formats;

/// <summary>What the headers of a FITS file say of its tables and their columns.</summary>
internal static partial class FitsCatalogue
{
    /// <summary>Tables that hold an image or a header, and no rows of their own.</summary>
    private static bool IsWrapper(FitsHeader header) =>
        header.Text("ZIMAGE") == "T" || header.Text("EXTNAME") is "LDAC_IMHEAD";

    /// <summary>Each table, numbered by its HDU. It takes over the input.</summary>
    public static IEnumerable<ListedTable> Tables(InputFile input)
    {
        using var file = new FitsFile(input);
        FitsHeader? primary = null;
        foreach ((int number, FitsHeader header) in file.Headers().Index())
        {
            primary ??= header;
            if ((header.IsTable || header.Text("XTENSION") == "TABLE") && !IsWrapper(header)
                && header.Count("TFIELDS", 999) > 0)
            {
                YamlTree? objects = AstropyHeader(header);
                TableColumn[] columns =
                [
                    .. FitsColumn.AllOf(header)
                        .Select(column => EcsvHeader.AsPartOfObject(Describe(column, header, primary), objects)),
                ];
                yield return new(number, header.Text("EXTNAME")?.Trim() ?? "", columns);
            }
        }
    }

    /// <summary>
    /// Astropy keeps a SkyCoord's frame only in an ECSV header, in comments that a backslash carries on to the next.
    /// </summary>
    private static YamlTree? AstropyHeader(FitsHeader header)
    {
        IEnumerable<string> lines = header.Comments
            .SkipWhile(line => line != "--BEGIN-ASTROPY-SERIALIZED-COLUMNS--").Skip(1)
            .TakeWhile(line => line != "--END-ASTROPY-SERIALIZED-COLUMNS--");
        string yaml = string.Concat(lines.Select(line => line.EndsWith('\\') ? line[..^1] : line + "\n"));
        try
        {
            return yaml.Length == 0 ? null : YamlTree.Parse(yaml);
        }
        catch (YamlException fault)
        {
            throw new SkybendException(
                $"{header.Place}: astropy's description of the columns is not YAML "
                + $"({SafeText.Printable(fault.Message)}); write the table again",
                fault);
        }
    }

    private static TableColumn Describe(FitsColumn column, FitsHeader header, FitsHeader primary)
    {
        TableColumn described = header.IsTable
            ? BinaryField.Of(column.Numbers, column.Repeat).Describe(column.Name)
            : TableColumn.Of(column.Name, column.Numbers switch
            {
                { Type: 'A' } => StoredType.Text,
                { Type: 'I', Scale: 1, Zero: 0 } => StoredType.Int64,
                _ => StoredType.Float64,
            });
        described = described with
        {
            Unit = TableColumn.CleanUnit(column.Unit),
            Ucd = column.Text(header, "TUCD") ?? column.Text(header, "TBUCD"),
            Description = column.Text(header, "TCOMM"),
        };
        string? Text(string keyword) =>
            (header.Text(keyword) ?? primary.Text(keyword))?.Trim() is { Length: > 0 } text ? text : null;
        return described with
        {
            Frame = PositionName.Of(described) is { IsGalactic: false } ? FrameOf(Text) : null,
            Times = TimesOf(described, column.Text(header, "TCTYP"), column.Text(header, "TRPOS"), Text),
        };
    }

    private static CelestialFrame? FrameOf(Func<string, string?> text)
    {
        FrameKind? kind = CelestialFrame.KindNamed(text("RADESYS") ?? text("RADECSYS") ?? "");
        return CelestialFrame.OfEquinox(kind, text("EQUINOX") ?? "")
            ?? (kind is null ? null : CelestialFrame.Of(kind, null));
    }

    /// <summary>
    /// By section 9 of the standard. Numbers count from MJDREF, unless their name says that they are dates.
    /// </summary>
    private static DeclaredTimes? TimesOf(
        TableColumn column, string? axis, string? observer, Func<string, string?> text)
    {
        bool hasOwnScale = axis is not null && TimeScales.AheadOfUtc(axis.Split('(')[0], 0) is not null;
        if (!hasOwnScale && axis != "TIME" && !TimeName().IsMatch(column.Name))
        {
            return null;
        }

        double? Whole(string keyword) => text(keyword + "I") is string whole
            ? CellText.Number(whole) + CellText.Number(text(keyword + "F") ?? "0")
            : text(keyword) is string number ? CellText.Number(number) : null;
        double? zero = Whole("MJDREF") ?? Whole("JDREF") - UtcTime.JulianOffset
            ?? (text("DATEREF") is string date
                ? TimeText.Parse(System.Text.Encoding.UTF8.GetBytes(date), null, out _)
                : null);
        bool isCount = (column.Kind != CellKind.Text || column.Vector is (_, 2))
            && (hasOwnScale || !DateName().IsMatch(column.Name));
        string? scale = hasOwnScale ? axis : text("TIMESYS");
        observer ??= text("TREFPOS") ?? (text("TIMEREF") == "SOLARSYSTEM" ? "BARYCENTER" : null);
        if (scale is null && zero is null && observer is null)
        {
            return null;
        }

        var times = DeclaredTimes.Of(scale, isCount ? zero : null, column.Unit ?? text("TIMEUNIT") ?? "s", observer);
        double offset = CellText.Number(text("TIMEZERO") ?? text("TIMEOFFS") ?? "0");
        return times with { Count = times.Count is var (start, days) ? (start + offset * days, days) : null };
    }

    [GeneratedRegex(
        @"^(time|date|m?jd|utc|(obs|mid)_?(time|date|m?jd))($|[-_ ](obs|utc|avg|mid))", RegexOptions.IgnoreCase)]
    private static partial Regex TimeName();

    [GeneratedRegex("jd|date", RegexOptions.IgnoreCase)]
    private static partial Regex DateName();
}
