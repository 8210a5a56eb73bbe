"""How long the app takes to start, the very first time and later, measured in Chromium."""

import statistics
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager
from pathlib import Path

from playwright.sync_api import Browser

from benchmarks.driving import TWIN, Server, chromium, serving
from benchmarks.harness import Table, verdict

_PICTURE = f"{TWIN}?.root.dataset.drawn"


def run() -> Iterator[Table]:
    with chromium() as browser, tempfile.TemporaryDirectory() as folder:
        Path(folder, "bare.py").write_text('import streamlit as st; st.title("Hello")')
        bare = [sys.executable, "-m", "streamlit", "run", "bare.py", "--server.headless=true"]
        bare += ["--server.address=127.0.0.1", "--browser.gatherUsageStats=false"]
        first = _start(browser, serving(NUMBA_CACHE_DIR=folder), _PICTURE)
        pairs = [
            (
                _start(browser, serving(NUMBA_CACHE_DIR=folder), _PICTURE),
                _start(
                    browser,
                    serving(bare, "--server.port", Path(folder)),
                    "document.querySelector('h1')",
                ),
            )
            for _ in range(3)
        ]
    later, one_line = map(statistics.median, zip(*pairs, strict=True))
    yield Table(
        "Starting",
        "From the command to the first picture, in headless Chromium. The very first start ran "
        "once, with no kernel compiled. A later start is the median of three.",
        ("Start", "Measured", "Ratio", "Target"),
        [
            (what, f"{took:.2f} s", f"{took / of:.2f} times {peer}", verdict(took <= 1.5 * of))
            for what, took, of, peer in (
                ("The very first", first, later, "a later start"),
                ("A later one", later, one_line, "a one-line Streamlit page"),
            )
        ],
        published=True,
    )


def _start(browser: Browser, server: AbstractContextManager[Server], test: str) -> float:
    with browser.new_page(viewport={"width": 1440, "height": 900}) as page:
        page.add_init_script(f"""const watch = setInterval(() => {{
            if ({test}) clearInterval(watch), requestAnimationFrame(() => window.seen = Date.now());
        }}, 10)""")
        started = time.time()
        with server as running:
            page.goto(running.url)
            seen = page.wait_for_function("window.seen", timeout=100_000)
            return seen.json_value() / 1000 - started
