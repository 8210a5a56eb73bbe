"""How alike each pair of columns is, over the rows in which both have a value."""

from collections.abc import Iterator

import numpy as np

from graphs.runtime.arrays import Floats, Ints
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
    ranked = None
    if measure == "spearman" and not known.all():  # each pair then ranks its own rows
        ranked = pd.DataFrame(values).corr("spearman").to_numpy()
    elif measure == "spearman":
        values = pd.DataFrame(values).rank().to_numpy()
    filled = _prepared(values, known, measure)
    squares = filled**2
    for start, stop in spans(width, max(_CELLS_A_PIECE // width, 1)):
        report_progress(start / width, "Comparing the observations")
        block = slice(start, stop)
        rows, products = known[:, block].T @ known, filled[:, block].T @ filled
        own, other = squares[:, block].T @ known, known[:, block].T @ squares
        with np.errstate(invalid="ignore", divide="ignore"):
            if ranked is not None:
                alike = ranked[block]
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
