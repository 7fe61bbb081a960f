"""Programs written for release 0.1.0 still work. release/ holds its header and its manual's samples, frozen.

This is a check of compatibility and not of accuracy. Each band leaves room for better physics, which may move bending
by 0.1 % and a wet delay by 10 %, while another unit or sign falls outside it.
"""

import ctypes
import re
import sys
from pathlib import Path

import numpy as np
import pytest
from conftest import LIBRARY, compile_c, run

RELEASE = Path(__file__).with_name("release")
HEADER = re.sub(r"/\*.*?\*/", "", (RELEASE / "skybend.h").read_text(), flags=re.DOTALL)
NUMBER = re.compile(r"-?\d+\.?\d*(?:e[-+]?\d+)?|nan")

# At 85 degrees the refraction of a true and of an apparent angle differ by 2 %, so this band also holds the side.
BENDING = 0.005
WET = 0.2


def assert_same_meaning(printed, released, band):
    """The text around the numbers, such as brackets and units, is the same, and the numbers lie within the band."""
    def numbers(text):
        return [float(number) for number in NUMBER.findall(text)]

    def frame(text):
        return "".join(NUMBER.sub("#", text).split())

    assert frame(printed) == frame(released)
    np.testing.assert_allclose(numbers(printed), numbers(released), rtol=band, equal_nan=True)


def run_c(source, header_folder, folder):
    compile_c(source, folder, header_folder=header_folder)
    return run("./a.out", folder)


def layout_expressions():
    """C expressions for the value of each released constant, and the size and fields of each released struct."""
    yield from re.findall(r"(SKYBEND_\w+) =", HEADER)
    for name, body in re.findall(r"typedef struct (\w+) \{(.*?)\}", HEADER, re.DOTALL):
        yield f"sizeof({name})"
        for field in re.findall(r"(\w+)[,;]", body):
            yield f"offsetof({name}, {field})"
            yield f"sizeof((({name} *)0)->{field})"


def test_the_released_c_program_runs_with_the_released_header(tmp_path):
    assert_same_meaning(run_c(RELEASE / "refract.c", RELEASE, tmp_path), "24.063328 71.959190 421.446461", BENDING)


def test_the_library_exports_every_released_function():
    library = ctypes.CDLL(str(LIBRARY / "libskybend.so"))
    functions = re.findall(r"(skybend_\w+)\(", HEADER)
    assert len(functions) == 11
    assert [name for name in functions if not hasattr(library, name)] == []


def test_the_released_structs_and_constants_keep_their_layout(tmp_path):
    prints = "".join(f'printf("{value} %ld\\n", (long)({value}));\n' for value in layout_expressions())
    source = tmp_path / "layout.c"
    source.write_text(f'#include <stdio.h>\n#include "skybend.h"\nint main(void) {{\n{prints}}}\n')
    released = run_c(source, RELEASE, tmp_path)
    assert "offsetof(skybend_air, threads)" in released
    assert run_c(source, LIBRARY, tmp_path) == released


@pytest.mark.parametrize("sample, released, band", [
    ("arrays.py", "[[ 24.49673698 73.25562097 429.10881713] [ 24.06332766 71.9591903 421.44646063]]", BENDING),
    ("quantities.py", "[ 8.38606087 16.74906297 nan] mm", WET),
    ("cluster.py", "113.75313647519941", BENDING),
])
def test_a_released_python_sample(sample, released, band, tmp_path):
    assert_same_meaning(run(f"{sys.executable} {RELEASE / sample}", tmp_path), released, band)
