namespace Skybend.Formats;

/// <summary>Turns ERA5's fields at a site into soundings, and says what had to be left out or changed.</summary>
internal sealed class Era5Profiles
{
    private readonly string _file;
    private readonly Angle _latitude, _longitude;
    private readonly Era5Grid _grid;
    private readonly double[,] _heights, _kelvin, _humidity;
    private readonly bool _isRelative;
    private int _missingLevels, _deepLevels, _missingHumidities, _negativeHumidities;

    public Era5Profiles(string file, List<NetCdfVariable> variables, Angle latitude, Angle longitude)
    {
        (_file, _latitude, _longitude) = (file, latitude, longitude);
        List<NetCdfVariable> fields = variables.FindAll(variable => variable.Dimensions.Count > 0);
        NetCdfVariable? geopotential = Era5Quantity.Geopotential.Find(fields);
        NetCdfVariable? temperature = Era5Quantity.Temperature.Find(fields);
        _isRelative = Era5Quantity.SpecificHumidity.Find(fields) is null;
        Era5Quantity measure = _isRelative ? Era5Quantity.RelativeHumidity : Era5Quantity.SpecificHumidity;
        NetCdfVariable? humidity = measure.Find(fields);

        // The wrong data set is the deeper cause of a missing variable, so the levels are judged first.
        Era5Grid.CheckLevels(file, variables);
        if (geopotential is null || temperature is null || humidity is null)
        {
            (NetCdfVariable? Found, Era5Quantity Quantity)[] needed =
            [
                (geopotential, Era5Quantity.Geopotential),
                (temperature, Era5Quantity.Temperature),
                (humidity, Era5Quantity.SpecificHumidity),
            ];
            IEnumerable<string> absent = needed.Where(one => one.Found is null)
                .Select(one => $"{one.Quantity.Title} ({one.Quantity.Names[0]})");
            throw new SkybendException($"{file} lacks {string.Join(" and ", absent)}; {Era5File.Download}");
        }

        _grid = new(file, variables, temperature, latitude.Degrees, longitude.Degrees);
        _heights = _grid.Read(geopotential, Era5Quantity.Geopotential);
        _kelvin = _grid.Read(temperature, Era5Quantity.Temperature);
        _humidity = _grid.Read(humidity, measure);
    }

    /// <summary>One for each time that has values, in order of time.</summary>
    public List<Sounding> Soundings(TableOptions options)
    {
        int[] upward = [.. GridSelection.All(_grid.Pressures.Length).OrderByDescending(i => _grid.Pressures[i])];
        List<Sounding> soundings = [];
        List<DateTime> empty = [], repeated = [];
        foreach (int time in GridSelection.All(_grid.Times.Length).OrderBy(i => _grid.Times[i]))
        {
            if (soundings.Count > 0 && soundings[^1].Time == _grid.Times[time])
            {
                repeated.Add(_grid.Times[time]);
            }
            else if (At(time, upward) is Sounding sounding)
            {
                soundings.Add(sounding);
            }
            else
            {
                empty.Add(_grid.Times[time]);
            }
        }

        if (soundings.Count == 0)
        {
            throw new SkybendException(
                $"{_file} has no time with geopotential and temperature on two levels at the site; download it again");
        }

        void PassedOver(List<DateTime> times, string cause)
        {
            if (times.Count > 0)
            {
                options.Warn(Invariant(
                    $"{_file}: passed over {Some(times.Count, "time")} {cause}, from {UtcTime.Format(times[0])}"));
            }
        }

        PassedOver(empty, "without values at the site");
        PassedOver(repeated, "given twice");
        Remark(options);
        return soundings;
    }

    private static string Some(int count, string thing) => Invariant($"{count} {thing}{(count == 1 ? "" : "s")}");

    /// <summary>Null if fewer than two levels have values.</summary>
    private Sounding? At(int time, int[] upward)
    {
        double Height(int level) => Earth.GeometricHeight(_heights[time, level], _latitude.Radians);
        int[] present = Array.FindAll(upward, level => !double.IsNaN(_heights[time, level] + _kelvin[time, level]));

        // In a deep cyclone, 1000 hPa lies lower than any site can.
        int[] kept = [.. present.SkipWhile(level => Height(level) < Site.MinHeight)];
        if (kept.Length < 2)
        {
            return null;
        }

        _missingLevels += upward.Length - present.Length;
        _deepLevels += present.Length - kept.Length;
        try
        {
            return new(kept.Select(level => new SoundingLevel(
                Length.FromMetres(Height(level)),
                Temperature.FromKelvin(_kelvin[time, level]),
                Pressure.FromHectopascals(_grid.Pressures[level]),
                Vapour(time, level))))
            {
                Time = _grid.Times[time],
                Latitude = _latitude,
                Longitude = _longitude,
            };
        }
        catch (SkybendException fault)
        {
            throw new SkybendException($"{_file}, {UtcTime.Format(_grid.Times[time])}: {fault.Message}", fault);
        }
    }

    private Pressure? Vapour(int time, int level)
    {
        double humidity = _humidity[time, level];
        if (double.IsNaN(humidity))
        {
            _missingHumidities++;
            return null;
        }

        // The model's interpolation and the packing into 16 bits both undershoot in very dry air.
        if (humidity < 0)
        {
            _negativeHumidities++;
            return Pressure.FromHectopascals(0);
        }

        return Pressure.FromHectopascals(_isRelative
            ? Era5Humidity.FromRelative(humidity, _kelvin[time, level])
            : Era5Humidity.FromSpecific(humidity, _grid.Pressures[level]));
    }

    private void Remark(TableOptions options)
    {
        void Say(Action<string>? listener, bool applies, string remark)
        {
            if (applies)
            {
                listener?.Invoke($"{_file}: {remark}");
            }
        }

        (double north, double east) = _grid.DegreesAway;
        int preliminary = _grid.PreliminaryTimes.Count;
        Say(options.Note, north + east > 0, Invariant(
            $"the grid does not surround the site; took the air {north:0.###}° away in latitude ")
            + Invariant($"and {east:0.###}° in longitude"));
        Say(options.Note, _grid.HasMembers, "took the first member of the ensemble");
        Say(options.Note, preliminary > 0, $"took the preliminary ERA5T for {Some(preliminary, "time")}");
        Say(options.Note, _isRelative, "with no specific humidity, took the relative humidity, over ice in cold air");
        Say(options.Note, _negativeHumidities > 0,
            $"took a negative humidity as dry air on {Some(_negativeHumidities, "level")}");
        Say(options.Note, _deepLevels > 0, Invariant(
            $"passed over {Some(_deepLevels, "level")} more than {-Site.MinHeight} m below the sea"));
        Say(options.Warn, _missingLevels > 0,
            $"passed over {Some(_missingLevels, "level")} without geopotential or temperature at the site");
        Say(options.Warn, _missingHumidities > 0, $"the humidity is missing on {Some(_missingHumidities, "level")}");
    }
}
