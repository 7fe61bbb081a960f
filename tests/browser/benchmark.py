"""Times each calculator from a changed temperature to its redrawn plots, and a table. A folder gets screenshots."""

import statistics
import sys
import tempfile
import time
from pathlib import Path

from page import browsing

EDIT = """
    const [text, done] = arguments, box = document.getElementById('temperature'), start = performance.now();
    box.value = text;
    box.dispatchEvent(new Event('input', { bubbles: true }));
    const wait = () => requestAnimationFrame(
        () => document.querySelector('[aria-busy=false]') ? done(performance.now() - start) : wait());
    wait();
"""
ROWS = 100_000
CASES = {
    "refraction": "command=refract",
    "dispersion": "command=dispersion",
    "pair": "command=pair",
    "sky around a frequency": "command=spectrum",
    "sky from 1 to 1000 GHz": "command=spectrum&site=chajnantor&pwv=1.2",
}

with tempfile.TemporaryDirectory() as downloads, browsing(Path(downloads), []) as page:
    print("calculator               first edit  median of 15 (ms)")
    for name, query in CASES.items():
        page.resize(1280, 900).open(query)
        for folder in sys.argv[1:]:
            page.driver.save_screenshot(f"{folder}/{name}, desktop.png")
            page.resize(390, 1700).driver.save_screenshot(f"{folder}/{name}, phone.png")
        times = [page.driver.execute_async_script(EDIT, f"{celsius}C") for celsius in range(-8, 7)]
        print(f"{name:24} {times[0]:10.0f} {statistics.median(times):13.0f}")

    table = Path(downloads) / "rows" / "rows.csv"
    table.parent.mkdir()
    table.write_text("zenith_true_deg,temperature_c\n" + "".join(f"{i % 850 / 10},{i % 20}\n" for i in range(ROWS)))
    page.open("command=correct&site=paranal")
    start = time.perf_counter()
    page.drop(table).until(lambda: page.all("#download"))
    print(f"a table of {ROWS} rows, with the start of the worker: {time.perf_counter() - start:.1f} s")
