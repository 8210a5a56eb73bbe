"""Balanced shedding: exactly the budget, with Δ as low as alternating trails can bring it.

Δ is convex in each degree, so this is a minimum-cost b-matching of a given size, and successive
cheapest augmentations solve it. An augmentation is a trail that adds an edge, drops one, adds one
and so on. It gains one edge and changes only the degrees of its two ends, so they set its price.
"""

import itertools

import numpy as np

from graphs import Graph
from graphs.runtime.arrays import Floats, Ints, Mask
from graphs.runtime.jit import kernel
from graphs.runtime.prefetch import AHEAD, prefetch, prefetch_queued
from graphs.runtime.sorting import ascending
from graphs.runtime.work import report_progress
from graphs.wording import in_a_list
from reducers.budget import share_of
from reducers.catalogue import Algorithm, Outcome
from reducers.parameters import EDGE_SHARE
from reducers.shedding.narration import change
from reducers.shedding.paper import OBJECTIVE, TINY, discrepancy, named
from reducers.steps import Step

_PRICE_STEP = 0.04
_UNSEEN, _ROOT = -1, -2


def balanced(graph: Graph, *, p: float, seed: int, steps: list[Step] | None = None) -> Outcome:
    """Grow from no edges to p·m, always along the trails that raise Δ least.

    The search does not shrink odd cycles as Edmonds' does, and pools prices less than 0.04 apart,
    so the result can be a little above the optimum. A trail costs O(m) at worst, but few are long.
    """
    rng, budget = np.random.default_rng(seed), share_of(graph.m, p)
    log: list[Mask] | None = None if steps is None else []
    # The dropped edges have the same Δ about 1 − p, and the smaller set is the quicker to grow.
    if inverse := p > 0.5:
        kept = ~_grow(graph, 1 - p, graph.m - budget, rng, log)
    else:
        kept = _grow(graph, p, budget, rng, log)
    if steps is not None:
        steps += _narrate(graph, p, [each ^ inverse for each in log or ()], inverse)
    return Outcome(graph.with_edges(kept))


def _grow(
    graph: Graph, p: float, budget: int, rng: np.random.Generator, log: list[Mask] | None
) -> Mask:
    """With a `log`, the trails are taken one at a time, and the edges noted after each."""
    # Nodes with few edges choose first: hubs can make up their degree from what is left.
    order = ascending(np.minimum(*graph.degrees.take(graph.edges.T)) + rng.random(graph.m))
    edges = graph.edges.take(order, axis=0)
    adjacency = Graph(graph.labels, edges).adjacency
    kept, dis, missing = np.zeros(graph.m, np.bool_), -p * graph.degrees, budget

    def chosen() -> Mask:
        mask = np.zeros(graph.m, np.bool_)
        mask[order[kept]] = True
        return mask

    for price in _prices(graph, p):
        while log is not None and missing and _add_edges(edges, kept, dis, price, 1):
            missing -= 1
            log.append(chosen())
        missing -= _add_edges(edges, kept, dis, price, missing)
        if not missing:
            break
        sources, rises = _cheaper_ends(dis, price, rng)
        came_by = np.full(2 * graph.n, _UNSEEN, np.int32)
        while missing and len(sources):
            report_progress(1 - missing / budget, "Balancing degrees")
            most = missing if log is None else 1
            done, added = _add_trails(
                *adjacency, edges, sources, rises, came_by, kept, dis, price, most
            )
            if log is not None and added:
                log.append(chosen())
            sources, rises, missing = sources[done:], rises[done:], missing - added
    return chosen()


def _narrate(graph: Graph, p: float, masks: list[Mask], inverse: bool) -> list[Step]:
    start = np.full(graph.m, inverse)
    move, aim = ("Dropping", "drops") if inverse else ("Adding", "adds")
    said = (
        f"Each node's share is {p:g} times its degree. With {'every' if inverse else 'no'} edge "
        f"in, all are {'over' if inverse else 'under'} it. Balanced {aim} edges one at a time, "
        "until the number is right."
    )
    steps = [change(graph, p, np.zeros_like(start), start, said)]
    for before, after in itertools.pairwise((start, *masks)):
        trail = np.flatnonzero(before != after)
        old, new = discrepancy(graph, before, p), discrepancy(graph, after, p)
        rise = round(float(abs(new).sum() - abs(old).sum()), 2)
        effect = (
            f"{'raises' if rise > 0 else 'lowers'} Δ by {abs(rise):g}" if rise else "keeps Δ level"
        )
        said = f"{move} {named(graph, trail[0])} {effect}, and it finds no better move."
        if len(trail) > 1:
            names = in_a_list([graph.labels[node] for node in np.flatnonzero(old != new)])
            said = (
                f"No single edge does as well as this chain of {len(trail)}, in and out by turns. "
                f"It changes the degree only of {names}, and {effect}."
            )
        steps.append(change(graph, p, before, after, said))
    return steps


def _prices(graph: Graph, p: float) -> Floats:
    """What a trail can add to Δ, rising from −2 to 2. At 2 every edge is affordable."""
    ends = np.append(1 - 2 * (p * np.unique(graph.degrees) % 1), (-1, 1))
    return np.unique(np.ceil(np.add.outer(ends, ends) / _PRICE_STEP - 1e-6)) * _PRICE_STEP + TINY


def _cheaper_ends(dis: Floats, price: float, rng: np.random.Generator) -> tuple[Ints, Floats]:
    """Where an affordable trail can have its cheaper end, and that end's price, cheapest first.

    A node that is short by more than one edge is listed again for the last of them.
    """
    short = np.flatnonzero(dis < -1)
    nodes = np.concatenate((np.arange(len(dis)), short))
    rises = (2 * np.concatenate((dis, dis[short] % 1 - 1)) + 1).clip(-1, 1)
    chosen = rng.permutation(np.flatnonzero(2 * rises <= price))
    chosen = chosen[ascending(rises[chosen].round(6))]
    return nodes[chosen], rises[chosen]


@kernel
def _rise(dis: float) -> float:
    """|dis + 1| − |dis|: what one more edge at a node adds to Δ."""
    return min(max(2 * dis + 1, -1.0), 1.0)


@kernel
def _add_edges(edges: Ints, kept: Mask, dis: Floats, price: float, most: int) -> int:
    """The trails of one edge, which need no search."""
    added = 0
    for edge in range(len(edges)):
        u, v = edges[edge, 0], edges[edge, 1]
        if added < most and not kept[edge] and _rise(dis[u]) + _rise(dis[v]) <= price:
            kept[edge] = True
            dis[u] += 1
            dis[v] += 1
            added += 1
    return added


@kernel
def _add_trails(
    start: Ints,
    neighbours: Ints,
    edge_ids: Ints,
    edges: Ints,
    sources: Ints,
    rises: Floats,
    came_by: Ints,
    kept: Mask,
    dis: Floats,
    price: float,
    most: int,
) -> tuple[int, int]:
    """Search breadth first from each source for a while. Returns sources done and edges gained.

    State 2u is "at u, about to add an edge" and 2u + 1 is "about to drop one". A search that
    fails leaves its states marked in `came_by`: they are no more use to a dearer source.
    """
    queue, place = np.empty(len(came_by), np.int64), np.zeros(len(came_by), np.int32)
    done = added = work = 0
    while done < len(sources) and added < most and work < 10_000_000:
        prefetch_queued(start, neighbours, sources, done, len(sources))
        prefetch_queued(start, edge_ids, sources, done, len(sources))
        prefetch(dis, sources[min(done + AHEAD, len(sources) - 1)])
        prefetch(came_by, 2 * sources[min(done + AHEAD, len(sources) - 1)])
        source = sources[done]
        own = _rise(dis[source])
        if own > rises[done] + TINY or came_by[2 * source] != _UNSEEN:
            done += 1
            continue
        dis[source] += 1
        queue[0], came_by[2 * source], place[2 * source] = 2 * source, _ROOT, 0
        head, tail, augmented = 0, 1, False
        while head < tail and not augmented:
            state = queue[head]
            head += 1
            if head + 1 < tail:
                prefetch(neighbours, start[queue[head + 1] >> 1])
                prefetch(edge_ids, start[queue[head + 1] >> 1])
            u, dropping = state >> 1, state & 1
            work += start[u + 1] - start[u]
            for slot in range(np.uint64(start[u]), np.uint64(start[u + 1])):
                edge, w = edge_ids[slot], neighbours[slot]
                if kept[np.uint32(edge)] != dropping:
                    continue
                onward = 2 * w + 1 - dropping
                ends = not dropping and own + _rise(dis[w]) <= price
                if not ends and came_by[onward] != _UNSEEN:
                    continue
                # Around an odd cycle the trail may be back at an edge that it has already used.
                if came_by[state ^ 1] == edge and _on_trail(
                    edges, came_by, place, state, state ^ 1
                ):
                    continue
                if ends:
                    kept[edge] = augmented = True
                    dis[w] += 1
                    break
                prefetch(start, w)
                came_by[onward], queue[tail], place[onward] = edge, onward, tail
                tail += 1
        if not augmented:
            dis[source] -= 1
            done += 1
            continue
        added += 1
        while came_by[state] != _ROOT:
            kept[came_by[state]] = state & 1
            state = _before(edges, came_by, state)
        for state in queue[:tail]:
            came_by[state] = _UNSEEN
    return done, added


@kernel
def _before(edges: Ints, came_by: Ints, state: int) -> int:
    """The state one step nearer the source."""
    edge = came_by[state]
    return 2 * (edges[edge, 0] + edges[edge, 1] - (state >> 1)) + 1 - (state & 1)


@kernel
def _on_trail(edges: Ints, came_by: Ints, place: Ints, state: int, other: int) -> bool:
    """Whether the trail to `state` passes `other`. Places in the queue fall towards the source."""
    while place[state] > place[other]:
        state = _before(edges, came_by, state)
    return state == other


ENTRY = Algorithm(
    name="balanced",
    title="Balanced",
    gloss="degrees, as near as can be",
    family="shedding",
    summary="Brings every degree as near to p times the original as the budget allows.",
    use="Use it when only the degrees matter.",
    citation="GraphShed's own method.",
    parameters=(EDGE_SHARE,),
    run=balanced,
    direction="split",
    objective=OBJECTIVE,
)
