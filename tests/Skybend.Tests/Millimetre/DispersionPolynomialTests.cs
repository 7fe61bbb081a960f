namespace Skybend.Tests;

public class DispersionPolynomialTests
{
    private const int Points = 10;

    /// <summary>The bands of ALMA, and the edges of the model.</summary>
    private static readonly double[] Windows =
        [1, 40, 75, 100, 145, 200, 230, 345, 405, 460, 650, 690, 870, 935, 1000];

    public static TheoryData<LineModelForm, int> FormsAndWidths => LineCases.FormsAndWidths;

    [Theory]
    [MemberData(nameof(FormsAndWidths))]
    public void MatchesTheDirectSumInEveryTroposphere(LineModelForm form, int width)
    {
        var random = new Random(width);
        foreach (double gigahertz in Windows)
        {
            AssertMatches(form, gigahertz, width, random);
        }
    }

    [Theory]
    [InlineData(LineModelForm.Extended)]
    [InlineData(LineModelForm.Itu676)]
    public void MatchesTheDirectSumAtAnyFrequency(LineModelForm form)
    {
        var random = new Random(1);
        IEnumerable<double> anywhere = Enumerable.Range(0, 60).Select(_ => 1 + 999 * random.NextDouble());
        foreach (double gigahertz in anywhere.Concat(LineCases.BesideLines))
        {
            AssertMatches(form, gigahertz, (int)Lanes.Widest, random);
        }
    }

    [Theory]
    [InlineData(230, 1000, 20)]
    [InlineData(100, 100, 0)]
    [InlineData(330, 1000, 0)]
    [InlineData(280, 1200, 0)]
    [InlineData(280, 1000, -1)]
    [InlineData(300, 10, 20)]
    [InlineData(double.NaN, 1000, 1)]
    [InlineData(280, double.NaN, 1)]
    [InlineData(280, 1000, double.NaN)]
    public void AirOutOfRangeSpoilsOnlyItsOwnLane(double kelvin, double pressure, double vapour)
    {
        const int Width = Lanes.MaxCount, Lane = 3;
        DispersionPolynomial polynomial = DispersionPolynomial.For(LineModelForm.Extended, 650)!;
        AirParcel[] air = Columns(new Random(2), Width);
        (double[] before, _) = Evaluate(polynomial, air, Width);

        air[4 * Width + Lane] = new(kelvin, pressure, vapour);
        (double[] after, double[] served) = Evaluate(polynomial, air, Width);

        Assert.Equal([1, 1, 1, 0, 1, 1, 1, 1], served);
        Assert.Equal(before.Where((_, i) => i % Width != Lane), after.Where((_, i) => i % Width != Lane));
    }

    [Fact]
    public void AValueDoesNotDependOnHowManyPointsGoWithIt()
    {
        const int Width = Lanes.MaxCount;
        DispersionPolynomial polynomial = DispersionPolynomial.For(LineModelForm.Extended, 650)!;
        var random = new Random(3);
        AirParcel[] air = [.. Columns(random, Width), .. Columns(random, Width), .. Columns(random, Width)];
        (double[] all, _) = Evaluate(polynomial, air, Width);
        for (int length = Width; length < air.Length; length += Width)
        {
            Assert.Equal(all[^length..], Evaluate(polynomial, air[^length..], Width).Dispersion);
        }
    }

    private static void AssertMatches(LineModelForm form, double gigahertz, int width, Random random)
    {
        DispersionPolynomial? polynomial = DispersionPolynomial.For(form, gigahertz);
        Assert.NotNull(polynomial);
        for (int column = 0; column < 32; column += width)
        {
            AirParcel[] air = Columns(random, width);
            (double[] dispersion, double[] served) = Evaluate(polynomial, air, width);
            Assert.All(served, lane => Assert.Equal(1, lane));
            for (int i = 0; i < air.Length; i++)
            {
                Assert.Equal(1e-6 * LineModel.Dispersive(form, gigahertz, air[i]), dispersion[i], 1e-13);
            }
        }
    }

    /// <summary>A column from the ground to 11 km in each lane.</summary>
    private static AirParcel[] Columns(Random random, int width)
    {
        const double HydrostaticRate = 0.0342;
        var air = new AirParcel[Points * width];
        for (int lane = 0; lane < width; lane++)
        {
            double site = random.OftenAtEnds(0, 6500), lapse = random.OftenAtEnds(1e-6, 0.01);
            double kelvin = random.OftenAtEnds(230, 315);
            double pressure = random.OftenAtEnds(950, 1085) * Math.Exp(-site / 8000);
            double vapour = random.OftenAtEnds(0, 1) * MoistAir.Saturation(kelvin, pressure);
            for (int point = 0; point < Points; point++)
            {
                double ratio = 1 - lapse * (11000 - site) * point / (Points - 1) / kelvin;
                double thinning = Math.Pow(ratio, HydrostaticRate / lapse);
                double drying = Math.Pow(ratio, Troposphere.VapourExponent);
                air[point * width + lane] = new(kelvin * ratio, pressure * thinning, vapour * drying);
            }
        }

        return air;
    }

    private static (double[] Dispersion, double[] Served) Evaluate(
        DispersionPolynomial polynomial, AirParcel[] air, int width)
    {
        double[] dispersion = new double[air.Length], served = new double[width];
        var work = new Work(polynomial, air, dispersion, served);
        Lanes.Run(ref work, (VectorWidth)width);
        return (dispersion, served);
    }

    private readonly struct Work(
        DispersionPolynomial polynomial, AirParcel[] air, double[] dispersion, double[] served) : ILaneWork
    {
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            T inRange = polynomial.Evaluate<T>(
                AirPoints.As<T>(Array.ConvertAll(air, parcel => parcel.Kelvin)),
                AirPoints.As<T>(Array.ConvertAll(air, parcel => parcel.Pressure)),
                AirPoints.As<T>(Array.ConvertAll(air, parcel => parcel.Vapour)),
                AirPoints.As<T>(dispersion));
            T.Store(inRange, served, 0);
        }
    }
}
