namespace Skybend;

/// <summary>What the air and the rays need of a site, worked out once. Lengths are in metres.</summary>
internal readonly struct Place
{
    /// <summary>The latitude is in radians. Nothing is checked.</summary>
    public Place(double latitude, double height, Preset preset)
    {
        (Latitude, Height) = (latitude, height);
        HydrostaticRate = Troposphere.HydrostaticRate(latitude, height);
        bool isSphere = preset == Preset.Slalib;
        MeridianRadius = isSphere ? PresetConstants.SlalibEarthRadius : Earth.MeridianRadius(latitude);
        PrimeVerticalRadius = isSphere ? PresetConstants.SlalibEarthRadius : Earth.PrimeVerticalRadius(latitude);
    }

    public Place(Site site, Preset preset)
        : this(site.Latitude.Radians, site.Height.Metres, preset)
    {
    }

    public double Latitude { get; }

    public double Height { get; }

    /// <inheritdoc cref="Atmosphere.SeaLevel"/>
    public double SeaLevel => -Math.Max(0, Height);

    /// <summary>A site at this latitude and height. Its longitude is zero, as the air does not depend on it.</summary>
    public Site Site => new(Angle.FromRadians(Latitude), default, Length.FromMetres(Height));

    /// <inheritdoc cref="Troposphere.HydrostaticRate(double, double)"/>
    public double HydrostaticRate { get; }

    public double MeridianRadius { get; }

    public double PrimeVerticalRadius { get; }

    /// <summary>Gauss's mean radius of curvature of sea level, for a ray whose azimuth is not known.</summary>
    public double MeanRadius => Math.Sqrt(MeridianRadius * PrimeVerticalRadius);

    /// <summary>The radius of curvature of sea level toward an azimuth in radians.</summary>
    public double EarthRadius(double? azimuth) => azimuth is double known
        ? Earth.CurvatureRadius<Scalar>(MeridianRadius, PrimeVerticalRadius, Math.Sin(known)).Value
        : MeanRadius;
}
