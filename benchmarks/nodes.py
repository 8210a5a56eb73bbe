"""Groups and samples on a million edges."""

import statistics
import time
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import reducers
from benchmarks.harness import Table, median_seconds, verdict
from graphs.kernels.louvain import partition
from graphs.runtime.work import thread_count
from sample_graphs.generators import scale_free


def run() -> Iterator[Table]:
    import networkit as nk

    graph = scale_free(200_000, m=1_000_000)
    rows: list[list[object]] = []
    cases: tuple[tuple[str, dict[str, Any]], ...] = (
        *(("top_nodes", {"rank": rank}) for rank in ("degree", "pagerank", "core")),
        *(("random_walk", {"p": p}) for p in (0.5, 1)),
        ("random_nodes", {}),
    )
    for name, given in cases:
        took = median_seconds(partial(reducers.reduce, graph, name, **given))
        settings = "".join(f", {key} = {value}" for key, value in given.items())
        rows.append([f"`{name}`{settings}", f"{took:.3f}", "", verdict(took <= 2, "2 s")])

    nk.setNumberOfThreads(thread_count())
    peer, parts = nk.Graph(graph.n), nk.structures.Partition(graph.n)
    for u, v in graph.edges.tolist():
        peer.addEdge(u, v)
    parts.setUpperBound(graph.n)
    for node, group in enumerate(partition(graph).tolist()):
        parts[node] = group
    ours = _median(partial(reducers.reduce, graph, "groups"))
    theirs = _median(lambda: nk.coarsening.ParallelPartitionCoarsening(peer, parts).run())
    met = verdict(ours <= min(theirs, 2), "2 s, and NetworKit's time")
    rows.append(["`groups`, communities known", f"{ours:.3f}", f"{theirs:.3f}", met])
    yield Table(
        "Fewer nodes on a million edges",
        "A scale-free graph of 200,000 nodes, from a loaded graph to the result, at p = 0.5 unless "
        "stated. NetworKit's coarsening is given the same communities.",
        ["Algorithm", "Seconds", "NetworKit", "Target"],
        rows,
    )


def _median(work: Callable[[], object]) -> float:
    """With what is remembered left in place."""
    times = []
    for _ in range(8):
        started = time.perf_counter()
        work()
        times.append(time.perf_counter() - started)
    return statistics.median(times[1:])
