using System.Globalization;
using Skybend.Formats;
using static Skybend.Tests.Fixtures;

namespace Skybend.Tests;

/// <summary>A header is read in the way that agrees with the rest of it, or fails.</summary>
public class HeaderCheckTests
{
    /// <summary>
    /// A garden at 40° N, 20° W, where astropy puts the star at z = 35.96°, azimuth 236.86°, LST 10.32 h.
    /// </summary>
    private const string Star = "RA='08:15:00'; DEC='+16:00:00';", Garden = "SITELAT=40; SITELONG=-20; SITEELEV=10;";

    private const string Time = "DATE-OBS='2024-01-31T03:00:00';", Whole = Star + Garden + Time;

    [Theory]
    [InlineData(Star + Time + "SITELAT=40; SITELONG=20; AIRMASS=1.235", "degrees west, to judge by AIRMASS")]
    [InlineData(Star + Time + "SITELAT=40; SITELONG=20; LST='10:19:14'", "degrees west, to judge by LST")]
    [InlineData(Star + Time + "SITELAT=40; SITELONG=20; HA=2.05", "degrees west, to judge by HA")]
    [InlineData(Star + Time + "SITELAT=40; SITELONG=20; AZIMUTH=236.86", "degrees west, to judge by AZIMUTH")]
    [InlineData(Star + Time + "SITELAT=40; SITELONG='01:20:00'; ZD=35.95", "hours west, to judge by ZD")]
    [InlineData(Star + Time + "OBS-LAT=40; OBS-LONG=20 / east; ELSTART=54.05", "degrees west, to judge by ELSTART")]
    [InlineData(Garden + Time + "RA=8.25; DEC=16; SECZ=1.24", "in hours, to judge by SECZ")]
    [InlineData(Garden + Star + "DATE-OBS='2024-01-30T22:00:00'; JD=2460340.625; AIRMASS=1.235", "passed over for JD")]
    [InlineData(Garden + Star + "DATE-OBS='01/31/2024'; UT='03:00:00'; AIRMASS=1.235", "has the month first")]
    [InlineData(Garden + Time + "RA=300; DEC=50; TELRA=123.75; TELDEC=16; AIRMASS=1.235", "passed over for TELRA")]
    [InlineData(Whole + "ZD=35.95; AZIMUTH=56.86", "from the south through west")]
    [InlineData(Whole + "ELEVATIO=125.95; AZIMUTH=56.86", "past the zenith")]
    [InlineData(Whole + "ZD=35.95; AIRMASS=2.5", "AIRMASS was passed over")]
    [InlineData(Whole + "ZD=70; AIRMASS=1.235", "ZD was passed over")]
    [InlineData(Whole + "AIRMASS=1.0", "AIRMASS was passed over")]
    [InlineData(Whole + "ZD=37.4; HA=2.05", "ZD was passed over")]
    [InlineData(Star + Time + "SITELAT=40; SITELONG=-18; LONG-OBS=-20; ZD=35.95", "passed over for SITELAT/LONG-OBS")]
    [InlineData(Star + Time + "SITELAT=0.698132 / [radians]; SITELONG=0.349066 / [radians]; ZD=35.95", "west")]
    public void TheReadingThatAgreesIsTakenAndNamed(string cards, string remark)
    {
        ToolRun run = Correct(cards).Expect(0);
        Assert.Contains(remark, run.Error);
        Assert.Equal(35.96, run.Json()[0]["zenith_true_deg"], 0.05);
        Assert.Equal(236.86, run.Json()[0]["azimuth_deg"], 0.1);
    }

    [Theory]
    [InlineData(Whole + "AIRMASS=2.5", "AIRMASS = 2.5 means a zenith distance of 66.")]
    [InlineData(Whole + "ZD=60; AIRMASS=2.0", "ZD = 60 means")]
    [InlineData(Whole + "LST='15:00:00'", "give 10.32 h")]
    [InlineData(Whole + "HA='-04:00:00'", "give 2.05 h")]
    [InlineData(Whole + "MJD-OBS=60340.3", "DATE-OBS and MJD-OBS give different times")]
    [InlineData(Whole + "TELRA=300; TELDEC=50", "give different positions")]
    [InlineData(Whole + "OBSERVAT='Paranal'", "give different places")]
    [InlineData(Garden + "ZD=20; AIRMASS=2.0", "but ZD = 20 means 20.0°")]
    [InlineData(Garden + Time + "RA=10.3; DEC=-20", "unless RA = 10.3 is in hours")]
    public void AContradictionFailsTheRowAndIsNamed(string cards, string named)
    {
        ToolRow row = Correct(cards).Expect(1).Json()[0];
        Assert.Contains(named, row.Text("status"));
        Assert.True(double.IsNaN(row["refraction_arcsec"]));

        // With a direction of the user's own it is only a warning.
        ToolRun overruled = Correct(cards, "--zenith 30").Expect(0);
        Assert.Contains(named, overruled.Error);
    }

    [Theory]
    [InlineData("ELEVATIO=89.99; AZIMUTH=22; AIRMASS=1.0", 0.01)]
    [InlineData("OBSTYPE='FLAT'; ZD=45; AIRMASS=1.414", 45)]
    public void AParkedTelescopeDoesNotFollowItsTarget(string cards, double zenith) =>
        Assert.Equal(zenith, Correct(Whole + cards).Expect(0).Json()[0]["zenith_apparent_deg"], 1e-9);

    [Fact]
    public void ALampFrameNearItsPositionShowsHowTheAzimuthCounts() =>
        Assert.Equal(
            236.5, Correct(Whole + "IMAGETYP='comp'; ZD=33.5; TELAZ=-56.5").Json()[0]["azimuth_deg"], 1e-9);

    [Fact]
    public void AFixedStructuresElevationIsNotTheStars()
    {
        // Astropy puts this star at z = 33.197° in the middle of the exposure.
        const string Cards = "STRTEL=55.08; EL=55.08; HA=2.05; RA_2000=7.878332; DEC_2000=55.214323; ITIME=600;";
        ToolRow row = Correct(Cards + "DATE-OBS='2021-02-12T07:22:00'").Expect(0).Json()[0];
        Assert.Equal(33.197, row["zenith_true_deg"], 0.01);
    }

    [Fact]
    public void ALocalStampLendsItsUniversalTimeTheRightDay() => Assert.StartsWith(
        "2024-01-31T03:00:00",
        Correct(Star + Garden + "DATE-OBS='2024-01-30T20:00:00'; UT='03:00:00'; ZD=35.95").Json()[0].Text("time"));

    [Fact]
    public void AnAltitudeAndAnAzimuthOfDifferentMomentsAreNotPaired() => Assert.Contains(
        "the direction was taken from them", Correct(Whole + "EXPTIME=5400; ZD=35.95; AZIMUTH=257").Expect(0).Error);

    [Fact]
    public void AnEndWithoutALengthGivesTheMiddle() =>
        Assert.StartsWith(
            "2024-01-31T03:10:00", Correct(Whole + "UTEND='03:20:00'").Expect(0).Json()[0].Text("time"));

    [Fact]
    public void AnotherPositionDoesNotMendAWrongSiderealTime() =>
        Assert.EndsWith(
            "the direction with --zenith",
            Correct(Whole + "LST='15:00:00'", "--ra 120 --dec 16").Expect(1).Json()[0].Text("status"));

    [Fact]
    public void TheUsersSiteChecksAHeaderThatHasNone()
    {
        string cards = Time + "RA=8.25; DEC=16; AIRMASS=1.235";
        Assert.Equal(35.96, Correct(cards, "--latitude 40 --longitude -20").Json()[0]["zenith_true_deg"], 0.01);
        Assert.Contains("the site (the options)", Correct(cards, "--site paranal").Expect(1).Json()[0].Text("status"));
    }

    [Fact]
    public void WhatNothingChecksIsAWarning() =>
        Assert.Contains(
            "warning: test.fits: nothing in the header checks this: RA = 12",
            Correct(Garden + Time + "RA=12; DEC=80").Error);

    /// <summary>Headers in random conventions; in half of them the clock is hours out as well.</summary>
    [Fact]
    public void NoHeaderWithAnAirMassGivesAWrongZenithDistance()
    {
        var random = new Seeded(12);
        (int sound, int read) = (0, 0);
        for (int trial = 0; trial < 600; trial++)
        {
            Site site = random.Site();
            DateTime time = new DateTime(1990, 1, 1).AddSeconds(Math.Round(random.Between(0, 1e9)));
            double zenith = random.Between(10, 75);
            Icrs star = new LocalSky(site, time)
                .ToIcrs(new(Make.Degrees(zenith), Make.Degrees(random.Between(0, 360))));
            int hoursOut = trial % 2 * random.OneOf(-10, -4, 1, 5);
            FitsObservation seen = FitsObservation.Read(Input(Primary(string.Create(
                CultureInfo.InvariantCulture,
                $"SITELAT={site.Latitude.Degrees:F5}; "
                + $"SITELONG={site.Longitude.Degrees / random.OneOf(1, -1, 15, -15):F6};"
                + $"SITEELEV=100; DATE-OBS='{time.AddHours(hoursOut):s}'; "
                + $"RA={star.RightAscension.Degrees / random.OneOf(1, 15):F6};"
                + $"DEC={star.Declination.Degrees:F5}; AIRMASS={1 / double.CosPi(zenith / 180):F4}"))));
            sound += hoursOut == 0 ? 1 : 0;
            if (seen.Contradiction is null)
            {
                read += hoursOut == 0 ? 1 : 0;
                double miss = Math.Abs(
                    new LocalSky(seen.Site!, seen.Time!.Value)
                        .ToHorizontal(seen.Position!.Value).Zenith.Degrees - zenith);

                // The air mass itself is open by up to 0.8°; a miss beyond the close fit must have been warned of.
                Assert.InRange(miss, 0, seen.Notices.Any(notice => notice.IsWarning) ? 2.8 : HeaderCheck.Close + 0.8);
            }
        }

        Assert.Equal(sound, read);
    }

    private static ToolRun Correct(string cards, string options = "")
    {
        using var folder = new ScratchFolder();
        string path = folder.Write("test.fits", Primary(cards));
        ToolRun run = ToolRun.Of($"correct {{0}} --temperature 10C --height 10 --format json {options}", path);
        return run with { Error = run.Error.Replace(path, "test.fits") };
    }
}
