namespace Skybend.Formats;

/// <summary>The headers of an image, a spectrum or a cube: its circumstances, its pixels and its wavelengths.</summary>
internal sealed class ExposureHeaders
{
    public static readonly ToolOption Extension = new(
        "--extension", "NAME", "The HDU with the WCS, by name or by number from 0; by default the first that has one");

    private readonly OptionSet _options;
    private readonly List<FitsHeader> _headers = [];

    /// <summary>Takes over an input of which nothing has been read.</summary>
    public ExposureHeaders(OptionSet options, InputFile input)
    {
        (_options, Name) = (options, input.Name);
        using (var file = new FitsFile(input))
        {
            Axes = FindAxes(file, options.Text(Extension));
        }

        if (DispersionCorrector.InBeam(Described) is FitsCard card)
        {
            options.Warn(
                $"{Name}: {card.Keyword} = {card.Value} shows a dispersion corrector in the beam; "
                + "the shifts and losses are those of the air alone, most of which it removes");
        }
    }

    public string Name { get; }

    private WcsAxes Axes { get; }

    private FitsHeader[] Described => [.. FitsObservation.Describing(_headers).Append(Axes.Header).Distinct()];

    /// <summary>The circumstances for one case of a sweep, with the header's length of exposure or another.</summary>
    public FitsObservation Observe(OptionSet options, double? exposureSeconds) =>
        HeaderReadings.ReadWhole(options, Name, Described, exposureSeconds);

    /// <summary>Null, with a warning that says why, if the pixels cannot be laid on the sky.</summary>
    public PixelGrid? ReadGrid()
    {
        try
        {
            var grid = new PixelGrid(Axes, _headers[0]);
            string axes = Invariant($"x and y are the axes {grid.FirstAxis} and {grid.SecondAxis}");
            _options.Note($"{Axes.Header.Place}: {axes}, at {grid}");
            if (Axes.HasRivalMatrices)
            {
                _options.Warn($"{Axes.Header.Place}: its PC and CD cards disagree; PC is used, as by astropy");
            }

            return grid;
        }
        catch (SkybendException cause)
        {
            _options.Warn($"{Name}: {cause.Message}, so the shifts are given on the sky and not in pixels");
            return null;
        }
    }

    /// <summary>The wavelength of each plane; null if there is no spectral axis.</summary>
    public Wavelength[]? ReadPlanes()
    {
        try
        {
            return SpectralAxis.Find(Axes) is int axis ? SpectralAxis.Read(Axes, axis) : null;
        }
        catch (SkybendException cause)
        {
            throw new SkybendException($"{Axes.Header.Place}: {cause.Message}; give --wavelength", cause);
        }
    }

    /// <summary>Reads headers as far as the one that is wanted, or else the first with axes on the sky.</summary>
    private WcsAxes FindAxes(FitsFile file, string? wanted)
    {
        try
        {
            foreach (FitsHeader header in file.Headers())
            {
                _headers.Add(header);
                if (Chosen(wanted) is WcsAxes axes && (_headers.Count > 1 || FitsObservation.HasData(header)))
                {
                    return axes;
                }
            }
        }
        catch (SkybendException cause) when (_headers.Count > 0 && wanted is null)
        {
            _options.Warn(cause.Message);
        }

        if (_headers.Count == 0)
        {
            throw FitsFile.CutShort(Name);
        }

        return Chosen(wanted) ?? (wanted is null
            ? _headers.OrderByDescending(FitsObservation.HasData).Select(header => new WcsAxes(header))
                .FirstOrDefault(axes => SpectralAxis.Find(axes) is not null) ?? new(_headers[0])
            : throw new SkybendException(
                $"{Extension.Name}: {Name} has no HDU {SafeText.Quote(wanted)}; "
                + Invariant($"give an EXTNAME, or a number from 0 to {_headers.Count - 1}")));
    }

    /// <summary>The latest header if it will do, or else a primary one that was passed for having no data.</summary>
    private WcsAxes? Chosen(string? wanted) => new[] { _headers.Count - 1, 0 }
        .Where(index => wanted is null
            ? new WcsAxes(_headers[index]).Celestial is not null
            : wanted == Invariant($"{index}")
                || wanted.Equals(_headers[index].Text("EXTNAME")?.Trim(), StringComparison.OrdinalIgnoreCase))
        .Select(index => new WcsAxes(_headers[index]))
        .FirstOrDefault();
}
