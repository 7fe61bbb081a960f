namespace Skybend.Tests;

public class LaneMathTests
{
    [Fact]
    public void TrigonometryMeetsTheRuntimes()
    {
        var random = new Seeded(1);
        var worst = new Worst("rad");
        for (int trial = 0; trial < 10_000; trial++)
        {
            double angle = trial < 17 ? (trial - 8) * Math.PI / 4 : random.Between(-20, 20);
            (Scalar sine, Scalar cosine) = LaneMath.SinCos<Scalar>(angle);
            worst.Add(sine.Value - Math.Sin(angle), angle);
            worst.Add(cosine.Value - Math.Cos(angle), angle);
            (double y, double x) =
                (random.Between(-1, 1) * random.OneOf(1, 1e-9), random.Between(-1, 1) * random.OneOf(1, 1e-9));
            worst.Add(LaneMath.Atan2<Scalar>(y, x).Value - Math.Atan2(y, x), (y, x));
        }

        // One unit in the last place of π.
        worst.AssertBelow(4.5e-16);
    }
}
