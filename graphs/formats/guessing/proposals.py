"""Readings to propose for a table that may need a step. Each gives options of `read`, or None."""

import itertools
from typing import Any

from graphs.errors import Advice
from graphs.formats.guessing.columns import Column, overlap, share_within
from graphs.formats.guessing.ends import Pair, headed_ends, most_shared, shared
from graphs.formats.shared.numbers import is_date, is_tick
from graphs.formats.shared.vocabulary import words
from graphs.formats.tables.table import Table
from graphs.wording import quoted

Roles = dict[str, Any]

_AUTHORS = {"author", "authors", "cast", "members", "participants"}


def proposed_step(table: Table, columns: list[Column]) -> Advice | None:
    if roles := list_in_a_cell(columns):
        return Advice(f"read {quoted(roles['target'])} as lists of partners", roles)
    if roles := partners(columns):
        return Advice("read several partners in each row", roles)
    if roles := sequence(table, columns):
        return Advice("tie each row to the next", roles)
    if are_observations(table, columns):
        return Advice("tie the columns by their correlation", {"layout": "observations"})
    if roles := baskets(table, columns):
        return Advice("tie all the names in each row", roles)
    if _is_incidence(table, columns):
        return Advice("read it as a matrix", {"layout": "matrix"})
    headed = headed_ends(table, columns)
    has_ends = (headed and shared(headed) > 0.25) or shared_names(columns)
    if not has_ends and (roles := together(columns)):
        return Advice(f"tie all that share a cell of {quoted(roles['source'])}", roles)
    return None


def shared_names(columns: list[Column]) -> Roles | None:
    """The two columns, wherever they stand, that name most of the same things."""
    usable = [column for column in columns[:30] if column.may_name_nodes]
    varied = [column for column in usable if not column.is_category]
    pair = most_shared([c for c in varied if c.is_text], 0.25) or _hierarchy(usable)
    pair = pair or most_shared(varied, 0.6)
    return pair and {"layout": "edges", "source": pair[0].name, "target": pair[1].name}


def _hierarchy(columns: list[Column]) -> Pair | None:
    """An id for each row, and a column of those ids that is blank at the top of the tree."""
    for column in columns[1:] if columns and columns[0].is_distinct else ():
        has_root = 0 < len(column.texts) - len(column.filled) < len(column.filled)
        if has_root and column.names <= columns[0].names:
            return columns[0], column
    return None


def list_in_a_cell(columns: list[Column]) -> Roles | None:
    """A column of lists, whose items are the names in another column."""
    for lists in (column for column in columns[:30] if not column.is_whole):
        mark = lists.list_mark or next((m for m in ";|,/" if m in "".join(lists.filled)), None)
        if mark is None or lists.is_measured:
            continue
        pieces = lists.pieces(mark)
        others = [column for column in columns[:30] if column is not lists]
        source = max(others, key=lambda column: len(pieces & column.names), default=None)
        if source is None or (source.is_whole and overlap(pieces, source.names) < 0.2):
            continue
        if share_within(pieces, source.names) >= (0.3 if lists.list_mark else 0.7):
            return {"layout": "edges", "source": source.name, "target": lists.name, "split": mark}
    return None


def partners(columns: list[Column]) -> Roles | None:
    """A column with a row for each node, and several after it that name the same nodes."""
    for place, source in enumerate(columns[:5]):
        if not source.is_distinct or source.is_measured:
            continue
        # Any small number is also some row's number, so numbers must be in a series of headings.
        least = 0.5 if source.is_text else 0.9
        alike = [c for c in columns[place + 1 :] if share_within(c.names, source.names) >= least]
        if not source.is_text:
            series = [list(run) for _, run in itertools.groupby(alike, _stem)]
            alike = max(series, key=len, default=[])
        named = set().union(*(column.names for column in alike))
        if len(alike) > 1 and overlap(named, source.names) > 0.4:
            return {"layout": "edges", "source": source.name, "target": [c.name for c in alike]}
    return None


def _stem(column: Column) -> list[str]:
    return [word for word in words(column.heading) if not word.isdecimal()]


def together(columns: list[Column]) -> Roles | None:
    """A column of lists. Prose has commas too, but its pieces are long."""
    lists = [
        (column, mark)
        for column in columns[:30]
        if (mark := column.list_mark) and mark != "/" and _are_short(column.pieces(mark))
    ]
    if not lists:
        return None
    column, mark = min(
        lists, key=lambda each: (_AUTHORS.isdisjoint(words(each[0].heading)), each[1] == ",")
    )
    return {"layout": "together", "source": column.name, "split": mark}


def baskets(table: Table, columns: list[Column]) -> Roles | None:
    """Rows of various lengths under no header, with the same names in any place."""
    if table.header or len(columns) < 3 or len(set(table.body.widths[:100].tolist())) < 3:
        return None
    if any(share_within(column.names, columns[0].names) < 0.5 for column in columns[1:3]):
        return None
    return {"layout": "together", "source": table.columns[0], "target": list(table.columns[1:])}


def _is_incidence(table: Table, columns: list[Column]) -> bool:
    """Named rows, and then many columns that each have a tick or none."""
    ticked = [c for c in columns[1:] if all(name in "01" or is_tick(name) for name in c.names)]
    return bool(table.header) and columns[0].is_distinct and len(ticked) >= max(len(columns) - 3, 4)


def _are_short(pieces: set[str]) -> bool:
    return sum(map(len, pieces)) < 30 * len(pieces)


def sequence(table: Table, columns: list[Column]) -> Roles | None:
    """A column that counts up within each run of another, and starts again with the next."""
    for group, order in itertools.permutations(columns[:12], 2):
        if order.is_whole and _counts_within(table.cells(group.place), table.cells(order.place)):
            others = [c for c in columns if c not in (group, order) and c.may_name_nodes]
            others = [c for c in others if _changes(table.cells(c.place)) > 0.5]
            if others:
                roles = {"source": others[0].name, "group": group.name, "order": order.name}
                return {"layout": "sequence", **roles}
    return None


def _counts_within(groups: list[str], numbers: list[str]) -> bool:
    if not all(text.isdecimal() and len(text) < 10 for text in numbers):
        return False
    steps = list(itertools.pairwise(zip(groups, map(int, numbers), strict=True)))
    inside = [after - before for (one, before), (other, after) in steps if one == other]
    starts = [after for (one, _), (other, after) in steps if one != other]
    return len(inside) > len(starts) > 0 and set(inside) == {1} and max(starts) <= 1


def _changes(cells: list[str]) -> float:
    return sum(one != other for one, other in itertools.pairwise(cells)) / len(cells)


def are_observations(table: Table, columns: list[Column]) -> bool:
    """Three or more columns of amounts, with at most one that names the rows."""
    numeric = [column for column in columns if not column.is_text]
    if len(numeric) < 3 or len(columns) - len(numeric) > 1:
        return False
    if is_date(table.cells(0)[0]):
        return len(numeric) > 3 and not most_shared(columns[1:3], 0.6)
    ids = [column for column in columns[:2] if not column.is_measured]
    return len(ids) < 2 and 2 * sum(column.is_measured for column in numeric) > len(numeric)
