using System.Runtime.CompilerServices;

namespace Skybend.Cli;

/// <summary>The light of each row of a table: a wavelength, or a star in the passband of --filter.</summary>
internal sealed class RowLight
{
    private static readonly ColumnQuery Query = new("wavelength_um", Dimension.Wavelength, "wavelength frequency lambda! wave! freq! nu!");

    private readonly RowQuantity? _micrometres;
    private readonly BandBatch? _bands;
    private readonly StarColumn? _star;

    public RowLight(Scene scene, TableSource table)
    {
        _bands = BandsOf(scene);
        _star = _bands is null ? null : new(scene.Call, table, BandOptions.Star);
        _micrometres = _bands is null ? Wavelengths(scene, table, BandOptions.Star) : null;
        if (_bands is not null && table.Match(Query) is var (index, _))
        {
            table.Note($"--filter is used, not the column {SafeText.Quote(table.Columns[index].Name)}");
        }
    }

    public static ToolOption[] Options => [.. BandOptions.Group, BandOptions.Star];

    /// <summary>Each row's wavelength, for a call without a passband, in which the options of stars have no part.</summary>
    public static RowQuantity Wavelengths(Scene scene, TableSource table, params ToolOption[] stars)
    {
        BoundColumn? column = table.Find(Query);
        if (column is null && scene.GivenLight is null)
        {
            StarColumn.WarnOfIdle(scene.Call, table, stars);
        }

        double Given() => scene.Model.LawAt(scene.Wavelength).Micrometres;
        return new(column, scene.GivenLight is null ? null : Given(), Given);
    }

    /// <summary>The passband of the call, prepared once; null without --filter.</summary>
    public static BandBatch? BandsOf(Scene scene)
    {
        Call call = scene.Call;
        return BandOptions.Band(call) is not Passband band ? null
            : call.Has(DelayCommand.Kind)
                ? throw new SkybendException("a delay belongs to one wavelength; give --wavelength in place of --filter")
            : call.Once(typeof(BandBatch), () => new BandBatch(
                new(new(band, scene.Model), BandOptions.GivenStar(call, BandOptions.Star) ?? BandOptions.AnyStar(call)),
                BandOptions.Chromatic(scene).Extinction));
    }

    /// <summary>Completes each row's request, whose direction and weather are already there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(RowBlock rows, Given given)
    {
        Span<double> values = _star is null ? _micrometres!.Read(rows) : _star.Read(rows);
        Span<RayRequest> requests = rows.Requests;
        Span<string?> status = rows.Status;
        for (int row = 0; row < requests.Length; row++)
        {
            ref RayRequest request = ref requests[row];
            (request.Micrometres, request.StarKelvin) = _bands is null ? (values[row], 0.0) : (0.0, values[row]);
            if (_bands is not null && status[row] is null
                && (request.Band = _bands.For(values[row], request.Zenith, given, request.Weather)) is null)
            {
                status[row] = Ray.ZenithFault(request.Zenith) ?? _bands.Fault(values[row], request.Zenith, request.Weather)
                    ?? request.Weather.Fault();
            }
        }
    }
}
