"""A scene as a matrix. Where rows outnumber the pixels, a cell stands for a square of them."""

import math

import numpy as np

from graphs.runtime.arrays import Array, Floats, Ints
from graphshed.drawing.focus import Cells
from graphshed.drawing.look import density
from graphshed.drawing.ordering import Ordering
from graphshed.drawing.packing import packed
from graphshed.drawing.scene import Scene, Side
from graphshed.frontend.messages import Matrix, MatrixBins

# The most cells across. Those of a sparse matrix are larger, so that a lone one can be seen.
_DENSE_CELLS, _SPARSE_CELLS = 512, 200


def matrix(scene: Scene, order: Ordering, nodes: Ints, cells: Cells | None) -> Matrix:
    """`cells` are those in sight, or None if the browser has every edge and can bin them itself."""
    values = np.concatenate([_values(scene, side)[side.shown] for side in scene.sides])
    sizes = np.abs(values[values != 0]) if values.any() else np.ones(1)
    unit, is_dense = float(sizes.max()), density(scene.graph) >= 0.1
    most = _DENSE_CELLS if is_dense else _SPARSE_CELLS
    return Matrix(
        rows=packed(order.rows[nodes], "<i4"),
        groups=order.groups,
        most=most,
        isDense=is_dense,
        valueName=scene.value_name if _has_values(scene) else "",
        unit=unit,
        least=float(sizes.min()) / unit,
        middle=float(np.median(sizes[:: len(sizes) // 50_000 + 1] / unit)),
        isSigned=bool((values < 0).any()),
        bins=cells and _bins(scene, order.rows, cells, most, unit),
    )


def _has_values(scene: Scene) -> bool:
    return scene.value_name not in ("", "time") and not scene.as_world


def _values(scene: Scene, side: Side) -> Floats:
    return np.nan_to_num(side.values) if _has_values(scene) else np.ones(len(side.values))


def _bins(scene: Scene, rows: Ints, cells: Cells, most: int, unit: float) -> MatrixBins:
    """frontend/matrix_grid.js bins in the same way."""
    step = math.ceil(cells.span / most)
    top, left, size = cells.row // step, cells.column // step, math.ceil(cells.span / step) + 1
    down, across = (rows // step)[scene.ends].T
    edges, is_mirrored = np.arange(len(down)), not scene.graph.directed and top == left
    if not scene.graph.directed:
        down, across, edges = np.append(down, across), np.append(across, down), np.tile(edges, 2)
    down, across = down - top, across - left
    seen = (np.minimum(down, across) >= 0) & (np.maximum(down, across) < size)
    if is_mirrored:
        seen &= down <= across
    places, edges = down[seen] * size + across[seen], edges[seen]
    filled = np.flatnonzero(np.bincount(places))

    def summed(amounts: Array, dtype: str) -> str:
        return packed(np.bincount(places, amounts[edges])[filled], dtype)

    counts, first, last = "u1" if step == 1 else "<u4", scene.sides[0], scene.sides[-1]
    return MatrixBins(
        asked=list(cells),
        step=step,
        top=top,
        left=left,
        size=size,
        isMirrored=is_mirrored,
        places=packed(filled, "<u4"),
        sums=[summed(_values(scene, each) / unit * each.shown, "<f4") for each in scene.sides],
        counts=[summed(each.shown * 1.0, counts) for each in scene.sides],
        dropped=summed(1.0 * (first.shown & ~last.shown), counts),
    )
