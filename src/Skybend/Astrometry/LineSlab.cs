namespace Skybend;

/// <summary>
/// The lines of some gases in one part of their column, on a <see cref="BandGrid"/>. The part is taken as uniform air
/// of its own mean pressure and temperature, weighted by mass (the Curtis–Godson approximation).
/// </summary>
/// <param name="Thicknesses">For each node of a ray, the metres of that air which hold as much of the part.</param>
/// <param name="Refractivities">What the lines add to n.</param>
/// <param name="PerMetre">Their absorption coefficients.</param>
internal sealed record LineSlab(double[] Thicknesses, double[] Refractivities, double[] PerMetre)
{
    private const int SlabsInColumn = 8;

    /// <summary>Water has a profile of its own, and the other gases share that of dry air.</summary>
    public static IEnumerable<LineSlab> Of(LineList list, BandGrid grid, (AirParcel Air, double Thickness)[] column) =>
        list.Gases.GroupBy(gas => gas.Molecule == Molecule.Water)
            .SelectMany(gases => Split([.. gases], isWater: gases.Key, grid, column));

    /// <summary>Uniform air, in which no node lies.</summary>
    public static LineSlab In(GasLines[] gases, BandGrid grid, AirParcel air)
    {
        var sums = new LineSum[grid.Wavenumbers.Length];
        var spectrum = new LineSpectrum(gases, air, withSlope: false);
        foreach (Range range in grid.AmongLines)
        {
            spectrum.At(grid.Wavenumbers.AsSpan(range), sums.AsSpan(range));
        }

        return new([], Array.ConvertAll(sums, sum => sum.Real), Array.ConvertAll(sums, sum => sum.PerKilometre / 1e3));
    }

    /// <summary>Into equal masses. A node on a boundary is shared, so that the slabs follow the air smoothly.</summary>
    private static IEnumerable<LineSlab> Split(
        GasLines[] gases, bool isWater, BandGrid grid, (AirParcel Air, double Thickness)[] column)
    {
        double Density(AirParcel air) => MoistAir.MolarDensity(air.Kelvin, air.Pressure, air.Vapour)
            * (isWater ? air.Vapour : air.Pressure - air.Vapour) / air.Pressure;
        double[] masses = Array.ConvertAll(column, node => Density(node.Air) * node.Thickness);
        double each = masses.Sum() / SlabsInColumn;
        for (int slab = 0; slab < SlabsInColumn && each > 0; slab++)
        {
            var shares = new double[masses.Length];
            double below = -slab * each;
            for (int node = 0; node < masses.Length; below += masses[node++])
            {
                shares[node] = (Math.Clamp(below + masses[node], 0, each) - Math.Clamp(below, 0, each)) / each;
            }

            double Mean(Func<AirParcel, double> of) => column.Zip(shares, (node, share) => share * of(node.Air)).Sum();
            double pressure = Mean(air => air.Pressure);
            var mean = new AirParcel(
                Mean(air => air.Kelvin), pressure, pressure * Mean(air => air.Vapour / air.Pressure),
                column[0].Air.Co2Ppm);
            double metres = each / Density(mean);
            yield return In(gases, grid, mean) with { Thicknesses = Array.ConvertAll(shares, share => share * metres) };
        }
    }
}
