"""Builds the wheel (PEP 517): compiles the C library and zips it with the package. It needs nothing from an index."""

import base64
import hashlib
import re
import subprocess
import sys
import sysconfig
import tomllib
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    version = re.findall(r"<Version>(.+?)</Version>", (ROOT / "Directory.Build.props").read_text())[0]
    tag = "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())
    libraries = ROOT / "artifacts" / "lib"
    subprocess.run([ROOT / "scripts" / "build-native", libraries], check=True)

    info = f"skybend-{version}.dist-info"
    sources = [path for path in (ROOT / "python" / "skybend").iterdir() if path.is_file()]
    files = {f"skybend/{path.name}": path.read_bytes() for path in sorted([*sources, *libraries.iterdir()])}
    files[f"{info}/LICENSE"] = (ROOT / "LICENSE").read_bytes()
    files[f"{info}/WHEEL"] = f"Wheel-Version: 1.0\nGenerator: skybend\nRoot-Is-Purelib: false\nTag: {tag}\n".encode()
    files[f"{info}/METADATA"] = "".join([
        f"Metadata-Version: 2.1\nName: skybend\nVersion: {version}\nSummary: {project['description']}\n",
        f"License: MIT\nRequires-Python: {project['requires-python']}\n",
        *(f"Requires-Dist: {dependency}\n" for dependency in project["dependencies"]),
    ]).encode()
    files[f"{info}/RECORD"] = "".join([*(_record(name, data) for name, data in files.items()), f"{info}/RECORD,,\n"]).encode()

    wheel = Path(wheel_directory, f"skybend-{version}-{tag}.whl")
    wheel.parent.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(wheel, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return wheel.name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    raise NotImplementedError("there is no source distribution; build a wheel, or install from the git repository")


def _record(name: str, data: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(data)}\n"


if __name__ == "__main__":
    build_wheel(sys.argv[1])
