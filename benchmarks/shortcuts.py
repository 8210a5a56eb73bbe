"""Shortcuts: the paper's effectiveness curves and link-prediction table, then speed and memory."""

import functools
import statistics
import time
import tracemalloc
from collections.abc import Callable, Iterator
from typing import Any

import metrics
import reducers
import sample_graphs
from benchmarks.harness import Table, data_graph, median_seconds, verdict
from graphs import Graph, Reduction
from graphs.kernels.components import largest_component
from graphs.kernels.shortcuts.distances import TABLE_CAP_BYTES
from graphs.kernels.shortcuts.effects import Effects, exact_effect
from graphs.reduction import Selection
from graphs.runtime import memo
from graphshed.experiments.shortcuts import TABLE_3
from reducers.budget import share_of
from reducers.shortcuts.candidates import candidate_total, pose
from reducers.shortcuts.greedy import greedy, rounds

SHARES = (0.01, 0.02, 0.03, 0.04, 0.05)
LEADERS = ("greedy", "edge_effect", "effect_estimation")
BASELINES = ("pbg", "farthest", "degree_product", "top_predicted", "random_shortcuts")
RANDOM: dict[str, Any] = {"candidates": "random", "candidate_count": 1000}


def run() -> Iterator[Table]:
    yield _by_length()
    college = data_graph("temporal/CollegeMsg.txt", weights="time")
    yield _curves(
        "CollegeMsg",
        "The graph is the first half of the distinct edges, and the candidates are the next 1,000 "
        "inside its largest component.",
        college,
        {"candidates": "later_edges", "split": 0.5, "candidate_count": 1000},
    )
    later = data_graph("snap/as20graph.txt")
    yield _curves(
        "as19971108",
        "The candidates are the edges of as20graph that are new and join two of its nodes.",
        data_graph("snap/as19971108.txt"),
        {"candidates": [(later.labels[u], later.labels[v]) for u, v in later.edges]},
    )
    grqc = largest_component(data_graph("snap/ca-GrQc.txt"))
    yield _link_prediction({"CollegeMsg": college, "ca-GrQc": grqc})
    yield _costs(grqc, data_graph("snap/email-Enron.txt"))


def _effectiveness(graph: Graph, name: str, **params: Any) -> float:
    seeds = range(10) if name == "random_shortcuts" else [0]
    results = (reducers.reduce(graph, name, seed=seed, **params) for seed in seeds)
    scores = [metrics.compare(each, "effectiveness").scores["effectiveness"] for each in results]
    return sum(scores) / len(scores)


def _curves(title: str, setting: str, graph: Graph, source: dict[str, Any]) -> Table:
    total = candidate_total(graph, **source)
    ks = [share_of(total, share) for share in SHARES]
    found = {
        name: [_effectiveness(graph, name, k=k, **source) for k in ks]
        for name in (*LEADERS, *BASELINES)
    }
    rows: list[list[object]] = [
        [f"`{name}`", *(f"{value:.3f}" for value in values)] for name, values in found.items()
    ]
    # Each exchange tried costs a round of greedy, so this one runs at the two ends only.
    swapped = {k: _effectiveness(graph, "greedy_swap", k=k, **source) for k in (ks[0], ks[-1])}
    rows.insert(0, ["`greedy_swap`", *(f"{swapped[k]:.3f}" if k in swapped else "" for k in ks)])
    return Table(
        f"Shortcuts: effectiveness on {title}",
        f"R(S) / R(C), exact, with 1 to 5% of {total:,} candidates chosen. {setting} Random is the "
        "mean of ten seeds.",
        ["Algorithm", *(f"{share:.0%} (k = {k})" for share, k in zip(SHARES, ks, strict=True))],
        rows,
    )


def _link_prediction(graphs: dict[str, Graph]) -> Table:
    predictors = {"RPR": "rooted_pagerank", "AA": "adamic_adar"}
    rows = []
    for variant, figures in TABLE_3.items():
        name, published = variant.algorithm, figures[:2]
        ours = [
            _effectiveness(graph, name, k=100, candidates=predictor, candidate_count=1000)
            for graph in graphs.values()
            for predictor in predictors.values()
        ]
        rows.append([f"`{name}`", *(f"{value:.1%}" for value in (*ours, *published))])
    return Table(
        "Shortcuts among predicted links",
        "Effectiveness of 100 shortcuts among the top 1,000 links by rooted PageRank (RPR) or "
        "Adamic-Adar (AA). The paper's figures are for a different graph, of Facebook friends.",
        ["Algorithm", *(f"{g}, {p}" for g in (*graphs, "Paper") for p in predictors)],
        rows,
    )


def _costs(grqc: Graph, enron: Graph) -> Table:
    def reduce(graph: Graph, name: str, k: int = 20) -> Callable[[], Reduction]:
        return functools.partial(reducers.reduce, graph, name, k=k, **RANDOM)

    rows = _one_effect(grqc)
    for what, work, target in (
        ("`effect_estimation`, ca-GrQc", reduce(grqc, "effect_estimation"), 0.5),
        ("`greedy`, k = 20, ca-GrQc", reduce(grqc, "greedy"), 10),
        ("`effect_estimation`, email-Enron", reduce(enron, "effect_estimation"), 3),
    ):
        seconds = median_seconds(work)
        rows.append([what, f"{seconds:.2f} s", f"{target} s", verdict(seconds <= target)])
    cap = TABLE_CAP_BYTES / 2**20
    for what, work, target, limit in (
        ("ca-GrQc, with its table", reduce(grqc, "greedy", 2), 2 * cap, "two tables at the cap"),
        ("email-Enron, without one", reduce(enron, "greedy", 2), cap, "the table's cap"),
    ):
        peak = _peak_megabytes(work)
        what = f"Peak memory of `greedy`, k = 2, {what}"
        rows.append([what, f"{peak:.0f} MB", f"{target:.0f} MB, {limit}", verdict(peak <= target)])
    rows.append(_recording_off(sample_graphs.load("growing")))
    return Table(
        "Shortcuts: speed and memory",
        "Largest components, with 1,000 random candidates. Times are medians of three, with "
        "kernels compiled and nothing remembered. One effect is the mean of 1,000 calls of "
        "`exact_effect`, the building of the distance table included. Memory is what `tracemalloc` "
        "sees, which includes all arrays. Recording is the median of 101 ratios of CPU time, "
        "against the same rounds in a loop that has no recording.",
        ["What", "Measured", "Target", "Verdict"],
        rows,
    )


def _one_effect(graph: Graph) -> list[list[str]]:
    import igraph

    pairs = (
        reducers.reduce(graph, "random_shortcuts", **RANDOM)
        .details_as(Selection)
        .candidates.tolist()
    )
    peer = igraph.Graph(graph.n, [*graph.edges.tolist(), pairs[0]])
    all_pairs = median_seconds(peer.average_path_length, warm_up=False)

    def row(what: str, effect: Callable[[int, int], int], runs: int) -> list[str]:
        each = median_seconds(lambda: [effect(u, v) for u, v in pairs], runs, False) / len(pairs)
        measured = f"1/{all_pairs / each:,.0f} ({each * 1000:.2f} ms to {all_pairs * 1000:.0f} ms)"
        return [what, measured, "1/300", verdict(all_pairs / each >= 300)]

    # With fewer than n sources there is no table, and one edge's effect is still exact.
    tableless = Effects(graph, graph.n - 1)
    exact = functools.partial(exact_effect, graph)
    return [
        row("One exact effect, over igraph's all pairs, ca-GrQc", exact, 3),
        row(
            "The same without the table, as on a graph beyond its cap (one run)",
            tableless.of_one,
            1,
        ),
    ]


def _peak_megabytes(work: Callable[[], object]) -> float:
    work()  # the compiler's memory is not the algorithm's
    memo.clear()
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1] / 2**20
    finally:
        tracemalloc.stop()


def _recording_off(graph: Graph) -> list[str]:
    params = reducers.ALGORITHMS["greedy"].complete(RANDOM)
    source = {name: value for name, value in params.items() if name not in ("k", "sampling")}

    def bare() -> None:
        problem = pose(graph, **source)
        problem.outcome([best for best, _ in rounds(problem, problem.budget(None), graph.n)])

    def cpu_seconds(work: Callable[[], object]) -> float:
        memo.clear()
        started = time.process_time()
        work()
        return time.process_time() - started

    # Many short pairs of runs, so that a busy moment slows both of a pair alike.
    ratios = [cpu_seconds(lambda: greedy(graph, **params)) / cpu_seconds(bare) for _ in range(101)]
    cost = statistics.median(ratios) - 1
    what = "Step recording when off, `greedy`, the `growing` sample"
    return [what, f"{cost:+.1%}", "5%", verdict(cost < 0.05)]


def _by_length() -> Table:
    roads = sample_graphs.load("infrastructure/OL.cedge")
    rows = []
    for name, graph, candidates, count in (
        ("Oldenburg", roads, "nearby", 1000),
        ("Oldenburg", roads, "random", 1000),
        ("generated roads", sample_graphs.load("roads", size=100_000), "nearby", 200),
    ):
        params: dict[str, Any] = {"candidates": candidates, "candidate_count": count, "k": 10}
        work = functools.partial(reducers.reduce, graph, "greedy", distance="length", **params)
        seconds = median_seconds(work, runs=1)
        memo.clear()
        tracemalloc.start()
        result = work()
        peak = tracemalloc.get_traced_memory()[1] / 2**20
        tracemalloc.stop()
        sampled = any("sampled" in note for note in result.notes)
        met = "" if sampled else verdict(seconds <= 10 and peak <= 1024, "10 s and 1 GB")
        offered = len(result.details_as(Selection).candidates)
        how = "sampled" if sampled else "exact"
        rows.append(
            [
                name,
                f"{graph.n:,}",
                f"{offered:,} {candidates}",
                how,
                f"{seconds:.1f}",
                f"{peak:,.0f}",
                met,
            ]
        )
    return Table(
        "Ten shortcuts by length",
        "`greedy`, from a loaded graph, with the search for candidates. Memory is the peak that "
        "the run allocates.",
        ["Graph", "Nodes", "Candidates", "Gains", "Seconds", "MB", "Target"],
        rows,
        published=True,
    )
