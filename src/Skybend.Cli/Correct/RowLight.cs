namespace Skybend.Cli;

/// <summary>The light of each row of a table.</summary>
internal sealed class RowLight
{
    private static readonly ColumnQuery Query = new("wavelength_um", Dimension.Wavelength, "wavelength frequency lambda! wave! freq! nu!");

    private readonly RowQuantity _micrometres;

    public RowLight(Scene scene, TableSource table)
    {
        double? given = scene.GivenLight is null ? null : scene.Model.LawAt(scene.Wavelength).Micrometres;
        _micrometres = new(table.Find(Query), given, () => scene.Model.LawAt(scene.Wavelength).Micrometres);
    }

    public static ToolOption[] Options => SharedOptions.LightGroup;

    /// <summary>Completes each row's request, whose direction and weather are already there.</summary>
    public void Read(RowBlock rows, Given given)
    {
        _ = given;
        Span<double> micrometres = _micrometres.Read(rows);
        Span<RayRequest> requests = rows.Requests;
        for (int row = 0; row < requests.Length; row++)
        {
            requests[row].Micrometres = micrometres[row];
        }
    }
}
