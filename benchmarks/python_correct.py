"""The README's job on a million rows, from Python and from the tool, beside the fastest form of astropy's AltAz."""

import subprocess
import tempfile
import time
import warnings
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from astropy import units as u
from astropy.coordinates import AltAz, EarthLocation, SkyCoord
from astropy.coordinates.erfa_astrom import ErfaAstromInterpolator, erfa_astrom
from astropy.time import Time
from astropy.utils import iers

import skybend

ROOT = Path(__file__).resolve().parent.parent
COUNT = 1_000_000
ROUNDS = 5

# The night lies within the Earth orientation that astropy carries, so nothing is downloaded.
NIGHT_MJD, NIGHT_DAYS = 59_287, 0.4
SIDEREAL_DEG_AT_START, SIDEREAL_DEG_A_DAY = 101.3, 360.9856
LATITUDE, LONGITUDE, HEIGHT = -24.6272, -70.4048, 2635
PARANAL = EarthLocation.from_geodetic(LONGITUDE, LATITUDE, HEIGHT)

TOOLS = {
    ".NET tool": ["dotnet", f"{ROOT}/src/Skybend.Cli/bin/Release/net10.0/Skybend.Cli.dll"],
    "native tool": [f"{ROOT}/artifacts/bin/skybend"],
}

Columns = dict[str, Any]


def pointings() -> Columns:
    """Stars spread evenly over the sky above an altitude of 5 degrees, in order of time."""
    random = np.random.default_rng(1)
    days = np.sort(random.uniform(0, NIGHT_DAYS, COUNT))
    up, azimuth = random.uniform(np.sin(np.radians(5)), 1, COUNT), random.uniform(0, 2 * np.pi, COUNT)
    north, east = np.sqrt(1 - up**2) * [np.cos(azimuth), np.sin(azimuth)]
    sine, cosine = np.sin(np.radians(LATITUDE)), np.cos(np.radians(LATITUDE))
    hour_angle = np.degrees(np.arctan2(-east, up * cosine - north * sine))
    return {
        "mjd": NIGHT_MJD + days, "ra_deg": (SIDEREAL_DEG_AT_START + SIDEREAL_DEG_A_DAY * days - hour_angle) % 360,
        "dec_deg": np.degrees(np.arcsin(up * sine + north * cosine)),
    }


def weather_log() -> Columns:
    days = np.arange(0, NIGHT_DAYS + 0.01, 1 / 1440)
    return {
        "mjd": NIGHT_MJD + days, "temperature_c": 14 - 8 * days + 0.3 * np.sin(90 * days),
        "pressure_hpa": 744 + np.sin(12 * days), "humidity_percent": 15 + 5 * np.sin(20 * days),
    }


def with_astropy(rows: Columns, log: Columns, has_air: bool = True) -> Any:
    celsius, pressure, percent = (np.interp(rows["mjd"], log["mjd"], log[name]) for name in list(log)[1:])
    frame = AltAz(
        obstime=Time(rows["mjd"], format="mjd"), location=PARANAL, obswl=2.2 * u.um,
        temperature=celsius << u.deg_C, pressure=pressure * has_air << u.hPa, relative_humidity=percent / 100)
    with erfa_astrom.set(ErfaAstromInterpolator(300 * u.s)):
        return SkyCoord(rows["ra_deg"] << u.deg, rows["dec_deg"] << u.deg, copy=False).transform_to(frame)


def with_skybend(rows: Any, log: Columns, **more: Any) -> Any:
    return skybend.correct(rows, site="paranal", weather=log, wavelength_um=2.2, threads=1, **more)


def check_agreement(rows: Columns, log: Columns) -> None:
    assert np.all(with_skybend(rows, log)["status"] == "ok")
    rows = {name: values[::50] for name, values in rows.items()}
    ours = with_skybend({**rows, "ut1_utc_s": Time(rows["mjd"], format="mjd").delta_ut1_utc}, log)
    bent, straight = (90 - with_astropy(rows, log, has_air).alt.deg for has_air in (True, False))
    place = 3600 * np.abs(ours["zenith_true_deg"] - straight).max()
    bending = np.abs(ours["refraction_arcsec"] - 3600 * (straight - bent))[straight < 75].max()
    print(f'True zenith distances differ by at most {place:.3f}", and refractions above 15° by {bending:.3f}".')

    # Skybend leaves out polar motion, which is under 0.6". ERFA states that its refraction constants are good to 62 mas
    # down to an altitude of 15 degrees, and the two indices of air differ by about 5 mas * tan z.
    assert place < 0.6 and bending < 0.062 + 0.005 * np.tan(np.radians(75))


def best_seconds(jobs: dict[str, Callable[[], object]]) -> dict[str, float]:
    """The jobs take turns, so that a busy spell slows them alike."""
    best = dict.fromkeys(jobs, np.inf)
    for _ in range(ROUNDS):
        for name, job in jobs.items():
            start = time.perf_counter()
            job()
            best[name] = min(best[name], time.perf_counter() - start)
    return best


def time_in_memory(order: str, rows: Columns, log: Columns) -> None:
    seconds = best_seconds({
        "astropy": partial(with_astropy, rows, log),
        "dict": partial(with_skybend, rows, log),
        "DataFrame": partial(with_skybend, pd.DataFrame(rows), log),
    })
    for name, taken in seconds.items():
        print(f"{order}, {name}: {taken:.3f} s, {seconds['astropy'] / taken:.1f}x")


def time_tools(rows: Columns, log: Columns, folder: Path) -> None:
    frame = pd.DataFrame(rows).round({"mjd": 9, "ra_deg": 7, "dec_deg": 7})
    stamps = np.datetime64("1858-11-17") + (rows["mjd"] * 86_400_000).astype("timedelta64[ms]")
    frame.to_csv(folder / "MJD.csv", index=False)
    frame = frame.assign(mjd=np.datetime_as_string(stamps)).rename(columns={"mjd": "time"})
    frame.to_csv(folder / "ISO.csv", index=False)
    pd.DataFrame(log).to_csv(folder / "log.csv", index=False)
    peaks: dict[str, float] = {}

    def run(name: str, tool: list[str], times: str) -> None:
        # A child of this process would start with its peak of memory, so GNU time stands between them.
        job = f"correct {times}.csv --site paranal --weather log.csv --wavelength 2.2um -o out.csv".split()
        subprocess.run(["time", "-f", "%M", "-o", "peak", *tool, *job], cwd=folder, check=True, capture_output=True)
        peaks[name] = max(peaks.get(name, 0), int((folder / "peak").read_text()) / 1024)

    jobs: dict[str, Callable[[], object]] = {
        f"{name}, {times} times": partial(run, f"{name}, {times} times", tool, times)
        for name, tool in TOOLS.items() if Path(tool[-1]).exists() for times in ("ISO", "MJD")
    }
    seconds = best_seconds({"astropy": partial(with_astropy, rows, log), **jobs})
    for name in jobs:
        ratio = seconds["astropy"] / seconds[name]
        print(f"CSV to CSV, {name}: {seconds[name]:.3f} s, {ratio:.1f}x, {peaks[name]:.0f} MiB")


def main() -> None:
    iers.conf.auto_download = False
    warnings.simplefilter("ignore", skybend.SkybendNote)
    rows, log = pointings(), weather_log()
    check_agreement(rows, log)
    time_in_memory("in order", rows, log)
    order = np.random.default_rng(2).permutation(COUNT)
    time_in_memory("shuffled", {name: values[order] for name, values in rows.items()}, log)
    with tempfile.TemporaryDirectory() as folder:
        time_tools(rows, log, Path(folder))


if __name__ == "__main__":
    main()
