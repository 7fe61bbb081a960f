namespace Skybend.Formats;

/// <summary>
/// Soundings in any table with height, pressure and temperature, among them Wyoming's and Iowa State's CSV.
/// </summary>
internal static class SoundingTable
{
    /// <summary>A jump in time of more than this many days starts another ascent.</summary>
    private const double PauseDays = 1.0 / 24;

    /// <summary>Iowa State's code for the level at the ground, as in NOAA's FSL format.</summary>
    private const double SurfaceCode = 9;

    /// <summary>No balloon drifts so many metres from one level to the next.</summary>
    private const double MostDrift = 200e3;

    private static readonly ColumnQuery LevelCode = new("levelcode", null, "levelcode");
    private static readonly ColumnQuery Geometric =
        new("height_m", Dimension.Length, "geometric_height height altitude alt elevation z! h!");
    private static readonly ColumnQuery Geopotential =
        new("geopotential_height_m", Dimension.Length, "geopotential_height hght gph") { BareUnit = "m" };
    private static readonly ColumnQuery Latitude = new(
        "latitude_deg", Dimension.Angle, "latitude lat")
    { BareUnit = "deg" };
    private static readonly ColumnQuery Longitude = new(
        "longitude_deg", Dimension.Angle, "longitude lon long")
    { BareUnit = "deg" };

    public static IEnumerable<Ascent> Read(TableSource table)
    {
        BoundColumn? geometric = table.Find(Geometric);
        BoundColumn height = geometric ?? table.Find(Geopotential)
            ?? throw table.Lacks("the height of each level", Geometric.Canonical);
        WeatherColumns weather = WeatherColumns.Bind(table);
        (BoundColumn? humidity, HumidityKind kind) =
            table.Find(WeatherColumns.HumidityQueries[1].Query) is BoundColumn dewPoint
            ? (dewPoint, HumidityKind.DewPoint)
            : (weather.Humidity, weather.HumidityKind);
        BoundColumn?[] columns =
        [
            weather.Pressure ?? throw table.Lacks("the pressure", WeatherColumns.PressureQuery.Canonical),
            height,
            weather.Temperature ?? throw table.Lacks("the temperature", WeatherColumns.TemperatureQuery.Canonical),
            humidity,
            table.Find(Latitude),
            table.Find(Longitude),
            table.Find(LevelCode),
        ];
        StationFilter? stations = StationFilter.Of(table);

        // A number of seconds since launch is no date.
        TimeColumns? times = TimeColumns.Bind(table, refuseUnknownNumbers: false);
        (Ascent? ascent, double previous) = (null, double.NaN);
        var before = new Launch(double.NaN, double.NaN, double.NaN);
        foreach (TableBlock block in table.Blocks())
        {
            double[] Blank() => block.NewNumbers().Values.ToArray();
            double[][] values = Array.ConvertAll(columns, column => column?.Read(block).ToArray() ?? Blank());
            (double[] pressures, double[] heights, double[] kelvins, double[] humidities) =
                (values[0], values[1], values[2], values[3]);
            (double[] latitudes, double[] longitudes, double[] codes) = (values[4], values[5], values[6]);
            double[] mjd = times?.Read(block).ToArray() ?? Blank();
            for (int row = 0; row < block.RowCount; row++)
            {
                if (stations?.Keeps(block, row) == false)
                {
                    continue;
                }

                bool isGround = codes[row] == SurfaceCode;
                var here = new Launch(
                    mjd[row], double.RadiansToDegrees(latitudes[row]), double.RadiansToDegrees(longitudes[row]));
                bool hasJumped = here.MetresTo(before) > MostDrift;
                before = here;
                if (ascent is not null && (Math.Abs(mjd[row] - previous) > PauseDays || hasJumped
                    || (isGround && times is null && !double.IsNaN(ascent.GroundHeight))))
                {
                    yield return ascent;
                    ascent = null;
                }

                ascent ??= new(table.Name, block.Line(row)) { IsGeopotential = geometric is null };
                static double First(double known, double next) => double.IsNaN(known) ? next : known;
                ascent.Mjd = First(ascent.Mjd, mjd[row]);
                ascent.LatitudeDegrees = First(ascent.LatitudeDegrees, here.LatitudeDegrees);
                ascent.LongitudeDegrees = First(ascent.LongitudeDegrees, here.LongitudeDegrees);
                if (isGround)
                {
                    (ascent.GroundPressure, ascent.GroundHeight) = (pressures[row], heights[row]);
                }

                previous = double.IsNaN(mjd[row]) ? previous : mjd[row];
                BoundColumn? malformed = columns.Take(4).Where((column, i) =>
                    column is not null && double.IsNaN(values[i][row])
                        && !column.IsMissing(block, row)).FirstOrDefault();
                if ((block.Fault(row) ?? malformed?.Fault(block, row)) is string fault)
                {
                    ascent.Spoil(block.Line(row), fault);
                }

                ascent.Add(
                    new(block.Line(row), pressures[row], heights[row], kelvins[row], new(kind, humidities[row])));
            }
        }

        if (ascent is not null)
        {
            yield return ascent;
        }
    }
}
