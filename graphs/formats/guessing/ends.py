"""The two columns that are likeliest to be the ends of the edges."""

import itertools

from graphs.formats.guessing.columns import Column, overlap
from graphs.formats.shared.numbers import are_moments
from graphs.formats.shared.vocabulary import is_tag, named_ends, numbered_pairs, worded_ends
from graphs.formats.tables.edge_table import BOTH_ENDS
from graphs.formats.tables.table import Table, is_counter

Pair = tuple[Column, Column]


def declared_ends(table: Table) -> tuple[int, int] | None:
    """The ends, in the formats that fix them. Cytoscape has both in one cell: "a (binds) b"."""
    if table.ends is not None:
        return table.ends
    for column, heading in enumerate(table.headings[:100]):
        is_name = table.width == 1 or heading.lower().endswith("name")
        if is_name and all(map(BOTH_ENDS.fullmatch, table.cells(column))):
            return None if worded_ends(table.headings)[1] else (column, column)
    return None


def headed_ends(table: Table, columns: list[Column]) -> Pair | None:
    """The columns under headings such as from and to, or protein1 and protein2."""
    worded, is_plain = worded_ends(table.headings)
    if worded and is_plain:
        return Column(table, worded[0]), Column(table, worded[1])
    at = {column.place: column for column in columns}
    has_names = sum(column.is_text and not column.is_category for column in columns[:7]) > 1
    headed, ranked = numbered_pairs(table.headings)[:12], []
    if worded:
        headed.append((worded, False))
    for places, of_nodes in headed:
        if not at.keys() >= set(places):
            continue
        pair = at[places[0]], at[places[1]]
        # Numbers under "rep1" and "rep2", or "start" and "end", are as often measurements.
        if are_plausible(pair) and (of_nodes or pair[0].is_text or not has_names):
            has_gaps = any(len(column.filled) < len(column.texts) for column in pair)
            ranked.append(((not of_nodes, has_gaps), pair))
    return min(ranked, key=lambda each: each[0])[1] if ranked else None


def likely_ends(table: Table, columns: list[Column]) -> Pair:
    """The first two columns that could name nodes, unless they make poor ends and others do not."""
    if len(columns) > 2 and _numbers_the_rows(table, columns):
        columns = columns[1:]
    usable = [column for column in columns[:12] if column.may_name_nodes]
    if len(usable) < 2:
        return columns[0], columns[1]
    first = usable[0], usable[1]
    if first[1] is columns[-1] and first[0].is_text != first[1].is_text:
        return columns[0], columns[1]  # the last column is more often the value
    texts = [column for column in usable if column.is_text and not column.is_category]
    named = most_shared(texts[:4], 0.1)
    if len(texts) > 1 and not first[0].is_text:
        if named_ends([column.heading for column in first]):
            return texts[0], texts[1]  # `headed_ends` has taken the first two for measurements
        if named and shared(named) > shared(first) + 0.3:
            return named
    if not shared(first) and len(columns) > 2 and (usual := _usual_ends(*columns[:3])):
        return usual
    is_chance = list(first) != columns[:2] and shared(first) < 0.25
    is_poor = is_chance or first[0].is_category or first[1].is_category
    if are_plausible(first) and (not is_poor or (len(columns) == 3 and shared(first))):
        return named if named and len(texts) == 2 else first
    if rival := named or most_shared(usable[:7], 0.3):
        return rival
    if len(texts) > 1 and (first[0].is_category or not are_plausible(first)):
        return texts[0], texts[1]
    return first


def _usual_ends(first: Column, middle: Column, last: Column) -> Pair | None:
    """As in "Ann likes Bo", or in a log of contacts, "time u v"."""
    if middle.is_text and len(middle.names) < len(last.names) and not shared((middle, last)):
        return most_shared([first, last], 0)
    if not first.is_text and last.may_name_nodes and not shared((first, last)):
        return most_shared([middle, last], 0.25)
    return None


def shared(pair: Pair) -> float:
    return overlap(pair[0].names, pair[1].names)


def loops(pair: Pair) -> int:
    """The rows in which both have the same name."""
    return sum(u == v != "" for u, v in zip(pair[0].texts, pair[1].texts, strict=True))


def most_shared(columns: list[Column], least: float) -> Pair | None:
    """The two columns that share most of their names, if that is over the `least` share."""
    pairs = [pair for pair in itertools.combinations(columns, 2) if shared(pair) > least]
    # Columns that hold the same small numbers by chance also meet in a row by chance.
    return max(filter(are_plausible, pairs), key=lambda p: (not loops(p), shared(p)), default=None)


def are_plausible(pair: Pair) -> bool:
    """Not amounts, not a code and its name, and not two or three names over and over."""
    first, second = pair
    if first.is_measured or second.is_measured:
        return False
    rows = len(first.texts)
    pairs = len(set(zip(first.texts, second.texts, strict=True)))
    if len(first.names) == len(second.names) == pairs < rows and first.is_text != second.is_text:
        return False
    are_few = len(first.names | second.names) <= 2 + (rows > 9)
    return rows < 4 or loops(pair) / rows <= (0.15 if are_few else 0.5)


def _numbers_the_rows(table: Table, columns: list[Column]) -> bool:
    first, second, third = columns[:3]
    if not (third.may_name_nodes and _are_alike(second, third)):
        return False
    if is_tag(first.heading) and first.is_distinct:
        return True
    if not is_counter(table.cells(first.place)):
        return False
    # A path or a tree counts up as well, so numbers need a fourth column and some rows.
    if second.is_text:
        return True
    if len(columns) == 4 and are_moments(table.cells(columns[3].place)):  # u, v, weight, time
        return len(table.body) > 20 and bool(second.names & third.names)
    return len(columns) > 3 and len(table.body) > 4


def _are_alike(first: Column, second: Column) -> bool:
    """Whether two columns could name nodes of one graph."""
    if first.is_whole and second.is_whole:
        digits = [max(map(len, column.names), default=0) for column in (first, second)]
        return abs(digits[0] - digits[1]) <= 1 and len(second.names) > 1
    return first.is_text and second.is_text
