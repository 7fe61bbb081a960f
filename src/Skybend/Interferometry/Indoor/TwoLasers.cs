namespace Skybend;

/// <summary>Two lasers of different colours on one path weigh the air in it (PRIMA report, section 3.2.1).</summary>
public static class TwoLasers
{
    /// <summary>
    /// The air whose dispersion explains the two optical paths. Its <see cref="Weather.MolarDensity"/> hardly depends
    /// on the temperature assumed. Two paths fix one unknown, the pressure; with the geometric length they also fix the
    /// water.
    /// </summary>
    /// <param name="first">A laser's vacuum wavelength, and the optical path that it measured.</param>
    /// <param name="second">The same for the other.</param>
    /// <param name="assumed">Gives the temperature, the CO₂, and the humidity unless that is solved for.</param>
    /// <param name="geometric">The length of the path, if it is known to a part in ten million or better.</param>
    /// <param name="model">The default if null.</param>
    /// <exception cref="SkybendException">
    /// A wavelength is outside the model, or no possible air gives these paths.
    /// </exception>
    public static Weather Solve(
        (Wavelength Wavelength, Length Path) first, (Wavelength Wavelength, Length Path) second, Weather assumed,
        Length? geometric = null, AirModel? model = null)
    {
        model ??= AirModel.Auto;
        IndexLaw one = model.LawAt(first.Wavelength), other = model.LawAt(second.Wavelength);
        AirParcel air = assumed.Checked();
        double excess = (second.Path.Metres - first.Path.Metres) / first.Path.Metres;

        double RatioMiss(AirParcel trial) => other.At(trial) - one.At(trial) - excess * (1 + one.At(trial));

        // The pressure that gives the ratio of the paths, for a given vapour pressure.
        AirParcel Fitted(double vapour)
        {
            AirParcel At(double pressure) => air with { Pressure = pressure, Vapour = vapour };
            return At(Roots.Find(each => RatioMiss(At(each)), Weather.MinPressure, 2 * Weather.MaxPressure, 1e-11));
        }

        double water = geometric is Length length
            ? Roots.Find(
                vapour => one.At(Fitted(vapour)) - (first.Path.Metres - length.Metres) / length.Metres, 0,
                MoistAir.Saturation(air.Kelvin, air.Pressure), 1e-11)
            : air.Vapour;
        Weather solved = assumed with
        {
            Pressure = Pressure.FromHectopascals(Fitted(water).Pressure),
            Humidity = Humidity.FromVapourPressure(Pressure.FromHectopascals(water)),
        };
        return first.Wavelength != second.Wavelength && solved.Fault() is null
            ? solved
            : throw new SkybendException(
                Invariant($"no possible air makes the path at {second.Wavelength} differ by {1e6 * excess:G6} ppm ")
                + $"from that at {first.Wavelength}{(geometric is null ? "" : " over this length")}; "
                + "check the paths, and which belongs to which laser");
    }
}
