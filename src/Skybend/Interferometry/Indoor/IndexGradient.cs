namespace Skybend;

/// <summary>Where a beam is, in a plane that holds the axis of the tunnel.</summary>
/// <param name="Offset">From the axis, positive in the direction across.</param>
/// <param name="Angle">From the axis, positive if the offset is growing.</param>
public readonly record struct BeamState(Length Offset, Angle Angle);

/// <summary>
/// An index that changes linearly along and across a tunnel, and the beam that it bends (PRIMA report, section 3.3).
/// The series are in the change of the index over the distance, which is about a millionth in air.
/// </summary>
/// <param name="Refractivity">n − 1 on the axis, where the beam enters.</param>
/// <param name="Along">The rise of n for each metre along the axis.</param>
/// <param name="Across">The rise of n for each metre across it. The beam bends toward the higher index.</param>
public readonly record struct IndexGradient(double Refractivity, double Along, double Across)
{
    /// <summary>Beyond this change of index the terms that the series leave out are no longer small.</summary>
    private const double MaxChange = 0.2;

    private double Index => 1 + Refractivity;

    /// <summary>The gradient that a gradient of temperature makes, at constant pressure and composition.</summary>
    /// <param name="weather">The air where the beam enters.</param>
    /// <param name="wavelength">The light.</param>
    /// <param name="kelvinPerMetreAlong">The warming along the axis.</param>
    /// <param name="kelvinPerMetreAcross">The warming across it.</param>
    /// <param name="model">The default if null.</param>
    /// <exception cref="SkybendException">
    /// The weather is impossible, or the wavelength is outside the model.
    /// </exception>
    public static IndexGradient FromTemperature(
        Weather weather, Wavelength wavelength, double kelvinPerMetreAlong, double kelvinPerMetreAcross,
        AirModel? model = null)
    {
        const double Step = 0.05;
        IndexLaw law = (model ?? AirModel.Auto).LawAt(wavelength);
        AirParcel air = weather.Checked();
        double WarmerBy(double kelvin) => law.At(air with { Kelvin = air.Kelvin + kelvin });
        double perKelvin = (WarmerBy(Step) - WarmerBy(-Step)) / (2 * Step);
        return new(
            law.At(air), perKelvin * Require.Finite(kelvinPerMetreAlong, "the gradient along"),
            perKelvin * Require.Finite(kelvinPerMetreAcross, "the gradient across"));
    }

    /// <summary>
    /// A beam that entered along the axis: the offset to fifth order in the distance (eq. 20), the angle to third (eq.
    /// 22).
    /// </summary>
    /// <exception cref="SkybendException">
    /// The distance is negative, or the index changes by more than 0.2 over it.
    /// </exception>
    public BeamState Trace(Length distance)
    {
        (double x, double a, double b) = Changes(distance, Index);
        double offset = x * b * (1.0 / 2 - a / 3 + (6 * a * a + b * b) / 24 - a * (12 * a * a + 7 * b * b) / 60);
        return new(Length.FromMetres(offset), Angle.FromRadians(b * (1 - a + a * a - b * b / 6)));
    }

    /// <summary>
    /// A beam that entered anyhow: the offset to third order in the distance (eq. 26), the angle to second (eq. 27).
    /// </summary>
    /// <exception cref="SkybendException">
    /// The distance is negative, or the index changes by more than 0.2 over it.
    /// </exception>
    public BeamState Trace(Length distance, BeamState start)
    {
        (double x, double a, double b) = Changes(distance, Index + Across * start.Offset.Metres);
        double slope = Math.Tan(Require.Within(start.Angle.Radians, -1, 1, "the angle of the beam", "rad"));
        double turn = b - a * slope;
        double thirdOrder = (b * slope - a * (3 * slope * slope + 2)) / 6;
        double offset = x * (slope + (1 + slope * slope) * turn * (1.0 / 2 + thirdOrder));
        double angle = turn * (1 - (b * slope + a * (slope * slope + 2)) / 2);
        return new(Length.FromMetres(start.Offset.Metres + offset), start.Angle + Angle.FromRadians(angle));
    }

    /// <summary>The optical path of the bent beam less that of the axis, to fifth order (eq. 23).</summary>
    /// <exception cref="SkybendException">
    /// The distance is negative, or the index changes by more than 0.2 over it.
    /// </exception>
    public Length ExcessPath(Length distance)
    {
        (double x, double a, double b) = Changes(distance, Index);
        return Length.FromMetres(Index * x * b * b * (1.0 / 3 - 5 * a / 24 + (9 * a * a + 4 * b * b) / 60));
    }

    /// <summary>
    /// The beam on its way back from a cat's eye on the axis, which mirrors its offset and sends it back antiparallel.
    /// Offset and angle keep their sense across the tunnel. The angle is to second order, and zero at the entrance.
    /// </summary>
    /// <param name="toReflector">From the entrance to the cat's eye.</param>
    /// <param name="back">From the cat's eye toward the entrance.</param>
    /// <exception cref="SkybendException">
    /// A distance is negative, or the index changes by more than 0.2 over it.
    /// </exception>
    public BeamState Return(Length toReflector, Length back) => Return(toReflector, back, reversesAngle: true);

    /// <summary>
    /// Starlight in this gradient is steered to meet the axis at a mirror, and a laser is aligned to come back from
    /// that mirror along its own path (table 9).
    /// </summary>
    /// <param name="laser">The same air at the laser's wavelength.</param>
    /// <param name="distance">To the mirror.</param>
    /// <returns>The angles at which each leaves the axis, and the laser's offset from the star on the mirror.</returns>
    /// <exception cref="SkybendException">
    /// The distance is not positive, or the index changes by more than 0.2 over it.
    /// </exception>
    public (Angle Star, Angle Laser, Length Offset) SplitFrom(IndexGradient laser, Length distance)
    {
        double x = Require.Positive(distance.Metres, "the distance", "m");
        (BeamState star, BeamState light) = (default, default);

        // Each pass gains as many digits as the change of the index has zeros.
        for (int pass = 0; pass < 12; pass++)
        {
            BeamState arrival = Trace(distance, star);
            star = new(default, star.Angle - Angle.FromRadians(arrival.Offset.Metres / x));
            light = new(default, light.Angle + arrival.Angle - laser.Trace(distance, light).Angle);
        }

        return (star.Angle, light.Angle, laser.Trace(distance, light).Offset);
    }

    /// <summary>The rule of thumb that refractivity goes as one over the temperature.</summary>
    internal static IndexGradient OfIdealGas(
        double refractivity, Temperature temperature, double kelvinPerMetreAlong, double kelvinPerMetreAcross) =>
        new(refractivity, -refractivity * kelvinPerMetreAlong / temperature.Kelvin,
            -refractivity * kelvinPerMetreAcross / temperature.Kelvin);

    /// <summary>
    /// The report's figure 13 mirrors the offset but keeps the angle, which no lossless reflector can do.
    /// </summary>
    internal BeamState Return(Length toReflector, Length back, bool reversesAngle)
    {
        BeamState arrival = Trace(toReflector);
        Angle leaving = reversesAngle ? default(Angle) - arrival.Angle : arrival.Angle;
        var departure = new BeamState(Length.FromMetres(-arrival.Offset.Metres), leaving);
        var reversed = new IndexGradient(Refractivity + Along * toReflector.Metres, -Along, Across);

        // Behind a cat's eye the way back undoes the turn of the way out. Adding eq. 27 (second order) to eq. 22 (third
        // order) would leave only their mismatch, so both are taken to second order, where their sum factorises.
        double bentOver = back.Metres + (reversesAngle ? -toReflector.Metres : toReflector.Metres);
        double angle = Across * bentOver / Index * (1 - Along * (toReflector.Metres - back.Metres) / Index);
        return new(reversed.Trace(back, departure).Offset, Angle.FromRadians(angle));
    }

    /// <summary>The distance, and the relative changes of the index over that distance along and across.</summary>
    private (double X, double A, double B) Changes(Length distance, double index)
    {
        double x = Require.Within(distance.Metres, 0, 1e5, "the distance", "m");
        Require.Within(
            x * double.Hypot(Along, Across) / index, 0, MaxChange, "the change of the index over the distance", "");
        return (x, Along * x / index, Across * x / index);
    }
}
