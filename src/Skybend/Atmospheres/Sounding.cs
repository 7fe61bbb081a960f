namespace Skybend;

/// <summary>One level of a <see cref="Sounding"/>.</summary>
/// <param name="Height">Geometric height above sea level.</param>
/// <param name="Temperature">Air temperature.</param>
/// <param name="Pressure">Total pressure.</param>
/// <param name="VapourPressure">Water vapour pressure; null where it was not measured.</param>
public readonly record struct SoundingLevel(
    Length Height, Temperature Temperature, Pressure Pressure, Pressure? VapourPressure);

/// <summary>A measured profile of the air, from the ground up.</summary>
public sealed class Sounding
{
    /// <summary>Takes two or more levels, with height rising and pressure never rising.</summary>
    /// <exception cref="SkybendException">The levels are too few, out of order or out of range.</exception>
    public Sounding(IEnumerable<SoundingLevel> levels)
    {
        Levels = [.. levels];
        if (Levels.Count < 2)
        {
            throw new SkybendException("a sounding needs at least two levels with height, pressure and temperature");
        }

        for (int i = 0; i < Levels.Count; i++)
        {
            SoundingLevel level = Levels[i];
            string place = Invariant($"level {i + 1} ({level.Height.Metres:G7} m)");
            double pressure = level.Pressure.Hectopascals;
            Require.Within(level.Height.Metres, Site.MinHeight, 150_000, $"the height of {place}", "m");
            Require.Within(level.Temperature.Kelvin, 120, Weather.MaxKelvin, $"the temperature of {place}", "K");
            Require.Within(pressure, 1e-9, Weather.MaxPressure, $"the pressure of {place}", "hPa");
            Require.Within(
                level.VapourPressure?.Hectopascals ?? 0, 0, pressure / 2, $"the vapour pressure of {place}", "hPa");
            bool isInOrder = i == 0
                || (level.Height.Metres > Levels[i - 1].Height.Metres
                    && pressure <= Levels[i - 1].Pressure.Hectopascals);
            if (!isInOrder)
            {
                throw new SkybendException(
                    $"{place} is out of order; height must rise and pressure fall from level to level");
            }
        }
    }

    /// <summary>The levels, from the ground up.</summary>
    public IReadOnlyList<SoundingLevel> Levels { get; }

    /// <summary>The station's latitude, if known.</summary>
    public Angle? Latitude { get; init; }

    /// <summary>The station's east-positive longitude, if known.</summary>
    public Angle? Longitude { get; init; }

    /// <summary>The time of the ascent in UTC, if known.</summary>
    public DateTime? Time { get; init; }

    /// <summary>What was said as its file was read, which every job that uses it passes on.</summary>
    internal IReadOnlyList<string> Remarks { get; set; } = [];
}
