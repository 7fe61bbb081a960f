using Skybend.Formats;
using static Skybend.Tests.Fixtures;

namespace Skybend.Tests;

/// <summary>Each way in which a header may write its place, time and weather.</summary>
public class HeaderReadingTests
{
    [Theory]
    [InlineData(
        "ESO",
        "ESO TEL ALT=60; ESO TEL AZ=210; ESO TEL AMBI TEMP=10; ESO TEL AMBI PRES START=699; ESO TEL AMBI PRES END=701; "
        + "ESO TEL AMBI RHUM=20")]
    [InlineData(
        "Gemini",
        "OBSERVAT='Gemini-North'; ELEVATIO=60; AZIMUTH=390; TAMBIENT=-9999; TAMBIEN2=50; PRESSURE=525.0432; "
        + "HUMIDITY=20")]
    [InlineData("Keck", "TELESCOP='Keck I'; EL=60; AZ=-330; WXOUTTMP=10; WXPRESS=700; WXOUTHUM=20")]
    [InlineData(
        "Subaru",
        "TELESCOP='Subaru'; ZD-STR=29; ZD-END=31; AZIMUTH=30; DOM-TMP=290; OUT-TMP=283.15; OUT-PRS=700; "
        + "OUT-HUM=20")]
    [InlineData("CFHT", "TELESCOP='CFHT 3.6m'; TELALT=60; TELAZ=30; TEMPERAT=10; PRESSURE=700; RELHUMID=20")]
    [InlineData("DECam", "INSTRUME='DECam'; ZD=30; AZ=30; OUTTEMP=10; PRESSURE=700 / [Torr]; HUMIDITY=20")]
    [InlineData("SDSS", "TELESCOP='SDSS 2.5-M'; ALT=60; AZ=150; AIRTEMP=10; PRESSURE=20.67099; HUMIDITY=20")]
    [InlineData(
        "N.I.N.A.",
        "SWCREATE='N.I.N.A. 3.0'; CENTALT=60; CENTAZ=30; FOCTEMP=15; AMBTEMP=10; PRESSURE=700; HUMIDITY=20")]
    [InlineData(null, "ALTITUDE=60; AZIMUTH=30; WMSTEMP=283.15; WMSPRES=700; WMSHUMID=20")]
    [InlineData(null, "SITEELEV=3000; TELALT='60:00:00'; TELAZ=30; AIRTEMP=50 / [F]; PRESSURE=20.67099; HUMIDITY=20")]
    public void EveryDialectGivesTheSameObservation(string? dialect, string cards)
    {
        FitsObservation seen = Read(cards);
        Assert.Equal(dialect, seen.Dialect);
        double[] read =
        [
            (seen.ApparentZenith ?? seen.TrueZenith)!.Value.Degrees, seen.Azimuth!.Value.Degrees,
            seen.Temperature!.Value.Celsius, seen.Pressure!.Value.Hectopascals, seen.Humidity!.Value.Value,
        ];
        Assert.Equal([30, 30, 10, 700, 20], read, (double a, double b) => Math.Abs(a - b) < 1e-3);
    }

    [Theory]
    [InlineData("INSTRUME='DECam'; OBS-LAT=-30.16606; OBS-LONG=70.81489; OBS-ELEV=2215")]
    [InlineData("OBSERVAT='CTIO'; LATITUDE=-30.16606; LONGITUD=70.81489")]
    [InlineData("SITELAT='-30 09 57.8'; SITELONG='-70 48 53.6'; SITEELEV=2215")]
    public void LongitudeComesOutEastPositive(string cards) =>
        Assert.Equal(-70.81489, Read(cards).Site!.Longitude.Degrees, 1e-5);

    [Theory]
    [InlineData("DATE-OBS='2024-01-31T02:59:00'; EXPTIME=120")]
    [InlineData("DATE-OBS='2024-01-31'; UT='02:59:30.0'; EXPOSURE=60; MJD-OBS=1")]
    [InlineData("DATE-OBS='2024-01-31'; MJD-OBS=60340.125")]
    [InlineData("DATE-OBS='2024-01-31T03:00:37'; TIMESYS='TAI'")]
    [InlineData("DATE-OBS='2024-01-31T02:00:00'; DATE-AVG='2024-01-31T03:00:00'")]
    public void TheTimeIsMidExposureInUtc(string cards) =>
        Assert.Equal(new DateTime(2024, 1, 31, 3, 0, 0), Read(cards).Time!.Value, TimeSpan.FromMilliseconds(1));

    [Fact]
    public void AnAltitudeThatIsReallyAHeightIsNotBelieved()
    {
        FitsObservation seen = Read(
            "SITELAT=52; SITELONG=5; SITEELEV=12; ALTITUDE=12; RA=38; DEC=89; DATE-OBS='2024-01-31T03:00:00'");
        Assert.Null(seen.ApparentZenith);
        Assert.Contains("passed over", Assert.Single(seen.Notes));
    }

    /// <summary>The stamps in other scales are astropy's for 2024-01-31T03:00:00 UTC.</summary>
    [Theory]
    [InlineData("DATE-OBS='2024-01-31T03:01:09.184'; TIMESYS='TT(TAI)'")]
    [InlineData("DATE-OBS='2024-01-31T03:01:09.185'; TIMESYS='TDB'")]
    [InlineData("DATE-OBS='2024-01-31T03:01:10.219'; TIMESYS='TCG'")]
    [InlineData("DATE-OBS='2024-01-31T03:01:32.222'; TIMESYS='TCB'")]
    [InlineData("DATE-OBS='2024-01-31T03:00:18'; TIMESYS='GPS'")]
    [InlineData("DATE-OBS='2024-01-31T03:00:00'; TIMESYS='UTC approximate'")]
    [InlineData("DATE-OBS='2024-01-31T02:50:00'; MJD-AVG=60340.125")]
    [InlineData("MJD-AVG=60340.125")]
    [InlineData("DATE-BEG='2024-01-31T02:50:00'; DATE-END='2024-01-31T03:10:00'")]
    [InlineData("DATE-BEG='2024-01-31T02:50:00'; DATE-END='2024-01-31T03:10:00'; XPOSURE=1100")]
    [InlineData("DATE-BEG='2024-01-31T02:50:00'; XPOSURE=20; TIMEUNIT='min'")]
    [InlineData("DATE-OBS='2024-01-31T02:50:00'; EXPOSURE=20 / Exposure time minutes")]
    [InlineData("DATE-OBS='2024-01-31T02:50:00'; EXPOSURE=20; UT-END='03:10:00'")]
    [InlineData("DATE-OBS='2024-01-31T02:59:59'; EXPTIME=2000 / [ms]")]
    [InlineData("DATE-OBS='2024-01-31T03:05:00' / UTC at end of exposure; EXPTIME=600")]
    [InlineData("DATE-OBS='2024-01-31T03:00:00' / mid-exposure; EXPTIME=600")]
    [InlineData("DATE-OBS='2024-01-31'; UT-TIME='03:00:00'")]
    [InlineData("DATE-OBS='2024-01-31'; TAIHMS='03:00:37'; TIMESYS='TAI'")]
    [InlineData("UTDATE=20240131; UT=2.75; EXPTIME=1800")]
    [InlineData("DATE-OBS='2024-01-31T00:00:00'; UT='03:00:00'")]
    [InlineData("DATE-OBS='2024-01-30'; UT='03:00:00'; MJD-OBS=60340.125")]
    [InlineData("DATE-OBS='2024-01-30T22:00:00' / local time; JD=2460340.625")]
    public void TheStandardsOwnTimesAreRead(string cards) =>
        Assert.Equal(new DateTime(2024, 1, 31, 3, 0, 0), Read(cards).Time!.Value, TimeSpan.FromMilliseconds(2));

    [Theory]
    [InlineData("29/11/51", 1951, false)]
    [InlineData("29/11/99", 1999, false)]
    [InlineData("29/11/08", 1908, true)]
    public void AYearOfTwoDigitsIsInTheLastCentury(string date, int year, bool isDoubted)
    {
        FitsObservation seen = Read($"DATE-OBS='{date}'; UT='12:07:00'");
        Assert.Equal(new DateTime(year, 11, 29, 12, 7, 0), seen.Time);
        Assert.Equal(isDoubted, seen.Notices.Any(notice => notice.IsWarning));
    }

    [Theory]
    [InlineData("TIMESYS='LOCAL'", "not a known time scale")]
    [InlineData("TIMESYS='HST'", "not a known time scale")]
    [InlineData("TIMESYS='TDB'; TREFPOS='BARYCENTER'", "not those at the telescope")]
    public void ATimeThatCannotBeTurnedIntoUtcIsRefused(string cards, string cause)
    {
        FitsObservation seen = Read("DATE-OBS='2024-01-31T03:00:00';" + cards);
        Assert.Null(seen.Time);
        Assert.Contains(cause, seen.Contradiction);
    }

    [Theory]
    [InlineData("TELESCOP='APEX-12m'", 5105)]
    [InlineData("TELESCOP='SOAR 4.1m'", 2713)]
    [InlineData("OBSERVAT='Roque de los Muchachos Observatory'", 2326)]
    [InlineData("LATITUDE=28.7624; LONGITUD=-17.8792 / [degrees West]", 2326)]
    [InlineData("SITELAT='28 45 45 N'; SITELONG='17 52 45 W'; SITEELEV=0", 2326)]
    [InlineData("SITELAT=46.87; SITELONG=-96.45; ALTITUDE=311.8", 311.8)]
    [InlineData("SITELAT=46.87; SITELONG=-96.45; ALTITUDE=31 / [m] Observatory altitude", 31)]
    [InlineData("SITELAT=46.87; SITELONG=-96.45; SITEELEV=1000 / [ft]", 304.8)]
    [InlineData("OBSGEO-X=1946415.517; OBSGEO-Y=-5467619.240; OBSGEO-Z=-2642689.916", 2635)]
    public void TheHeightComesFromACardOrAKnownSite(string cards, double metres) =>
        Assert.Equal(metres, Read(cards).Site!.Height.Metres, 0.01);

    [Theory]
    [InlineData("ORIGIN='KPNO-IRAF'")]
    [InlineData("TELESCOP='TS 130 APO'")]
    [InlineData("TELESCOP='Losmandy Gemini'; PRESSURE=950")]
    public void AWordThatOnlyResemblesAnObservatoryNamesNone(string cards) =>
        Assert.Equal((null, null), (Read(cards).Site, Read(cards).Dialect));

    [Theory]
    [InlineData("WMSTEMP=21.9 / [deg C] External temperature", 295.05)]
    [InlineData("WMSTEMP=287.65 / [Kelvin]", 287.65)]
    [InlineData("AMBTEMP=278.2 / [C]", 278.2)]
    [InlineData("AMBTEMP='12.5 C'", 285.65)]
    [InlineData("AMBTEMP=50", 283.15)]
    [InlineData("TEMPER=278.2 / ambient temperature", 278.2)]
    [InlineData("AIRTEMP=20 / air temperature in the camera; T2=5 / outside temp (C)", 278.15)]
    public void AThermometerIsJudgedByItsCommentAndTheSite(string cards, double kelvin) =>
        Assert.Equal(kelvin, Read("OBSERVAT='Kitt Peak';" + cards).Temperature!.Value.Kelvin, 1e-9);

    [Theory]
    [InlineData("HUMIDITY=0.09 / [frac] Outside relative humidity", 9)]
    [InlineData("HUMIDITY=0.9 / [%]", 0.9)]
    [InlineData("TELHUM=05 / Relative Humidity as a Percentage", 5)]
    [InlineData("HUMIDITY=56 / The relative humidity (fraction, 0..101)", 56)]
    public void AHumidityMayBeAFraction(string cards, double percent) =>
        Assert.Equal(percent, Read(cards).Humidity!.Value.Value, 1e-9);

    [Theory]
    [InlineData("SITEELEV=4200; PRESSURE=610 / LN2 pumping line pressure (Torr)", "PRESSURE")]
    [InlineData("SITEELEV=4200; PRESSURE=3.1 / [mbar]", "PRESSURE")]
    [InlineData("SITEELEV=2000; PRESSURE=1013 / [hPa]", "PRESSURE")]
    [InlineData("SITEELEV=600; PRESSURE=1013 / [hPa]", "PRESSURE")]
    [InlineData("SITEELEV=100; PRESSURE=1013 / [hPa] at sea level", "reduced to sea level")]
    [InlineData("TELESCOP='UKIRT'; AIRTEMP=-65.546 / [degC]; DEWPOINT=-75.5", "AIRTEMP")]
    [InlineData("AMBTEMP=-9999", "AMBTEMP")]
    [InlineData("HUMIDITY=250", "HUMIDITY")]
    [InlineData("AMBTEMP=0; HUMIDITY=0", "exactly zero")]
    public void AReadingThatIsDroppedIsAWarning(string cards, string named)
    {
        FitsObservation seen = Read(cards);
        Assert.Equal((null, null, null), (seen.Temperature, seen.Pressure, seen.Humidity));
        Assert.Contains(seen.Notices, notice => notice.IsWarning && notice.Message.Contains(named));
    }

    [Theory]
    [InlineData("CTYPE1='RA---TAN'; CTYPE2='DEC--TAN'; CRVAL1=90; CRVAL2=-20")]
    [InlineData("CTYPE2='RA---SIN'; CTYPE1='DEC--SIN'; CRVAL2=90; CRVAL1=-20")]
    [InlineData("RA=0; DEC=0; RASTART=90; DECSTART=-20")]
    [InlineData("RA=6; DEC=-20; CTYPE1='RA---TAN'; CTYPE2='DEC--TAN'; CRVAL1=90.1; CRVAL2=-20")]
    [InlineData("RA=6 / [h]; DEC=-20")]
    [InlineData("RA='90:00:00'; DEC='-20:00:00'")]
    [InlineData(
        "CTYPE1='RA---TAN'; CTYPE2='DEC--TAN'; CRVAL1=90; CRVAL2=-25; NAXIS1=99; NAXIS2=99; CRPIX1=50; "
        + "CRPIX2=-4962.731; CDELT1=-0.001; CDELT2=0.001")]
    public void ThePositionComesFromCardsOrTheWcs(string cards)
    {
        Icrs position = Read(cards).Position!.Value;
        Assert.Equal(90, position.RightAscension.Degrees, 1e-6);
        Assert.Equal(-20, position.Declination.Degrees, 1e-6);
    }

    private static FitsObservation Read(string cards) => FitsObservation.Read(Input(Primary(cards)));
}
