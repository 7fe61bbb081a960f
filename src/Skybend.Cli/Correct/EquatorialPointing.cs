using System.Runtime.CompilerServices;

namespace Skybend.Cli;

/// <summary>Rows that give a declination with an hour angle, or with an ICRS right ascension and a time.</summary>
internal sealed class EquatorialPointing : RowPointing
{
    private const string HourAngleNames = "hour_angle ha lha";
    private const string RightAscensionNames = "ra right_ascension";
    private const string DeclinationNames = "dec declination decl";

    private static readonly ColumnQuery Ut1Query = new("ut1_utc_s", Dimension.Duration, "ut1_utc ut1_minus_utc dut1") { BareUnit = "s" };

    private readonly RowQuantity _along, _declination;
    private readonly RowQuantity? _ut1MinusUtc;
    private readonly string _declinationName;

    private EquatorialPointing(Scene scene, TableSource table, Given given, bool isIcrs, RowQuantity along, RowQuantity declination,
        string declinationName)
        : base(given)
    {
        (_along, _declination, _declinationName) = (along, declination, declinationName);
        double? offset = isIcrs ? scene.Call.Quantity(SharedOptions.Ut1MinusUtc, Dimension.Duration, "s") : null;
        _ut1MinusUtc = isIcrs ? new(table.Find(Ut1Query), offset, () => scene.Ut1MinusUtc) : null;
    }

    public override bool NeedsLatitude => true;

    public override bool NeedsTime => _ut1MinusUtc is not null;

    public override IEnumerable<string> Columns =>
    [
        NeedsTime ? $"ra_{Other}_deg" : $"hour_angle_{Other}_deg", $"{_declinationName}_{Other}_deg",
        Given == Given.True ? "zenith_true_deg" : "zenith_apparent_deg", "azimuth_deg", "parallactic_angle_deg",
    ];

    /// <summary>Null if neither the table nor --ra gives such coordinates. Those that name no side are true, as in a catalogue.</summary>
    public static EquatorialPointing? Find(Scene scene, TableSource table)
    {
        // The frame is checked before a name such as "RA (B1950)" can fail as a unit, unless an hour angle may be taken instead.
        bool hasHourAngle = table.Match(Query(HourAngleNames, null)) is not null;
        if (!hasHourAngle)
        {
            SkyFrame.RequireIcrs(table);
        }

        (string Names, Given? Side)[] forms =
        [
            (HourAngleNames, Given.Apparent), (HourAngleNames, Given.True), (RightAscensionNames, Given.Apparent),
            (RightAscensionNames, Given.True),
            (RightAscensionNames, null), (HourAngleNames, null),
        ];
        var found =
            forms.Select(form => (form.Names, form.Side, Column: table.Find(Query(form.Names, form.Side) with { SexagesimalHours = true })))
            .Where(form => form.Column is not null)
            .OrderBy(form => form.Column!.Index)
            .ToList();

        // A right ascension is of no use without a time, so an hour angle beside it is taken then.
        if (found.Exists(form => form.Names == HourAngleNames) && found.Exists(form => form.Names == RightAscensionNames)
            && scene.Time is null && TimeColumns.Bind(table) is null)
        {
            found.RemoveAll(form => form.Names == RightAscensionNames);
        }

        if (hasHourAngle && found is [(RightAscensionNames, _, _), ..])
        {
            SkyFrame.RequireIcrs(table);
        }

        if (found is not [var (names, side, along), ..])
        {
            return Directions.Target(scene.Call) is Icrs star
                ? new(scene, table, Given.True, true, Constant(star.RightAscension), Constant(star.Declination), "dec")
                : null;
        }

        BoundColumn declination = table.Find(Query(DeclinationNames, side)) ?? table.Find(Query(DeclinationNames, null))
            ?? throw table.Lacks($"a declination to go with {SafeText.Quote(along!.Name)}", "dec_deg");
        if (side is null || !along!.StatesUnit)
        {
            table.Note($"{SafeText.Quote(along!.Name)} is taken as {(side == Given.Apparent ? "apparent" : "true (without refraction)")}"
                + (along.StatesUnit ? "" : ", in degrees if it is a plain number and in hours if it is written 12:34:56"));
        }

        string name = declination.Name.Contains("declination", StringComparison.OrdinalIgnoreCase) ? "declination" : "dec";
        return new(scene, table, side ?? Given.True, names == RightAscensionNames, Required(along), Required(declination), name);

        static RowQuantity Constant(Angle angle) => new(null, angle.Radians, () => double.NaN);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Read(RowBlock rows)
    {
        Span<double> along = _along.Read(rows), declination = _declination.Read(rows),
        offsets = _ut1MinusUtc is null ? default : _ut1MinusUtc.Read(rows);
        Span<RayRequest> requests = rows.Requests;
        Span<string?> status = rows.Status;
        rows.Skies = NeedsTime ? rows.Block.Rent<LocalSky>() : default;
        (double Radians, (double, double) SinCos) latitude = (double.NaN, default);
        for (int row = 0; row < requests.Length; row++)
        {
            ref RayRequest request = ref requests[row];
            status[row] ??= Math.Abs(declination[row]) > Math.PI / 2
                ? Require.Outside(double.RadiansToDegrees(declination[row]), -90, 90, "declination", "deg")
                : Math.Abs(along[row]) > Math.Tau
                    ? Require.Outside(double.RadiansToDegrees(along[row]), -360, 360, NeedsTime ? "right ascension" : "hour angle", "deg")
                : !NeedsTime ? null
                : double.IsNaN(rows.Times[row]) ? rows.TimeFault(row)
                : LocalSky.TimeFault(UtcTime.FromMjd(rows.Times[row]), offsets[row]);
            if (status[row] is not null)
            {
                continue;
            }

            latitude = request.Latitude == latitude.Radians ? latitude : (request.Latitude, Math.SinCos(request.Latitude));
            Vector3d equatorial = Vector3d.Toward(along[row], declination[row]);
            Horizontal direction = Horizontal.Of(NeedsTime
                ? (rows.Skies.Span[row] = new(latitude.SinCos, rows.Longitudes[row], UtcTime.FromMjd(rows.Times[row]), offsets[row]))
                    .ToLocalVector(equatorial)
                : Horizontal.SwapFrames(equatorial, latitude.SinCos));
            (request.Zenith, request.Azimuth) = (direction.Zenith.Radians, direction.Azimuth.Radians);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override NumberCells[] Express(RowBlock rows, ReadOnlySpan<double> otherZenith)
    {
        NumberCells[] cells = [.. Columns.Select(_ => rows.Block.NewNumbers())];
        for (int row = 0; row < otherZenith.Length; row++)
        {
            ref RayRequest request = ref rows.Requests[row];
            if (double.IsNaN(otherZenith[row]))
            {
                continue;
            }

            Horizontal other = DirectionOf(otherZenith[row], request.Azimuth);
            Horizontal @true = Given == Given.True ? DirectionOf(request.Zenith, request.Azimuth) : other;
            Angle along, declination, parallactic;
            if (NeedsTime)
            {
                ref LocalSky sky = ref rows.Skies.Span[row];
                (along, declination) = sky.ToIcrs(other);
                parallactic = sky.ParallacticAngle(sky.ToIcrsVector(@true.Vector));
            }
            else
            {
                (along, declination) = other.ToEquatorial(request.Latitude);
                parallactic = @true.ParallacticAngle(request.Latitude);
            }

            (cells[0].Values[row], cells[1].Values[row], cells[4].Values[row]) = (along.Degrees, declination.Degrees, parallactic.Degrees);
            (cells[2].Values[row], cells[3].Values[row]) =
                (double.RadiansToDegrees(request.Zenith), double.RadiansToDegrees(request.Azimuth));
        }

        return cells;
    }

    private static ColumnQuery Query(string names, Given? side)
    {
        string stem = names.Split(' ')[0];
        return side is Given known
            ? Named(names, known)
            : new($"{stem}_deg", Dimension.Angle, names == HourAngleNames
                ? names
                : $"{names} {stem}_icrs {stem}_j2000 {stem}2000{(stem == "dec" ? " dej2000 de_icrs" : "")}")
            { BareUnit = "deg" };
    }
}
