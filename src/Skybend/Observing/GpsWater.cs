using System.Collections.Concurrent;

namespace Skybend;

/// <summary>
/// Finds the water column with which a row's air has the zenith delay that a GPS receiver measured. Thread-safe.
/// </summary>
/// <param name="delays">The total delay, in metres.</param>
/// <param name="shape">The job's kind of air.</param>
internal sealed class GpsWater(ReadingSource delays, AirShape shape)
{
    /// <summary>Metres: from a balloon to the wettest coast.</summary>
    public const double MinDelay = 0.1, MaxDelay = 3.2;

    /// <summary>
    /// Metres by which a delay may fall short of the dry air's, through its noise and the barometer's.
    /// </summary>
    private const double MostShortfall = 0.015;

    /// <summary>Metres of water whose delay is ten times the error of the dry air's formula.</summary>
    private const double LittleWater = 0.003;

    /// <summary>The light of GPS.</summary>
    public static readonly Wavelength L1 = Wavelength.FromGigahertz(1.57542);

    private static readonly RefractivityCoefficients Radio = AirModel.Rueger.LawAt(L1).Coefficients(null);

    private readonly TracePlan _plan = new(shape, AirModel.Auto) { SharedMicrometres = L1.Micrometres };
    private readonly ConcurrentStack<RayBatch> _idle = new();

    public ReadingSource Delays => delays;

    /// <summary>
    /// Metres of zenith delay for each metre of water: Davis et al. 1985, with the vapour's mean temperature from
    /// that at the ground (Bevis et al. 1992). It is good to a few per cent.
    /// </summary>
    public static double DelayPerWater(double kelvin) => 1e3 * Radio.PerWater(70.2 + 0.72 * kelvin);

    /// <summary>
    /// Turns the delays in the rows' water columns into water. The formulas come within a few millimetres of delay, and
    /// one ray trace takes up the rest.
    /// </summary>
    /// <param name="rows">With their weather.</param>
    /// <param name="settle">Brings whatever depends on the columns up to date.</param>
    public void Convert(ObservedRows rows, Action<RayRows> settle)
    {
        RayRows rays = rows.Rays, trial = rows.Scratch;
        Span<double> water = rays.Pwv.Values, measured = rows[nameof(GpsWater)];
        for (int row = 0; row < rows.Count; row++)
        {
            if (rays.IsSound(row) && rays.Pwv[row] is double delay)
            {
                double dry = ZenithDelay.Saastamoinen(rays.SiteAt(row), rays.ObserverAt(row)).Hydrostatic.Metres;
                double wet = delay - dry;
                (measured[row], water[row]) = (delay, Math.Max(0, wet) / DelayPerWater(rays.Kelvin[row]));
                if (!(wet >= -MostShortfall && water[row] <= WaterReadings.MaxMillimetres / 1e3))
                {
                    rays.Fail(row, Misfit(delay, wet, rays.Pressure[row]));
                }
            }
        }

        settle(rays);
        TraceZenith(rays, trial);
        for (int row = 0; row < rows.Count; row++)
        {
            if (trial.IsSound(row) && rays.Pwv[row] is double first)
            {
                // The trace tells the delay of each millimetre better than the formula, unless there are few of them.
                double usual = DelayPerWater(rays.Kelvin[row]), excess = trial.Delay[row] - measured[row];
                double column = first - excess / (usual + excess / (first + LittleWater));
                water[row] = Math.Max(0, column);
                if (column < 0)
                {
                    rows.Warn(
                        NoticeCode.UnlikelyWater,
                        "a GPS delay is a little less than that of the dry air, and the water was taken as none");
                }
            }
        }

        settle(rays);
    }

    private static string Misfit(double delay, double wet, double pressure) =>
        Invariant(
            $"a GPS delay of {delay:G5} m does not fit {pressure:F1} hPa, whose dry air gives {delay - wet:F3} m; ")
        + "give the total zenith delay, and the pressure at the antenna";

    private void TraceZenith(RayRows rays, RayRows trial)
    {
        trial.CopyFrom(rays);
        trial.Azimuth.Clear();
        trial.Zenith.AsSpan(0, trial.Count).Clear();
        trial.Micrometres.AsSpan(0, trial.Count).Fill(L1.Micrometres);
        RayBatch batch = _idle.TryPop(out RayBatch? idle) ? idle : new(_plan);
        batch.Trace(trial, Given.Apparent, DelayKind.Phase);
        _idle.Push(batch);
    }
}
