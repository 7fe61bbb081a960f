namespace Skybend.Formats;

/// <summary>One level as a file gives it, in hPa, metres and kelvin, with NaN for what is missing.</summary>
internal readonly record struct AscentRow(long Line, double Pressure, double Height, double Kelvin, Humidity Humidity)
{
    /// <summary>The dew point if there is one, as it is reported more finely than the relative humidity.</summary>
    public static Humidity Best(double dewKelvin, double percent = double.NaN) =>
        double.IsNaN(dewKelvin) ? Humidity.FromPercent(percent) : new(HumidityKind.DewPoint, dewKelvin);
}

/// <summary>One ascent as a file gives it, and its cleaning into a <see cref="Sounding"/>.</summary>
internal sealed class Ascent(string file, long line)
{
    /// <summary>
    /// How far the reported depth may differ from the hydrostatic one before a wrong unit is suspected.
    /// </summary>
    private const double DepthTolerance = 0.2;

    /// <summary>The metres allowed besides, for thin layers.</summary>
    private const double SlackMetres = 100;

    /// <summary>The metres by which the first level may lie under the station's rounded height.</summary>
    private const double GroundSlack = 10;

    private readonly List<AscentRow> _rows = [];

    public double Mjd { get; set; } = double.NaN;

    public double LatitudeDegrees { get; set; } = double.NaN;

    public double LongitudeDegrees { get; set; } = double.NaN;

    /// <summary>Levels below this height, or above the ground's pressure, are extrapolations into the ground.</summary>
    public double GroundHeight { get; set; } = double.NaN;

    public double GroundPressure { get; set; } = double.NaN;

    public bool IsGeopotential { get; init; } = true;

    /// <summary>The first thing wrong with this ascent. It matters only if this is the one chosen.</summary>
    public string? Fault { get; private set; }

    public Launch Launch => new(Mjd, LatitudeDegrees, LongitudeDegrees);

    public int RowCount => _rows.Count;

    public void Add(AscentRow row) => _rows.Add(_rows.Count < Limits.SoundingLevels
        ? row
        : throw Refusal(row.Line, Invariant($"the ascent has more than the limit of {Limits.SoundingLevels} levels")));

    public void Spoil(long atLine, string cause) => Fault ??= Invariant($"{file}, line {atLine}: {cause}");

    /// <summary>A fixed-width number; a malformed one spoils the ascent.</summary>
    public double Field((long Number, string Text) source, int start, int width)
    {
        double? value = FixedFields.Number(source.Text, start, width);
        if (value is null)
        {
            Spoil(
                source.Number,
                $"{SafeText.Quote(FixedFields.Text(source.Text, start, width))} is not a whole number field; "
                + "the file is damaged or cut short");
        }

        return value ?? double.NaN;
    }

    public Sounding ToSounding(Angle? siteLatitude, Action<string>? note)
    {
        if (Fault is not null)
        {
            throw new SkybendException(Fault);
        }

        bool isLocated = Math.Abs(LatitudeDegrees) <= 90;
        double latitude =
            isLocated ? double.DegreesToRadians(LatitudeDegrees) : (siteLatitude ?? Defaults.Latitude).Radians;
        if (IsGeopotential && !isLocated && siteLatitude is null)
        {
            note?.Invoke($"{file} gives no latitude; {Defaults.Latitude} was used to convert its geopotential heights");
        }

        List<AscentRow> rows = InOrder(WithHeights(Usable()), note);
        CheckDepth(rows);
        try
        {
            return new(rows.Select(row => new SoundingLevel(
                Length.FromMetres(IsGeopotential ? Earth.GeometricHeight(row.Height, latitude) : row.Height),
                Temperature.FromKelvin(row.Kelvin),
                Pressure.FromHectopascals(row.Pressure),
                Vapour(row) is double vapour && !double.IsNaN(vapour) ? Pressure.FromHectopascals(vapour) : null)))
            {
                Latitude = isLocated ? Angle.FromDegrees(LatitudeDegrees) : null,
                Longitude = Math.Abs(LongitudeDegrees) <= 360 ? Angle.FromDegrees(LongitudeDegrees) : null,
                Time = UtcTime.IsPlausible(Mjd) ? UtcTime.FromMjd(Mjd) : null,
            };
        }
        catch (SkybendException fault)
        {
            throw Refusal(line, fault.Message);
        }
    }

    private static double Vapour(AscentRow row) => MoistAir.VapourPressure(row.Humidity, row.Kelvin, row.Pressure);

    /// <summary>The hypsometric equation, in geopotential metres.</summary>
    private static double Thickness(AscentRow lower, AscentRow upper)
    {
        static double Virtual(AscentRow row) =>
            row.Kelvin / (1 - Physics.WaterLightness * double.MaxNumber(Vapour(row), 0) / row.Pressure);
        const double MetresPerKelvin = Physics.GasConstant / (Physics.DryAirMolarMass * Physics.StandardGravity);
        return MetresPerKelvin * (Virtual(lower) + Virtual(upper)) / 2 * Math.Log(lower.Pressure / upper.Pressure);
    }

    /// <summary>The levels above the ground that have pressure and temperature, from the ground up.</summary>
    private List<AscentRow> Usable()
    {
        List<AscentRow> rows = _rows.FindAll(row => !double.IsNaN(row.Pressure + row.Kelvin)
            && !(row.Height < GroundHeight - GroundSlack) && !(row.Pressure > GroundPressure));
        foreach (AscentRow row in rows.Where(row => row.Pressure <= 0))
        {
            throw Refusal(row.Line, Require.Outside(row.Pressure, 1e-9, Weather.MaxPressure, "pressure", "hPa"));
        }

        return [.. rows.OrderByDescending(row => row.Pressure).ThenBy(row => row.Height)];
    }

    /// <summary>Older archives give heights only at the standard pressures.</summary>
    private List<AscentRow> WithHeights(List<AscentRow> rows)
    {
        int anchor = rows.FindIndex(row => !double.IsNaN(row.Height));
        if (anchor < 0 || rows.Count < 2)
        {
            throw Refusal(line, "the ascent needs at least two levels with pressure and temperature, and a height");
        }

        for (int i = anchor - 1; i >= 0; i--)
        {
            rows[i] = rows[i] with { Height = rows[i + 1].Height - Thickness(rows[i], rows[i + 1]) };
        }

        for (int i = anchor + 1; i < rows.Count; i++)
        {
            rows[i] = double.IsNaN(rows[i].Height)
                ? rows[i] with { Height = rows[i - 1].Height + Thickness(rows[i - 1], rows[i]) }
                : rows[i];
        }

        return rows;
    }

    /// <summary>
    /// Drops repeated levels, and those that rounding or a bobbing balloon puts a little out of order.
    /// </summary>
    private List<AscentRow> InOrder(List<AscentRow> rows, Action<string>? note)
    {
        List<AscentRow> kept = [rows[0]];
        foreach (AscentRow row in rows.Skip(1))
        {
            double rise = row.Height - kept[^1].Height;
            double expected = Thickness(kept[^1], row);

            // Pressure is rounded to 0.1 hPa, which aloft is a tall step.
            if (Math.Abs(rise - expected) > SlackMetres + DepthTolerance * expected + 1000 / row.Pressure)
            {
                static string Shown(AscentRow level) => Invariant($"{level.Pressure:G7} hPa at {level.Height:G7} m");
                throw Refusal(
                    row.Line,
                    Invariant($"{Shown(row)} cannot lie above {Shown(kept[^1])} (line {kept[^1].Line}); ")
                    + "check the values and their units");
            }

            if (rise > 0)
            {
                kept.Add(row);
            }
        }

        if (kept.Count < rows.Count)
        {
            string doubt = 3 * kept.Count < 2 * rows.Count && double.IsNaN(Mjd)
                ? "; if the file holds several ascents, name their times with --sounding-columns NAME=time or NAME=mjd"
                : "";
            note?.Invoke(
                Invariant($"{file}: {rows.Count - kept.Count} levels that were no higher than the one before ")
                + $"were passed over{doubt}");
        }

        return kept;
    }

    private void CheckDepth(List<AscentRow> rows)
    {
        (double depth, double expected) = (rows[^1].Height - rows[0].Height, rows.Zip(rows.Skip(1), Thickness).Sum());
        if (Math.Abs(depth - expected) > SlackMetres + DepthTolerance * expected)
        {
            throw Refusal(
                line,
                Invariant($"the heights span {depth:F0} m, where pressure and temperature imply {expected:F0} m; ")
                + "check their units");
        }
    }

    private SkybendException Refusal(long atLine, string cause) => new(Invariant($"{file}, line {atLine}: {cause}"));
}
