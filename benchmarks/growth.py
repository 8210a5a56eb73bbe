"""How the time and memory of near-linear work grow with the edges."""

import statistics
import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

import metrics
import reducers
from benchmarks.harness import Table, median_seconds, verdict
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
_ALGORITHMS = (
    *("random", "bm2", "balanced", "faithful", "local_degree", "local_similarity", *_WEIGHTED),
    *("rec", "spt", "nearest_terminal", "gdb", "emd"),
    *("groups", "top_nodes", "random_walk", "random_nodes"),
)
WORKS: dict[str, Callable[[Graph], object]] = {
    "PageRank": metrics.pagerank,
    "Clustering": metrics.clustering,
    "Sampled betweenness": partial(metrics.edge_betweenness, exact=False),
    "Sampled distances": partial(metrics.distance_counts, exact=False),
    "Layout": layout,
    **{name: partial(reducers.reduce, algorithm=name) for name in _ALGORITHMS},
}


def graph_for(name: str, m: int) -> Graph:
    graph = scale_free(m // 5, m=m)
    if name in _WEIGHTED:
        counts = np.random.default_rng(0).zipf(2, graph.m).astype(float)
        return graph.replace(weights=counts, meaning="strength")
    return graph.with_probabilities("random") if name in ("gdb", "emd") else graph


def afresh(name: str, graph: Graph) -> None:
    memo.clear()
    WORKS[name](graph.replace())  # a copy has no adjacency yet


def run() -> Iterator[Table]:
    yield Table(
        "Ten times the edges",
        "Generated scale-free graphs, five edges a node, with Zipf strengths for the backbones, "
        "at default parameters. Warm medians, with "
        "the sizes taking turns: nine turns, or three where one takes over two seconds. Memory is "
        "the peak that tracemalloc sees, kernels' arrays included. Target: at most 15 times the "
        "time and 12 times the memory.",
        ("Work", *(f"{m:,} edges" for m in EDGES), "Time ratio", "Memory ratio", ""),
        [_growth(name) for name in WORKS],
    )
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
    runs = [partial(afresh, name, graph_for(name, m)) for m in EDGES]
    turns = [[median_seconds(runs[0]), median_seconds(runs[1], 1, False)]]
    for _ in range(2 if turns[0][1] > 2 else 8):
        turns.append([median_seconds(runs[0], 1), median_seconds(runs[1], 1, False)])
    small, large = map(statistics.median, zip(*turns, strict=True))
    slower, larger = large / small, _peak(runs[1]) / _peak(runs[0])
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
