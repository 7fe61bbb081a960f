namespace Skybend.Tests;

/// <summary>Keeps the largest of many errors, so that a test both bounds it and reports it.</summary>
internal sealed class Worst(string unit)
{
    private double _error;
    private int _count;
    private string _where = "";

    public void Add(double error, object? where = null)
    {
        _count++;
        if (!(Math.Abs(error) <= _error) && !double.IsNaN(_error))
        {
            (_error, _where) = (Math.Abs(error), where?.ToString() ?? "");
        }
    }

    public void AssertBelow(double bound)
    {
        string report = Invariant($"worst of {_count}: {_error:G3} {unit} (bound {bound}) {_where}");
        TestContext.Current.TestOutputHelper?.WriteLine(report);
        Assert.True(_count > 0 && _error <= bound, report);
    }
}
