"""The methods paragraph."""

from importlib import metadata

import reducers
from graphs import Graph, Reduction
from graphs.kernels.components import components
from graphs.wording import counted
from graphshed.choosing.address import to_text
from graphshed.families import FAMILIES
from metrics.comparison import Comparison


def size_line(graph: Graph) -> str:
    parts = int(components(graph).max(initial=-1)) + 1
    return f"{counted(graph.n, 'node')}, {counted(graph.m, 'edge')}, {counted(parts, 'component')}"


def version() -> str:
    try:
        return metadata.version("graphshed")
    except metadata.PackageNotFoundError:
        return "(run from source)"


def methods(title: str, reduction: Reduction, comparison: Comparison) -> str:
    """A paragraph that could go in a paper."""
    entry = reducers.ALGORITHMS[reduction.algorithm]
    settled = {**reduction.params, **FAMILIES[reduction.family].settled(reduction)}
    shown = {name: to_text(value) for name, value in settled.items() if value is not None}
    params = ", ".join(f"{name} = {text}" for name, text in shown.items())
    sampled = sorted(set(comparison.sampled.values()))
    basis = (
        f"Scores are exact except where marked ({'; '.join(sampled)}); ± is one standard error."
        if sampled
        else "All scores are exact."
    )
    return (
        f"The graph {title} ({size_line(reduction.original)}) was processed with {entry.title} "
        f"({entry.name}: {params}) in GraphShed {version()}, giving "
        f"{counted(reduction.reduced.n, 'node')} and {counted(reduction.reduced.m, 'edge')}. "
        f"{entry.summary} PageRank uses damping 0.85. {basis}"
    )
