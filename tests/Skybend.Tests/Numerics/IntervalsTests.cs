namespace Skybend.Tests;

public class IntervalsTests
{
    /// <summary>Whole values repeat, and the halves between them and beyond both ends are sought too.</summary>
    [Fact]
    public void ASearchCountsTheValuesBelow()
    {
        var random = new Random(1);
        for (int length = 0; length < 20; length++)
        {
            double[] values = [.. Enumerable.Range(0, length).Select(_ => (double)random.Next(-4, 5)).Order()];
            for (double x = -5; x <= 5; x += 0.5)
            {
                Assert.Equal(values.Count(value => value < x), Intervals.FirstFrom(values, x));
                Assert.Equal(values.Count(value => value <= x), Intervals.FirstAbove(values, x));
            }
        }
    }

    [Theory]
    [InlineData(-1, -10)]
    [InlineData(1, 10)]
    [InlineData(2, 8)]
    [InlineData(4, 4)]
    public void ABrokenLineRunsOnBeyondItsEnds(double x, double expected) =>
        Assert.Equal(expected, Intervals.Interpolate([0, 1, 3], [0, 10, 6], x), 1e-12);
}
