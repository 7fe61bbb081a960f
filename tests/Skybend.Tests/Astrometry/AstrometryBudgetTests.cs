using static Skybend.Tests.Make;
using static Skybend.Tests.Observing;

namespace Skybend.Tests;

public class AstrometryBudgetTests(ITestOutputHelper output)
{
    /// <summary>
    /// Table 2 of Hełminiak 2009: by precision and separation, then for z = 0, 20, 40 and 60°: dT, dp, Sp.T., F.Ap.
    /// </summary>
    private static readonly (double Microarcseconds, double Separation, string Cells)[] Table =
    [
        (1000, 1, "- - n n | - - n n | - - n n | - 100 y n"),
        (1000, 5, "- 100 n n | - 100 n n | 10 100 n n | 10 50 y n"),
        (1000, 15, "10 50 n n | 1 50 n n | 10 50 n n | 5 10 y n"),
        (100, 1, "10 100 n n | 10 100 n n | 10 50 n n | 10 10 y n"),
        (100, 5, "10 10 n n | 5 10 n n | 1 10 y n | 5 10 y n"),
        (100, 15, "1 5 n n | 0.5 5 y n | 1 5 y n | 1 5 y y"),
        (10, 1, "1 10 n n | 1 10 y n | 1 5 y n | 1 1 y n"),
        (10, 5, "1 1 n n | 0.5 1 y n | 0.1 1 y n | 0.1 0.5 y n"),
        (10, 15, "0.1 1 n n | 0.1 0.5 y n | 0.1 0.5 y n | 0.05 0.1 y y"),
        (1, 1, "0.1 1 n n | 0.1 1 y n | 0.1 0.5 y n | 0.1 0.1 y n"),
        (1, 5, "0.1 0.1 n n | 0.1 0.1 y y | 0.01 0.1 y y | 0.01 0.05 y y"),
        (1, 15, "0.01 0.1 n y | 0.01 0.05 y y | 0.01 0.05 y y | 0.005 0.01 y y"),
    ];

    private static readonly double[] Steps = [0.001, 0.005, 0.01, 0.05, 0.1, 0.5, 1, 5, 10, 50, 100];

    [Fact]
    public void ThePapersTableIsRegenerated()
    {
        Atmosphere air = Atmosphere.TwoLayer(SiteAt(33, 0), WeatherOf(258.15, 1013.25, 50));
        List<string> readings = [], types = [], approaches = [];
        foreach ((double precision, double separation, string row) in Table)
        {
            string[][] columns = Array.ConvertAll(row.Split(" | "), text => text.Split(' '));
            foreach ((string[] cells, int zenith) in columns.Zip([0, 20, 40, 60]))
            {
                AstrometryBudget budget = AstrometryBudget.For(
                    air, Passband.Standard("pharo-K"), Arcseconds(separation), Degrees(zenith),
                    Arcseconds(precision / 1e6));
                string place = Invariant($"{precision} {separation} {zenith}");
                double? kelvin = budget.TemperatureKelvin, hectopascals = budget.Pressure?.Hectopascals;
                double ofColour = budget.ColourError.Microarcseconds();
                double ofApproach = budget.SemiFullError.Microarcseconds();
                Note(readings, IsStepsAway(kelvin, cells[0], largest: 10), $"dT {place}", kelvin);
                Note(readings, IsStepsAway(hectopascals, cells[1], largest: 100), $"dp {place}", hectopascals);
                Note(types, budget.NeedsSpectralTypes != (cells[2] == "y"), $"Sp.T. {place}", ofColour);
                Note(approaches, budget.NeedsFullApproach != (cells[3] == "y"), $"F.Ap. {place}", ofApproach);
            }
        }

        // The cells that differ, each of which docs/astrometry.md explains.
        Assert.Equal(["dT 1000 15 20"], readings);
        Assert.Equal(["Sp.T. 100 1 20", "Sp.T. 100 1 40", "Sp.T. 100 5 20"], types);
        Assert.Equal(
            ["100 15 60", "10 1 40", "10 1 60", "10 5 40", "10 5 60", "1 1 20", "1 1 40", "1 1 60", "1 5 0"],
            approaches.Select(cell => cell["F.Ap. ".Length..]));

        void Note(List<string> list, bool differs, string cell, object? ours)
        {
            if (differs)
            {
                list.Add(cell);
                output.WriteLine($"{cell}: {ours}");
            }
        }

        static bool IsStepsAway(double? ours, string cell, double largest) =>
            Math.Abs(Step(ours, largest) - Step(cell == "-" ? null : EmbeddedTable.Number(cell), largest)) > 1;

        // The paper rounds down to 1 or 5, and after its largest step says "not necessary".
        static int Step(double? tolerance, double largest) =>
            Array.FindLastIndex(Steps, step => step <= Math.Min(tolerance ?? largest, largest))
            + (tolerance is null ? 1 : 0);
    }

    [Fact]
    public void AReadingWrongByItsToleranceCostsHalfThePrecision()
    {
        Passband band = Passband.Standard("H");
        AstrometryBudget budget = AstrometryBudget.For(Air, band, Arcseconds(8), Degrees(50), Arcseconds(20e-6));
        Assert.Equal(
            10, Math.Abs(Solve(WeatherOf(285.15 + budget.TemperatureKelvin!.Value, 744, 15)) - Solve(Night)), 0.1);
        Assert.Equal(
            10, Math.Abs(Solve(WeatherOf(285.15, 744 + budget.Pressure!.Value.Hectopascals, 15)) - Solve(Night)), 0.1);
        Assert.Null(AstrometryBudget.For(Air, band, Arcseconds(1), Degrees(20), Arcseconds(1e-3)).HumidityPercent);

        double Solve(Weather weather) =>
            new PairCorrector(Atmosphere.TwoLayer(Paranal, weather), band, Body(7000), Body(7000))
            .FromApparent(new(Arcseconds(8), Degrees(180)), Pointing.FromApparent(Degrees(50), default))
            .True.Separation.Microarcseconds();
    }
}
