"""The small graphs on which the papers work through their algorithms."""

import numpy as np

from graphs import Graph
from graphs.base import Meaning


def _drawn(
    places: list[tuple[float, float]],
    pairs: list[tuple[int, int]],
    values: list[float] | None = None,
    meaning: Meaning = "none",
) -> Graph:
    labels = tuple(str(node) for node in range(1, len(places) + 1))
    edges = np.array(pairs) - 1
    weights = None if values is None else np.array(values)
    return Graph(labels, edges, weights, meaning, positions=np.array(places))


def shedding_example() -> Graph:
    """Examples 1 and 2 of the shedding paper, in the edge order that gives its BM2 result."""
    fan = [(np.cos(angle), np.sin(angle)) for angle in np.linspace(1.1, 2 * np.pi - 1.1, 6)]
    places = [*fan, (0, 0), (2.3, 0.6), (1.4, 0), (2.3, -0.6), (1.4, -1)]
    pairs = [(7, 9), (8, 10), (8, 9), (9, 10), (9, 11), *((leaf, 7) for leaf in range(1, 7))]
    return _drawn(places, pairs)


def uncertain_example() -> Graph:
    """Figures 2 and 3 of the uncertain-graph paper."""
    pairs = [(1, 2), (1, 3), (1, 4), (2, 4), (3, 4)]
    return _drawn([(0, 1), (1, 1), (0, 0), (1, 0)], pairs, [0.4, 0.2, 0.2, 0.1, 0.4], "probability")


def cycle() -> Graph:
    """The 11-cycle of the shortcuts paper's Lemma 3.1."""
    places = [(np.sin(2 * np.pi * i / 11), np.cos(2 * np.pi * i / 11)) for i in range(11)]
    return _drawn(places, [(node, node % 11 + 1) for node in range(1, 12)])


def small_map() -> Graph:
    """Twelve junctions with whole lengths. It is ours, not the terminals thesis's."""
    places = [(1.5 * x + 0.2 * (y % 2), -y + 0.12 * (x % 2)) for y in range(3) for x in range(4)]
    across = [(node, node + 1) for node in range(1, 12) if node % 4]
    down = [(1, 5), (2, 6), (4, 8), (5, 9), (7, 11), (8, 12), (3, 7), (6, 10)]
    lengths = [4.0, 3, 6, 5, 2, 4, 7, 3, 4, 2, 2, 3, 3, 2, 5, 1, 3]
    return _drawn(places, across + down, lengths, "length")


def villages() -> Graph:
    """Cartloads between a town with its three suburbs, and four hill villages. It is ours."""
    places = [(1.2, 0), (0, 0.9), (-0.6, 0), (0, -0.9), (2.4, 0.1), (3.3, 0.9), (4, 0), (3.2, -0.9)]
    loads = {(1, 2): 60, (1, 3): 25, (1, 4): 45, (2, 3): 30, (3, 4): 12, (2, 4): 14, (1, 5): 10}
    loads |= {(5, 6): 8, (5, 7): 2, (5, 8): 6, (6, 7): 9, (7, 8): 3, (2, 6): 1, (4, 8): 1}
    drawn = _drawn(places, list(loads), list(loads.values()), "strength")
    return drawn.replace(labels=tuple("ABCDEFGH"))
