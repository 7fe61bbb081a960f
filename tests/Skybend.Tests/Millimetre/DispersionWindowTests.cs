namespace Skybend.Tests;

public class DispersionWindowTests
{
    private static readonly AirParcel[] OutOfRange =
        [new(340, 1000, 150), new(140, 10, 0), new(220, 800, 40), new(290, 1500, 10)];

    public static TheoryData<LineModelForm, int> FormsAndWidths => LineCases.FormsAndWidths;

    [Theory]
    [MemberData(nameof(FormsAndWidths))]
    public void MatchesTheDirectSumAtAndBetweenLines(LineModelForm form, int width)
    {
        var random = new Random(width);
        foreach (double gigahertz in (double[])[1, 100, 345, 870, 1000, .. LineCases.BesideLines])
        {
            AssertMatches(form, gigahertz, [.. Air(random, 36), .. OutOfRange], (VectorWidth)width);
        }
    }

    /// <summary>Windows meet at whole numbers of GHz, and a series errs most at its ends.</summary>
    [Theory]
    [InlineData(LineModelForm.Extended)]
    [InlineData(LineModelForm.Itu676)]
    public void MatchesTheDirectSumAtTheEndsOfEveryWindow(LineModelForm form)
    {
        var random = new Random(1);
        for (int gigahertz = 2; gigahertz < 1000; gigahertz++)
        {
            if (DispersionWindow.For(form, gigahertz - 1e-6) != DispersionWindow.For(form, gigahertz + 1e-6))
            {
                AssertMatches(form, gigahertz - 1e-6, Air(random, 32), Lanes.Widest);
                AssertMatches(form, gigahertz + 1e-6, Air(random, 32), Lanes.Widest);
            }
        }
    }

    [Theory]
    [MemberData(nameof(FormsAndWidths))]
    public void AValueDependsOnNothingButItsOwnAir(LineModelForm form, int width)
    {
        var random = new Random(2);
        AirParcel[] air = [.. Air(random, 203), .. OutOfRange, new(double.NaN, 1000, 1)];
        (double[] phase, double[] group) = Evaluate(form, 557.5, air, (VectorWidth)width, wantsGroup: true);
        Assert.Equal(phase, Evaluate(form, 557.5, air, (VectorWidth)width, wantsGroup: false).Phase);

        int[] order = [.. Enumerable.Range(0, air.Length)];
        random.Shuffle(order);
        foreach (int[] some in order.Chunk(40))
        {
            AirParcel[] few = Array.ConvertAll(some, i => air[i]);
            var again = Evaluate(form, 557.5, few, (VectorWidth)width, wantsGroup: true);
            Assert.Equal(some.Select(i => phase[i]), again.Phase);
            Assert.Equal(some.Select(i => group[i]), again.Group);
        }
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(1000.5)]
    [InlineData(double.NaN)]
    public void FrequenciesOutsideTheModelAreRefused(double gigahertz)
    {
        Assert.Throws<SkybendException>(() => DispersionWindow.For(LineModelForm.Extended, gigahertz));
        Assert.Throws<SkybendException>(() => DispersionPolynomial.For(LineModelForm.Extended, gigahertz));
    }

    private static void AssertMatches(LineModelForm form, double gigahertz, AirParcel[] air, VectorWidth width)
    {
        var law = new IndexLaw(new LineFormula(form), 1e-3 * Physics.SpeedOfLight / gigahertz, IsGroup: true);
        (double[] phase, double[] group) = Evaluate(form, gigahertz, air, width, wantsGroup: true);
        for (int i = 0; i < air.Length; i++)
        {
            double expected = 1e-6 * LineModel.Dispersive(form, gigahertz, air[i]);
            Assert.Equal(expected, phase[i], Math.Max(1e-13, 1e-11 * Math.Abs(expected)));
            expected = law.LineDispersion(air[i]);
            Assert.Equal(expected, group[i], Math.Max(1e-10, 1e-6 * Math.Abs(expected)));
        }
    }

    /// <summary>Air up to five times saturation or 7 % of water. A quarter of it is spread evenly in ln P.</summary>
    private static AirParcel[] Air(Random random, int count)
    {
        var air = new AirParcel[count];
        for (int i = 0; i < count; i++)
        {
            double kelvin = random.OftenAtEnds(170, 325);
            double pressure = i % 4 == 0 ? Math.Pow(10, random.OftenAtEnds(-10, 3)) : random.OftenAtEnds(1, 1100);
            double most = Math.Min(0.07 * pressure, 5 * MoistAir.Saturation(kelvin, pressure));
            air[i] = new(kelvin, pressure, random.OftenAtEnds(0, most));
        }

        return air;
    }

    private static (double[] Phase, double[] Group) Evaluate(
        LineModelForm form, double gigahertz, AirParcel[] air, VectorWidth width, bool wantsGroup)
    {
        double[] phase = new double[air.Length], group = new double[wantsGroup ? air.Length : 0];
        var work = new Work(DispersionWindow.For(form, gigahertz), gigahertz, air, phase, group);
        Lanes.Run(ref work, width);
        return (phase, group);
    }

    private readonly struct Work(
        DispersionWindow window, double gigahertz, AirParcel[] air, double[] phase, double[] group) : ILaneWork
    {
        public void Run<T>()
            where T : struct, ILanes<T> =>
            window.Evaluate<T>(
                gigahertz,
                Array.ConvertAll(air, parcel => parcel.Kelvin),
                Array.ConvertAll(air, parcel => parcel.Pressure),
                Array.ConvertAll(air, parcel => parcel.Vapour),
                phase,
                group);
    }
}
