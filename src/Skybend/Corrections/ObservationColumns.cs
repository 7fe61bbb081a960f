namespace Skybend;

/// <summary><see cref="Observations"/> as the columns of a table. A NaN is an empty cell.</summary>
internal sealed class ObservationColumns(Observations table) : ColumnSource
{
    private interface IPart<T>
    {
        static abstract double Of(in T item);
    }

    public Aim Aim
    {
        get
        {
            Given given = table.AreApparent ? Given.Apparent : Given.True;
            if (!table.Motions.IsEmpty && (!table.HasStars || table.AreApparent))
            {
                throw new SkybendException(
                    $"{nameof(table.Motions)} apply to catalogue positions, not to zenith distances or to positions "
                    + "as observed; leave them out");
            }

            if (!table.HasStars)
            {
                return new(AimForm.Zenith, given, Always<Angle, Radians>(table.Zeniths));
            }

            ReadingSource along = Always<Icrs, RightAscension>(table.Stars);
            return new(AimForm.Icrs, given, along, Always<Icrs, Declination>(table.Stars)) { Motion = Motion };
        }
    }

    private MotionSource? Motion => table.Motions.IsEmpty ? null : new()
    {
        East = OfMotions<PmRa>(),
        North = OfMotions<PmDec>(),
        Parallax = OfMotions<Parallax>(),
        RadialVelocity = OfMotions<RadialVelocity>(),
        Epoch = OfMotions<Epoch>(),
    };

    public override ReadingColumn? Find(Reading reading) => reading switch
    {
        Reading.Time => Column<DateTime, Mjd>(table.Times, nameof(table.Times)),
        Reading.Azimuth => Column<Angle, Radians>(table.Azimuths, nameof(table.Azimuths)),
        Reading.Temperature => Column<Weather, Kelvin>(table.Weather, nameof(Weather.Temperature)),
        Reading.Pressure => Column<Weather, Hectopascals>(table.Weather, nameof(Weather.Pressure)),
        Reading.Humidity =>
            table.Weather.IsEmpty ? null : new HumidityColumn(Checked(table.Weather, nameof(table.Weather))),
        Reading.Co2 when HasCo2() => Column<Weather, Co2>(table.Weather, nameof(Weather.Co2Ppm)),
        Reading.Pwv => Column<Length, Metres>(table.Pwv, nameof(table.Pwv)),
        Reading.TargetHeight => Column<Length, Metres>(table.TargetHeights, nameof(table.TargetHeights)),
        Reading.Range => Column<Length, Metres>(table.Ranges, nameof(table.Ranges)),
        Reading.Wavelength => Column<Wavelength, Micrometres>(table.Wavelengths, nameof(table.Wavelengths)),
        Reading.Star => Column<Temperature, Kelvin>(table.StarTemperatures, nameof(table.StarTemperatures)),
        _ => null,
    };

    private static ReadingSource Always<T, TPart>(ReadOnlyMemory<T> items)
        where TPart : IPart<T> => ReadingSource.Of(new PartColumn<T, TPart>(items, "the direction"));

    private ReadingSource OfMotions<TPart>()
        where TPart : IPart<StarMotion> =>
        ReadingSource.Of(Column<StarMotion, TPart>(table.Motions, nameof(table.Motions))!);

    private bool HasCo2()
    {
        foreach (ref readonly Weather weather in table.Weather.Span)
        {
            if (weather.Co2Ppm is not null)
            {
                return true;
            }
        }

        return false;
    }

    private PartColumn<T, TPart>? Column<T, TPart>(ReadOnlyMemory<T> items, string name)
        where TPart : IPart<T> => items.IsEmpty ? null : new(Checked(items, name), name);

    private ReadOnlyMemory<T> Checked<T>(ReadOnlyMemory<T> items, string name)
    {
        Require.SameLength(table.Count, items.Length, name);
        return items;
    }

    private class PartColumn<T, TPart>(ReadOnlyMemory<T> items, string name) : ReadingColumn
        where TPart : IPart<T>
    {
        public override string Label => name;

        public override void Read(IRowBlock block, Span<double> values)
        {
            ReadOnlySpan<T> some = ItemsOf(block);
            for (int row = 0; row < some.Length; row++)
            {
                values[row] = TPart.Of(some[row]);
            }
        }

        public override bool IsMissing(IRowBlock block, int row) => true;

        public override string Fault(IRowBlock block, int row) => $"{name} is missing";

        protected ReadOnlySpan<T> ItemsOf(IRowBlock block) =>
            items.Span.Slice((int)((RowRange)block).Start, block.RowCount);
    }

    private sealed class HumidityColumn(ReadOnlyMemory<Weather> weather)
        : PartColumn<Weather, HumidityValue>(weather, nameof(Weather.Humidity))
    {
        public override void ReadKinds(IRowBlock block, Span<HumidityKind> kinds)
        {
            ReadOnlySpan<Weather> some = ItemsOf(block);
            for (int row = 0; row < some.Length; row++)
            {
                kinds[row] = some[row].Humidity.Kind;
            }
        }
    }

    // Each part is a type, so that the loop which reads it is compiled without a call.
    private readonly struct Mjd : IPart<DateTime>
    {
        public static double Of(in DateTime item) => UtcTime.ToMjd(item);
    }

    private readonly struct Radians : IPart<Angle>
    {
        public static double Of(in Angle item) => item.Radians;
    }

    private readonly struct RightAscension : IPart<Icrs>
    {
        public static double Of(in Icrs item) => item.RightAscension.Radians;
    }

    private readonly struct Declination : IPart<Icrs>
    {
        public static double Of(in Icrs item) => item.Declination.Radians;
    }

    private readonly struct PmRa : IPart<StarMotion>
    {
        public static double Of(in StarMotion item) => item.PmRaMasPerYear;
    }

    private readonly struct PmDec : IPart<StarMotion>
    {
        public static double Of(in StarMotion item) => item.PmDecMasPerYear;
    }

    private readonly struct Parallax : IPart<StarMotion>
    {
        public static double Of(in StarMotion item) => item.ParallaxMas * StarMotion.Milliarcsecond;
    }

    private readonly struct RadialVelocity : IPart<StarMotion>
    {
        public static double Of(in StarMotion item) => item.RadialVelocityKmPerSecond;
    }

    private readonly struct Epoch : IPart<StarMotion>
    {
        public static double Of(in StarMotion item) => item.Epoch;
    }

    private readonly struct Kelvin : IPart<Weather>, IPart<Temperature>
    {
        public static double Of(in Weather item) => item.Temperature.Kelvin;

        public static double Of(in Temperature item) => item.Kelvin;
    }

    private readonly struct Hectopascals : IPart<Weather>
    {
        public static double Of(in Weather item) => item.Pressure.Hectopascals;
    }

    private readonly struct HumidityValue : IPart<Weather>
    {
        public static double Of(in Weather item) => item.Humidity.Value;
    }

    private readonly struct Co2 : IPart<Weather>
    {
        public static double Of(in Weather item) => item.Co2Ppm ?? double.NaN;
    }

    private readonly struct Metres : IPart<Length>
    {
        public static double Of(in Length item) => item.Metres;
    }

    private readonly struct Micrometres : IPart<Wavelength>
    {
        public static double Of(in Wavelength item) => item.Micrometres;
    }
}
