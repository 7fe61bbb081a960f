namespace Skybend.Cli;

internal sealed class CorrectCommand : ToolCommand
{
    private const string Wanted = "a file (skybend refract takes a single direction)";

    private static readonly ToolOption Keywords =
        new("--keywords", null, "FITS: add a column with the header keywords that were used");

    public override string Name => "correct";

    public override string Summary => "Corrects a table of pointings, or FITS headers, for refraction";

    public override string Example =>
        "skybend correct examples/observations.csv --site paranal --weather examples/weather.csv --wavelength 2.2um -o "
        + "corrected.csv";

    public override FileCount Files => FileCount.Many;

    public override string FilesHelp =>
        "Tables (CSV, ECSV, Parquet, FITS, VOTable, xlsx, ...) or FITS exposures; none or - for standard input";

    public override IEnumerable<ToolOption> Options =>
        [.. CorrectionOptions.All, Keywords, .. SharedOptions.OutputGroup];

    public override IEnumerable<string> MainColumns => ["refraction_arcsec", "refraction_error_arcsec", "delay_m"];

    public override void Run(Call call)
    {
        if (call.Files.Count == 0 && call.Terminal.InputIsKeyboard)
        {
            throw call.Needs(Wanted);
        }

        IReadOnlyList<string> paths = call.Files.Count == 0 ? ["-"] : call.Files;
        InputFile? first = null;

        // Among many FITS files one that cannot be opened is a bad row, even if it comes first.
        Rows.Attempt(!paths.Skip(1).Any(LooksLikeFits), () => (first = call.Open(paths[0])).Name);
        if (call.Files.Count == 0 && first is { Head.IsEmpty: true })
        {
            throw call.Needs($"{Wanted}, as standard input is empty");
        }

        if (first is not null && !FitsFile.Recognises(first.Head)
            && (!LooksLikeFits(paths[0]) || VoTableSource.Recognises(first.Head)))
        {
            CorrectTables(call, paths, first);
            return;
        }

        // A FITS file is looked into before it is read, which a pipe does not allow.
        using InputFile? fits = first is { CanReopen: false } ? first.AsSeekable() : first;
        if (fits is not null && FitsContent.IsCatalogue(call, fits) && paths.Skip(1).All(path => IsTable(call, path)))
        {
            CorrectTables(call, paths, fits.Reopen());
        }
        else
        {
            CorrectHeaders(call, paths, fits?.Reopen());
        }
    }

    /// <summary>
    /// Files are taken as tables only if all are, so that an odd one among exposures is just a bad row.
    /// </summary>
    private static bool IsTable(Call call, string path)
    {
        if (!File.Exists(path))
        {
            return true;
        }

        using InputFile input = call.Open(path);
        return !input.CanReopen || !FitsFile.Recognises(input.Head) || FitsContent.IsCatalogue(call, input);
    }

    private static bool LooksLikeFits(string path)
    {
        string? extension = Path.GetFileName(path).Split('.').Skip(1).LastOrDefault(
            part => part is not ("gz" or "fz" or "header" or "hdr"));
        return extension?.ToUpperInvariant() is "FITS" or "FIT" or "FTS" or "OIFITS";
    }

    /// <summary>Corrects tables that have the same columns into one output.</summary>
    private static void CorrectTables(Call call, IReadOnlyList<string> paths, InputFile first)
    {
        using var progress = new ProgressLine(call.Terminal);
        string[]? headings = null;
        for (int file = 0; file < paths.Count; file++)
        {
            using TableSource table = TableSource.Open(file == 0 ? first : call.Open(paths[file]), call.TableOptions);
            headings ??= [.. table.Columns.Select(column => column.Heading)];
            if (!headings.SequenceEqual(table.Columns.Select(column => column.Heading)))
            {
                throw table.Refusal(
                    $"its columns are not those of {first.Name}; correct the two separately, "
                    + "or give a weather log as --weather");
            }

            call.Output.Stream(
                CorrectionOptions.Job(call, table), table,
                block => progress.Add(block.RowCount, (file + table.Progress) / paths.Count));
        }
    }

    /// <summary>Gives a row for each file. The first is already open, unless that failed.</summary>
    private static void CorrectHeaders(Call call, IReadOnlyList<string> paths, InputFile? first)
    {
        using var progress = new ProgressLine(call.Terminal);
        bool showsKeywords = call.Flag(Keywords);
        DelayKind? kind = call.Choice<DelayKind>(SharedOptions.Delay);
        HeaderCorrection.RefuseBadOptions(call);
        string[] numbers =
        [
            .. HeaderCorrection.Columns, .. Rows.If(kind is not null, HeaderCorrection.DelayColumn),
            .. call.Adds(Addition.Errors) ? HeaderCorrection.ErrorColumns(kind) : [],
            .. CorrectionJob.ColumnsOfPointing(call.Extras()).Select(column => column.Name),
            .. Rows.If(
                call.Adds(Addition.Distance),
                TargetOptions.Of(call) is { IsRange: true } ? RowTargets.HeightColumn : RowTargets.RangeColumn),
        ];
        Report report = call.Output.Report(
            [
                "file",
                "time",
                .. numbers,
                .. Rows.If(kind is not null, "delay_kind"),
                .. Rows.If(showsKeywords, "keywords"),
                "status",
            ]);
        bool isAnyCorrected = false;
        for (int file = 0; file < paths.Count; file++)
        {
            string path = paths[file];
            FitsObservation? header = null;
            string status = Rows.Attempt(paths.Count == 1, () =>
            {
                header = HeaderReadings.Read(call, file == 0 && first is not null ? first : call.Open(path));
                return Report.Ok;
            });
            HeaderCorrection? row = header is null ? null : new(call, header);
            string keywords = string.Join(
                "; ", header?.Keywords.Select(use => $"{use.Quantity}: {use.Keyword} = {use.Value}") ?? []);
            report.Add(
            [
                path, row?.Time, .. numbers.Select(name => (Cell)row?[name]),
                .. Rows.If<Cell>(kind is not null, OptionSet.NameOf(kind ?? default)),
                .. Rows.If<Cell>(showsKeywords, keywords), row?.Status ?? status,
            ]);
            progress.Add(1, (file + 1.0) / paths.Count);
            isAnyCorrected |= row?.Status == Report.Ok;
        }

        if (!isAnyCorrected)
        {
            call.ExcuseUnused();
        }
    }
}
