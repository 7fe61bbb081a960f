using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Skybend.Cli;

namespace Skybend.Tests;

public class PipeTests
{
    private const string Air = "--site paranal --temperature 12C --pressure 744hPa --humidity 15%";

    [Theory]
    [InlineData($"correct {Air}", "name,zenith_true_deg", "csv")]
    [InlineData($"correct {Air}", "name,zenith_true_deg", "json")]
    [InlineData($"correct {Air}", "name,zenith_true_deg", "table")]
    [InlineData($"correct {Air}", "name,zenith_true_deg", "ecsv")]
    [InlineData($"correct {Air} --columns name,zenith_true_deg", null, "csv")]
    [InlineData("air -", "name,vacuum_wavelength_cm", "csv")]
    [InlineData($"pair - {Air} --separation 1arcsec --position-angle 10", "name,zenith_true_deg", "json")]
    public async Task EachRowIsAnsweredBeforeTheNextIsWritten(string call, string? header, string format)
    {
        using var tool = new Conversation($"{call} --format {format}");
        string rows = header is null ? "" : $"{header}\n";
        tool.Write(rows);
        foreach (string name in (string[])["first", "second", "third"])
        {
            string row = $"{name},{name.Length}.5\n";
            rows += row;
            tool.Write(row);
            Assert.Contains("ok", await tool.LineWith(name));
        }

        string output = await tool.Finish(Tool.Done);
        string whole = ToolRun.WithInput(rows, $"{call} --format {format}").Output;
        Assert.True(format == "table" || Regex.Replace(whole, @"\s", "") == Regex.Replace(output, @"\s", ""), output);
    }

    [Fact]
    public async Task ABadFirstRowIsAnsweredToo()
    {
        using var tool = new Conversation($"correct {Air}");
        tool.Write("name,zenith_true_deg\nfirst,parked\n");
        Assert.Contains("not an angle", await tool.LineWith("first"));
        tool.Write("second,4");
        tool.Write("5\r\n");
        Assert.StartsWith("second,45,", await tool.LineWith("second"));
        await tool.Finish(Tool.SomeRowsFailed);
    }

    [Theory]
    [InlineData("77")]
    [InlineData("\"77,45")]
    public async Task ADamagedRowHoldsNoneUp(string row)
    {
        using var tool = new Conversation($"correct {Air}");
        tool.Write($"azimuth_deg,zenith_true_deg\n{row}\n");
        Assert.DoesNotContain(",ok", await tool.LineWith("77"));
        tool.Write("88,45\n");
        Assert.Contains(",ok", await tool.LineWith("88,45"));
        await tool.Finish(Tool.SomeRowsFailed);
    }

    [Fact]
    public async Task NowIsTheMomentOfEachRowsArrival()
    {
        using var tool = new Conversation($"correct {Air} --time now --format json");
        tool.Write("name,ra_deg,dec_deg\n");
        foreach (string name in (string[])["first", "second", "third"])
        {
            DateTime before = Skybend.Formats.Clock.Now();
            tool.Write($"{name},10,-80\n");
            using var answer = JsonDocument.Parse((await tool.LineWith(name)).TrimStart(','));
            var row = new ToolRow(answer.RootElement);
            string time = row.Text("arrival_time");
            Assert.InRange(DateTime.Parse(time, CultureInfo.InvariantCulture), before, DateTime.UtcNow);
            ToolRow then = ToolRun.WithInput("ra_deg,dec_deg\n10,-80\n", $"correct {Air} --time {time} --format json")
                .Json()[0];
            Assert.Equal(then["zenith_true_deg"], row["zenith_true_deg"], 1e-9);
        }

        await tool.Finish(Tool.Done);
    }

    [Fact]
    public void NowIsOneReportedMomentForASweep()
    {
        const string Call = "refract --site paranal --ra 10 --dec -80 --temperature 0C:20C:1C --format json --time";
        ToolRun run = ToolRun.Of($"{Call} now").Expect(Tool.Done);
        string time = Assert.Single(Regex.Matches(run.Error, @"--time now is (\S+) UTC")).Groups[1].Value;
        Assert.Equal(ToolRun.Of($"{Call} {time}").Output, run.Output);
    }

    [Fact]
    public void AFastPipeGivesWhatAFileGives()
    {
        using var shell = new Shell();
        var random = new Seeded(7);
        File.WriteAllLines(
            Path.Combine(shell.Folder, "rows.csv"),
            Enumerable.Range(0, 40_000).Select(i => FormattableString.Invariant($"{i},{random.Between(0, 85)}"))
                .Prepend("id,zenith_true_deg"));
        shell.Run(
            $"skybend correct rows.csv {Air} > file.csv; cat rows.csv | skybend correct {Air} | cmp - file.csv; "
            + $"skybend correct <(gzip < rows.csv) {Air} | cmp - file.csv");
    }

    /// <summary>The tool as a process of its own. Its deadline only keeps a failure from hanging.</summary>
    private sealed class Conversation(string call) : IDisposable
    {
        private readonly CancellationTokenSource _deadline = new(TimeSpan.FromMinutes(2));
        private readonly Process _process = Process.Start(
            new ProcessStartInfo(
                "dotnet", [Path.Combine(AppContext.BaseDirectory, "Skybend.Cli.dll"), .. call.Split(' ')])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            })!;

        private string _output = "";

        public void Write(string text) => _process.StandardInput.Write(text);

        public async Task<string> LineWith(string word)
        {
            while (await _process.StandardOutput.ReadLineAsync(_deadline.Token) is string line)
            {
                _output += line + "\n";
                if (line.Contains(word, StringComparison.Ordinal))
                {
                    return line;
                }
            }

            throw new InvalidOperationException(await _process.StandardError.ReadToEndAsync(_deadline.Token));
        }

        public async Task<string> Finish(int status)
        {
            _process.StandardInput.Close();
            _output += await _process.StandardOutput.ReadToEndAsync(_deadline.Token);
            await _process.WaitForExitAsync(_deadline.Token);
            Assert.Equal(status, _process.ExitCode);
            return _output;
        }

        public void Dispose()
        {
            _process.Kill();
            _process.Dispose();
            _deadline.Dispose();
        }
    }
}
