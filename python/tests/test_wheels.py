"""Each wheel is one that an index accepts, and its tag is true."""

import re
import shutil
import sys
import zipfile

import pytest
from conftest import ARTIFACTS, ROOT, run

WHEELS = [*ARTIFACTS.glob("python/*.whl"), *ARTIFACTS.glob("linux-*/python/*.whl")]
each_wheel = pytest.mark.parametrize("wheel", WHEELS, ids=lambda wheel: wheel.name)


def text_in(wheel, name):
    with zipfile.ZipFile(wheel) as archive:
        return archive.read(next(path for path in archive.namelist() if path.endswith(f".dist-info/{name}"))).decode()


def tag_of(source, folder, more=""):
    (folder / "library.c").write_text(source)
    run(f"cc -shared -fPIC library.c -o library.so {more}", folder)
    script = "import wheel_tag; print(wheel_tag.platform_tag(['library.so']))"
    return run(f'{sys.executable} -c "{script}"', folder, PYTHONPATH=str(ROOT / "python"))


@each_wheel
def test_the_tag_names_the_newest_glibc_whose_symbols_are_used(wheel, tmp_path):
    tag, minor = re.findall(r"(py3-none-manylinux_2_(\d+)_(?:x86_64|aarch64))\.whl", wheel.name)[0]
    assert f"Tag: {tag}\n" in text_in(wheel, "WHEEL")
    shutil.unpack_archive(wheel, tmp_path, "zip")
    symbols = run("readelf --wide --dyn-syms skybend/*.so", tmp_path)
    assert max(map(int, re.findall(r"@GLIBC_2\.(\d+)", symbols))) == int(minor)


def test_the_tag_follows_what_a_library_needs(tmp_path):
    # getrandom came with glibc 2.25.
    source = "#include <sys/random.h>\nlong fill(char *byte) { return getrandom(byte, 1, 0); }"
    assert tag_of(source, tmp_path).startswith("manylinux_2_25_")
    assert tag_of(source, tmp_path, "-Wl,--no-as-needed -lstarlink_pal").startswith("linux_")


@each_wheel
@pytest.mark.skipif(not shutil.which("twine"), reason="twine is not installed")
def test_twine_accepts_the_metadata(wheel):
    assert "PASSED" in run(f"twine --no-color check --strict {wheel}")


@each_wheel
def test_the_notices_name_every_package_that_is_compiled_in(wheel):
    projects = "".join((ROOT / "src" / name / f"{name}.csproj").read_text() for name in (
        "Skybend", "Skybend.Formats", "Skybend.Cli"))
    packages = re.findall(r'PackageReference Include="(.+?)" Version="(.+?)"', projects)
    notices = text_in(wheel, "THIRD-PARTY-NOTICES.txt")
    assert packages and [name for name, version in packages if f"\n{name} {version}, by " not in notices] == []
    assert "THIRD-PARTY-NOTICES.TXT of Microsoft.NETCore.App.Runtime" in notices
    assert text_in(wheel, "LICENSE") == (ROOT / "LICENSE").read_text()
