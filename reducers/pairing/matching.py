"""Which node of the original each node of a result is, and why not, if few are any."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

import numpy as np

from graphs import Graph, InputError
from graphs.errors import Advice
from graphs.kernels.edge_lookup import find_edges
from graphs.runtime.arrays import Ints
from graphs.wording import counted, in_a_list, quoted

SWAP = Advice("swap the two", {})
AS_LENGTHS = Advice("read them as lengths", {"weights": "length"})  # an option of the original

_NUMBER = re.compile(r"[+-]?\d{1,30}(\.\d{0,30})?([eE][+-]?\d{1,2})?", re.ASCII)
_GROUP = re.compile(r"(.+) (?:and [\d,]+ more|\+[\d,]+)")  # as our own summaries name theirs
_FEWEST_MATCHED = 0.5  # of the result's nodes, under which scores would mean nothing


class Fit(NamedTuple):
    """How well a matching explains the result."""

    nodes: Ints  # for each node of the result, the original's, or -1
    unknown: int  # nodes
    strange: int  # edges that are not the original's


class Way(NamedTuple):
    """Another way in which two graphs may name the same nodes."""

    cause: str
    action: str
    matchings: Callable[[Graph, Graph], Iterator[Ints]]


def matched(original: Graph, result: Graph, match: str) -> Ints:
    """For each node of the result, the original's, or -1. A poor match raises `InputError`."""
    fit = _best(original, result, "label" if match == "auto" else match)
    for node in np.flatnonzero(fit.nodes < 0)[:20]:
        if (group := _GROUP.fullmatch(result.labels[node])) and group[1] in original.index:
            raise InputError(
                f"The result is a summary, with groups such as {quoted(group[0])} for nodes, and "
                "they cannot be matched. Make it again here to see its scores."
            )
    if match == "auto" and (fit.unknown or fit.strange):
        _refuse_if_mendable(original, result, fit)
    if fit.unknown and _holds(result, original, fit.nodes):
        raise wrong_order(original, result)
    if fit.unknown > (1 - _FEWEST_MATCHED) * result.n:
        raise _mismatch(original, result, fit)
    return fit.nodes


def closest_fit(original: Graph, result: Graph) -> Fit:
    """By whichever way of matching explains the most edges."""
    plain = _best(original, result, "label")
    others = (_best(original, result, name) for name in WAYS) if plain.unknown else ()
    return min((plain, *others), key=lambda fit: fit.strange)


def wrong_order(original: Graph, result: Graph) -> InputError:
    return InputError(
        f"The two graphs seem to be in the wrong order: the second has all {original.m:,} of the "
        f"first's {original.noun}s, and {result.m - original.m:,} more. The original goes first.",
        advice=[SWAP],
    )


def _holds(result: Graph, original: Graph, nodes: Ints) -> bool:
    """Whether the result has every edge of the original, and more."""
    return result.m > original.m == result.m - _fit(original, result, nodes).strange


def _refuse_if_mendable(original: Graph, result: Graph, plain: Fit) -> None:
    """Labels alone are not enough: numbered from 1 for 0, all match but one, and no edge does."""
    are_few = plain.unknown > (1 - _FEWEST_MATCHED) * result.n
    certain: dict[bytes, tuple[str, Ints]] = {}
    for name in WAYS:
        fit = _best(original, result, name)
        # New edges are no fault in themselves, so a way that still leaves some must do more.
        does_more = plain.unknown and (are_few or 2 * fit.strange < plain.strange)
        is_blind = name.startswith("place") and 2 * fit.strange > result.m  # any numbers would do
        if (does_more or not fit.strange) and not (fit.unknown or is_blind):
            certain.setdefault(fit.nodes.tobytes(), (name, fit.nodes))
    if not certain:
        return
    name, nodes = next(iter(certain.values()))
    opening = f"The original lacks {plain.unknown:,} of the result's {counted(result.n, 'node')}."
    if not are_few and plain.strange:
        strange = f"{plain.strange:,} of the result's {counted(result.m, result.noun)}"
        opening = f"Matched by label, {strange} are not in the original."
    differing = np.flatnonzero(nodes != plain.nodes)[:3]
    refusal = InputError(
        f"{opening} {WAYS[name].cause} The result has {_some(result, differing)} where the "
        f"original has {_some(original, nodes[differing])}."
    )
    refusal.tell(Advice(WAYS[name].action, {"match": name}) for name, _ in certain.values())
    raise refusal


def _mismatch(original: Graph, result: Graph, fit: Fit) -> InputError:
    unused = np.setdiff1d(np.arange(original.n), fit.nodes)
    return InputError(
        f"The original lacks {fit.unknown:,} of the result's {counted(result.n, 'node')}, such as "
        f"{_some(result, np.flatnonzero(fit.nodes < 0))}. Its own have labels such as "
        f"{_some(original, unused if len(unused) else np.arange(original.n))}. They may be "
        "different graphs, or one may use ids where the other uses names."
    )


def _some(graph: Graph, nodes: Ints) -> str:
    return in_a_list([quoted(graph.labels[node]) for node in nodes[:3]]) or "none"


def _best(original: Graph, result: Graph, way: str) -> Fit:
    matchings = _by_label if way == "label" else WAYS[way].matchings
    fits = [_fit(original, result, nodes) for nodes in matchings(original, result)]
    none = Fit(np.full(result.n, -1), result.n, result.m)
    return min(fits, key=lambda fit: (fit.strange, fit.unknown), default=none)


def _fit(original: Graph, result: Graph, nodes: Ints) -> Fit:
    ends = nodes[result.edges]
    ends = ends[ends.min(axis=1) >= 0]
    known = len(ends) and int((find_edges(original.edges, ends, original.n) >= 0).sum())
    return Fit(nodes, int((nodes < 0).sum()), result.m - known)


def _joined(ours: Sequence[object], theirs: Sequence[object]) -> Ints:
    """A key that is repeated on either side, or is None, matches nothing."""
    places = {key: place for place, key in enumerate(ours)}
    for keys in (ours, theirs):
        if len(set(keys)) < len(keys):
            for key in (key for key, count in Counter(keys).items() if count > 1):
                places.pop(key, None)
    places.pop(None, None)
    return np.array([places.get(key, -1) for key in theirs], np.int64)


def _plain(label: object) -> object:
    """7, "7", "7.0" and "007" are one number, and an accent is the same however it is encoded."""
    text = str(label).strip()
    return Decimal(text) if _NUMBER.fullmatch(text) else unicodedata.normalize("NFC", text)


def _loosely(original: Graph, result: Graph, key: Callable[[str], object]) -> Ints:
    """Equal labels match first, and then the rest by their keys."""
    nodes = np.array([original.index.get(label, -1) for label in result.labels], np.int64)
    if len(left := np.flatnonzero(nodes < 0)):
        free = np.setdiff1d(np.arange(original.n), nodes)
        places = _joined(
            [key(original.labels[node]) for node in free],
            [key(result.labels[node]) for node in left],
        )
        nodes[left] = np.append(free, -1)[places]
    return nodes


def _by_label(original: Graph, result: Graph) -> Iterator[Ints]:
    yield _loosely(original, result, _plain)


def _any_case(original: Graph, result: Graph) -> Iterator[Ints]:
    yield _loosely(original, result, lambda label: _plain(label.casefold()))


def _letters_only(original: Graph, result: Graph) -> Iterator[Ints]:
    def letters(label: str) -> str | None:
        decomposed = unicodedata.normalize("NFKD", label.casefold())
        return "".join(filter(str.isalnum, decomposed)) or None

    yield _loosely(original, result, letters)


def _by_ids(original: Graph, result: Graph) -> Iterator[Ints]:
    ours, theirs = _names(original), _names(result)
    for first, second in ((a, b) for a in ours for b in theirs):
        if (first is not ours[0] or second is not theirs[0]) and not set(first).isdisjoint(second):
            yield _joined(first, second)


def _names(graph: Graph) -> list[list[object]]:
    """The labels, and then whatever else tells the nodes apart: the file's ids, and attributes."""
    columns: list[Sequence[object]] = [graph.labels]
    if graph.records is not None:
        ids = graph.records.ids
        columns.append([ids[node] if node >= 0 else None for node in graph.records.nodes_of(graph)])
    columns += [each for each in graph.attributes.values() if 2 * len(set(each)) > graph.n]
    distinct = dict.fromkeys(map(tuple, columns))
    return [[None if each is None else _plain(each) for each in column] for column in distinct]


def _numbered(shift: int, by_place: bool) -> Callable[[Graph, Graph], Iterator[Ints]]:
    def matchings(original: Graph, result: Graph) -> Iterator[Ints]:
        # igraph calls a node with no name n0, n1 and so on.
        numbers = [label.removeprefix("n") for label in result.labels]
        if all(map(_NUMBER.fullmatch, numbers)):
            ours = range(original.n) if by_place else list(map(_plain, original.labels))
            yield _joined(ours, [Decimal(number) + shift for number in numbers])

    return matchings


_BY_PLACE = "The result seems to number the nodes from {}, in the order that the original has them."
WAYS = {
    "any_case": Way("The labels differ in letter case.", "ignore the case", _any_case),
    "letters_only": Way(
        "The labels differ in spaces, accents or punctuation.",
        "match letters and digits only",
        _letters_only,
    ),
    "ids": Way("One graph uses ids where the other uses names.", "match ids to names", _by_ids),
    "plus_one": Way(
        "The result's numbering seems to start one lower, as from 0 against 1.",
        "add 1 to the result's numbers",
        _numbered(1, False),
    ),
    "minus_one": Way(
        "The result's numbering seems to start one higher, as from 1 against 0.",
        "take 1 from the result's numbers",
        _numbered(-1, False),
    ),
    "place_from_0": Way(_BY_PLACE.format(0), "count the nodes from 0", _numbered(0, True)),
    "place_from_1": Way(_BY_PLACE.format(1), "count the nodes from 1", _numbered(-1, True)),
}
