namespace Skybend;

/// <summary>Values at rising places, joined by straight lines.</summary>
internal sealed class BrokenLine(double[] places, double[] values)
{
    public double First => places[0];

    public double Last => places[^1];

    /// <summary>The piece on which a place lies, and how far along; below 0 or above 1 beyond the ends.</summary>
    public static (int Piece, double Share) Locate(double[] places, double place)
    {
        int piece = 0;
        for (int count = places.Length - 1; count > 1; count -= count / 2)
        {
            piece += places[piece + count / 2] <= place ? count / 2 : 0;
        }

        return (piece, (place - places[piece]) / (places[piece + 1] - places[piece]));
    }

    /// <summary>Beyond the ends, their pieces are carried on.</summary>
    public double Extended(double place)
    {
        (int piece, double share) = Locate(places, place);
        return double.Lerp(values[piece], values[piece + 1], share);
    }

    /// <summary>Beyond the ends, their values hold.</summary>
    public double Held(double place) => Extended(Math.Clamp(place, First, Last));
}
