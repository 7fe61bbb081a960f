"""Fields, line lists, near targets, air masses and rates reach Python, through C, as the tool gives them."""

import io

import numpy as np
import pandas as pd
import pytest
from conftest import NATIVE_TOOL, ROOT, run

import skybend

EXAMPLES = ROOT / "examples"
pytestmark = pytest.mark.filterwarnings("ignore")


def assert_as_tool(ours, arguments):
    tool = pd.read_csv(io.StringIO(run(f"{NATIVE_TOOL} {arguments}")))
    assert list(ours.columns) == list(tool.columns)
    assert (ours["status"] == "ok").all()
    for name in tool.select_dtypes("number").columns:
        np.testing.assert_allclose(ours[name], tool[name], rtol=1e-9, atol=1e-9, err_msg=name)


def test_field_is_the_tools_and_says_its_best_time():
    with pytest.warns(skybend.SkybendNote, match="best time"):
        ours = skybend.field(
            pd.read_csv(EXAMPLES / "targets.csv"), site="paranal", time="2025-03-14T02:00", exposure_s=1800,
            wavelength_um=0.5, guide="700nm", take_out=["scale", "rotation"],
        )
    assert_as_tool(
        ours, f"field {EXAMPLES}/targets.csv --site paranal --time 2025-03-14T02:00 --exposure 30min "
        "--wavelength 500nm --guide 700nm --take-out scale,rotation")


def test_converted_lines_are_the_tools():
    lines = pd.read_csv(EXAMPLES / "lines.csv")
    assert_as_tool(skybend.convert_lines(lines), f"air {EXAMPLES}/lines.csv")
    assert_as_tool(skybend.convert_lines(lines, site="paranal"), f"air {EXAMPLES}/lines.csv --site paranal")


def test_near_targets_are_the_tools():
    ours = skybend.correct(
        pd.read_csv(EXAMPLES / "passes.csv"), site="paranal", wavelength_um=0.532, delay="group",
        add=["distance", "airmass"])
    assert_as_tool(
        ours, f"correct {EXAMPLES}/passes.csv --site paranal --wavelength 532nm --delay group --add distance,airmass")


def test_rates_are_the_tools():
    ours = skybend.correct(pd.read_csv(EXAMPLES / "observations.csv"), site="paranal", add="rates")
    assert_as_tool(ours, f"correct {EXAMPLES}/observations.csv --site paranal --add rates")


def test_lines_are_the_tools():
    lines = EXAMPLES / "invented-lines.par"
    table = pd.read_csv(EXAMPLES / "observations.csv")
    assert_as_tool(
        skybend.correct(table, site="paranal", wavelength_um=6.1, lines=[lines]),
        f"correct {EXAMPLES}/observations.csv --site paranal --wavelength 6.1um --lines {lines}")


def test_a_flag_follows_its_truth():
    call = dict(table={"zenith_true_deg": [45.0]}, air="ciddor", wavelength_um=2.2)
    assert skybend.correct(**call, extrapolate=True)["refraction_arcsec"][0] > 0
    with pytest.raises(skybend.SkybendError, match="outside the air model"):
        skybend.correct(**call, extrapolate=False)
