"""The native tool, the C library and the wheel, outside the checkout."""

import os
import platform
import re
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from conftest import (
    LIBRARY, MAIN_JOB, NATIVE_TOOL, PAGES, TOOL, assert_interface_results, assert_main_job, blocks, compile_c, run,
)

IS_X86 = platform.machine() == "x86_64"
FLAGS = Path("/proc/cpuinfo").read_text().split()
WIDEST = 8 if "avx512vl" in FLAGS else 4 if "avx2" in FLAGS else 2
PIPED_JOB = "correct --site paranal --temperature 12C --pressure 744hPa --humidity 15% --wavelength 2.2um"


@pytest.fixture(scope="module")
def interface(tmp_path_factory):
    folder = tmp_path_factory.mktemp("interface")
    compile_c(Path(__file__).with_name("interface.c"), folder, "-lstarlink_pal -lm")
    return folder / "a.out"


def width_of_tool(command, folder, **environment):
    """The vector width with which the tool does the main job."""
    assert_main_job(run(f"{command} {MAIN_JOB} 2>notes", folder, SKYBEND_SHOW_WIDTH="1", **environment))
    return int(re.findall(r"a vector holds (\d+) doubles", (folder / "notes").read_text())[0])


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "python")], ids=lambda page: page.name)
def test_the_manuals_python(page, elsewhere):
    for block in blocks(page, "python"):
        (elsewhere / "sample.py").write_text(block)
        assert run(f"{sys.executable} sample.py", elsewhere)


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "console")], ids=lambda page: page.name)
def test_the_native_tool_runs_the_whole_manual(page, elsewhere):
    for block in blocks(page, "console"):
        for command in re.findall(r"^\$ (.*)$", block.replace("\\\n", ""), re.MULTILINE):
            run(command, elsewhere, PATH=f"{NATIVE_TOOL.parent}:{os.environ['PATH']}")


def test_the_native_tool_needs_nothing_else(elsewhere):
    shutil.copy(NATIVE_TOOL, elsewhere)
    assert_main_job(run(f"env -i ./skybend {MAIN_JOB}", elsewhere))
    run(f"./skybend {MAIN_JOB} -o a.parquet; ./skybend correct a.parquet --site paranal -o b.parquet", elsewhere)
    assert "beta Pic" in run("./skybend correct b.parquet --site paranal", elsewhere)


@pytest.mark.parametrize("place", [shutil.copy, os.symlink])
def test_the_native_tool_takes_the_widest_vectors_wherever_it_is(place, elsewhere):
    place(NATIVE_TOOL, elsewhere / "renamed")
    assert width_of_tool("./renamed", elsewhere) == WIDEST


@pytest.mark.parametrize("build, most", [("base", 2), ("avx2", 4), ("avx512", 8), ("unheard-of", 2), ("", 8)])
def test_the_tool_and_the_library_are_held_back_alike(build, most, interface, elsewhere):
    assert width_of_tool(NATIVE_TOOL, elsewhere, SKYBEND_BUILD=build) == min(most, WIDEST)
    assert assert_interface_results(run(str(interface), SKYBEND_BUILD=build)) == min(most, WIDEST)


@pytest.mark.skipif(not IS_X86 or not shutil.which("qemu-x86_64"), reason="this needs x86-64 and qemu-user")
@pytest.mark.parametrize("processor, width", [("Nehalem", 2), ("Haswell", 4)])
def test_an_older_processor_gets_a_build_that_it_can_run(processor, width, interface, elsewhere):
    emulator = f"qemu-x86_64 -cpu {processor}"
    assert width_of_tool(f"{emulator} {NATIVE_TOOL}", elsewhere, SKYBEND_BUILD="avx512") == width
    assert assert_interface_results(run(f"{emulator} {interface}")) == width


def test_the_library_takes_the_next_build_if_one_is_left_out(interface, tmp_path):
    shutil.copytree(LIBRARY, tmp_path / "lib", ignore=shutil.ignore_patterns("*avx512*"))
    assert assert_interface_results(run(str(interface), LD_LIBRARY_PATH=f"{tmp_path}/lib")) == min(4, WIDEST)


@pytest.mark.parametrize("arguments, rows, status", [
    ("--version", "", 0),
    ("--help", "", 0),
    ("refract --site 'β Pic' --zenith ''", "", 2),
    (PIPED_JOB, "zenith_true_deg\n0\n200\n", 1),
])
def test_the_native_tool_answers_as_the_dotnet_tool_does(arguments, rows, status):
    native, managed = (
        subprocess.run(f"{tool} {arguments}", shell=True, input=rows, capture_output=True, text=True)
        for tool in (NATIVE_TOOL, TOOL))
    assert native.returncode == managed.returncode == status
    assert (native.stdout, native.stderr) == (managed.stdout, managed.stderr)


def test_the_native_tool_ends_quietly_when_its_reader_goes(tmp_path):
    (tmp_path / "rows.csv").write_text("zenith_true_deg\n" + "45\n" * 200_000)
    assert run(f"{NATIVE_TOOL} {PIPED_JOB} rows.csv 2>notes | head -n 1", tmp_path).startswith("zenith_true_deg,")
    assert "error" not in (tmp_path / "notes").read_text()


def test_a_signal_ends_the_native_tool_and_leaves_no_file(tmp_path):
    command = [NATIVE_TOOL, *PIPED_JOB.split(), "-o", "out.csv"]
    with subprocess.Popen(command, cwd=tmp_path, stdin=subprocess.PIPE, stderr=subprocess.DEVNULL) as tool:
        # An output file is begun only after the rows from which the columns are recognised.
        tool.stdin.write(b"zenith_true_deg\n" + b"45\n" * 1_000_000)
        tool.stdin.flush()
        deadline = time.monotonic() + 60
        while not any(tmp_path.iterdir()):
            assert time.monotonic() < deadline, "the output was never begun"
            time.sleep(0.01)
        tool.terminate()
        assert tool.wait(60) == -signal.SIGTERM
    assert list(tmp_path.iterdir()) == []
