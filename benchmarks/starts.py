"""How long the app takes to start, the very first time and later, measured in Chromium."""

import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from playwright.sync_api import Browser, Page, ViewportSize

from benchmarks.driving import ROOT, TWIN, chromium, hold_slider, serving, settle
from benchmarks.harness import Table, data_path, verdict

_SCREEN: ViewportSize = {"width": 1440, "height": 900}
_LARGE = "snap/email-Enron.txt"
_SENTENCE = "document.querySelector('.st-key-verdict .sentence')?.textContent"
_SIGHTS = {
    "picture": f"{TWIN}?.root.dataset.drawn",
    "scores": f"{TWIN}?.root.dataset.drawn && {_SENTENCE}",
    "title": "document.querySelector('h1')",
}
# Noted in the page, since from outside a sight is seen late.
_NOTE_SIGHTS = "".join(
    f"""(function watch() {{
        if ({test}) requestAnimationFrame(() => window.{name}At = Date.now());
        else setTimeout(watch, 10);
    }})();"""
    for name, test in _SIGHTS.items()
)
_ROUNDS = 5


def run() -> Iterator[Table]:
    data_path(_LARGE)
    with tempfile.TemporaryDirectory() as folder:
        installing = [sys.executable, "-m", "pip", "install", "--quiet", "--no-deps", "--target"]
        subprocess.run([*installing, folder, ROOT], env=os.environ | {"PYTHONPATH": ""}, check=True)
        yield measure(Path(folder))


def measure(installed: Path) -> Table:
    firsts, laters, one_lines = [], [], []
    with chromium() as browser:
        for turn in range(_ROUNDS):
            with tempfile.TemporaryDirectory() as cache:
                firsts.append(_visit(browser, installed, cache, goes_on=turn == 0))
                laters.append(_visit(browser, installed, cache, goes_on=turn == 0))
                one_lines.append(_one_line(browser, Path(cache)))
        shutil.rmtree(installed / "graphs/runtime/compiled", ignore_errors=True)
        with tempfile.TemporaryDirectory() as cache:
            uncompiled = _visit(browser, installed, cache, goes_on=True)
    first, later = (
        [statistics.median(visit[i] for visit in visits) for i in (0, 1)] + visits[0][2:]
        for visits in (firsts, laters)
    )

    def row(what: str, took: list[float], peer: float = 0, name: str = "") -> tuple[str, ...]:
        ratio = f"{took[0] / peer:.2f} times {name}" if peer else ""
        met = verdict(took[0] <= 1.5 * peer, "1.5 times") if peer else ""
        return what, *(f"{each:.2f} s" for each in took), ratio, met

    return Table(
        "Starting",
        "From the command, in headless Chromium, with a copy that pip has just installed. The "
        f"picture and the scores are medians of {_ROUNDS}, and the ratio is the picture's. One "
        "visit then moves p and opens email-Enron, each until its sentence is shown. The last row "
        "ran once.",
        ("Start", "Picture", "Scores", "A new p", "A large graph", "Ratio", "Target"),
        [
            row("The very first", first, later[0], "a later start"),
            row("A later one", later, statistics.median(one_lines), "a one-line Streamlit page"),
            row("The first, with nothing compiled at install", uncompiled),
        ],
        published=True,
    )


def _seen(page: Page, sight: str, since: float) -> float:
    return page.wait_for_function(f"window.{sight}At", timeout=100_000).json_value() / 1000 - since


def _visit(browser: Browser, installed: Path, cache: str, goes_on: bool) -> list[float]:
    with browser.new_page(viewport=_SCREEN) as page:
        page.add_init_script(_NOTE_SIGHTS)
        started = time.time()
        with serving(cwd=installed, NUMBA_CACHE_DIR=cache, PYTHONPATH="") as server:
            page.goto(server.url)
            took = [_seen(page, sight, started) for sight in ("picture", "scores")]
            if goes_on:
                settle(page)
                said, started = page.evaluate(_SENTENCE), time.time()
                hold_slider(page)(0.3)
                page.mouse.up()
                page.wait_for_function(f"said => ({_SENTENCE} ?? said) !== said", arg=said)
                moved = time.time()
                page.goto(f"{server.url}/?sample={_LARGE}")
                took += [moved - started, _seen(page, "scores", moved)]
    return took


def _one_line(browser: Browser, folder: Path) -> float:
    (folder / "bare.py").write_text('import streamlit as st; st.title("Hello")')
    bare = [sys.executable, "-m", "streamlit", "run", "bare.py", "--server.headless=true"]
    bare += ["--server.address=127.0.0.1", "--browser.gatherUsageStats=false"]
    with browser.new_page(viewport=_SCREEN) as page:
        page.add_init_script(_NOTE_SIGHTS)
        started = time.time()
        with serving(bare, "--server.port", folder) as server:
            page.goto(server.url)
            return _seen(page, "title", started)
