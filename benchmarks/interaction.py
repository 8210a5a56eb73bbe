"""What a user waits for, measured in Chromium."""

import statistics
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from playwright.sync_api import Browser, Page, ViewportSize

import graphs
import reducers
from benchmarks.driving import chromium, serving, settle, slider
from benchmarks.harness import Table, data_graph, data_path, verdict
from graphs.layout.live import vis_library
from graphshed import assets
from graphshed.drawing.payload import payload
from graphshed.drawing.staging import twin_scene
from sample_graphs.generators import scale_free

_SCREEN: ViewportSize = {"width": 1440, "height": 900}
_SHOWN = """() => [
    document.querySelector(".st-key-twin [data-testid^=stBidiComponent]")?.shadowRoot
        ?.querySelector(".twin")?.dataset.drawn,
    ...[0, 1, 2, 3].map(i => JSON.stringify(
        document.querySelectorAll(".js-plotly-plot")[i]?._fullData?.map(trace => trace.y)))]"""
# Notes the first frame with a drawing. From outside it is seen late, while Plotly is loading.
_WATCH = f"""(function watch() {{
    if (({_SHOWN})()[0]) window.firstPicture = Date.now(); else requestAnimationFrame(watch);
}})()"""
_ALL_NEW = f"old => ({_SHOWN})().every((part, i) => part && part !== old[i])"


def run() -> Iterator[Table]:
    data_path("snap/email-Enron.txt")
    with chromium() as browser:
        rows = [*_starts(browser), *_moves(browser), *_million(browser), *_sweep(browser)]
        yield Table(
            "Waiting times",
            "Headless Chromium without a GPU, sharing the cores with the server. A comparison "
            "counts as there when both graphs are drawn and all four plots hold new data. A move "
            "of p is the median of five new values, from the key press; a choice of graph or a "
            "later start is the median of three fresh servers, kernels compiled. "
            "The rest ran once.",
            ("From", "Graph", "Seconds", "Target"),
            [
                (what, graph, f"{took:.2f}", verdict(took <= most, f"{most} s"))
                for what, graph, took, most in rows
            ],
            published=True,
        )
        yield _against_vis_network(browser)


Row = tuple[str, str, float, float]


def _changing(page: Page, act: Callable[[], object]) -> float:
    old, started = page.evaluate(_SHOWN), time.perf_counter()
    act()
    page.wait_for_function(_ALL_NEW, arg=old, timeout=100_000)
    took = time.perf_counter() - started
    settle(page)
    return took


def _starts(browser: Browser) -> Iterator[Row]:
    def start(cache: str) -> float:
        with browser.new_page(viewport=_SCREEN) as page:
            page.add_init_script(_WATCH)
            started = time.time()
            with serving(NUMBA_CACHE_DIR=cache) as server:
                page.goto(server.url)
                return page.wait_for_function("window.firstPicture").json_value() / 1000 - started

    with tempfile.TemporaryDirectory() as cache:
        yield "The very first start to the first picture", "les_miserables", start(cache), 20
        later = statistics.median(start(cache) for _ in range(3))
        yield "A later start to the first picture", "les_miserables", later, 5


def _opening(page: Page, url: str, title: str) -> float:
    page.goto(url + "/?sample=florentine&p=0.3")
    settle(page)
    page.wait_for_function(_ALL_NEW, arg=[None] * 5)
    box = page.get_by_role("combobox", name="Graph", exact=True)
    box.click()
    box.fill(title)
    return _changing(page, page.get_by_role("option", name=title, exact=True).click)


def _moves(browser: Browser) -> Iterator[Row]:
    for title, opening, moving in (
        ("Les Misérables", None, 0.5),
        ("snap/ca-GrQc.txt", 4, 1.5),
        ("snap/email-Enron.txt", 12, 3),
    ):
        opened, moves, name = [], [], Path(title).stem
        for turn in range(3 if opening else 1):
            with serving() as server, browser.new_page(viewport=_SCREEN) as page:
                opened.append(_opening(page, server.url, title))
                if turn == 0:
                    handle = slider(page, "Share of edges")
                    moves = [_changing(page, partial(handle.press, "PageUp")) for _ in range(5)]
        if opening:
            yield (
                "Choosing a graph to its full comparison",
                name,
                statistics.median(opened),
                opening,
            )
        yield "Moving p to everything updated", name, statistics.median(moves), moving


def _million(browser: Browser) -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        graphs.write(scale_free(200_000, m=1_000_000), Path(folder, "million.txt"))
        with serving(GRAPHSHED_DATA=folder) as server, browser.new_page(viewport=_SCREEN) as page:
            took = _opening(page, server.url, "million.txt")
    yield "Choosing a graph to its full comparison", "a million edges, scale-free", took, 60


def _sweep(browser: Browser) -> Iterator[Row]:
    with serving() as server, browser.new_page(viewport=_SCREEN) as page:
        page.goto(server.url + "/?sample=snap/ca-GrQc.txt")
        settle(page)
        started = time.perf_counter()
        page.get_by_test_id("stTopNavLink").filter(has_text="Compare").click()
        page.wait_for_selector(".st-key-findings_Curves .js-plotly-plot .point")
        yield "Opening Compare to its first points", "ca-GrQc", time.perf_counter() - started, 2
        page.get_by_text("90 of 90 runs done").wait_for(timeout=120_000)
        what = "Opening Compare to the end of 5 algorithms, 9 ratios and 2 seeds"
        yield what, "ca-GrQc", time.perf_counter() - started, 20


def _against_vis_network(browser: Browser) -> Table:
    """The reason that the twin view paints its own canvas."""
    data = payload(twin_scene(reducers.reduce(data_graph("snap/ca-GrQc.txt"), "crr")))
    with browser.new_page(viewport=_SCREEN) as page:
        page.add_script_tag(content=vis_library())
        page.add_script_tag(content=assets.joined(*assets.TWIN_SCRIPTS))
        page.add_style_tag(content=assets.joined(*assets.TWIN_STYLES))
        found = page.evaluate(Path(__file__).with_name("redraw.js").read_text(), data)
    return Table(
        "The twin view against vis-network",
        "Both panes of ca-GrQc at p = 0.5, medians of five. vis-network is the copy in pyvis "
        "0.3.2, with fixed positions, straight edges and no physics or labels.",
        ("Work", "GraphShed", "vis-network", "Times as fast"),
        [
            (work, f"{ours:.0f} ms", f"{peer:.0f} ms", f"{peer / ours:.1f}")
            for work, ours, peer in found
        ],
        published=True,
    )
