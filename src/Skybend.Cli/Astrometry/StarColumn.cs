using System.Collections.Concurrent;

namespace Skybend.Cli;

/// <summary>The temperature of each row's star, from a column of temperatures or of spectral types, or else from an option.</summary>
internal sealed class StarColumn
{
    private const int MostTypes = 10_000;

    private readonly BoundColumn? _temperature;
    private readonly int? _type;
    private readonly double _fallback;
    private readonly ConcurrentDictionary<string, double> _types = [];

    public StarColumn(Call call, TableSource table, ToolOption option)
    {
        _temperature = table.Find(Queries(option).Temperature);
        _type = _temperature is null ? table.Match(Queries(option).Type)?.Index : null;
        Star? given = HasColumn ? BandOptions.GivenStar(call, option) : BandOptions.StarOf(call, option);
        if (HasColumn && given is { Temperature: null })
        {
            throw table.Refusal(
                $"it has a column of stars, which cannot be mixed with the spectrum of {option.Name}; leave out one or the other");
        }

        _fallback = given is null ? double.NaN : given.Temperature?.Kelvin ?? Star.MaxKelvin;
    }

    private bool HasColumn => _temperature is not null || _type is not null;

    /// <summary>For a call without a passband: warns of the columns that would mean something only with one.</summary>
    public static void WarnOfIdle(Call call, TableSource table, params ToolOption[] stars)
    {
        ColumnQuery[] queries =
            [new("filter", null, "filter band passband"),
                .. stars.Select(Queries).SelectMany(star => (ColumnQuery[])[star.Temperature, star.Type])];
        string[] names =
            [.. queries.Select(query => table.Match(query)?.Index)
                .OfType<int>().Select(index => SafeText.Quote(table.Columns[index].Name))];
        if (names.Length > 0)
        {
            call.Warn(
                $"colours play no part without --filter, so {string.Join(" and ", names)} had no effect; give --filter, once for each band");
        }
    }

    /// <summary>Kelvin, or NaN with a status. For a measured spectrum the value is a valid one that is not used.</summary>
    public Span<double> Read(RowBlock rows)
    {
        TableBlock block = rows.Block;
        Span<double> kelvin = block.Rent<double>().Span;
        kelvin.Fill(HasColumn ? double.NaN : _fallback);
        _temperature?.Read(block, kelvin);
        for (int row = 0; row < kelvin.Length; row++)
        {
            if (double.IsNaN(kelvin[row]))
            {
                Cells cells = block[_temperature?.Index ?? _type!.Value];
                kelvin[row] = cells.IsMissing(row) ? _fallback : _temperature is null ? KelvinOf(cells.Text(row)) : double.NaN;
                rows.Status[row] ??= !double.IsNaN(kelvin[row]) ? null
                    : _temperature?.Fault(block, row)
                        ?? (cells.IsMissing(row)
                            ? "the spectral type is missing"
                            : $"{SafeText.Quote(cells.Text(row))} is not a spectral type from O3 to Y4");
            }
        }

        return kelvin;
    }

    private static (ColumnQuery Temperature, ColumnQuery Type) Queries(ToolOption option)
    {
        (string stem, bool isOnly) = (option.Name.TrimStart('-'), option == BandOptions.Star);
        return (
            new($"{stem}_temperature_k", Dimension.Temperature,
                $"{stem}_temperature {stem}_teff teff_{stem}{(isOnly ? " teff" : "")}")
            { BareUnit = "K" },
            new($"{stem}_type", null, $"{stem}_type {stem}_spectral_type{(isOnly ? " spectral_type sptype" : "")}"));
    }

    private double KelvinOf(string type) => _types.TryGetValue(type, out double known) ? known
        : (Star.FindType(type)?.Temperature?.Kelvin ?? double.NaN) is var kelvin && _types.Count < MostTypes ? _types[type] = kelvin
        : kelvin;
}
