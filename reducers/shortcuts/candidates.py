"""From a graph and the candidate parameters to the problem that the algorithms solve."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from graphs import Graph, InputError
from graphs.kernels.components import components, largest_component
from graphs.kernels.direction import undirected
from graphs.kernels.straight import ruler
from graphs.runtime.arrays import Ints, Mask, frozen
from graphs.wording import counted
from reducers.budget import share_of
from reducers.parameters import SEED
from reducers.shortcuts.far_pairs import distant, nearby
from reducers.shortcuts.non_edges import (
    are_edges,
    first_mentions,
    non_edge_count,
    random_non_edges,
)
from reducers.shortcuts.paper import PARAMETERS
from reducers.shortcuts.prediction import by_adamic_adar, by_rooted_pagerank
from reducers.shortcuts.problem import Problem

LabelPairs = Sequence[tuple[Any, ...]]  # two labels, and a length if it is given


def pose(
    graph: Graph,
    *,
    candidates: str | LabelPairs,
    candidate_count: int | None,
    split: float,
    seed: int,
    distance: str = "hops",
    max_length: float | None = None,
    budget: float | None = None,
) -> Problem:
    """The connected graph to work on, and its candidates."""
    if graph.m == 0:
        raise InputError("The graph has no edges, so no path to shorten. Choose one with edges.")
    if not isinstance(candidates, str):
        problem = _listed(graph, candidates)
    elif candidates == "later_edges":
        problem = _later_edges(graph, candidate_count, split)
    else:
        problem = _drawn(graph, candidates, candidate_count, max_length, seed)
    if distance == "length" and graph.meaning != "length":
        raise InputError(
            "Distances by length need edges that have lengths. Read the values as lengths, or set "
            "distance to hops."
        )
    if budget is not None and distance != "length":
        raise InputError("A budget is a total length, so set distance to length, or give k.")
    problem = _with_lengths(problem, distance == "length")
    notes = problem.notes
    if distance == "hops" and graph.meaning in ("length", "probability"):
        notes = (*notes, "Distances here are hops.")
    return replace(problem, notes=notes, by_length=distance == "length", total=budget)


def _with_lengths(problem: Problem, insist: bool) -> Problem:
    """Those that were not given are straight lines."""
    if problem.graph.meaning != "length":
        return replace(problem, lengths=None)
    lengths = (
        np.full(len(problem.candidates), np.nan) if problem.lengths is None else problem.lengths
    )
    notes = problem.notes
    if np.isnan(lengths).any() and (measure := ruler(problem.graph)):
        which = (
            "A shortcut's length" if np.isnan(lengths).all() else "Where none is given, a length"
        )
        notes = (*notes, f"{which} is {measure.how}.")
        lengths = np.where(np.isnan(lengths), measure.between(problem.candidates), lengths)
    known = np.isfinite(lengths)
    if known.all() or not insist:
        return (
            replace(problem, lengths=frozen(lengths), notes=notes)
            if known.all()
            else replace(problem, lengths=None)
        )
    if not known.any():
        raise InputError(
            "A shortcut needs a length. Give the nodes coordinates, in a node table, or list the "
            "candidates with a length after each pair."
        )
    dropped = f"Candidates dropped, with no length and no coordinates: {(~known).sum():,}."
    candidates, lengths = frozen(problem.candidates[known]), frozen(lengths[known])
    return replace(problem, candidates=candidates, lengths=lengths, notes=(*notes, dropped))


def candidate_total(graph: Graph, **params: Any) -> int:
    """The number of candidates, and so the largest k, under a reduction's `params`."""
    known = [each for each in (*PARAMETERS, SEED) if each.name != "k"]
    settled = {each.name: each.check(params.get(each.name, each.default)) for each in known}
    return len(pose(undirected(graph), **settled).candidates)


def _most_by_default(graph: Graph) -> int:
    """Fewer on larger graphs, where each candidate costs more to score."""
    size = graph.n + graph.m
    return 1000 if size <= 150_000 else 200 if size <= 500_000 else 100


def _drawn(
    graph: Graph, source: str, count: int | None, longest: float | None, seed: int
) -> Problem:
    part = largest_component(graph)
    if non_edge_count(part) == 0:
        where = "the graph" if part is graph else "the largest component"
        raise InputError(
            f"Every two nodes of {where} are joined already, so there is no shortcut to add. "
            "Choose a sparser graph."
        )
    # About one per node keeps the drawing of a small graph legible.
    wanted = count or min(max(part.n, 20), _most_by_default(part))
    cuts: tuple[str, ...] = ()
    if source == "random":
        pairs, how = random_non_edges(part, wanted, seed), "drawn at random"
    elif source == "nearby":
        pairs, how = nearby(part, wanted, longest)
    elif source == "distant":
        pairs, how = distant(part, wanted, seed), "between the centres of far-apart regions"
        pairs = pairs if len(pairs) else random_non_edges(part, wanted, seed)
    elif source == "adamic_adar":
        (pairs, cuts), how = by_adamic_adar(part, wanted, seed), "ranked highest by Adamic-Adar"
    else:
        pairs, cuts = by_rooted_pagerank(part, wanted, seed)
        how = "ranked highest by rooted PageRank"
    note = f"The candidates are {counted(len(pairs), 'non-edge')} {how}"
    if len(pairs) < wanted:
        note += ", which is all that it finds" if source != "random" else ", which is all there are"
    elif count is None:
        note += ", the default number for a graph of this size"
    notes = (*_component_notes(graph, part), f"{note}.", *cuts)
    return Problem(part, pairs, notes, predicted=source in ("adamic_adar", "rooted_pagerank"))


def _listed(graph: Graph, listed: LabelPairs) -> Problem:
    if not listed:
        raise InputError("The list of candidates is empty. Give pairs of node labels.")
    labels = [
        label if label in graph.index else label.strip() for pair in listed for label in pair[:2]
    ]
    pairs = np.array([graph.index.get(label, -1) for label in labels]).reshape(-1, 2)
    part, usable, renumbered, dropped = _sift(graph, pairs)
    if unknown := [*dict.fromkeys(label for label in labels if label not in graph.index)]:
        more = f" and {len(unknown) - 10:,} more" if len(unknown) > 10 else ""
        named = ", ".join(repr(label[:60]) for label in unknown[:10])
        dropped += (f"Labels that are not in the graph: {named}{more}.",)
    if not usable.any():
        raise InputError(
            f"No listed candidate can be used. {' '.join(dropped)} List pairs of nodes of the "
            "largest component that are not yet joined."
        )
    note = f"The candidates are {counted(int(usable.sum()), 'pair')} from the list given."
    notes = (*_component_notes(graph, part), note, *dropped)
    given = np.array([pair[2] if len(pair) > 2 else np.nan for pair in listed])[usable]
    return Problem(part, frozen(renumbered[usable], np.int32), notes, lengths=given)


def _later_edges(graph: Graph, count: int | None, split: float) -> Problem:
    """Section 6.1: G is a snapshot, and C the edges that came next within its largest component."""
    if graph.meaning != "time" or graph.weights is None:
        raise InputError(
            "Later edges need a graph whose edge values are times. Read the values as times, or "
            "choose other candidates."
        )
    earlier = _earlier_edges(graph.weights, split)
    snapshot, later = graph.with_edges(earlier), np.flatnonzero(~earlier)
    later = later[np.argsort(graph.weights[later], kind="stable")]
    part, usable, renumbered, dropped = _sift(snapshot, graph.edges[later])
    if not usable.any():
        raise InputError(
            "No later edge joins two nodes of the earlier snapshot's largest component. Move the "
            "split, or choose other candidates."
        )
    taken = np.flatnonzero(usable)[: count or _most_by_default(part)]
    which = counted(int(usable.sum()), "later edge")
    if len(taken) < usable.sum():
        which = f"the first {len(taken):,} of {which}"
        which += "" if count else ", the default number for a graph of this size"
    notes = (
        f"The earlier snapshot holds the first {snapshot.m:,} of {graph.m:,} edges by time.",
        *_component_notes(snapshot, part),
        f"The candidates are {which}.",
        *dropped,
    )
    return Problem(part, frozen(renumbered[taken], np.int32), notes, graph.weights[later[taken]])


def _earlier_edges(times: np.ndarray, split: float) -> Mask:
    """The edges up to a moment. Edges of one time stay together, so the share may be off."""
    if times.min() == times.max():
        raise InputError("All the edges have one time, so none is later. Choose other candidates.")
    count = share_of(len(times), split)
    if not 0 < count < len(times):
        side = "earlier" if count == 0 else "later"
        raise InputError(f"A split of {split:g} leaves no {side} edges. Move it towards 0.5.")
    moment = np.partition(times, count - 1)[count - 1]
    return times <= moment if moment < times.max() else times < moment


def _sift(graph: Graph, pairs: Ints) -> tuple[Graph, Mask, Ints, tuple[str, ...]]:
    """The largest component, which `pairs` it can use, the pairs in its numbering, and a note.

    Node -1 stands for an unknown label. A pair is counted under the first cause that applies.
    """
    inside = components(graph) == 0
    causes = {
        "with an unknown label": (pairs < 0).any(axis=1),
        "from a node to itself": pairs[:, 0] == pairs[:, 1],
        "repeated": ~first_mentions(graph.n, pairs),
        "already in the graph": are_edges(graph, pairs),
        "outside the largest component": ~inside[pairs].all(axis=1),
    }
    usable, counts = np.ones(len(pairs), bool), []
    for cause, applies in causes.items():
        if lost := int((usable & applies).sum()):
            counts.append(f"{lost:,} {cause}")
        usable &= ~applies
    notes = (f"Candidates dropped: {', '.join(counts)}.",) if counts else ()
    return largest_component(graph), usable, (np.cumsum(inside) - 1)[pairs], notes


def _component_notes(graph: Graph, part: Graph) -> tuple[str, ...]:
    if part.n == graph.n:
        return ()
    return (
        f"Only the largest component is used: {part.n:,} of {graph.n:,} nodes and {part.m:,} of "
        f"{graph.m:,} edges.",
    )
