namespace Skybend;

/// <summary>A sequence of spectra that runs from hot to cool.</summary>
internal enum StarFamily
{
    BlackBody,
    Dwarf,
    Giant,
    Supergiant,
}

/// <summary>What was known of a star. From <see cref="Type"/> on, these are the rows of star-scatter.csv.</summary>
internal enum StarOrigin
{
    Spectrum,
    Temperature,
    Type,

    /// <summary>A type whose luminosity class has no spectra of its own, so that a neighbour stands in.</summary>
    NearbyClass,

    /// <summary>The first of <see cref="ColourIndex.All"/>; the others follow.</summary>
    Colour,
}

/// <summary>A star as a row holds it: its place in a family. A measured spectrum does not use the place.</summary>
/// <param name="Family">The sequence.</param>
/// <param name="Place">Kelvin for a black body, and otherwise subtypes from O0.</param>
/// <param name="Origin">What the place was found from, which sets the error.</param>
internal readonly record struct StarKey(StarFamily Family, double Place, StarOrigin Origin)
{
    public static StarKey Measured => new(StarFamily.BlackBody, Star.MaxKelvin, StarOrigin.Spectrum);

    public bool IsBlackBody => Family == StarFamily.BlackBody;

    public double Kelvin => IsBlackBody ? Place : SpectralTypes.KelvinAt(Place);

    public static StarKey Body(double kelvin) => new(StarFamily.BlackBody, kelvin, StarOrigin.Temperature);

    /// <summary>The member of the same family that has another temperature.</summary>
    public StarKey At(double kelvin) => this with { Place = IsBlackBody ? kelvin : SpectralTypes.SubtypeAt(kelvin) };
}

/// <summary>The <see cref="StarKey"/> of each row, in three of a block's buffers.</summary>
internal readonly record struct StarRows(double[] Families, double[] Places, double[] Origins)
{
    public StarKey this[int row]
    {
        get => new((StarFamily)(int)Families[row], Places[row], (StarOrigin)(int)Origins[row]);
        set => (Families[row], Places[row], Origins[row]) = ((int)value.Family, value.Place, (int)value.Origin);
    }
}
