namespace Skybend.Formats;

/// <summary>The air that the beams of a VLTI exposure crossed indoors, from its header.</summary>
/// <param name="Arms">Each station, with its fixed path plus that of its delay line at mid-exposure.</param>
/// <param name="Temperature">The mean of the tunnel's sensors, less one that disagrees; null if there are none.</param>
/// <param name="Outside">The rest of the header.</param>
/// <param name="Bands">The range of each wavelength table, in µm.</param>
internal sealed record VltiTunnel(
    IReadOnlyList<(string Station, Length Path)> Arms, Temperature? Temperature, FitsObservation Outside,
    IReadOnlyList<(double From, double To)> Bands)
{
    /// <summary>The two ends of the tunnel differ by up to about a kelvin (PRIMA report, figure 38).</summary>
    private const double AgreementKelvin = 1;

    private const int MostArms = 8;

    /// <summary>The header has no hygrometer in the tunnel, but its air comes from outdoors.</summary>
    public Pressure? OutsideVapour =>
        (Outside.Temperature, Outside.Pressure, Outside.Humidity) is (Temperature temperature,
        Pressure pressure,
        Humidity humidity)
        ? new Weather(temperature, pressure, humidity).VapourPressure
        : null;

    /// <summary>Takes over an input of which nothing has been read.</summary>
    public static VltiTunnel Read(InputFile input, Action<string> warn)
    {
        using var file = new FitsFile(input);
        string path = input.Name;
        (FitsHeader? primary, List<(double, double)> bands) = (null, []);
        foreach (FitsHeader header in file.Headers())
        {
            primary ??= header;
            if (header.IsTable && header.Text("EXTNAME") == "OI_WAVELENGTH" && !file.IsDump
                && Array.FindAll(
                    new FitsTable(file, header).Numbers("EFF_WAVE"), metres => metres > 0) is { Length: > 0 } waves)
            {
                bands.Add((Math.Round(1e6 * waves.Min(), 6), Math.Round(1e6 * waves.Max(), 6)));
            }
        }

        List<(string, Length)> arms = primary is null ? [] : ArmsOf(primary);
        return arms.Count < 2
            ? throw new SkybendException(
                $"{path}: the header lacks the paths of two arms (ESO ISS CONF A1L and ESO DEL DLT1 OPL START, "
                + "and so on); "
                + "leave the file out, and give the unbalanced air with --opd")
            : new(
                arms, TunnelTemperature(primary!, remark => warn($"{path}: {remark}")), FitsObservation.Of([primary!]),
                [.. bands.Distinct()]);
    }

    private static List<(string, Length)> ArmsOf(FitsHeader header)
    {
        List<(string, Length)> arms = [];
        for (int arm = 1; arm <= MostArms; arm++)
        {
            double? Number(string keyword) =>
                header.Number("ESO " + keyword.Replace("#", Invariant($"{arm}"), StringComparison.Ordinal));
            double? start = Number("DEL DLT# OPL START");
            if (Number("ISS CONF A#L") + (start + (Number("DEL DLT# OPL END") ?? start)) / 2 is double metres)
            {
                arms.Add(
                    (header.Text(Invariant($"ESO ISS CONF STATION{arm}")) ?? Invariant($"{arm}"),
                    Length.FromMetres(metres)));
            }
        }

        return arms;
    }

    private static Temperature? TunnelTemperature(FitsHeader header, Action<string> note)
    {
        List<FitsCard> sensors =
        [
            .. header.Cards.Where(card =>
                card.Keyword.StartsWith("ESO ISS TEMP TUN", StringComparison.Ordinal)
                    && card.Number is > -40 and < 60).Take(MostArms),
        ];
        if (SensorComparison.OddOneOut(sensors.ConvertAll(card => card.Number), AgreementKelvin) is int odd)
        {
            FitsCard suspect = sensors[odd];
            sensors.RemoveAt(odd);
            note($"{SafeText.Printable(suspect.Keyword)} reads {suspect.Value} °C and disagrees with the other sensors "
                + $"({string.Join(", ", sensors.Select(card => card.Value))}); it was left out");
        }

        return sensors.Count > 0 ? Skybend.Temperature.FromCelsius(sensors.Average(card => card.Number)) : null;
    }
}
