namespace Skybend.Formats;

/// <summary>The times and levels of an ERA5 file, and the reading of a field at one site.</summary>
internal sealed class Era5Grid
{
    /// <summary>The dimensions on which ERA5 and ERA5T lie side by side, and of the ensemble's members.</summary>
    private const string Versions = "expver", Members = "number";

    /// <summary>ERA5 and ERA5T.</summary>
    private const int MaxVersions = 2;

    private readonly string _file;
    private readonly NetCdfVariable _time, _level, _latitude, _longitude;
    private readonly Era5Bracket _north, _east;

    /// <summary>The coordinates are those of one field, and the site is in degrees.</summary>
    public Era5Grid(
        string file, List<NetCdfVariable> variables, NetCdfVariable field, double latitude, double longitude)
    {
        _file = file;

        // A coordinate is a scalar where one value was picked from it.
        List<NetCdfVariable> coordinates = variables.FindAll(
            one => one.Dimensions is [] || (one.Dimensions is [var along] && field.Dimensions.Contains(along)));
        NetCdfVariable Coordinate(Era5Quantity quantity) => quantity.Find(coordinates) ?? throw new SkybendException(
            $"{file}: {SafeText.Quote(field.Name)} has no axis of {quantity.Title}; {Era5File.Download}");

        _level = Coordinate(Era5Quantity.Level);
        Pressures = ReadPressures();
        _time = Coordinate(Era5Quantity.Time);
        Times = ReadTimes();
        if ((long)Times.Length * Pressures.Length > NetCdfLimits.ProfileLevels)
        {
            throw new SkybendException(
                Invariant($"{file}: {Times.Length} times of {Pressures.Length} levels pass the limit of ")
                + Invariant($"{NetCdfLimits.ProfileLevels} in all; download a shorter period"));
        }

        _latitude = Coordinate(Era5Quantity.Latitude);
        _longitude = Coordinate(Era5Quantity.Longitude);
        double[] latitudes = Axis(_latitude), longitudes = Axis(_longitude);
        SkybendException Outside() => new(
            $"{file} covers latitude {Extent(latitudes)} and longitude {Extent(longitudes)}, "
            + Invariant($"but the site is at {latitude:0.###}°, {longitude:0.###}° (east is positive); ")
            + $"check the site, or download the area {AreaAround(latitude, longitude)}");
        _north = Era5Bracket.Find(latitudes, latitude) ?? throw Outside();
        _east = Era5Bracket.Find(longitudes, longitude) ?? throw Outside();
        HasMembers = field.Dimensions.Any(dimension => dimension is { Name: Members, Length: > 1 });
    }

    /// <summary>In the file's order.</summary>
    public DateTime[] Times { get; }

    /// <summary>In hPa, in the file's order.</summary>
    public double[] Pressures { get; }

    /// <summary>How far the site is from a grid of one latitude or one longitude; otherwise 0.</summary>
    public (double Latitude, double Longitude) DegreesAway => (_north.DegreesAway, _east.DegreesAway);

    /// <summary>Whether the file holds an ensemble, of which the first member is read.</summary>
    public bool HasMembers { get; }

    /// <summary>The indices of the times at which the first version was empty, and the second was read.</summary>
    public HashSet<int> PreliminaryTimes { get; } = [];

    /// <summary>Refuses ERA5's other data sets, on single levels and on model levels.</summary>
    public static void CheckLevels(string file, List<NetCdfVariable> variables)
    {
        if (Era5Quantity.Level.Find(variables) is not NetCdfVariable level)
        {
            string[] flat =
            [
                .. Era5Quantity.Time.Names, .. Era5Quantity.Latitude.Names, .. Era5Quantity.Longitude.Names,
                Versions, Members,
            ];
            bool isFlat = variables.Any(one => one.Dimensions.Count > 1)
                && variables.SelectMany(one => one.Dimensions).All(dimension => flat.Contains(dimension.Name));
            string content = isFlat ? "single-level data, not pressure levels" : "no axis of pressure levels";
            throw new SkybendException($"{file} holds {content}; {Era5File.Download}");
        }

        string description = $"{level.Name} {level.Text("long_name")} {level.Text("standard_name")}";
        if (description.Replace(' ', '_').Contains("model_level", StringComparison.OrdinalIgnoreCase)
            || description.Contains("hybrid", StringComparison.OrdinalIgnoreCase))
        {
            throw new SkybendException($"{file} holds model levels, not pressure levels; {Era5File.Download}");
        }
    }

    /// <summary>A field at the site, by time and level, with NaN where a grid point around the site has none.</summary>
    public double[,] Read(NetCdfVariable field, Era5Quantity quantity)
    {
        double unit = quantity.UnitOf(field, _file);
        List<NetCdfDimension> dimensions = [.. field.Dimensions];
        NetCdfDimension[] needed = [.. new[] { _time, _level, _latitude, _longitude }.SelectMany(a => a.Dimensions)];
        if (dimensions.Intersect(needed).Count() < needed.Length
            || dimensions.DistinctBy(dimension => dimension.Name).Count() < dimensions.Count)
        {
            throw new SkybendException(
                $"{_file}: {SafeText.Quote(field.Name)} is not on a grid of time, level, latitude and longitude "
                + $"that all the fields share; {Era5File.Download}");
        }

        int[][] indices = [.. dimensions.Select(dimension => Wanted(field, dimension))];
        double[] stored = field.Read(new GridSelection(indices));
        long[] strides = GridSelection.Strides([.. indices.Select(along => (long)along.Length)]);
        long Stride(NetCdfVariable axis) => axis.Dimensions is [var along] ? strides[dimensions.IndexOf(along)] : 0;
        (long Offset, double Weight)[] corners =
        [
            .. from north in _north.Weights.Index()
               from east in _east.Weights.Index()
               select (north.Index * Stride(_latitude) + east.Index * Stride(_longitude), north.Item * east.Item),
        ];
        double AtSite(long start)
        {
            double sum = 0;
            foreach ((long offset, double weight) in corners)
            {
                sum += weight * stored[start + offset];
            }

            return unit * sum;
        }

        int versions = dimensions.FindIndex(dimension => dimension is { Name: Versions, Length: MaxVersions });
        long timeStride = Stride(_time), levelStride = Stride(_level);
        double[,] values = new double[Times.Length, Pressures.Length];
        for (int time = 0; time < Times.Length; time++)
        {
            for (int level = 0; level < Pressures.Length; level++)
            {
                long start = time * timeStride + level * levelStride;
                values[time, level] = AtSite(start);
                if (double.IsNaN(values[time, level]) && versions >= 0
                    && AtSite(start + strides[versions]) is not double.NaN and double preliminary)
                {
                    values[time, level] = preliminary;
                    PreliminaryTimes.Add(time);
                }
            }
        }

        return values;
    }

    private static string Extent(double[] degrees) => degrees.Length == 1
        ? Invariant($"{degrees[0]:0.###}°")
        : Invariant($"{degrees[0]:0.###}° to {degrees[^1]:0.###}°");

    /// <summary>The whole degrees around a site.</summary>
    private static string AreaAround(double latitude, double longitude)
    {
        int south = Math.Min((int)Math.Floor(latitude), 89);
        int west = Math.Min((int)Math.Floor(Math.IEEERemainder(longitude, 360)), 179);
        return Invariant($"north {south + 1}, west {west}, south {south}, east {west + 1}");
    }

    private int[] Wanted(NetCdfVariable field, NetCdfDimension dimension) => dimension switch
    {
        _ when _latitude.Dimensions.Contains(dimension) => _north.Indices,
        _ when _longitude.Dimensions.Contains(dimension) => _east.Indices,
        _ when _time.Dimensions.Contains(dimension) || _level.Dimensions.Contains(dimension) =>
            GridSelection.All(dimension.Length),
        { Name: Versions, Length: MaxVersions } => GridSelection.All(MaxVersions),
        { Length: 1 } or { Name: Members, Length: > 0 } => [0],
        _ => throw new SkybendException(
            Invariant($"{_file}: {SafeText.Quote(field.Name)} has {dimension.Length} values along ")
            + $"{SafeText.Quote(dimension.Name)} for each time and place; {Era5File.Download}"),
    };

    private double[] ReadPressures()
    {
        double unit = Era5Quantity.Level.UnitOf(_level, _file);
        double[] pressures = [.. Axis(_level).Select(value => unit * value)];
        return pressures.Length > 1 ? pressures : throw new SkybendException(
            Invariant($"{_file} holds only the level of {pressures[0]:G7} hPa; download all 37 pressure levels"));
    }

    private DateTime[] ReadTimes()
    {
        string units = _time.Text("units") ?? "";
        string? calendar = _time.Text("calendar");
        string place = $"{_file}: {SafeText.Quote(_time.Name)}";
        if (!CfTime.IsReal(calendar))
        {
            throw new SkybendException(
                $"{place} is in the calendar {SafeText.Quote(calendar!)}, not in real dates; {Era5File.Download}");
        }

        CfTime scale = CfTime.Parse(units, calendar) ?? throw new SkybendException(
            $"{place} is in {SafeText.Quote(units)}; its units should be like 'hours since 1900-01-01 00:00:00'");
        DateTime ToUtc(double count) => scale.ToUtc(count) ?? throw new SkybendException(
            Invariant($"{place} holds {count:G15} {units}, which is not between the years 1600 and 3000; ")
            + "the file may be damaged");
        return [.. Axis(_time).Select(ToUtc)];
    }

    private double[] Axis(NetCdfVariable axis)
    {
        string place = $"{_file}: {SafeText.Quote(axis.Name)}";
        if (axis.Dimensions is [{ Length: 0 or > NetCdfLimits.AxisLength } along])
        {
            throw new SkybendException(
                Invariant($"{place} has {along.Length} values, where 1 to {NetCdfLimits.AxisLength} are read; ")
                + "the file may be damaged");
        }

        double[] values = axis.Read(new([.. axis.Dimensions.Select(along => GridSelection.All(along.Length))]));
        int gap = Array.FindIndex(values, value => !double.IsFinite(value));
        return gap < 0 ? values : throw new SkybendException(
            Invariant($"{place} lacks its value {gap + 1}; the file is unfinished or damaged, so download it again"));
    }
}
