"""The axes along which a sweep changes the graph, and not the method."""

from dataclasses import replace

import numpy as np
from scipy.sparse.csgraph import breadth_first_order

from graphs import Graph, InputError
from graphs.runtime.arrays import Ints
from graphs.runtime.memo import recall
from graphshed.sources.source import Loaded, open_source
from reducers.parameters import Parameter
from sample_graphs.built_in import LARGEST, SAMPLES, SMALLEST

_MOST_EDGES = 5_000_000

GRAPH_AXES = {
    "size": Parameter("size", "int", None, "Nodes of the graph", "", SMALLEST, LARGEST),
    "density": Parameter("density", "float", None, "Density of the graph", "", 0, 1),
}


def is_generated(loaded: Loaded) -> bool:
    sample = SAMPLES.get(loaded.source.sample or "")
    return sample is not None and sample.size is not None


def varied(loaded: Loaded, axis: str, value: float | None) -> Loaded:
    """A generated graph is made anew at each size. Any other is cut down to it."""
    if axis not in GRAPH_AXES:
        return loaded
    value = GRAPH_AXES[axis].check(value)
    if axis == "size" and is_generated(loaded):
        return open_source(loaded.source.replace(size=value))
    key, change = f"{loaded.key} {axis}={value}", _around_hub if axis == "size" else _at_density
    graph = recall(("varied", key), lambda: change(loaded.graph, value))
    return replace(loaded, graph=graph, key=key)


def nodes_to_cut_from(graph: Graph) -> int:
    """The largest size that the graph can be cut down to."""
    if (nodes := len(_from_hub(graph))) < SMALLEST:
        raise InputError(
            f"This needs {SMALLEST} nodes joined to the largest hub, and there are {nodes}."
        )
    return nodes


def _from_hub(graph: Graph) -> Ints:
    """The nodes in the order that a breadth-first search from the largest hub meets them."""
    hub = int(graph.degrees.argmax())
    return breadth_first_order(graph.matrix(), hub, directed=False, return_predecessors=False)


def _around_hub(graph: Graph, size: int) -> Graph:
    if size > len(met := _from_hub(graph)):
        raise InputError(f"The part of this graph around its hub has only {len(met):,} nodes.")
    return graph.with_nodes(met[:size])


def _at_density(graph: Graph, density: float) -> Graph:
    """Edges go at random, or join random pairs with values drawn from those of the graph."""
    n, rng = graph.n, np.random.default_rng(0)
    pairs = n * (n - 1) // (1 if graph.directed else 2)
    if (wanted := round(density * pairs)) <= graph.m:
        return graph.with_edges(rng.permutation(graph.m)[:wanted])
    if wanted > _MOST_EDGES or graph.m == 0:
        raise InputError(f"Only a graph with edges can be made denser, up to {_MOST_EDGES:,}.")
    drawn = rng.choice(pairs, wanted, replace=False)
    if graph.directed:
        u, v = np.divmod(drawn, n - 1)
        v += v >= u
        old = graph.edges
    else:
        v = ((1 + np.sqrt(1 + 8 * drawn)) // 2).astype(np.int64)
        u = drawn - v * (v - 1) // 2
        old = np.sort(graph.edges, axis=1)
    is_new = ~np.isin(u * n + v, old[:, 0].astype(np.int64) * n + old[:, 1])
    added = np.column_stack((u, v))[is_new][: wanted - graph.m].astype(graph.edges.dtype)
    weights = graph.weights
    if weights is not None:
        weights = np.concatenate((weights, rng.choice(weights, len(added))))
    edges = np.concatenate((graph.edges, added))
    return graph.replace(edges=edges, weights=weights, records=None, two_mode=None, notes=())
