"""The record of a run, for the player on the Learn page."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

Pair = tuple[int, int]

MAX_EDGES = 2000
MAX_NODES = 500


@dataclass(frozen=True)
class Step:
    """One move. Nodes are indices into the reduction's original; a pair may be in either order.

    A replay starts with every node and no edge, so the first step puts the starting edges. Within
    a step, edges are dropped, then put, and then nodes are dropped with their edges.
    """

    why: str  # a sentence or two, for a student who has not read the paper
    objective: float
    put: Mapping[Pair, float | None] = field(default_factory=dict)  # edge -> its value, if any
    drop: tuple[Pair, ...] = ()
    drop_nodes: tuple[int, ...] = ()
    looked_at: tuple[Pair, ...] = ()  # edges weighed in this step and left as they were
    # Numbers written on the drawing. They stay until replaced; "" erases one.
    node_text: Mapping[int, str] = field(default_factory=dict)
    edge_text: Mapping[Pair, str] = field(default_factory=dict)
    sides: tuple[tuple[int, ...], tuple[int, ...]] = ((), ())  # two node sets to colour
    numbers: str = ""  # what the numbers on the drawing are, from this step on
    tries: int = 0  # above 0: this many rejected moves in a row, folded into one step
    # How this step came by its numbers, such as "4 + 3 = 7". Each takes a number's place for now.
    node_working: Mapping[int, str] = field(default_factory=dict)
    edge_working: Mapping[Pair, str] = field(default_factory=dict)


def ordered(u: int, v: int) -> Pair:
    return (int(u), int(v)) if u < v else (int(v), int(u))


def replay(n: int, steps: Iterable[Step]) -> tuple[set[int], dict[Pair, float | None]]:
    """The nodes and edges that `steps` arrive at."""
    nodes = set(range(n))
    edges: dict[Pair, float | None] = {}
    for step in steps:
        for pair in step.drop:
            del edges[ordered(*pair)]
        edges.update({ordered(*pair): value for pair, value in step.put.items()})
        if step.drop_nodes:
            nodes -= set(step.drop_nodes)
            edges = {pair: value for pair, value in edges.items() if nodes.issuperset(pair)}
    return nodes, edges
