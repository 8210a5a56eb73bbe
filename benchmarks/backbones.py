"""The weighted backbones: what each keeps of three real graphs, and their speed beside peers."""

from collections.abc import Callable, Iterator
from functools import partial
from statistics import fmean
from typing import Any

import networkx as nx
import numpy as np

import metrics
import reducers
from benchmarks.harness import Table, data_graph, median_seconds, verdict
from graphs import Graph
from metrics.comparison import properties_of
from reducers.running import FAMILIES

_OTHERS = ("faithful", "crr", "local_degree", "effective_resistance", "random")


def run() -> Iterator[Table]:
    flights = data_graph("weighted/us_flights_2008.csv")
    shares = data_graph("weighted/sp500_correlation.csv")
    yield _ranked("us_flights_2008", flights, 0.3)
    yield _ranked("sp500_correlation", shares, 0.02)
    yield _ranked("the Senate", data_graph("two_mode/senate108.csv").projection("source"), 0.17)
    yield _speed(flights, shares)


def _ranked(name: str, graph: Graph, p: float) -> Table:
    found = {}
    for entry in FAMILIES["shedding"].entries:
        if (entry.listed_for or entry.name in _OTHERS) and not entry.objection(graph):
            share: dict[str, Any] = {"p": p} if entry.parameter("p") else {}
            result = reducers.reduce(graph, entry.name, **share)
            found[entry.name] = result.reduced.m, metrics.compare(result).shares
    judged = [each for each in properties_of("shedding").values() if each.name in found["crr"][1]]
    ranked = sorted(found.items(), key=lambda item: -fmean(item[1][1].values()))
    return Table(
        f"Backbones of {name} at p = {p}",
        f"Of {graph.m:,} edges, undirected. The [share of each property](measures.md#verdicts) "
        "that is kept, in order of the mean. A method without `p` keeps its own number of edges.",
        ["Algorithm", "Edges", *(each.title for each in judged)],
        [
            [f"`{algorithm}`", f"{m:,}", *(f"{kept[each.name]:.0%}" for each in judged)]
            for algorithm, (m, kept) in ranked
        ],
        published=name == "us_flights_2008",
    )


def _speed(flights: Graph, shares: Graph) -> Table:
    import netbone_cpp as cppbone
    import pandas as pd
    from fast_tmfg import TMFG

    large = Graph.from_networkx(nx.gnm_random_graph(10_000, 100_000, seed=0))
    counts = np.random.default_rng(0).lognormal(2, 1, large.m).round() + 1
    large = large.replace(weights=counts, meaning="strength")

    def theirs(method: str, graph: Graph) -> Callable[[], object]:
        peer = cppbone.Graph.from_networkx(graph.to_networkx())
        return partial(getattr(cppbone, method), peer)

    matrix = pd.DataFrame(np.abs(nx.to_numpy_array(shares.to_networkx())))
    races: tuple[tuple[str, Graph, dict[str, Any], Callable[[], object], int], ...] = (
        ("disparity", large, {"alpha": 0.05}, theirs("disparity", large), 10),
        ("noise_corrected", large, {"alpha": 0.05}, theirs("noise_corrected", large), 10),
        ("salience", flights, {}, theirs("high_salience_skeleton", flights), 1),
        ("tmfg", shares, {}, lambda: TMFG().fit_transform(matrix, "weighted_sparse_W_matrix"), 1),
    )
    rows = []
    for name, graph, params, peer, least in races:
        ours = median_seconds(partial(reducers.reduce, graph, name, **params), runs=7)
        other = median_seconds(peer, runs=7)
        times = f"{1000 * ours:.1f}", f"{1000 * other:.1f}", f"{other / ours:.1f}"
        rows.append(
            [f"`{name}`", f"{graph.m:,}", *times, verdict(other >= least * ours, str(least))]
        )
    return Table(
        "Backbones against cppbone and fast-tmfg",
        "Median of 7, each from a graph in its own form. Ours includes making the reduced graph, "
        "and cppbone's only the scores. The tests run on a random graph with log-normal counts, "
        "`salience` on the flights, and `tmfg` on the S&P 500 against fast-tmfg.",
        ["Algorithm", "Edges", "Ours, ms", "Peer, ms", "Times as fast", "Target"],
        rows,
    )
