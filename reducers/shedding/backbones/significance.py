"""Keep the edges that pass a test of significance, with or without a correction."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from graphs import Graph
from graphs.kernels.ties import tie_strengths
from graphs.runtime.arrays import Floats, Ints
from graphs.wording import counted
from reducers.catalogue import Outcome
from reducers.parameters import EDGE_SHARE, Parameter
from reducers.shedding.ranking import CONNECTED, keep_best

_CORRECTIONS = {
    "none": "",
    "bonferroni": "Bonferroni",
    "holm": "Holm",
    "benjamini_hochberg": "Benjamini-Hochberg",
}
NO_TIE = "a value of 0 is no tie"
_LEVELS = (0.001, 0.01, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5)

TEST_PARAMETERS = (
    EDGE_SHARE,
    Parameter(
        "alpha",
        "float",
        None,
        "Significance level, α",
        "Keep the edges whose p-value is below this, however many there are.",
        0,
        1,
        replaces="p",
        first_try=0.05,
    ),
    Parameter(
        "correction",
        "choice",
        "none",
        "Correction",
        "With alpha, allow for testing every edge at once. Bonferroni and Holm bound the chance "
        "of any false edge, and Benjamini-Hochberg their share.",
        choices=tuple(_CORRECTIONS),
        goes_with="alpha",
    ),
    CONNECTED,
)


def keep_significant(
    graph: Graph,
    merit: Floats,
    p_values: Floats,
    notes: Iterable[str] = (),
    *,
    alpha: float | None,
    correction: str,
    **cut: Any,
) -> Outcome:
    """`merit` falls as the p-value rises, and tells apart those that round to the same.

    An edge of strength 0 is no tie. It is not tested, never passes, and comes last.
    """
    is_tie = tie_strengths(graph) > 0
    if zeros := graph.m - int(is_tie.sum()):
        notes = [*notes, f"The test leaves out {counted(zeros, graph.noun)} of {graph.meaning} 0."]
        p_values = np.where(is_tie, p_values, 1)
        merit = np.where(is_tie, merit, min(2 * merit.min(), 0) - 1)
    if alpha is None:
        return keep_best(graph, "p-value", merit, notes, shown=p_values, **cut)
    adjusted, retry = np.ones(graph.m), None
    adjusted[is_tie] = corrected(p_values[is_tie], correction)
    passing = adjusted < alpha
    if graph.m and not passing.any():
        retry, how = _gentler(p_values[is_tie], correction)
        kind = "p-value" if correction == "none" else "corrected p-value"
        least = f"{kind} is {adjusted.min():.2g}"
        notes = [*notes, f"No {graph.noun} passes at α = {alpha:g}, since the least {least}. {how}"]
    title = f"{_CORRECTIONS[correction]} p-value".strip()
    return keep_best(
        graph, title, merit, notes, passing=passing, shown=adjusted, retry=retry, **cut
    )


def tie_counts(graph: Graph, strengths: Floats) -> Ints:
    """Each node's degree, less its edges of strength 0."""
    return graph.degrees - np.bincount(graph.edges[strengths == 0].ravel(), minlength=graph.n)


def corrected(p_values: Floats, correction: str) -> Floats:
    """Each edge's p-value, raised so that it can be set against α itself."""
    m = len(p_values)
    if correction in ("none", "bonferroni"):
        return p_values if correction == "none" else (m * p_values).clip(max=1)
    order, adjusted = np.argsort(p_values), np.empty(m)
    if correction == "holm":
        adjusted[order] = np.maximum.accumulate(p_values[order] * np.arange(m, 0, -1))
    else:
        scaled = p_values[order] * m / np.arange(1, m + 1)
        adjusted[order] = np.minimum.accumulate(scaled[::-1])[::-1]
    return adjusted.clip(max=1)


def _gentler(p_values: Floats, correction: str) -> tuple[dict[str, Any], str]:
    """The strictest usual level at which some edges pass, or else a share to keep instead."""
    for each in dict.fromkeys((correction, "none")):
        adjusted = corrected(p_values, each)
        for level in _LEVELS:
            if count := int((adjusted < level).sum()):
                plainly = "" if each == correction else " with no correction"
                return {
                    "alpha": level,
                    "correction": each,
                }, f"α = {level:g}{plainly} keeps {counted(count, 'edge')}."
    return {"alpha": None}, "No usual level keeps any, so keep a share p instead."
