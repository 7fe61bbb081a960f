"""The page as a whole: what it loads, and how it serves a phone, a keyboard and the night."""

import gzip
import os
import re
import signal
import subprocess

import pytest
from selenium.webdriver import ActionChains
from selenium.webdriver.common.keys import Keys

from page import ROOT, SITE, SUBFOLDER

TABS = ["refract", "dispersion", "pair", "spectrum", "correct"]


def test_the_first_load_is_under_six_megabytes_and_all_from_its_own_folder(page, requests):
    page.driver.execute_cdp_cmd("Network.clearBrowserCache", {})
    page.open()
    files = [SITE / (path.split("?")[0].removeprefix(SUBFOLDER) or "index.html") for path, _ in requests]
    assert any(file.name.startswith("Skybend.Formats") for file in files)
    assert sum(len(gzip.compress(file.read_bytes(), 6)) for file in files) < 6e6
    loaded = page.driver.execute_script("return performance.getEntriesByType('resource').map(entry => entry.name)")
    assert [address for address in loaded if not address.startswith(page.address)] == []


def test_the_readmes_command_serves_the_manuals_example(page):
    (command,) = re.findall(r"^dotnet run .*Skybend\.Web.*", (ROOT / "README.md").read_text(), re.MULTILINE)
    (query,) = re.findall(r"^\?site=.*", (ROOT / "docs" / "web.md").read_text(), re.MULTILINE)
    server = subprocess.Popen(command.split(), cwd=ROOT, stdout=subprocess.PIPE, text=True, start_new_session=True)
    try:
        address = next(line.split()[-1] for line in server.stdout if "Now listening on" in line)
        assert f"<{address}>" in (ROOT / "README.md").read_text()
        page.driver.get(f"{address}/{query}")
        assert "71.959" in page.settle().text("main")
    finally:
        os.killpg(server.pid, signal.SIGTERM)
        server.communicate()


@pytest.mark.parametrize("width", [320, 390, 1280])
def test_every_tab_fits_the_screen_and_labels_its_fields(page, width):
    page.resize(width, 800).open()
    for tab in TABS:
        page.click(f"#tab-{tab}").click(".more")
        assert page.driver.execute_script("return document.documentElement.scrollWidth") <= width, tab
        labels = page.driver.execute_script("return [...document.querySelectorAll('input')].map(i => i.labels.length)")
        assert len(labels) > 20 and set(labels) == {1}, tab


def test_the_keyboard_alone_opens_a_tab_and_edits_it(page):
    def press(*keys):
        ActionChains(page.driver).send_keys(*keys).perform()
        return page.settle()

    page.open()
    press(Keys.TAB * 4, Keys.ENTER)
    before = page.columns()["separation_true_arcsec"]
    press(Keys.TAB * 3, "3arcsec")
    assert "skybend pair" in page.text("#command") and "--separation 3arcsec" in page.text("#command")
    assert page.columns()["separation_true_arcsec"] != before


def test_the_colours_follow_the_system_until_the_button_is_pressed(page):
    def is_dark():
        red = page.one("body").value_of_css_property("background-color").split("(")[1].split(",")[0]
        return int(red) < 128

    def prefer(scheme):
        features = [{"name": "prefers-color-scheme", "value": scheme}]
        page.driver.execute_cdp_cmd("Emulation.setEmulatedMedia", {"features": features})

    prefer("dark")
    page.open()
    assert is_dark()
    page.click("#theme").open()
    assert not is_dark()
    page.driver.execute_script("localStorage.clear()")
    prefer("")
