using Skybend;
using Skybend.Calibration;
using Skybend.Formats;

const string Usage = """
    Fits the error of the unknown profile to radiosonde ascents, and holds it against them. A file is a station's year.
      fit FILE...              the coefficients of ProfileScatter.Fitted
      check FILE...            each station against a fit to the others, and against its own day-old ascents
      plot OUT.svg FILE...     measured and stated errors against the zenith distance
      gps LOG LATITUDE LONGITUDE HEIGHT [FILE]     zenith delays against a GPS station's, with a station's ascents
    """;

static AscentStation[] Stations(string[] paths) => Array.ConvertAll(paths, path => new AscentStation(path));

try
{
    switch (args)
    {
        case ["fit", _, ..]:
            Console.WriteLine(ScatterFit.Of(Stations(args[1..])));
            return 0;
        case ["check", _, _, ..]:
            AscentStation[] stations = Stations(args[1..]);
            Reports.LeaveOneOut(stations);
            Reports.DayOldAscents(stations);
            return 0;
        case ["plot", string picture, _, ..] when picture.EndsWith(".svg", StringComparison.Ordinal):
            Reports.Plot(Stations(args[2..]), picture);
            return 0;
        case ["gps", string log, string latitude, string longitude, string height, .. string[] files]:
            var gps = new GpsComparison(log, new(Angle.Parse(latitude), Angle.Parse(longitude), Length.Parse(height)));
            Reports.Gps("weather alone", gps.FromGround());
            foreach (AirAloft ascents in files.Select(path => AloftFile.Read(path)))
            {
                Reports.Gps("at each ascent", gps.With(ascents, 0));
                Reports.Gps("between ascents", gps.With(ascents, 6));
            }

            return 0;
        default:
            Console.Error.WriteLine(Usage);
            return 2;
    }
}
catch (SkybendException refusal)
{
    Console.Error.WriteLine($"error: {refusal.Message}");
    return 2;
}
