"""The platform tag that a wheel's libraries earn, from what they really need of the system (PEP 600)."""

import os
import re
import subprocess
import sysconfig
from collections.abc import Iterable
from pathlib import Path

# Each processor as readelf names it, and as a tag does.
_PROCESSORS = {"Advanced Micro Devices X86-64": "x86_64", "AArch64": "aarch64"}

# The parts of glibc, which every manylinux system has. The policy allows a few more libraries, and we need none.
_GLIBC = {
    "libc.so.6", "libm.so.6", "libdl.so.2", "libpthread.so.0", "librt.so.1",
    "ld-linux-x86-64.so.2", "ld-linux-aarch64.so.1",
}

# The oldest glibc for which an index takes both processors (manylinux2014).
_OLDEST_GLIBC = (2, 17)


def platform_tag(libraries: Iterable[Path]) -> str:
    """A manylinux tag if the libraries need glibc alone. Otherwise, as with musl, one that an index refuses."""
    command = ["readelf", "--wide", "--file-header", "--dynamic", "--version-info", *map(str, libraries)]
    environment = {**os.environ, "LC_ALL": "C"}
    report = subprocess.run(command, check=True, capture_output=True, text=True, env=environment).stdout
    machines = set(re.findall(r"Machine:\s+(.+)", report))
    if len(machines) != 1:
        raise ValueError(f"the libraries are for {' and '.join(sorted(machines))}; build each in a folder of its own")

    processor = _PROCESSORS.get(machines.pop())
    if processor is None:
        return re.sub(r"[-.]", "_", sysconfig.get_platform())
    if not set(re.findall(r"\(NEEDED\).*\[(.+)\]", report)) <= _GLIBC:
        return f"linux_{processor}"

    versions = [(int(major), int(minor)) for major, minor in re.findall(r"Name: GLIBC_(\d+)\.(\d+)", report)]
    major, minor = max([_OLDEST_GLIBC, *versions])
    return f"manylinux_{major}_{minor}_{processor}"
