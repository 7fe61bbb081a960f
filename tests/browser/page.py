"""The published page, served from a subfolder by a plain file server, in headless Chromium."""

import contextlib
import csv
import functools
import http.server
import io
import os
import shutil
import subprocess
import threading
from pathlib import Path

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.ui import WebDriverWait

ROOT = Path(__file__).resolve().parents[2]
SITE = ROOT / "artifacts" / "web" / "wwwroot"
TOOL = f"dotnet {ROOT}/src/Skybend.Cli/bin/Release/net10.0/Skybend.Cli.dll"
SUBFOLDER = "/any/sub/folder/"
PATIENCE_SECONDS = 60


def tool(command, folder=None):
    """Runs a command as the page shows it, through a real shell."""
    script = f'skybend() {{ {TOOL} "$@"; }}; {command}'
    return subprocess.run(["bash", "-c", script], cwd=folder, capture_output=True, text=True)


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text)))


@contextlib.contextmanager
def serving(requests):
    """Gives the page's address, and appends to requests the path and status of each."""

    class Handler(http.server.SimpleHTTPRequestHandler):
        def translate_path(self, path):
            is_inside = path.startswith(SUBFOLDER)
            return super().translate_path(path[len(SUBFOLDER) - 1:] if is_inside else "/outside")

        def log_request(self, code="-", size="-"):
            requests.append((self.path, int(code)))

    assert SITE.is_dir(), "run: dotnet publish src/Skybend.Web --output artifacts/web"
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), functools.partial(Handler, directory=SITE)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}{SUBFOLDER}"
        server.shutdown()


def chromium(downloads):
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
                 "--disable-component-update", "--disable-sync", "--disable-dev-shm-usage", "--window-size=1280,900",
                 "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]:
        options.add_argument(flag)
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")  # Chromium does not start as root without it.
    options.add_experimental_option("prefs", {"download.default_directory": str(downloads)})
    options.set_capability("goog:loggingPrefs", {"browser": "WARNING"})
    return webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)


class Page:
    """What a user does with the page, and what they see."""

    def __init__(self, driver, address, downloads):
        self.driver, self.address, self.downloads = driver, address, downloads

    def open(self, query=""):
        self.driver.get(f"{self.address}?{query}")
        return self.settle()

    def until(self, condition):
        return WebDriverWait(self.driver, PATIENCE_SECONDS, poll_frequency=0.02).until(lambda _: condition())

    def settle(self):
        self.until(lambda: self.all("[aria-busy=false]"))
        return self

    def all(self, selector):
        return self.driver.find_elements(By.CSS_SELECTOR, selector)

    def one(self, selector):
        return self.driver.find_element(By.CSS_SELECTOR, selector)

    def texts(self, selector):
        script = "return [...document.querySelectorAll(arguments[0])].map(element => element.textContent.trim())"
        return self.driver.execute_script(script, selector)

    def text(self, selector):
        (only,) = self.texts(selector)
        return only

    def click(self, selector):
        self.one(selector).send_keys(Keys.ENTER)
        return self.settle()

    def type(self, field, text):
        self.one(f"#{field}").send_keys(Keys.CONTROL, "a", Keys.NULL, text or Keys.BACKSPACE)
        return self.settle()

    def columns(self):
        return dict(zip(self.texts("#columns th"), self.texts("#columns td")))

    def pick(self, field, *paths):
        """Chooses files, and does not wait for the job."""
        self.one(f"#{field}").send_keys("\n".join(map(str, paths)))
        return self

    def drop(self, *paths):
        """Drags files onto the page from outside the browser."""
        data = {"items": [], "files": [str(path) for path in paths], "dragOperationsMask": 1}
        for step in ["dragEnter", "dragOver", "drop"]:
            self.driver.execute_cdp_cmd("Input.dispatchDragEvent", {"type": step, "x": 200, "y": 30, "data": data})
        self.until(lambda: self.all(".drop .chosen"))
        return self

    def download(self):
        """The browser may save it under a tidied name, and has another for it until it is whole."""
        for old in self.downloads.iterdir():
            old.unlink()
        link = self.settle().one("#download")
        suffix = Path(link.get_attribute("download")).suffix
        link.send_keys(Keys.ENTER)
        (path,) = self.until(lambda: [path for path in self.downloads.glob(f"*{suffix}") if path.stat().st_size > 0])
        return path

    def resize(self, width, height):
        metrics = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": width < 600}
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
        return self


@contextlib.contextmanager
def browsing(downloads, requests):
    with serving(requests) as address, chromium(downloads) as driver:
        yield Page(driver, address, downloads)
