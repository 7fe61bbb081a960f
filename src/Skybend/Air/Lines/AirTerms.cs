namespace Skybend;

/// <summary>
/// The coefficients of an <see cref="AirPolynomial"/> by plane, row and power, each in ascending order.
/// </summary>
internal sealed class AirTerms(int planes, int rows)
{
    /// <summary>The most powers of θ − 1 in a row.</summary>
    public const int MostPowers = 16;

    private readonly double[] _coefficients = new double[planes * rows * MostPowers];
    private readonly int[] _lengths = new int[planes * rows];

    public int Planes => planes;

    public int Rows => rows;

    public Span<double> Row(int plane, int row) => _coefficients.AsSpan((plane * rows + row) * MostPowers, MostPowers);

    /// <summary>The terms that a row needs. It is never less than a later row's, so a plane has no gaps.</summary>
    public int Length(int plane, int row) => _lengths[plane * rows + row];

    public void SetLength(int plane, int row, int length) => _lengths[plane * rows + row] = length;
}
