using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>What thermal motion changes near the centre of a line: the Voigt shape less the Lorentz one.</summary>
/// <remarks>
/// The resonant half of an oscillator is −A/(2ν₀·s·z), where s is the Doppler width and z = (ν − ν₀ + iγ)/s. Motion
/// turns −1/z into i√π·w(z), with Faddeeva's function w. The difference falls as 1/z³, and is tapered to nothing.
/// </remarks>
internal static class DopplerCore
{
    /// <summary>As a share of the wavenumber: 50 Doppler widths of water, where the shapes differ by 2e-4.</summary>
    public const double Reach = 1e-4;

    /// <summary>
    /// The least width from collisions, in Doppler widths, which a line of water reaches at 0.3 hPa. A narrower Lorentz
    /// shape would be so tall that taking it away again left mostly rounding.
    /// </summary>
    public const double LeastWidth = 0.01;

    /// <summary>Enough for an error of 1e-8 in w.</summary>
    private const int Terms = 20;

    private static readonly double Scale = Math.Sqrt(Terms / Math.Sqrt(2));
    private static readonly double RootPi = Math.Sqrt(Math.PI);
    private static readonly double[] Series = FourierSeries();

    /// <summary>The change in Re n, in Im n and in ν·d(Re n)/dν, which follows from w′ = 2i/√π − 2z·w.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (T Real, T Imaginary, T Slope) At<T>(in Oscillator<T> line, double dopplerShare, double wavenumber)
        where T : struct, ILanes<T>
    {
        T perWidth = 1.0 / (line.Centre * dopplerShare), offset = wavenumber - line.Centre;
        T x = offset * perWidth, y = line.Width * perWidth;
        T place = offset * (1 / (Reach * wavenumber)), cube = place * place * place;
        T inside = LaneMath.Max<T>(1.0 - cube * place, 0.0);
        T factor = 0.5 * dopplerShare * line.Amplitude * perWidth * perWidth * inside;
        (T real, T imaginary) = Faddeeva(x, y);
        T lorentz = 1.0 / T.MulAdd(x, x, y * y);
        T change = x * lorentz - RootPi * imaginary;
        T rate = (y * y - x * x) * lorentz * lorentz + 2 * RootPi * T.MulAdd(x, imaginary, y * real) - 2.0;
        T slope = inside * rate * perWidth * wavenumber - 8 / Reach * cube * change;
        return (factor * inside * change, factor * inside * (RootPi * real - y * lorentz), factor * slope);
    }

    /// <summary>
    /// w(x + iy) for y ≥ 0, by the series of Weideman 1994 (SIAM J. Numer. Anal. 31, 1497): with u = 1/(L − iz) and
    /// Z = (L + iz)·u = 2L·u − 1, it is u/√π + 2u²·Σ aₙ₊₁·Zⁿ.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (T Real, T Imaginary) Faddeeva<T>(T x, T y)
        where T : struct, ILanes<T>
    {
        T shifted = y + Scale, inverse = 1.0 / T.MulAdd(x, x, shifted * shifted);
        (T ur, T ui) = (shifted * inverse, x * inverse);
        (T zr, T zi) = (T.MulAdd(ur, 2 * Scale, -1.0), ui * (2 * Scale));

        // Real coefficients allow division by the real quadratic with the root Z: half the cost of Horner's rule.
        T twiceReal = zr + zr, minusNorm = -T.MulAdd(zr, zr, zi * zi);
        double[] series = Series;
        T slope = series[^1], rest = series[^2];
        for (int n = series.Length - 3; n >= 0; n--)
        {
            (slope, rest) = (T.MulAdd(twiceReal, slope, rest), T.MulAdd(minusNorm, slope, series[n]));
        }

        (T pr, T pi) = (T.MulAdd(slope, zr, rest), slope * zi);
        (T qr, T qi) = (2.0 * (ur * pr - ui * pi) + 1 / RootPi, 2.0 * (ur * pi + ui * pr));
        return (ur * qr - ui * qi, ur * qi + ui * qr);
    }

    /// <summary>The aₙ from n = 1: Fourier coefficients in θ of (L² + t²)·exp(−t²), where t = L·tan(θ/2).</summary>
    private static double[] FourierSeries()
    {
        const int Samples = 4 * Terms;
        var series = new double[Terms];
        for (int k = 0; k < Samples; k++)
        {
            double angle = Math.PI * (k + 0.5) / Samples, t = Scale * Math.Tan(angle / 2);
            for (int n = 0; n < Terms; n++)
            {
                series[n] += (Scale * Scale + t * t) * Math.Exp(-t * t) * Math.Cos((n + 1) * angle) / Samples;
            }
        }

        return series;
    }
}
