using CsCheck;
using Skybend.Formats;

namespace Skybend.Tests;

public class ParsingTests
{
    [Theory]
    [InlineData("45", 45)]
    [InlineData("15arcsec", 15.0 / 3600)]
    [InlineData("100 µas", 1e-4 / 3600)]
    [InlineData("-24:37:38", -(24 + 37.0 / 60 + 38.0 / 3600))]
    [InlineData("-00:30:00", -0.5)]
    [InlineData("5h30m", 82.5)]
    [InlineData("−24°30′", -24.5)]
    [InlineData("1.5h", 22.5)]
    public void ReadsAngles(string text, double degrees) => Assert.Equal(degrees, Angle.Parse(text).Degrees, 1e-13);

    [Fact]
    public void ReadsEveryKindOfQuantity()
    {
        Assert.Equal(285.15, Temperature.Parse("12°C").Kelvin, 1e-12);
        Assert.Equal(0, Temperature.Parse("32F").Celsius, 1e-12);
        Assert.Equal(1013.25, Pressure.Parse("760mmHg").Hectopascals, 1e-10);
        Assert.Equal(1013.25, Pressure.Parse("29.9213 inHg").Hectopascals, 0.01);
        Assert.Equal(1303.4454695652, Wavelength.Parse("230GHz").Micrometres, 1e-9);
        Assert.Equal(0.55, Wavelength.Parse("5500Å").Micrometres, 1e-15);
        Assert.Equal(1e4, Length.Parse("1e1km").Metres);
    }

    [Theory]
    [InlineData("12", "has no unit")]
    [InlineData("NaN", "not a number")]
    [InlineData("1e999K", "not a number")]
    [InlineData("12hPa", "not a unit of temperature")]
    public void SaysWhatIsWrong(string text, string words) =>
        Assert.Contains(words, Assert.Throws<SkybendException>(() => Temperature.Parse(text)).Message);

    [Theory]
    [InlineData("0:85:5", 18, 85)]
    [InlineData("90:10:-10", 9, 10)]
    [InlineData("0:1:0.1", 11, 1)]
    [InlineData("10,20:40:10,1.5h", 5, 22.5)]
    [InlineData("0:60arcsec:1", 61, 1.0 / 60)]
    public void RangesReachTheirEnd(string text, int count, double last)
    {
        var sweep = new Sweep(text, Dimension.Angle, "deg");
        Assert.Equal(count, sweep.Values.Count());
        Assert.Equal(last, double.RadiansToDegrees(sweep.Values.Last()), 1e-13);
    }

    [Fact]
    public void FrequenciesStepEvenlyInFrequency() =>
        Assert.Equal([1, 1.5, 2],
            new Sweep("1GHz:2GHz:500MHz", Dimension.Wavelength,
                null).Values.Select(microns => Digits.Tidy(Make.Microns(microns).Gigahertz)));

    [Theory]
    [InlineData("0:85:0")]
    [InlineData("0:85:-5")]
    [InlineData("45:30:15")]
    [InlineData("0:85")]
    [InlineData("1,,2")]
    public void RefusesARangeThatIsBrokenOrAmbiguous(string text) =>
        Assert.Throws<SkybendException>(() => new Sweep(text, Dimension.Angle, "deg"));

    private static Gen<string> AnyText => Gen.String[Gen.Char["0123456789.,:+-eE hdms°'NaInf%GHzK"], 0, 12];

    [Fact]
    public void AnyTextGivesAFiniteValueOrARefusal() => AnyText.Sample(
        text =>
        {
            try
            {
                Assert.All(new Sweep(text, Dimension.Angle, "deg").Values.Take(3).Append(Angle.Parse(text).Radians),
                    value => Assert.True(double.IsFinite(value)));
            }
            catch (SkybendException refusal)
            {
                Assert.NotEmpty(refusal.Message);
            }
        },
        seed: "0000000000001",
        iter: 3000,
        threads: 1);
}
