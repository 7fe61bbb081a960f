"""The packages for Arm, and the library's tests against reference tables, on Arm: under qemu unless this is one."""

import json
import platform
import shutil
import sys
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from conftest import (
    ARTIFACTS, MAIN_JOB, REFRACTION_TABLE, ROOT, TENTH_MICROARCSECOND, assert_interface_results, assert_main_job,
    compile_c, csv_rows, main_job_refractions, run, tool_rows,
)

IS_ARM = platform.machine() == "aarch64"
PACKAGES = ARTIFACTS if IS_ARM else ARTIFACTS / "linux-arm64"
DEBIAN = ARTIFACTS / "arm-debian"

# The oldest kind of processor that has NEON with doubles. It has no wider vectors to hide behind.
ON_ARM = "" if IS_ARM else f"qemu-aarch64 -cpu cortex-a53 -L {DEBIAN}"
TOOL = f"{ON_ARM} {PACKAGES}/bin/skybend"
NEON_WIDTH = 2

# The bound to which CorrectTests and test_functions.py hold the same table on x86-64.
MICROARCSECOND = 1e-6

# Each test that reads a table of reference values in tests/Skybend.Tests/Data.
REFERENCE_TESTS = [
    "BatchTracerTests.MatchesTheReferenceTable",
    "RayTracerTests.MatchesTheReferenceTable",
    "CorrectTests.TheReferenceTableGoesThroughWithEverythingInColumns",
    "InterferometerTests.MatchesThirtyDigitIntegration",
    "BaselineCommandTests.TheReferenceValuesComeOutOfTheTool",
    "LineModelTests.PointValuesMatchAnIndependentImplementation",
    "LineModelTests.AttenuationMatchesTheItuValidationExamples",
    "SkySpectrumTests.ZenithValuesMatchAnIndependentImplementationOnItsLayers",
    "SkySpectrumTests.AgreesWithAmAndWithHalfOfAtmInTheWindows",
    "WaterRadiometerTests.BrightnessAndCoefficientsMatchAnIndependentImplementation",
    "DetectorShiftTests.BlueLiesTowardTheZenithAsAstropyFindsIt",
]

pytestmark = pytest.mark.skipif(
    not IS_ARM and not (PACKAGES.exists() and DEBIAN.exists()),
    reason="run scripts/package linux-arm64 and scripts/unpack-arm-debian first")


def test_the_tool_alone_does_the_main_job_with_neon(elsewhere):
    shutil.copy(PACKAGES / "bin" / "skybend", elsewhere)
    assert_main_job(run(f"{ON_ARM} ./skybend {MAIN_JOB} 2>notes", elsewhere, SKYBEND_SHOW_WIDTH="1"))
    assert f"a vector holds {NEON_WIDTH} doubles" in (elsewhere / "notes").read_text()


def test_the_tool_meets_the_reference_table():
    rows = csv_rows(run(f"{TOOL} correct {REFRACTION_TABLE} --preset slalib | grep -v '^#'"))
    assert len(rows) == 78
    np.testing.assert_allclose(rows["refraction_arcsec"], rows["refraction_arcsec_input"], rtol=0, atol=MICROARCSECOND)


@pytest.mark.parametrize("arguments", [
    f"{MAIN_JOB} --delay group --add errors,airmass",
    "refract --site paranal --frequency 345GHz --pwv 2 --zenith 0,45,85,89,90,90.5",
    "dispersion --site paranal --filter V --star 4000K --true-zenith 30,60,80",
    "spectrum --site chajnantor --pwv 1.2 --frequency 1GHz:1000GHz:7GHz",
    "baseline --site paranal --wavelength 2.2um --length 200 --bearing 10 --true-zenith 30,60 --azimuth 30",
], ids=lambda arguments: arguments.split()[0])
def test_the_tool_agrees_with_the_dotnet_tool_on_this_machine(arguments):
    """To nine digits, or to 1e-9 of a column's unit where a result is the small difference of two large numbers."""
    ours, expected = json.loads(run(f"{TOOL} {arguments} --format json", ROOT)), tool_rows(arguments)
    assert expected and ours == [pytest.approx(row, rel=1e-9, abs=1e-9) for row in expected]


def test_the_c_library_meets_pal_with_neon(tmp_path):
    library = shutil.copytree(PACKAGES / "lib", tmp_path / "lib")
    system = f"{DEBIAN}/usr/lib/aarch64-linux-gnu"
    compile_c(
        Path(__file__).with_name("interface.c"), tmp_path,
        f"-L{system} -Wl,-rpath-link,{system} -l:libstarlink_pal.so.0 -lm",
        compiler="aarch64-linux-gnu-gcc", library=library, header_folder=library)
    assert assert_interface_results(run(f"{ON_ARM} ./a.out", tmp_path)) == NEON_WIDTH


def test_the_wheel_does_the_main_job_and_meets_the_reference_table(elsewhere):
    wheel = next(PACKAGES.glob("python/*.whl"))
    tag = wheel.stem.rpartition("-")[2]
    assert tag.endswith("_aarch64")
    run(f"{sys.executable} -m pip install --quiet --no-index --no-deps --platform {tag} --target site {wheel}",
        elsewhere)

    python = sys.executable if IS_ARM else f"{ON_ARM} {DEBIAN}/usr/bin/python3"
    script = Path(__file__).with_name("on_arm.py")
    found = json.loads(run(f"{python} {script} {REFRACTION_TABLE}", elsewhere, PYTHONPATH="site"))
    assert (found["machine"], found["width"]) == ("aarch64", NEON_WIDTH)
    np.testing.assert_allclose(found["main_job"], main_job_refractions(), rtol=0, atol=TENTH_MICROARCSECOND)
    np.testing.assert_allclose(found["misses"], [0] * 78, rtol=0, atol=MICROARCSECOND)


@pytest.mark.skipif(IS_ARM, reason="dotnet test runs these on this processor")
def test_the_librarys_own_reference_tests(tmp_path):
    # The tests look for their data in the checkout that holds them.
    tests = ARTIFACTS / "arm-tests"
    run(f"dotnet publish tests/Skybend.Tests --runtime linux-arm64 --self-contained --output {tests} "
        f"--artifacts-path {ARTIFACTS}/aot/managed -p:Precompile=false -p:PlatformTarget=AnyCPU -p:RunAnalyzers=false",
        ROOT)

    # The runtime would map its code twice, to write and to run, which only slows qemu down.
    chosen = " ".join(f"-method Skybend.Tests.{name}" for name in REFERENCE_TESTS)
    run(f"{ON_ARM} {tests}/Skybend.Tests {chosen} -xml results.xml", tmp_path, DOTNET_EnableWriteXorExecute="0")
    results = list(ElementTree.parse(tmp_path / "results.xml").iter("test"))
    assert {result.get("result") for result in results} == {"Pass"}
    assert {f"{result.get('type').split('.')[-1]}.{result.get('method')}" for result in results} == {*REFERENCE_TESTS}
