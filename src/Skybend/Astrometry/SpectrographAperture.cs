namespace Skybend;

/// <summary>
/// A slit or a round fibre, and the seeing in front of it: how much of a star's light misses it. The image is round,
/// and the star is centred in the light that the telescope guides on. Instances are immutable and thread-safe.
/// </summary>
public sealed record SpectrographAperture
{
    /// <summary>Arcseconds. Within these the sky is flat.</summary>
    private const double Smallest = 1e-4, Largest = 3600;

    private readonly double _halfWidth, _halfLength;
    private readonly Angle _seeing;

    /// <summary>Null for a fibre.</summary>
    private readonly Angle? _positionAngle;

    private SpectrographAperture(double width, double length, Angle? positionAngle, Angle seeing)
    {
        (_halfWidth, _halfLength, _positionAngle) = (width / 2, length / 2, positionAngle);
        _seeing = Angle.FromArcseconds(Size(seeing, "the seeing"));
    }

    /// <summary>The wavelength at which the seeing is given; by default 500 nm.</summary>
    public Wavelength SeeingWavelength
    {
        get;
        init => field =
            Wavelength.FromMicrometres(Require.Positive(value.Micrometres, "the seeing's wavelength", "µm"));
    } = Wavelength.FromNanometres(500);

    /// <summary>The seeing goes as the wavelength to this power, from −1 to 1; by default Kolmogorov's −0.2.</summary>
    public double SeeingExponent
    {
        get;
        init => field = Require.Within(value, -1, 1, "the exponent of the seeing", "");
    } = -0.2;

    /// <summary>The index β of a Moffat profile, from 1.5 to 100; null, the default, for a Gaussian.</summary>
    public double? MoffatBeta
    {
        get;
        init => field = value is double beta ? Require.Within(beta, 1.5, 100, "Moffat's β", "") : null;
    }

    /// <summary>A slit that keeps its angle on the sky.</summary>
    /// <param name="width">Its full width.</param>
    /// <param name="positionAngle">Of its length, from north through east.</param>
    /// <param name="seeing">The image's full width at half maximum, in the direction that is observed.</param>
    /// <param name="length">Its full length; by default endless.</param>
    /// <exception cref="SkybendException">A size is not from 0.1 mas to 1°.</exception>
    public static SpectrographAperture Slit(
        Angle width, Angle positionAngle, Angle seeing, Angle? length = null) => new(
        Size(width, "the slit's width"),
        length is Angle finite ? Size(finite, "the slit's length") : double.PositiveInfinity,
        Angle.FromRadians(Require.Finite(positionAngle.Radians, "the slit's position angle")),
        seeing);

    /// <summary>A round fibre.</summary>
    /// <param name="diameter">Its diameter on the sky.</param>
    /// <param name="seeing">The image's full width at half maximum, in the direction that is observed.</param>
    /// <exception cref="SkybendException">A size is not from 0.1 mas to 1°.</exception>
    public static SpectrographAperture Fibre(Angle diameter, Angle seeing) =>
        new(Size(diameter, "the fibre's diameter"), 0, null, seeing);

    /// <summary>The image's full width at half maximum.</summary>
    /// <exception cref="SkybendException">The wavelength is not positive.</exception>
    public Angle SeeingAt(Wavelength wavelength)
    {
        double ratio = Require.Positive(wavelength.Micrometres, "the wavelength", "µm") / SeeingWavelength.Micrometres;
        return Angle.FromRadians(_seeing.Radians * Math.Pow(ratio, SeeingExponent));
    }

    /// <summary>The share of the light that is lost, from 0 to 1, when the image lies so far off centre.</summary>
    /// <exception cref="SkybendException">The wavelength is not positive, or the offset is not finite.</exception>
    public double Loss(Wavelength wavelength, SkyOffset offset)
    {
        var image = new StarImage(SeeingAt(wavelength).Arcseconds, MoffatBeta);
        double distance = Require.Finite(offset.Separation.Arcseconds, "the image's offset");
        if (_positionAngle is not Angle slit)
        {
            return 1 - image.InCircle(_halfWidth, Math.Abs(distance));
        }

        (double across, double along) = Math.SinCos(Require.Finite((offset.PositionAngle - slit).Radians, "its angle"));
        return 1 - image.InRectangle(_halfWidth, _halfLength, distance * across, distance * along);
    }

    /// <summary>The share that is lost over an exposure of up to 12 hours, whose science light is this.</summary>
    /// <exception cref="SkybendException">The duration is out of range, or the star sinks below 5° in it.</exception>
    public double Loss(Wavelength wavelength, GuidedExposure exposure, TimeSpan duration)
    {
        ArgumentNullException.ThrowIfNull(exposure);
        return exposure.Track(duration).Sum(moment => moment.Weight * Loss(wavelength, moment.Offset));
    }

    private static double Size(Angle angle, string what) =>
        Require.Within(angle.Arcseconds, Smallest, Largest, what, "arcsec");
}
