"""One level of the Louvain method: nodes move between groups, and each group becomes a node."""

from typing import NamedTuple

import numpy as np

from graphs.runtime.arrays import Array, Floats, Ints, Mask
from graphs.runtime.draws import draw_below, skip_draws
from graphs.runtime.jit import kernel
from graphs.runtime.prefetch import AHEAD, CACHED_NODES, prefetch

_MOST_SWEEPS = 8
_ROUNDING = 1e-9  # of a node's degree: far more than any of its gains can be out by


class Rows(NamedTuple):
    """Node u's ties are in the slots from `start[u]` up to `start[u + 1]`."""

    start: Ints
    neighbours: Ints
    weights: Floats


def rows_from(start: Ints, neighbours: Ints, weights: Array) -> Rows:
    """With fixed types, so that each kernel compiles once."""
    return Rows(start.astype(np.uint32), neighbours.astype(np.uint32), np.asarray(weights, float))


def room_for(rows: Rows) -> Rows:
    """For `lay_out` or `merge` to fill. Spare slots at the end let a loop look ahead unchecked."""
    slots = len(rows.neighbours) + 2 * AHEAD
    return Rows(np.zeros_like(rows.start), np.empty(slots, np.uint32), np.empty(slots))


@kernel
def draw_order(rows: Rows, n: int, state: Array) -> tuple[Ints, Floats, Array]:
    """A random order of the nodes, their degrees, and the state for shuffling each one's row."""
    start, neighbours, weights = rows
    order, degree, luck = np.empty(n, np.uint32), np.empty(n), np.empty(n, np.uint64)
    is_done = np.empty(n, np.bool_)
    for u in range(n):
        other = np.uint32(draw_below(state, u + 1))
        order[u] = order[other]
        order[other], luck[u], strength, is_alone = u, state[0], 0.0, True
        skip_draws(state, max(np.int64(start[u + 1]) - start[u] - 1, 0))
        for slot in range(start[u], start[u + 1]):
            strength += weights[slot]
            is_alone &= neighbours[slot] == u
        degree[u], is_done[u] = strength, is_alone
    # Those with no neighbour go last, where the processor can foresee that they have nothing to do.
    front, back, done = 0, 0, np.empty(n, np.uint32)
    for node in order:
        order[front] = done[back] = node
        front, back = front + 1 - is_done[node], back + is_done[node]
    for place in range(back):
        order[front + place] = done[place]
    return order, degree, luck


@kernel
def lay_out(rows: Rows, order: Ints, luck: Array, into: Rows) -> Ints:
    """Number the nodes by their turn, so that a sweep reads memory from one end to the other.

    Returns each node's turn. Given `luck`, each row is shuffled: the first of equal neighbours
    wins, so in a fixed order every run would lean one way.
    """
    (start, neighbours, weights), (new_start, new_neighbours, new_weights) = rows, into
    n, state, size = len(order), np.empty(1, np.uint64), 0
    turn_of = np.empty(n, np.uint32)
    for turn in range(n):
        turn_of[order[turn]] = turn
    for turn in range(n):
        if turn + AHEAD < n:
            prefetch(start, order[turn + AHEAD])
            prefetch(luck, order[turn + AHEAD])
            prefetch(neighbours, start[order[turn + AHEAD // 2]])
            prefetch(weights, start[order[turn + AHEAD // 2]])
        u, first = order[turn], size
        if len(luck):
            state[0] = luck[u]
            skip_draws(state, -1)  # the first tie has only one place to go
        for slot in range(start[u], start[u + 1]):
            last = other = np.uint32(size)
            if len(luck):
                other = np.uint32(first + draw_below(state, size - first + 1))
            new_neighbours[last], new_weights[last] = new_neighbours[other], new_weights[other]
            new_neighbours[other], new_weights[other] = neighbours[slot], weights[slot]
            size += 1
        new_start[turn + 1] = size
    for slot in range(size):
        new_neighbours[slot] = turn_of[new_neighbours[slot]]
    new_neighbours[size : size + 2 * AHEAD] = 0
    return turn_of


@kernel
def settle(rows: Rows, order: Ints, degrees: Floats, whole: float, called_off: Mask) -> Ints:
    """Move each node in turn to the neighbouring group that raises modularity most, until few do.

    The rows are laid out, and so is the result, which names each group by a turn. A node's `lead`
    is the least by which its ties to its own group can exceed those to any other. While that is
    more than the size of its group counts against it, it would stay, and is passed over.
    """
    (start, neighbours, weights), n = rows, len(order)
    degree, lead, sums = np.empty(n), np.full(n, -np.inf), np.zeros(2 * n)
    link, total = sums[0::2], sums[1::2]  # a group's two values share a cache line
    group, longest = np.empty(n, np.uint32), 0
    for u in range(n):
        group[u], degree[u], total[u] = u, degrees[order[u]], degrees[order[u]]
        longest = max(longest, np.int64(start[u + 1]) - start[u])
    met = np.empty(longest, np.uint32)
    for sweep in range(_MOST_SWEEPS):
        moves = 0
        for u in range(np.uint32(n)):
            home, own = group[u], degree[u]
            rest = total[home] - own
            if lead[u] * whole > own * (rest + _ROUNDING * whole):
                total[home] = rest + own
                continue
            count = np.uint32(0)
            for slot in range(start[u], start[u + 1]):
                if n > CACHED_NODES:
                    prefetch(group, neighbours[slot + np.uint32(2 * AHEAD)])
                    prefetch(link, group[neighbours[slot + np.uint32(AHEAD)]])
                if neighbours[slot] != u:
                    other = met[count] = group[neighbours[slot]]
                    count += np.uint32(link[other] == 0)
                    link[other] += weights[slot]
            total[home] = rest
            best, best_link, rival = home, link[home], 0.0
            bar = best_link - rest * own / whole + 1e-12
            for place in range(count):
                other = met[place]
                tie, link[other] = link[other], 0.0
                gain = tie - total[other] * own / whole
                if (tie > 0) & (gain > bar):
                    best, best_link, bar, rival = other, tie, gain + 1e-12, max(rival, best_link)
                else:
                    rival = max(rival, tie * (other != home))
            group[u] = best
            total[best] += own
            if sweep:  # in the first, most nodes move
                lead[u] = best_link - rival if count else np.inf
                if best != home:
                    for slot in range(start[u], start[u + 1]):
                        v = neighbours[slot]
                        gained = 2 * (group[v] == best) - (group[v] == home) - 1
                        lead[v] += gained * weights[slot] * (v != u)
            moves += best != home
        if moves <= n // 200 or called_off[0]:
            break
    return group


@kernel
def merge(rows: Rows, turn_of: Ints, group: Ints, into: Rows) -> int:
    """Number the groups from 0, make the rows of the graph between them, and count them."""
    (start, neighbours, weights), (new_start, others, sums) = rows, into
    n, count = len(group), 0
    number, ends = np.zeros(n, np.uint32), np.zeros(n + 1, np.uint32)  # numbers count from 1 here
    for turn in turn_of:
        count += number[group[turn]] == 0
        number[group[turn]] = number[group[turn]] or count
        group[turn] = number[group[turn]] - 1
        ends[group[turn] + 1] += 1
    for own in range(count):
        ends[own + 1] += ends[own]
    members = np.empty(n, np.uint32)
    for u in range(n - 1, -1, -1):
        members[ends[group[turn_of[u]]]] = turn_of[u]
        ends[group[turn_of[u]]] += 1
    link, size, place = np.zeros(count), np.uint32(0), 0
    met_by = np.zeros(count, np.uint32)
    for own in range(count):
        while place < ends[own]:
            if place + AHEAD < n:
                prefetch(start, members[place + AHEAD])
                prefetch(neighbours, start[members[place + AHEAD // 2]])
                prefetch(weights, start[members[place + AHEAD // 2]])
            u, place = members[place], place + 1
            for slot in range(start[u], start[u + 1]):
                other = others[size] = group[neighbours[slot]]
                size += np.uint32(met_by[other] <= own)
                met_by[other] = own + 1
                link[other] += weights[slot]
        new_start[own + 1] = size
        for slot in range(new_start[own], new_start[own + 1]):
            sums[slot], link[others[slot]] = link[others[slot]], 0.0
    return count
