"""When a table may be read unasked. That nothing looks wrong is not evidence.

Each function gives the reason to ask, or "" if the table bears the reading out.
"""

import re

import numpy as np

from graphs.formats.guessing.columns import Column, share_within
from graphs.formats.guessing.ends import Pair, are_plausible, loops, shared
from graphs.formats.guessing.matrices import has_matching_names
from graphs.formats.guessing.proposals import list_in_a_cell, partners
from graphs.formats.shared.listing import Listing
from graphs.formats.shared.vocabulary import (
    are_opposites,
    is_tag,
    numbered_pairs,
    other_words,
    value_rank,
    worded_ends,
    words,
)
from graphs.formats.tables.table import ListedMatrix, Table

_UNNAMED = "Nothing in the table says which columns are the ends"
_SEVERAL = "More than two columns may name the nodes"


def against_matrix(table: Table, listing: Listing) -> str:
    """A square is evident if its names match, or if its values mirror or avoid the diagonal."""
    listed, size = listing.file, len(listing.ids)
    if isinstance(listed, ListedMatrix) and len(listed.row_nodes) < size:
        return "The table's rows and columns do not name the same nodes"
    if has_matching_names(table) and len(listed.column_nodes) == size:
        return ""
    is_hollow = not (listing.ends[:, 0] == listing.ends[:, 1]).any()
    is_square = size <= table.width
    if is_square and size > 3 and (not listing.directed or (is_hollow and size > 4)):
        return ""
    return "The table has no names that match its rows to its columns"


def against_ends(
    table: Table, columns: list[Column], ends: Pair, listing: Listing, has_layout: bool
) -> str:
    """`has_layout` says that the user has chosen between one kind of node and two."""
    if list_in_a_cell(list(ends)) or _has_lists(*ends):
        return "Some cells may hold lists of names"
    if not _are_named(table, ends):
        return _against_bare_pair(table, columns, ends, listing, has_layout)
    if {column.heading.lower() for column in ends} == {"source", "target"}:
        return ""
    if not are_plausible(ends) or (len(columns) > 2 and _is_span(ends)):
        return "The columns that are named as ends do not look like nodes"
    return _SEVERAL if _has_rival(table, columns, ends) else ""


def _has_lists(source: Column, target: Column) -> bool:
    """Whether targets have a mark that no source has, and it divides names that stand alone too."""
    marks = (mark for mark in ";|,/" if not any(mark in name for name in source.names))
    return any(share_within(target.pieces(m), source.names | target.names) > 0.1 for m in marks)


def _is_span(ends: Pair) -> bool:
    """From one year, or time of day, to another."""
    moment = re.compile(r"(19|20)\d\d|\d\d?:\d\d(:\d\d)?")
    return all(moment.fullmatch(name) for column in ends for name in column.names)


def _are_named(table: Table, ends: Pair) -> bool:
    places, headings = (ends[0].place, ends[1].place), (ends[0].heading, ends[1].heading)
    share_names = ends[0].is_text and shared(ends) > 0
    worded, is_plain = worded_ends(table.headings)
    if worded == places:
        is_short = max(len(words(heading)) for heading in headings) <= 4  # and so no question
        return (is_plain and are_opposites(*headings)) or (is_short and share_names)
    of_nodes = dict(numbered_pairs(table.headings)).get(places)
    return of_nodes is not None and (of_nodes or share_names)


def _has_rival(table: Table, columns: list[Column], ends: Pair) -> bool:
    """Whether the headings name further ends, which are not just ids for the same nodes."""
    own = other_words(ends[0].heading)
    others = [column for column in columns if column.place not in (ends[0].place, ends[1].place)]
    if any(_series(column) in map(_series, ends) for column in others if column.heading):
        return True
    if not worded_ends(table.headings)[0] and partners(columns):
        return True
    headings = [column.heading for column in others]
    pairs = [pair for pair, _ in numbered_pairs(headings)] + [worded_ends(headings)[0]]
    rivals = [others[pair[0]] for pair in pairs if pair]
    return bool(own) and any(
        not rival.is_measured
        and len(rival.names) > len(ends[0].names)
        and not other_words(rival.heading) >= own
        for rival in rivals
    )


def _series(column: Column) -> str:
    """The same for "target", "target 2" and "target3"."""
    return re.sub(r"[\W_]*\d+$", "", column.heading.lower())


def _against_bare_pair(
    table: Table, columns: list[Column], ends: Pair, listing: Listing, has_layout: bool
) -> str:
    """Two columns of ids that share some, with at most a column of numbers after them."""
    first, second, *rest = columns
    if (first.place, second.place) != (ends[0].place, ends[1].place) or len(rest) > 1:
        return _UNNAMED
    if rest and (rest[0].is_text or _may_be_an_end(rest[0], ends)):
        return _UNNAMED
    if has_layout or listing.sides is not None:  # which has a doubt of its own
        return ""
    if first.heading.lower() == "id" and second.heading.lower() in ("label", "name"):
        return "This looks like a table of nodes, which belongs in the nodes option"
    are_alike = first.is_text == second.is_text or shared(ends) > 0.2
    if not (are_alike and are_plausible(ends) and first.may_name_nodes and second.may_name_nodes):
        return "The first two columns do not look like nodes"
    left, right = (np.bincount(side, minlength=len(listing.ids)) for side in listing.ends.T)
    is_star = np.count_nonzero(left) == 1 and not (rest or table.header)
    if not (left * right).any() and not is_star:
        return "The two columns share no name, so they are two kinds of node or the wrong columns"
    if first.is_whole and second.is_whole and _may_be_two_kinds(ends, listing, left, right):
        return "The two columns may number different things"
    return ""


def _may_be_an_end(third: Column, ends: Pair) -> bool:
    """Whether whole numbers in the third column are as like the nodes as the first two are."""
    first, second = ends
    if not third.is_whole or value_rank(third.heading) is not None:
        return False
    if len(third.filled) < len(third.texts):  # a second neighbour, on some rows
        return share_within(third.names, first.names | second.names) > 0.5
    if len(third.texts) < 5:
        return False
    # Ends seldom meet in a row, while any other two columns of small numbers do so by chance.
    rivals = [pair for pair in ((first, third), (second, third)) if loops(pair) <= loops(ends)]
    may_count_rows = first.is_distinct and shared(ends) < 0.8  # and is no path or cycle
    least = 0.5 if loops(ends) or may_count_rows else 1.2
    return any(shared(pair) > least * shared(ends) for pair in rivals)


def _may_be_two_kinds(ends: Pair, listing: Listing, left: np.ndarray, right: np.ndarray) -> bool:
    """Two kinds of thing differ in number, and share a number in a row as chance has it."""
    if words(ends[0].heading) in (["id"], ["node"]) and is_tag(ends[1].heading):
        return "id" not in words(ends[1].heading)  # a node and its class
    met = np.count_nonzero(listing.ends[:, 0] == listing.ends[:, 1])
    by_chance = float(left @ right) / len(listing.ends)
    fewer, more = sorted((np.count_nonzero(left), np.count_nonzero(right)))
    return bool(0 < met <= 3 * by_chance + 2 and met >= by_chance / 3 and fewer < 0.7 * more)
