using System.Numerics;
using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>
/// The errors that follow from those of the weather and the water column. Each row is traced again with each reading
/// changed a little, and that slope is multiplied by the reading's error. Thread-safe.
/// </summary>
internal sealed class SensorTerms
{
    /// <summary>
    /// The change in K, hPa and points of humidity: far above the tracers' noise, and far below any curvature.
    /// </summary>
    private const double Step = 0.01;

    /// <summary>The same in metres of water.</summary>
    private const double WaterStep = 1e-5;

    /// <summary>
    /// hPa by which the pressure of an observatory of unknown height may differ from that at sea level.
    /// </summary>
    private const double UnknownHeight = 200;

    /// <summary>Metres of water: a radiometer's floor; and a GPS delay's 4 mm, with the barometer's share.</summary>
    private const double LeastWaterError = 1e-4, GpsWaterError = 7e-4;

    /// <summary>The share of the column that a radiometer's calibration adds.</summary>
    private const double WaterErrorShare = 0.03;

    /// <summary>The days in which a profile loses about half of what it tells of the weather at the ground.</summary>
    private const double ProfileMemory = 10;

    private readonly List<(SensorError Sensor, ErrorCause Cause, ReadingSource? Errors)> _terms = [];

    /// <summary>The readings that come from a profile aloft, and whose errors were not given.</summary>
    private readonly List<SensorError> _ageing = [];

    private readonly Preset _preset;
    private readonly bool _usesGps;

    /// <summary>Whether the rows' vapour comes from a humidity, and so changes with their temperature.</summary>
    private readonly bool _hasHumidity;

    public SensorTerms(Resolver resolver, AirReader air)
    {
        bool isSounded = resolver.Shape is FixedShape;
        (_preset, _usesGps, _hasHumidity) = (resolver.Shape.Preset, air.UsesGps, !isSounded && !air.ImpliesHumidity);
        (SensorError, ErrorCause)[] weather =
        [
            (SensorError.Temperature, ErrorCause.Temperature), (SensorError.Pressure, ErrorCause.Pressure),
            (SensorError.Humidity, ErrorCause.Humidity),
        ];
        foreach ((SensorError sensor, ErrorCause cause) in weather)
        {
            bool isGuess = !isSounded && resolver.Sources.Known(sensor.Reading) is null;
            ReadingSource? given = SourceOf(resolver, sensor);
            _terms.Add((sensor, isGuess ? ErrorCause.Guess : cause, given ?? DefaultOf(resolver, sensor, isGuess)));
            if (given is null && isGuess && resolver.Shape is AloftShape)
            {
                _ageing.Add(sensor);
            }
        }

        if (!isSounded && (air.UsesGps || resolver.Pwv is not null))
        {
            string usual = air.UsesGps ? "0.7 mm, as for GPS" : "0.1 mm and 3 %";
            _terms.Add((
                SensorError.Pwv, ErrorCause.Water,
                SourceOf(resolver, SensorError.Pwv)
                    ?? resolver.Notices.Default<ReadingSource?>(SensorError.Pwv.Input, null, usual)));
        }
    }

    /// <summary>An error that was given, for all rows or in a column.</summary>
    public static ReadingSource? SourceOf(Resolver resolver, SensorError sensor)
    {
        ReadingSource? source = resolver.Sources.Known(sensor.Error);
        Require.Within(source?.Constant ?? 0, 0, sensor.Most, sensor.Quantity, sensor.Unit);
        return source;
    }

    /// <summary>Each row's error of a reading. A row that lacks its error, or has an absurd one, fails.</summary>
    public static double[] Read(ObservedRows rows, SensorError sensor, ReadingSource source)
    {
        double[] errors = rows[sensor.Input];
        source.Fill(rows, errors);
        if (source.Column is not null)
        {
            rows.Rays.Require(errors, 0, sensor.Most, sensor.Quantity, sensor.Unit);
        }

        return errors;
    }

    /// <summary>Adds the variances of each quantity.</summary>
    /// <param name="rows">With their air.</param>
    /// <param name="quantities">Each with its values in unchanged air.</param>
    /// <param name="trace">Traces some rows.</param>
    public void Add(ObservedRows rows, (ErrorQuantity Quantity, double[] Unchanged)[] quantities, Action<RayRows> trace)
    {
        foreach ((SensorError sensor, ErrorCause cause, ReadingSource? source) in _terms)
        {
            double[] errors = source is null ? UsualWaterErrors(rows) : Read(rows, sensor, source);
            if (source?.Shared == 0)
            {
                continue;
            }

            if (_ageing.Contains(sensor))
            {
                WidenWithAge(rows, sensor, errors);
            }

            RayRows trial = rows.Scratch;
            trial.CopyFrom(rows.Rays);
            double step = Change(rows.Rays, trial, sensor.Reading);
            trace(trial);
            foreach ((ErrorQuantity quantity, double[] unchanged) in quantities)
            {
                AddSquares(quantity.Of(trial), unchanged, errors, step, quantity.Variance(rows, cause));
            }
        }
    }

    /// <summary>
    /// A ray that the change takes into the ground or a duct adds nothing, as the profile's error dwarfs it there.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddSquares(
        double[] changed, double[] unchanged, double[]? errors, double step, double[] variance)
    {
        for (int row = 0; row < variance.Length; row += Vector<double>.Count)
        {
            Vector<double> shift = (new Vector<double>(changed, row) - new Vector<double>(unchanged, row)) / step;
            shift *= errors is null ? Vector<double>.One : new(errors, row);
            Vector<double> square = Vector.ConditionalSelect(Vector.IsNaN(shift), Vector<double>.Zero, shift * shift);
            (new Vector<double>(variance, row) + square).CopyTo(variance, row);
        }
    }

    private static ReadingSource DefaultOf(Resolver resolver, SensorError sensor, bool isGuess)
    {
        double error = isGuess ? ErrorOfGuess(resolver, sensor) : sensor.Measured;
        string reason = resolver.Shape is AloftShape
            ? $", as for a reading from a fresh {Inputs.Aloft}"
            : ", as for a guess";
        string shown = Invariant($"{error} {sensor.Unit}{(isGuess ? reason : "")}");
        return resolver.Notices.Default(sensor.Input, ReadingSource.Of(error), shown);
    }

    private static double ErrorOfGuess(Resolver resolver, SensorError sensor)
    {
        if (resolver.Shape is AloftShape)
        {
            return sensor.FromProfile;
        }

        bool lacksHeight = sensor == SensorError.Pressure && resolver.Sources.Known(Reading.Height) is null;
        return lacksHeight ? UnknownHeight : sensor.Guessed;
    }

    /// <summary>A very old profile is another day's weather, and so errs by √2 times as much as a guess.</summary>
    private static void WidenWithAge(ObservedRows rows, SensorError sensor, double[] errors)
    {
        double[] ages = AloftReader.AgesOf(rows);
        (double fresh, double old) = (sensor.FromProfile * sensor.FromProfile, 2 * sensor.Guessed * sensor.Guessed);
        for (int row = 0; row < rows.Count; row++)
        {
            double squaredAge = double.IsNaN(ages[row]) ? 0 : ages[row] * ages[row];
            errors[row] = Math.Sqrt(double.Lerp(fresh, old, squaredAge / (squaredAge + ProfileMemory * ProfileMemory)));
        }
    }

    private double[] UsualWaterErrors(ObservedRows rows)
    {
        double[] errors = rows[SensorError.Pwv.Input];
        for (int row = 0; row < rows.Count; row++)
        {
            double share = WaterErrorShare * rows.Rays.Pwv[row].GetValueOrDefault();
            errors[row] = _usesGps ? GpsWaterError : Math.Sqrt(LeastWaterError * LeastWaterError + share * share);
        }

        return errors;
    }

    /// <summary>Changes one reading of the trial, with whatever follows from it, and gives the step.</summary>
    private double Change(RayRows rays, RayRows trial, Reading reading)
    {
        if (reading == Reading.Pwv)
        {
            Spans.Scale(trial.Pwv.Values, 1, WaterStep, trial.Pwv.Values);
            for (int row = 0; !_hasHumidity && row < rays.Count; row++)
            {
                trial.Vapour[row] = trial.WaterAt(row).ImpliedVapour(trial.Kelvin[row]);
            }

            return WaterStep;
        }

        if (reading == Reading.Humidity)
        {
            var moistening = new Moistening(trial);
            Lanes.Run(ref moistening, Lanes.Widest);
            return Step;
        }

        double[] values = reading == Reading.Temperature ? trial.Kelvin : trial.Pressure;
        Spans.Scale(values, 1, Step, values);
        if (_hasHumidity)
        {
            // The humidity keeps the value that was read, in the form in which it was read.
            Array.Copy(rays.Humidity, trial.Humidity, rays.Count);
            Array.Copy(rays.HumidityKinds, trial.HumidityKinds, rays.Count);
            RowWeather.Complete(trial, _preset, Lanes.Widest);
        }

        for (int row = 0; _usesGps && reading == Reading.Pressure && row < rays.Count; row++)
        {
            double water = Step * ZenithDelay.PerHectopascal / GpsWater.DelayPerWater(rays.Kelvin[row]);
            trial.Pwv.Values[row] = Math.Max(0, trial.Pwv.Values[row] - water);
        }

        return Step;
    }

    private readonly struct Moistening(RayRows rays) : ILaneWork
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            for (int row = 0; row < rays.Count; row += T.Count)
            {
                T saturation = MoistAir.Saturation(T.Load(rays.Kelvin, row), T.Load(rays.Pressure, row));
                T.Store(T.MulAdd(saturation, Step / 100, T.Load(rays.Vapour, row)), rays.Vapour, row);
            }
        }
    }
}
