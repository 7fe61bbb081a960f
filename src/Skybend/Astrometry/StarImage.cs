namespace Skybend;

/// <summary>A round image, and the share of its light within an outline. All sizes are in one unit.</summary>
/// <remarks>
/// If E(r) is the share within r of the centre, a narrow sector dθ holds E·dθ/2π out to r. So the share within any
/// outline is ∮ E(r) dθ/2π, wherever the centre lies. Along the outline dθ falls as 1/r², and E/r² is smooth even at
/// the centre. It has one hump, which a tangent spreads over the nodes.
/// </remarks>
/// <param name="fwhm">The full width at half maximum.</param>
/// <param name="beta">The index of Moffat 1969, whose brightness is (1 + r²/α²)^−β; null for a Gaussian.</param>
internal sealed class StarImage(double fwhm, double? beta)
{
    private static readonly GaussRule Rule = GaussRule.Legendre(48);

    private readonly double _halfWidthSquared = fwhm * fwhm / 4;

    /// <summary>1/α² of a Moffat profile, or 1/2σ² of a Gaussian, times the square of the half width.</summary>
    private readonly double _steepness = beta is double index ? Math.Pow(2, 1 / index) - 1 : Math.Log(2);

    /// <summary>Within a rectangle, which may be endless, from whose middle the image lies across and along.</summary>
    public double InRectangle(double halfWidth, double halfLength, double across, double along)
    {
        (double left, double right) = (halfWidth + across, halfWidth - across);
        (double below, double above) = (halfLength + along, halfLength - along);
        double sides = Edge(left, -below, above) + Edge(right, -below, above);
        double ends = double.IsFinite(halfLength) ? Edge(below, -left, right) + Edge(above, -left, right) : 0;
        return Share(sides + ends);
    }

    /// <summary>
    /// Within a circle whose middle is at a distance s. At an angle φ on its rim, r² = (R − s)² + 4Rs·sin²(φ/2) and
    /// dθ = R(R − s·cos φ) dφ/r². The variable is u, with tan(φ/2) = k·tan u.
    /// </summary>
    public double InCircle(double radius, double distance)
    {
        (double nearest, double farthest) = (Math.Pow(radius - distance, 2), Math.Pow(radius + distance, 2));
        double k = Math.Sqrt((nearest + _halfWidthSquared) / (farthest + _halfWidthSquared));
        return Share(2 * Rule.Integrate(OnRim, 0, Math.PI / 2));

        double OnRim(double u)
        {
            double tangent = Math.Tan(u), half = k * tangent;
            double sineSquared = half * half / (1 + half * half);
            double stretch = 2 * k * (1 + tangent * tangent) / (1 + half * half);
            return radius * (radius - distance + 2 * distance * sineSquared) * stretch
                * EnclosedOverSquare(nearest + 4 * radius * distance * sineSquared);
        }
    }

    /// <summary>Only the error of the quadrature can take it outside 0 to 1.</summary>
    private static double Share(double integral) => Math.Clamp(integral / Math.Tau, 0, 1);

    /// <summary>
    /// ∫ E dθ along a straight edge at a distance d, which is negative if the image is outside. At t along it,
    /// dθ = d·dt/r². The variable is u, with t = c·tan u.
    /// </summary>
    private double Edge(double d, double from, double to)
    {
        double c = Math.Sqrt(d * d + _halfWidthSquared);
        return d * Rule.Integrate(OnEdge, Math.Atan(from / c), Math.Atan(to / c));

        double OnEdge(double u)
        {
            double t = c * Math.Tan(u);
            return (c + t * t / c) * EnclosedOverSquare(d * d + t * t);
        }
    }

    private double EnclosedOverSquare(double radiusSquared)
    {
        double x = _steepness * radiusSquared / _halfWidthSquared;
        double outside = beta is double index ? Math.Pow(1 + x, 1 - index) : Math.Exp(-x);
        return radiusSquared > 0 ? (1 - outside) / radiusSquared : 0;
    }
}
