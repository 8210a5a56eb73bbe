"""Turn listed edges into a simple graph, and say what that took."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from graphs.base import MEANINGS, AnyGraph, Meaning
from graphs.errors import InputError
from graphs.runtime.arrays import Array, Floats, Ints, Mask
from graphs.runtime.jit import kernel
from graphs.runtime.work import report_progress, spans

_TASK = "Merging repeated edges"
_PIECE = 1 << 22
_KEPT_ON_MERGE = {
    "strength": "Their strengths are summed, but one value listed once each way counts once.",
    "length": "Each keeps its shortest length.",
    "probability": "Each keeps its highest probability.",
    "time": "Each keeps its earliest time.",
}
_USUAL_MERGE = {"strength": "sum once", "length": "min", "probability": "max", "time": "min"}
_MERGED_BY = {
    "sum": "Their values are summed.",
    "mean": "Each gets the mean of its values.",
    "max": "Each keeps its largest value.",
    "min": "Each keeps its smallest value.",
}
MERGES = tuple(_MERGED_BY)

BOTH_WAYS = "Edges listed in both directions, merged"  # how that note begins


def check_meaning(weights: str) -> None:
    if weights != "auto" and weights not in MEANINGS:
        raise InputError(f"weights={weights!r} is not known. Use auto, {', '.join(MEANINGS)}.")


def follows_direction(asked: bool | str, declared: bool, count: int, notes: list[str]) -> bool:
    """Settle the option `directed`, and note any direction that is dropped."""
    check_direction(asked)
    directed = declared if asked == "auto" else bool(asked)
    if declared and not directed:
        notes.append(f"Direction dropped from {count:,} listed edges.")
    return directed


def check_direction(directed: bool | str) -> None:
    if directed not in (True, False, "auto"):
        raise InputError(f'directed={directed!r} is not known. Use True, False or "auto".')


def guess_meaning(values: Floats) -> Meaning:
    """What edge values mean, judging by the numbers alone."""
    if len(values) == 0:
        return "strength"
    low, high = values.min(), values.max()
    if 0 < low < 1 and high <= 1:
        return "probability"
    # The years 1979 to 2128, as Unix seconds, milliseconds, microseconds or nanoseconds.
    if any(low >= 3e8 * unit and high < 5e9 * unit for unit in (1, 1e3, 1e6, 1e9)):
        return "time"
    return "strength"


def assemble(
    kind: type[AnyGraph],
    labels: Sequence[str],
    ends: Ints,
    values: Floats | None,
    meaning: Meaning,
    *,
    directed: bool = False,
    two_way: Mask | bool = False,
    merge: str | None = None,
    notes: Sequence[str] = (),
    **fields: Any,
) -> AnyGraph:
    """Drop self-loops and merge repeats. Edges keep the order of their first listing.

    With `directed`, opposite arcs stay apart, and a `two_way` edge becomes two arcs. `merge` is
    one of MERGES; without it, the values' meaning says how they merge.
    """
    ends = np.require(ends, np.int32, ["C", "W"]).reshape(-1, 2)
    if values is None or meaning == "none":
        values, meaning = None, "none"
    if directed and np.any(two_way):
        again = np.flatnonzero((ends[:, 0] != ends[:, 1]) & two_way)
        ends = np.concatenate((ends, ends[again, ::-1]))
        values = None if values is None else np.append(values, values[again])
        notes = (*notes, f"Edges with no direction, read as an arc each way: {len(again):,}.")
    # An arc is an edge between its tail and a second copy of its head.
    apart = ends + np.array([0, len(labels)], np.int32) if directed else ends
    first = _first_listings(apart, len(labels) * (1 + directed))
    kept, loops, both_ways = _tally(ends, first)
    repeats = len(ends) - np.count_nonzero(kept) - loops - both_ways

    said = list(notes)
    if loops:
        said.append(f"Self-loops dropped: {loops:,}. Their nodes stay.")
    if both_ways:
        said.append(f"{BOTH_WAYS}: {both_ways:,}.")
    if repeats:
        said.append(f"Repeated edges merged: {repeats:,}.")
    if values is not None and (both_ways or repeats):
        if merge:
            said[-1] += f" {_MERGED_BY[merge]}"
        elif directed and meaning == "strength":
            said[-1] += " Their strengths are summed."
        else:
            said[-1] += f" {_KEPT_ON_MERGE[meaning]}"
        values = np.require(values, np.float64, ["C", "W"])
        values = _merged(ends, values, first, merge or _USUAL_MERGE[meaning])
    if not kept.all():
        # One word an edge is several times quicker to select than a row of two.
        ends = ends.view(np.int64).ravel()[kept].view(np.int32)
        values = None if values is None else values[kept]
    return kind(tuple(labels), ends, values, meaning, tuple(said), directed=directed, **fields)


def _first_listings(ends: Ints, n: int) -> Ints:
    """For each listed edge, where its pair of nodes is first listed. In linear time."""
    cursor = np.zeros(n + 1, np.int64)
    _count_by_lower_end(ends, cursor)
    np.cumsum(cursor, out=cursor)
    start = cursor.copy()
    grouped = np.empty((len(ends), 2), np.int32)
    for begin, stop in spans(len(ends), _PIECE):
        report_progress(begin / len(ends) / 2, _TASK)
        _group_by_lower_end(ends, begin, stop, cursor, grouped)
    first = np.arange(len(ends), dtype=np.int32)
    seen = np.full(n, -1, np.int32)
    for begin, stop in spans(n, _PIECE // 16):
        report_progress(0.5 + start[begin] / max(len(ends), 1) / 2, _TASK)
        _find_repeats(start[begin : stop + 1], grouped, seen, first)
    return first


@kernel
def _count_by_lower_end(ends: Ints, counts: Ints) -> None:
    for edge in range(len(ends)):
        counts[min(ends[edge, 0], ends[edge, 1]) + 1] += 1


@kernel
def _group_by_lower_end(ends: Ints, begin: int, stop: int, cursor: Ints, grouped: Ints) -> None:
    for edge in range(begin, stop):
        low, high = min(ends[edge, 0], ends[edge, 1]), max(ends[edge, 0], ends[edge, 1])
        grouped[cursor[low], 0], grouped[cursor[low], 1] = high, edge
        cursor[low] += 1


@kernel
def _find_repeats(start: Ints, grouped: Ints, seen: Ints, first: Ints) -> None:
    """`seen` holds slots, so one from an earlier group is too low to count and needs no reset."""
    for group in range(len(start) - 1):
        for slot in range(start[group], start[group + 1]):
            high = grouped[slot, 0]
            if seen[high] >= start[group]:
                first[grouped[slot, 1]] = grouped[seen[high], 1]
            else:
                seen[high] = slot


@kernel
def _tally(ends: Ints, first: Ints) -> tuple[Array, int, int]:
    """Which listings stay, the number of loops, and the number of pairs listed both ways."""
    kept, turned = np.zeros(len(ends), np.bool_), np.zeros(len(ends), np.bool_)
    loops = 0
    for edge in range(len(ends)):
        if ends[edge, 0] == ends[edge, 1]:
            loops += 1
        elif first[edge] == edge:
            kept[edge] = True
        elif ends[edge, 0] != ends[first[edge], 0]:
            turned[first[edge]] = True
    return kept, loops, int(turned.sum())


def _merged(ends: Ints, values: Floats, first: Ints, merge: str) -> Floats:
    """The values, with each pair's merged value at its first listing."""
    later = np.flatnonzero((first != np.arange(len(first))) & (ends[:, 0] != ends[:, 1]))
    into, merged = first[later], values.copy()
    if merge in ("max", "min"):
        (np.maximum if merge == "max" else np.minimum).at(merged, into, values[later])
        return merged
    repeats = np.bincount(into, minlength=len(first))
    if merge == "sum once":
        mirrored = (repeats[into] == 1) & (ends[later, 0] != ends[into, 0])
        later = later[~(mirrored & (values[later] == values[into]))]
    with np.errstate(over="ignore"):
        np.add.at(merged, first[later], values[later])
    if not np.isfinite(merged).all():
        raise InputError("The strengths of a repeated edge are too large to add. Scale them down.")
    return merged / (repeats + 1) if merge == "mean" else merged
