"""A sample or a graph of groups beside the original, by distributions."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from graphs import Graph, Reduction
from graphs.kernels.components import components
from graphs.kernels.node_sums import node_sums
from graphs.runtime.arrays import Floats
from graphshed.plots.main import degree_plot, distance_shares, node_plot
from graphshed.plots.palette import DROPPED, NEUTRAL, ORIGINAL
from graphshed.plots.plot import Plot, Series, error_band, error_basis, original, reduced
from metrics.clustering import clustering
from metrics.profile import Profiles

_MOST_BARS = 15


def distribution_plots(
    reduction: Reduction, both: Profiles, variants: Collection[str]
) -> list[Plot]:
    if reduction.summary:
        return _group_plots(reduction)
    graphs = reduction.original, reduction.reduced
    degrees = graphs[0].degrees * 1.0, graphs[1].degrees * 1.0
    return [
        replace(degree_plot(both, degrees, "degree", True, "sample"), key="sample_degree"),
        _distance_plot(graphs, both),
        node_plot(reduction, both, "pagerank", variants, "sample"),
        _clustering_plot(graphs),
        _component_plot(graphs),
    ]


def _distance_plot(graphs: tuple[Graph, Graph], both: Profiles) -> Plot:
    sides = both.before.distances, both.after.distances
    x, shares, errors = distance_shares(sides)
    pairs = [max(graph.n * (graph.n - 1) / (1 if graph.directed else 2), 1) for graph in graphs]
    joined = [min(side.pairs.sum() / total, 1) for side, total in zip(sides, pairs, strict=True)]
    series = [
        make(x, y * part, name=name, style="area", band=error_band(y * part, error * part))
        for make, name, part, y, error in zip(
            (original, reduced), ("original", "sample"), joined, shares, errors, strict=True
        )
    ]
    caption = (
        f"{error_basis(sides[0].sampled or sides[1].sampled)}. Pairs with no path are "
        f"{1 - joined[0]:.0%} of the original's, and {1 - joined[1]:.0%} of the sample's."
    )
    return Plot(
        "distance", "Distance", caption, sides[0].unit, "share of the pairs", series, y_format="~%"
    )


def _clustering_plot(graphs: tuple[Graph, Graph]) -> Plot:
    edges, x = np.linspace(-0.05, 1.05, 12), np.arange(11) / 10
    a, b = (np.histogram(clustering(graph), edges)[0] / max(graph.n, 1) for graph in graphs)
    series = [original(x, a, style="bars"), reduced(x, b, name="sample", style="bars")]
    caption = "Exact. How many nodes have each clustering, to the nearest tenth."
    return Plot(
        "sample_clustering",
        "Clustering",
        caption,
        "clustering",
        "share of nodes",
        series,
        y_format="~%",
    )


def _component_plot(graphs: tuple[Graph, Graph]) -> Plot:
    series = []
    for make, name, graph in zip((original, reduced), ("original", "sample"), graphs, strict=True):
        sizes, counts = np.unique(np.bincount(components(graph)), return_counts=True)
        series.append(make(sizes, sizes * counts / max(graph.n, 1), name=name, style="points"))
    caption = "Exact. How many nodes lie in components of each size."
    return Plot(
        "components",
        "Components",
        caption,
        "nodes in the component",
        "share of nodes",
        series,
        True,
        y_format="~%",
    )


def _group_plots(reduction: Reduction) -> list[Plot]:
    graph = reduction.reduced
    labels = [label[:20] for label in graph.labels[:_MOST_BARS]]
    if len(set(labels)) < len(labels):  # two bars of one name would be drawn as one
        labels = [f"{k}. {label}" for k, label in enumerate(labels, 1)]
    names = np.array(labels, str)
    sizes, inner = (
        np.array(graph.attributes[key][:_MOST_BARS], float) for key in ("size", "inner_strength")
    )
    outer: Floats = node_sums(graph, np.asarray(graph.weights))[:_MOST_BARS]
    which = (
        f"The {_MOST_BARS} largest of {graph.n:,} groups."
        if graph.n > _MOST_BARS
        else "Every group."
    )
    strengths = [
        Series("inside it", names, inner, ORIGINAL, "bars"),
        Series("to other groups", names, outer, DROPPED, "bars", dash="dot"),
    ]
    return [
        Plot(
            "group_sizes",
            "Sizes",
            f"Exact. {which}",
            "",
            "members",
            [Series("members", names, sizes, NEUTRAL, "bars")],
        ),
        Plot(
            "group_strengths",
            "Inside and between",
            f"Exact. {which} A tie between two counts for both.",
            "",
            "strength",
            strengths,
        ),
    ]
