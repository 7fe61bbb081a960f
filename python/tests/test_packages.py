"""Each package does the main job outside the checkout, by the manual's own commands."""

import os
import platform
import re
import shutil
import sys
from pathlib import Path

import numpy as np
import pytest
from conftest import ARTIFACTS, NATIVE_TOOL, ROOT, run, tool_rows

MAIN_JOB = "correct examples/observations.csv --site paranal --weather examples/weather.csv --wavelength 2.2um"
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```$", page.read_text(), re.MULTILINE | re.DOTALL)


def refractions(csv):
    return np.genfromtxt(csv.splitlines(), delimiter=",", names=True, dtype=None, encoding="utf-8")["refraction_arcsec"]


def main_job_refractions():
    return [row["refraction_arcsec"] for row in tool_rows(MAIN_JOB.replace("examples/", f"{ROOT}/examples/"))]


def assert_main_job(csv):
    np.testing.assert_allclose(refractions(csv), main_job_refractions(), rtol=0, atol=1e-7)


@pytest.fixture
def elsewhere(tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    return tmp_path


@pytest.fixture(scope="module")
def clone(tmp_path_factory):
    """A clone in which every sh block of the manual has been run, with installations going to its neighbours."""
    home = tmp_path_factory.mktemp("manual")
    folder = home / "skybend"
    run(f"git clone --quiet file://{ROOT} {folder}; {sys.executable} -m venv --system-site-packages {home}/venv")
    for built in ["nuget", "bin", "lib", "python"]:
        shutil.copytree(ARTIFACTS / built, folder / "artifacts" / built)
    for name, source in zip(["correct.c", "refract.c"], blocks(ROOT / "docs" / "c.md", "c"), strict=True):
        (folder / name).write_text(source)

    # These three are what .ci/run has run to get here.
    already_run = {"dotnet test", "scripts/package", ".ci/run"}
    assert all(command in (ROOT / ".ci" / "run").read_text() for command in already_run - {".ci/run"})
    for page in PAGES:
        for block in blocks(page, "sh"):
            script = "\n".join(line for line in block.splitlines() if line.split("  #")[0].strip() not in already_run)
            output = run(
                script.replace("--global", f"--tool-path {home}/tools"), folder,
                PATH=f"{home}/venv/bin:{home}/tools:{os.environ['PATH']}", PYTHONPATH="", NUGET_PACKAGES=f"{home}/packages")
            with (home / "printed.txt").open("a") as printed:
                printed.write(output)
    return folder


def test_the_readmes_first_command_does_the_main_job_in_a_clone(clone):
    command = re.sub(r" -o \S+", "", blocks(ROOT / "README.md", "sh")[0])
    assert_main_job(run(command, clone, NUGET_PACKAGES=f"{clone.parent}/packages"))


def test_the_installed_tool(clone, elsewhere):
    assert_main_job(run(f"{clone.parent}/tools/skybend {MAIN_JOB}", elsewhere))


def test_the_python_package_from_a_git_url(clone, elsewhere):
    """The manual installs from the wheel, and then from git."""
    assert "file://" in next(clone.parent.glob("venv/lib/*/site-packages/skybend-*/direct_url.json")).read_text()
    assert "git" in next(clone.parent.glob("venv/lib/*/site-packages/skybend-*/direct_url.json")).read_text()
    (elsewhere / "sample.py").write_text(blocks(ROOT / "docs" / "python.md", "python")[0])
    assert run(f"{clone.parent}/venv/bin/python sample.py", elsewhere, PYTHONPATH="") == run(f"{sys.executable} sample.py", elsewhere)


def test_the_manuals_c_programs(clone):
    expected = tool_rows("refract --site paranal --temperature 12C --pressure 744hPa --humidity 15% --wavelength 2.2um --zenith 60")
    printed = (clone.parent / "printed.txt").read_text()
    assert f"{expected[0]['refraction_arcsec']:.6f}" in printed
    assert f"refraction_arcsec {main_job_refractions()[0]:.6f}" in printed


def test_a_console_project_with_the_library_packages(clone):
    project = clone.parent / "my-pipeline"
    (project / "Program.cs").write_text(blocks(ROOT / "docs" / "library.md", "csharp")[-1])
    shutil.copytree(ROOT / "examples", project / "examples")
    printed = run("dotnet run", project, NUGET_PACKAGES=f"{clone.parent}/packages")
    assert float(printed) == pytest.approx(main_job_refractions()[0], abs=1e-7)
    assert list(clone.parent.glob("packages/skybend/*/lib/*/Skybend.xml")) and list(ARTIFACTS.glob("nuget/Skybend.[0-9]*.snupkg"))


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "python")], ids=lambda page: page.name)
def test_the_manuals_python(page, elsewhere):
    for block in blocks(page, "python"):
        (elsewhere / "sample.py").write_text(block)
        assert run(f"{sys.executable} sample.py", elsewhere)


def test_the_native_build_needs_nothing_else(elsewhere):
    shutil.copy(NATIVE_TOOL, elsewhere)
    assert_main_job(run(f"env -i ./skybend {MAIN_JOB}", elsewhere))
    run(f"./skybend {MAIN_JOB} -o a.parquet; ./skybend correct a.parquet --site paranal -o b.parquet", elsewhere)
    assert "beta Pic" in run("./skybend correct b.parquet --site paranal", elsewhere)


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "console")], ids=lambda page: page.name)
def test_the_native_build_runs_the_whole_manual(page, elsewhere):
    for block in blocks(page, "console"):
        for command in re.findall(r"^\$ (.*)$", block.replace("\\\n", ""), re.MULTILINE):
            run(command, elsewhere, PATH=f"{NATIVE_TOOL.parent}:{os.environ['PATH']}")


@pytest.mark.parametrize("build, flag, width", [("base", None, 2), ("avx2", "avx2", 4), ("avx512", "avx512vl", 8)])
def test_each_build_of_the_c_library(build, flag, width, tmp_path):
    if flag and (platform.machine() != "x86_64" or flag not in Path("/proc/cpuinfo").read_text().split()):
        pytest.skip(f"this processor lacks {flag}")
    library = ARTIFACTS / "lib"
    run(f"cc -Wall -Werror {Path(__file__).with_name('interface.c')} -I{library} -L{library} -Wl,-rpath,{library} -lskybend -lstarlink_pal -lm", tmp_path)
    chosen, *results = map(float, run("./a.out", tmp_path, SKYBEND_BUILD=build).split())
    rows = tool_rows("refract --site paranal --temperature 12C --pressure 744hPa --humidity 15% --wavelength 0.6um --zenith 30,60,85,89")
    assert chosen == width <= int(run("./a.out", tmp_path).split()[0])
    np.testing.assert_allclose(results, [row["refraction_arcsec"] for row in rows], rtol=0, atol=1e-7)
