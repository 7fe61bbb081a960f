namespace Skybend.Formats;

/// <summary>The options that choose the index: by name, past its range, or from infrared line lists.</summary>
internal static class IndexOptions
{
    public static readonly ToolOption Lines = new(
        "--lines", "FILE", "HITRAN lines (.par), for the infrared index inside the bands too; may be repeated")
    {
        Repeats = true,
    };

    /// <summary>The index model that the options choose; null if they choose none.</summary>
    public static AirModel? ModelOf(OptionSet options)
    {
        AirModel? named = options.PeekObject(SharedOptions.Air, AirModel.Named);
        if (options.OneOf(Lines, SharedOptions.Extrapolate) == SharedOptions.Extrapolate)
        {
            Preset preset = options.Peek(SharedOptions.Preset, OptionSet.ParseChoice<Preset>) ?? Preset.None;
            return Extrapolated(options, named ?? preset.DefaultModel());
        }

        if (!options.Has(Lines))
        {
            return named;
        }

        return named is null || named == AirModel.Auto
            ? options.Once(Lines, () => Read(options))
            : throw new SkybendException(
                $"{Lines.Name} and {SharedOptions.Air.Name} {named} exclude each other; give one");
    }

    private static AirModel Extrapolated(OptionSet options, AirModel model)
    {
        options.Flag(SharedOptions.Extrapolate);
        options.Warn(
            $"{SharedOptions.Extrapolate.Name}: the model {model} holds at {string.Join(", ", model.Ranges)}; "
            + "a result elsewhere was never checked, and no error bar counts that");
        return model.Extrapolated;
    }

    private static AirModel Read(OptionSet options)
    {
        LineList list = HitranFile.Read(options.Texts(Lines), options.Open);
        AirModel model = AirModel.FromLines(list);
        string lines = Invariant($"{Lines.Name}: {list.Count} lines of {string.Join(", ", list.Molecules)}");
        IndexRange[] served = [.. model.Ranges.Where(range => range.Formula is InfraredLineFormula)];
        if (served.Length > 0)
        {
            options.Note($"{lines} give the index at {string.Join(", ", served)}; the other windows keep the default");
        }
        else
        {
            options.Warn($"{lines} give the index nowhere; add HITRAN's lines of H2O from 0 to 7700 cm⁻¹");
        }

        return model;
    }
}
