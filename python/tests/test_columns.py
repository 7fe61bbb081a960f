"""Each type of column that skybend.correct takes gives what the same values give as text or plain numbers."""

import datetime
import zoneinfo

import numpy as np
import pandas as pd
import pytest
from astropy import units as u
from astropy.coordinates import SkyCoord
from astropy.table import Column, MaskedColumn, QTable
from astropy.time import Time, TimeDelta
from astropy.utils import iers
from astropy.utils.masked import Masked
from conftest import TENTH_MICROARCSECOND

import skybend

pytestmark = pytest.mark.filterwarnings(
    "error::skybend.SkybendWarning", "ignore::skybend.SkybendNote", "ignore:.*rows? failed:skybend.SkybendWarning")

AIR = dict(site="paranal", temperature_c=12, pressure_hpa=744, humidity_percent=15, wavelength_um=2.2)
TIMES = ["2025-03-14T00:40:00.000000", "2025-03-14T01:55:30.123456"]
STAMPS = np.array(TIMES, dtype="datetime64[us]")
STARS = {"ra_deg": [86.8212, 101.28716], "dec_deg": [-51.06651, -16.71612]}
POSITIONS = SkyCoord(STARS["ra_deg"], STARS["dec_deg"], unit="deg")
CHILE = zoneinfo.ZoneInfo("America/Santiago")

# The sky turns this far in a microsecond.
MICROSECOND_DEG = 15e-6 / 3600


def correct(table, **change):
    return skybend.correct(table, **{**AIR, **change})


def assert_same_sky(table, times=TIMES, stars=STARS, **change):
    expected = correct({"time": times, **stars})
    assert list(expected["status"]) == ["ok"] * len(times)
    result = np.asarray(correct(table, **change)["zenith_true_deg"])
    np.testing.assert_allclose(result, expected["zenith_true_deg"], rtol=0, atol=MICROSECOND_DEG)


@pytest.mark.parametrize("times", [
    STAMPS, STAMPS.astype(">M8[ns]"), STAMPS.tolist(), list(STAMPS), np.array(TIMES, dtype="S"),
    pd.array(TIMES, dtype="string"),
    pd.Series(STAMPS), pd.Categorical(TIMES), pd.DatetimeIndex(STAMPS, tz="UTC").tz_convert(CHILE),
    [time.replace(tzinfo=datetime.UTC).astimezone(CHILE) for time in STAMPS.tolist()],
    [STAMPS[0].item(), STAMPS[1].item().replace(tzinfo=datetime.UTC).astimezone(CHILE)],
    Time(TIMES), list(Time(TIMES)),
], ids=lambda times: type(times).__name__)
def test_times(times):
    assert_same_sky({"time": times, **STARS})


@pytest.mark.parametrize("scale", ["tai", "tt", "tdb", "tcb", "tcg", "ut1"])
def test_times_in_any_scale(scale):
    times = Time(TIMES)
    times.delta_ut1_utc = 0.04
    with iers.conf.set_temp("auto_download", False):
        assert_same_sky(QTable({"time": getattr(times, scale), **STARS}))


def test_a_day_with_a_leap_second_is_not_squeezed():
    times = ["2016-12-31T12:00:00", "2016-12-31T23:59:59.5", "2017-01-01T00:00:00", "2016-12-30T23:59:59"]
    stars = {"ra_deg": 100, "dec_deg": -75}
    assert_same_sky({"time": Time(times), **stars}, times, stars)


def test_the_time_zone_holds_for_naive_times_alone():
    assert_same_sky({"time": STAMPS - np.timedelta64(3, "h"), **STARS}, time_zone=CHILE)
    assert_same_sky({"time": pd.DatetimeIndex(STAMPS, tz="UTC"), **STARS}, time_zone=CHILE)
    assert_same_sky({"time": Time(TIMES), **STARS}, time_zone=CHILE)


@pytest.mark.parametrize("dates", [
    pd.to_datetime(["2025-03-14"] * 2), pd.to_datetime(["2025-03-14"] * 2, utc=True),
    datetime.date(2025, 3, 14), Time("2025-03-14"),
])
def test_a_date_takes_its_time_of_day_from_another_column(dates):
    assert_same_sky({"date": dates, "time": [time.time() for time in STAMPS.tolist()], **STARS})


@pytest.mark.parametrize("name", ["jd", "unix_time"])
def test_typed_times_under_the_name_of_a_count(name):
    assert_same_sky({name: STAMPS, **STARS})


def test_a_count_is_read_in_its_own_unit():
    assert_same_sky({"unix_ms": Time(TIMES).unix * u.s, **STARS})


def test_a_missing_date_fails_its_row():
    table = {"date": pd.to_datetime(["2025-03-14", None]), "time": "00:40:00", **STARS}
    assert list(correct(table)["status"] == "ok") == [True, False]


def test_a_column_named_mjd():
    assert_same_sky({"mjd": Time(TIMES), **STARS})
    assert_same_sky({"mjd": Time(TIMES).mjd * u.day, **STARS})


def masked_time():
    times = Time(TIMES)
    times[1] = np.ma.masked
    return times


@pytest.mark.parametrize("times", [
    [TIMES[0], None], pd.to_datetime([TIMES[0], None], utc=True), np.ma.array(STAMPS, mask=[0, 1]), masked_time(),
    MaskedColumn(TIMES, mask=[0, 1]), pd.array([TIMES[0], None], dtype="string"), [STAMPS[0].item(), pd.NaT],
], ids=lambda times: type(times).__name__)
def test_a_missing_time_fails_its_row(times):
    assert list(correct({"time": times, **STARS})["status"]) == ["ok", "time is missing"]


@pytest.mark.parametrize("celsius", [
    [5, None], [5, np.nan], [5, pd.NA], [5, np.ma.masked], ["5", ""], pd.array([5, None], dtype="Int64"),
    pd.Series([5, None], dtype="Float32"), np.ma.array([5, 0], mask=[0, 1]),
    MaskedColumn([278.15, 0], mask=[0, 1], unit="K"),
    Masked([5, 0] * u.deg_C, mask=[0, 1]), [278.15 * u.K, None], [5 * u.deg_C, 285.15 * u.K], pd.Categorical([5, None]),
], ids=lambda values: type(values).__name__)
def test_an_empty_cell_takes_the_option_and_is_never_zero(celsius):
    expected = correct({"zenith_true_deg": 60, "temperature_c": [5, 12]})["refraction_arcsec"]
    result = correct({"zenith_true_deg": 60, "temperature_c": celsius})["refraction_arcsec"]
    np.testing.assert_allclose(result, expected, rtol=0, atol=TENTH_MICROARCSECOND)


@pytest.mark.parametrize("column, plain", [
    ({"pressure": 0.07 * u.MPa}, {"pressure_hpa": 700}),
    ({"pressure_hpa": 7e4 * u.Pa}, {"pressure_hpa": 700}),
    ({"temperature": (5 * u.deg_C).to(u.imperial.deg_F, u.temperature())}, {"temperature_c": 5}),
    ({"humidity_percent": 0.3 * u.one}, {"humidity_percent": 30}),
    ({"humidity_percent": Column([30], unit="")}, {"humidity_percent": 30}),
    ({"humidity": 2000 * u.mg / u.kg}, {"mixing_ratio_g_per_kg": 2}),
    ({"wavelength": 2e4 / u.cm}, {"wavelength_um": 0.5}),
    ({"wavelength [nm]": 5000 * u.AA}, {"wavelength_um": 0.5}),
    ({"frequency": 2.3e14 * u.mHz}, {"frequency_ghz": 230}),
    ({"wavelength": 5e-13 * u.Mm}, {"wavelength_um": 0.5}),
    ({"lapse_rate": 0.005 * u.K / u.m}, {"lapse_k_per_km": 5}),
], ids=lambda columns: next(iter(columns)))
def test_a_quantity_may_be_in_any_unit(column, plain):
    result, expected = (correct({"zenith_true_deg": 80, **columns})["refraction_arcsec"] for columns in (column, plain))
    assert result == pytest.approx(expected, abs=TENTH_MICROARCSECOND)


def test_text_angles_and_spectral_types():
    stars = {
        "ra": POSITIONS.ra.to_string(u.hour, sep=":", precision=9),
        "dec": POSITIONS.dec.to_string(format="unicode", precision=8),
    }
    assert_same_sky({"time": TIMES, **stars})
    band = dict(wavelength_um=None, filter="V")
    result = correct({"zenith_true_deg": 60, "spectral_type": ["A0V", "M2V"]}, **band)["refraction_arcsec"]
    by_option = correct({"zenith_true_deg": 60}, star="M2V", **band)["refraction_arcsec"][0]
    assert result[1] == pytest.approx(by_option, abs=TENTH_MICROARCSECOND)


@pytest.mark.parametrize("positions", [
    POSITIONS, POSITIONS.frame, POSITIONS.galactic, POSITIONS.fk4, POSITIONS.barycentricmeanecliptic, POSITIONS.gcrs,
    SkyCoord(POSITIONS.cartesian * 10 * u.pc, representation_type="cartesian"),
], ids=lambda positions: getattr(positions, "frame", positions).name)
def test_positions_in_any_celestial_frame(positions):
    table = QTable({"time": TIMES})
    table["star"] = SkyCoord(positions)
    assert_same_sky({"time": TIMES, "star": positions})
    assert_same_sky(table)
    assert isinstance(correct(table)["star"], SkyCoord)


@pytest.mark.parametrize("table, words", [
    (SkyCoord(POSITIONS, obstime=TIMES), "bare position"),
    ({"time": TIMES, "star": SkyCoord([1, 2], [3, 4], unit="deg", frame="altaz")}, "frame AltAz"),
    ({"time": TIMES, "a": POSITIONS, "b": POSITIONS}, "'a.ra', 'b.ra' could each be"),
    ({"time": TIMES, "a": POSITIONS, **STARS}, "could each be"),
    ({"time": TIMES, "moon": SkyCoord(1 * u.deg, 2 * u.deg, 4e5 * u.km, frame="gcrs")}, "solar system"),
    ({"time": Time(TIMES, scale="local"), **STARS}, "from LOCAL to UTC"),
    ({"time": [Time(TIMES[0]), TIMES[1]], **STARS}, "join them"),
    ({"date": pd.DatetimeIndex(["2025-03-13"], tz=CHILE), "time": "21:40:00", "star": POSITIONS[0]},
     "dates in a time zone"),
    ({"time": TIMES, "ut1_utc": TimeDelta([1e-6, 0], format="jd"), **STARS}, "give a quantity"),
])
def test_what_would_be_a_guess_is_refused(table, words):
    with pytest.raises(skybend.SkybendError, match=words):
        correct(table)


def test_one_position_or_one_time_serves_all_rows():
    assert_same_sky({"time": TIMES, "star": POSITIONS[0]}, stars={name: values[0] for name, values in STARS.items()})
    for time in [Time(TIMES[1]), TIMES[1], STAMPS[1], pd.Timestamp(TIMES[1], tz="UTC")]:
        assert_same_sky({"time": time, "star": POSITIONS}, times=[TIMES[1]] * 2)


def test_one_of_two_positions_can_be_set_aside():
    assert_same_sky({"time": TIMES, "guide": POSITIONS[::-1], "star": POSITIONS}, columns="guide.ra=_,guide.dec=_")


def test_a_positions_own_time_and_motion_are_not_used_silently():
    dated = SkyCoord(POSITIONS, obstime="J2016")
    with pytest.warns(skybend.SkybendWarning, match="obstime"):
        assert_same_sky({"time": TIMES, "star": dated})
    with pytest.warns(skybend.SkybendWarning, match="obstime"), pytest.raises(skybend.SkybendError, match="time"):
        correct({"star": dated})
    moving = SkyCoord(POSITIONS.ra, POSITIONS.dec, pm_ra_cosdec=[1, 1] * u.mas / u.yr, pm_dec=[1, 1] * u.mas / u.yr)
    with pytest.warns(skybend.SkybendWarning, match="apply_space_motion"):
        assert_same_sky({"time": TIMES, "star": moving})
