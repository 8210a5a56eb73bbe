"""The one way in to every algorithm."""

from collections.abc import Mapping
from dataclasses import replace
from types import MappingProxyType
from typing import Any

from graphs import Graph, InputError, Reduction
from graphs.kernels.direction import split, undirected
from graphs.runtime.registry import Registry
from graphs.runtime.stopwatch import stopwatch
from graphs.runtime.work import Progress, report_progress, watching
from reducers import nodes, shedding, shortcuts, terminals, uncertain
from reducers.arcs import from_pairs, from_split
from reducers.catalogue import Algorithm, own_entry
from reducers.steps import MAX_EDGES, MAX_NODES, Step
from reducers.values import direction_note, value_notes

FAMILIES = Registry(
    __name__, shedding.FAMILY, uncertain.FAMILY, terminals.FAMILY, shortcuts.FAMILY, nodes.FAMILY
)
ALGORITHMS: Mapping[str, Algorithm] = MappingProxyType(
    {entry.name: entry for family in FAMILIES.values() for entry in family.entries}
)


def reduce(
    graph: Graph, algorithm: str, *, seed: int = 0, progress: Progress | None = None, **params: Any
) -> Reduction:
    """Run the named algorithm of `ALGORITHMS` on `graph`.

    `progress(fraction, task)` is called as long work advances; raising from it stops the work.
    The same graph and `seed` give the same result. An unknown name, a bad parameter or a graph
    that the algorithm cannot take raises `InputError`.

    >>> import reducers, sample_graphs
    >>> result = reducers.reduce(sample_graphs.load("karate"), "greedy", k=2)
    >>> result.original.m, result.reduced.m
    (78, 80)
    """
    with watching(progress):
        return _run(graph, find(algorithm), {**params, "seed": seed})


def by_chance(reduction: Reduction, seed: int) -> Reduction:
    """What the family's baseline makes of the same graph when it changes it as much."""
    family = FAMILIES[reduction.family]
    if family.baseline.direction == "pairs":
        reduction = reduction.on_pairs or reduction
    return _run(reduction.original, family.baseline, family.matching(reduction) | {"seed": seed})


def is_playable(graph: Graph) -> bool:
    return graph.n <= MAX_NODES and undirected(graph).m <= MAX_EDGES


def record(graph: Graph, algorithm: str, **params: Any) -> tuple[Reduction, list[Step]]:
    """`reduce`, with the steps that it took. The player ignores direction."""
    entry = find(algorithm)
    if entry.objective is None:
        raise InputError(f"{entry.title} has no step-by-step player. Choose another algorithm.")
    if not is_playable(graph):
        raise InputError(
            f"The player takes up to {MAX_NODES} nodes and {MAX_EDGES:,} edges, and this graph has "
            f"{graph.n:,} and {undirected(graph).m:,}. Choose a smaller graph."
        )
    if entry.narrate is not None:
        result = _run(undirected(graph), entry, params)
        return result, entry.narrate(result)
    steps: list[Step] = []
    return _run(undirected(graph), entry, params, steps=steps), steps


def find(name: str) -> Algorithm:
    if name not in ALGORITHMS:
        raise InputError(f"There is no algorithm {name!r}. Choose from {', '.join(ALGORITHMS)}.")
    return ALGORITHMS[name]


def entry_of(reduction: Reduction) -> Algorithm:
    return own_entry(reduction.family) if reduction.pairing else ALGORITHMS[reduction.algorithm]


def _run(graph: Graph, entry: Algorithm, given: Mapping[str, Any], **extra: Any) -> Reduction:
    if not isinstance(graph, Graph):
        raise InputError("The graph must be a graphs.Graph. See Graph.from_networkx.")
    params = entry.complete(given)
    if objection := entry.objection(graph):
        raise InputError(objection)
    if graph.directed and entry.direction == "pairs":
        result = _run(undirected(graph), entry, params)
        note = direction_note(entry, result)
        return from_pairs(graph, replace(result, notes=(note, *result.notes)))
    with stopwatch() as watch:
        if graph.directed and entry.direction == "split":
            outcome = entry.run(split(graph), **params)
            outcome = replace(outcome, reduced=from_split(graph, outcome.reduced))
        else:
            outcome = entry.run(graph, **params, **extra)
    report_progress(1.0, entry.title)
    return Reduction(
        original=outcome.original or graph,
        reduced=outcome.reduced,
        algorithm=entry.name,
        family=entry.family,
        params=params,
        notes=(*value_notes(entry, FAMILIES[entry.family], graph, params), *outcome.notes),
        terminals=tuple(outcome.terminals),
        seconds=watch.seconds,
        details=outcome.details,
    )
