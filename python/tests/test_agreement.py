"""The same readings give the same numbers and the same warnings in the tool, C, Python and C#."""

import io
import subprocess
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from conftest import ROOT, TENTH_MICROARCSECOND, TOOL, compile_c, run

import skybend

POTSDAM_LOG = ROOT.parent / "shared/real/weather/POTS00DEU_R_20232540000_01D_05M_MM.rnx.gz"

PROJECT = """<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework><ImplicitUsings>true</ImplicitUsings>
  </PropertyGroup>
  <ItemGroup>
    <Reference Include="{folder}/Skybend.dll" /><Reference Include="{folder}/Skybend.Formats.dll" />
  </ItemGroup>
</Project>"""

PROGRAM = """
using System.Globalization;
using Skybend;
using Skybend.Formats;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
Angle Degrees(string text) => Angle.FromDegrees(double.Parse(text));
string[][] rows = [.. File.ReadLines("stars.csv").Skip(1).Select(line => line.Split(','))];
DateTime[] times = [.. rows.Select(row => DateTime.Parse(row[0]))];
Icrs[] stars = [.. rows.Select(row => new Icrs(Degrees(row[1]), Degrees(row[2])))];
Corrections result = new Corrector(new Readings
{
    Site = new Site(Degrees(args[0]), Degrees(args[1]), Length.FromMetres(double.Parse(args[2]))),
    Weather = WeatherLog.Read(args[3]),
    Wavelength = Wavelength.FromMicrometres(2.2),
}).Correct(times, stars);
Console.WriteLine(string.Join('\\n', result["refraction_arcsec"].ToArray()));
Console.Error.WriteLine(string.Join('\\n', result.Notices));
"""


@pytest.fixture(scope="module")
def programs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("programs")
    (folder / "csharp.csproj").write_text(PROJECT.format(folder=ROOT / "src/Skybend.Cli/bin/Release/net10.0"))
    (folder / "Program.cs").write_text(PROGRAM)
    run("dotnet build --output out", folder)
    compile_c(Path(__file__).with_name("correct.c"), folder)
    return folder


def printed(command, folder):
    """A program's output and its warnings."""
    done = subprocess.run(command, shell=True, cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    doubts = [line.split("warning: ", 1)[1] for line in done.stderr.splitlines() if "warning: " in line]
    return io.StringIO(done.stdout), doubts


def circumpolar_stars(start, hours, latitude):
    """Over several blocks of rows, and down to a degree above the horizon."""
    random, count = np.random.default_rng(1), 9000
    times = np.datetime64(start, "s") + np.sort(random.integers(0, 3600 * hours, count))
    declinations = np.sign(latitude) * random.uniform(91 - abs(latitude), 90, count)
    return pd.DataFrame({"time": times, "ra_deg": random.uniform(0, 360, count), "dec_deg": declinations})


def assert_agreement(programs, folder, stars, log, latitude, longitude, height):
    """Gives the codes of the warnings."""
    stars.to_csv(folder / "stars.csv", index=False)
    mjd = (stars["time"] - pd.Timestamp("1970-01-01")) // pd.Timedelta(seconds=1) + 40_587 * 86_400
    stars.assign(time=mjd / 86_400).to_csv(folder / "stars.txt", sep=" ", index=False, header=False)
    options = f"--latitude {latitude} --longitude {longitude} --height {height} --weather {log} --wavelength 2.2um"

    table, expected_warnings = printed(f"{TOOL} correct stars.csv {options}", folder)
    expected = pd.read_csv(table, float_precision="round_trip")["refraction_arcsec"].to_numpy()
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        ours = skybend.correct(
            stars, latitude_deg=latitude, longitude_deg=longitude, height_m=height, weather=log, wavelength_um=2.2)
    doubts = [each.message for each in caught if each.category is skybend.SkybendWarning]

    c = printed(f"{programs}/a.out {options} < stars.txt", folder)
    csharp = printed(f"dotnet {programs}/out/csharp.dll {latitude} {longitude} {height} {log}", folder)
    for name, numbers, messages in [
        ("Python", ours["refraction_arcsec"].to_numpy(), list(map(str, doubts))),
        ("C", np.loadtxt(c[0]), c[1]),
        ("C#", np.loadtxt(csharp[0]), csharp[1]),
    ]:
        print(f"{name} differs from the tool by at most {1e6 * np.abs(numbers - expected).max():.2g} µas")
        np.testing.assert_allclose(numbers, expected, rtol=0, atol=TENTH_MICROARCSECOND, equal_nan=False, err_msg=name)
        assert sorted(messages) == sorted(expected_warnings), name
    return {doubt.code for doubt in doubts}


def test_a_log_with_a_gap_in_its_water_and_a_sea_level_pressure(programs, tmp_path):
    phase = np.linspace(0, 3, 61)
    log = pd.DataFrame({
        "time": pd.date_range("2025-03-14", periods=61, freq="10min"), "temperature_c": 12 - phase,
        "pressure_hpa": 1013 + np.sin(phase), "humidity_percent": 15 + 3 * phase, "pwv_mm": 3 + np.cos(phase),
    })
    log.loc[20:35, "pwv_mm"] = np.nan
    log.to_csv(tmp_path / "log.csv", index=False)
    stars = circumpolar_stars("2025-03-14", 10, -24.6272)
    codes = assert_agreement(programs, tmp_path, stars, tmp_path / "log.csv", -24.6272, -70.4048, 2635)
    assert codes >= {"unlikely-pressure", "gap-in-water"}


@pytest.mark.skipif(not POTSDAM_LOG.exists(), reason="the Potsdam log is not beside the checkout")
def test_a_night_in_potsdam(programs, tmp_path):
    stars = circumpolar_stars("2023-09-11T18:00", 5, 52.38)
    assert_agreement(programs, tmp_path, stars, POTSDAM_LOG, 52.38, 13.066, 133)


def test_the_manuals_differences_from_erfa():
    import erfa

    zeniths, shown = (
        line.replace("−", "-").strip("| ").split(" | ")[1:]
        for line in (ROOT / "docs/from-astropy.md").read_text().splitlines()
        if line.startswith(("| True zenith distance", "| ERFA less Skybend")))
    true = np.radians([float(cell.rstrip("°")) for cell in zeniths])
    at_equator = erfa.apio13(2460748.5, 0, 0, 0, 0, 2635, 0, 0, 744, 12, 0.15, 0.55)
    theirs = np.degrees(true - erfa.atioq(at_equator["eral"] - true, 0, at_equator)[1]) * 3600
    ours = skybend.refraction(
        np.degrees(true), given="true", latitude_deg=-24.6272, height_m=2635, temperature_k=285.15, pressure_hpa=744,
        humidity_percent=15, wavelength_um=0.55)

    # ERFA's zenith distance also has the diurnal aberration, which the same call without air gives.
    airless = erfa.apio13(2460748.5, 0, 0, 0, 0, 2635, 0, 0, 0, 12, 0, 0.55)
    theirs -= np.degrees(true - erfa.atioq(airless["eral"] - true, 0, airless)[1]) * 3600
    for cell, difference in zip(shown, theirs - ours):
        assert round(difference, len(cell.rstrip("″").partition(".")[2])) == float(cell.rstrip("″"))
