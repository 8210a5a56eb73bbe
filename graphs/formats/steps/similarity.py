"""How alike each pair of columns is, over the rows in which both have a value."""

from collections.abc import Iterator

import numpy as np

from graphs.runtime.arrays import Floats, Ints
from graphs.runtime.jit import kernel
from graphs.runtime.work import report_progress, spans

# Any two points lie on a line, so a correlation of two rows says nothing.
LEAST_ROWS = 3
CORRELATIONS = ("pearson", "spearman")
_CELLS_A_PIECE = 1 << 20


def similarities(values: Floats, measure: str) -> tuple[Ints, Floats, Ints]:
    """The pairs whose similarity is defined, that similarity, and the rows behind each."""
    ends, alike, rows = map(np.concatenate, zip(*_pieces(values, measure), strict=True))
    return ends, np.clip(alike, -1, 1), rows


def _pieces(values: Floats, measure: str) -> Iterator[tuple[Ints, Floats, Ints]]:
    import pandas as pd

    known, width = np.isfinite(values).astype(np.float64), values.shape[1]
    if measure == "spearman":
        values = pd.DataFrame(values).rank().to_numpy()
    ranks_again = measure == "spearman" and not known.all()
    if ranks_again:
        series = np.array(values.T, order="C")
        orders = np.argsort(series, axis=1)
    filled = _prepared(values, known, measure)
    squares = filled**2
    for start, stop in spans(width, max(_CELLS_A_PIECE // width, 1)):
        report_progress(start / width, "Comparing the observations")
        block = slice(start, stop)
        rows, products = known[:, block].T @ known, filled[:, block].T @ filled
        own, other = squares[:, block].T @ known, known[:, block].T @ squares
        with np.errstate(invalid="ignore", divide="ignore"):
            if ranks_again:
                alike = _spearman_with_gaps(series, orders, start, stop)
            elif measure in CORRELATIONS:
                sums = filled[:, block].T @ known, known[:, block].T @ filled
                spreads = _spread(own, sums[0], rows) * _spread(other, sums[1], rows)
                alike = (products - sums[0] * sums[1] / rows) / np.sqrt(spreads)
            elif measure == "cosine":
                alike = products / np.sqrt(own * other)
            else:
                alike = products / (own + other - products)
        is_edge = rows >= LEAST_ROWS if measure in CORRELATIONS else alike != 0
        u, v = np.nonzero(np.triu(is_edge & np.isfinite(alike), start + 1))
        yield (
            np.column_stack((u + start, v)).astype(np.int32),
            alike[u, v],
            rows[u, v].astype(np.int32),
        )


def _prepared(values: Floats, known: Floats, measure: str) -> Floats:
    """Zero for a gap. Scaled, and for a correlation centred, so that the sums keep their digits."""
    filled = np.where(known, values, 0.0)
    if measure == "jaccard":
        return (filled != 0).astype(np.float64)
    filled = np.ldexp(filled, -np.frexp(np.abs(filled).max(axis=0))[1])
    if measure in CORRELATIONS:
        filled = (filled - filled.sum(axis=0) / np.maximum(known.sum(axis=0), 1)) * known
    return filled


def _spread(squares: Floats, sums: Floats, rows: Floats) -> Floats:
    """The sum of squares about the mean, or NaN where only rounding keeps it from zero."""
    spread = squares - sums**2 / rows
    return np.where(spread > 1e-12 * squares, spread, np.nan)


@kernel
def _spearman_with_gaps(series: Floats, orders: Ints, start: int, stop: int) -> Floats:
    """Each pair ranks the rows that it shares. pandas sorts anew for each, and is far slower."""
    alike = np.full((stop - start, len(series)), np.nan)
    x, y = np.empty(series.shape[1]), np.empty(series.shape[1])
    for u in range(start, stop):
        for v in range(u + 1, len(series)):
            _centred_ranks(series[u], orders[u], series[v], x)
            _centred_ranks(series[v], orders[v], series[u], y)
            xx = yy = xy = 0.0
            for row in range(len(x)):
                xx, yy, xy = xx + x[row] ** 2, yy + y[row] ** 2, xy + x[row] * y[row]
            if xx > 0 and yy > 0:
                alike[u - start, v] = xy / np.sqrt(xx * yy)
    return alike


@kernel
def _centred_ranks(own: Floats, order: Ints, other: Floats, ranks: Floats) -> None:
    """The mean rank of each run of ties among the shared rows, less that of all; elsewhere 0."""
    shared = 0
    for row in range(len(own)):
        shared += not (np.isnan(own[row]) or np.isnan(other[row]))
    ranks[:] = 0
    at = below = 0
    while at < len(own) and not np.isnan(own[order[at]]):
        end, ties = at, 0
        while end < len(own) and own[order[end]] == own[order[at]]:
            end, ties = end + 1, ties + (not np.isnan(other[order[end]]))
        for place in range(at, end):
            if not np.isnan(other[order[place]]):
                ranks[order[place]] = below + (ties - shared) / 2
        at, below = end, below + ties
