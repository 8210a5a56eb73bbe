"""What an algorithm does with a graph's edge values and direction, in words."""

from collections.abc import Mapping
from typing import Any

from graphs import Graph, Reduction
from graphs.base import PLURALS, Meaning
from graphs.kernels.ties import has_ties
from graphs.wording import counted
from reducers.catalogue import Algorithm, Family

# The kinds of value that say how strong a tie is.
TIES: tuple[Meaning, ...] = ("strength", "probability", "length")


def user_of_values(family: Family, graph: Graph) -> Algorithm | None:
    """The family's first algorithm that would use the graph's values, on the same budget."""
    alike = (e for e in family.entries if e.parameter("p") or not family.baseline.parameter("p"))
    using = (entry for entry in alike if graph.meaning in entry.values)
    return next((entry for entry in using if not entry.objection(graph)), None)


def ignored_note(
    entry: Algorithm, family: Family, graph: Graph, params: Mapping[str, Any]
) -> str | None:
    if not entry.ignores_values(graph, params):
        return None
    other = user_of_values(family, graph)
    offer = f" {other.title} uses them." if other else ""
    return f"{entry.title} ignores the edges' {PLURALS[graph.meaning]}.{offer}"


def if_all_equal(graph: Graph, method: str, outcome: str) -> list[str]:
    """A note, if a method that compares strengths has none to compare."""
    if graph.m == 0 or has_ties(graph):
        return []
    return [f"{method} compares edge strengths, and here they are all equal, so {outcome}."]


def user_of_direction(family: Family) -> Algorithm | None:
    return next((entry for entry in family.entries if entry.direction != "pairs"), None)


def direction_note(entry: Algorithm, on_pairs: Reduction) -> str:
    pairs = counted(on_pairs.original.m, "undirected pair")
    return f"{entry.title} ignores direction, and ran on {pairs}. No arc was turned round."


def value_notes(
    entry: Algorithm, family: Family, graph: Graph, params: Mapping[str, Any]
) -> tuple[str, ...]:
    if ignored := ignored_note(entry, family, graph, params):
        return (ignored,)
    if graph.meaning == "strength" and graph.weights is not None and (graph.weights < 0).any():
        return ("Negative strengths are ranked by their size, so −0.9 is as strong as 0.9.",)
    return ()
