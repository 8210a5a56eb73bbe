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
    ranked = []
    for places, of_nodes in numbered_pairs(table.headings)[:12] + _listed(worded):
        if not at.keys() >= set(places):
            continue
        pair = at[places[0]], at[places[1]]
        # Numbers under "rep1" and "rep2", or "start" and "end", are as often measurements.
        if are_plausible(pair) and (of_nodes or pair[0].is_text or not has_names):
            has_gaps = any(len(column.filled) < len(column.texts) for column in pair)
            ranked.append(((not of_nodes, has_gaps), pair))
    return min(ranked, key=lambda each: each[0])[1] if ranked else None


def _listed(worded: tuple[int, int] | None) -> list[tuple[tuple[int, int], bool]]:
    return [(worded, False)] if worded else []


def likely_ends(table: Table, columns: list[Column]) -> Pair:
    """The first two columns that could name nodes, unless two others share their names."""
    if len(columns) > 2 and _numbers_the_rows(table, columns):
        columns = columns[1:]
    usable = [column for column in columns[:12] if column.may_name_nodes]
    if len(usable) < 2:
        return columns[0], columns[1]
    first = usable[0], usable[1]
    texts = [column for column in usable if column.is_text]
    varied = [column for column in texts if not column.is_category]
    headings = [column.heading for column in first]
    if len(varied) > 1 and not first[0].is_text and named_ends(headings):
        return varied[0], varied[1]  # `headed_ends` has taken the first two for measurements
    if are_plausible(first) and first[0].names & first[1].names:
        return first
    is_poor = not are_plausible(first) or any(column.is_category for column in first)
    rivals = (usable[:7] if is_poor else usable[:3], texts[:2])
    shared = next(filter(None, map(most_shared, rivals)), None)
    if shared is None and len(varied) > 1 and (first[0].is_category or not are_plausible(first)):
        return varied[0], varied[1]
    return shared or first


def most_shared(columns: list[Column]) -> Pair | None:
    """The two columns that have most names in common, if any have a fair share."""

    def shared(pair: Pair) -> float:
        return overlap(pair[0].names, pair[1].names)

    pairs = [
        pair
        for pair in itertools.combinations(columns, 2)
        if shared(pair) > (0 if pair[0].is_text else 0.25) and are_plausible(pair)
    ]
    return max(pairs, key=shared, default=None)


def are_plausible(pair: Pair) -> bool:
    """Not amounts, not a code and its name, and not two or three names over and over."""
    first, second = pair
    if first.is_measured or second.is_measured:
        return False
    rows = len(first.texts)
    loops = sum(u == v != "" for u, v in zip(first.texts, second.texts, strict=True)) / rows
    pairs = len(set(zip(first.texts, second.texts, strict=True)))
    if len(first.names) == len(second.names) == pairs < rows and first.is_text != second.is_text:
        return False
    are_few = len(first.names | second.names) <= 2 + (rows > 9)
    return rows < 4 or loops <= (0.15 if are_few else 0.5)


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
