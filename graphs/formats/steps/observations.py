"""A table of measurements, whose columns or rows are tied by how alike they are."""

import numpy as np

from graphs.errors import Advice, InputError
from graphs.formats.matrices.margins import is_made_up
from graphs.formats.shared import limits
from graphs.formats.shared.listing import Listing
from graphs.formats.shared.node_details import distinct_labels
from graphs.formats.shared.numbers import as_entry, is_missing, is_tick, numbers, ticks_as_numbers
from graphs.formats.shared.options import Options, Remarks
from graphs.formats.shared.vocabulary import named_meaning, words
from graphs.formats.steps.mentions import made_listing
from graphs.formats.steps.similarity import CORRELATIONS, LEAST_ROWS, similarities
from graphs.formats.tables.table import Table
from graphs.runtime.arrays import Floats, Ints
from graphs.wording import listed, quoted

_TITLES = {
    "pearson": "Pearson correlation",
    "spearman": "Spearman correlation",
    "cosine": "cosine similarity",
    "jaccard": "Jaccard similarity",
}


def label_column(table: Table) -> int | None:
    """The column that labels the rows: the first, if it is no measurement, or else one of words."""
    heading = table.headings[0]
    is_label = {"id", "index", "unnamed"} & set(words(heading)) or named_meaning(heading) == "time"
    is_count = is_made_up(table.cells(0)) and len(table.body) > 4
    if is_label or is_count or (table.header and not heading):
        return 0
    return next((at for at in range(min(table.width, 100)) if not _is_numeric(table, at)), None)


def read_observations(table: Table, options: Options, remarks: Remarks) -> Listing:
    label, by_rows = table.find(options.source, "source"), options.between == "rows"
    columns = table.find_all(options.target) or _numeric_columns(table, label, remarks)
    _check_size(len(table.body) if by_rows else len(columns), options.between)
    most = int((2 * limits.SAMPLE_EDGES) ** 0.5)
    if table.is_sample and (len(table.body) if by_rows else len(columns)) > most:
        table, columns = (table.first(most), columns) if by_rows else (table, columns[:most])
        remarks.sampled_rows = len(table.body)
    values = _values(table, columns, options)
    names = _row_names(table, label, remarks) if by_rows else [table.columns[c] for c in columns]
    values = values.T if by_rows else values
    if options.changes:
        values = np.diff(np.log(values), axis=0)
    elif options.similarity in CORRELATIONS and not by_rows and _trends(values):
        remarks.ask(
            "The series trend, as prices do, so they would correlate even if they were unrelated.",
            Advice("compare their changes", {"changes": True}),
        )
    least = LEAST_ROWS if options.similarity in CORRELATIONS else 1
    if len(values) < least:
        raise InputError(
            f"The {_TITLES[options.similarity]} needs at least {least} observations of each node, "
            f"and the table gives {len(values)}. Check the between option."
        )
    ends, alike, counts = similarities(
        _without_constants(values, names, options, remarks), options.similarity
    )
    listing = made_listing(table, names, ends)
    listing.values, listing.meaning = alike, "strength"
    if len(counts) and counts.min() < counts.max():
        listing.edge_columns = {"observations": counts.tolist()}
    _describe(counts, len(names), options, remarks)
    return listing


def _is_numeric(table: Table, column: int) -> bool:
    cells = [cell for cell in table.cells(column)[:20] if not is_missing(cell)]
    texts = [cell for cell in cells if as_entry(cell) is None]
    return 2 * len(texts) <= len(cells) or all(map(is_tick, texts))


def _numeric_columns(table: Table, label: int | None, remarks: Remarks) -> list[int]:
    is_numeric = {at: _is_numeric(table, at) for at in range(table.width) if at != label}
    if others := [table.columns[at] for at in is_numeric if not is_numeric[at]]:
        remarks.note(f"Columns that hold no numbers, not used: {listed(others)}.")
    if not any(is_numeric.values()):
        raise InputError("Observations need columns of numbers, and this table has none.")
    return [at for at in is_numeric if is_numeric[at]]


def _check_size(count: int, between: str) -> None:
    if count < 2:
        raise InputError(f"Observations need at least two {between} of numbers to compare.")
    if (pairs := count * (count - 1) // 2) > limits.MAX_MADE_EDGES:
        raise InputError(
            f"Comparing {count:,} {between} would make {pairs:,} edges, over the limit of "
            f"{limits.MAX_MADE_EDGES:,}. Use fewer, or check the between option."
        )


def _values(table: Table, columns: list[int], options: Options) -> Floats:
    def place(cell: int) -> str:
        row, at = divmod(cell, len(columns))
        return f"{table.body.place(row)} under {quoted(table.columns[columns[at]])}"

    limits.check_cells(len(table.body) * len(columns), int(table.body.widths.sum()))
    cells = ticks_as_numbers(table.body.columns(columns))
    values = numbers(cells, place, options.decimal, None, table.separator != ";")
    if options.changes and (values <= 0).any():
        cell = int(np.argmax(values <= 0))
        raise InputError(
            f"Changes are differences of logarithms, so the value {quoted(cells[cell].as_py())} on "
            f"{place(cell)} must be above 0.",
            advice=[Advice("compare the values themselves", {"changes": False})],
        )
    return values.reshape(-1, len(columns))


def _row_names(table: Table, label: int | None, remarks: Remarks) -> list[str]:
    row_numbers = np.arange(1, len(table.body) + 1).astype(str).tolist()
    if label is None:
        return row_numbers
    names = list(map(table.label, table.body.columns([label]).to_pylist()))
    return distinct_labels(row_numbers, names, remarks)


def _trends(values: Floats) -> bool:
    """Whether most series are positive, and move little from row to row beside their range."""
    series = values[:, np.isfinite(values).sum(axis=0) >= 20]
    if series.size == 0 or (values <= 0).any():
        return False
    steps = np.nan_to_num(np.diff(series, axis=0)) ** 2
    is_smooth = steps.sum(axis=0) < 0.5 * np.isfinite(series).sum(axis=0) * np.nanvar(series, 0)
    return bool(is_smooth.mean() > 0.5)


def _without_constants(
    values: Floats, names: list[str], options: Options, remarks: Remarks
) -> Floats:
    """A constant is like nothing. Presence is all that Jaccard sees, so there it can be."""
    low, high = np.fmin.reduce(values), np.fmax.reduce(values)
    is_constant = ~(high - low > 1e-12 * np.abs(high))
    if options.similarity not in CORRELATIONS:
        is_constant &= ~(np.abs(high) > 0)
    if is_constant.any():
        constant = [names[node] for node in np.flatnonzero(is_constant)]
        remarks.note(f"Constant or empty {options.between}, left with no edge: {listed(constant)}.")
    return np.where(is_constant, np.nan, values)


def _describe(counts: Ints, n: int, options: Options, remarks: Remarks) -> None:
    unit = "columns" if options.between == "rows" else "rows"
    compared = "the changes in two" if options.changes else "two"
    said = (
        f"Each edge's strength is the {_TITLES[options.similarity]} of {compared} {options.between}"
    )
    if len(counts):
        low, high = counts.min(), counts.max()
        span = f"{low:,}" if low == high else f"{low:,} to {high:,}"
        said += f", over the {span} {unit} in which both have a value"
    remarks.note(f"{said}.")
    if lacking := n * (n - 1) // 2 - len(counts):
        reason = "with nothing in common"
        if options.similarity in CORRELATIONS:
            reason = f"that share under {LEAST_ROWS} {unit} or do not vary in them"
        remarks.note(f"Pairs {reason}, left with no edge: {lacking:,}.")
