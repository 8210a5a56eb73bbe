"""Which nodes are the terminals."""

from collections.abc import Sequence

import numpy as np

from graphs import Graph, InputError
from graphs.kernels.components import components
from graphs.kernels.direction import undirected
from graphs.runtime.arrays import Ints
from graphs.runtime.sorting import ascending
from reducers.parameters import SEED, Parameter

USUAL_COUNT = 10

COUNT = Parameter(
    "k",
    "int",
    None,
    "Number of terminals, k",
    f"How many nodes must stay with their distances: {USUAL_COUNT} unless you say otherwise, or "
    "fewer on a small graph. They come from the largest component.",
    low=1,
    per_graph=True,
)
PICK = Parameter(
    "pick",
    "choice",
    "random",
    "Pick terminals by",
    "Draw them at random with the seed, or take the nodes of highest degree.",
    choices=("random", "degree"),
)
NAMED = Parameter(
    "terminals",
    "labels",
    None,
    "Terminals",
    "The nodes to keep, by label. They replace k.",
    per_graph=True,
)


def choose_terminals(
    graph: Graph, k: int | None = None, pick: str = "random", seed: int = 0
) -> tuple[str, ...]:
    """The labels that every algorithm takes for these settings. A larger k extends the tuple."""
    nodes, _ = terminal_nodes(
        undirected(graph), COUNT.check(k), PICK.check(pick), None, SEED.check(seed)
    )
    return tuple(graph.labels[node] for node in nodes)


def terminal_nodes(
    graph: Graph, k: int | None, pick: str, labels: Sequence[str] | None, seed: int
) -> tuple[Ints, list[str]]:
    """The terminals, and notes on whatever was decided for the user."""
    if graph.n == 0:
        raise InputError("The graph has no nodes to serve as terminals. Choose another graph.")
    if labels is not None:
        return _named(graph, labels), []
    component, notes = components(graph), []
    largest = int(np.count_nonzero(component == 0))
    if k is None:
        k = min(USUAL_COUNT, max(largest // 2, 2), graph.n)
        if k < USUAL_COUNT:
            notes.append(f"The graph is small, so k is {k} in place of the usual {USUAL_COUNT}.")
    if k > graph.n:
        raise InputError(
            f"k is {k:,}, but the graph has only {graph.n:,} nodes. Choose k from 1 to {graph.n:,}."
        )
    if k > largest:
        notes.append(
            f"The largest component holds only {largest:,} of the {k:,} terminals; the rest come "
            "from the next largest."
        )
    rank = -graph.degrees if pick == "degree" else np.random.default_rng(seed).random(graph.n)
    order = ascending(rank)
    return order[ascending(component[order])[:k]], notes


def _named(graph: Graph, labels: Sequence[str]) -> Ints:
    distinct = list(dict.fromkeys(labels))
    if not distinct:
        raise InputError(
            "The list of terminals is empty. Choose at least one node, or draw k of them."
        )
    if unknown := [label for label in distinct if label not in graph.index]:
        shown = ", ".join(repr(label[:40]) for label in unknown[:5])
        more = f" or {len(unknown) - 5:,} more of the terminals" if len(unknown) > 5 else ""
        raise InputError(
            f"The graph has no node {shown}{more}. Write labels exactly as the graph has them, "
            f"such as {graph.labels[0][:40]!r}, or give k instead."
        )
    return np.array([graph.index[label] for label in distinct], np.int64)
