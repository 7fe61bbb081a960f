using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace Skybend.Formats;

/// <summary>
/// One sheet of an Excel workbook as CSV, so that its titles, header and units are found as in any text table. Cells
/// give their full values, not the digits that their format shows.
/// </summary>
internal sealed class WorkbookText : ForwardStream
{
    /// <summary>A spreadsheet gives a time of day, or an angle typed as 12:34:56, a date before this.</summary>
    private static readonly DateTime FirstDate = new(1900, 1, 20);

    private readonly string _name;
    private readonly IExcelDataReader _sheet;
    private TextBuffer _line = new(null, 0);
    private int _given;

    /// <summary>The input must be <see cref="InputFile.Seekable"/>, and stays the caller's.</summary>
    public WorkbookText(InputFile input, TableOptions options)
    {
        _name = input.Name;
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        _sheet = Guarded(() => Open(input.Seekable!, options));
    }

    public override bool CanRead => true;

    /// <summary>A zip with the parts of a workbook, or Excel's older compound file.</summary>
    public static bool Recognises(InputFile input) =>
        input.Head.StartsWith((ReadOnlySpan<byte>)[0xd0, 0xcf, 0x11, 0xe0])
        || (input.Head.StartsWith("PK\x03\x04"u8)
            && (input.Head.IndexOf("xl/"u8) >= 0
                || Path.GetExtension(input.Name).StartsWith(".xls", StringComparison.OrdinalIgnoreCase)));

    public override int Read(Span<byte> buffer)
    {
        if (_given == _line.Written.Length)
        {
            (_line, _given) = (Guarded(NextLine), 0);
        }

        int count = Math.Min(buffer.Length, _line.Written.Length - _given);
        _line.Written.Slice(_given, count).CopyTo(buffer);
        _given += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            _sheet.Dispose();
        }

        base.Dispose(disposing);
    }

    private static string InHours(TimeSpan span)
    {
        TimeSpan size = span.Duration();
        string sign = span < TimeSpan.Zero ? "-" : "";
        return Invariant($"{sign}{(int)size.TotalHours:00}:{size.Minutes:00}:{size.TotalSeconds % 60:00.###}");
    }

    private IExcelDataReader Open(Stream file, TableOptions options)
    {
        CheckSize(file);
        IExcelDataReader book = ExcelReaderFactory.CreateReader(file, new() { LeaveOpen = true });
        List<ListedTable> sheets = [];
        for (int number = 1; number <= book.ResultsCount; number++, book.NextResult())
        {
            if (book.FieldCount > 0 && (book.VisibleState == "visible" || options.Table is not null))
            {
                sheets.Add(new(number, book.Name, []));
            }
        }

        int chosen = TableChoice.Among(sheets, _name, options).Number;
        book.Reset();
        for (int number = 1; number < chosen; number++)
        {
            book.NextResult();
        }

        return book;
    }

    /// <summary>No part unpacks to more than it declares. All but the sheets are held in memory.</summary>
    private void CheckSize(Stream file)
    {
        file.Position = 0;
        if (file.ReadByte() == 'P')
        {
            using var zip = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
            double Bytes(bool ofSheets) => zip.Entries
                .Where(part => part.FullName.Contains("worksheets/", StringComparison.Ordinal) == ofSheets)
                .Sum(part => (double)part.Length);
            if (Bytes(ofSheets: true) > Limits.WorkbookSheetBytes || Bytes(ofSheets: false) > Limits.WorkbookHeldBytes)
            {
                throw new SkybendException(Invariant($"{_name}: the workbook unpacks to more than the limits of ")
                    + Invariant($"{Limits.WorkbookSheetBytes >> 20} MB of sheets and {Limits.WorkbookHeldBytes >> 20} ")
                    + "MB besides; save it as CSV");
            }
        }

        file.Position = 0;
    }

    private TextBuffer NextLine()
    {
        var line = new TextBuffer(null, 256);
        int width = _sheet.Read() ? _sheet.FieldCount : 0;
        for (int i = 0; i < width; i++)
        {
            CsvSink.AddCell(line, Encoding.UTF8.GetBytes(TextOf(i)), guardFormulas: false, isFirst: false);
            line.Add(i + 1 < width ? ',' : '\n');
        }

        return line;
    }

    /// <summary>A cell that shows 20% holds 0.2.</summary>
    private string TextOf(int column) => _sheet.GetValue(column) switch
    {
        double fraction when _sheet.GetNumberFormatString(column) is string format && format.Contains('%')
            && !format.Contains("\\%", StringComparison.Ordinal) && !format.Contains('"') =>
                Invariant($"{Digits.Tidy(100 * fraction)}%"),
        DateTime time when time < FirstDate => InHours(time - new DateTime(1899, 12, 31)),
        DateTime time =>
            UtcTime.Format(time) is var stamp && ShowsDateAlone(column) && time == time.Date ? stamp[..10] : stamp,
        TimeSpan span => InHours(span),
        bool truth => truth ? "true" : "false",
        object value => Invariant($"{value}"),
        null => "",
    };

    private bool ShowsDateAlone(int column) => _sheet.GetNumberFormatString(column)?.AsSpan().ContainsAny("hH") != true;

    /// <summary>The library answers a damaged workbook with exceptions of every type.</summary>
    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (fault is not SkybendException)
        {
            throw new SkybendException(
                $"{_name} is damaged, locked, or no Excel workbook ({SafeText.Printable(fault.Message)}); "
                + "save it again, or as CSV",
                fault);
        }
    }
}
