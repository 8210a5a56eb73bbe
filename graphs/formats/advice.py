"""Advice is tried before it is given."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from graphs.errors import Advice, Doubt, InputError, Question
from graphs.formats.shared.numbers import share_of_fractions
from graphs.graph import Graph

# Reads the file with the advice's options: all of it, or only the start. Gives the graph, and
# whether that was all of it.
Trial = Callable[[Advice, bool], tuple[Graph, bool]]

_MOST_TRIED = 3
_MOST_EDGES_READ_AGAIN = 300_000


def advised(graph: Graph, trial: Trial) -> Graph:
    """The graph, with the advice that works told in its notes."""
    whole = graph.records is None or graph.records.listed.count <= _MOST_EDGES_READ_AGAIN
    notes = list(graph.notes)
    for place, note in enumerate(notes):
        if isinstance(note, Doubt):
            notes[place] = note.telling(working(note.advice, trial, graph, whole))
        elif isinstance(note, Question):  # which only ever renames or scales the values
            notes[place] = note.telling(note.advice)
    return graph.replace(notes=tuple(notes))


def working(
    advice: Iterable[Advice], trial: Trial, present: Graph | None = None, whole: bool = True
) -> Iterator[Advice]:
    """Those that give a plausible graph, and one that has not been seen already."""
    seen = [present] if present else []
    for each in list(advice)[:_MOST_TRIED]:
        try:
            # Tying every pair can take far longer than the reading that was asked for.
            is_quick = each.options.get("layout") not in ("together", "observations")
            graph, is_whole = trial(each, whole and is_quick)
        except InputError:
            continue
        is_odd = _has_odd_names(graph) and not (present and graph.labels == present.labels)
        if graph.m and not is_odd and not any(_are_same(graph, other) for other in seen):
            seen.append(graph)
            yield replace(each, size=(graph.n, graph.m) if whole and is_whole else None)


def _has_odd_names(graph: Graph) -> bool:
    return share_of_fractions(graph.labels[:200]) > 0.2


def _are_same(first: Graph, second: Graph) -> bool:
    return first.labels == second.labels and first.fingerprint == second.fingerprint
