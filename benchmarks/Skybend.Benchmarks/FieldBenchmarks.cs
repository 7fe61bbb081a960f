namespace Skybend.Benchmarks;

/// <summary>
/// A whole run of <c>field</c>, beside one of <c>correct</c> with a row for each target at each time.
/// </summary>
internal sealed class FieldBenchmarks : IBenchmarkSuite
{
    private const int Targets = 5000, Times = 100;
    private const string Air = "--site paranal --temperature 12C --pressure 744hPa --humidity 15% --wavelength 600nm";

    public string Name => "field";

    public void Run()
    {
        using var folder = new ScratchFolder();
        (var random, var start) = (new Random(1), new DateTime(2025, 3, 14, 1, 0, 0));
        string[] targets =
        [
            .. Enumerable.Range(0, Targets)
                .Select(_ => Invariant($"{85 + 4 * random.NextDouble():F6},{-52 + 2 * random.NextDouble():F6}")),
        ];
        File.WriteAllLines(folder.PathOf("targets.csv"), targets.Prepend("ra_deg,dec_deg"));
        File.WriteAllLines(
            folder.PathOf("rows.csv"),
            Enumerable.Range(0, Times)
                .SelectMany(step => targets.Select(target => Invariant($"{target},{start.AddSeconds(36 * step):s}")))
                .Prepend("ra_deg,dec_deg,time"));

        double Seconds(string command, string input, string more) => ToolProcess.Run(
            ToolProcess.Managed,
            $"{command} {folder.Quoted(input)} {Air} {more} -o {folder.Quoted("out.csv")}",
            runs: 7).Seconds;
        double peer = Seconds("correct", "rows.csv", "");
        string exposure = Invariant($"--time {start:s} --exposure 1h --steps {Times}");
        Measure.Report("correct, 500 000 rows", peer);
        Measure.Report("field, a row for each of 5000 targets", Seconds("field", "targets.csv", exposure), peer);
        Measure.Report(
            "the same, a row for each at 100 times",
            Seconds("field", "targets.csv", $"{exposure} --show tracks"),
            peer);
    }
}
