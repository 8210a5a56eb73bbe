"""The pairs of columns that could be the ends, each with its cost.

Headings and position give a pair its first cost, and the faults of its outcome add to that.
"""

import itertools
from collections.abc import Iterator

import numpy as np

from graphs.formats.shared.numbers import are_moments, is_number, share_measured
from graphs.formats.shared.vocabulary import is_tag, numbered_pairs, value_rank, worded_ends
from graphs.formats.tables.edge_table import BOTH_ENDS
from graphs.formats.tables.table import Table, is_counter
from graphs.formats.weighing.outcomes import Cells, faults
from graphs.formats.weighing.plans import Plan

Pair = tuple[int, int]

_SURE = -8.0


def edge_plans(table: Table) -> Iterator[Plan]:
    if table.width < 2:
        yield from _joined(table) or [Plan(0, (0, 1))]
        return
    costs = _first_costs(table)
    sure = [Plan(cost, pair) for pair, cost in costs.items() if cost <= _SURE]
    if sure:
        yield from sure
        return
    columns = sorted({column for pair in costs for column in pair})
    most = 100 if table.width == 2 else 1000
    rows = table.body[np.unique(np.linspace(0, len(table.body) - 1, most).astype(np.int64))]
    cells = {column: Cells(rows.columns([column]).to_pylist()) for column in columns}
    for pair, cost in costs.items():
        found = faults(cells[pair[0]], cells[pair[1]])
        fault = next((each.sentence for each in found if each.sentence), "")
        if table.headings[0].lower() == "id" and table.headings[1].lower() in ("label", "name"):
            fault = "This looks like a table of nodes, which belongs in the nodes option"
        yield Plan(cost + sum(each.cost for each in found), pair, fault)
    yield from _joined(table)


def _first_costs(table: Table) -> dict[Pair, float]:
    worded, is_plain = worded_ends(table.headings)
    if (worded and is_plain) or (table.format in ("SNAP", "KONECT") and not table.header):
        return {worded or (0, 1): _SURE}
    used = [c for c in range(min(table.width, 100)) if any(table.cells(c))]
    used = used if len(used) > 1 else [0, 1]
    costs = {
        (used[a], used[b]): 2 + 0.1 * b + 1.5 * _is_last_number(table, used, b) if b > 1 else 0.0
        for a, b in itertools.combinations(range(min(len(used), 7)), 2)
    }
    if len(used) > 2 and (usual := _by_custom(table, used)):
        # Among numbers, only a heading or the format tells a row's number from a path's node.
        heading = table.headings[used[0]]
        is_marked = table.meaning or (table.header and (not heading or is_tag(heading)))
        costs[usual] = -1.5 if is_marked or not is_number(table.cells(usual[0])[0]) else -0.7
    elif len(used) > 2 and _may_be_row_number(table, used):
        costs[used[1], used[2]] = 0.5
    for (a, b), cost in costs.items():
        costs[a, b] = cost + sum(2.5 for c in (a, b) if value_rank(table.headings[c]) is not None)
    named = [*numbered_pairs(table.headings), *([(worded, False)] if worded else [])][:12]
    texts = [c for c in used[:7] if share_measured(table.cells(c)) < 0.5]
    if len(texts) == 2 and value_rank(table.headings[texts[1]]) is None:
        costs[texts[0], texts[1]] = min(costs[texts[0], texts[1]], 1.1)
    for pair in costs.keys() if named else ():
        costs[pair] += 0 if set(pair) <= set(texts) else 3.5
    has_text = len(set(texts).difference(*(pair for pair, _ in named))) > 1
    for order, (pair, of_nodes) in enumerate(named):
        # Numbers under "rep1" and "rep2", or "start" and "end", are as often measurements.
        unsure = has_text and share_measured(table.cells(pair[0])) >= 0.5
        costs[pair] = (-5 if of_nodes else 1.2 if unsure else -2) + 0.01 * order
    return costs


def _is_last_number(table: Table, used: list[int], place: int) -> bool:
    """Such a column is usually the value."""
    return place == len(used) - 1 and share_measured(table.cells(used[place])) >= 0.5


def _by_custom(table: Table, used: list[int]) -> Pair | None:
    """The usual layouts in which the ends are not the first two columns."""
    if _is_row_number(table, used):
        return used[1], used[2]
    if _is_relation(table, used):
        return used[0], used[2]
    return (used[1], used[2]) if _ends_come_second(table, used) else None


def _joined(table: Table) -> list[Plan]:
    """Cytoscape's edge tables have both ends in one cell: "a (binds) b"."""
    return [
        Plan(-3, (column, column))
        for column, heading in enumerate(table.headings[:100])
        if (table.width == 1 or heading.lower().endswith("name"))
        and all(map(BOTH_ENDS.fullmatch, table.cells(column)))
    ][:1]


def _is_row_number(table: Table, used: list[int]) -> bool:
    first, second, third = (table.cells(column) for column in used[:3])
    heading = table.headings[used[0]]
    if table.header and not heading:
        return True
    if table.header and is_tag(heading) and len(set(first)) == len(first):
        return value_rank(table.headings[used[2]]) is None and _are_alike(second, third)
    if not is_counter(first) or not _are_alike(second, third):
        return False
    # A path or a tree counts up as well, so numbers need a fourth column and some rows.
    if not is_number(second[0]):
        return True
    shared = not set(second).isdisjoint(third)
    timed = len(used) == 4 and are_moments(table.cells(used[3]))  # u, v, weight, time
    return len(used) > 3 and len(first) > 4 and (not timed or (shared and len(first) > 20))


def _may_be_row_number(table: Table, used: list[int]) -> bool:
    """Three columns of numbers, of which the first counts up, may also be a tree with values."""
    first, second, third = (table.cells(column) for column in used[:3])
    varied = len(set(third)) > max(9, len(set(second)) / 2)
    return is_counter(first) and _are_alike(second, third) and varied


def _are_alike(first: list[str], second: list[str]) -> bool:
    """Whether two columns could name nodes of one graph."""
    if all(map(str.isdecimal, first + second)):
        sizes = max(map(len, first)), max(map(len, second))
        return abs(sizes[0] - sizes[1]) <= 1 and len(set(second)) > 1
    return share_measured(first) < 0.5 and share_measured(second) < 0.5


def _ends_come_second(table: Table, used: list[int]) -> bool:
    """As in contact logs, "time u v": the next two columns share names, and the first has none."""
    first, second, third = (set(table.cells(column)) for column in used[:3])
    if first & (second | third) or min(len(second), len(third)) < 2:
        return False
    if table.headings[used[2]] and value_rank(table.headings[used[2]]) is not None:
        return False
    return 4 * len(second & third) > max(len(second), len(third)) and share_measured([*first]) == 1


def _is_relation(table: Table, used: list[int]) -> bool:
    """Subject, relation, object: the outer columns share names, and the middle one has few."""
    first, middle, last = (set(table.cells(column)) for column in used[:3])
    if share_measured(list(middle)) > 0 or middle & (first | last):
        return False
    return bool(first & last) and len(middle) < len(last)
