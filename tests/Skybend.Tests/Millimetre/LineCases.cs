namespace Skybend.Tests;

/// <summary>What the tests of the fast sums over lines share.</summary>
internal static class LineCases
{
    /// <summary>GHz, at and beside the centres of strong lines.</summary>
    public static double[] BesideLines { get; } =
    [
        22.235, 22.23508, 60, 60.306056, 118.75, 118.750334, 183.31, 183.310087, 325.15, 380.2,
        556.935985, 556.936, 556.94, 557.5, 752, 752.033113, 987.9,
    ];

    public static TheoryData<LineModelForm, int> FormsAndWidths =>
    [
        .. from form in Enum.GetValues<LineModelForm>()
           from width in Enum.GetValues<VectorWidth>()
           select (form, (int)width),
    ];

    /// <summary>A value in an interval that is often one of its ends, where a fit errs most.</summary>
    public static double OftenAtEnds(this Random random, double from, double to) =>
        from + (to - from) * Math.Clamp(1.5 * random.NextDouble() - 0.25, 0, 1);
}
