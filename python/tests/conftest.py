"""These tests run against what scripts/package built.

The wheel is installed outside the checkout, and imported from there.
"""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import pytest

ROOT = Path(__file__).resolve().parents[2]
ARTIFACTS = ROOT / "artifacts"
LIBRARY = ARTIFACTS / "lib"
NATIVE_TOOL = ARTIFACTS / "bin" / "skybend"
TOOL = f"dotnet {ROOT}/src/Skybend.Cli/bin/Release/net10.0/Skybend.Cli.dll"
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
REFRACTION_TABLE = ROOT / "tests/Skybend.Tests/Data/refraction-two-layer.csv"
MAIN_JOB = "correct examples/observations.csv --site paranal --weather examples/weather.csv --wavelength 2.2um"
TENTH_MICROARCSECOND = 1e-7


def run(command, folder=None, **environment):
    """Runs a shell command that must succeed, and returns its standard output."""
    done = subprocess.run(
        ["bash", "-eo", "pipefail", "-c", command], cwd=folder, env={**os.environ, **environment}, capture_output=True,
        text=True)
    assert done.returncode == 0, f"{command}\n{done.stdout}\n{done.stderr}"
    return done.stdout


def tool_rows(arguments):
    """The rows that the C# code gives, through the .NET runtime."""
    return json.loads(run(f"{TOOL} {arguments} --format json", ROOT))


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```$", page.read_text(), re.MULTILINE | re.DOTALL)


def main_job_refractions():
    return [row["refraction_arcsec"] for row in tool_rows(MAIN_JOB)]


def csv_rows(csv):
    return np.genfromtxt(csv.splitlines(), delimiter=",", names=True, dtype=None, encoding="utf-8")


def assert_main_job(csv):
    refractions = csv_rows(csv)["refraction_arcsec"]
    np.testing.assert_allclose(refractions, main_job_refractions(), rtol=0, atol=TENTH_MICROARCSECOND)


def compile_c(source, folder, more="", *, compiler="cc", library=LIBRARY, header_folder=LIBRARY):
    """Makes a.out in the folder."""
    linking = f"-L{library} -Wl,-rpath,{library} -lskybend"
    run(f"{compiler} -Wall -Wextra -Werror {source} -I{header_folder} {linking} {more}", folder)


def assert_interface_results(printed):
    """Checks what interface.c printed, and gives the vector width."""
    width, *results = map(float, printed.split())
    air = "--site paranal --temperature 12C --pressure 744hPa --humidity 15% --wavelength 0.6um"
    expected = [row["refraction_arcsec"] for row in tool_rows(f"refract {air} --zenith 30,60,85,89")]
    np.testing.assert_allclose(results, expected, rtol=0, atol=TENTH_MICROARCSECOND)
    return width


@pytest.fixture
def elsewhere(tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    return tmp_path


def pytest_configure(config):
    wheels = list(ARTIFACTS.glob("python/*.whl"))
    if not wheels:
        pytest.exit("run scripts/package first", 2)
    site = tempfile.TemporaryDirectory()
    config.add_cleanup(site.cleanup)
    run(f"{sys.executable} -m pip install --quiet --no-index --no-deps --target {site.name} {wheels[0]}")
    sys.path.insert(0, site.name)
    os.environ["PYTHONPATH"] = site.name
