"""Edge Forest Fire: keep the edges that random fires cross most often."""

from typing import Any

import numpy as np

from graphs import Graph
from graphs.runtime.arrays import Array, Ints, frozen
from graphs.runtime.draws import draw_below, draw_unit, new_state
from graphs.runtime.jit import kernel
from graphs.runtime.memo import remembered
from graphs.runtime.prefetch import prefetch
from graphs.runtime.work import report_progress
from reducers.catalogue import Algorithm, Outcome
from reducers.parameters import EDGE_SHARE, Parameter
from reducers.shedding.local import SURVEY
from reducers.shedding.narration import EDGES_KEPT, scored
from reducers.shedding.ranking import CONNECTED, keep_best


def forest_fire(
    graph: Graph, *, burn_chance: float, burns_per_edge: int, seed: int, **cut: Any
) -> Outcome:
    """Light fires at random nodes until enough edges have burnt, and keep the most burnt.

    A burning node lights one more of its unburnt neighbours for as long as a coin with
    `burn_chance` comes up heads.
    """
    return keep_best(
        graph, "count of burns", scores(graph, burn_chance, burns_per_edge, seed), seed=seed, **cut
    )


@remembered
def scores(graph: Graph, burn_chance: float, burns_per_edge: int, seed: int) -> Ints:
    start, neighbours, edge_ids = graph.adjacency
    exits, origins = np.column_stack((neighbours, edge_ids)), np.flatnonzero(graph.degrees)
    burns, state = np.zeros(graph.m, np.int64), new_state(np.random.default_rng([seed, 1]))
    done, wanted = 0, burns_per_edge * graph.m
    while done < wanted:
        report_progress(done / wanted, "Burning")
        done += _burn(start, exits, origins, burn_chance, min(wanted - done, 500_000), state, burns)
    return frozen(burns)


@kernel
def _burn(
    start: Ints, exits: Ints, origins: Ints, chance: float, wanted: int, state: Array, burns: Ints
) -> int:
    """Whole fires, until `wanted` edges or more have burnt. Returns how many did."""
    burnt, queue = np.zeros(len(start), np.bool_), np.empty(len(start), np.int64)
    done = 0
    while done < wanted:
        queue[0] = origins[draw_below(state, len(origins))]
        burnt[queue[0]] = True
        head, tail = 0, 1
        while head < tail:
            slot, end = start[queue[head]], start[queue[head] + 1]
            head += 1
            spreading = draw_unit(state) < chance
            while spreading and slot < end:
                # Shuffling only as far as the fire gets makes a hub as cheap as any node.
                pick = slot + draw_below(state, end - slot)
                w, edge = exits[pick, 0], exits[pick, 1]
                exits[pick, 0], exits[pick, 1] = exits[slot, 0], exits[slot, 1]
                exits[slot, 0], exits[slot, 1] = w, edge
                slot += 1
                prefetch(exits, start[w])
                prefetch(exits, start[w + 1] - 1)
                if not burnt[w]:
                    burnt[w], queue[tail] = True, w
                    burns[edge] += 1
                    tail += 1
                    spreading = draw_unit(state) < chance
        for w in queue[:tail]:
            burnt[w] = False
        done += tail - 1
    return done


ENTRY = Algorithm(
    name="forest_fire",
    title="Forest fire",
    gloss="the edges that spread things",
    family="shedding",
    summary="Lights random fires that spread along edges, and keeps the edges burnt most often.",
    use="Use it to compare with the literature; other methods usually keep more.",
    citation=SURVEY,
    parameters=(
        EDGE_SHARE,
        CONNECTED,
        Parameter(
            "burn_chance",
            "float",
            0.6,
            "Chance of spreading",
            "The chance that a burning node lights one more neighbour. Higher makes larger fires.",
            0.1,
            0.95,
        ),
        Parameter(
            "burns_per_edge",
            "int",
            5,
            "Burns per edge",
            "Fires go on until the average edge has burnt this often. More makes the seed matter "
            "less.",
            1,
            1000,
        ),
    ),
    run=forest_fire,
    objective=EDGES_KEPT,
    narrate=scored(
        lambda reduction, edge: "that many of the fires crossed it",
        "fires start at random nodes, and spread to some neighbours of each node that burns",
    ),
)
