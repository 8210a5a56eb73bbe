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

from playwright.sync_api import Browser, Page

import graphs
import metrics
import reducers
from benchmarks.driving import ROOT, SCREEN, SHOWN, TWIN, chromium, serving_from, settle
from benchmarks.harness import Table, data_graph, data_path, last_release, median_seconds, verdict
from graphs.layout.live import vis_library
from graphshed.drawing.building import twin_scene
from graphshed.drawing.payload import payload
from graphshed.frontend import assets
from sample_graphs import load
from sample_graphs.generators import scale_free

_DRAWN = f"{TWIN}?.root.dataset.drawn"
_ALL_NEW = f"old => ({SHOWN})().every((part, i) => part && part !== old[i])"
_CRR = "&algorithm=crr"


class Row(NamedTuple):
    what: str
    graph: str
    took: float
    most: float | None = None

    def cells(self) -> tuple[str, ...]:
        target = f"{self.most} s"
        met = "" if self.most is None else verdict(self.took <= self.most, target)
        return self.what, self.graph, f"{self.took:.2f} s", met


def run() -> Iterator[Table]:
    data_path("snap/email-Enron.txt")
    with chromium() as browser:
        parts = _openings, partial(_million, query=_CRR), _million
        with last_release() as release:
            rows = [
                (*now.cells(), _beside(now, then))
                for part in parts
                for then, now in zip([*part(browser, release)], part(browser, ROOT), strict=True)
            ]
        rows += [(*row.cells(), "") for row in _sweep(browser)]
        yield Table(
            "Waiting times",
            "Headless Chromium without a GPU, sharing the cores with the server. The algorithm "
            "is CRR, or else the one named, with which the app starts for that graph. A full "
            "comparison has the picture, the sentence, every score and four plots. The choice of a "
            "real graph is the median of three fresh servers, kernels compiled. The rest ran once.",
            ("From", "Graph", "Measured", "Target", "Over 0.2.0's"),
            rows,
            published=True,
        )
        yield _against_vis_network(browser)
    yield Table(
        "The longest waits for one step",
        "Without the app, kernels compiled and nothing cached. Medians of three.",
        ("Work", "Graph", "Measured", "Target"),
        [row.cells() for row in _long_steps()],
    )


def _beside(now: Row, then: Row) -> str:
    other = f", which started with {then.graph.split()[-1]}" * (then.graph != now.graph)
    return f"{now.took / then.took:.2f}{other}"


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
    old, shown, sentence = (json.dumps(page.evaluate(each)) for each in (_DRAWN, SHOWN, said))
    page.evaluate(_note_when("pictured", f"({_DRAWN} ?? {old}) !== {old}"))
    is_full = f"({said} ?? {sentence}) !== {sentence} && ({_ALL_NEW})({shown})"
    page.evaluate(_note_when("compared", is_full))
    started = time.time()
    page.get_by_role("option", name=title, exact=True).click()
    took = _noted(page, "pictured", started), _noted(page, "compared", started)
    settle(page)
    return took


def _openings(browser: Browser, checkout: Path) -> Iterator[Row]:
    for title, query, targets in (
        ("snap/ca-GrQc.txt", _CRR, (None, None)),
        ("snap/email-Enron.txt", _CRR, (2, 4)),
        ("snap/email-Enron.txt", "", (2, 4)),
    ):
        opened = []
        for _ in range(3):
            with serving_from(checkout) as server, browser.new_page(viewport=SCREEN) as page:
                opened.append(_opening(page, server.url, title, query))
                name = _named(page, Path(title).stem)
        yield from _opened(name, map(statistics.median, zip(*opened, strict=True)), targets)


def _named(page: Page, graph: str) -> str:
    return f"{graph}, `{parse_qs(urlsplit(page.url).query)['algorithm'][0]}`"


def _opened(name: str, took: Iterable[float], most: Iterable[float | None]) -> Iterator[Row]:
    ends = "a first picture", "its full comparison"
    for end, seconds, target in zip(ends, took, most, strict=False):
        yield Row(f"Choosing a graph to {end}", name, seconds, target)


def _million(browser: Browser, checkout: Path, query: str = "") -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        graphs.write(scale_free(200_000, m=1_000_000), Path(folder, "million.txt"))
        with (
            serving_from(checkout, GRAPHSHED_DATA=folder) as server,
            browser.new_page(viewport=SCREEN) as page,
        ):
            took = _opening(page, server.url, "million.txt", query)
            name = _named(page, "A million edges, scale-free")
    yield from _opened(name, took, (8, 15))


def _sweep(browser: Browser) -> Iterator[Row]:
    with serving_from(ROOT) as server, browser.new_page(viewport=SCREEN) as page:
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
    with browser.new_page(viewport=SCREEN) as page:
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
