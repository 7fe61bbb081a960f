namespace Skybend.Cli;

/// <summary>Where, when and in what weather each row of a table was observed.</summary>
internal sealed class RowConditions
{
    public static readonly ColumnQuery LatitudeQuery = new("latitude_deg", Dimension.Angle, "site_latitude latitude") { BareUnit = "deg" };

    private static readonly ColumnQuery LongitudeQuery =
        new("longitude_deg", Dimension.Angle, "site_longitude longitude") { BareUnit = "deg" };
    private static readonly ColumnQuery HeightQuery = new("height_m", Dimension.Length, "site_height site_altitude site_elevation height!");

    private readonly Scene _scene;
    private readonly RowQuantity _latitude, _height;
    private readonly RowQuantity? _longitude;
    private readonly RowWeather? _air;
    private readonly TimeColumns? _time;
    private readonly double _givenTime = double.NaN;
    private bool _hasWarned;

    public RowConditions(Scene scene, AtmosphereRecipe recipe, TableSource table, RowPointing pointing)
    {
        _scene = scene;
        (BoundColumn? latitude, BoundColumn? height) = (table.Find(LatitudeQuery), table.Find(HeightQuery));
        BoundColumn? longitude = pointing.NeedsTime ? table.Find(LongitudeQuery) : null;
        if ((pointing.NeedsLatitude && latitude is null) || (pointing.NeedsTime && longitude is null))
        {
            scene.RequirePlace($"{table.Name}: a position on the sky", pointing.NeedsTime);
        }

        _latitude = new(latitude, scene.KnownLatitude?.Radians,
            () => recipe.IsFixed ? scene.Atmosphere.Site.Latitude.Radians : scene.Latitude.Radians);
        _height = new(height, scene.KnownHeight?.Metres, () => recipe.IsFixed ? scene.Atmosphere.Site.Height.Metres : scene.Height.Metres);
        _longitude = pointing.NeedsTime ? new(longitude, scene.KnownLongitude?.Radians, () => 0) : null;
        _ = new Site(scene.KnownLatitude ?? default, scene.KnownLongitude ?? default, scene.KnownHeight ?? default);
        if (recipe.IsFixed)
        {
            scene.Call.Note("the air is given whole, so no height or weather is read from the table");
        }
        else
        {
            _air = new(scene, recipe, table, heightIsKnown: height is null);
        }

        if (pointing.NeedsTime || _air?.UsesLog == true)
        {
            _time = TimeColumns.Bind(table);
            _givenTime = scene.Time is DateTime time ? UtcTime.ToMjd(time)
                : _time is null
                    ? throw table.Lacks(
                        $"the date and time of day for {(pointing.NeedsTime ? "a star's position" : "the weather log")}", "time")
                : double.NaN;
        }
    }

    public void ReadPlaceAndTime(RowBlock rows)
    {
        Span<double> latitude = _latitude.Read(rows), height = _height.Read(rows), times = rows.Times;
        Span<RayRequest> requests = rows.Requests;
        if (_time is not null)
        {
            _time.Read(rows.Block, times);
            rows.TimeFault = row => _time.Fault(rows.Block, row);
        }

        _longitude?.Read(rows).CopyTo(rows.Longitudes);
        for (int row = 0; row < requests.Length; row++)
        {
            (requests[row].Latitude, requests[row].Height) = (latitude[row], height[row]);
            if (double.IsNaN(times[row]) && !double.IsNaN(_givenTime) && _time?.IsMissing(rows.Block, row) != false)
            {
                times[row] = _givenTime;
            }
        }
    }

    public void ReadAir(RowBlock rows) => _air?.Read(rows);

    /// <summary>Closes a block's statuses, and gives what to tell the user once it is the block's turn.</summary>
    public Action Finish(RowBlock rows, TableSource table)
    {
        Action reportFailures = rows.Finish(_scene.Call, table);
        int odd = FirstOddPressure(rows);
        return () =>
        {
            reportFailures();
            if (odd >= 0)
            {
                WarnOfPressure(rows.Requests[odd]);
            }
        };
    }

    /// <summary>The first traced row whose pressure does not fit its height, or −1.</summary>
    private int FirstOddPressure(RowBlock rows)
    {
        Span<RayRequest> requests = rows.Requests;
        Span<string?> status = rows.Status;
        (double height, double least, double most) = (double.NaN, 0, 0);
        for (int row = 0; row < requests.Length && _air is not null && !_hasWarned; row++)
        {
            // Pressures between two that fit a height fit it too, which spares most rows the test.
            double pressure = requests[row].Weather.Pressure.Hectopascals;
            if ((requests[row].Height == height && pressure >= least && pressure <= most) || status[row] != Report.Ok)
            {
                continue;
            }

            if (!StandardAtmosphere.IsPlausible(pressure, requests[row].Height))
            {
                return row;
            }

            (least, most) = requests[row].Height == height ? (Math.Min(least, pressure), Math.Max(most, pressure)) : (pressure, pressure);
            height = requests[row].Height;
        }

        return -1;
    }

    /// <summary>Warns once; call it in the order of the rows.</summary>
    private void WarnOfPressure(in RayRequest request)
    {
        if (!_hasWarned)
        {
            _hasWarned = true;
            _scene.CheckPressure(request.Weather.Pressure.Hectopascals, request.Height);
        }
    }
}
