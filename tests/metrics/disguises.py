"""The same result, as another file would have given it."""

from dataclasses import replace

import numpy as np

from graphs import Graph
from graphs.reduction import Selection, Summary


def _on_graphs(reduction, change):
    changed = replace(
        reduction, original=change(reduction.original), reduced=change(reduction.reduced)
    )
    if reduction.summary and reduction.summary.expanded:
        expanded = change(reduction.summary.expanded)
        changed = replace(changed, details=replace(reduction.summary, expanded=expanded))
    return replace(changed, on_pairs=reduction.on_pairs and _on_graphs(reduction.on_pairs, change))


def _listed(graph, labels, rng, last=0):
    """With its nodes in the order of `labels`, and all but the `last` edges in a random one."""
    place = {label: node for node, label in enumerate(labels)}
    rows = np.append(rng.permutation(graph.m - last), np.arange(graph.m - last, graph.m))
    edges = np.array([place[label] for label in graph.labels])[graph.edges[rows]]
    weights = None if graph.weights is None else graph.weights[rows]
    edges = edges if graph.directed else np.sort(edges, axis=1)
    return Graph(labels, edges, weights, graph.meaning, directed=graph.directed)


def shuffled(reduction, seed=0):
    """Nodes, edges, terminals and candidates all come in another order."""
    rng, details, reduced = np.random.default_rng(seed), reduction.details, reduction.reduced
    order = rng.permutation(reduction.original.n)
    labels = [reduction.original.labels[node] for node in order]
    original = _listed(reduction.original, labels, rng)
    if isinstance(details, Summary):
        expanded = details.expanded and _listed(details.expanded, labels, rng)
        details = Summary(details.groups[order], details.dense, expanded)
    elif isinstance(details, Selection):
        rows = rng.permutation(len(details.candidates))
        pairs = np.sort(np.argsort(order)[details.candidates[rows]], axis=1).astype(np.int32)
        values = None if details.values is None else details.values[rows]
        details = Selection(pairs, np.argsort(rows)[details.chosen], values)
        reduced = _listed(reduced, labels, rng, len(details.chosen))
    else:
        details, reduced = None, _listed(reduced, [u for u in labels if u in reduced.index], rng)
    return replace(
        reduction,
        original=original,
        reduced=reduced,
        details=details,
        terminals=tuple(rng.permutation(reduction.terminals).tolist()),
        on_pairs=reduction.on_pairs and shuffled(reduction.on_pairs, seed),
    )


def renamed(reduction, seed=0):
    numbers = np.random.default_rng(seed).permutation(reduction.original.n)
    names = {old: f"n{new}" for old, new in zip(reduction.original.labels, numbers, strict=True)}
    changed = _on_graphs(reduction, lambda g: g.replace(labels=[names.get(u, u) for u in g.labels]))
    terminals = tuple(names[label] for label in reduction.terminals)
    on_pairs = reduction.on_pairs and renamed(reduction.on_pairs, seed)
    return replace(changed, terminals=terminals, on_pairs=on_pairs)


def scaled(reduction, seed=0):
    """In another unit. Probabilities have none."""
    factor = (1609.344, 1 / 3e7)[seed % 2]

    def change(graph):
        has_unit = graph.meaning in ("strength", "length")
        return graph.replace(weights=graph.weights * factor) if has_unit else graph

    changed, details = _on_graphs(reduction, change), reduction.details
    if isinstance(details, Selection) and details.values is not None:
        return replace(changed, details=replace(details, values=details.values * factor))
    return changed


def with_lone_nodes(reduction, seed=0):
    """Twice as many nodes. A sample takes some of them, and a summary gives them a group."""
    lone, summary = [f"lone {i}" for i in range(reduction.original.n)], reduction.summary

    def grown(graph, labels):
        return graph.replace(labels=(*graph.labels, *labels), positions=None, attributes={})

    taken = {"nodes": lone[: len(lone) // 3], "terminals": []}.get(reduction.family, lone)
    if summary:
        taken, groups = lone[:1], np.append(summary.groups, [reduction.reduced.n] * len(lone))
        expanded = summary.expanded and grown(summary.expanded, lone)
        summary = Summary(groups, np.append(summary.dense, False), expanded)
    return replace(
        reduction,
        original=grown(reduction.original, lone),
        reduced=grown(reduction.reduced, taken),
        details=summary,
        on_pairs=reduction.on_pairs and with_lone_nodes(reduction.on_pairs),
    )
