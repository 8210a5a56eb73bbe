"""How the player takes a larger graph: in bigger steps, or else a part of it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from graphs import Graph
from graphs.kernels.components import components
from graphs.kernels.direction import undirected
from graphs.runtime.arrays import Ints
from graphs.runtime.memo import recall
from graphs.wording import counted, in_a_list
from graphshed.sources.source import Loaded
from reducers.running import is_playable
from reducers.steps import Pair, Step, ordered

_FULLY_TOLD = 400  # a graph with no more nodes or edges than this shows every move
_FIRST_MOVES, _BIG_STEPS = 20, 60
_PART_NODES, _PART_EDGES = 100, 300  # few enough to follow by eye


class Part(NamedTuple):
    loaded: Loaded
    note: str  # how it differs from the open graph, if it does


def playable_part(loaded: Loaded) -> Part:
    """The graph without direction, or if it is too large the nodes nearest to one.

    That one is the middle of a neighbourhood filter, or else an ordinary node.
    """
    whole, said = undirected(loaded.graph), []
    part, key = whole, f"{loaded.key} to play"
    if not is_playable(whole):
        centre = whole.index.get(loaded.source.filters.neighbourhood or "")
        nodes = recall(key, lambda: _nearest(whole, centre))
        part = whole.with_nodes(nodes)
        said.append(
            f"This graph is too large to play, so here are the {counted(part.n, 'node')} nearest "
            f"to {whole.labels[nodes[0]]}, with {part.m:,} of its {counted(whole.m, 'edge')}. "
            "Filter chooses another part."
        )
    if loaded.graph.directed:
        said.append("The player ignores direction, so this run can differ from Explore's.")
    return Part(replace(loaded, graph=part, key=key) if said else loaded, " ".join(said))


def _nearest(graph: Graph, centre: int | None) -> Ints:
    from scipy.sparse.csgraph import breadth_first_order

    if centre is None:  # around a hub there would be nothing but its star
        component = components(graph)
        largest = np.flatnonzero(component == np.bincount(component).argmax())
        centre = int(largest[np.argsort(graph.degrees[largest], kind="stable")[len(largest) // 2]])
    order = breadth_first_order(graph.matrix(), centre, return_predecessors=False)[:_PART_NODES]
    place = np.full(graph.n, len(order))
    place[order] = np.arange(len(order))
    edges_within = np.bincount(place[graph.edges].max(axis=1), minlength=len(order) + 1).cumsum()
    return order[edges_within[:-1] <= _PART_EDGES]


def in_bigger_steps(graph: Graph, steps: Sequence[Step]) -> Sequence[Step]:
    """The first moves and the last stay as they are, and the rest are taken several at a time."""
    if max(graph.n, graph.m) <= _FULLY_TOLD or len(steps) <= 2 * _BIG_STEPS:
        return steps
    size = -(-(len(steps) - _FIRST_MOVES) // _BIG_STEPS)
    told, run = list[Step](), list[Step]()
    edges: dict[Pair, float | None] = {}
    legends = set[str]()
    for number, step in enumerate(steps):
        # A new kind of number on the drawing marks a new phase, whose caption must be seen.
        is_alone = not _FIRST_MOVES <= number < len(steps) - 1 or step.numbers not in legends
        legends |= {step.numbers, ""}
        if run and (is_alone or len(run) == size):
            told.append(_as_one(run, edges))
            run = []
        run.append(step)
        if is_alone:
            told.append(_as_one(run, edges))
            run = []
    return told


def _as_one(run: list[Step], edges: dict[Pair, float | None]) -> Step:
    """Brings `edges`, those that stand before the run, to where it ends."""
    before, gone = dict(edges), [node for step in run for node in step.drop_nodes]
    for step in run:
        for pair in step.drop:
            del edges[ordered(*pair)]
        edges |= {ordered(*pair): value for pair, value in step.put.items()}
    for pair in [pair for pair in edges if not set(gone).isdisjoint(pair)] if gone else ():
        del edges[pair]
    if len(run) == 1:
        return run[0]
    put = {pair: value for pair, value in edges.items() if before.get(pair, np.nan) != value}
    drop, new = tuple(before.keys() - edges.keys()), len(edges.keys() - before.keys())
    changes = [
        f"{counted(count, noun)} {what}"
        for count, noun, what in (
            (len(gone), "node", "removed"),
            (new, "edge", "added"),
            (len(drop), "edge", "dropped"),
            (len(put) - new, "value", "changed"),
        )
        if count
    ]
    return Step(
        f"{len(run)} steps of the run, taken at once: {in_a_list(changes) or 'no change'}.",
        run[-1].objective,
        put,
        drop,
        tuple(gone),
        node_text={node: text for step in run for node, text in step.node_text.items()},
        edge_text={pair: text for step in run for pair, text in step.edge_text.items()},
        numbers=next((step.numbers for step in reversed(run) if step.numbers), ""),
    )
