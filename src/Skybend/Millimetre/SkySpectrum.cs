using System.Runtime.InteropServices;

namespace Skybend;

/// <summary>
/// Opacity, path and brightness of a clear sky from 1 to 1000 GHz, along one line of sight. Thread-safe.
/// </summary>
public sealed class SkySpectrum
{
    private const int ChannelsPerTask = 2048;

    private readonly SkyLayer[] _layers;
    private readonly SkyOptions _options;
    private readonly LineTree _tree;

    /// <summary>The continua's N″·length/f in each layer, and in all of them.</summary>
    private readonly double[] _wetContinuum, _dryContinuum;
    private readonly double _wetContinuumSum, _dryContinuumSum;
    private readonly Length _wetPath, _dryPath;

    /// <summary>The sky above the site of an atmosphere, with a tropical ozone layer.</summary>
    /// <exception cref="SkybendException">An option is out of range.</exception>
    public SkySpectrum(Atmosphere atmosphere, SkyOptions? options = null)
        : this(SkyLayering.Of(atmosphere, options?.ApparentZenith ?? default), options ?? new())
    {
    }

    internal SkySpectrum(SkyColumn column, SkyOptions options)
    {
        Require.Within(options.MaxThreads, 1, int.MaxValue, "the number of threads", "");
        (_layers, _options) = (column.Layers, options);
        _tree = new(_layers, options.Form, options.Width);
        _wetContinuum = Array.ConvertAll(_layers, layer => Continuum.Wet(options.Form, layer.Air) * layer.Length);
        _dryContinuum = Array.ConvertAll(_layers, layer => Continuum.Dry(options.Form, layer.Air) * layer.Length);
        (_wetContinuumSum, _dryContinuumSum) = (_wetContinuum.Sum(), _dryContinuum.Sum());
        _wetPath = Length.FromMillimetres(column.WetPath);
        _dryPath = Length.FromMillimetres(_layers.Sum(layer => LineModel.DryNonDispersive(layer.Air) * layer.Length));
        WaterColumn = Length.FromMillimetres(column.ZenithWater);
    }

    /// <summary>The precipitable water vapour at the zenith.</summary>
    public Length WaterColumn { get; }

    /// <summary>The sky at one frequency.</summary>
    /// <exception cref="SkybendException">The frequency is outside 1 to 1000 GHz.</exception>
    public SkyChannel At(Wavelength frequency)
    {
        SkyChannel channel = default;
        At([frequency.Gigahertz], new Span<SkyChannel>(ref channel));
        return channel;
    }

    /// <summary>
    /// The sky at many frequencies in gigahertz. Any order will do, but rising or falling is fastest.
    /// </summary>
    /// <exception cref="SkybendException">A frequency is outside 1 to 1000 GHz, or the lengths differ.</exception>
    public void At(ReadOnlySpan<double> gigahertz, Span<SkyChannel> channels)
    {
        Require.SameLength(gigahertz.Length, channels.Length, nameof(channels));
        foreach (double frequency in gigahertz)
        {
            CheckFrequency(frequency);
        }

        if (_options.MaxThreads == 1 || gigahertz.Length <= ChannelsPerTask)
        {
            Compute(gigahertz, channels, []);
            return;
        }

        // A span cannot be shared between threads, so a long job passes through two small arrays.
        int batch = Math.Min(gigahertz.Length, 16 * ChannelsPerTask);
        (double[] input, SkyChannel[] output) = (new double[batch], new SkyChannel[batch]);
        for (int start = 0; start < gigahertz.Length; start += batch)
        {
            int count = Math.Min(batch, gigahertz.Length - start);
            gigahertz.Slice(start, count).CopyTo(input);
            Workers.For((count + ChannelsPerTask - 1) / ChannelsPerTask, _options.MaxThreads, task =>
            {
                int first = (int)task * ChannelsPerTask;
                Range part = first..Math.Min(count, first + ChannelsPerTask);
                Compute(input.AsSpan(part), output.AsSpan(part), []);
            });
            output.AsSpan(0, count).CopyTo(channels[start..]);
        }
    }

    /// <summary>The slack forgives the rounding of a frequency that was held as a wavelength.</summary>
    internal static void CheckFrequency(double gigahertz)
    {
        if (!(gigahertz >= LineModel.MinGigahertz * (1 - 1e-12) && gigahertz <= LineModel.MaxGigahertz * (1 + 1e-12)))
        {
            throw new SkybendException(
                Require.Outside(gigahertz, LineModel.MinGigahertz, LineModel.MaxGigahertz, "frequency", "GHz"));
        }
    }

    /// <summary>The brightness along another ray, which is longer in each layer by the factor given.</summary>
    internal double[] Brightness(ReadOnlySpan<double> gigahertz, ReadOnlySpan<double> stretch)
    {
        var channels = new SkyChannel[gigahertz.Length];
        Compute(gigahertz, channels, stretch);
        return Array.ConvertAll(channels, channel => channel.Brightness.Kelvin);
    }

    private void Compute(ReadOnlySpan<double> gigahertz, Span<SkyChannel> channels, ReadOnlySpan<double> stretch)
    {
        var work = new Work(this, gigahertz, channels, stretch);
        Lanes.Run(ref work, _options.Width);
    }

    private void Compute<T>(ReadOnlySpan<double> gigahertz, Span<SkyChannel> channels, ReadOnlySpan<double> stretch)
        where T : struct, ILanes<T>
    {
        Span<double> lanes = stackalloc double[T.Count], brightness = stackalloc double[T.Count];
        Span<T> rows = MemoryMarshal.Cast<double, T>(stackalloc double[_tree.RowCount * T.Count]);
        Span<T> opacities = rows[.._layers.Length], totals = rows[_layers.Length..];
        ReadOnlySpan<double> results = MemoryMarshal.Cast<T, double>(totals);
        double wetScale = _options.Dispersion == DispersionScale.Atm ? 2 : 1;
        for (int start = 0, count; start < gigahertz.Length; start += count)
        {
            int leaf = LineTree.LeafOf(gigahertz[start]);
            lanes.Fill(gigahertz[start]);
            int most = Math.Min(T.Count, gigahertz.Length - start);
            for (count = 1; count < most && LineTree.LeafOf(gigahertz[start + count]) == leaf; count++)
            {
                lanes[count] = gigahertz[start + count];
            }

            T frequency = T.Load(lanes, 0), square = frequency * frequency;
            T toOpacity = LineModel.Absorption * square, rollOff = Continuum.DryRollOff(_options.Form, frequency);
            _tree.Sum(leaf, frequency, rows);
            for (int j = 0; j < opacities.Length; j++)
            {
                T absorption = T.MulAdd(rollOff, _dryContinuum[j], opacities[j] + _wetContinuum[j]);
                opacities[j] = toOpacity * absorption * (stretch.IsEmpty ? 1 : stretch[j]);
            }

            T.Store(SkyEmission.Brightness<T>(frequency, opacities, _layers), brightness, 0);
            totals[LineTree.WetReal] *= wetScale * square;
            totals[LineTree.DryReal] *= square;
            totals[LineTree.WetImaginary] = toOpacity * (totals[LineTree.WetImaginary] + _wetContinuumSum);
            T dryAbsorption = T.MulAdd(rollOff, _dryContinuumSum, totals[LineTree.DryImaginary]);
            totals[LineTree.DryImaginary] = toOpacity * dryAbsorption;
            for (int lane = 0; lane < count; lane++)
            {
                channels[start + lane] = new()
                {
                    Gigahertz = lanes[lane],
                    WetOpacity = results[LineTree.WetImaginary * T.Count + lane],
                    DryOpacity = results[LineTree.DryImaginary * T.Count + lane],
                    WetNonDispersivePath = _wetPath,
                    WetDispersivePath = Length.FromMillimetres(results[LineTree.WetReal * T.Count + lane]),
                    DryNonDispersivePath = _dryPath,
                    DryDispersivePath = Length.FromMillimetres(results[LineTree.DryReal * T.Count + lane]),
                    Brightness = Temperature.FromKelvin(brightness[lane]),
                };
            }
        }
    }

    private readonly ref struct Work(
        SkySpectrum sky, ReadOnlySpan<double> gigahertz, Span<SkyChannel> channels, ReadOnlySpan<double> stretch)
        : ILaneWork
    {
        private readonly ReadOnlySpan<double> _gigahertz = gigahertz, _stretch = stretch;
        private readonly Span<SkyChannel> _channels = channels;

        public void Run<T>()
            where T : struct, ILanes<T> => sky.Compute<T>(_gigahertz, _channels, _stretch);
    }
}
