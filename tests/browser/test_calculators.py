"""Each calculator is held against the tool, by running the command that the page shows."""

import math
import re
from urllib.parse import parse_qsl, quote, urlsplit

import pytest

from page import rows_of, tool

PARANAL = "site=paranal&temperature=12C&pressure=744hPa&humidity=15%25"
EXAMPLE = f"{PARANAL}&wavelength=2.2um&zenith=60"
MICROARCSECOND = {"deg": 1e-6 / 3600, "arcsec": 1e-6, "mas": 1e-3, "uas": 1}


def assert_equals_the_tool(page):
    done = tool(page.text("#command"))
    (expected,) = rows_of(done.stdout)
    shown = page.columns()
    assert list(shown) == list(expected)
    assert shown.pop("status", "ok") == expected.pop("status", "ok") == "ok"
    for column, text in expected.items():
        # What is not an angle is held to the noise of its own quadrature.
        bound = MICROARCSECOND.get(column.split("_")[-1]) or 1e-7 * max(1, abs(float(text or 0)))
        if column.startswith("position_angle"):
            bound = math.degrees(1e-6 / float(expected["separation_true_arcsec"]))  # It moves the star by 1 µas.
        assert float(shown[column] or "nan") == pytest.approx(float(text or "nan"), abs=bound, nan_ok=True), column
    assert sorted(page.texts(".remarks li")) == sorted(done.stderr.splitlines())


def address_of(page):
    return dict(parse_qsl(urlsplit(page.driver.current_url).query, keep_blank_values=True))


def test_the_address_of_the_manual(page):
    page.open(EXAMPLE)
    assert page.one("[data-column=refraction_arcsec] dd span").text == "71.959″"
    assert page.text("#command") == (
        "skybend refract --site paranal --temperature 12C --pressure 744hPa --humidity 15% --wavelength 2.2um "
        "--zenith 60 --add errors,airmass")


@pytest.mark.parametrize("query", [
    "",
    "command=dispersion",
    "command=pair",
    "command=spectrum",
    "site=maunakea&frequency=230GHz&pwv=2&true-zenith=88.5",
    f"{PARANAL}&wavelength=500nm&ra=05:47:17.1&dec=-51:03:59&time=2025-12-01T04:00:00&add=rates",
    f"{PARANAL}&wavelength=550nm&elevation=5&target-height=95km",
    f"command=dispersion&{PARANAL}&filter=g&star=M2V&reference=A0V&zenith=55",
    f"{PARANAL}&wavelength=3.8um&reference=2.2um&hour-angle=2h&dec=+10&fibre=0.3arcsec&seeing=0.6arcsec&moffat=2.5",
    f"{PARANAL}&ra-offset=70mas&dec-offset=-2arcsec&given=true&wavelength=2.2um&hour-angle=-3h&dec=-60",
    "command=spectrum&site=chajnantor&pwv=0.5&frequency=231.2815GHz&zenith=0",
    "site=paranal&temperature=-5C&wavelength=550nm&zenith=91",
    f"command=pair&{PARANAL}&separation=2arcsec&position-angle=10&wavelength=2.2um&zenith=79&parallactic-angle=5",
    "command=spectrum&site=chajnantor&tau225=0.05&frequency=650GHz&band=9&zenith=45",
])
def test_a_calculator_equals_the_tool_and_draws_its_answer(page, query):
    page.open(query)
    assert_equals_the_tool(page)
    assert len(page.all(".chart")) == len(page.all(".chart circle")) == 2

    # The mark is placed from the answer and the line from the sweep, so they meet only if the two agree.
    distances = page.driver.execute_script("""
        return [...document.querySelectorAll('.chart')].map(chart => {
            const path = chart.querySelector('path'), box = chart.querySelector('circle').getBoundingClientRect();
            const corners = path.getAttribute('d').split(/[ML]/).slice(1).map(corner => corner.split(' '))
                .map(([x, y]) => new DOMPoint(x, y).matrixTransform(path.getScreenCTM()));
            const x = box.x + box.width / 2, y = box.y + box.height / 2;
            const [a, b] = corners.slice(Math.max(0, corners.slice(0, -1).findLastIndex(corner => corner.x < x)));
            return Math.abs((b.x - a.x) * (y - a.y) - (b.y - a.y) * (x - a.x)) / Math.hypot(b.x - a.x, b.y - a.y);
        })""")
    assert max(distances) < 2.5, "the line must pass within half the mark's radius, in pixels"


def test_an_edit_changes_the_answer_the_plot_and_the_address(page):
    line = page.open(EXAMPLE).one(".chart path").get_attribute("d")
    page.type("temperature", "-5C").type("humidity", "")
    assert_equals_the_tool(page)
    assert page.one(".chart path").get_attribute("d") != line
    assert address_of(page) == {
        "site": "paranal", "temperature": "-5C", "pressure": "744hPa", "wavelength": "2.2um", "zenith": "60"}
    before = page.columns()
    page.driver.refresh()
    assert page.settle().columns() == before


def test_the_users_air_follows_to_other_calculators_but_not_to_files(page):
    page.open().click("#tab-spectrum")
    assert address_of(page)["site"] == "chajnantor"
    page.type("site", "maunakea").click("#tab-pair")
    air = {name: address_of(page).get(name) for name in ["site", "pressure", "temperature", "pwv"]}
    assert air == {"site": "maunakea", "pressure": None, "temperature": None, "pwv": None}
    assert address_of(page.click("#tab-correct")) == {"command": "correct"}
    page.driver.back()
    page.until(lambda: page.all("#separation"))
    assert address_of(page.settle())["site"] == "maunakea"


def test_an_examples_values_yield_in_sight_to_another_place_and_another_star(page):
    page.open("command=dispersion").type("pressure", "770hPa").type("site", "lasilla")
    assert [page.one(f"#{name}").get_attribute("value") for name in ["pressure", "temperature"]] == ["770hPa", ""]
    page.click(".more").type("hour-angle", "3h").type("dec", "-51").click(".more")
    assert not {"zenith", "parallactic-angle"} & set(address_of(page))
    assert page.one("#hour-angle").is_displayed()
    assert_equals_the_tool(page)


def test_a_warning_is_marked_beside_the_answer(page):
    assert page.open(EXAMPLE).all(".answer .warned") == []
    assert "warning" in page.type("pressure", "1013hPa").text(".answer .warned")


def test_a_refused_value_gets_the_tools_words_beside_its_field_and_no_answer(page):
    for field, text in [("temperature", "12"), ("humidity", "150%"), ("wavelength", "100um"), ("zenith", "")]:
        page.open(EXAMPLE).type(field, text)
        assert "error: " + page.text(f"#{field}-help") == tool(page.text("#command")).stderr.splitlines()[-1]
        assert [box.get_attribute("id") for box in page.all("[aria-invalid]")] == [field]
        assert page.texts(".answer dd") == page.all(".chart circle") == []


def test_an_error_in_the_address_shows_its_field(page):
    assert "Lapse rate" in page.open(f"{EXAMPLE}&lapse-rate=fast").text(".no-answer")
    assert page.one("#lapse-rate[aria-invalid]").is_displayed()


def test_a_ray_that_fails_has_no_figure_of_refraction(page):
    page.open(EXAMPLE.replace("zenith=60", "zenith=120"))
    assert page.text(".no-answer") == "No answer: the ray meets the ground."
    assert page.all(".answer [data-column=refraction_arcsec]") == []


@pytest.mark.parametrize("field, text", [("zenith", "0:59:0.000001"), ("pressure", "600:800:0.001hPa")])
def test_a_sweep_is_refused_before_it_starts(page, field, text):
    page.open(re.sub(f"{field}=[^&]+", f"{field}={text}", EXAMPLE))
    assert "takes one value on this page" in page.text(f"#{field}-help")


def test_what_the_address_cannot_give_is_named(page):
    page.open(f"{EXAMPLE}&temprature=30C&output=x.csv&zenith=30")
    twice, misspelt, unoffered = page.texts(".remarks .warning")
    assert "zenith more than once" in twice and "temprature" in misspelt and "output" in unoffered
    assert page.columns()["zenith_apparent_deg"] == "30"


def test_markup_in_the_address_stays_text(page, tmp_path):
    markup = "<img src=x onerror=alert(1)>'$(touch made)"
    page.open(EXAMPLE.replace("paranal", quote(markup)) + f"&{quote('<b id=stray>')}=1")
    assert page.one("#site").get_attribute("value") == markup
    assert markup in page.text("#site-help")
    assert "<b id=stray>" in page.text(".remarks .warning")
    assert page.all("#app img, #stray") == []

    # The command is quoted, so a shell too takes it as text.
    assert markup in tool(page.text("#command"), tmp_path).stderr
    assert list(tmp_path.iterdir()) == []
