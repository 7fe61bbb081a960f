"""Run by test_arm.py in an Arm Python: prints what the wheel makes of the main job and of the reference table."""

import csv
import json
import platform
import sys

import numpy as np

import skybend
from skybend._native import library

with open("examples/observations.csv") as file:
    pointings = {name: cells for name, *cells in zip(*csv.reader(file))}
corrected = skybend.correct(pointings, site="paranal", weather="examples/weather.csv", wavelength_um=2.2)

table = np.genfromtxt(sys.argv[1], delimiter=",", names=True, skip_header=1)
air = {name: table[name] for name in table.dtype.names[1:-1]}
refraction = skybend.refraction(table["zenith_apparent_deg"], given="apparent", preset="slalib", **air)

print(json.dumps({
    "machine": platform.machine(), "width": library.skybend_vector_width(),
    "main_job": corrected["refraction_arcsec"].tolist(), "misses": (refraction - table["refraction_arcsec"]).tolist(),
}))
