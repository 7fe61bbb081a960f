using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>Gathers what each row's <see cref="ProfileError{T}"/> depends on. Thread-safe.</summary>
internal sealed class RowProfiles
{
    /// <summary>
    /// Days. Even a profile of the very time misses the telescope's line of sight: a balloon takes this long, and
    /// drifts. With it, the error of the zenith delay is about the 1 cm by which ascents differ from GPS.
    /// </summary>
    private const double LeastAge = 1.0 / 24;

    /// <summary>Days, where the time is not known: the furthest that a night can be from twice-daily ascents.</summary>
    private const double UnknownAge = 6.0 / 24;

    /// <summary>Days after which a profile's water is no better than a guess; so is that of one with none.</summary>
    private const double AgeWithoutWater = 3;

    /// <summary>Metres that the weather moves in a day, at 10 m/s; so a distance counts as an age.</summary>
    private const double DailyDrift = 10 * UtcTime.SecondsPerDay;

    private readonly AirModel _model;
    private readonly bool _hasProfile;
    private readonly double _leastAge;

    /// <summary>For a sounding: the rows' times and its own.</summary>
    private readonly (ReadingSource Times, double Launch)? _sounded;

    /// <exception cref="SkybendException">The air has no weather.</exception>
    public RowProfiles(Resolver resolver)
    {
        if (resolver.Shape is FixedShape { Atmosphere.HasWeather: false })
        {
            throw new SkybendException("air that is given by its susceptibility has no known errors; give the weather");
        }

        _model = resolver.Model;
        Sounding? profile = resolver.Sources.Sounding ?? resolver.Sources.Aloft?.Profiles[0];
        _hasProfile = profile is not null;
        double? metres = profile is null ? null : AscentCheck.MetresFrom(profile, resolver.Sources);
        bool isDry = profile?.Levels.All(level => level.VapourPressure is null) == true;
        _leastAge = double.Hypot(isDry ? AgeWithoutWater : LeastAge, metres / DailyDrift ?? 0);
        ReadingSource? times = profile?.Time is null ? null : resolver.Sources.Known(Reading.Time);
        if (resolver.Sources.Sounding is Sounding sounding)
        {
            double launch = sounding.Time is DateTime time ? UtcTime.ToMjd(time) : double.NaN;
            _sounded = (times ?? ReadingSource.Of(double.NaN), launch);
        }

        if (_hasProfile && times is null)
        {
            resolver.Notices.Note(
                NoticeCode.DefaultUsed, "the profile's age is not known; for its error it is taken as 6 h");
        }
    }

    /// <summary>The error of a single observation in some light.</summary>
    public static ProfileError<Scalar> OfOne(Resolver resolver, Wavelength light)
    {
        ObservedRows rows = resolver.OneRow();
        rows.Rays.Micrometres[0] = light.Micrometres;
        new RowProfiles(resolver).Fill(rows, bandMicrometres: null);
        return new Buffers(rows).ErrorAt<Scalar>(0);
    }

    /// <summary>Fills the <see cref="Buffers"/>. The rows' air and light must be there.</summary>
    /// <param name="rows">The rows.</param>
    /// <param name="bandMicrometres">The centre of their passband, if they have one.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(ObservedRows rows, double? bandMicrometres)
    {
        RayRows rays = rows.Rays;
        var buffers = new Buffers(rows);
        Array.Fill(buffers.HasProfile, _hasProfile ? 1 : 0);
        FillAges(rows, buffers.Age);
        Array.Clear(buffers.HasColumn);
        for (int row = 0; rays.Pwv.IsUsed && row < rows.Count; row++)
        {
            buffers.HasColumn[row] = rays.Pwv[row] is null ? 0 : 1;
            buffers.Column[row] = 1e3 * rays.Pwv[row].GetValueOrDefault();
        }

        for (int start = 0, length; start < rows.Count; start += length)
        {
            length = bandMicrometres is null
                ? Spans.RunLength(rays.Micrometres.AsSpan(start, rows.Count - start))
                : rows.Count;
            double micrometres = bandMicrometres ?? rays.Micrometres[start];

            // The centre of a wide band may lie between the model's windows, where any light near it serves.
            IndexFormula formula = _model.FormulaAt(micrometres) ?? _model.Ranges[0].Formula;
            RefractivityCoefficients k = formula.TypicalCoefficients(micrometres);
            IndexError error = IndexError.Of(_model, micrometres);
            for (int row = start; row < start + length; row++)
            {
                (buffers.K1[row], buffers.PerWater[row]) = (k.K1, k.PerWater(rays.Kelvin[row]));
                (buffers.DryShare[row], buffers.WetShare[row]) = error;
            }
        }
    }

    private void FillAges(ObservedRows rows, double[] effective)
    {
        if (!_hasProfile)
        {
            Array.Clear(effective);
            return;
        }

        double[] ages = AloftReader.AgesOf(rows);
        if (_sounded is (ReadingSource times, double launch))
        {
            times.Read(rows, ages);
            Spans.Scale(ages, 1, -launch, ages);
        }

        for (int row = 0; row < rows.Count; row++)
        {
            double age = double.IsNaN(ages[row]) ? UnknownAge : ages[row];
            effective[row] = Math.Sqrt(age * age + _leastAge * _leastAge);
        }
    }

    /// <summary>What <see cref="Fill"/> leaves for each row.</summary>
    internal readonly struct Buffers(ObservedRows rows)
    {
        private readonly RayRows _rays = rows.Rays;

        public double[] HasProfile { get; } = rows[nameof(HasProfile)];

        public double[] Age { get; } = rows[nameof(Age)];

        public double[] HasColumn { get; } = rows[nameof(HasColumn)];

        public double[] Column { get; } = rows[nameof(Column)];

        /// <summary>Of the row's light, like <see cref="PerWater"/>.</summary>
        public double[] K1 { get; } = rows[nameof(K1)];

        public double[] PerWater { get; } = rows[nameof(PerWater)];

        /// <summary>The <see cref="IndexError"/> of the row's light.</summary>
        public double[] DryShare { get; } = rows[nameof(DryShare)];

        public double[] WetShare { get; } = rows[nameof(WetShare)];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ProfileFacts<T> FactsAt<T>(int row)
            where T : struct, ILanes<T> => new(
                T.Load(_rays.Kelvin, row), T.Load(_rays.Pressure, row), T.Load(_rays.Vapour, row),
                T.Load(_rays.Height, row), T.Load(HasColumn, row), T.Load(Column, row),
                T.Load(HasProfile, row), T.Load(Age, row));

        /// <summary>The hydrostatic part of n − 1 at the observer, to a per cent.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T DryAt<T>(int row)
            where T : struct, ILanes<T> => T.Load(K1, row) * T.Load(_rays.Pressure, row) / T.Load(_rays.Kelvin, row);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ProfileError<T> ErrorAt<T>(int row)
            where T : struct, ILanes<T> =>
            new(ProfileScatter.Fitted, FactsAt<T>(row), DryAt<T>(row), T.Load(PerWater, row));
    }
}
