"""A reduction with its nodes in an order in which a sample does not depend on the file's."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from graphs import Graph, Reduction
from graphs.kernels.canonical import canonical, canonical_order, linked_count, renumbered
from graphs.reduction import Selection
from graphs.runtime.arrays import Ints, frozen
from graphs.runtime.memo import recall
from metrics.score import per_reduction


@dataclass(frozen=True)
class Aligned:
    """Both graphs without the nodes that are alone in both. Node i is the original's `order[i]`."""

    order: Ints  # of all the original's nodes
    before: Graph
    after: Graph

    @property
    def with_lone_nodes(self) -> tuple[Graph, Graph]:
        labels = ("",) * len(self.order)
        return self.before.replace(labels=labels), self.after.replace(labels=labels)


def aligned(reduction: Reduction) -> Aligned:
    """In canonical order, for a reduction that keeps every node."""
    return _aligned(reduction, False)


def by_name(reduction: Reduction) -> Aligned:
    """For possible worlds. A graph that lists its nodes by name then keeps its released scores."""
    return _by_name(reduction, False)


@per_reduction
def _aligned(reduction: Reduction, exact: bool) -> Aligned:
    return _in_order(reduction, canonical_order(reduction.original, reduction.measured), canonical)


@per_reduction
def _by_name(reduction: Reduction, exact: bool) -> Aligned:
    labels = reduction.original.labels
    order = sorted(range(len(labels)), key=lambda node: (len(labels[node]), labels[node]))
    return _in_order(reduction, np.array(order, np.int64))


def _in_order(
    reduction: Reduction, order: Ints, known: Callable[[Graph], Graph] | None = None
) -> Aligned:
    """`known` saves renumbering the original, if the result leaves its lone nodes alone."""
    original, measured = reduction.original, reduction.measured
    is_alone = (original.degrees + measured.degrees == 0)[order]
    nodes = order[~is_alone]
    is_usual = len(nodes) == linked_count(original)
    before = known(original) if known and is_usual else renumbered(original, nodes)
    return Aligned(np.append(nodes, order[is_alone]), before, renumbered(measured, nodes))


def remaining_in_order(reduction: Reduction) -> Ints:
    """The reduced graph's nodes, for a reduction that keeps only some of the original's."""
    original, reduced, origins = reduction.original, reduction.reduced, reduction.origins
    in_place = Graph(original.labels, origins[reduced.edges], reduced.weights, reduced.meaning)
    return np.argsort(np.argsort(canonical_order(original, in_place))[origins])


def without_lone_nodes(reduction: Reduction) -> Reduction:
    """For a reduction that drops nodes. Those alone in the original would match for nothing."""
    has_lone_nodes = 0 < linked_count(reduction.original) < reduction.original.n
    return _linked_part(reduction, False) if has_lone_nodes else reduction


@per_reduction
def _linked_part(reduction: Reduction, exact: bool) -> Reduction:
    counts = reduction.original.degrees > 0
    counts[[reduction.original.index[label] for label in reduction.terminals]] = True
    return replace(
        reduction,
        original=reduction.original.with_nodes(counts),
        reduced=reduction.reduced.with_nodes(counts[reduction.origins]),
        on_pairs=reduction.on_pairs and without_lone_nodes(reduction.on_pairs),
    )


def reordered(reduction: Reduction) -> Reduction:
    """The same task, with the original, its terminals and its candidates in canonical order.

    Shortcuts keep their result whole. Of any other, only the size of the result still holds.
    """
    return _reordered(reduction, False)


@per_reduction
def _reordered(reduction: Reduction, exact: bool) -> Reduction:
    graph, offered = reduction.original, reduction.details
    candidates = Graph(graph.labels, offered.candidates) if isinstance(offered, Selection) else None
    order = canonical_order(graph, candidates)
    key = reordered, graph.fingerprint, hash(graph.labels), candidates and candidates.fingerprint
    original = recall(key, lambda: _with_labels(graph, order))
    task = replace(
        reduction,
        original=original,
        terminals=tuple(sorted(reduction.terminals, key=lambda label: original.index[label])),
        details=None,
        on_pairs=reduction.on_pairs and reordered(reduction.on_pairs),
    )
    if not isinstance(offered, Selection):
        return task
    pairs = np.sort(np.argsort(order)[offered.candidates], axis=1).astype(np.int32)
    rows = np.lexsort(pairs.T)
    values = None if offered.values is None else offered.values[rows]
    edges = np.concatenate((original.edges, pairs[offered.chosen]))
    added = reduction.reduced.weights
    weights = None if added is None else np.append(np.asarray(original.weights), added[graph.m :])
    return replace(
        task,
        reduced=original.replace(edges=edges, weights=weights),
        details=Selection(pairs[rows], np.argsort(rows)[offered.chosen], values),
    )


def _with_labels(graph: Graph, order: Ints) -> Graph:
    return renumbered(graph, order).replace(labels=[graph.labels[u] for u in order.tolist()])


def in_order_of(original: Graph, result: Reduction) -> Reduction:
    """The result of a `reordered` task, beside the original whose measures are known already."""
    reduced = result.reduced
    if isinstance(result.details, Selection):
        return result
    if reduced.n == original.n:
        nodes = recall(
            (in_order_of, hash(original.labels), hash(reduced.labels)),
            lambda: frozen([original.index[label] for label in reduced.labels], np.int32),
        )
        u, v = nodes.take(reduced.edges).T
        edges = np.column_stack(
            (u, v) if reduced.directed else (np.minimum(u, v), np.maximum(u, v))
        )
        reduced = original.replace(edges=edges, weights=reduced.weights, meaning=reduced.meaning)
    return replace(result, original=original, reduced=reduced, details=None)
