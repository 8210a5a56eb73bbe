"""What it would cost to read a table as a matrix."""

from collections.abc import Iterator

import numpy as np

from graphs.formats.matrices.margins import has_row_names, has_same_names, is_made_up
from graphs.formats.shared.numbers import as_entry
from graphs.formats.shared.vocabulary import value_rank
from graphs.formats.tables.table import Table
from graphs.formats.weighing.plans import Plan
from graphs.runtime.arrays import Floats


def matrix_plans(table: Table) -> Iterator[Plan]:
    if table.header and table.width > 2 and has_same_names(table):
        yield Plan(-20)
        return
    if table.width < 3 or any(value_rank(name) == 0 for name in table.headings[:10]):
        return
    margin = has_row_names(table)
    corner = [[as_entry(cell) for cell in row[margin:40]] for row in table.sample[:40]]
    block = np.array(corner, float)
    # A stray word in a matrix is worth a refusal, but a column of words is no matrix.
    if sum(row.count(None) for row in corner) > (len(corner) > 4) or np.isnan(block).all():
        return
    height, width, names = len(table.body), table.width - margin, table.cells(0)
    if margin and len(set(names)) < len(names):
        return
    named = margin and not is_made_up(names)
    if named and table.header and (width > 2 or not table.headings[0]):
        yield Plan(0 if table.headings[0] and not _is_even(block) else -2)
    elif height == width:
        yield Plan(_square_cost(np.nan_to_num(block[:, : len(block)]), height))
    elif width > 2:
        cost = 2.6 if width < 5 else -0.5
        cost += -1.5 * margin if _is_even(block) else 3
        fault = "The table is a block of numbers that is not square"
        yield Plan(cost, fault=fault * (not table.header))


def _square_cost(corner: Floats, size: int) -> float:
    """A few edges with a value or two also make a square of numbers."""
    symmetric = np.allclose(corner, corner.T)
    if size > 6 or (size > 3 and symmetric):
        return -3
    if not corner.diagonal().any() or set(corner.flat) <= {0, 1}:
        return -0.3
    return 0.9 if size > 3 else 1.9


def _is_even(block: Floats) -> bool:
    """Whether the columns look like draws from one source: their ranges meet, and are alike."""
    block = np.nan_to_num(block, posinf=0, neginf=0)
    low, high, fractions = block.min(axis=0), block.max(axis=0), (block % 1).any(axis=0)
    sizes = np.abs(block).sum(axis=0) / np.maximum(np.count_nonzero(block, axis=0), 1)
    usual, leading = np.median(sizes), sizes[:2][sizes[:2] > 0]
    has_ids = fractions.any() and (~fractions & (high > 1)).any()
    has_ids |= not fractions.any() and (leading > 3 * usual).any()
    return not has_ids and bool(np.quantile(low, 0.9) <= np.quantile(high, 0.1) or fractions.all())
