"""Twenty visitors on one server, on loopback.

`python -m benchmarks.classroom 60` runs only the heavy lesson beside 0.2.0's, for so many seconds.
"""

import json
import random
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import chain
from pathlib import Path
from typing import NamedTuple

import numpy as np
import psutil

from benchmarks.driving import ROOT, Server, serving, serving_from
from benchmarks.harness import Table, last_release, verdict
from benchmarks.visitor import Visitor

VISITORS, SECONDS, CACHE_MB = 20, 120, 16
_HEAVY = "sample=scale_free&size={}&algorithm=crr&swaps_per_edge=1000"
_LESSONS = ("default", False), ("workqueue", True)
# Run in a checkout.
_MENU = """
import json
from reducers.running import ALGORITHMS, FAMILIES
from sample_graphs.built_in import SAMPLES
methods = {each.title: [entry.title for entry in each.entries] for each in FAMILIES.values()}
print(json.dumps([[each.title for each in SAMPLES.values()], methods, [*ALGORITHMS]]))
"""


class Menu(NamedTuple):
    """What the visitors choose from, by title."""

    graphs: list[str]
    methods: dict[str, list[str]]  # by family
    names: list[str]  # of the same methods, in addresses


class Lesson(NamedTuple):
    waits: list[float]
    errors: list[str]
    leaks: list[bytes]
    memory: list[float]  # MB, at each second


def run() -> Iterator[Table]:
    yield _lessons(_LESSONS, SECONDS)
    yield Table(
        "Abandoned work",
        "A visitor starts the work and closes the page while it is under way. Timed until the "
        "server uses under a tenth of a core over 0.2 s. Target: 2 s.",
        ("Work", "Stops after", ""),
        [(work, f"{took:.1f} s", verdict(took <= 2)) for work, took in _abandoned()],
    )


def _lessons(lessons: Sequence[tuple[str, bool]], seconds: int) -> Table:
    def given(checkout: Path, layer: str, heavy: bool) -> Lesson:
        settings = {"NUMBA_THREADING_LAYER": layer, "GRAPHSHED_CACHE_MB": str(CACHE_MB)}
        with serving_from(checkout, **settings) as server:
            _rehearse(server, menu)
            return lesson(server, heavy, seconds, menu)

    with last_release() as release:
        menu, rows = _menu(ROOT, release), []
        for layer, heavy in lessons:
            then = given(release, layer, heavy) if heavy else None
            rows.append(
                [layer, "yes" if heavy else "no", *_outcome(given(ROOT, layer, heavy), then)]
            )
    counts = "Updates", "Errors", "Uploads seen by others"
    return Table(
        f"{VISITORS} visitors for {seconds} seconds",
        "Each visitor uploads a file of their own. Then, after a pause of 1 to 5 s each time, they "
        "change the graph, the family, the method, or p or k, among the samples and methods that "
        "0.2.0 has too. They "
        "speak Streamlit's protocol without a browser, so an update is timed from the request to "
        f"the server's last message. The cache budget is {CACHE_MB} MB, so it fills. The heavy "
        "job is one more visitor every ten seconds, who asks for 1,000 swaps per edge on a new "
        "graph of 600,000 edges. An algorithm that rightly refuses its graph is no error.",
        ("Threading layer", "Heavy job", *counts, "Median", "95%", "Over 0.2.0's", "Target"),
        rows,
        published=True,
    )


def _menu(*checkouts: Path) -> Menu:
    """What all of them offer."""
    own, *others = (
        Menu(*json.loads(subprocess.check_output([sys.executable, "-c", _MENU], cwd=each)))
        for each in checkouts
    )
    known = {
        title for each in others for title in chain(each.graphs, each.names, *each.methods.values())
    }

    def shared(titles: list[str]) -> list[str]:
        return [title for title in titles if title in known or not others]

    return Menu(
        shared(own.graphs), {k: shared(v) for k, v in own.methods.items()}, shared(own.names)
    )


def _rehearse(server: Server, menu: Menu) -> None:
    """Compiles or loads the kernels, as a teacher would before the lesson."""
    samples = "karate", "les_miserables", "roads&size=300", "proteins&size=100"
    queries = [f"sample={sample}&algorithm={name}" for sample in samples for name in menu.names]
    for query in (*queries, "sample=scale_free&size=40000&algorithm=crr"):
        visitor = Visitor(server, query)
        visitor.change()
        visitor.leave()


def lesson(server: Server, heavy: bool, seconds: int, menu: Menu | None = None) -> Lesson:
    menu = menu or _menu(ROOT)
    process, end = psutil.Process(server.process.pid), time.monotonic() + seconds
    with ThreadPoolExecutor(VISITORS + 1) as pool:
        burden = pool.submit(_burden, server, end if heavy else 0)
        visits = [pool.submit(_visit, server, number, end, menu) for number in range(VISITORS)]
        memory = []
        for left in reversed(range(seconds)):
            time.sleep(max(end - left - time.monotonic(), 0))
            memory.append(process.memory_info().rss / 2**20)
        waits, errors, leaks = (
            [*chain(*part)] for part in zip(*(v.result() for v in visits), strict=True)
        )
        burden.result()
    errors += ["in the log"] * server.log.read_text().count("Traceback")
    for error in set(errors):
        print(error)
    return Lesson(waits, errors, leaks, memory)


def _outcome(found: Lesson, then: Lesson | None) -> tuple[object, ...]:
    middle, slow = np.percentile(found.waits, [50, 95])
    old = then and np.percentile(then.waits, 95)
    most = 2 / 3 * old if old else 1.5
    met = not found.errors and not found.leaks and slow <= most
    counts = len(found.waits), len(found.errors), len(found.leaks)
    ratio = f"{slow / old:.2f}" if old else ""
    target = verdict(met, f"no error or leak, {most:.2f} s")
    return *counts, f"{middle:.2f} s", f"{slow:.2f} s", ratio, target


def _burden(server: Server, end: float) -> None:
    size = 200_000
    while time.monotonic() < end:
        size += 1  # a graph of its own, which nobody shares
        visitor = Visitor(server, _HEAVY.format(size))
        visitor.start()
        time.sleep(10)
        visitor.leave()


def _visit(
    server: Server, number: int, end: float, menu: Menu
) -> tuple[list[float], list[str], list[bytes]]:
    rng, secret, waits = random.Random(number), f"secret-{number}-", []
    time.sleep(rng.uniform(0, 5))
    visitor = Visitor(server)
    visitor.change()
    visitor.upload(
        f"{secret}.csv", "".join(f"{secret}{i},{secret}{i + 1}\n" for i in range(9)).encode()
    )
    if secret.encode() not in visitor.secrets_seen:
        visitor.errors.append("A visitor did not see their own upload.")
    visitor.change("Graph", string_value=rng.choice(menu.graphs))
    while time.monotonic() < end:
        time.sleep(rng.uniform(1, 5))
        waits.append(_one_change(visitor, rng, menu))
    visitor.leave()
    return waits, visitor.errors, [*visitor.secrets_seen - {secret.encode()}]


def _one_change(visitor: Visitor, rng: random.Random, menu: Menu) -> float:
    """0.2.0 has a list of families and one of algorithms, where there is now one of methods."""
    kind = rng.choice(["graph", "graph", "family", "method", "method", "", "", ""])
    if kind == "graph":
        return visitor.change("Graph", string_value=rng.choice(menu.graphs))
    label = "Method" if "Method" in visitor.widgets else "Algorithm"
    box = visitor.widgets[label]
    options = {option.partition(": ")[0]: option for option in box.options}
    if kind == "family":
        family = rng.choice(list(menu.methods))
        if label == "Algorithm":
            return visitor.change("Family", string_value=family)
        heading = next(each for each in box.options if each.startswith(f"— {family}"))
        return visitor.change(label, string_value=heading)
    if kind == "method":
        chosen = (box.raw_value or box.options[box.default]).partition(": ")[0]
        titles = next((each for each in menu.methods.values() if chosen in each), [chosen])
        if (title := rng.choice(titles)) in options:
            return visitor.change(label, string_value=options[title])
    label = next((name for name in visitor.widgets if name.endswith((", p", ", k"))), "")
    if not label or visitor.widgets[label].disabled:
        return _one_change(visitor, rng, menu)
    value = (
        rng.randint(5, 95) / 100
        if label.endswith("p")
        else rng.randint(1, int(min(visitor.widgets[label].max, 10)))
    )
    return visitor.change(label, double_array_value={"data": [value]})


def _abandoned() -> Iterator[tuple[str, float]]:
    for work, query, after in (
        ("CRR on 600,000 edges", _HEAVY.format(200_000), 5),
        ("Betweenness on 3,000,000 edges", _HEAVY.format(1_000_000), 10),
        ("Laying out 200,000 nodes", "sample=scale_free&size=200000&algorithm=bm2", 6),
        ("EMD on 400,000 edges", "sample=proteins&size=100000&algorithm=emd", 4),
        ("Gauss on 150,000 edges", "sample=scale_free&size=50000&algorithm=gauss&p=0.1", 4),
        ("Greedy shortcuts on 120,000 edges", "sample=roads&size=100000&algorithm=greedy", 5),
    ):
        with serving() as server:
            process, visitor = psutil.Process(server.process.pid), Visitor(server)
            visitor.change()
            visitor.leave()
            visitor = Visitor(server, query)
            visitor.start()
            time.sleep(after)
            if process.cpu_percent(0.2) < 50:
                raise AssertionError(f"{work} had ended before it could be abandoned")
            left = time.perf_counter()
            visitor.leave()
            while process.cpu_percent(0.2) > 10 and time.perf_counter() - left < 60:
                pass
            yield work, time.perf_counter() - left


if __name__ == "__main__":
    print(_lessons(_LESSONS[-1:], int(sys.argv[1]) if sys.argv[1:] else SECONDS))
