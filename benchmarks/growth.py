"""How the time and memory of near-linear work grow with the edges.

`python -m benchmarks.growth PATTERN` runs the rows that match.
"""

import re
import statistics
import sys
import tracemalloc
from collections.abc import Callable, Iterator
from functools import cache, partial

import numpy as np

import graphs
import metrics
import reducers
from benchmarks.filters import PARTS, edge_rows, reader_of
from benchmarks.harness import Table, median_seconds, verdict
from benchmarks.reading import STEPS, survey
from graphs import Graph
from graphs.kernels.traversal import aligned_rows
from graphs.layout import layout
from graphs.runtime import memo
from graphs.runtime.arrays import Array, Ints
from graphs.runtime.jit import kernel
from graphs.runtime.prefetch import AHEAD, prefetch, prefetch_lanes
from sample_graphs.generators import scale_free

EDGES = (100_000, 1_000_000)
_WEIGHTED = ("strongest", "disparity", "lans", "noise_corrected")
_UNCERTAIN = ("gdb", "emd", "ni", "random_uncertain")
_ALGORITHMS = (
    *("random", "bm2", "balanced", "faithful", "local_degree", "local_similarity", *_WEIGHTED),
    *("forest_fire", "simmelian", "spectral", "greedy_spanner", *_UNCERTAIN),
    *("rec", "spt", "nearest_terminal", "groups", "top_nodes", "random_walk", "random_nodes"),
)
_ON_GRAPHS: dict[str, Callable[[Graph], object]] = {
    "PageRank": metrics.pagerank,
    "Clustering": metrics.clustering,
    "Sampled betweenness": partial(metrics.edge_betweenness, exact=False),
    "Sampled distances": partial(metrics.distance_counts, exact=False),
    "Layout": layout,
    **{name: partial(reducers.reduce, algorithm=name) for name in _ALGORITHMS},
}
_FILTERS = {
    f"Edges with `{each}`": partial(Graph.filter, edges=each)
    for each in ("kind=rail,sea", "weight>0", "price=0.1..0.9", "date>=2021")
} | PARTS


@cache
def _scale_free(m: int) -> Graph:
    return scale_free(m // 5, m=m)


@cache
def _edge_reader(m: int) -> Callable[[], Graph]:
    return reader_of(edge_rows(m, m // 5), m // 5)


@cache
def _survey_file(m: int) -> bytes:
    return survey(m // 2).to_csv(index=False).encode()


def ready(name: str, m: int) -> Callable[[], object]:
    """The work, to be done once, on input of which nothing is worked out yet."""
    if name in STEPS:
        return partial(graphs.read, _survey_file(m), **STEPS[name])
    if name in _FILTERS:
        return partial(_FILTERS[name], _edge_reader(m)())
    graph = _scale_free(m)
    if name in _WEIGHTED:
        counts = np.random.default_rng(0).zipf(2, graph.m).astype(float)
        graph = graph.replace(weights=counts, meaning="strength")
    elif name in _UNCERTAIN:
        graph = graph.with_probabilities("random")
    return partial(_ON_GRAPHS[name], graph.replace())


def growth(pattern: str = "") -> Table:
    return Table(
        "Ten times the edges",
        "Generated scale-free graphs, five edges a node, with Zipf strengths for the backbones, "
        "at default parameters. Filters have a file of random edges, and steps a table with half "
        "as many rows. Warm medians, with "
        "the sizes taking turns: nine turns, or three where one takes over half a second. Memory "
        "is the peak that tracemalloc sees, kernels' arrays included. Target: at most 15 times the "
        "time and 12 times the memory.",
        ("Work", *(f"{m:,} edges" for m in EDGES), "Time ratio", "Memory ratio", ""),
        [_growth(name) for name in (*_ON_GRAPHS, *_FILTERS, *STEPS) if re.search(pattern, name)],
    )


def run() -> Iterator[Table]:
    yield growth()
    yield Table(
        "What a node's data costs to reach",
        "Two million reads of a random node's row on one thread, prefetched, at the node counts "
        "of those two graphs. Medians of nine. The instructions are the same at both sizes.",
        ("Bytes a node", "As in", *(f"{m // 5:,} nodes" for m in EDGES), "Ratio"),
        [
            _reach(width, user)
            for width, user in ((2, "PageRank, GDB"), (8, "distances"), (32, "betweenness"))
        ],
    )


def _growth(name: str) -> tuple[str, ...]:
    def seconds(m: int) -> float:
        return median_seconds(ready(name, m), 1, warm_up=False)

    turns: list[tuple[float, float]] = []
    while len(turns) < (3 if turns and turns[0][1] > 0.5 else 9):
        seconds(EDGES[0])  # the larger run has emptied the processor's caches
        turns.append((seconds(EDGES[0]), seconds(EDGES[1])))
    small, large = map(statistics.median, zip(*turns, strict=True))
    slower, larger = large / small, _peak(ready(name, EDGES[1])) / _peak(ready(name, EDGES[0]))
    met = verdict(slower <= 15 and larger <= 12)
    return name, f"{small:.3g} s", f"{large:.3g} s", f"{slower:.1f}", f"{larger:.1f}", met


def _peak(work: Callable[[], object]) -> int:
    memo.clear()
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def _reach(width: int, user: str) -> tuple[object, ...]:
    times = []
    for m in EDGES:
        rows = aligned_rows(m // 5, width, np.float64)
        rows[:] = 1
        nodes = np.random.default_rng(0).integers(len(rows), size=2_000_000, dtype=np.uint32)
        times.append(median_seconds(partial(_read, rows, nodes), 9) / len(nodes) * 1e9)
    return 8 * width, user, *(f"{each:.1f} ns" for each in times), f"{times[1] / times[0]:.1f}"


@kernel
def _read(rows: Array, nodes: Ints) -> float:
    total = 0.0
    for place in range(len(nodes) - AHEAD):
        if rows.shape[1] > 8:
            prefetch_lanes(rows, nodes[place + AHEAD])
        else:
            prefetch(rows, nodes[place + AHEAD])
        for line in range(0, rows.shape[1], 8):
            total += rows[nodes[place], line]
    return total


if __name__ == "__main__":
    print(growth(*sys.argv[1:]))
