namespace Skybend;

/// <summary>Where the rows give their pairs.</summary>
/// <param name="First">The separation, or else the offset to the east.</param>
/// <param name="Second">The position angle, or else the offset to the north.</param>
/// <param name="IsPolar">Which of the two it is.</param>
/// <param name="Given">Which side of the air they belong to.</param>
internal sealed record PairSources(ReadingSource First, ReadingSource Second, bool IsPolar, Given Given)
{
    /// <summary>The position angle of the zenith; null if it follows from the direction, or is not known.</summary>
    public ReadingSource? Parallactic { get; init; }
}

/// <summary>
/// What <see cref="PairCorrector"/> does for one pair, for rows that each have their own air and stars.
/// </summary>
internal sealed partial class PairJob : PointedJob
{
    private const string Separation = nameof(Separation), PositionAngle = nameof(PositionAngle);
    private const string Parallactic = nameof(Parallactic), Bearing = nameof(Bearing), Azimuth = nameof(Azimuth);
    private const string From = nameof(From), To = nameof(To), SecondaryRefraction = nameof(SecondaryRefraction);

    /// <summary>
    /// The air of the rows themselves, two-layer air with their weather, and that with each cause changed.
    /// </summary>
    private static readonly Trial Actual = new("actual", null), Unchanged = new("unchanged", null);
    private static readonly Trial[] Changes = Array.ConvertAll(
        Enum.GetValues<PairCause>(), cause => new Trial($"{cause}", cause));

    private readonly PairSources _sources;
    private readonly RowLight _light;
    private readonly RowLight.Tracers _actual, _twoLayer;
    private readonly PairSensitivity _sensitivity;
    private readonly PairColumn[] _columns;
    private readonly bool _hasWeather;

    /// <summary>Null unless the profile's error is wanted.</summary>
    private readonly RowProfiles? _profiles;

    /// <summary>The errors are asked for last, since they depend on which readings had to be guessed.</summary>
    public PairJob(
        Resolver resolver, Aim aim, PairSources sources, ChromaticOptions options, Func<PairErrors> errors,
        PairColumn[] columns, bool withProfile = false)
        : base(resolver, aim)
    {
        bool lacksParallactic = sources.Parallactic is null && !Directions.HasParallactic;
        _sources = lacksParallactic
            ? sources with { Parallactic = ReadingSource.Of(UnknownParallactic(resolver.Notices).Radians) }
            : sources;
        _light = new(resolver, options, withGroup: false, Reading.Primary, Reading.Secondary);
        _actual = _light.In(resolver.Shape);
        _twoLayer = resolver.Shape is TwoLayerShape ? _actual : _light.In(new TwoLayerShape(resolver.Shape.Preset));
        _hasWeather = resolver.Shape is not FixedShape { Atmosphere.HasWeather: false };
        _sensitivity = new(errors());
        _columns = columns;
        _profiles = withProfile ? new(resolver) : null;
        Columns =
        [
            .. columns.Select(column => (column.Name, column.Unit)).Concat(withProfile ? PairProfile.Columns : [])
                .Select(column => ResultColumn.Plain(column.Name, column.Unit, rows => rows[column.Name])),
        ];
    }

    public override IReadOnlyList<ResultColumn> Columns { get; }

    public static Angle UnknownParallactic(NoticeLog notices) =>
        notices.Default(Inputs.ParallacticAngle, default(Angle), "0°, so that position angles count from the zenith");

    protected override void Compute(ObservedRows rows)
    {
        Observe(rows, _light, _actual);
        ReadOffsets(rows);
        RayBatch.CheckZenith(rows.Rays);
        Move(rows, Actual, _actual);
        if (_hasWeather)
        {
            Move(rows, Unchanged, _twoLayer);
            foreach (Trial trial in Changes.Where(trial => _light.HasBand || trial.Cause < PairCause.Primary))
            {
                Move(rows, trial, _twoLayer);
            }
        }

        _profiles?.Fill(rows, _light.BandMicrometres);
        Solve(rows);
    }

    private void ReadOffsets(ObservedRows rows)
    {
        RayRows rays = rows.Rays;
        double[] separation = rows[Separation], angle = rows[PositionAngle], parallactic = rows[Parallactic];
        _sources.First.Fill(rows, separation);
        _sources.Second.Fill(rows, angle);
        if (_sources.Parallactic is ReadingSource source)
        {
            source.Fill(rows, parallactic);
        }
        else
        {
            // The pair is small, so the direction as given serves for both sides.
            rays.Zenith.CopyTo(RowDirections.OtherZenithOf(rows));
            Directions.Express(rows);
            RowDirections.ParallacticOf(rows).CopyTo(parallactic);
        }

        double[] bearing = rows[Bearing];
        for (int row = 0; row < rows.Count; row++)
        {
            if (!_sources.IsPolar)
            {
                var offset = SkyOffset.FromEastAndNorth(
                    Angle.FromRadians(separation[row]), Angle.FromRadians(angle[row]));
                (separation[row], angle[row]) = (offset.Separation.Radians, offset.PositionAngle.Radians);
            }

            bearing[row] = angle[row] - parallactic[row];
        }

        const double MostDegrees = 1e8;
        rays.RequireAngle(separation, 0, 90, "the separation");
        rays.RequireAngle(angle, -MostDegrees, MostDegrees, "the position angle");
        rays.RequireAngle(parallactic, -MostDegrees, MostDegrees, "the parallactic angle");
    }

    /// <summary>
    /// Takes both stars through the air of a trial, and leaves the offset on the other side in its buffers.
    /// </summary>
    private void Move(ObservedRows rows, Trial trial, RowLight.Tracers tracers)
    {
        RayRows rays = rows.Rays, stars = rows.Scratch;
        stars.CopyFrom(rays);
        if (trial != Actual)
        {
            UseTwoLayerAir(stars, trial.Cause);
        }

        Trace(rows, tracers, PairCause.Primary, trial.Cause, Directions.Given);
        double[] from = rows[From], to = rows[To];
        // Each side's zenith distance is the one that the rows hold, plus so many times the refraction.
        int toApparent = Directions.Given == Given.Apparent ? 0 : -1, toTrue = toApparent + 1;
        (double toFrom, double toTo) = _sources.Given == Given.Apparent ? (toApparent, toTrue) : (toTrue, toApparent);
        for (int row = 0; row < rows.Count; row++)
        {
            from[row] = rays.Zenith[row] + toFrom * stars.Refraction[row];
            to[row] = rays.Zenith[row] + toTo * stars.Refraction[row];
        }

        if (trial == Actual)
        {
            stars.Refraction.CopyTo(rays.Refraction, 0);
        }

        var locating = new Locating(rows);
        Lanes.Run(ref locating, Lanes.Widest);
        Trace(rows, tracers, PairCause.Secondary, trial.Cause, _sources.Given);
        if (trial == Actual)
        {
            stars.Refraction.CopyTo(rows[SecondaryRefraction], 0);
        }

        var measuring = new Measuring(rows, trial, _sources.Given == Given.Apparent ? 1 : -1);
        Lanes.Run(ref measuring, Lanes.Widest);
    }

    private static void UseTwoLayerAir(RayRows stars, PairCause? cause)
    {
        stars.Pwv.Clear();
        stars.WaterScaleHeight.Clear();
        Array.Fill(stars.LapseRate, StandardAtmosphere.LapseRate, 0, stars.Count);
        for (int row = 0; cause < PairCause.Primary && row < stars.Count; row++)
        {
            AirParcel air = PairSensitivity.Changed(stars.ObserverAt(row), cause);
            (stars.Kelvin[row], stars.Pressure[row], stars.Vapour[row]) = (air.Kelvin, air.Pressure, air.Vapour);
        }
    }

    /// <summary>Traces one star of each row in the scratch rows, and fails the rows where it has no ray.</summary>
    private void Trace(ObservedRows rows, RowLight.Tracers tracers, PairCause star, PairCause? cause, Given given)
    {
        (Reading reading, string which) = star == PairCause.Primary
            ? (Reading.Primary, "primary")
            : (Reading.Secondary, "secondary");
        RayRows stars = rows.Scratch;
        StarRows keys = _light.StarsOf(rows, reading);
        if (cause == star)
        {
            StarRows own = keys;
            keys = new(own.Families, rows[nameof(own.Places)], own.Origins);
            for (int row = 0; row < rows.Count; row++)
            {
                keys[row] = PairSensitivity.Changed(own[row], star, cause);
            }
        }

        tracers.Trace(stars, given, delay: null, reading, keys);
        for (int row = -1; (row = stars.NextFailed(row + 1)) >= 0;)
        {
            if (rows.Rays.IsSound(row))
            {
                bool isInvalid = stars.Status[row] == RayStatus.InvalidInput;
                rows.Rays.Fail(
                    row, isInvalid ? stars.Faults[row]! : PairGeometry.BelowHorizon(which, stars.Zenith[row]));
            }
        }
    }

    private void Solve(ObservedRows rows)
    {
        RayRows rays = rows.Rays;
        double[] separation = rows[Separation], angle = rows[PositionAngle], parallactic = rows[Parallactic];
        StarRows primary = _light.StarsOf(rows, Reading.Primary), secondary = _light.StarsOf(rows, Reading.Secondary);
        (StarError? ofPrimary, StarError? ofSecondary) =
            (_light.LightOf(Reading.Primary)?.Error, _light.LightOf(Reading.Secondary)?.Error);
        double[] secondaryRefraction = rows[SecondaryRefraction];
        double[][] results = [.. Columns.Select(column => rows[column.Name])];
        RowProfiles.Buffers? profiles = _profiles is null ? null : new(rows);
        (double[] Separation, double[] Turn) BuffersOf(Trial trial) => (rows[trial.Separation], rows[trial.Turn]);
        var (actual, unchanged) = (BuffersOf(Actual), BuffersOf(Unchanged));
        var changes = Array.ConvertAll(
            Changes, trial => _light.HasBand || trial.Cause < PairCause.Primary ? BuffersOf(trial) : unchanged);
        Span<SkyOffset> changed = stackalloc SkyOffset[changes.Length];
        for (int row = 0; row < rows.Count; row++)
        {
            if (!rays.IsSound(row))
            {
                continue;
            }

            SkyOffset OffsetIn((double[] Separation, double[] Turn) trial) =>
                PairGeometry.Offset(trial.Separation[row], angle[row], trial.Turn[row]);
            for (int cause = 0; cause < changed.Length; cause++)
            {
                changed[cause] = OffsetIn(changes[cause]);
            }

            (StarKey first, StarKey second) = _light.HasBand
                ? (primary[row], secondary[row])
                : (StarKey.Measured, StarKey.Measured);
            OffsetError[] errors = _hasWeather
                ? _sensitivity.Errors(OffsetIn(unchanged), changed, first.Kelvin, second.Kelvin)
                : PairSensitivity.WithoutWeather();
            SkyOffset other = OffsetIn(actual);
            if (_hasWeather && ofPrimary is not null && ofSecondary is not null)
            {
                var zenithward = Angle.FromRadians(parallactic[row]);
                double shift = ofPrimary.ShareOf(first) * rays.Refraction[row];
                _sensitivity.AddShift(errors, PairCause.Primary, first, shift, other, zenithward);
                shift = ofSecondary.ShareOf(second) * secondaryRefraction[row];
                _sensitivity.AddShift(errors, PairCause.Secondary, second, shift, other, zenithward);
            }

            var pointing = new Pointing(
                Angle.FromRadians(rays.Zenith[row]), Directions.Given, Angle.FromRadians(parallactic[row]));
            var given = new SkyOffset(Angle.FromRadians(separation[row]), Angle.FromRadians(angle[row]));
            Ray ray = Ray.Of(pointing.Zenith, pointing.Given, new(rays.Refraction[row]));
            var solution = new PairSolution(given, _sources.Given, other, ray, new(errors));
            double[] added = profiles is { } known
                ? PairProfile.Of(known.ErrorAt<Scalar>(row), solution, pointing)
                : [];
            for (int column = 0; column < results.Length; column++)
            {
                results[column][row] = column < _columns.Length
                    ? _columns[column].Value(solution, pointing)
                    : added[column - _columns.Length];
            }
        }
    }

    /// <summary>One pass of both stars through some air, and the names of the buffers for its result.</summary>
    private sealed record Trial(string Name, PairCause? Cause)
    {
        public string Separation { get; } = $"{Name} separation";

        public string Turn { get; } = $"{Name} turn";
    }
}
