namespace Skybend.Formats;

/// <summary>A zone of the Universal Transverse Mercator projection, on one of the datums of CASA's lists.</summary>
internal sealed class UtmGrid
{
    private const double CentralScale = 0.9996, FalseEasting = 5e5, SouthernFalseNorthing = 1e7;

    /// <summary>
    /// Metres: the height at which the datum is shifted, which leaves every point above the lowest site.
    /// </summary>
    private const double ShiftHeight = 2000;

    /// <summary>
    /// Each datum's ellipsoid, and the shift in metres from its centre to that of WGS84, as CASA takes them.
    /// </summary>
    private static readonly Datum[] Datums =
    [
        new("WGS84", Earth.EquatorialRadius, 298.257223563, default),
        new("NAD83", Earth.EquatorialRadius, 298.257222101, default),
        new("NAD27", 6_378_206.4, 294.9786982, new(-8, 160, 176)),
        new("SAM56", 6_378_388, 297, new(-288, 175, -376)),
    ];

    private static readonly Datum Wgs84 = Datums[0];

    private readonly Datum _datum;
    private readonly double _centralMeridian, _falseNorthing;

    private UtmGrid(Datum datum, double zone, bool isSouth) =>
        (_datum, _centralMeridian, _falseNorthing) =
            (datum, double.DegreesToRadians(6 * zone - 183), isSouth ? SouthernFalseNorthing : 0);

    public static UtmGrid Of(ArraySettings settings, TableSource table)
    {
        double zone = CellText.Number(settings["zone"] ?? "");
        string? hemisphere = settings["hemisphere"]?.ToUpperInvariant();
        Datum? datum =
            Array.Find(Datums, one => one.Name.Equals(settings["datum"], StringComparison.OrdinalIgnoreCase));
        return datum is not null && zone is >= 1 and <= 60 && double.IsInteger(zone) && hemisphere is ['N' or 'S', ..]
            ? new(datum, zone, hemisphere[0] == 'S')
            : throw table.Refusal(
                "its coordinates are UTM, which needs the lines '# zone=' (1 to 60), '# hemisphere=' (N or S) and "
                + $"'# datum=' ({string.Join(", ", Datums.Select(one => one.Name))}); "
                + "for another datum, convert them to geocentric (XYZ) metres");
    }

    /// <summary>Whether easting, northing and height lie in a zone and near the ground.</summary>
    public static bool Holds(Vector3d grid) => grid is
    {
        X: > 0 and < 2 * FalseEasting, Y: >= 0 and <= SouthernFalseNorthing, Z: >= Site.MinHeight and <= Site.MaxHeight,
    };

    /// <summary>
    /// The Earth-fixed position of an easting, a northing and a height. The height is above sea level on any datum, so
    /// the shift moves the point sideways only.
    /// </summary>
    public Vector3d ToGeocentric(Vector3d grid)
    {
        (double latitude, double longitude) = Geodetic(grid.X, grid.Y);
        Site shifted = Geocentric.SiteAt(_datum.Position(latitude, longitude, ShiftHeight) + _datum.Shift)!;
        return Wgs84.Position(shifted.Latitude.Radians, shifted.Longitude.Radians, grid.Z);
    }

    /// <summary>
    /// Krüger's (1912) series to third order in the third flattening n, good to a millimetre in a zone.
    /// </summary>
    private (double Latitude, double Longitude) Geodetic(double easting, double northing)
    {
        double n = 1 / (2 * _datum.InverseFlattening - 1), n2 = n * n, n3 = n2 * n;
        double radius = CentralScale * _datum.Radius / (1 + n) * (1 + n2 / 4 + n2 * n2 / 64);
        double[] toSphere = [n / 2 - 2 * n2 / 3 + 37 * n3 / 96, n2 / 48 + n3 / 15, 17 * n3 / 480];
        double[] toLatitude = [2 * n - 2 * n2 / 3 - 2 * n3, 7 * n2 / 3 - 8 * n3 / 5, 56 * n3 / 15];
        static double Series(double[] terms, Func<int, double> harmonic) =>
            terms.Select((term, j) => term * harmonic(2 * (j + 1))).Sum();

        double north = (northing - _falseNorthing) / radius, east = (easting - FalseEasting) / radius;
        double along = north - Series(toSphere, k => Math.Sin(k * north) * Math.Cosh(k * east));
        double across = east - Series(toSphere, k => Math.Cos(k * north) * Math.Sinh(k * east));
        double conformal = Math.Asin(Math.Sin(along) / Math.Cosh(across));
        return (
            conformal + Series(toLatitude, k => Math.Sin(k * conformal)),
            _centralMeridian + Math.Atan2(Math.Sinh(across), Math.Cos(along)));
    }

    private sealed record Datum(string Name, double Radius, double InverseFlattening, Vector3d Shift)
    {
        public Vector3d Position(double latitude, double longitude, double height)
        {
            double eccentricitySquared = (2 - 1 / InverseFlattening) / InverseFlattening, sine = Math.Sin(latitude);
            double primeVertical = Radius / Math.Sqrt(1 - eccentricitySquared * sine * sine);
            return (primeVertical + height) * Vector3d.Toward(longitude, latitude)
                - new Vector3d(0, 0, eccentricitySquared * primeVertical * sine);
        }
    }
}
