namespace Skybend.Formats;

/// <summary>Corrects whole files, as <c>skybend correct</c> does.</summary>
public static class TableFile
{
    /// <summary>
    /// Streams a table into a new file with the corrections added. Every cell and the order of the rows are kept, a row
    /// that fails has its cause in the column <c>status</c>, and the output appears whole or not at all.
    /// </summary>
    /// <param name="input">A table of any format that the tool reads, with a direction in its columns.</param>
    /// <param name="output">
    /// Its extension names the format: .csv, .json, .ecsv, .parquet, .fits or .vot. It must not be the input.
    /// </param>
    /// <param name="corrector">What is known for all rows, and what is wanted.</param>
    /// <param name="options">Whatever the table leaves open.</param>
    /// <returns>The notices. If rows failed, one has the code <see cref="NoticeCode.RowsFailed"/>.</returns>
    /// <exception cref="SkybendException">
    /// A file cannot be read or written, or something would fail every row alike.
    /// </exception>
    public static IReadOnlyList<Notice> Correct(
        string input, string output, Corrector corrector, TableOptions? options = null)
    {
        var notices = new NoticeLog();
        options = TableOptions.AlsoNoting(options, remark => notices.Note(NoticeCode.Remark, remark));
        TableFormat format = TableSink.FormatOfOutput(output);
        using TableSource table = TableSource.Open(input, options);
        var resolver = new Resolver(
            corrector.Readings,
            notices,
            new TableColumns(table) { HasTimeOption = corrector.Readings.Time is not null });
        Aim aim = AimColumns.Find(table, resolver) ?? AimColumns.ByAirMass(table) ?? throw AimColumns.Lacks(table);
        var chosen = new ChromaticOptions { Method = corrector.Method };
        var job = new TableJob(
            new CorrectionJob(resolver, aim, corrector.Delay, chosen, corrector.Extras),
            table);

        using OutputFile file = OutputFile.Create(output, [input]);
        TableSink sink = TableSink.Create(file, format, job.Columns, options.Note!);
        var failures = new FailureCount();
        job.Run(sink, outcome => failures.Add(outcome.Failed, outcome.FirstFailure), corrector.MaxThreads);
        sink.Complete();
        file.Commit();
        failures.Report(notices);
        notices.ReportUnused(corrector.Readings.GivenInputs);
        return notices.All;
    }
}
