"""The two ways to make up for a node that goes: Algorithms 3 and 5 of the thesis.

The node v had the neighbours `near[:degree]`, at the lengths `far[:degree]`. Each new edge stands
for a real walk through v, which is why no distance ever shrinks.
"""

from graphs.runtime.arrays import Floats, Ints
from graphs.runtime.jit import kernel
from reducers.terminals.rows import offer


@kernel
def eliminate(
    rows: Ints, keys: Ints, lengths: Floats, near: Ints, far: Floats, degree: int
) -> None:
    """Join every two neighbours by the way through v. No distance changes."""
    for i in range(degree):
        for j in range(degree):
            if i != j:
                offer(rows, keys, lengths, near[i], near[j], far[i] + far[j])


@kernel
def draw(far: Floats, degree: int, lot: float) -> int:
    """The neighbour that a uniform `lot` in [0, 1) picks, in proportion to length (Definition 5.3).

    A node draws only once, so a running sum is cheaper than the thesis's alias table.
    """
    total = 0.0
    for i in range(degree):
        total += far[i]
    if total == 0:
        return int(lot * degree)
    passed = 0.0
    for i in range(degree - 1):
        passed += far[i]
        if lot * total < passed:
            return i
    return degree - 1


@kernel
def contract(
    rows: Ints, keys: Ints, lengths: Floats, near: Ints, far: Floats, degree: int, drawn: int
) -> None:
    """Hand v's edges to the drawn neighbour. Paths between the others must now go round by it."""
    for i in range(degree):
        if i != drawn:
            offer(rows, keys, lengths, near[drawn], near[i], far[drawn] + far[i])
            offer(rows, keys, lengths, near[i], near[drawn], far[drawn] + far[i])
