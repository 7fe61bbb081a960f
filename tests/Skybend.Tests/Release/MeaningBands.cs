using System.Text.RegularExpressions;

namespace Skybend.Tests;

/// <summary>
/// How far a column may move from its released value and still mean the same. These bands test compatibility and say
/// nothing of accuracy. They leave room for better physics, which may move bending by 0.1 %, dry paths by 0.5 % and
/// whatever follows from water by 10 %, while another unit, sign or side (apparent for true) falls outside them.
/// </summary>
internal static class MeaningBands
{
    private const double Arcsecond = 1.0 / 3600;
    private const double Bending = 0.005;
    private const double Dry = 0.01;
    private const double Wet = 0.2;

    /// <summary>An error or a sensitivity is a difference of two results, so it moves more than either.</summary>
    private const double Difference = 0.3;

    private const string Direction = @" (zenith|altitude|ra|dec|hour_angle|azimuth)(_true|_apparent)?(_2)?_deg";

    /// <summary>The first pattern that matches "command column" holds. A floor is in the column's own unit.</summary>
    private static readonly (string Pattern, double Relative, double Floor)[] Bands =
    [
        // Geometry, which the air changes only a little. Each floor lies below the step between the two sides.
        (" parallactic_angle_deg", 0, 2e-3),
        (" position_angle(_true|_apparent)?_deg", 0, 5e-4),
        ("^pair (separation|ra_offset|dec_offset)(_true|_apparent)?_arcsec", 0, 2e-5),
        ("^baseline (delay|delay_series|group_delay|.*baseline|[uv]|[uv]_vacuum)_m$", 1e-6, 1e-5),
        (" (air_)?wavelength_um| frequency_| mjd$| opd_", 1e-6, 0),

        // What a fit leaves over is near zero only while the synthetic readings come from the same model.
        (" chi_squared", 0, 10),
        (" residual", 0, 2),

        // The error of an approximation against the ray trace takes up the whole change of the ray trace.
        ("^delay error_mm", Difference, 30),
        ("^refract error_arcsec", Difference, 0.01),
        ("^budget .*_error_uas", Difference, 0.5),

        ("^pair .*_error.*_uas", Difference, 0.1),
        ("^pair .*_error.*_deg", Difference, 1e-6),

        // At a high site the release put a twentieth of the water in the stratosphere, where it weighed most in these
        // slopes.
        ("^phase-transfer .*_change_percent", 0.5, 0.05),
        ("^phase-transfer .*error", Difference, 1e-4),
        ("_error|_tolerance_", Difference, 0),

        // Water. A tenth more opacity lowers a transmission by at most 0.04.
        (" transmission", 0, 0.05),
        ("^phase-transfer phase_scale| coupling", 0.02, 0),
        ("^wvr path_mm", Wet, 0.005),
        ("^wvr phase_deg", Wet, 2),
        ("^wvr (path_noise|d[lc]_dt|weight)|^sensors .*_nm| change$", Wet, 0),
        ("_wet| pwv_mm| brightness_| dispersive_percent", Wet, 1e-6),

        // Dry air. Its opacity and dispersion depend on the temperature aloft, and not just on the air's weight.
        (" opacity_dry| path_dry_dispersive_mm| b_arcsec| delay_geometric_m", 0.05, 1e-6),
        (" excess_delay_m", 0.02, 2e-6),
        (" differential_excess_m", 0.02, 1e-13),
        (" (correction|shift).*_mas| rotation_arcsec", 0.02, 0.005),
        (" refraction_", Bending, 1e-6),
        ("", Dry, 1e-9),
    ];

    /// <summary>The largest change that leaves a value's meaning alone.</summary>
    /// <param name="command">Such as refract.</param>
    /// <param name="column">The column's heading.</param>
    /// <param name="released">The value that the release gave.</param>
    /// <param name="refractionArcsec">The row's refraction, or zero if it shows none.</param>
    public static double Allowance(string command, string column, double released, double refractionArcsec)
    {
        string key = $"{command} {column}";
        if (Regex.IsMatch(key, Direction))
        {
            // The two sides of a direction lie one refraction apart, however large the angle itself is.
            return Math.Max(Bending * refractionArcsec, 0.5) * Arcsecond;
        }

        (_, double relative, double floor) = Bands.First(band => Regex.IsMatch(key, band.Pattern));
        return relative * Math.Abs(released) + floor;
    }
}
