"""Files that are dropped on the page come back as the tool would write them."""

import gzip
import shutil

import numpy as np
import pytest
from astropy.io import fits
from astropy.table import Table

from page import ROOT, rows_of, tool

SETTINGS = "command=correct&site=paranal&wavelength=2.2um"
WEATHER = "temperature=12C&pressure=744hPa&humidity=15%25"


@pytest.fixture
def folder(tmp_path):
    for name in ["observations.csv", "weather.csv"]:
        shutil.copy(ROOT / "examples" / name, tmp_path)
    return tmp_path


def assert_equals_the_tool(page, folder, read=lambda path: rows_of(path.read_text())):
    downloaded = page.download()
    done = tool(page.text("#command"), folder)
    got, expected = read(downloaded), read(folder / page.one("#download").get_attribute("download"))
    assert len(got) == len(expected) > 0
    for ours, theirs in zip(got, expected):
        assert list(ours) == list(theirs)
        for column, text in theirs.items():
            if ours[column] != text:
                bound = 1e-6 / 3600 if column.endswith("_deg") else 1e-6
                assert float(ours[column]) == pytest.approx(float(text), abs=bound), column
    assert sorted(page.texts(".remarks li")) == sorted(done.stderr.splitlines())
    return got


def test_the_main_job(page, folder):
    page.open(SETTINGS).pick("weather", folder / "weather.csv").drop(folder / "observations.csv")
    rows = assert_equals_the_tool(page, folder)
    assert {row["status"] for row in rows} == {"ok"}
    assert page.texts("#preview th") == list(rows[0])


def test_fits_files_dropped_on_a_calculator_take_none_of_its_weather(page, folder):
    for name, altitude in [("a.fits", 30.0), ("b.fits.gz", 55.0)]:
        cards = {
            "TELESCOP": "ESO-VLT-U1", "DATE-OBS": "2025-12-01T04:00:00", "EXPTIME": 10.0, "WAVELEN": 2.2e-6,
            "HIERARCH ESO TEL GEOLAT": -24.6276, "HIERARCH ESO TEL GEOLON": -70.4051,
            "HIERARCH ESO TEL GEOELEV": 2648.0, "HIERARCH ESO TEL ALT": altitude, "HIERARCH ESO TEL AZ": 10.0,
            "HIERARCH ESO TEL AMBI TEMP": 3.0, "HIERARCH ESO TEL AMBI PRES START": 741.0,
            "HIERARCH ESO TEL AMBI RHUM": 8.0,
        }
        fits.PrimaryHDU(np.zeros((64, 64), "int16"), fits.Header(cards)).writeto(folder / name)
    page.open().drop(folder / "a.fits", folder / "b.fits.gz").settle()
    page.type("wavelength", "2.2um").click("#run")
    rows = assert_equals_the_tool(page, folder)
    assert [(row["file"], row["temperature_k"], row["status"]) for row in rows] == [
        ("a.fits", "276.15", "ok"), ("b.fits.gz", "276.15", "ok")]


@pytest.mark.parametrize("source, output", [("t.ecsv", "o.fits"), ("t.vot", "o.ecsv"), ("t.fits", "o.vot")])
def test_typed_tables(page, folder, source, output):
    def read(path):
        table = Table.read(path)
        return [dict(zip(table.colnames, row)) for row in table.iterrows()]

    table = Table({"name": ["a", "b"], "zenith_apparent_deg": [10.0, 70.5]})
    table.write(folder / source, format="votable" if source.endswith("vot") else None)
    page.open(f"{SETTINGS}&{WEATHER}&output={output}").drop(folder / source)
    assert_equals_the_tool(page, folder, read)


def test_parquet_and_time_zones(page, folder):
    (folder / "local.csv").write_text("time,ra_deg,dec_deg\n2025-12-01 01:00:00,86.82,-51.07\n")
    query = f"{SETTINGS}&{WEATHER}&time-zone=America/Santiago"
    (plain,) = assert_equals_the_tool(page.open(query).drop(folder / "local.csv"), folder)
    shutil.copy(page.open(f"{query}&output=o.parquet").drop(folder / "local.csv").download(), folder)
    assert dict(zip(page.texts("#preview th"), page.texts("#preview td")))["dec_deg"] == plain["dec_deg"]
    assert_equals_the_tool(page.open(query).drop(folder / "o.parquet"), folder)


@pytest.mark.parametrize("name, content", [
    ("names.csv", b"star,magnitude\nVega,0.03\n"),
    ("picture.png", b"\x89PNG\r\n\x1a\n" + bytes(range(256))),
    ("cut.csv.gz", gzip.compress(b"zenith_apparent_deg\n" + b"".join(b"%d\n" % (i % 83) for i in range(999)))[:-20]),
], ids=["no direction", "not a table", "cut short"])
def test_a_bad_file_gets_the_tools_message(page, folder, name, content):
    (folder / name).write_bytes(content)
    page.open(f"{SETTINGS}&{WEATHER}").drop(folder / name).settle()
    done = tool(page.text("#command"), folder)
    assert (done.returncode, page.text(".remarks .error")) == (2, done.stderr.splitlines()[-1])
    assert page.all("#download") == []


def test_stars_without_a_time_point_to_its_field(page, folder):
    (folder / "targets.csv").write_text("ra_deg,dec_deg\n86.8,-51\n")
    page.open("command=correct&site=paranal").drop(folder / "targets.csv").settle()
    assert [box.get_attribute("id") for box in page.all("[aria-invalid]")] == ["time"]


def test_markup_in_a_cell_a_heading_or_a_name_stays_text(page, folder):
    markup = "<img src=x onerror=alert(1)>"
    path = folder / f"{markup}.csv"
    path.write_text(f"{markup},zenith_apparent_deg\n<script>alert(2)</script>,30\nb,{markup}\n")
    assert_equals_the_tool(page.open(f"{SETTINGS}&{WEATHER}").drop(path), folder)
    assert (page.texts("#preview th")[0], page.texts("#preview td")[0]) == (markup, "<script>alert(2)</script>")
    assert markup in page.text(".remarks .warning")
    assert "Rows have failed" in page.text(".job")
    assert page.all("#app img, #app script") == []


def test_an_oversized_file_is_refused_unread(page, folder, requests):
    with open(folder / "huge.csv", "wb") as huge:
        huge.truncate(3_000_000_000)
    page.open(SETTINGS).drop(folder / "huge.csv").settle()
    assert "these files hold 3000 MB, and the page takes 100 MB" in page.text(".remarks .error")
    assert not any("worker.js" in path for path, _ in requests)


def test_a_long_job_shows_its_progress_and_can_be_stopped(page, folder):
    (folder / "long.csv").write_text("zenith_apparent_deg,temperature_c\n" + "45.123456,11.5\n" * 3_000_000)
    page.open(SETTINGS).drop(folder / "long.csv")
    page.until(lambda: "rows" in page.text(".job span"))
    assert 0 < float(page.one("progress").get_attribute("value")) < 1
    page.click("#stop")
    assert (page.all("progress, #download"), page.one("#run").is_enabled()) == ([], True)


def test_a_result_is_withdrawn_when_an_input_changes(page, folder):
    page.open(SETTINGS).pick("weather", folder / "weather.csv").drop(folder / "observations.csv").download()
    page.click(".chosen button")
    assert page.all("#download, #preview") == []
    assert "--weather" not in page.text("#command")
    assert_equals_the_tool(page.click("#run"), folder)
