namespace Skybend;

/// <summary>Range checks for public entry points. Every one rejects NaN.</summary>
internal static class Require
{
    public static double Within(double value, double min, double max, string what, string unit) =>
        value >= min && value <= max ? value : throw new SkybendException(Outside(value, min, max, what, unit));

    public static double Positive(double value, string what, string unit) =>
        value > 0 && double.IsFinite(value)
            ? value
            : throw new SkybendException($"{what} is {Show(value, unit)}; give a value above zero");

    public static double Finite(double value, string what) =>
        double.IsFinite(value)
            ? value
            : throw new SkybendException($"{what} is {Show(value, "")}; give a finite number");

    public static void SameLength(int expected, int actual, string what)
    {
        if (actual != expected)
        {
            throw new SkybendException(Invariant(
                $"{what} has {actual} elements; it needs {expected}, one for each input"));
        }
    }

    public static string Outside(double value, double min, double max, string what, string unit) =>
        Invariant($"{what} is {Show(value, unit)}; give a value from {min:G8} to {Show(max, unit)}");

    private static string Show(double value, string unit) =>
        double.IsNaN(value) ? "not a number" : Invariant($"{value:G8} {unit}").TrimEnd();
}
