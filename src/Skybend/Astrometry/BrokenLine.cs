namespace Skybend;

/// <summary>Values at rising places, joined by straight lines.</summary>
internal sealed class BrokenLine(double[] places, double[] values)
{
    public double First => places[0];

    public double Last => places[^1];

    /// <summary>From an embedded table of places and values.</summary>
    public static BrokenLine Read(string fileName)
    {
        double[][] rows = EmbeddedTable.Numbers(fileName);
        return new(Array.ConvertAll(rows, row => row[0]), Array.ConvertAll(rows, row => row[1]));
    }

    /// <summary>Beyond the ends, their pieces are carried on.</summary>
    public double Extended(double place) => Intervals.Interpolate(places, values, place);

    /// <summary>Beyond the ends, their values hold.</summary>
    public double Held(double place) => Extended(Math.Clamp(place, First, Last));
}
