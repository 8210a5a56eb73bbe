"""The shedding family: against the paper, against its own targets, and against NetworKit."""

import functools
from collections.abc import Iterator
from typing import Any

import numpy as np

import metrics
import reducers
from benchmarks.harness import Table, data_graph, median_seconds, verdict
from graphs import Graph, Reduction
from graphs.kernels.components import components
from graphs.runtime.work import thread_count
from graphshed.experiments.shedding_tables import UTILITY
from metrics.bounds import discrepancy_bounds
from metrics.comparison import properties_of
from reducers.budget import share_of
from reducers.running import FAMILIES

SHARES = (0.3, 0.5, 0.7)
MEAN_GAPS = {"crr": 0.02, "bm2": 0.05}
BALANCED_SECONDS = {"email-Enron": 2}
LP_EDGES = 20_000


def run() -> Iterator[Table]:
    yield _against_the_paper()
    yield _balanced()
    for name in UTILITY:
        yield from (_every_algorithm(name, p) for p in SHARES)
    yield _against_networkit()


@functools.cache
def _graph(name: str) -> Graph:
    return data_graph(f"snap/{name}.txt")


@functools.cache
def _reduction(name: str, algorithm: str, p: float) -> Reduction:
    return reducers.reduce(_graph(name), algorithm, p=p)


def _score(name: str, algorithm: str, p: float, score: str) -> float:
    return metrics.compare(_reduction(name, algorithm, p), [score]).scores[score]


@functools.cache
def _seconds(name: str, algorithm: str, p: float) -> float:
    _reduction(name, algorithm, p)  # compiles its kernels
    work = functools.partial(reducers.reduce, _graph(name), algorithm, p=p)
    return median_seconds(work, runs=1, warm_up=False)


def _timed(seconds: float, limit: float | None) -> str:
    return f"{seconds:.2f}" + (f" ({limit} s: {verdict(seconds <= limit)})" if limit else "")


def _against_the_paper() -> Table:
    rows = []
    for algorithm, most in MEAN_GAPS.items():
        gaps = [
            [
                abs(_score(name, algorithm, tenths / 10, "paper_utility") - printed)
                for tenths, printed in enumerate(UTILITY[name][algorithm][:7], 1)
            ]
            for name in UTILITY
        ]
        figures = (*np.mean(gaps, axis=1), np.mean(gaps), np.max(gaps))
        met = verdict(bool(np.mean(gaps) < most), f"a mean under {most}")
        rows.append([f"`{algorithm}`", *(f"{gap:.3f}" for gap in figures), met])
    return Table(
        "CRR and BM2 beside the paper",
        "The mean gap between our top-10% utility and that in the paper's Tables 8 and 9, over "
        "p = 0.1 to 0.7 with seed 0. "
        "Utility is [the paper's own](shedding.md#the-papers-algorithms).",
        ["Algorithm", *UTILITY, "All three", "Largest gap", "Target"],
        rows,
        published=True,
    )


def lp_bound(graph: Graph, p: float) -> float:
    """The least Δ with edges in [0, 1], each node's cost running straight between whole degrees."""
    from scipy import optimize, sparse

    wanted, n, m = p * graph.degrees, graph.n, graph.m
    below = np.floor(wanted)
    ends = (graph.edges.ravel(), np.repeat(np.arange(m), 2))
    incidence, one = sparse.coo_array((np.ones(2 * m), ends), (n, m)), sparse.eye_array(n)
    # A degree is `below`, less a shortfall, plus up to one step across the target, plus an excess.
    solved = optimize.linprog(
        np.concatenate((np.zeros(m), np.ones(n), 1 - 2 * (wanted - below), np.ones(n))),
        A_eq=sparse.block_array([[incidence, one, -one, -one], [np.ones((1, m)), *[None] * 3]]),
        b_eq=np.append(below, share_of(m, p)),
        bounds=[(0, 1)] * m + [(0, None)] * n + [(0, 1)] * n + [(0, None)] * n,
        method="highs-ipm",
    )
    return float(solved.fun + (wanted - below).sum())


def parity_bound(graph: Graph, p: float) -> float:
    """The floor, plus one node rounded the wrong way in each component whose sum would be odd."""
    wanted, component = p * graph.degrees, components(graph)
    gap = np.abs(wanted.round() - wanted)
    cheapest = np.ones(component.max() + 1)
    np.minimum.at(cheapest, component, 1 - 2 * gap)
    return float(gap.sum() + cheapest[np.bincount(component, wanted.round()) % 2 == 1].sum())


def _balanced() -> Table:
    rows = []
    for name in UTILITY:
        graph = _graph(name)
        for p in SHARES:
            crr, bm2, ours = (
                _score(name, algorithm, p, "degree_discrepancy")
                for algorithm in ("crr", "bm2", "balanced")
            )
            floor = discrepancy_bounds(_reduction(name, "balanced", p)).floor * graph.n
            lp = lp_bound(graph, p) if graph.m <= LP_EDGES else None
            over = ours / (lp or floor) - 1
            rows.append(
                [
                    name,
                    p,
                    *(f"{value:,.1f}" for value in (crr, bm2, ours, floor)),
                    f"{lp:,.1f}" if lp else "not solved",
                    f"{parity_bound(graph, p):,.1f}",
                    verdict(ours < min(crr, bm2)),
                    f"{over:.1%}: {verdict(over <= 0.03)}",
                    _timed(_seconds(name, "balanced", p), BALANCED_SECONDS.get(name)),
                ]
            )
    return Table(
        "Balanced",
        "Degree discrepancy Δ. Targets: below CRR's and BM2's, and within 3% of the floor or the "
        f"LP bound, which is solved up to {LP_EDGES:,} edges. Neither bound knows that a "
        "component's degrees have an even sum; the parity bound does, and no subgraph is below it.",
        [
            *("Graph", "p", "CRR", "BM2", "Balanced", "Floor", "LP bound", "Parity bound"),
            *("Below both", "Over floor or LP", "Seconds"),
        ],
        rows,
    )


def _every_algorithm(name: str, p: float) -> Table:
    entries = [
        each
        for each in FAMILIES["shedding"].entries
        if each.parameter("p") and not (each.listed_for or each.objection(_graph(name)))
    ]
    found = [metrics.compare(_reduction(name, entry.name, p)) for entry in entries]
    judged = [each for each in properties_of("shedding").values() if each.name in found[0].shares]
    best = {each.name: max(one.shares[each.name] for one in found) for each in judged}
    rows = []
    for entry, one in zip(entries, found, strict=True):
        cells = [
            ("**{:.0%}**" if one.shares[key] == most else "{:.0%}").format(one.shares[key])
            for key, most in best.items()
        ]
        delta, seconds = one.scores["degree_discrepancy"], _seconds(name, entry.name, p)
        rows.append([f"`{entry.name}`", *cells, f"{delta:,.0f}", f"{seconds:.2f}"])
    return Table(
        f"Shedding on {name} at p = {p}",
        "The [share of each property](measures.md#verdicts) that is kept with seed 0, with the "
        "best in bold. Seconds include any ranking of the edges.",
        ["Algorithm", *(each.title for each in judged), "Δ", "Seconds"],
        rows,
        published=(name, p) == ("email-Enron", 0.5),
    )


def _against_networkit() -> Table:
    import networkit as nk

    graph, p = _graph("email-Enron"), 0.5
    nk.setNumberOfThreads(thread_count())
    peer = nk.Graph(graph.n)
    for u, v in graph.edges.tolist():
        peer.addEdge(u, v)
    peer.indexEdges()

    def one_cut(sparsifier: Any) -> None:
        scores = sparsifier.scores(peer)
        cut = float(np.quantile(scores, 1 - p))
        nk.sparsification.GlobalThresholdFilter(peer, scores, cut, True).calculate()

    rows = []
    for algorithm, sparsifier in (
        ("local_degree", nk.sparsification.LocalDegreeSparsifier()),
        ("local_similarity", nk.sparsification.LocalSimilaritySparsifier()),
    ):
        ours = median_seconds(functools.partial(reducers.reduce, graph, algorithm, p=p), runs=5)
        by_ratio = functools.partial(sparsifier.getSparsifiedGraphOfSize, peer, p)
        theirs = median_seconds(by_ratio, runs=5)
        shortcut = median_seconds(functools.partial(one_cut, sparsifier), runs=5)
        rows.append(
            [
                algorithm,
                f"{1000 * ours:.1f}",
                f"{1000 * theirs:.1f}",
                f"{theirs / ours:.1f}",
                f"{1000 * shortcut:.1f}",
                f"{shortcut / ours:.1f}",
                verdict(theirs >= 3 * ours, "3"),
            ]
        )
    return Table(
        "Local sparsifiers against NetworKit",
        f"email-Enron at p = {p}, from a loaded graph to the reduced one, scoring included; median "
        f"of 5, both on {thread_count()} threads. NetworKit's own call for a ratio "
        "bisects. The last columns spare it that, and filter once at the quantile.",
        [
            "Algorithm",
            "Ours, ms",
            "NetworKit, ms",
            "Times as fast",
            "One filter, ms",
            "Times as fast",
            "Target",
        ],
        rows,
    )
