"""Errors, the air aloft and the Earth's orientation reach Python, through C, as the tool gives them."""

import io

import numpy as np
import pandas as pd
import pytest
from conftest import NATIVE_TOOL, ROOT, run

import skybend

EXAMPLES = ROOT / "examples"


@pytest.mark.filterwarnings("ignore")
def test_python_gives_the_tools_errors(tmp_path):
    eop = tmp_path / "eop.txt"
    eop.write_text("2025 3 14 60748 0.0623 0.3467 0.04340\n2025 3 15 60749 0.0612 0.3485 0.04288\n")
    tool = pd.read_csv(io.StringIO(run(
        f"{NATIVE_TOOL} correct {EXAMPLES}/observations.csv --site paranal --weather {EXAMPLES}/weather.csv "
        f"--aloft {EXAMPLES}/ascents.csv --eop {eop} --gps-delay 1.72m --frequency 90GHz --delay phase "
        "--add errors --temperature-error 0.5"
    )))
    ours = skybend.correct(
        pd.read_csv(EXAMPLES / "observations.csv"), site="paranal", weather=EXAMPLES / "weather.csv",
        aloft=pd.read_csv(EXAMPLES / "ascents.csv", comment="#"), eop=eop, gps_delay_m=1.72, frequency_ghz=90,
        delay="phase", add=["errors"], temperature_error_k=0.5,
    )
    assert list(ours.columns) == list(tool.columns)
    assert (ours["delay_error_profile_m"] > 0).all()
    for name in ours.columns[ours.columns.str.contains("error|refraction|delay_m")]:
        np.testing.assert_allclose(ours[name], tool[name], rtol=1e-9, atol=1e-9, err_msg=name)


@pytest.mark.filterwarnings("ignore")
def test_era5_is_read_by_the_native_library():
    result = skybend.correct(
        {"zenith_true_deg": [60.0]}, site="paranal", time="2025-01-01T00:30", wavelength_um=1,
        aloft=ROOT / "tests/Skybend.Tests/Data/era5/new.nc",
    )

    # The fixture's air is within some kelvin of Paranal's usual 72 arcseconds at this zenith distance.
    assert result["refraction_arcsec"][0] == pytest.approx(72, rel=0.1)
