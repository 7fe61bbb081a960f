namespace Skybend;

/// <summary>
/// How to compute the refraction. A closed form accepts angles well beyond those at which it is good to 1″:
/// about 60° for a flat Earth, and 70° to 80° for the others.
/// </summary>
public enum RefractionMethod
{
    /// <summary>The ray trace, to the horizon and below.</summary>
    RayTrace,

    /// <summary>The same ray by the slow, adaptive method of Auer and Standish 2000.</summary>
    AuerStandish,

    /// <summary>(n − 1)·tan z of the apparent zenith distance, to 89°.</summary>
    Flat,

    /// <summary>Roe 2002: (n² − 1)/2n²·tan z of the true zenith distance, to 89°.</summary>
    Roe,

    /// <summary>Stone 1996: two terms in tan z, to 85°.</summary>
    Stone,

    /// <summary>Yan 1996: a continued fraction, to a true zenith distance of 90°.</summary>
    Yan,

    /// <summary>The first three terms of this atmosphere's series in tan z, to 85°.</summary>
    Series,

    /// <summary>A·tan z + B·tan³z with <see cref="RayTracer.MountConstants"/>, to 85°.</summary>
    AB,

    /// <summary>Snell's law over a flat Earth, sin z = n·sin z₀, to a true zenith distance of 89°.</summary>
    FlatExact,
}

/// <summary>What the closed forms are made from. What only some of them need is worked out on request.</summary>
/// <param name="Refractivity">n − 1 at the observer.</param>
/// <param name="Radius">Metres from the centre of curvature to the observer.</param>
/// <param name="Site">Where the observer stands.</param>
/// <param name="Wavelength">The light.</param>
internal sealed record ClosedFormAir(double Refractivity, double Radius, Site Site, Wavelength Wavelength)
{
    public required Func<AirParcel> Surface { get; init; }

    public required Func<ClosedForm> Series { get; init; }

    /// <summary>The ray trace, in radians.</summary>
    public required Func<double, double> FromApparent { get; init; }

    /// <summary>The Earth's radius over the scale height of Mangum's eq. 50.</summary>
    public double RadiusOverScaleHeight => Radius * Troposphere.HydrostaticRate(Site) / Surface().Kelvin;

    /// <summary>A and B of A·tan z + B·tan³z, in radians, that equal the ray trace at tan z = 1 and 4.</summary>
    public (double A, double B) MountConstants()
    {
        double atFour = FromApparent(Math.Atan(4)), atOne = FromApparent(Math.Atan(1));
        double b = (atFour - 4 * atOne) / 60;
        return (atOne - b, b);
    }
}

/// <summary>A formula for the refraction in radians, as a function of one of the two zenith distances.</summary>
internal sealed record ClosedForm(Given Argument, double LimitDegrees, Func<double, double> Formula)
{
    /// <summary>What to tell of a ray beyond <see cref="LimitDegrees"/>.</summary>
    public string OutOfRange =>
        $"this formula holds to {(Argument == Given.True ? "a true" : "an apparent")} zenith distance "
        + Invariant($"of {LimitDegrees}°; use the ray trace beyond");

    public static ClosedForm For(RefractionMethod method, ClosedFormAir air) => method switch
    {
        RefractionMethod.Flat => Flat(air.Refractivity),
        RefractionMethod.FlatExact => FlatExact(air.Refractivity),
        RefractionMethod.Roe => Roe(air.Refractivity),
        RefractionMethod.Stone => Stone(air.Refractivity, air.Surface().Kelvin, air.Site),
        RefractionMethod.Yan => Yan(air.Refractivity, air.Surface(), air.Wavelength, air.RadiusOverScaleHeight),
        RefractionMethod.Series => air.Series(),
        RefractionMethod.AB when air.MountConstants() is var (a, b) => InTangents(a, b),
        _ => throw new SkybendException($"{method} is not a refraction method"),
    };

    /// <summary>Mathar 2004, eq. 1.</summary>
    public static ClosedForm Flat(double refractivity) => new(Given.Apparent, 89, z => refractivity * Math.Tan(z));

    /// <summary>Mathar 2004, eq. 13, integrated. It holds for any profile, since flat layers keep n·sin z.</summary>
    public static ClosedForm FlatExact(double refractivity) =>
        new(Given.True, 89, z => z - Math.Asin(Math.Sin(z) / (1 + refractivity)));

    /// <summary>Hełminiak eq. 4.</summary>
    public static ClosedForm Roe(double refractivity) =>
        new(Given.True, 89, z => refractivity * (2 + refractivity) / (2 * Math.Pow(1 + refractivity, 2)) * Math.Tan(z));

    public static ClosedForm InTangents(double first, double third, double fifth = 0) => new(Given.Apparent, 85, z =>
    {
        double t = Math.Tan(z);
        return t * (first + t * t * (third + t * t * fifth));
    });

    /// <summary>
    /// Stone 1996, eqs. 9–10. His gravity factor κ acts on the scale height alone:
    /// as an overall factor it errs by 0.3 %.
    /// </summary>
    public static ClosedForm Stone(double refractivity, double kelvin, Site site)
    {
        double latitude = site.Latitude.Radians;
        double kappa = 1 + 0.005302 * Math.Pow(Math.Sin(latitude), 2) - 0.00000583 * Math.Pow(Math.Sin(2 * latitude), 2)
            - 0.000000315 * site.Height.Metres;
        double beta = 0.001254 * kelvin / Physics.IcePoint / kappa;
        return InTangents(refractivity * (1 - beta), -refractivity * (beta - refractivity / 2));
    }

    /// <summary>Mathar 2004, eq. 9.</summary>
    public static ClosedForm Series(ReadOnlySpan<double> drops, ReadOnlySpan<double> spreads)
    {
        double first = 0, third = 0, fifth = 0;
        for (int node = 0; node < drops.Length; node++)
        {
            double term = drops[node] / Math.Sqrt(1 + spreads[node]), ratio = spreads[node] / (1 + spreads[node]);
            first += term;
            third -= term * ratio / 2;
            fifth += term * ratio * ratio * 3 / 8;
        }

        return InTangents(first, third, fifth);
    }

    /// <summary>
    /// Yan 1996 (Mangum eqs. 51–53), with the coefficients of ALMA Memo 366. Temperatures count from 15 °C, not from
    /// the memo's −15 °C, which fits the ray trace worse. The colour terms, fitted in the visible, apply below 1 µm.
    /// </summary>
    public static ClosedForm Yan(
        double refractivity, AirParcel air, Wavelength wavelength, double radiusOverScaleHeight)
    {
        (double p, double e, double t) = (air.Pressure - Physics.StandardPressure, air.Vapour, air.Kelvin - 288.15);
        double l = wavelength.Micrometres < 1 ? wavelength.Micrometres - 0.532 : 0;
        (double a1, double a2) = wavelength.Micrometres >= 100
            ? (0.5753868 + 0.5291e-4 * p - e * (0.2819e-4 + 0.9381e-6 * e) - t * (0.5958e-3 - 0.2657e-5 * t),
               1.301211 + 0.2003e-4 * p - e * (0.7285e-4 - 0.2579e-5 * e) - t * (0.2595e-2 - 0.8509e-5 * t))
            : (0.5787089 + 0.5609e-4 * p + e * (0.5177e-3 + 0.2900e-6 * e) - t * (0.6229e-3 - 0.2824e-5 * t)
                - l * (0.1644e-1 - 0.4910e-1 * l),
               1.302474 + 0.2142e-4 * p + e * (0.1287e-2 + 0.6500e-6 * e) - t * (0.2623e-2 - 0.8776e-5 * t)
                   - l * (0.6298e-2 - 0.1890e-1 * l));
        double Bend(double z) =>
            refractivity * Math.Sin(z) * YanFraction(z, radiusOverScaleHeight, a1, a2, 13.24969, 173.4233);

        return new(Given.True, 90, Bend);
    }

    /// <summary>The continued fraction that Yan's bending and Yan and Ping's delay share (Mangum eqs. 52–53).</summary>
    public static double YanFraction(
        double trueZenith, double radiusOverScaleHeight, double a, double b, double c, double d)
    {
        (double sine, double cosine) = Math.SinCos(trueZenith);
        double j = radiusOverScaleHeight / 2 * cosine / (sine * sine);
        return 1 / (cosine + a / (j + b / (cosine + c / (j + d))));
    }

    public Bending Bend(double zenith, Given given) => TryBend(zenith, given) ?? throw new SkybendException(OutOfRange);

    /// <summary>Null beyond the formula's range.</summary>
    public Bending? TryBend(double zenith, Given given)
    {
        double limit = double.DegreesToRadians(LimitDegrees) + 1e-12;
        double sign = Argument == Given.Apparent ? 1 : -1;
        double argument = given == Argument ? zenith : Roots.Find(z => z - zenith + sign * Formula(z), 0, limit, 0);
        return argument <= limit ? new(Formula(argument)) : null;
    }
}
