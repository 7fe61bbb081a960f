namespace Skybend;

/// <summary>A star's light that has come through the lines, as two sets of weights that each add up to one.</summary>
/// <param name="OfNodes">For what is smooth, and known at the <see cref="BandNodes"/>.</param>
/// <param name="OfSamples">For what the lines add, on the <see cref="BandGrid"/>.</param>
internal readonly record struct LineWeights(double[] OfNodes, double[] OfSamples);

/// <summary>
/// A <see cref="BandLight"/> on its band's grid. The curves, a measured spectrum and the lines weigh each sample. The
/// star's shape and the extinction are taken at the centroid of each cell.
/// </summary>
internal sealed class LineLight
{
    /// <summary>What little passes an opaque band depends on the continuum, which is not modelled.</summary>
    private const double LeastTransmission = 1e-3;

    private readonly BandLight _light;
    private readonly double[] _wavenumbers, _unabsorbed;

    public LineLight(BandLight light)
    {
        (_light, _wavenumbers) = (light, light.Nodes.Grid.Wavenumbers);

        // dλ is λ²·dν.
        _unabsorbed =
        [
            .. _wavenumbers.Select(wavenumber => 1e4 / wavenumber).Zip(
                light.Nodes.Grid.Steps,
                (micrometres, step) =>
                    light.Detected(micrometres, light.Nodes.Band.At(micrometres)) * micrometres * micrometres * step),
        ];
    }

    /// <summary>Refuses a band of which the lines pass only this share, if that is next to nothing.</summary>
    public static void RequireLight(double transmission, Passband band)
    {
        if (!(transmission >= LeastTransmission))
        {
            throw new SkybendException(
                Invariant($"the lines absorb over {100 * (1 - LeastTransmission):G3} % of the light in the passband, ")
                + $"{band}; give a band in which the air is clearer, or single wavelengths");
        }
    }

    /// <param name="star">Whose light it is.</param>
    /// <param name="column">See <see cref="Extinction.Along"/>.</param>
    /// <param name="depths">The lines' optical depth for each sample; null if they are to take no light.</param>
    public LineWeights Weights(StarKey star, AirColumn column, double[]? depths)
    {
        // This refuses light that falls outside the air model.
        _ = _light.Weights(star, column);
        var flux = new StarFlux(star);
        double LogFactor(double wavenumber) => _light.LogFactor(1e-4 * wavenumber, flux, column);
        double brightest = Math.Max(LogFactor(_wavenumbers[0]), LogFactor(_wavenumbers[^1]));
        (double[] nodes, double[] samples) = (new double[_light.Nodes.Laws.Length], new double[_wavenumbers.Length]);
        double sent = 0, received = 0;
        for (int start = 0; start < samples.Length; start += BandGrid.CellLength)
        {
            double whole = 0, passed = 0, size = 0, moment = 0;
            for (int i = start; i < start + BandGrid.CellLength; i++)
            {
                samples[i] = depths is null ? _unabsorbed[i] : _unabsorbed[i] * Math.Exp(-depths[i]);
                whole += _unabsorbed[i];
                passed += samples[i];

                // A measured spectrum may dip below zero, which must not throw the centroid out of its cell.
                size += Math.Abs(samples[i]);
                moment += Math.Abs(samples[i]) * (_wavenumbers[i] - _wavenumbers[start]);
            }

            double centroid = _wavenumbers[start] + (size > 0 ? moment / size : 0);
            double factor = Math.Exp(LogFactor(centroid) - brightest);
            sent += factor * whole;
            received += factor * passed;
            Span<double> cell = samples.AsSpan(start, BandGrid.CellLength);
            Spans.Scale(cell, factor, 0, cell);
            (int first, double[] shares) = _light.Nodes.SharesAt(1e4 / centroid);
            Spans.AddScaled(nodes.AsSpan(first), factor * passed, shares);
        }

        RequireLight(received / sent, _light.Nodes.Band);
        Spans.Scale(nodes, 1 / received, 0, nodes);
        Spans.Scale(samples, 1 / received, 0, samples);
        return new(nodes, samples);
    }
}
