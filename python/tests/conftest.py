"""These tests run against what scripts/package built. The wheel is installed outside the checkout, and imported from there."""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
ARTIFACTS = ROOT / "artifacts"
NATIVE_TOOL = ARTIFACTS / "bin" / "skybend"
TOOL = f"dotnet {ROOT}/src/Skybend.Cli/bin/Release/net10.0/Skybend.Cli.dll"
TENTH_MICROARCSECOND = 1e-7


def run(command, folder=None, **environment):
    """Runs a shell command that must succeed, and returns its standard output."""
    done = subprocess.run(
        ["bash", "-eo", "pipefail", "-c", command], cwd=folder, env={**os.environ, **environment}, capture_output=True, text=True)
    assert done.returncode == 0, f"{command}\n{done.stdout}\n{done.stderr}"
    return done.stdout


def tool_rows(arguments):
    """The rows that the C# code gives, through the .NET runtime."""
    return json.loads(run(f"{TOOL} {arguments} --format json"))


def pytest_configure(config):
    wheels = list(ARTIFACTS.glob("python/*.whl"))
    if not wheels:
        pytest.exit("run scripts/package first", 2)
    site = tempfile.TemporaryDirectory()
    config.add_cleanup(site.cleanup)
    run(f"{sys.executable} -m pip install --quiet --no-index --no-deps --target {site.name} {wheels[0]}")
    sys.path.insert(0, site.name)
    os.environ["PYTHONPATH"] = site.name
