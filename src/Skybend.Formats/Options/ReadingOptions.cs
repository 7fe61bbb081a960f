using System.Runtime.CompilerServices;
using System.Text;
using Shared = Skybend.Formats.SharedOptions;

namespace Skybend.Formats;

/// <summary>
/// Turns options into <see cref="Readings"/>. It decides nothing, and reads a file only once that is needed.
/// </summary>
internal static class ReadingOptions
{
    /// <summary>A bare number below the MJD of 1900 is more likely a year or an hour.</summary>
    private const double LeastTypedMjd = 15_000;

    private enum AtmosphereKind
    {
        TwoLayer,
        Exponential,
    }

    extension(OptionSet options)
    {
        /// <summary>
        /// The wavelengths or frequencies that were given, or null. Asking does not count as using them.
        /// </summary>
        public Sweep? GivenLight => options.OneOf(Shared.Wavelength, Shared.Frequency) is ToolOption option
            ? options.PeekObject(option, text => new Sweep(text, Dimension.Wavelength, null))
            : null;

        /// <summary>The settings of the call's own table.</summary>
        public TableOptions TableOptions => new()
        {
            Columns = options.Text(Shared.Columns),
            Table = options.Text(Shared.Table),
            TimeZone = options.Text(Shared.TimeZone),
            DateOrder = options.Text(Shared.DateOrder),
            Encoding = options.Text(Shared.Encoding),
            DecimalMark = options.Text(Shared.DecimalMark),
            Note = options.Note,
            Warning = options.Warn,
        };

        public TableSource OpenTable(string path) => TableSource.Open(options.Open(path), options.TableOptions);

        /// <summary>The resolver of a call that has no table.</summary>
        public Resolver Resolve(RecordedReadings? recorded = null) =>
            new(options.Readings() with { Recorded = recorded }, options.Notices);

        /// <summary>The same, for a command that takes <see cref="TargetOptions"/>.</summary>
        public Resolver ResolveWithTarget() =>
            new(options.Readings() with { Target = TargetOptions.Of(options) }, options.Notices);

        /// <summary>The place, time, air and wavelength.</summary>
        public Readings Readings(bool isIndoors = false)
        {
            options.OneOf(Shared.Sounding, Shared.Atmosphere);
            options.OneOf(Shared.Sounding, Shared.Susceptibility);
            IEnumerable<Wavelength>? lights = options.GivenLight?.Values.Select(Wavelength.FromMicrometres);
            bool isNow = options.Peek(Shared.Time, text => text.Equals("now", StringComparison.OrdinalIgnoreCase))
                ?? false;
            return new()
            {
                Site = options.PeekObject(Shared.Site, Site.Named),
                Latitude = options.Peek(Shared.Latitude, Angle.Parse),
                Longitude = options.Peek(Shared.Longitude, Angle.Parse),
                Height = PeekLength(options, Shared.Height, "m"),
                Azimuth = options.Peek(Shared.Azimuth, Angle.Parse),
                Time = isNow
                    ? options.Once(Shared.Time, () => new StrongBox<DateTime>(Clock.Now())).Value
                    : options.Peek(Shared.Time, ParseTime),
                IsNow = isNow,
                Ut1MinusUtc = options.Peek(Shared.Ut1MinusUtc, text => Dimension.Duration.Parse(text, "s")),
                EarthOrientation = StarOptions.OrientationOf(options),
                Weather = options.Has(Shared.WeatherLog) ? new LogOnDemand(options, isIndoors) : null,
                Temperature = options.Peek(Shared.Temperature, Temperature.Parse),
                Pressure = options.Peek(Shared.Pressure, Pressure.Parse),
                Humidity = options.OneOf(Shared.Humidity, Shared.DewPoint) == Shared.DewPoint
                    ? options.Peek(Shared.DewPoint, text => Humidity.FromDewPoint(Temperature.Parse(text)))
                    : options.Peek(Shared.Humidity, Humidity.Parse),
                Co2Ppm = options.Peek(Shared.Co2, text => Dimension.Concentration.Parse(text, "ppm")),
                Pwv = PeekLength(options, Shared.Pwv, "mm"),
                GpsDelay = PeekLength(options, Shared.GpsDelay, null),
                WaterScaleHeight = PeekLength(options, Shared.WaterScaleHeight, null),
                LapseRate = options.Peek(Shared.LapseRate, text => Dimension.LapseRate.Parse(text, "K/km")),
                ReadSounding = options.Has(Shared.Sounding)
                    ? options.Once(Shared.Sounding, () => new SoundingOnDemand(options)).For
                    : null,
                ReadAloft = options.Has(Shared.Aloft)
                    ? (latitude, longitude) => ReadAloft(options, latitude, longitude)
                    : null,
                Exponential = ExponentialOf(options),
                Wavelength = lights?.First(),
                Wavelengths = lights,
                IsFrequency = options.Has(Shared.Frequency),
                Model = IndexOptions.ModelOf(options),
                Preset = options.Peek(Shared.Preset, OptionSet.ParseChoice<Preset>) ?? Preset.None,
                Errors = ErrorOptions.OfReadings(options),
                IsIndoors = isIndoors,
            };
        }
    }

    public static DateTime ParseTime(string text)
    {
        double number = CellText.Number(text);
        double mjd = double.IsNaN(number)
            ? TimeText.Parse(Encoding.UTF8.GetBytes(text), null, out _)
            : UtcTime.FromEitherCount(number);
        return UtcTime.IsPlausible(mjd) && !(number < LeastTypedMjd)
            ? UtcTime.FromMjd(mjd)
            : throw new SkybendException(
                $"'{text}' is not a time; write it like 2025-03-14T03:30:00, in UTC, or as an MJD, or say now");
    }

    private static Length? PeekLength(OptionSet options, ToolOption option, string? bareUnit) =>
        options.Peek(option, text => Length.FromMetres(Dimension.Length.Parse(text, bareUnit)));

    private static ExponentialReadings? ExponentialOf(OptionSet options)
    {
        AtmosphereKind implied = options.Has(Shared.Susceptibility)
            ? AtmosphereKind.Exponential
            : AtmosphereKind.TwoLayer;
        if ((options.Choice<AtmosphereKind>(Shared.Atmosphere) ?? implied) != AtmosphereKind.Exponential)
        {
            return null;
        }

        double[] values = options.List(Shared.Susceptibility, OptionSet.ParseNumber) ?? [];
        Length[] heights = options.List(Shared.ScaleHeight, Length.Parse) ?? [];
        if (values.Length > 0 ? heights.Length != values.Length : heights.Length > 1)
        {
            throw new SkybendException(
                "give one --scale-height for each --susceptibility, "
                + "such as --susceptibility 4e-4,2e-6 --scale-height 10km,2km");
        }

        return new(values, heights, options.LengthOf(Shared.EarthRadius), options.LengthOf(Shared.Top));
    }

    /// <summary>The settings of a file whose one option holds them all.</summary>
    public static TableOptions SettingsOf(OptionSet options, ToolOption columns) => new()
    {
        Columns = options.Text(columns),
        ColumnsOption = columns.Name,
        Note = options.Note,
        Warning = options.Warn,
    };

    /// <summary>A grid is read anew for each place, as a call's FITS files may come from several.</summary>
    private static AirAloft ReadAloft(OptionSet options, Angle? latitude, Angle? longitude) =>
        options.Once((Shared.Aloft, latitude, longitude), () =>
        {
            (string path, TableOptions settings) =
                (options.Text(Shared.Aloft)!, SettingsOf(options, Shared.SoundingColumns));
            if (options.TableFor(Shared.Aloft, settings) is TableSource table)
            {
                return AloftFile.Of(table.Name, SoundingTable.Read(table), latitude, settings);
            }

            using InputFile input = options.Open(path);
            return AloftFile.Read(input, latitude, longitude, settings);
        });

    /// <summary>The log of --weather, which is read when it is first looked at.</summary>
    private sealed class LogOnDemand(OptionSet options, bool isIndoors) : WeatherSource
    {
        internal override HumidityKind HumidityKind => Log.HumidityKind;

        private WeatherLog Log => field ??= WithGap(options.Once(Shared.WeatherLog, Read));

        internal override LogSeries? SeriesOf(Reading reading) => Log.SeriesOf(reading);

        internal override string? Unread(Reading reading) => Log.Unread(reading);

        private WeatherLog Read()
        {
            if (options.Has(Shared.TimeZone)
                && options.Text(Shared.WeatherColumns)?.Contains("zone=", StringComparison.Ordinal) != true)
            {
                options.Note(
                    "--time-zone holds for the table alone; the log's times are UTC unless it says otherwise, "
                    + "or --weather-columns zone=… does");
            }

            TableOptions settings = SettingsOf(options, Shared.WeatherColumns) with { IsIndoors = isIndoors };
            TableSource table = options.TableFor(Shared.WeatherLog, settings)
                ?? TableSource.Open(options.Open(options.PeekObject(Shared.WeatherLog, path => path)!), settings);
            return WeatherLog.Read([table]);
        }

        /// <summary>The file is read once for a call, and the gap may be swept.</summary>
        private WeatherLog WithGap(WeatherLog log) =>
            options.Quantity(Shared.MaxGap, Dimension.Duration) is double seconds
                ? log.WithMaxGap(TimeSpan.FromSeconds(Require.Within(seconds, 0, 1e9, Shared.MaxGap.Name, "s")))
                : log;
    }
}
