"""The node of largest key, while keys change: a heap in the form of a knockout tournament.

Node u plays at `winners[n + u]`, and `winners[i]` is the better of `winners[2i]` and
`winners[2i + 1]`. So the best of all is `winners[1]`, and no table of positions is needed.
"""

import numpy as np

from graphs.runtime.arrays import Floats, Ints
from graphs.runtime.jit import kernel


def new_heap(keys: Floats) -> Ints:
    winners = np.tile(np.arange(len(keys)), 2)
    _play_all(winners, keys)
    return winners


@kernel
def _play_all(winners: Ints, keys: Floats) -> None:
    for match in range(len(keys) - 1, 0, -1):
        a, b = winners[2 * match], winners[2 * match + 1]
        winners[match] = b if keys[b] > keys[a] else a


@kernel
def set_key(winners: Ints, keys: Floats, node: int, key: float) -> None:
    """Change one key, in O(log n), and in O(1) for most."""
    keys[node] = key
    match = (len(keys) + node) // 2
    while match:
        a, b = winners[2 * match], winners[2 * match + 1]
        winner = b if keys[b] > keys[a] else a
        if winner == winners[match] and winner != node:
            return  # nothing changes further up
        winners[match] = winner
        match //= 2


@kernel
def winner_of(keys: Floats, a: int, b: int) -> int:
    """Which of two nodes would go further. A tie goes to the one further left in the draw."""
    if keys[a] != keys[b]:
        return a if keys[a] > keys[b] else b
    seat_a, seat_b = len(keys) + a, len(keys) + b
    while seat_a // 2 != seat_b // 2:
        if seat_a > seat_b:
            seat_a //= 2
        else:
            seat_b //= 2
    return a if seat_a < seat_b else b
