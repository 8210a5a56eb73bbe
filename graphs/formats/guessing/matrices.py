"""Whether a table is likelier a matrix than a list of edges."""

import numpy as np

from graphs.formats.guessing.ends import Pair, are_plausible, shared
from graphs.formats.matrices.margins import find_margins, has_same_names, is_made_up
from graphs.formats.shared.numbers import as_entry, is_date
from graphs.formats.shared.vocabulary import value_rank
from graphs.formats.tables.table import Table
from graphs.runtime.arrays import Floats


def has_matching_names(table: Table) -> bool:
    """Whether some column names the rows as the header names the columns."""
    if not table.header or table.width < 3:
        return False
    return has_same_names(table, find_margins(table).ids or 0)


def looks_like_matrix(table: Table, ends: Pair) -> bool:
    """`ends` are the columns that would otherwise be the ends of edges."""
    margins = find_margins(table)
    if table.width < 3 or any(value_rank(name) == 0 for name in table.headings[:10]):
        return False
    if margins.ids not in (None, 0) or margins.groups:
        return False  # two columns of words are far more often the ends
    corner = [[as_entry(row[at]) for at in margins.values[:40]] for row in table.sample[:40]]
    block = np.array(corner, float)
    # A stray word in a matrix is worth a refusal, but a column of words is no matrix.
    if sum(row.count(None) for row in corner) > (len(corner) > 4) or np.isnan(block).all():
        return False
    height, width, names = len(table.body), len(margins.values), table.cells(0)
    has_names, has_ends = margins.ids is not None, are_plausible(ends)
    if margins.names is not None or (has_names and len(set(names)) < len(names)):
        return False
    if has_names and table.header and not is_made_up(names) and (width > 2 or not table.header[0]):
        is_log = is_date(names[0]) and has_ends and shared(ends) > 0.25  # of contacts: time, u, v
        return not is_log or _is_even(block)
    has_words = has_names and as_entry(names[0]) is None
    if height == width:
        return not has_ends or has_words or _is_adjacency(block[:, : len(block)], height)
    return width > 2 and (not has_ends or ((width > 4 or has_words) and _is_even(block)))


def _is_adjacency(corner: Floats, size: int) -> bool:
    """A few edges with a value or two also make a square of numbers."""
    is_triangle = np.isnan(corner[np.triu_indices(len(corner), 1)]).all()
    corner = np.nan_to_num(corner)
    if size > 6 or is_triangle or (size > 3 and np.allclose(corner, corner.T)):
        return True
    return not corner.diagonal().any() or set(corner.flat) <= {0, 1}


def _is_even(block: Floats) -> bool:
    """Whether the columns look like draws from one source: their ranges meet, and are alike."""
    block = np.nan_to_num(block, posinf=0, neginf=0)
    low, high, fractions = block.min(axis=0), block.max(axis=0), (block % 1).any(axis=0)
    sizes = np.abs(block).sum(axis=0) / np.maximum(np.count_nonzero(block, axis=0), 1)
    usual, leading = np.median(sizes), sizes[:2][sizes[:2] > 0]
    has_ids = fractions.any() and (~fractions & (high > 1)).any()
    has_ids |= not fractions.any() and (leading > 3 * usual).any()
    return not has_ids and bool(np.quantile(low, 0.9) <= np.quantile(high, 0.1) or fractions.all())
