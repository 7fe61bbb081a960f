namespace Skybend.Formats;

/// <summary>The offsets from UTC of the atomic time scales that headers use, from 1972 on (IERS Bulletin C).</summary>
internal static class TimeScales
{
    public const string Names = "UTC, UT1, TAI, TT, TDB, TCG, TCB or GPS";

    private const double OffsetIn1972 = 10, TerrestrialOffset = 32.184;

    /// <summary>The rates at which TCG gains on TT and TCB on TDB since 1977 (IAU 2000 B1.9 and 2006 B3).</summary>
    private const double GeocentricRate = 6.969290134e-10, BarycentricRate = 1.550519768e-8, Mjd1977 = 43_144;

    /// <summary>The MJDs from which TAI − UTC is one second more.</summary>
    private static readonly int[] Steps =
    [
        41499, 41683, 42048, 42413, 42778, 43144, 43509, 43874, 44239, 44786, 45151, 45516, 46247, 47161,
        47892, 48257, 48804, 49169, 49534, 50083, 50630, 51179, 53736, 54832, 56109, 57204, 57754,
    ];

    /// <summary>
    /// The seconds by which a scale is ahead of UTC; null for a scale that is not known. UT1 is within a second of UTC,
    /// and TDB within 2 ms of TT.
    /// </summary>
    public static double? AheadOfUtc(string scale, double mjd)
    {
        double tai = OffsetIn1972 + Steps.Count(step => step <= mjd);
        double sinceEpoch = (mjd - Mjd1977) * UtcTime.SecondsPerDay;
        return scale.Trim().ToUpperInvariant() switch
        {
            "UTC" or "UT" or "UT0" or "UT1" or "UT2" or "GMT" => 0,
            "TAI" or "IAT" => tai,
            "TT" or "TDT" or "TDB" or "ET" => tai + TerrestrialOffset,
            "TCG" => tai + TerrestrialOffset + GeocentricRate * sinceEpoch,
            "TCB" => tai + TerrestrialOffset + BarycentricRate * sinceEpoch,
            "GPS" => tai - 19,
            _ => null,
        };
    }
}
