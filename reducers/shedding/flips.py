"""What flipping one edge in or out would cost, and the counts that make that quick to find.

The cost is the change in

    a·Σ|dis(u)| + b·Σ|cc′(u) − cc(u)| + Σ stake(l)·[lifeline l is cut] − Σ bonus(e)·[e is kept],

plus two springs, which hold the number of edges at the budget and the mixing of communities as it
was. With direction a node has two degrees, and its clustering is that of the undirected pairs.
"""

from typing import NamedTuple

import numpy as np

from graphs.runtime.arrays import Array, Floats, Ints, Mask
from graphs.runtime.draws import draw_unit
from graphs.runtime.jit import kernel
from graphs.runtime.prefetch import AHEAD, prefetch

ROW = np.dtype(
    [
        ("ends", np.uint32, 2),  # the one with more neighbours first
        ("ports", np.uint32, 2),  # the degrees that it counts towards
        ("twin", np.uint32),  # the row of the opposite arc, or else m
        ("lifelines", np.uint32, 2),
        ("bonus", np.float32),
        ("mixing", np.float32),
    ]
)
NODE = np.dtype(
    [
        ("start", np.int64),  # where its kept neighbours are listed
        ("degree", np.int32),  # how many they are
        ("triangles", np.int32),
        ("clustering", np.float32),  # in the original
        ("error", np.float32),  # of its clustering as it stands
        ("third", np.float32, 2),  # the change in that error if it gains, or loses, a triangle
    ]
)


class Kept(NamedTuple):
    """The edges kept so far. The pair that row r is the first to join has ends 2r and 2r + 1."""

    mask: Mask  # by row, with a spare place for a twin that is missing
    surplus: Floats  # of each degree over its target
    neighbours: Ints  # node u's are the first `degree` from its `start`
    end_at: Ints  # for each slot of `neighbours`, the end that is listed there
    slot_of: Ints  # and for each listed end, its slot
    nodes: Array
    strands: Ints  # the kept edges of each lifeline
    excess: Floats  # the edges over the budget, and the sum of their mixing


class Forces(NamedTuple):
    heat: float
    a: float
    b: float
    price: float  # of an edge, while the budget is just met
    spring: float
    mixing_price: float
    mixing_spring: float
    most_pull: float  # of those two together


@kernel
def _error(node: Array, degree: int, triangles: int) -> float:
    return abs(2 * triangles / max(degree * (degree - 1), 1) - node["clustering"])


@kernel
def _refresh(node: Array) -> None:
    one = 2 / max(node["degree"] * (node["degree"] - 1), 1)
    over = one * node["triangles"] - node["clustering"]
    node["error"] = abs(over)
    node["third"][0], node["third"][1] = abs(over + one) - abs(over), abs(over - one) - abs(over)


@kernel
def refresh_all(nodes: Array) -> None:
    for node in nodes:
        _refresh(node)


@kernel
def pool_changes(nodes: Array, other: Array, before: Ints) -> None:
    """Give two copies each other's changes. `before` holds the degrees and triangles they had."""
    for w in range(len(nodes)):
        node = nodes[w]
        node["degree"] = before[w, 0] = node["degree"] + other[w]["degree"] - before[w, 0]
        node["triangles"] = before[w, 1] = node["triangles"] + other[w]["triangles"] - before[w, 1]
        _refresh(node)
        other[w] = node


@kernel
def sweep(
    rows: Array,
    span: tuple[int, int],
    stakes: Floats,
    kept: Kept,
    forces: Forces,
    to_budget: bool,
    draws: Array,
    called_off: Mask,
) -> None:
    """Offer each row a flip by Metropolis' rule. `to_budget` takes only those towards it."""
    mask, surplus, neighbours, end_at, slot_of, nodes, strands, excess = kept
    heat, a, b, price, spring, mixing_price, mixing_spring, most_pull = forces
    beside = np.full(len(nodes), -1, np.int32)  # holds u at the kept neighbours of u
    common, marked = np.empty(len(nodes), np.uint32), -1  # the neighbours of both ends
    for edge in range(span[0], span[1]):
        if edge + AHEAD < span[1]:
            soon = rows[edge + AHEAD]
            prefetch(nodes, soon["ends"][1])
            prefetch(surplus, soon["ports"][0])
            prefetch(surplus, soon["ports"][1])
            prefetch(strands, soon["lifelines"][0])
            prefetch(stakes, soon["lifelines"][0])
            prefetch(neighbours, nodes[rows[edge + AHEAD // 2]["ends"][1]]["start"])
        row = rows[edge]
        dropping = 1 if mask[edge] else 0
        step = 1 - 2 * dropping
        if to_budget and excess[0] == 0:
            return
        if to_budget and step * excess[0] > 0:
            continue
        u, v = row["ends"][0], row["ends"][1]
        big, small = nodes[u], nodes[v]
        if u != marked:
            if called_off[0]:
                return
            marked = u
            for slot in range(np.uint64(big["start"]), np.uint64(big["start"] + big["degree"])):
                beside[neighbours[slot]] = u

        pull = mixing_price + mixing_spring * (excess[1] + step * row["mixing"] / 2)
        change = step * (price + spring * (excess[0] + step / 2) - row["bonus"])
        change += step * row["mixing"] * min(max(pull, -most_pull), most_pull)
        for side in range(2):
            over, line = surplus[row["ports"][side]], row["lifelines"][side]
            change += a * (abs(over + step) - abs(over))
            change -= step * stakes[line] * (strands[line] == dropping)
        joins = not mask[row["twin"]]  # whether the flip makes or breaks the pair
        shared = 0
        if joins:
            low, high = np.uint64(small["start"]), np.uint64(small["start"] + small["degree"])
            for slot in range(low, high):
                w = common[np.uint64(shared)] = neighbours[slot]
                shared += beside[w] == u
            worse = 0.0
            for place in range(shared):
                worse += nodes[common[place]]["third"][dropping]
            for node in (big, small):
                after = _error(node, node["degree"] + step, node["triangles"] + step * shared)
                worse += after - node["error"]
            change += b * worse
        if change > 0 and (change > 12 * heat or draw_unit(draws) > np.exp(-change / heat)):
            continue

        mask[edge] = not dropping
        excess[0] += step
        excess[1] += step * row["mixing"]
        for side in range(2):
            surplus[row["ports"][side]] += step
            strands[row["lifelines"][side]] += step
        if not joins:
            continue
        for place in range(shared):
            nodes[common[place]]["triangles"] += step
            _refresh(nodes[common[place]])
        for side in range(2):
            node, end = nodes[row["ends"][side]], 2 * min(edge, row["twin"]) + side
            top = node["start"] + node["degree"] - dropping
            if dropping:  # the last in the list moves into the gap
                gap = slot_of[end]
                neighbours[gap], end_at[gap] = neighbours[top], end_at[top]
                slot_of[end_at[gap]] = gap
            else:
                neighbours[top], end_at[top], slot_of[end] = row["ends"][1 - side], end, top
            node["degree"] += step
            node["triangles"] += step * shared
            _refresh(node)
        beside[v] = -1 if dropping else u


@kernel
def fill(rows: Array, kept: Kept) -> None:
    """Count and list the rows in the mask, from nothing. Triangles are left to the caller."""
    mask, surplus, neighbours, end_at, slot_of, nodes, strands, excess = kept
    for edge, row in enumerate(rows):
        if not mask[edge]:
            continue
        excess[1] += row["mixing"]
        for side in range(2):
            surplus[row["ports"][side]] += 1
            strands[row["lifelines"][side]] += 1
            if edge < row["twin"] or not mask[row["twin"]]:
                node, end = nodes[row["ends"][side]], 2 * min(edge, row["twin"]) + side
                top = node["start"] + node["degree"]
                neighbours[top], end_at[top], slot_of[end] = row["ends"][1 - side], end, top
                node["degree"] += 1
