using Skybend.Cli;

namespace Skybend.Tests;

public class LoneOffsetTests
{
    private const string Baseline = "baseline --site paranal --length 100m --bearing 30 --hour-angle 0 --dec -50";
    private const string Pair = "pair --site paranal --wavelength 2.2um --hour-angle 10 --dec -50";

    [Theory]
    [InlineData(Baseline, "--dec-offset", "--ra-offset")]
    [InlineData(Baseline, "--ra-offset", "--dec-offset")]
    [InlineData(Pair, "--dec-offset", "--ra-offset")]
    [InlineData(Pair, "--ra-offset", "--dec-offset")]
    public void TheOtherPartIsZeroAndNoted(string call, string given, string absent)
    {
        ToolRun alone = ToolRun.Of($"{call} {given} 1arcsec").Expect(Tool.Done);
        ToolRun both = ToolRun.Of($"{call} {given} 1arcsec {absent} 0mas").Expect(Tool.Done);
        Assert.Equal(both.Output, alone.Output);
        Assert.Contains($"note: {absent} not given; using 0", alone.Error);
        Assert.DoesNotContain("-offset not given", both.Error);
    }
}
