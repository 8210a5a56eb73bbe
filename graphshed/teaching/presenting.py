"""The one number that a presenter moves: p, or else k."""

from typing import Any

from graphs import Graph, Reduction
from graphshed.families import FAMILIES
from reducers.running import entry_of

_MOST_K = 50


def control_of(graph: Graph, result: Reduction) -> dict[str, Any] | None:
    """As static/presenting.js takes it. A page forward always changes the graph more."""
    family, entry = FAMILIES[result.family], entry_of(result)
    if (share := entry.parameter("p")) and result.params["p"] is not None:
        steps = {"low": 0, "high": 1, "step": 0.01, "page": -0.05}
        return {"name": "p", "title": share.title, "value": result.params["p"], **steps}
    count, axis = entry.parameter("k"), next((a for a in family.sweeping.axes if a.most), None)
    value = family.worked_out(result).get("k", result.params.get("k"))
    if count is None or not value or axis is None or axis.most is None:
        return None
    if any(result.params.get(name) is not None for name in axis.replaces):
        return None
    most = max(min(axis.most(graph, result.params), _MOST_K), value)
    return {
        "name": "k",
        "title": count.title,
        "value": value,
        "low": 1,
        "high": most,
        "step": 1,
        "page": 1,
    }
