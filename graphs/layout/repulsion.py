"""The push of all nodes on each other, by Barnes and Hut's quadtree."""

import numpy as np

from graphs.runtime.arrays import Array, Floats, Ints
from graphs.runtime.jit import kernel
from graphs.runtime.work import in_parallel, spans, watching

_DEPTH = 16
TASK = "Laying out the graph"


def repulsion(places: Floats, mass: Floats) -> Floats:
    """For each node, the sum of mass / distance pointing away from every other node."""
    n = len(places)
    side = float(np.ptp(places, axis=0).max()) + 1e-12
    codes = np.empty(n, np.int64)
    _z_order(((places - places.min(axis=0)) * ((2**_DEPTH - 1) / side)).astype(np.int64), codes)
    order = np.argsort(codes, kind="stable")
    bodies = np.column_stack((places[order], mass[order]))
    sums = np.zeros((n + 1, 3))
    np.cumsum(np.column_stack((bodies[:, :2] * bodies[:, 2:], bodies[:, 2])), axis=0, out=sums[1:])
    cells, after = np.empty((2 * n, 4)), np.empty(2 * n, np.int64)
    count = _build(codes[order], sums, side, cells, after)

    push = np.empty((n, 2))

    def gather(span: tuple[int, int]) -> None:
        _gather(bodies, order, *span, cells[:count], after, push)

    if n < 2000:
        gather((0, n))
    else:
        with watching(lambda fraction, task: None):  # one round is too short to report
            list(in_parallel(gather, spans(n, n // 8 + 1), TASK))
    return push


@kernel
def _z_order(grid: Ints, codes: Ints) -> None:
    for i in range(len(grid)):
        code = 0
        for bit in range(_DEPTH):
            code |= ((grid[i, 0] >> bit & 1) | (grid[i, 1] >> bit & 1) << 1) << 2 * bit
        codes[i] = code


@kernel
def _build(codes: Ints, sums: Array, side: float, cells: Array, after: Ints) -> int:
    """List the cells depth first as (x, y, mass, side²); `after` skips a cell's descendants."""
    pending = np.empty((4 * _DEPTH + 4, 2), np.int64)
    open_cells = np.empty((_DEPTH + 2, 2), np.int64)
    pending[0, 0], pending[0, 1] = 0, len(codes)
    waiting, opened, count = 1, 0, 0
    while waiting:
        waiting -= 1
        first, last = pending[waiting, 0], pending[waiting, 1]
        while opened and open_cells[opened - 1, 1] <= first:
            opened -= 1
            after[open_cells[opened, 0]] = count
        level = 0
        while codes[first] >> 2 * level != codes[last - 1] >> 2 * level:
            level += 1
        mass = sums[last, 2] - sums[first, 2]
        cells[count, 0] = (sums[last, 0] - sums[first, 0]) / mass
        cells[count, 1] = (sums[last, 1] - sums[first, 1]) / mass
        cells[count, 2] = mass
        cells[count, 3] = (side * (1 << level) / (1 << _DEPTH)) ** 2 if level else 0.0
        open_cells[opened, 0], open_cells[opened, 1] = count, last
        opened += 1
        count += 1
        if level:
            for i in range(last - 1, first - 1, -1):
                if i == first or (codes[i] ^ codes[i - 1]) >> 2 * level - 2:
                    pending[waiting, 0], pending[waiting, 1] = i, last
                    waiting += 1
                    last = i
    for i in range(opened):
        after[open_cells[i, 0]] = count
    return count


@kernel
def _gather(
    bodies: Array, order: Ints, first: int, last: int, cells: Array, after: Ints, push: Array
) -> None:
    for i in range(first, last):
        x = y = 0.0
        cell = 0
        while cell < len(cells):
            dx, dy = bodies[i, 0] - cells[cell, 0], bodies[i, 1] - cells[cell, 1]
            squared = dx * dx + dy * dy
            if cells[cell, 3] > 1.1 * squared:
                cell += 1
            else:
                force = cells[cell, 2] / (squared + 0.002 * bodies[i, 2])
                x, y = x + force * dx, y + force * dy
                cell = after[cell]
        push[order[i], 0], push[order[i], 1] = x, y
