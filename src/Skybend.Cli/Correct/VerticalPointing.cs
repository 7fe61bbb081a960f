namespace Skybend.Cli;

/// <summary>Rows that give a zenith distance or an altitude, and perhaps an azimuth.</summary>
internal sealed class VerticalPointing : RowPointing
{
    private static readonly ColumnQuery AzimuthQuery = new("azimuth_deg", Dimension.Angle, "azimuth az azi") { BareUnit = "deg" };

    private readonly bool _isAltitude;
    private readonly RowQuantity _angle;
    private readonly BoundColumn? _azimuthColumn;
    private readonly double _azimuth;
    private readonly bool _hasParallactic;

    public VerticalPointing(Scene scene, TableSource table, Given given, bool isAltitude, BoundColumn? column, Directions? option)
        : base(given)
    {
        _isAltitude = isAltitude;
        _angle = new(column, option?.Zeniths.Single().Radians, () => double.NaN);
        _azimuthColumn = table.Find(AzimuthQuery);
        _azimuth = (option?.Azimuth ?? scene.Call.Value(SharedOptions.Azimuth, Angle.Parse))?.Radians ?? double.NaN;
        _hasParallactic = (_azimuthColumn is not null || !double.IsNaN(_azimuth))
            && (scene.KnownLatitude is not null || table.Find(RowConditions.LatitudeQuery) is not null);
    }

    public override IEnumerable<string> Columns =>
        [.. Rows.If(_isAltitude, $"altitude_{Other}_deg"), .. Rows.If(_hasParallactic, "parallactic_angle_deg")];

    public override void Read(RowBlock rows)
    {
        // A row without an azimuth is still traced, over the Earth's mean curvature.
        Span<double> angles = _angle.Read(rows), azimuths = _azimuthColumn is null ? default : _azimuthColumn.Read(rows.Block);
        Span<RayRequest> requests = rows.Requests;
        for (int row = 0; row < requests.Length; row++)
        {
            requests[row].Zenith = _isAltitude ? Math.PI / 2 - angles[row] : angles[row];
            requests[row].Azimuth = azimuths.IsEmpty || double.IsNaN(azimuths[row]) ? _azimuth : azimuths[row];
            if (_isAltitude && Math.Abs(angles[row]) > Math.PI / 2)
            {
                rows.Status[row] ??= Require.Outside(double.RadiansToDegrees(angles[row]), -90, 90, "altitude", "deg");
            }
            else if (!azimuths.IsEmpty && double.IsNaN(azimuths[row]) && !_azimuthColumn!.IsMissing(rows.Block, row))
            {
                rows.Status[row] ??= _azimuthColumn.Fault(rows.Block, row);
            }
        }
    }

    public override NumberCells[] Express(RowBlock rows, ReadOnlySpan<double> otherZenith)
    {
        NumberCells[] cells = [.. Columns.Select(_ => rows.Block.NewNumbers())];
        for (int row = 0; row < otherZenith.Length && cells.Length > 0; row++)
        {
            ref RayRequest request = ref rows.Requests[row];
            if (_isAltitude)
            {
                cells[0].Values[row] = 90 - double.RadiansToDegrees(otherZenith[row]);
            }

            if (_hasParallactic && !double.IsNaN(otherZenith[row]))
            {
                cells[^1].Values[row] = DirectionOf(Given == Given.True ? request.Zenith : otherZenith[row], request.Azimuth)
                    .ParallacticAngle(request.Latitude).Degrees;
            }
        }

        return cells;
    }
}
