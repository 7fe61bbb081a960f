namespace Skybend.Native;

/// <summary>The work of skybend_spectrum.</summary>
internal static unsafe class SpectrumCall
{
    /// <summary>The doubles in a skybend_channel.</summary>
    private const int Width = 8;

    /// <summary>The channels that are computed at once: enough to keep all threads busy, in a few megabytes.</summary>
    private const int ChunkSize = 1 << 16;

    public static string? Run(nuint count, AirColumns air, Angle apparentZenith, double* gigahertz, double* output)
    {
        var sky = new SkySpectrum(
            new ElementJob(air.Resolve()).First(),
            new() { ApparentZenith = apparentZenith, MaxThreads = air.Threads, Form = FormOf(air.Model) });
        if (gigahertz is null && count > 0)
        {
            throw new SkybendException("frequency_ghz is needed");
        }

        Boundary.Output(output, count);
        long total = Boundary.Count(count);
        var channels = new SkyChannel[Math.Min(total, ChunkSize)];
        string? failure = null;
        for (long start = 0; start < total; start += ChunkSize)
        {
            // A frequency that is out of range is computed as a valid one, and then struck out.
            var given = new Span<double>(gigahertz + start, (int)Math.Min(ChunkSize, total - start));
            double[] valid = Array.ConvertAll(given.ToArray(), each => IsInRange(each) ? each : LineModel.MinGigahertz);
            sky.At(valid, channels.AsSpan(0, given.Length));
            for (int i = 0; i < given.Length; i++)
            {
                var values = new Span<double>(output + (start + i) * Width, Width);
                Store(channels[i], values);
                if (!IsInRange(given[i]))
                {
                    values.Fill(double.NaN);
                    failure ??= Invariant($"element {start + i}: ")
                        + Require.Outside(given[i], LineModel.MinGigahertz, LineModel.MaxGigahertz, "frequency", "GHz");
                }
            }
        }

        return failure;
    }

    private static bool IsInRange(double gigahertz) =>
        gigahertz is >= LineModel.MinGigahertz and <= LineModel.MaxGigahertz;

    private static LineModelForm FormOf(AirModel model)
    {
        if (model == AirModel.Auto || model == AirModel.Extended)
        {
            return LineModelForm.Extended;
        }

        return model == AirModel.Itu676
            ? LineModelForm.Itu676
            : throw new SkybendException("a spectrum needs the line model: auto, extended or itu676");
    }

    private static void Store(in SkyChannel sky, Span<double> values)
    {
        ReadOnlySpan<double> results =
        [
            sky.WetOpacity, sky.DryOpacity, sky.Transmission,
            sky.WetNonDispersivePath.Millimetres, sky.WetDispersivePath.Millimetres,
            sky.DryNonDispersivePath.Millimetres, sky.DryDispersivePath.Millimetres, sky.Brightness.Kelvin,
        ];
        results.CopyTo(values);
    }
}
