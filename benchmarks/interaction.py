"""What a user waits for, measured in Chromium."""

import json
import re
import statistics
import tempfile
import time
from collections.abc import Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple
from urllib.parse import parse_qs, urlsplit

from playwright.sync_api import Browser, Page, ViewportSize

import graphs
import metrics
import reducers
from benchmarks.driving import TWIN, await_stops, chromium, hold_slider, serving, settle
from benchmarks.harness import Table, data_graph, data_path, median_seconds, verdict
from graphs.layout.live import vis_library
from graphshed.drawing.building import twin_scene
from graphshed.drawing.payload import payload
from graphshed.frontend import assets
from sample_graphs import load
from sample_graphs.generators import scale_free

_SCREEN: ViewportSize = {"width": 1440, "height": 900}
_DRAWN = f"{TWIN}?.root.dataset.drawn"
_SHOWN = f"""() => [
    !document.body.classList.contains("previewing") && {TWIN}?.scene.result,
    document.querySelector(".st-key-scores .score")?.parentNode.textContent,
    ...[0, 1, 2, 3].map(i => JSON.stringify(
        document.querySelectorAll(".js-plotly-plot")[i]?._fullData?.map(trace => trace.y)))]"""
_ALL_NEW = f"old => ({_SHOWN})().every((part, i) => part && part !== old[i])"
_CRR = "&algorithm=crr"
# From a move of the pointer that moves the thumb, to the frame after the one that drew it.
_STEPS = f"""() => {{
    window.steps = [];
    document.addEventListener("pointermove", ({{ timeStamp }}) => {{
        const old = {_DRAWN};
        const watch = () => requestAnimationFrame(
            {_DRAWN} === old ? watch : () => steps.push(performance.now() - timeStamp));
        watch();
    }}, true);
}}"""


class Row(NamedTuple):
    what: str
    graph: str
    took: float
    most: float | None = None
    unit: str = "s"

    def cells(self) -> tuple[str, ...]:
        target = f"{self.most} {self.unit}"
        met = "" if self.most is None else verdict(self.took <= self.most, target)
        return self.what, self.graph, f"{self.took:.{2 * (self.unit != 'ms')}f} {self.unit}", met


def run() -> Iterator[Table]:
    data_path("snap/email-Enron.txt")
    with chromium() as browser:
        parts = _moves, _drags, partial(_million, query=_CRR), _million, _sweep
        yield Table(
            "Waiting times",
            "Headless Chromium without a GPU, sharing the cores with the server. The algorithm "
            "is CRR, or else the one named, with which the app starts for that graph. "
            "Letting go is the median of five new values of p, until the picture, the scorecard "
            "and all four plots hold new data. A full comparison also has its slow scores and its "
            "sentence. A step of a drag is the median of 30, from the pointer's move to the frame "
            "after the new picture. A choice of graph is the median of three "
            "fresh servers, kernels compiled. The rest ran once.",
            ("From", "Graph", "Measured", "Target"),
            [row.cells() for part in parts for row in part(browser)],
            published=True,
        )
        yield _against_vis_network(browser)
    yield Table(
        "The longest waits for one step",
        "Without the app, kernels compiled and nothing cached. Medians of three.",
        ("Work", "Graph", "Measured", "Target"),
        [row.cells() for row in _long_steps()],
    )


def _long_steps() -> Iterator[Row]:
    roads, brightkite = load("roads", size=500_000), data_graph("snap/out.loc-brightkite_edges")
    took = median_seconds(partial(metrics.edge_betweenness, roads))
    yield Row("Sampled betweenness by lengths", "500,000 road junctions", took, 15)
    took = median_seconds(partial(reducers.reduce, brightkite, "greedy"))
    yield Row("`greedy`, with its defaults", "Brightkite", took, 6)


def _note_when(name: str, test: str) -> str:
    """A script that notes the first frame in which `test` holds. From outside it is seen late."""
    return f"""(function watch() {{
        if ({test}) requestAnimationFrame(() => window.{name} = Date.now());
        else setTimeout(watch, 10);
    }})()"""


def _noted(page: Page, name: str, since: float) -> float:
    return page.wait_for_function(f"window.{name}", timeout=100_000).json_value() / 1000 - since


def _opening(page: Page, url: str, title: str, query: str = "") -> tuple[float, float]:
    """The seconds to a first picture, and to the full comparison."""
    page.goto(f"{url}/?sample=florentine&p=0.3{query}")
    settle(page)
    page.wait_for_function(_ALL_NEW, arg=[None] * 6)
    box = page.get_by_role("combobox", name="Graph", exact=True)
    box.click()
    box.fill(title)
    said = "document.querySelector('.st-key-verdict .sentence')?.textContent"
    old, shown, sentence = (json.dumps(page.evaluate(each)) for each in (_DRAWN, _SHOWN, said))
    page.evaluate(_note_when("pictured", f"({_DRAWN} ?? {old}) !== {old}"))
    is_full = f"({said} ?? {sentence}) !== {sentence} && ({_ALL_NEW})({shown})"
    page.evaluate(_note_when("compared", is_full))
    started = time.time()
    page.get_by_role("option", name=title, exact=True).click()
    took = _noted(page, "pictured", started), _noted(page, "compared", started)
    settle(page)
    return took


def _letting_go(page: Page, p: float) -> float:
    shown = json.dumps(page.evaluate(_SHOWN))
    hold_slider(page)(p)
    page.wait_for_timeout(300)
    page.evaluate("delete window.updated;" + _note_when("updated", f"({_ALL_NEW})({shown})"))
    started = time.time()
    page.mouse.up()
    took = _noted(page, "updated", started)
    settle(page)
    return took


def _moves(browser: Browser) -> Iterator[Row]:
    for title, query, opening, moving in (
        ("Les Misérables", _CRR, (), 0.3),
        ("snap/ca-GrQc.txt", _CRR, (None, None), 0.4),
        ("snap/ca-GrQc.txt", "", (), 0.4),
        ("snap/email-Enron.txt", _CRR, (2, 4), 0.9),
        ("snap/email-Enron.txt", "", (2, 4), 0.9),
    ):
        opened, moves = [], []
        for turn in range(3 if opening else 1):
            with serving() as server, browser.new_page(viewport=_SCREEN) as page:
                opened.append(_opening(page, server.url, title, query))
                if turn == 0:
                    name = _named(page, Path(title).stem)
                    moves = [_letting_go(page, p / 10) for p in range(4, 9)]
        yield from _opened(name, map(statistics.median, zip(*opened, strict=True)), opening)
        yield Row("Letting go of p", name, statistics.median(moves), moving)


def _named(page: Page, graph: str) -> str:
    return f"{graph}, `{parse_qs(urlsplit(page.url).query)['algorithm'][0]}`"


def _opened(name: str, took: Iterable[float], most: Iterable[float | None]) -> Iterator[Row]:
    ends = "a first picture", "its full comparison"
    for end, seconds, target in zip(ends, took, most, strict=False):
        yield Row(f"Choosing a graph to {end}", name, seconds, target)


def _drags(browser: Browser) -> Iterator[Row]:
    for name, sample in (
        ("Les Misérables", "les_miserables"),
        ("ca-GrQc", "snap/ca-GrQc.txt"),
        ("25,000 edges, scale-free", "scale_free&size=8330"),
    ):
        with serving() as server, browser.new_page(viewport=_SCREEN) as page:
            page.add_init_script(_note_when("pictured", _DRAWN))
            page.goto(f"{server.url}/?sample={sample}&algorithm=crr")
            await_stops(page)
            yield Row(
                "The first picture to all stops ready", name, -_noted(page, "pictured", time.time())
            )
            move = hold_slider(page)
            page.evaluate(_STEPS)
            for step in range(1, 31):
                move(0.5 + step / 100)
                page.wait_for_function(f"steps.length >= {step}")
            yield Row("A step of a drag", name, statistics.median(page.evaluate("steps")), 50, "ms")


def _million(browser: Browser, query: str = "") -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        graphs.write(scale_free(200_000, m=1_000_000), Path(folder, "million.txt"))
        with serving(GRAPHSHED_DATA=folder) as server, browser.new_page(viewport=_SCREEN) as page:
            took = _opening(page, server.url, "million.txt", query)
            name = _named(page, "A million edges, scale-free")
    yield from _opened(name, took, (8, 15))


def _sweep(browser: Browser) -> Iterator[Row]:
    with serving() as server, browser.new_page(viewport=_SCREEN) as page:
        page.goto(server.url + "/?sample=snap/ca-GrQc.txt")
        settle(page)
        page.wait_for_function(_ALL_NEW, arg=[None] * 6)
        started = time.perf_counter()
        page.get_by_test_id("stTopNavLink").filter(has_text="Compare").click()
        page.wait_for_selector(".ranking [data-method]")
        yield Row("Opening Compare to its first rows", "ca-GrQc", time.perf_counter() - started, 2)
        page.locator(".sentence", has_text=re.compile(r"^(?!So far).* With ")).wait_for(
            timeout=120_000
        )
        what = "Opening Compare to the ranking of every method"
        yield Row(what, "ca-GrQc", time.perf_counter() - started, 20)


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
    )
