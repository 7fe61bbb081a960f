"""In a fresh clone the manual's commands build and install each package, and each then does the main job."""

import os
import re
import shutil
import sys
from pathlib import Path

import pytest
from conftest import (
    ARTIFACTS, MAIN_JOB, PAGES, ROOT, TENTH_MICROARCSECOND, assert_main_job, blocks, main_job_refractions, run,
    tool_rows,
)

# Commands that .ci/run has run to get here, each with the script that runs it.
ALREADY_RUN = {
    "dotnet test": ".ci/run",
    "scripts/package": ".ci/run",
    "scripts/package linux-arm64": ".ci/run",
    "dotnet pack --output artifacts/nuget": "scripts/package",
}

# The first runs these tests, the second builds for six systems, and the third is a server, which tests/browser starts.
LEFT_OUT = {".ci/run", "scripts/release", "dotnet run --project src/Skybend.Web"}


def environment(home):
    """Installations go into the home, and nothing is done again that the checkout's own build has checked."""
    return dict(
        PATH=f"{home}/venv/bin:{home}/tools:{os.environ['PATH']}", PYTHONPATH="", NUGET_PACKAGES=f"{home}/packages",
        NUGET_FALLBACK_PACKAGES=f"{home}/downloaded", RunAnalyzers="false", SKYBEND_BASE_ONLY="1")


def lend_downloads(folder):
    """Offers the NuGet packages that this machine has, except any earlier Skybend."""
    folder.mkdir()
    cache = Path(run("dotnet nuget locals global-packages --list").split(": ", 1)[1].strip())
    for package in cache.iterdir():
        if not package.name.startswith("skybend"):
            (folder / package.name).symlink_to(package)


@pytest.fixture(scope="module")
def clone(tmp_path_factory):
    """A clone in which the sh blocks of the manual have been run, with installations going to its neighbours."""
    home = tmp_path_factory.mktemp("manual")
    folder = home / "skybend"
    run(f"git clone --quiet file://{ROOT} {folder}; {sys.executable} -m venv --system-site-packages {home}/venv")
    lend_downloads(home / "downloaded")
    for built in ["nuget", "bin", "lib", "python"]:
        shutil.copytree(ARTIFACTS / built, folder / "artifacts" / built)
    for name, source in zip(["correct.c", "refract.c"], blocks(ROOT / "docs" / "c.md", "c"), strict=True):
        (folder / name).write_text(source)

    assert all(command in (ROOT / script).read_text() for command, script in ALREADY_RUN.items())
    for page in PAGES:
        for block in blocks(page, "sh"):
            lines = [line for line in block.splitlines() if line not in {*ALREADY_RUN, *LEFT_OUT}]
            output = run("\n".join(lines).replace("--global", f"--tool-path {home}/tools"), folder, **environment(home))
            with (home / "printed.txt").open("a") as printed:
                printed.write(output)
    return folder


def test_the_readmes_first_command_does_the_main_job(clone):
    command = re.sub(r" -o \S+", "", blocks(ROOT / "README.md", "sh")[0])
    assert_main_job(run(command, clone, **environment(clone.parent)))


def test_the_installed_tool(clone, elsewhere):
    assert_main_job(run(f"{clone.parent}/tools/skybend {MAIN_JOB}", elsewhere))


def test_the_python_package_from_a_git_url(clone, elsewhere):
    """The manual installs from the wheel, and then from git."""
    origin = next(clone.parent.glob("venv/lib/*/site-packages/skybend-*/direct_url.json")).read_text()
    assert "file://" in origin and "git" in origin
    (elsewhere / "sample.py").write_text(blocks(ROOT / "docs" / "python.md", "python")[0])
    from_git = run(f"{clone.parent}/venv/bin/python sample.py", elsewhere, PYTHONPATH="")
    assert from_git == run(f"{sys.executable} sample.py", elsewhere)


def test_the_manuals_c_programs(clone):
    air = "--site paranal --temperature 12C --pressure 744hPa --humidity 15% --wavelength 2.2um"
    printed = (clone.parent / "printed.txt").read_text()
    assert f"{tool_rows(f'refract {air} --zenith 60')[0]['refraction_arcsec']:.6f}" in printed
    assert f"refraction_arcsec {main_job_refractions()[0]:.6f}" in printed


def test_a_console_project_with_the_library_packages(clone):
    project = clone.parent / "my-pipeline"
    (project / "Program.cs").write_text(blocks(ROOT / "docs" / "library.md", "csharp")[-1])
    shutil.copytree(ROOT / "examples", project / "examples")
    printed = run("dotnet run", project, **environment(clone.parent))
    assert float(printed) == pytest.approx(main_job_refractions()[0], abs=TENTH_MICROARCSECOND)
    assert list(clone.parent.glob("packages/skybend/*/lib/*/Skybend.xml"))
    assert list(ARTIFACTS.glob("nuget/Skybend.[0-9]*.snupkg"))
