"""Twenty visitors on one server, on loopback."""

import random
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import chain
from typing import NamedTuple

import numpy as np
import psutil

from benchmarks.driving import Server, serving
from benchmarks.harness import Table, verdict
from benchmarks.visitor import Visitor
from sample_graphs.built_in import SAMPLES

VISITORS, SECONDS, CACHE_MB = 20, 120, 16
_HEAVY = "sample=scale_free&size={}&algorithm=crr&swaps_per_edge=1000"
_TITLES = [sample.title for sample in SAMPLES.values()]


class Lesson(NamedTuple):
    waits: list[float]
    errors: list[str]
    leaks: list[bytes]
    memory: list[float]  # MB, at each second


def run() -> Iterator[Table]:
    rows = []
    for layer, heavy in (("default", False), ("workqueue", False), ("workqueue", True)):
        with serving(NUMBA_THREADING_LAYER=layer, GRAPHSHED_CACHE_MB=str(CACHE_MB)) as server:
            rows.append(
                [layer, "yes" if heavy else "no", *_outcome(lesson(server, heavy, SECONDS))]
            )
    yield Table(
        f"{VISITORS} visitors for {SECONDS} seconds",
        "Each visitor uploads a file of their own. Then, after a pause of 1 to 5 s each time, they "
        "change the graph among the built-in samples, the family, the algorithm, or p or k. They "
        "speak Streamlit's protocol without a browser, so an update is timed from the request to "
        f"the server's last message. The cache budget is {CACHE_MB} MB, so it fills. The heavy "
        "job is one more visitor every ten seconds, who asks for 1,000 swaps per edge on a new "
        "graph of 600,000 edges. An algorithm that rightly refuses its graph is no error.",
        (
            "Threading layer",
            "Heavy job",
            "Updates",
            "Errors",
            "Uploads seen by others",
            "Median",
            "95%",
            "Target",
        ),
        rows,
        published=True,
    )
    yield Table(
        "Abandoned work",
        "A visitor starts the work and closes the page while it is under way. Timed until the "
        "server uses under a tenth of a core over 0.2 s. Target: 2 s.",
        ("Work", "Stops after", ""),
        [(work, f"{took:.1f} s", verdict(took <= 2)) for work, took in _abandoned()],
    )


def lesson(server: Server, heavy: bool, seconds: int) -> Lesson:
    process, end = psutil.Process(server.process.pid), time.monotonic() + seconds
    with ThreadPoolExecutor(VISITORS + 1) as pool:
        burden = pool.submit(_burden, server, end if heavy else 0)
        visits = [pool.submit(_visit, server, number, end) for number in range(VISITORS)]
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


def _outcome(found: Lesson) -> tuple[object, ...]:
    middle, slow = np.percentile(found.waits, [50, 95])
    met = verdict(not found.errors and not found.leaks and slow <= 1.5, "no error or leak, 1.5 s")
    counts = len(found.waits), len(found.errors), len(found.leaks)
    return *counts, f"{middle:.2f} s", f"{slow:.2f} s", met


def _burden(server: Server, end: float) -> None:
    size = 200_000
    while time.monotonic() < end:
        size += 1  # a graph of its own, which nobody shares
        visitor = Visitor(server, _HEAVY.format(size))
        visitor.start()
        time.sleep(10)
        visitor.leave()


def _visit(server: Server, number: int, end: float) -> tuple[list[float], list[str], list[bytes]]:
    rng, secret, waits = random.Random(number), f"secret-{number}-", []
    time.sleep(rng.uniform(0, 5))
    visitor = Visitor(server)
    visitor.change()
    visitor.upload(
        f"{secret}.csv", "".join(f"{secret}{i},{secret}{i + 1}\n" for i in range(9)).encode()
    )
    if secret.encode() not in visitor.secrets_seen:
        visitor.errors.append("A visitor did not see their own upload.")
    visitor.change("Graph", string_value=rng.choice(_TITLES))
    while time.monotonic() < end:
        time.sleep(rng.uniform(1, 5))
        waits.append(_one_change(visitor, rng))
    visitor.leave()
    return waits, visitor.errors, [*visitor.secrets_seen - {secret.encode()}]


def _one_change(visitor: Visitor, rng: random.Random) -> float:
    options = {"Graph": _TITLES, "Method": list(visitor.widgets["Method"].options)}
    label = rng.choice(["Graph", "Graph", "Method", "Method", "Method", "", "", ""])
    if label:
        return visitor.change(label, string_value=rng.choice(options[label]))
    label = next((name for name in visitor.widgets if name.endswith((", p", ", k"))), "")
    if not label or visitor.widgets[label].disabled:
        return _one_change(visitor, rng)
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
