"""A table with one edge a row: which columns are the ends and the value, and what they hold."""

import re
import unicodedata
from dataclasses import replace

import numpy as np
import pyarrow.compute as pc

from graphs.assemble import guess_meaning
from graphs.attributes import number
from graphs.errors import InputError
from graphs.formats.shared.formulas import unguarded
from graphs.formats.shared.grid import BLANK, Grid, grid_of_rows
from graphs.formats.shared.listing import Listing
from graphs.formats.shared.numbers import is_date, is_number, numbers_or_dates, share_measured
from graphs.formats.shared.options import Options, Remarks, listed, quoted
from graphs.formats.shared.vocabulary import (
    is_kind_of_node,
    is_tag,
    named_ends,
    named_meaning,
    value_rank,
)
from graphs.formats.tables.table import ListedEdges, Table, is_counter
from graphs.formats.tables.typed_cells import TypedColumns
from graphs.runtime.arrays import Ints
from graphs.runtime.jit import kernel
from graphs.runtime.work import report_progress, spans


def read_edges(table: Table, options: Options, remarks: Remarks) -> Listing:
    source, target = _end_columns(table, options, remarks)
    _check_widths(table, options, remarks)
    value = _value_column(table, (source, target), options, remarks)
    ids, ends = _number_nodes(table, source, target)
    _check_lookalikes(ids, remarks)
    if table.header and not is_number(heading := table.headings[source]) and heading in ids:
        remarks.doubt(
            f"The heading {quoted(heading)} is also a node. If the header is repeated further "
            "down, remove it there."
        )
    body, whole = table.body, None
    if ends.min() == BLANK:
        whole = (ends != BLANK).all(axis=1)
        if not whole.any():
            raise InputError(
                "No row has both a source and a target. Check the separator, source and target "
                "options."
            )
        remarks.doubt(
            f"Rows that lack a source or a target: {(~whole).sum():,} (the first on "
            f"{body.place(int(whole.argmin()))}). They give no edge, but a node they name stays."
        )
        ends, body = ends[whole], body[whole]
    # The listing outlives the grid, which is far larger than its line numbers.
    lines, unit = body.lines, body.unit
    listing = Listing(ids, ends, directed=table.directed, two_way=table.two_way)
    _follow_types(listing, table, body)
    listing.place = lambda edge: f"{unit} {lines[edge]}"
    listing.source, listing.target = table.columns[source], table.columns[target]
    if value is not None:
        _read_values(listing, table, body, value, options, remarks)
    cells = None
    if options.layout == "bipartite" or (table.two_mode and options.layout == "auto"):
        cells = _separate_modes(listing, remarks)
    elif options.layout == "auto":
        _check_kinds(table, source, target, remarks)
    _keep(listing, body, ListedEdges(table, source, target, value, whole, cells))
    return listing


def _keep(listing: Listing, body: Grid, listed: ListedEdges) -> None:
    table = listed.table
    places = {
        name: at
        for at, name in enumerate(table.columns)
        if at not in (listed.source, listed.target)
    }
    if places or listed.is_edge is not None or table.native is not None:
        listing.edge_columns = TypedColumns(body, places, table.separator)
        listing.file_bytes = table.nbytes
    else:  # a plain list of pairs can be huge, and its text says no more than its ends do
        listed = replace(listed, table=replace(table, body=grid_of_rows([])))
    listing.file, listing.extras = listed, table.passed_over


def _end_columns(table: Table, options: Options, remarks: Remarks) -> tuple[int, int]:
    source, target = table.find(options.source, "source"), table.find(options.target, "target")
    if table.width < 2:
        raise InputError(
            f"The table has one column ({quoted(table.sample[0][0])} on {table.body.place(0)}), "
            "but an edge needs a source and a target. If the cells are divided by an unusual "
            "mark, set the separator option."
        )
    if source is None or target is None:
        taken = (source, target, table.find(options.value, "value"))
        guessing = remarks if source is None and target is None else Remarks()
        likely = _likely_ends(table, guessing)
        free = [c for c in dict.fromkeys((*likely, *range(table.width))) if c not in taken]
        if len(free) < taken[:2].count(None):
            raise InputError(
                "Too few columns are left for a source and a target. Leave the value option unset."
            )
        source = free.pop(0) if source is None else source
        target = free.pop(0) if target is None else target
    if source == target:
        raise InputError("The source and the target are the same column. Change one of them.")
    return source, target


def _likely_ends(table: Table, remarks: Remarks) -> tuple[int, int]:
    if named := named_ends(table.headings):
        return named
    used = [c for c in range(min(table.width, 100)) if any(table.cells(c))]
    if len(used) < 2:
        return 0, 1
    reason = None
    if len(used) > 2 and _is_row_number(table, used):
        reason, used = f"Column {used[0] + 1} seems to number the rows", used[1:]
    elif len(used) > 2 and _is_relation(table, used):
        reason, used = f"Column {used[1] + 1} seems to name a relation", [used[0], used[2]]
    elif len(used) > 2 and _ends_come_second(table, used):
        reason, used = f"Column {used[0] + 1} does not seem to name nodes", used[1:]
    elif len(used) > 2 and table.header:
        reason = "No heading names the ends"
        used = sorted(used, key=lambda column: value_rank(table.headings[column]) is not None)
        reason = (
            None if len(used) == 3 and value_rank(table.headings[used[2]]) is not None else reason
        )
    if any(re.fullmatch(r"-?\d+\.\d*[1-9]", cell) for c in used[:2] for cell in table.cells(c)):
        reason = "Some node names are fractions, as if this were not a list of edges"
    if table.headings[0].lower() == "id" and table.headings[1].lower() in ("label", "name"):
        reason = "This looks like a table of nodes, which belongs in the nodes option"
    if reason:
        remarks.doubt(
            f"{reason}. Columns {used[0] + 1} and {used[1] + 1} are taken as the ends; the "
            "source and target options change that."
        )
    return used[0], used[1]


def _is_row_number(table: Table, used: list[int]) -> bool:
    first, second, third = (table.cells(column) for column in used[:3])
    heading = table.headings[used[0]]
    if table.header and not heading:
        return True
    if table.header and is_tag(heading) and len(set(first)) == len(first):
        return value_rank(table.headings[used[2]]) is None and _are_alike(second, third)
    if not is_counter(first) or not _are_alike(second, third) or table.format == "KONECT":
        return False
    # A path or a tree counts up as well, so numbers need a fourth column and some rows.
    if not is_number(second[0]):
        return True
    shared = not set(second).isdisjoint(third)
    timed = len(used) == 4 and _are_moments(table.cells(used[3]))  # u, v, weight, time
    return len(used) > 3 and len(first) > 4 and (not timed or (shared and len(first) > 20))


def _are_alike(first: list[str], second: list[str]) -> bool:
    """Whether two columns could name nodes of one graph."""
    if all(map(str.isdecimal, first + second)):
        sizes = max(map(len, first)), max(map(len, second))
        return abs(sizes[0] - sizes[1]) <= 1 and len(set(second)) > 1
    return share_measured(first) < 0.5 and share_measured(second) < 0.5


def _ends_come_second(table: Table, used: list[int]) -> bool:
    """As in contact logs, "time u v": the next two columns share names, and the first has none."""
    first, second, third = (set(table.cells(column)) for column in used[:3])
    if table.format == "KONECT" or first & (second | third) or min(len(second), len(third)) < 2:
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


def _check_widths(table: Table, options: Options, remarks: Remarks) -> None:
    """A row with extra cells has a separator inside a cell, so its columns have slipped."""
    widths = table.body.widths
    usual = int(np.bincount(widths[:1000]).argmax())
    allowed = max(usual, len(table.header) if table.header else 3)
    if table.header and usual > len(table.header):
        remarks.doubt("The rows have more cells than the header has names. Check the columns.")
    if table.width <= allowed or table.separator is None or table.format == "KONECT":
        return
    row = int(np.argmax(widths > allowed))
    fault = (
        f"There are {widths[row]} cells on {table.body.place(row)}, where {allowed} are expected"
    )
    if options.source is None or options.target is None:
        raise InputError(
            f"{fault}. Put quotes around cells that hold the separator, or set source and target "
            "to read the table as it is. For a list of neighbours, set format to adjlist."
        )
    remarks.doubt(f"{fault}. The extra cells are passed over.")


def _value_column(
    table: Table, ends: tuple[int, int], options: Options, remarks: Remarks
) -> int | None:
    if options.weights == "none":
        return None
    if (chosen := table.find(options.value, "value")) is not None:
        if chosen in ends:
            raise InputError("The value column is also the source or the target. Change one.")
        return chosen
    others = [column for column in range(min(table.width, 200)) if column not in ends]
    candidates = _value_candidates(table, others, ends, options.weights)
    if not candidates:
        if others:
            # Uneven rows of words suggest names with spaces that were split apart.
            uneven = table.header is None and len(set(table.body.widths[:1000].tolist())) > 1
            (remarks.doubt if uneven else remarks.note)(
                f"Columns not used: {listed([table.columns[c] for c in others])}."
                + " If names were split, set the separator option or quote them." * uneven
            )
        return None
    value, rivals = candidates[0], [table.columns[column] for column in candidates[1:]]
    rank = value_rank(table.headings[value])
    sure = rank == 0 or (not rivals and (rank is not None or not table.header))
    if rivals or not sure:
        also = listed(rivals) if rivals else "another column"
        (remarks.note if sure or table.format == "KONECT" else remarks.doubt)(
            f"Column {quoted(table.columns[value])} is taken as the value. To use {also} "
            "instead, set the value option."
        )
    return value


def _value_candidates(
    table: Table, others: list[int], ends: tuple[int, int], weights: str
) -> list[int]:
    """The columns that could be the value, likeliest first."""
    ranked = []
    for column in others:
        heading, cells = table.headings[column], table.cells(column)
        rank = value_rank(heading)
        if not any(cells) and column >= len(table.header or ()):  # filled only further down
            rows = table.body[table.body.widths > column]
            cells = rows[:100].columns([column]).to_pylist()
        numbers_rows = column < min(ends) and not heading and not _are_moments(cells)
        if rank is None and (is_tag(heading) or numbers_rows):
            continue
        if share_measured(cells) >= 0.5 or rank == 0:
            only_ones = set(cells) == {"1"} and not heading  # KONECT's filler before a time
            dated = weights == "time" and is_date(cells[0])
            asked = named_meaning(heading) == weights or dated
            ranked.append((not asked, 9 if rank is None else rank, only_ones, column))
    return [column for *_, column in sorted(ranked)]


def _are_moments(cells: list[str]) -> bool:
    return all(map(is_date, cells)) or guess_meaning(np.array([*map(number, cells)])) == "time"


def _read_values(
    listing: Listing, table: Table, body: Grid, column: int, options: Options, remarks: Remarks
) -> None:
    cells = body.columns([column])
    # Semicolons divide the cells in the countries that write 1.234 for a thousand and more.
    listing.values, dated = numbers_or_dates(cells, listing.place, options, table.separator != ";")
    listing.value = table.columns[column]
    stated = table.meaning if table.format != "KONECT" or column == 2 else None
    listing.meaning = "time" if dated else stated
    sample = table.cells(column)
    dotted = [cell for cell in sample if "." in cell]
    grouped = all(re.fullmatch(r"-?[1-9]\d{0,2}(\.\d{3})?", cell) for cell in sample)
    if dotted and grouped and options.decimal is None and table.separator in ("\t", " ", "|"):
        remarks.doubt(
            f"The dot in values such as {quoted(dotted[0])} is read as a decimal mark. If it "
            'groups thousands, set the decimal option to ",".'
        )


def _follow_types(listing: Listing, table: Table, body: Grid) -> None:
    """Gephi's Type column says of each edge whether it is directed."""
    for column in (c for c, heading in enumerate(table.headings) if heading.lower() == "type"):
        if {cell.lower() for cell in table.cells(column)} & {"directed", "undirected"}:
            types = pc.utf8_lower(body.columns([column]))
            listing.directed = pc.any(pc.equal(types, "directed")).as_py()
            listing.two_way = pc.equal(types, "undirected").to_numpy(zero_copy_only=False)


def _number_nodes(table: Table, source: int, target: int) -> tuple[list[str], Ints]:
    """The labels in order of first mention, and each row's two ends among them or BLANK."""
    ends = table.body.whole_numbers((source, target))
    largest = int(ends.max())
    if ends.min() >= BLANK and largest < 8 * ends.size + 1_000_000:
        # Plain whole numbers index a table, which is several times quicker than hashing text.
        flat, count = ends.ravel(), 0
        nodes, numbers = np.zeros(largest + 1, np.int32), np.empty(largest + 1, np.int32)
        for start, stop in spans(len(flat), 1 << 23):
            report_progress(start / len(flat), "Numbering the nodes")
            count = _renumber(flat[start:stop], nodes, numbers, count)
        return list(map(str, numbers[:count].tolist())), ends
    report_progress(0.0, "Numbering the nodes")
    encoded = table.body.columns((source, target)).dictionary_encode()
    index: dict[str, int] = {}
    labels = (cell_label(table, text) for text in encoded.dictionary.to_pylist())
    merged = [index.setdefault(label, len(index)) if label else BLANK for label in labels]
    return list(index), np.array(merged, np.int32)[encoded.indices.to_numpy()].reshape(-1, 2)


def _check_kinds(table: Table, source: int, target: int, remarks: Remarks) -> None:
    """User 1 and item 1 are not one node."""
    first, second = table.headings[source], table.headings[target]
    if not (is_kind_of_node(first) and is_kind_of_node(second)):
        return
    if all(map(str.isdecimal, table.cells(source) + table.cells(target))):
        remarks.doubt(
            f"A number under {quoted(first)} and the same one under {quoted(second)} are read as "
            "one node. If they are different things, set layout to bipartite."
        )


def _check_lookalikes(labels: list[str], remarks: Remarks) -> None:
    """Labels stay as typed, but in a small table "Rome" beside "ROME" is usually a slip."""
    if len(labels) > 20_000 or all(map(str.isdecimal, labels)):
        return
    seen: dict[str, str] = {}
    for label in labels:
        key = unicodedata.normalize("NFKC", label).casefold().removesuffix(".0").rstrip(".")
        if len(label) > 1 and (other := seen.setdefault(key, label)) != label:
            remarks.doubt(
                f"{quoted(other)} and {quoted(label)} look alike but are kept as two nodes. If "
                "they are one, spell them the same."
            )
            return


def cell_label(table: Table, text: str) -> str:
    return text.strip() if table.separator is None else unguarded(text.strip())


@kernel
def _renumber(ends: Ints, nodes: Ints, numbers: Ints, count: int) -> int:
    """`nodes` holds each number's node plus one, so that zero can mean unseen."""
    for at in range(len(ends)):
        label = ends[at]
        if label != BLANK:
            if nodes[label] == 0:
                numbers[count] = label
                count += 1
                nodes[label] = count
            ends[at] = nodes[label] - 1
    return count


def _separate_modes(listing: Listing, remarks: Remarks) -> list[str]:
    """Make source 1 and target 1 two nodes, as in a bipartite file. Returns their text."""
    ids: list[str] = []
    sides: list[str] = []
    for end, side in enumerate(("left", "right")):
        used, renumbered = np.unique(listing.ends[:, end], return_inverse=True)
        listing.ends[:, end] = renumbered + len(ids)
        ids += [f"{side} {listing.ids[node]}" for node in used.tolist()]
        sides += [side] * len(used)
    listing.ids, listing.attributes = ids, {"side": list(sides)}
    remarks.note('The graph is bipartite, so its nodes are named "left 1", "right 1" and so on.')
    return [id.partition(" ")[2] for id in ids]
