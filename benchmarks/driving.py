"""Run the app on loopback and drive it in Chromium, for benchmarks and browser tests."""

import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from pathlib import Path

from playwright.sync_api import Browser, Error, Locator, Page, ViewportSize, sync_playwright

ROOT = Path(__file__).parents[1]
_NAMES = ("chromium", "chromium-browser", "google-chrome", "chrome")
_QUIET = (
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    # The first four are pages of Chromium's own, which cost most of a second in every new window.
    "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,InitialWebUI,WebUIReloadButton,"
    "SpareRendererForSitePerProcess,Translate,MediaRouter,OptimizationHints,PaintHolding",
)
_IDLE = """() => document.querySelector('[data-test-script-state="notRunning"]')
    && !document.querySelector('[data-stale="true"], [data-testid="stSkeleton"]')"""
TWIN = 'document.querySelector(".st-key-twin [data-testid^=stBidiComponent]")?.shadowRoot?.twinView'
SCREEN: ViewportSize = {"width": 1440, "height": 900}
# The picture, the scorecard and the four plots, each false while it is dimmed. 0.2.0 dimmed the
# last five for as long as the page was previewing.
SHOWN = f"""() => {{
    const twin = {TWIN}?.root;
    const card = document.querySelector(".st-key-scores .score")?.parentNode;
    const dimmed = window.graphshedFollowing ? ".stale" : ".stale, .previewing";
    const isLit = part => part && !part.closest(dimmed);
    const plots = document.querySelectorAll(".js-plotly-plot");
    return [
        twin && !twin.classList.contains("unready") && twin.dataset.drawn,
        isLit(card) && card.textContent,
        ...[0, 1, 2, 3].map(i =>
            isLit(plots[i]) && JSON.stringify(plots[i]._fullData?.map(t => t.y))),
    ];
}}"""


class NoBrowser(Exception):
    pass


@dataclass(frozen=True)
class Server:
    url: str
    port: int
    process: subprocess.Popen[bytes]
    log: Path


@contextmanager
def serving(
    command: Sequence[str] = (sys.executable, "-m", "graphshed", "--no-browser"),
    port_flag: str = "--port",
    cwd: Path = ROOT,
    **environment: str,
) -> Iterator[Server]:
    """A freshly started server, with a download cache of its own."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    with tempfile.TemporaryDirectory() as folder, Path(folder, "log").open("wb") as log:
        process = subprocess.Popen(
            [*command, port_flag, str(port)],
            cwd=cwd,
            env={**os.environ, "GRAPHSHED_CACHE_DIR": folder, **environment},
            stdin=subprocess.DEVNULL,
            stdout=log,
            stderr=log,
        )
        try:
            server = Server(f"http://127.0.0.1:{port}", port, process, Path(log.name))
            _await_port(server)
            yield server
        finally:
            process.kill()
            process.wait()


def serving_from(checkout: Path, **environment: str) -> AbstractContextManager[Server]:
    return serving(cwd=checkout, PYTHONPATH=str(checkout), **environment)


def _await_port(server: Server) -> None:
    deadline = time.monotonic() + 120
    while server.process.poll() is None and time.monotonic() < deadline:
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", server.port)) == 0:
                return
        time.sleep(0.05)
    raise RuntimeError(f"The server did not start:\n{server.log.read_text()}")


@contextmanager
def chromium() -> Iterator[Browser]:
    """The one in GRAPHSHED_CHROMIUM, or on PATH, or else Playwright's own."""
    path = os.environ.get("GRAPHSHED_CHROMIUM") or next(
        filter(None, map(shutil.which, _NAMES)), None
    )
    with sync_playwright() as playwright:
        try:
            browser = playwright.chromium.launch(executable_path=path, args=_QUIET)
        except Error as error:
            raise NoBrowser(
                "No Chromium could be started. Put one on PATH, or name it in GRAPHSHED_CHROMIUM."
            ) from error
        yield browser
        browser.close()


def settle(page: Page) -> None:
    """Wait until the script has finished and stayed finished."""
    page.wait_for_selector('[role=combobox]:not([aria-label="Unseen"])', state="attached")
    while True:
        page.wait_for_function(_IDLE, polling=40)
        page.wait_for_timeout(250)
        if page.evaluate(_IDLE):
            return


def open_list(box: Locator) -> None:
    """Scrolling closes a list, so it must be over before the click."""
    box.evaluate("box => box.scrollIntoView({ block: 'nearest' })")
    box.page.evaluate("new Promise(requestAnimationFrame)")
    box.click()


def choose(page: Page, label: str, option: str) -> None:
    """Pick from a select box, by typing as a user with a long list would. A gloss is left off."""
    box = page.locator(f'[role=combobox][aria-label="{label}"]')
    open_list(box)
    box.fill(option)
    page.locator("[role=option]", has_text=re.compile(f"^{re.escape(option)}($|: )")).click()


def slider(page: Page, label: str) -> Locator:
    return page.get_by_role("slider", name=label)


def hold_slider(page: Page) -> Callable[[float], None]:
    """Presses the thumb of p. The function returned drags it to a value, without letting go."""
    thumb = page.locator(".st-key-share_slider input[type=range]").locator("../..")
    box, track = thumb.bounding_box(), thumb.locator("..").bounding_box()
    assert box is not None and track is not None
    y = box["y"] + box["height"] / 2
    page.mouse.move(box["x"] + box["width"] / 2, y)
    page.mouse.down()
    return lambda p: page.mouse.move(track["x"] + p * track["width"], y)


def await_stops(page: Page, what: str = "kept") -> None:
    """Until the browser has every stop's edges that are "kept", or its "answers"."""
    page.locator(".st-key-share_slider").hover()
    page.wait_for_function(f"graphshedFollowing.{what}.size > 100", polling=100, timeout=120_000)
