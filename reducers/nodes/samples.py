"""Samples of the nodes, with every edge among them."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from graphs import Graph, InputError, Reduction
from graphs.kernels.cores import core_numbers
from graphs.kernels.node_sums import node_sums
from graphs.kernels.pagerank import pagerank
from graphs.kernels.ties import has_strengths, tie_strengths
from graphs.runtime.arrays import Array, Floats, Ints, Mask
from graphs.runtime.draws import draw_unit, new_state
from graphs.runtime.jit import kernel
from graphs.runtime.prefetch import CACHED_NODES
from graphs.runtime.work import report_progress
from graphs.wording import counted, in_a_list
from reducers.budget import share_of, top_edges
from reducers.catalogue import Algorithm, Outcome
from reducers.parameters import EDGE_SHARE, Parameter
from reducers.steps import Step, ordered

_JUMP = 0.15
_MOST_STEPS = 12
_FORESEEN = 512  # steps of a walk

# The chosen nodes, in the order of choosing.
Choose = Callable[..., Ints]


def _sample(choose: Choose, graph: Graph, **params: Any) -> Outcome:
    return Outcome(graph.with_nodes(_chosen(choose, graph, **params)))


def _chosen(
    choose: Choose, graph: Graph, *, p: float, k: int | None, seed: int, **more: Any
) -> Ints:
    if k is not None and k > graph.n:
        raise InputError(f"k is {k:,}, but the graph has {counted(graph.n, 'node')}. Lower k.")
    return choose(
        graph, share_of(graph.n, p) if k is None else k, np.random.default_rng(seed), **more
    )


def _uniform(graph: Graph, count: int, rng: np.random.Generator) -> Ints:
    return rng.permutation(graph.n)[:count]


def _merit(graph: Graph, rank: str) -> Floats:
    if rank == "strength" and has_strengths(graph):
        return node_sums(graph, tie_strengths(graph))
    measures: dict[str, Callable[[Graph], Array]] = {"pagerank": pagerank, "core": core_numbers}
    return measures.get(rank, lambda each: each.degrees)(graph).astype(np.float64)


def _top(graph: Graph, count: int, rng: np.random.Generator, rank: str) -> Ints:
    merit = _merit(graph, rank)
    if rank == "core":  # a core has many nodes, and the better connected of them go first
        merit = merit + graph.degrees / (graph.degrees.max(initial=0) + 1)
    chosen = np.flatnonzero(top_edges(merit, count, rng))
    return chosen[np.argsort(-merit[chosen], kind="stable")]


def _walked(graph: Graph, count: int, rng: np.random.Generator) -> Ints:
    met, order, state = np.zeros(graph.n, np.bool_), np.empty(count, np.int64), new_state(rng)
    node, done = int(rng.integers(max(graph.n, 1))), 0
    while done < count:
        report_progress(done / count, "Walking")
        node, done = _walk(*graph.onward[:2], node, met, order, done, state)
    return order


@kernel
def _walk(
    start: Ints, neighbours: Ints, node: int, met: Mask, order: Ints, done: int, state: Array
) -> tuple[int, int]:
    """Jumps land anywhere, so the walk meets every node in the end, and leaves every dead end."""
    for step in range(2_000_000):
        if len(met) > CACHED_NODES and step % _FORESEEN == 0:
            _foresee(start, neighbours, node, state.copy())
        if not met[node]:
            met[node], order[done] = True, node
            done += 1
            if done == len(order):
                break
        ways = start[node + 1] - start[node]
        if ways == 0 or draw_unit(state) < _JUMP:
            node = int(draw_unit(state) * len(met))
        else:
            node = neighbours[start[node] + int(draw_unit(state) * ways)]
    return node, done


@kernel
def _foresee(start: Ints, neighbours: Ints, node: int, state: Array) -> None:
    """Bring into the cache what the next steps will read, unless they meet a dead end.

    Each step must wait for memory, but the stretches between jumps can wait together.
    """
    choices, stretches = np.full(_FORESEEN + 1, -1.0), np.empty((_FORESEEN + 1, 2), np.int64)
    stretches[0, 0], stretches[0, 1], count = node, 0, 1
    for step in range(_FORESEEN):
        if draw_unit(state) < _JUMP:
            stretches[count, 0] = int(draw_unit(state) * (len(start) - 1))
            stretches[count, 1], count = step + 1, count + 1
        else:
            choices[step] = draw_unit(state)
    while count:
        going = 0
        for each in range(count):
            u, step = stretches[each, 0], stretches[each, 1]
            ways = start[u + 1] - start[u]
            if choices[step] >= 0 and ways > 0:
                stretches[going, 0] = neighbours[start[u] + int(choices[step] * ways)]
                stretches[going, 1], going = step + 1, going + 1
        count = going


def _narrate(choose: Choose, plan: str, verb: str, reduction: Reduction) -> list[Step]:
    graph = reduction.original
    chosen = _chosen(choose, graph, **reduction.params)
    values = [None] * graph.m if graph.weights is None else graph.weights.tolist()
    edges = {ordered(*ends): value for ends, value in zip(graph.edges, values, strict=True)}
    said = f"{len(chosen)} of the {counted(graph.n, 'node')} are to be chosen, {plan}."
    degrees = dict(enumerate(map(str, graph.degrees)))
    steps, done = [Step(said, 0, edges, node_text=degrees, numbers="On nodes: degree.")], 0
    for part in np.array_split(chosen, min(len(chosen), _MOST_STEPS)) if len(chosen) else ():
        names = (
            in_a_list([graph.labels[node] for node in part])
            if len(part) < 5
            else f"{len(part)} more"
        )
        sides, done = (tuple(chosen[:done].tolist()), tuple(part.tolist())), done + len(part)
        numbers = "On nodes: degree. Triangles were just chosen, and squares before."
        steps.append(Step(f"{verb} {names}.", done, sides=sides, numbers=numbers))
    rest = tuple(np.setdiff1d(np.arange(graph.n), chosen).tolist())
    degrees = dict(
        zip(reduction.origins.tolist(), map(str, reduction.reduced.degrees), strict=True)
    )
    said = (
        f"The others go. Of {counted(graph.m, 'edge')}, {reduction.reduced.m} have both ends "
        "in the sample."
    )
    texts, numbers = dict.fromkeys(rest, "") | degrees, "On nodes: degree within the sample."
    return [*steps, Step(said, done, drop_nodes=rest, node_text=texts, numbers=numbers)]


def _entry(
    name: str, choose: Choose, plan: str, verb: str, *more: Parameter, **about: Any
) -> Algorithm:
    share = replace(
        EDGE_SHARE, title="Share of nodes kept, p", help="1 keeps every node and 0 none."
    )
    count = Parameter(
        "k",
        "int",
        None,
        "Number of nodes, k",
        "In place of p.",
        per_graph=True,
        replaces="p",
        first_try=10,
    )
    return Algorithm(
        name=name,
        family="nodes",
        parameters=(share, count, *more),
        run=partial(_sample, choose),
        direction="arcs",
        objective="Nodes chosen",
        narrate=partial(_narrate, choose, plan, verb),
        **about,
    )


_RANK = Parameter(
    "rank",
    "choice",
    "degree",
    "Rank by",
    "A node's degree, its summed strength, its PageRank, or the deepest core that it is in.",
    choices=("degree", "strength", "pagerank", "core"),
    uses=tuple(
        (rank, kind) for rank in ("strength", "pagerank") for kind in ("strength", "probability")
    ),
)

ENTRIES = (
    _entry(
        "top_nodes",
        _top,
        "from the top of the ranking down",
        "Next in rank:",
        _RANK,
        title="Top nodes",
        gloss="the most central nodes",
        summary="Keeps the nodes that rank highest, with the edges among them.",
        use="Use it to draw who matters most, and not to estimate anything about the whole.",
        citation="",
    ),
    _entry(
        "random_walk",
        _walked,
        "by a walk that follows random edges, and now and then jumps anywhere",
        "The walk goes on, and for the first time meets",
        title="Random walk",
        gloss="what a walk meets",
        summary="Keeps the nodes that a walk along the edges meets first.",
        use="Use it for a sample that still hangs together, to try an analysis on.",
        citation="Leskovec and Faloutsos. Sampling from large graphs. KDD, 2006.",
    ),
    _entry(
        "random_nodes",
        _uniform,
        "each with the same chance",
        "The draw picks",
        title="Random nodes",
        gloss="a fair sample of nodes",
        summary="Keeps a uniform sample of the nodes: the baseline to beat.",
        use="Use it to estimate the share of nodes that have some attribute.",
        citation="",
        baseline=True,
    ),
)
