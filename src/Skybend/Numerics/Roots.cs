namespace Skybend;

/// <summary>Bounded searches on an interval. Unlike a library's, they reach the last bit and never throw.</summary>
internal static class Roots
{
    private const int MaxSteps = 200;

    /// <summary>The zero of a function that changes sign between two points, or NaN if it does not.</summary>
    public static double Find(Func<double, double> f, double a, double b, double tolerance)
    {
        double fa = f(a), fb = f(b);
        if (fa == 0 || fb == 0)
        {
            return fa == 0 ? a : b;
        }

        if (!(fa * fb < 0))
        {
            return double.NaN;
        }

        // False position with the Illinois rule; every fourth step bisects, which bounds the work.
        for (int step = 1; step <= MaxSteps && fb != 0; step++)
        {
            double middle = (a + b) / 2;
            if (Math.Abs(b - a) <= tolerance || middle == a || middle == b)
            {
                break;
            }

            double x = b - fb * (b - a) / (fb - fa);
            if (x == b)
            {
                break;
            }

            if (step % 4 == 0 || !((x - a) * (x - b) < 0))
            {
                x = middle;
            }

            double fx = f(x);
            (a, fa) = fx * fb < 0 ? (b, fb) : (a, fa / 2);
            (b, fb) = (x, fx);
        }

        return b;
    }

    /// <summary>
    /// The x that a nearly constant function gives back, by secants from a first guess; NaN if they do not settle.
    /// </summary>
    public static double FixedPoint(Func<double, double> f, double start, double tolerance)
    {
        const int MostSecants = 30;
        double x = start, miss = f(x) - x, step = miss;
        for (int count = 0; count < MostSecants && Math.Abs(miss) > tolerance; count++)
        {
            x += step;
            double next = f(x) - x;
            step = next == miss ? next : step * next / (miss - next);
            miss = next;
        }

        return Math.Abs(miss) <= tolerance ? x + miss : double.NaN;
    }

    /// <summary>Where a function with one valley is least, by golden sections.</summary>
    public static double Minimum(Func<double, double> f, double a, double b, double tolerance)
    {
        const double Golden = 0.3819660112501051; // (3 − √5)/2
        double left = a + Golden * (b - a), right = b - Golden * (b - a);
        double fLeft = f(left), fRight = f(right);
        for (int step = 0; step < MaxSteps && b - a > tolerance; step++)
        {
            if (fLeft < fRight)
            {
                (b, right, fRight) = (right, left, fLeft);
                left = a + Golden * (b - a);
                fLeft = f(left);
            }
            else
            {
                (a, left, fLeft) = (left, right, fRight);
                right = b - Golden * (b - a);
                fRight = f(right);
            }
        }

        return (a + b) / 2;
    }
}
