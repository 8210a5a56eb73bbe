"""Work that both this checkout and 0.2.0 can do. As a script, it times each name that it is sent.

It imports nothing from `benchmarks`, since it also runs on the other checkout's packages.
"""

import os
import sys
import time
import tracemalloc
from collections.abc import Callable
from functools import cache, partial
from importlib import import_module
from pathlib import Path
from typing import Any

import numpy as np

import graphs
import metrics
import reducers
from graphs import Graph
from graphs.layout import layout
from graphs.runtime import memo
from sample_graphs import generators

if Path(graphs.__file__).parents[1].joinpath("graphshed", "chance.py").exists():  # 0.2.0
    baseline_of = import_module("graphshed.chance").chance
else:
    baseline_of = import_module("graphshed.analysis.baseline").baseline_of

Work = Callable[[], object]

_FORMATS = ("txt", "csv", "tsv", "parquet", "xlsx", "graphml", "gexf", "gml", "net", "json")
# Each graph's methods, which are those that take at most about a second on it.
_METHODS = {
    "email-Enron": "crr bm2 balanced faithful local_degree effective_resistance forest_fire "
    "local_similarity simmelian random spt rec nearest_terminal groups top_nodes random_walk "
    "random_nodes",
    "weighted ca-HepPh": "disparity noise_corrected lans strongest metric_backbone",
    "weighted ca-GrQc": "salience",
    "ca-GrQc": "uds",
    "a full matrix": "tmfg",
    "a projection": "sdsm",
    "uncertain ca-GrQc": "gdb emd lp ni spanner random_uncertain",
    "roads": "gauss rec_independent rec_gauss",
    "a small world": "greedy greedy_swap edge_effect effect_estimation pbg farthest "
    "degree_product top_predicted random_shortcuts",
    "a million edges": "faithful",
}
_COMPARED = {
    "Les Misérables": "crr",
    "ca-GrQc": "crr",
    "email-Enron": "crr top_nodes groups",
    "uncertain ca-GrQc": "gdb",
    "roads": "rec",
    "a small world": "greedy",
}


def _path(name: str) -> Path:
    return Path(os.environ.get("GRAPHSHED_DATA", "."), name)


@cache
def _graph(name: str) -> Graph:
    kind, _, rest = name.partition(" ")
    if kind == "weighted":
        counts = np.random.default_rng(0).zipf(2, _graph(rest).m).astype(float)
        return _graph(rest).replace(weights=counts, meaning="strength")
    if kind == "uncertain":
        return _graph(rest).with_probabilities("random")
    made: dict[str, Callable[[], Graph]] = {
        "Les Misérables": lambda: graphs.read(_path("formats/gexf13_gephi_lesmis.gexf")),
        "a full matrix": lambda: graphs.read(_path("formats/fmri_AveragedMatrix.txt")),
        "a projection": lambda: graphs.read(_path("two_mode/senate108.csv")).projection(),
        "roads": lambda: generators.roads(2000),
        "a small world": lambda: generators.small_world(500),
        "a million edges": lambda: generators.scale_free(200_000, m=1_000_000),
    }
    return made[name]() if name in made else graphs.read(_path(f"snap/{name}.txt"))


def _afresh(work: Callable[[Graph], object], graph: str) -> Work:
    copy = _graph(graph).replace()  # which has no adjacency yet
    return partial(work, copy)


def _full_comparison(graph: Graph, algorithm: str, **params: Any) -> None:
    result = reducers.reduce(graph, algorithm, **params)
    metrics.compare(result)
    baseline_of(result, False)


def _at_a_new_share(graph: str) -> Work:
    _full_comparison(_graph(graph), "crr", p=0.5)
    return partial(_full_comparison, _graph(graph), "crr", p=0.4)


def _reading(extension: str) -> Work:
    """Both checkouts read the file of whichever asks first."""
    if not (path := Path(f"read.{extension}")).exists():
        graphs.write(_graph("weighted ca-GrQc"), path)
    return partial(graphs.read, path)


def _on_graphs(
    title: str, work: Callable[..., object], methods: dict[str, str]
) -> dict[str, Callable[[], Work]]:
    return {
        f"{title}`{name}` on {graph}": partial(_afresh, partial(work, algorithm=name), graph)
        for graph, names in methods.items()
        for name in names.split()
    }


# Each makes its work ready, which is not timed.
WORKS: dict[str, Callable[[], Work]] = {
    **_on_graphs("Running ", reducers.reduce, _METHODS),
    **_on_graphs("Comparing ", _full_comparison, _COMPARED | {"a million edges": "crr"}),
    **{f"A new p on {each}": partial(_at_a_new_share, each) for each in list(_COMPARED)[:3]},
    **{
        f"Measuring `{work.__name__}` on email-Enron": partial(_afresh, work, "email-Enron")
        for work in (
            metrics.pagerank,
            metrics.clustering,
            metrics.edge_betweenness,
            metrics.distance_counts,
        )
    },
    **{f"Layout of {each}": partial(_afresh, layout, each) for each in list(_COMPARED)[:3]},
    "Reading email-Enron": lambda: partial(graphs.read, _path("snap/email-Enron.txt")),
    **{f"Reading .{each}": partial(_reading, each) for each in _FORMATS},
    **{
        f"Writing .{each}": partial(
            _afresh, partial(graphs.write, path=f"written.{each}"), "weighted ca-GrQc"
        )
        for each in _FORMATS
    },
}


def _measure(name: str, is_traced: bool) -> tuple[float, float, int]:
    """Seconds on the clock and of the processors, and the peak in bytes if it is traced."""
    memo.clear()
    work = WORKS[name]()
    if is_traced:
        tracemalloc.start()
    started, used = time.perf_counter(), time.process_time()
    work()
    seconds, used = time.perf_counter() - started, time.process_time() - used
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return seconds, used, peak


if __name__ == "__main__":
    for line in sys.stdin:
        print(*_measure(line[1:].strip(), line[0] == "1"), flush=True)
