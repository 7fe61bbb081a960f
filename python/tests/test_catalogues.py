"""Astropy writes catalogues, the tool corrects them, and astropy reads what the tool wrote."""

import numpy as np
import pytest
from astropy import units as u
from astropy.coordinates import FK4, FK5, SkyCoord
from astropy.io import votable
from astropy.table import MaskedColumn, Table
from astropy.time import Time
from conftest import NATIVE_TOOL, run

NIGHT = "--site paranal --time 2025-03-14T03:00"
WHEN = Time("2025-03-14T03:00:00")
STAR = SkyCoord(90 * u.deg, -20 * u.deg)


def every_type():
    table = Table({"ra": [90.0, 150.0] * u.deg, "dec": [-20.0, -30.0] * u.deg})
    table["name"] = ["a <b> & 'c'", "d"]
    table["flag"] = [True, False]
    table["single"] = MaskedColumn(np.array([0.1, 0], "f4"), mask=[False, True], unit=u.mag)
    table["flux"] = np.array([[1.5, 2.5, 3.5], [4, 5, 6]], "f4")
    for kind in ("u1", "i2", "i4", "i8"):
        table[kind] = np.array([np.iinfo(kind).min, np.iinfo(kind).max], kind)
    table["gap"] = MaskedColumn(np.array([7, 0], "i4"), mask=[False, True], fill_value=-5)
    return table


def write(table, path):
    form = path.suffix[1:]
    if form in ("tabledata", "binary", "binary2"):
        document = votable.from_table(table)
        document.get_first_table().get_field_by_id("gap").values.null = -5
        document.to_xml(str(path), tabledata_format=form)
    else:
        table.write(path)


def correct(source, output, options=NIGHT):
    run(f"{NATIVE_TOOL} correct {source} {options} -o {output}")
    return Table.read(output, format="votable" if output.suffix == ".vot" else None)


@pytest.mark.parametrize("output", ["fits", "vot", "ecsv"])
@pytest.mark.parametrize("form", ["fits", "tabledata", "binary", "binary2", "ecsv"])
def test_types_units_and_values_pass_through(tmp_path, form, output):
    given = every_type()
    write(given, tmp_path / f"in.{form}")
    copy = correct(tmp_path / f"in.{form}", tmp_path / f"out.{output}")
    for name in given.colnames:
        assert copy[name].tolist() == given[name].tolist(), name
        assert copy[name].unit == given[name].unit, name
        assert name == "name" or copy[name].dtype.newbyteorder("=") == given[name].dtype, name
    assert copy["refraction_arcsec"].unit == u.arcsec


@pytest.mark.parametrize("output", ["fits", "ecsv"])
def test_unsigned_integers_keep_their_extremes(tmp_path, output):
    given = every_type()[["ra", "dec"]]
    for kind in ("u2", "u4", "u8"):
        given[kind] = np.array([0, np.iinfo(kind).max], kind)
    given.write(tmp_path / "in.fits")
    copy = correct(tmp_path / "in.fits", tmp_path / f"out.{output}")
    assert all(copy[kind].tolist() == given[kind].tolist() for kind in ("u2", "u4", "u8"))


@pytest.fixture(scope="module")
def zenith(tmp_path_factory):
    """Of the star in the ICRS at the time in UTC."""
    folder = tmp_path_factory.mktemp("plain")
    (folder / "in.csv").write_text("ra,dec\n90,-20\n")
    return correct(folder / "in.csv", folder / "out.ecsv")["zenith_true_deg"][0]


@pytest.mark.parametrize("method", ["formatted_value", "jd1_jd2"])
@pytest.mark.parametrize("scale", ["utc", "tai", "tt", "tdb", "tcb"])
@pytest.mark.parametrize("form", ["isot", "mjd", "jd", "unix", "unix_tai", "gps", "cxcsec", "jyear", "byear"])
def test_a_time_in_any_format_and_scale_is_read_and_kept(tmp_path, zenith, form, scale, method):
    time = getattr(WHEN, scale).reshape(1).copy(format=form)
    Table({"time": time, "ra": [90.0], "dec": [-20.0]}).write(tmp_path / "in.ecsv", serialize_method=method)
    copy = correct(tmp_path / "in.ecsv", tmp_path / "out.ecsv", "--site paranal")

    # TDB is taken for TT, which is 2 ms or 1e-5 degrees.
    assert copy["zenith_true_deg"][0] == pytest.approx(zenith, abs=1.5e-5)
    assert copy["time"].scale == scale and abs((copy["time"][0] - WHEN).sec) < 1e-3


def test_a_time_in_a_fits_table_is_read(tmp_path, zenith):
    Table({"time": WHEN.tt.reshape(1), "ra": [90.0], "dec": [-20.0]}).write(tmp_path / "in.fits")
    copy = correct(tmp_path / "in.fits", tmp_path / "out.ecsv", "--site paranal")

    # One double holds a Julian date to 40 µs, in which the sky turns by 2e-7 degrees.
    assert copy["zenith_true_deg"][0] == pytest.approx(zenith, abs=2e-7)


@pytest.mark.parametrize("form", ["ecsv", "fits"])
@pytest.mark.parametrize("frame", [FK5(equinox="J2025.5"), FK4(), FK4(equinox="B1900", obstime="B1950"), "galactic"])
def test_a_sky_coord_in_any_frame_is_converted(tmp_path, zenith, frame, form):
    Table({"star": STAR.reshape(1).transform_to(frame)}).write(tmp_path / f"in.{form}")
    copy = correct(tmp_path / f"in.{form}", tmp_path / "out.ecsv")
    assert copy["zenith_true_deg"][0] == pytest.approx(zenith, abs=0.05 / 3600)
