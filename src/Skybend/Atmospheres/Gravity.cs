namespace Skybend;

/// <summary>The formulas for gravity in Mangum 2009, appendix B.</summary>
public enum GravityFormula
{
    /// <summary>Saastamoinen 1972 (eq. 94), which Mangum adopts.</summary>
    Saastamoinen,

    /// <summary>The Explanatory Supplement 1992 (eq. 89), which the two-layer atmosphere uses.</summary>
    ExplanatorySupplement,

    /// <summary>The World Geodetic System 1984 (eq. 87).</summary>
    Wgs84,

    /// <summary>Allen 1964 (eq. 88).</summary>
    Allen,

    /// <summary>Helmert's equation (eq. 90).</summary>
    Helmert,

    /// <summary>Sinclair 1982 (eq. 91).</summary>
    Sinclair,

    /// <summary>The CRC handbook, after Jursa 1985 (eq. 92).</summary>
    Crc,

    /// <summary>The Geodetic Reference System 1967 (eq. 93).</summary>
    Igf67,
}

/// <summary>Gravity as the air feels it.</summary>
public static class Gravity
{
    /// <summary>How fast gravity weakens with height, in s⁻².</summary>
    internal const double FreeAirGradient = 3.086e-6;

    /// <summary>The acceleration, in m/s², at the centre of mass of the column of air above a site.</summary>
    public static double OfColumn(Site site, GravityFormula formula = GravityFormula.Saastamoinen) =>
        OfColumn(site.Latitude.Radians, site.Height.Metres, formula);

    internal static double OfColumn(
        double latitude, double height, GravityFormula formula = GravityFormula.Saastamoinen)
    {
        double cosTwice = Math.Cos(2 * latitude);
        double centre = 0.9 * height + 7300; // eq. 86
        return formula switch
        {
            GravityFormula.Saastamoinen => 9.784 * (1 - 0.00266 * cosTwice - 2.8e-7 * height),
            GravityFormula.ExplanatorySupplement => 9.784 * (1 - 0.0026 * cosTwice - 2.8e-7 * height),
            GravityFormula.Wgs84 => AtSeaLevel(latitude) - FreeAirGradient * centre,
            GravityFormula.Allen => 9.80618 - 0.025865 * cosTwice + 0.000058 * cosTwice * cosTwice - 3.08e-6 * centre,
            GravityFormula.Helmert => Harmonic(9.780327, 0.0053024, 0.0000058),
            GravityFormula.Sinclair => Harmonic(9.780318, 0.0053024, 0.0000058),
            GravityFormula.Crc => Harmonic(9.780356, 0.0052885, 0.0000059),
            GravityFormula.Igf67 => Harmonic(9.78031846, 0.0053024, 0.0000058),
            _ => throw new SkybendException($"{formula} is not a gravity formula"),
        };

        double Harmonic(double equator, double first, double second) =>
            equator * (1 + first * (1 - cosTwice) / 2 - second * (1 - cosTwice * cosTwice)) - FreeAirGradient * centre;
    }

    /// <summary>Normal gravity on the WGS84 ellipsoid (eq. 87).</summary>
    internal static double AtSeaLevel(double latitude)
    {
        double sineSquared = Math.Pow(Math.Sin(latitude), 2);
        double root = Math.Sqrt(1 - Earth.EccentricitySquared * sineSquared);
        return 9.7803267714 * (1 + 0.00193185138639 * sineSquared) / root;
    }
}
