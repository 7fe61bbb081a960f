namespace Skybend.Formats;

/// <summary>
/// The geometry of an OIFITS 1 or 2 file. The frame of its stations is the one that reproduces its own (u, v).
/// </summary>
public sealed class OifitsFile
{
    /// <summary>Files stamp a row at the start or the middle of an exposure, and some take the north of date.</summary>
    private const double SlackSeconds = 300, SlackRadians = 0.005;

    private OifitsFile(OifitsTables tables, Func<Site?, Site?> settleSite)
    {
        Observation = FitsObservation.Of([tables.Primary]);
        Site = settleSite(Observation.Site ?? SiteOf(tables.ArrayHeader))
            ?? throw tables.Refusal("neither its header nor OI_ARRAY gives a usable place; give the site");
        Measurements = tables.Measurements;

        OifitsMeasurement[] checks = [.. Measurements.Where(row => double.Hypot(row.Uv.U.Metres, row.Uv.V.Metres) > 0)];
        if (checks.Length == 0)
        {
            throw tables.Refusal("it has no UCOORD and VCOORD against which to check the frame of its stations");
        }

        PhaseCentre[] stars = Array.ConvertAll(
            checks, row => new PhaseCentre(row.Target, new LocalSky(Site, row.Time)));
        Reading best = Readings(tables)
            .Select(reading => reading.CheckedAgainst(checks, stars))
            .MinBy(reading => reading.Misfit)
            ?? throw tables.Refusal("its station coordinates are all zero or missing, in OI_ARRAY and in the header");
        if (!(best.Misfit <= 1))
        {
            throw tables.Refusal(
                "no frame of its station coordinates gives its own UCOORD and VCOORD; "
                + Invariant($"the best ({best.Name}) misses by {best.Residual:G3} m rms. ")
                + "Check the site, times and target");
        }

        (Frame, Residual) = (best.Name, Length.FromMetres(best.Residual));
        Stations = [.. tables.Stations.Zip(best.Positions, (station, position) => Station.At(station.Name, position))];
        tables.Measurements.ForEach(
            row => (row.First, row.Second) = best.IsReversed ? (row.Second, row.First) : (row.First, row.Second));
        if (Observation.SecondObject is SkyOffset offset)
        {
            DualFieldOffset = (offset.East, offset.North);
            DualFieldReference = tables.TargetNamed(tables.Primary.Text("ESO FT ROBJ NAME"));
        }
    }

    /// <summary>What the primary header says, the weather included.</summary>
    public FitsObservation Observation { get; }

    /// <summary>The place from which <see cref="Stations"/> are measured.</summary>
    public Site Site { get; }

    /// <summary>The stations that were used.</summary>
    public IReadOnlyList<Station> Stations { get; }

    /// <summary>
    /// The rows of OI_VIS and OI_VIS2; in a file with neither, the two stored sides of each triangle in OI_T3.
    /// </summary>
    public IReadOnlyList<OifitsMeasurement> Measurements { get; }

    /// <summary>In words, where the station coordinates were found and what their axes turned out to be.</summary>
    public string Frame { get; }

    /// <summary>The rms distance between the file's (u, v) and the vacuum values from the stations.</summary>
    public Length Residual { get; }

    /// <summary>In a dual-field file, the science target's offset from the reference star; otherwise null.</summary>
    public (Angle East, Angle North)? DualFieldOffset { get; }

    /// <summary>That reference star, where the file lists it.</summary>
    public Icrs? DualFieldReference { get; }

    /// <summary>Reads a file, which is never changed.</summary>
    /// <param name="path">The file; it may be compressed.</param>
    /// <param name="site">Overrides the place that the file gives.</param>
    /// <exception cref="SkybendException">
    /// The file cannot be read, or no frame of its stations fits its (u, v).
    /// </exception>
    public static OifitsFile Read(string path, Site? site = null) => Read(InputFile.Open(path), own => site ?? own);

    internal static OifitsFile Read(InputFile input, Func<Site?, Site?> settleSite) => new(new(input), settleSite);

    /// <summary>ARRAYX, Y and Z are often wrong, so the name of a known array comes first.</summary>
    private static Site? SiteOf(FitsHeader array)
    {
        double Along(string axis) => array.Number("ARRAY" + axis) ?? 0;
        Site? stated = Geocentric.SiteAt(new(Along("X"), Along("Y"), Along("Z")));
        return Site.Find(array.Text("ARRNAME") ?? "") ?? (stated is { Height.Metres: < 6000 } ? stated : null);
    }

    /// <summary>A station's position from ESO's keywords, or NaN.</summary>
    private static Vector3d FromHeader(FitsHeader header, string name)
    {
        int beam = Enumerable.Range(1, 9)
            .FirstOrDefault(i => header.Text(Invariant($"ESO ISS CONF STATION{i}"))?.Trim() == name);
        double Axis(char axis) => header.Number(Invariant($"ESO ISS CONF T{beam}{axis}")) ?? double.NaN;
        return new(Axis('X'), Axis('Y'), Axis('Z'));
    }

    private IEnumerable<Reading> Readings(OifitsTables tables)
    {
        Vector3d[] listed = [.. tables.Stations.Select(station => station.Position)];
        (string Name, Vector3d[] Positions)[] sources =
        [
            ("STAXYZ",
                Array.TrueForAll(listed, Geocentric.IsOnEarth)
                    ? Array.ConvertAll(listed, position => position - listed[0])
                    : listed),
            ("ESO ISS CONF", [.. tables.Stations.Select(station => FromHeader(tables.Primary, station.Name))]),
        ];
        return
            from source in sources
            where source.Positions.Distinct().Count() > 1
                && Array.TrueForAll(source.Positions, position => double.IsFinite(position.Length))
            from frame in StationFrame.Candidates(Site)
            from isReversed in (bool[])[false, true]
            select new Reading($"{source.Name} as {frame.Name}{(isReversed ? ", second station to first" : "")}",
                [.. source.Positions.Select(frame.ToLocal)], isReversed);
    }

    /// <summary>One way to read the stations, and how far it leaves the file's (u, v).</summary>
    private sealed record Reading(string Name, Vector3d[] Positions, bool IsReversed)
    {
        /// <summary>Metres rms.</summary>
        public double Residual { get; private init; }

        /// <summary>
        /// The same in units of what the time stamps allow. The standard's order of stations wins a near tie.
        /// </summary>
        public double Misfit { get; private init; }

        public Reading CheckedAgainst(OifitsMeasurement[] rows, PhaseCentre[] stars)
        {
            (double squares, double misfit) = (0, 0);
            foreach ((OifitsMeasurement row, PhaseCentre star) in rows.Zip(stars))
            {
                Vector3d baseline = (IsReversed ? -1 : 1) * (Positions[row.Second] - Positions[row.First]);
                double miss = double.Hypot(
                    baseline.Dot(star.East) - row.Uv.U.Metres, baseline.Dot(star.North) - row.Uv.V.Metres);
                squares += miss * miss;
                double slack = SlackRadians + Earth.TurnRate * Math.Max(row.Seconds, SlackSeconds);
                misfit += Math.Pow(miss / (1e-3 + baseline.Length * slack), 2);
            }

            return this with
            {
                Residual = Math.Sqrt(squares / rows.Length),
                Misfit = Math.Sqrt(misfit / rows.Length) * (IsReversed ? 2 : 1)
            };
        }
    }
}
