"""Builds the wheel (PEP 517): compiles the C library and zips it with the package. It needs nothing from an index.

usage: python3 python/wheel_backend.py FOLDER [LIBRARIES]     (LIBRARIES holds a C library that is already built)
"""

import base64
import hashlib
import re
import stat
import subprocess
import sys
import tomllib
import zipfile
from pathlib import Path

from third_party import NATIVE_ASSETS, ROOT, notices
from wheel_tag import platform_tag


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    libraries = ROOT / "artifacts" / "lib"
    subprocess.run([ROOT / "scripts" / "build-native", libraries], check=True)
    return _pack(Path(wheel_directory), libraries)


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    raise NotImplementedError("there is no source distribution; build a wheel, or install from the git repository")


def _pack(folder: Path, libraries: Path) -> str:
    version = re.findall(r"<Version>(.+?)</Version>", (ROOT / "Directory.Build.props").read_text())[0]
    tag = f"py3-none-{platform_tag(libraries.glob('*.so'))}"
    info = f"skybend-{version}.dist-info"
    sources = [path for path in (ROOT / "python" / "skybend").iterdir() if path.is_file()]
    files = {f"skybend/{path.name}": path.read_bytes() for path in sorted([*sources, *libraries.iterdir()])}
    files[f"{info}/LICENSE"] = (ROOT / "LICENSE").read_bytes()
    files[f"{info}/THIRD-PARTY-NOTICES.txt"] = notices(NATIVE_ASSETS).encode()
    files[f"{info}/WHEEL"] = f"Wheel-Version: 1.0\nGenerator: skybend\nRoot-Is-Purelib: false\nTag: {tag}\n".encode()
    files[f"{info}/METADATA"] = _metadata(version).encode()
    records = [_record(name, data) for name, data in files.items()]
    files[f"{info}/RECORD"] = "".join([*records, f"{info}/RECORD,,\n"]).encode()

    wheel = folder / f"skybend-{version}-{tag}.whl"
    _write_zip(wheel, files)
    return wheel.name


def _metadata(version: str) -> str:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    fields = [
        ("Metadata-Version", "2.1"), ("Name", project["name"]), ("Version", version),
        ("Summary", project["description"]), ("License", project["license"]["text"]),
        ("Keywords", ",".join(project["keywords"])),
        *(("Classifier", classifier) for classifier in project["classifiers"]),
        ("Requires-Python", project["requires-python"]),
        *(("Requires-Dist", dependency) for dependency in project["dependencies"]),
        ("Description-Content-Type", "text/markdown"),
    ]

    # The links lead to other pages of the manual, which an index does not have.
    description = re.sub(r"\[([^][]+)\]\([^)]+\.md[^)]*\)", r"\1", (ROOT / project["readme"]).read_text("utf-8"))
    return "".join(f"{name}: {value}\n" for name, value in fields) + f"\n{description}"


def _record(name: str, data: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(data)}\n"


def _write_zip(path: Path, files: dict[str, bytes]) -> None:
    """Everyone may read the files, and they carry no date, so that the same files give the same wheel."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_suffix(".part")
    with zipfile.ZipFile(partial, "w") as archive:
        for name, data in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (stat.S_IFREG | 0o644) << 16  # a zip keeps the Unix mode in the upper half
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    partial.replace(path)


if __name__ == "__main__":
    match sys.argv[1:]:
        case [folder]:
            build_wheel(folder)
        case [folder, libraries]:
            _pack(Path(folder), Path(libraries))
        case _:
            sys.exit(__doc__)
