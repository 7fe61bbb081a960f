namespace Skybend;

/// <summary>
/// Traces one row at a time: by the <see cref="FixedAirTable"/> if there is one, or else by <see cref="PanelTracer"/>,
/// and by the general <see cref="RayTracer"/> where both decline. One thread may use it.
/// </summary>
internal sealed class RowTracer
{
    private readonly TracePlan _plan;
    private readonly FixedAirTable? _table;
    private readonly AirSampler _air;
    private readonly PanelTracer _panels;

    private Place _place;
    private LocalAir _localAir;
    private double? _azimuth;
    private double _earthRadius;

    /// <summary>The latest general tracer, which rows that repeat their conditions use again.</summary>
    private ((double, double, LocalAir, IndexLaw, double?) Conditions, RayTracer Tracer)? _general;

    public RowTracer(TracePlan plan)
    {
        (_plan, _table) = (plan, plan.Table);
        _air = plan.Shape.NewSampler(plan.Width);
        _panels = new(_air, plan.Preset);
        _place = new(0, 0, plan.Preset);
    }

    private Site Site => _plan.Shape is FixedShape whole ? whole.Atmosphere.Site : _place.Site;

    private PanelAirMass PanelAirMass => field ??= new(_panels, _air);

    private PanelNearSolver PanelNear => field ??= new(_panels, _air);

    private RayTracer General
    {
        get
        {
            var conditions = (_place.Latitude, _place.Height, _localAir, _air.Law, _azimuth);
            if (_general is var (latest, kept) && latest == conditions)
            {
                return kept;
            }

            var tracer = new RayTracer(_plan.Shape.Build(Site, _localAir), _air.Law, _azimuth);
            _general = (conditions, tracer);
            return tracer;
        }
    }

    /// <summary>
    /// Fills in a row's refraction and perhaps its delay, or else fails it. A row that has failed is left alone.
    /// </summary>
    public void Trace(RayRows rows, int row, Given given, DelayKind? delay)
    {
        try
        {
            if (!rows.IsSound(row) || !Load(rows, row))
            {
                return;
            }

            double zenith = rows.Zenith[row];
            Bending? bending = rows.HasBands ? BendBand(rows.Bands[row], zenith, given) : Bend(zenith, given);
            if (bending is not Bending found)
            {
                rows.Fail(row, ClosedFormOf(_plan.Method).OutOfRange);
            }
            else if (!found.Exists)
            {
                rows.Fail(row, Ray.Describe(found.Status), found.Status);
            }
            else
            {
                rows.Delay[row] = delay is DelayKind kind ? Delay(zenith, given, found.Radians, kind) : double.NaN;
                rows.Refraction[row] = found.Radians;
            }
        }
        catch (SkybendException refusal)
        {
            rows.Fail(row, refusal.Message);
        }
    }

    /// <summary>Fills in the delay of a row whose refraction is known.</summary>
    public void AddDelay(RayRows rows, int row, Given given, DelayKind kind)
    {
        if (Load(rows, row))
        {
            rows.Delay[row] = Delay(rows.Zenith[row], given, rows.Refraction[row], kind);
        }
    }

    /// <summary>
    /// The air mass up to a height above sea level, in the air and light of the row that was loaded; NaN without a ray.
    /// </summary>
    public double AirMass(double apparentZenith, double height = double.PositiveInfinity) =>
        PanelAirMass.At(apparentZenith, height - _air.SiteHeight)
            ?? General.AirMassTo(apparentZenith, height - _air.SiteHeight);

    /// <summary>The ray to a near target from the row that was loaded, and its delay in metres, or NaN.</summary>
    public (NearRay Ray, double Delay) TraceNear(double zenith, Given given, NearTarget target, DelayKind? delay)
    {
        NearPath? path = PanelNear.Solve(zenith, given, target);
        NearRay near = path is null
            ? General.Toward(target).Trace(Angle.FromRadians(zenith), given)
            : PanelNear.RayOf(path, Angle.FromRadians(zenith), given, target);
        if (delay is not DelayKind kind || near.Ray.Status != RayStatus.Ok)
        {
            return (near, double.NaN);
        }

        // A preset ends the bending below the top of the air, so its delay follows another ray.
        double? metres = path is NearPath found && _plan.Preset == Preset.None ? PanelNear.Delay(found, kind) : null;
        return (near, metres ?? General.Toward(target).DelayAt(near.Ray.TrueZenith, kind).Total.Metres);
    }

    /// <summary>Takes up a row's air and light, or fails the row.</summary>
    public bool Load(RayRows rows, int row)
    {
        double micrometres = rows.Micrometres[row];
        IndexFormula? formula = rows.HasBands ? null : _plan.Model.FormulaAt(micrometres);
        if (formula is null && !rows.HasBands)
        {
            rows.Fail(row, _plan.Model.OutOfRange(Wavelength.FromMicrometres(micrometres)));
            return false;
        }

        if (rows.Latitude[row] != _place.Latitude || rows.Height[row] != _place.Height)
        {
            _place = new(rows.Latitude[row], rows.Height[row], _plan.Preset);
        }

        (_localAir, _azimuth) = (_plan.Shape is FixedShape ? default : rows.AirAt(row), rows.Azimuth[row]);
        if (_air.SetAir(_place, _localAir) is string fault)
        {
            rows.Fail(row, fault);
            return false;
        }

        _earthRadius = _air.EarthRadius(_azimuth);
        Use(formula is null ? rows.Bands[row].Law(_plan.BandMicrometres) : new(formula, micrometres));
        return true;
    }

    private void Use(IndexLaw law)
    {
        _air.Law = law;
        _panels.Start(_earthRadius);
    }

    /// <summary>By the method that was asked for; null beyond the range of a closed form.</summary>
    private Bending? Bend(double zenith, Given given) => _plan.Method switch
    {
        RefractionMethod.RayTrace => TraceRay(zenith, given),
        RefractionMethod.AuerStandish => General.Bend(zenith, given, _plan.Method),
        _ => ClosedFormOf(_plan.Method).TryBend(zenith, given),
    };

    private Bending TraceRay(double zenith, Given given)
    {
        if (Ray.IsFarBelowHorizon(zenith, -_air.Ground, _panels.Radius))
        {
            return Bending.None(RayStatus.HitsGround);
        }

        return _table?.Bend(_air, _earthRadius, zenith, given) is double tabulated
            ? new(tabulated)
            : _panels.Bend(zenith, given) ?? General.Bend(zenith, given);
    }

    /// <summary>
    /// Two colours, one standard deviation to either side, have the band's mean and variance. They share a true
    /// direction; where the apparent one is given, what they add to the mean colour's bending moves the true one
    /// further.
    /// </summary>
    private Bending? BendBand(BandRefractivity band, double zenith, Given given)
    {
        Bending? centre = Bend(zenith, given);
        if (centre is not { Exists: true, Radians: double ofMean } || zenith == 0)
        {
            return centre;
        }

        IndexLaw mean = _air.Law;
        double trueZenith = given == Given.True ? zenith : zenith + ofMean;
        double stretch = given == Given.True ? 1 : Stretch(trueZenith, ofMean);
        double spread = Math.Sqrt(band.RelativeVariance), sum = 0, lastScale = 1;
        foreach (double scale in (ReadOnlySpan<double>)[1 + spread, 1 - spread])
        {
            _air.Law = band.Law(_plan.BandMicrometres, scale);
            _panels.Scale(scale / lastScale);
            lastScale = scale;
            Bending? colour = Bend(trueZenith, Given.True);
            if (colour is not { Exists: true, Radians: double bending })
            {
                return colour;
            }

            sum += bending;
        }

        Use(mean);
        return new(ofMean + stretch * (sum / 2 - ofMean));
    }

    /// <summary>How much faster the true zenith distance grows than the apparent one.</summary>
    private double Stretch(double trueZenith, double bending)
    {
        double step = 1e-5 * trueZenith;
        return Bend(trueZenith - step, Given.True) is { Exists: true } higher
            ? step / (step - bending + higher.Radians)
            : 1;
    }

    /// <summary>The delay of the ray trace toward the true direction, whichever method gave the bending.</summary>
    private double Delay(double zenith, Given given, double bending, DelayKind kind)
    {
        double trueZenith = given == Given.True ? zenith : zenith + bending;
        if (_table?.Delay(_air, _earthRadius, trueZenith, kind) is double tabulated)
        {
            return tabulated;
        }

        double apparent = given == Given.Apparent ? zenith : zenith - bending;
        if (_plan.Method != RefractionMethod.RayTrace)
        {
            apparent = trueZenith - TraceRay(trueZenith, Given.True).Radians;
        }

        return _panels.Delay(apparent, trueZenith, kind)
            ?? General.DelayAt(Angle.FromRadians(trueZenith), kind).Total.Metres;
    }

    private ClosedForm ClosedFormOf(RefractionMethod method) => ClosedForm.For(method, new(
        _panels.Vertical.Refractivities[0], _panels.Radius, Site, Wavelength.FromMicrometres(_air.Law.Micrometres))
    {
        Surface = () => _air.Observer ?? General.Atmosphere.Surface,
        Series = () => ClosedForm.Series(_panels.Vertical.Drops, _panels.Vertical.Spreads),
        FromApparent = zenith => TraceRay(zenith, Given.Apparent).Radians,
    });
}
