"""Which column of a table of edges is the value."""

from graphs.errors import Advice, InputError
from graphs.formats.shared.numbers import are_durations, are_moments, is_date, share_measured
from graphs.formats.shared.options import Options, Remarks
from graphs.formats.shared.vocabulary import is_tag, named_meaning, numbered_pairs, value_rank
from graphs.formats.tables.table import Table
from graphs.wording import listed, quoted

_UNNAMED = 9


def value_column(
    table: Table, ends: tuple[int, int], options: Options, remarks: Remarks
) -> int | None:
    if options.weights == "none" or (options.count_repeats and not options.drop_zeros):
        return None
    if (chosen := table.find(options.value, "value")) is not None:
        if chosen in ends:
            raise InputError("The value column is also the source or the target. Change one.")
        return chosen
    others = [column for column in range(min(table.width, 200)) if column not in ends]
    if not (candidates := _candidates(table, others, ends, options.weights)):
        if others:
            # Uneven rows of words suggest names with spaces that were split apart.
            uneven = table.header is None and len(set(table.body.widths[:1000].tolist())) > 1
            said = f"Columns not used: {listed([table.columns[c] for c in others])}."
            if uneven:
                remarks.doubt(
                    f"{said} If names were split at their spaces, put quotes around them."
                )
            else:
                remarks.note(said)
        return None
    (merit, value), *rivals = candidates
    said = f"Column {quoted(table.columns[value])} is taken as the value."
    is_tied = bool(rivals) and rivals[0][0] == merit and table.format != "KONECT"
    if is_tied and not remarks.doubts:  # which, if there are any, may be about the ends
        names = [table.columns[column] for _, column in rivals[:2]]
        remarks.doubt(said, *(Advice(f"use column {quoted(n)}", {"value": n}) for n in names))
    elif rivals or (table.header and merit[1] == _UNNAMED):
        remarks.note(said)
    return value


def _candidates(
    table: Table, others: list[int], ends: tuple[int, int], weights: str
) -> list[tuple[tuple[bool, int, bool], int]]:
    """The columns that could be the value, likeliest first, each after what ranks it."""
    ranked = []
    of_nodes = {c for pair, of_nodes in numbered_pairs(table.headings) if of_nodes for c in pair}
    for column in others:
        heading, cells = table.headings[column], table.cells(column)
        rank = value_rank(heading)
        if not any(cells) and column >= len(table.header or ()):  # filled only further down
            rows = table.body[table.body.widths > column]
            cells = rows[:100].columns([column]).to_pylist()
        numbers_rows = (
            _counts_up(cells, 3 if column < min(ends) else 8)
            if heading
            else column < min(ends) and not are_moments(cells)
        )
        if rank is None and (is_tag(heading) or numbers_rows or column in of_nodes):
            continue
        is_duration = named_meaning(heading) == "length" and are_durations(cells)
        if share_measured(cells) >= 0.5 or rank == 0 or is_duration:
            only_ones = set(cells) == {"1"} and not heading  # KONECT's filler before a time
            asked = named_meaning(heading) == weights or (weights == "time" and is_date(cells[0]))
            ranked.append(((not asked, _UNNAMED if rank is None else rank, only_ones), column))
    return sorted(ranked)


def _counts_up(cells: list[str], least: int) -> bool:
    """As ids do, whatever their heading. Under the `least` rows, that may be chance."""
    if len(cells) < least or not all(cell.isdecimal() and len(cell) < 20 for cell in cells):
        return False
    return all(int(cell) == int(cells[0]) + row for row, cell in enumerate(cells))
