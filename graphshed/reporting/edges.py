"""A few edges as sentences, by which a person can tell whether a graph is the one they mean."""

from datetime import UTC, datetime

import numpy as np

from graphs import Graph

_LONGEST_LABEL = 40
_DATES = 1e8, 1e10  # Unix times from 1973 on. Smaller times are years, or ticks of some clock


def edge_sentences(graph: Graph, count: int = 5) -> list[str]:
    """From all through the graph, since its first edges often share one node."""
    sentences, verb = [], "leads to" if graph.directed else "is tied to"
    for edge in np.linspace(0, graph.m - 1, min(count, graph.m)).astype(int).tolist():
        u, v = (_short(graph.labels[node]) for node in graph.edges[edge])
        value = "" if graph.weights is None else _value(graph.meaning, graph.weights[edge])
        sentences.append(f"{u} {verb} {v}{value}.")
    return sentences


def _short(label: str) -> str:
    return label if len(label) <= _LONGEST_LABEL else f"{label[: _LONGEST_LABEL - 1]}…"


def _value(meaning: str, value: float) -> str:
    if meaning == "time" and _DATES[0] <= value < _DATES[1]:
        return f", on {datetime.fromtimestamp(value, UTC):%Y-%m-%d}"
    shown = f"{value:.0f}" if value % 1 == 0 or abs(value) >= 1000 else f"{value:.4g}"
    return f", at time {shown}" if meaning == "time" else f", with {meaning} {shown}"
