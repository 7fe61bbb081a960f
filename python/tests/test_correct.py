"""skybend.correct with each kind of table, option and bad input."""

import datetime
import gc
import pickle
import sys
import types
import warnings
import weakref

import dask.dataframe
import numpy as np
import pandas as pd
import pytest
from astropy import units as u
from astropy.coordinates import EarthLocation
from astropy.table import MaskedColumn, QTable, Table, vstack
from astropy.time import Time
from conftest import ROOT, TENTH_MICROARCSECOND, run, tool_rows

import skybend

pytestmark = pytest.mark.filterwarnings(
    "error::skybend.SkybendWarning", "ignore::skybend.SkybendNote", "ignore:.*rows? failed:skybend.SkybendWarning")

OBSERVATIONS, LOG = ROOT / "examples" / "observations.csv", ROOT / "examples" / "weather.csv"
JOB = dict(site="paranal", weather=LOG, wavelength_um=2.2)
AIR = dict(site="paranal", temperature_c=12, pressure_hpa=744, humidity_percent=15, wavelength_um=2.2)
SIXTY = {"zenith_true_deg": [60]}

KINDS = {
    "DataFrame": lambda frame: frame,
    "Table": Table.from_pandas,
    "QTable": QTable.from_pandas,
    "dict": lambda frame: frame.to_dict("list"),
    "mapping": lambda frame: types.MappingProxyType(dict(frame.items())),
    "structured": lambda frame: Table.from_pandas(frame).as_array(),
}


def assert_same_rows(result, rows):
    assert list(result.keys()) == list(rows[0])
    for name in rows[0]:
        expected = [row[name] for row in rows]
        if isinstance(expected[0], str):
            assert list(result[name]) == expected
        else:
            tolerance = TENTH_MICROARCSECOND / (3600 if name.endswith("_deg") else 1)
            np.testing.assert_allclose(np.asarray(result[name]), expected, rtol=0, atol=tolerance, err_msg=name)


def refraction(table, **options):
    return np.asarray(skybend.correct(table, **options)["refraction_arcsec"])


@pytest.fixture(scope="module")
def main_job():
    return tool_rows(f"correct {OBSERVATIONS} --site paranal --weather {LOG} --wavelength 2.2um --delay phase")


@pytest.fixture(scope="module")
def catalogue():
    """Longer than the trial that finds which text is read, with some stars below the horizon."""
    random, count = np.random.default_rng(1), 30_000
    return pd.DataFrame({
        "target": [f"α {i}" for i in range(count)],
        "time": np.datetime_as_string(np.datetime64("2025-03-14T01:00:00") + random.integers(0, 3600, count)),
        "ra_deg": random.uniform(0, 360, count), "dec_deg": random.uniform(-90, 0, count),
    })


@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_of_table_gives_the_tools_rows(kind, main_job):
    table, log = (KINDS[kind](pd.read_csv(path, comment="#")) for path in (OBSERVATIONS, LOG))
    result = skybend.correct(table, **{**JOB, "weather": log}, delay="phase")
    assert type(result) is (type(table) if kind in ("DataFrame", "Table", "QTable") else dict)
    assert_same_rows(result, main_job)


def test_a_data_frame_keeps_its_index_and_types_and_is_not_modified():
    frame = pd.DataFrame(
        {"zenith_true_deg": [30.0, 60.0], 7: pd.Categorical(["a", "b"]), "status": [True, False]}, index=["x", "x"])
    frame.attrs["night"] = 1
    before = frame.copy()
    result = skybend.correct(frame, **AIR)
    assert list(result) == ["zenith_true_deg", 7, "status_input", "zenith_apparent_deg", "refraction_arcsec", "status"]
    pd.testing.assert_frame_equal(result.iloc[:, :2], frame.iloc[:, :2])
    assert result.attrs == {"night": 1}
    result.iloc[0, 0] = result.iloc[0, 4] = 0
    pd.testing.assert_frame_equal(frame, before)


@pytest.mark.parametrize("kind", [Table, QTable])
def test_an_astropy_table_keeps_its_units_masks_and_meta(kind, tmp_path):
    table = kind(
        {"zenith_true": MaskedColumn([1.0, 0], mask=[0, 1], unit="rad"), "status": [1, 2]}, meta={"night": [1]})
    result = skybend.correct(table, **AIR)
    assert table.colnames == ["zenith_true", "status"] and result.meta == table.meta and result.meta is not table.meta
    assert (result["zenith_true"].unit, result["refraction_arcsec"].unit) == (u.rad, u.arcsec)
    assert list(result["zenith_true"].mask) == [False, True]
    assert list(result["status"]) == ["ok", "zenith_true is missing"]
    assert list(vstack([skybend.correct(table[:1], **AIR), result])["status"] == "ok") == [True, True, False]
    for name in ["a.fits", "a.ecsv"]:
        result.write(tmp_path / name)
        assert list(Table.read(tmp_path / name)["status"] == "ok") == [True, False]


def test_scalars_serve_all_rows_and_a_table_may_be_empty():
    result = skybend.correct(
        {"zenith_true_deg": 60, "name": "x", "temperature_c": [0, 12]}, **{**AIR, "temperature_c": None})
    assert pd.DataFrame(result).shape == (2, 6)
    assert result["refraction_arcsec"][1] == refraction({"zenith_true_deg": 60}, **AIR)[0]
    assert len(skybend.correct(pd.read_csv(OBSERVATIONS)[:0], **JOB)["status"]) == 0


def test_a_logs_times_may_be_its_index():
    log = pd.read_csv(LOG, comment="#", parse_dates=["time"], index_col="time").rename_axis(None)
    table = pd.read_csv(OBSERVATIONS)
    assert np.array_equal(refraction(table, **{**JOB, "weather": log}), refraction(table, **JOB))


def test_a_sounding_may_be_a_table(tmp_path):
    height = np.arange(2635, 30_000, 500)
    kelvin = np.maximum(285 - 0.0065 * (height - 2635), 217)
    scale_heights = 287.05 * (kelvin[1:] + kelvin[:-1]) / 2 / 9.76
    pressure = 744 * np.exp(-np.cumsum([0, *(np.diff(height) / scale_heights)]))
    levels = pd.DataFrame(
        {"height_m": height, "pressure_hpa": pressure, "temperature_k": kelvin, "humidity_percent": 10})
    levels.to_csv(tmp_path / "ascent.csv", index=False)
    light = dict(site="paranal", wavelength_um=2.2)
    assert refraction(SIXTY, sounding=levels, **light) == refraction(SIXTY, sounding=tmp_path / "ascent.csv", **light)


@pytest.mark.parametrize("keywords, options", [
    (dict(temperature="1.2345678901234C"), "--temperature 1.2345678901234C"),
    (dict(temperature_k=1.2345678901234 * u.deg_C), "--temperature 1.2345678901234C"),
    (dict(temperature=2e5 * u.mK + 80 * u.K, lapse_k_per_km=np.float32(5)), "--temperature 280K --lapse-rate 5"),
    (dict(temperature_c=1, co2=500e-6 * u.one, model="ciddor", wavelength_um=1),
     "--temperature 1C --co2 500 --air ciddor --wavelength 1um"),
    (dict(temperature_c=1, preset="slalib", height=2.6 * u.km), "--temperature 1C --preset slalib --height 2600"),
    (dict(temperature_c=1, wavelength_um=None, frequency_ghz=230, pwv_mm=2, water_scale_height_m=1500, delay="group"),
     "--temperature 1C --frequency 230GHz --pwv 2 --water-scale-height 1.5km --delay group"),
    (dict(temperature_c=1, wavelength_um=None, filter="V", star=4000 * u.K),
     "--temperature 1C --filter V --star 4000K"),
    (dict(temperature_c=1, ut1_utc_s=0.3, time_zone=-1, columns={"target": "_"}),
     "--temperature 1C --ut1-utc 0.3 --time-zone -1"),
])
def test_keywords_are_the_tools_options(keywords, options):
    light = "" if "wavelength_um" in keywords else "--wavelength 2.2um"
    rows = tool_rows(f"correct {OBSERVATIONS} --site paranal --pressure 744hPa --humidity 15% {light} {options}")
    assert_same_rows(skybend.correct(pd.read_csv(OBSERVATIONS), **{**AIR, "temperature_c": None, **keywords}), rows)


@pytest.mark.parametrize("time", [
    "2025-03-14T00:40:00", datetime.datetime(2025, 3, 14, 0, 40), np.datetime64("2025-03-14T00:40"),
    pd.Timestamp("2025-03-13T21:40-03:00"), Time("2025-03-14T00:40:37", scale="tai"),
])
def test_one_time_for_all_rows(time, main_job):
    result = refraction(
        {"ra_deg": 86.82120, "dec_deg": -51.06651}, time=time, max_gap=datetime.timedelta(hours=1), **JOB)
    assert result[0] == pytest.approx(main_job[0]["refraction_arcsec"], abs=TENTH_MICROARCSECOND)


def test_an_earth_location_is_a_site():
    table, place = pd.read_csv(OBSERVATIONS), dict(latitude_deg=-24.6, longitude_deg=-70.4, height_m=2635)
    location = EarthLocation.from_geodetic(-70.4, -24.6, 2635)
    air = {**AIR, "site": None}
    expected = refraction(table, **air, **place)
    for ours in [refraction(table, **{**AIR, "site": location}), refraction({**table, "where": location}, **air)]:
        np.testing.assert_allclose(ours, expected, rtol=0, atol=TENTH_MICROARCSECOND)
    assert refraction(SIXTY, **{**AIR, "site": location}) > 0


def test_notices_are_warnings_that_point_at_the_caller():
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        skybend.correct(SIXTY, site="paranal", pressure_hpa=1013, wavelength_um=2.2)
    assert {(each.category, each.message.code, each.filename) for each in caught} == {
        (skybend.SkybendNote, "default-used", __file__), (skybend.SkybendWarning, "unlikely-pressure", __file__)}
    assert not issubclass(skybend.SkybendNote, skybend.SkybendWarning)
    assert pickle.loads(pickle.dumps(caught[0].message)).code == caught[0].message.code


def test_a_bad_row_fails_alone():
    table = {"zenith_apparent_deg": [60, 60, 100, np.inf], "humidity_percent": [15, 120, 15, 15]}
    with pytest.warns(skybend.SkybendWarning, match="3 rows failed"):
        result = skybend.correct(table, **{**AIR, "humidity_percent": None})
    is_finite = np.isfinite(result["refraction_arcsec"])
    assert list(result["status"] == "ok") == list(is_finite) == [True, False, False, False]
    assert "humidity is 120 %" in result["status"][1] and "meets the ground" in result["status"][2]


@pytest.mark.parametrize("table, change, words", [
    ([60], {}, "give a pandas DataFrame"),
    ({}, {}, "direction"),
    ({"zenith": [60]}, {}, "ambiguous"),
    ({"zenith_true_deg": [1, 2], "name": ["a"]}, {}, "differ in length"),
    ({"zenith_true_deg": np.ones((2, 2))}, {}, "one value for each row"),
    ({"zenith_true_deg": np.array([1j])}, {}, "complex"),
    ({"zenith_true_deg": [60] * u.m}, {}, "does not convert to deg"),
    ({**SIXTY, "humidity_percent": [2] * u.g / u.kg}, {}, "does not convert to %"),
    (SIXTY, dict(site="atlantis"), "atlantis"),
    (SIXTY, dict(wavelenght_um=1), "'wavelenght_um' is not an option"),
    (SIXTY, dict(wavelength="1um"), "given twice"),
    (SIXTY, dict(wavelength_um=[1, 2]), "one value for all rows"),
    (SIXTY, dict(wavelength_um=None, wavelength="1um,2um"), "wavelength"),
    (SIXTY, dict(wavelength_um="1nm"), "give a number in um"),
    (SIXTY, dict(wavelength_um=np.nan), "wavelength"),
    (SIXTY, dict(pressure_hpa=3 * u.m), "does not convert to hPa"),
    (SIXTY, dict(temperature_c=None, temperature=12), "no unit"),
    (SIXTY, dict(delay=object()), "delay is of the type object"),
    (SIXTY, dict(site="paranal\0x"), "zero character"),
    (SIXTY, dict(threads=-1), "threads is negative"),
    (SIXTY, dict(temperature_c=None, time=60748, weather=ROOT / "absent.csv"), "absent.csv"),
    (SIXTY, dict(temperature_c=None, time=60748, weather={"mjd": [60748], "temperature_c": [1] * u.m}),
     "does not convert"),
])
def test_a_refusal_names_its_cause(table, change, words):
    with pytest.raises(skybend.SkybendError, match=words):
        skybend.correct(table, **{**AIR, **change})


def test_columns_that_are_not_read_may_hold_anything():
    extra = {
        "image": np.ones((1, 2, 2)), "mag_k": [3] * u.mag, "phase": np.array([1j]), "more": [{"a": 1}],
        "timer": Time([1], format="mjd", scale="local"),
    }
    assert refraction({**SIXTY, **extra}, **AIR) == refraction(SIXTY, **AIR)


def test_text_that_is_not_read_is_not_converted(catalogue):
    class Name:
        conversions = 0

        def __str__(self):
            Name.conversions += 1
            return "Sirius"

    result = skybend.correct(catalogue.assign(target=Name()), **JOB)
    assert Name.conversions < len(catalogue) / 4
    assert result["refraction_arcsec"][-100:].equals(skybend.correct(catalogue[-100:], **JOB)["refraction_arcsec"])


def test_a_column_of_equinoxes_is_read(catalogue):
    by_column = skybend.correct(catalogue.assign(equinox="B1950"), **JOB)["zenith_true_deg"]
    by_name = skybend.correct(catalogue.rename(columns={"ra_deg": "RAB1950", "dec_deg": "DEB1950"}), **JOB)
    pd.testing.assert_series_equal(by_column, by_name["zenith_true_deg"])
    assert (by_column - skybend.correct(catalogue, **JOB)["zenith_true_deg"]).abs().median() > 0.1


def test_threads_change_nothing(catalogue):
    alone = skybend.correct(catalogue, threads=1, **JOB)
    assert 0 < (alone["status"] == "ok").sum() < len(alone)
    for threads in [None, 2, 7]:
        pd.testing.assert_frame_equal(skybend.correct(catalogue, threads=threads, **JOB), alone, check_exact=True)


def test_partitions_with_different_causes_join(catalogue):
    frame = catalogue.assign(humidity_percent=np.repeat([10, 120, 130], len(catalogue) // 3))
    air = {**AIR, "humidity_percent": None}
    lazy = dask.dataframe.from_pandas(frame, npartitions=3)
    lazy = lazy.map_partitions(skybend.correct, meta=skybend.correct(frame[:1], **air), **air)
    pd.testing.assert_frame_equal(lazy.compute(), skybend.correct(frame, **air), check_exact=True)


@pytest.mark.parametrize("kind", [dict, pd.DataFrame, Table, QTable])
def test_results_lie_in_the_librarys_memory_until_they_go(kind):
    values = np.asarray(skybend.correct(kind({"zenith_true_deg": [30, 60]}), **AIR)["refraction_arcsec"])
    base = values
    while isinstance(base, np.ndarray):
        base = base.base
    owner, before = weakref.ref(base.owner), values.copy()
    del base
    gc.collect()
    assert owner() is not None and np.array_equal(values, before)
    del values
    gc.collect()
    assert owner() is None


def test_pandas_and_astropy_are_optional():
    job = f"skybend.correct({SIXTY}, **{AIR})"
    script = f"import sys, skybend; {job}; print({{'pandas', 'astropy'}} & {{*sys.modules}})"
    assert run(f'{sys.executable} -c "{script}"') == "set()\n"
