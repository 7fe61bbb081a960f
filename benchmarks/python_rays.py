"""A million rays with their own weather from Python, on one thread, beside palRefro's bare loop in C."""

import subprocess
import tempfile
import timeit
from pathlib import Path

import numpy as np

import skybend

COUNT = 1_000_000
PEER_COUNT = 20_000
PEER = r"""
#include <stdio.h>
#include <time.h>
void palRefro(double, double, double, double, double, double, double, double, double, double *);
int main(void) {
    static double rays[COUNT][4];
    size_t count = fread(rays, sizeof rays[0], COUNT, stdin);
    double refraction;
    clock_t start = clock();
    for (size_t i = 0; i < count; i++)
        palRefro(rays[i][0], 2635, rays[i][1], rays[i][2], rays[i][3], 2.2, -0.4298, 0.0065, 1e-8, &refraction);
    printf("%g", (double)(clock() - start) / CLOCKS_PER_SEC / count);
}
"""


def pal_seconds(rays: bytes) -> float:
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder, "peer")
        command = ["cc", "-O2", f"-DCOUNT={PEER_COUNT}", "-xc", "-", "-o", str(program), "-lstarlink_pal"]
        subprocess.run(command, input=PEER.encode(), check=True)
        runs = [subprocess.run([program], input=rays, capture_output=True, check=True) for _ in range(5)]
        return min(float(run.stdout) for run in runs)


def main() -> None:
    random = np.random.default_rng(1)
    ranges = [(0, 85), (275, 293), (738, 748), (2, 60)]
    zenith, kelvin, pressure, percent = (random.uniform(*limits, COUNT) for limits in ranges)
    peer = pal_seconds(np.column_stack([np.radians(zenith), kelvin, pressure, percent / 100])[:PEER_COUNT].tobytes())
    ours = min(timeit.repeat(number=1, repeat=15, stmt=lambda: skybend.refraction(
        zenith, given="apparent", latitude_deg=-24.6272, height_m=2635, wavelength_um=2.2,
        temperature_k=kelvin, pressure_hpa=pressure, humidity_percent=percent, threads=1)))
    print(f"palRefro {1e6 * peer:.1f} µs a ray; skybend {1e9 * ours / COUNT:.1f} ns a ray; {peer * COUNT / ours:.0f}x")


if __name__ == "__main__":
    main()
