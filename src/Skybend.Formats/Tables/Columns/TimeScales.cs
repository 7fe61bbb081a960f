namespace Skybend.Formats;

/// <summary>The offsets from UTC of the atomic time scales that headers use, from 1972 on.</summary>
internal static class TimeScales
{
    public const string Names = "UTC, UT1, TAI, TT, TDB, TCG, TCB or GPS";

    /// <summary>The rates at which TCG gains on TT and TCB on TDB since 1977 (IAU 2000 B1.9 and 2006 B3).</summary>
    private const double GeocentricRate = 6.969290134e-10, BarycentricRate = 1.550519768e-8, Mjd1977 = 43_144;

    /// <summary>
    /// The seconds by which a scale is ahead of UTC; null for a scale that is not known. UT1 is within a second of UTC,
    /// and TDB within 2 ms of TT.
    /// </summary>
    public static double? AheadOfUtc(string scale, double mjd)
    {
        double tai = UtcTime.TaiMinusUtc(mjd);
        double sinceEpoch = (mjd - Mjd1977) * UtcTime.SecondsPerDay;
        return scale.Trim().ToUpperInvariant() switch
        {
            "UTC" or "UT" or "UT0" or "UT1" or "UT2" or "GMT" => 0,
            "TAI" or "IAT" => tai,
            "TT" or "TDT" or "TDB" or "ET" => tai + UtcTime.TtMinusTai,
            "TCG" => tai + UtcTime.TtMinusTai + GeocentricRate * sinceEpoch,
            "TCB" => tai + UtcTime.TtMinusTai + BarycentricRate * sinceEpoch,
            "GPS" => tai - 19,
            _ => null,
        };
    }
}
