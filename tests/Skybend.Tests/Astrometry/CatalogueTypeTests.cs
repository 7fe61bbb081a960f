namespace Skybend.Tests;

/// <summary>Spectral types as catalogues write them.</summary>
public class CatalogueTypeTests
{
    [Theory]
    [InlineData("K2/3III", "K2.5III", true)]
    [InlineData("G8/K0III", "G9III", false)]
    [InlineData("M1-2Ia-Iab", "M1.5I", false)]
    [InlineData("F7:Ib-IIv", "F7I", false)]
    [InlineData("gK3", "K3III", true)]
    [InlineData("dF5", "F5V", true)]
    [InlineData("g2v", "G2V", true)]
    [InlineData("sdM1", "M1V", false)]
    [InlineData("esdM3", "M3V", false)]
    [InlineData("kA2hA5mA7V", "A5V", false)]
    [InlineData("A0mA1Va", "A0V", false)]
    [InlineData("K3IIIBa0.5", "K3III", false)]
    [InlineData("G6V+G7V", "G6V", false)]
    public void StandsForAPlainTypeWithAnHonestError(string written, string plain, bool isAsSure)
    {
        (StarKey found, StarKey meant) = (Star.OfType(written).Key, Star.OfType(plain).Key);
        Assert.Equal((meant.Family, meant.Place), (found.Family, found.Place));
        Assert.Equal(isAsSure, found.Origin == StarOrigin.Type);
    }

    [Theory]
    [InlineData("K0III+A0V")]
    [InlineData("A0/K5")]
    [InlineData("K3/2")]
    [InlineData("G2V+")]
    public void WhatNoOneStarResemblesIsRefused(string written) =>
        Assert.Contains("one star", Assert.Throws<SkybendException>(() => Star.OfType(written)).Message);

    [Fact]
    public void InfraredTransmissionIsNoExtinction() => Assert.Contains(
        "transmission",
        Assert.Throws<SkybendException>(
            () => SiteExtinction.FromCurve([1, 1.25, 1.4, 1.6], [0.99, 0.98, 0, 0.99])).Message);
}
