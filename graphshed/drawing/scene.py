"""What is drawn: one table of nodes and one of edges, and how each side shows them."""

import dataclasses
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import IntEnum, IntFlag
from typing import Any

import numpy as np

from graphs import Graph
from graphs.runtime.arrays import Array, Floats, Ints, Mask
from graphs.runtime.lazy import lazy
from graphshed.drawing.colouring import Colouring
from graphshed.drawing.look import DROPPED, MODE, Look, Setting

LEVELS = 8  # of edge width, above the thinnest


# static/scene.js has the same two sets of numbers.
class Kind(IntEnum):
    KEPT = 0
    DROPPED = 1
    ADDED = 2
    REWEIGHTED = 3
    CANDIDATE = 4
    ONLY_LEFT = 5  # of two results
    ONLY_RIGHT = 6


class NodeMark(IntFlag):
    GONE = 1
    TERMINAL = 2
    SIDE_A = 4
    SIDE_B = 8
    STRANDED = 16  # had edges, and has none left
    UNPLACED = 32  # not in the graph whose layout this is


@dataclass(frozen=True, eq=False)
class Side:
    title: str
    caption: str
    places: Floats
    colours: Colouring
    marks: Array
    shown: Mask  # the edges that it has
    values: Floats  # of the edges, NaN where there is none
    lit: Ints = field(default_factory=lambda: np.zeros(0, np.int64))  # edges
    damage: Colouring | None = None
    leaders: Ints | None = None  # in a summary, the node at which each node's group is drawn
    names: Mapping[int, str] = field(default_factory=dict)  # of the groups, by their leaders

    def replace(self, **changes: Any) -> "Side":
        return dataclasses.replace(self, **changes)


@dataclass(frozen=True, eq=False)
class Scene:
    """Nodes are the original's. Its edges come first, in order, and then the new ones."""

    graph: Graph
    key: str  # the same for as long as the camera should stay put
    sides: tuple[Side, ...]
    sizes: Floats
    names: Sequence[str]  # what is written beside each node
    ends: Ints
    kinds: Array
    settings: Mapping[str, Setting]
    wanted: Look
    value_name: str = ""
    facts: Mapping[str, tuple[Floats, Floats]] = field(default_factory=dict)
    numbers: Mapping[int, int] = field(default_factory=dict)  # edge -> its place in an order
    rival_numbers: Mapping[int, int] = field(default_factory=dict)  # likewise, on the left
    as_world: bool = False
    has_own_layout: bool = False  # whether the result has
    overlap: str = ""  # in words, where both sides are results
    remark: str = ""  # for the legend
    losses: str = ""  # where the dropped edges lay, in words

    @property
    def look(self) -> dict[str, str]:
        return {name: setting.of(self.wanted) for name, setting in self.settings.items()}

    @property
    def matrix_mode(self) -> str | None:
        """The mode that draws it as a matrix, which for a dense graph is the default."""
        choices = self.settings[MODE.name].choices
        return "" if "graph" in choices else "matrix" if "matrix" in choices else None

    @property
    def is_matrix(self) -> bool:
        return self.look[MODE.name] == self.matrix_mode

    @property
    def can_mark_losses(self) -> bool:
        """Whether the original can show its dropped edges in red, as a diff shows deleted lines.

        Where nodes are removed they tell the story, and where values are signed red is taken.
        """
        is_other = self.overlap or self.as_world or self.sides[-1].names or self.has_negatives
        has_all_nodes = not (self.sides[-1].marks & (NodeMark.GONE | NodeMark.TERMINAL)).any()
        return DROPPED.name in self.settings and has_all_nodes and not is_other

    @property
    def has_negatives(self) -> bool:
        return self.value_name == "strength" and bool((self.sides[0].values < 0).any())

    def offers(self, look: Look) -> bool:
        return all(
            name in self.settings and value in self.settings[name].choices
            for name, value in look.items()
        )

    def replace(self, **changes: Any) -> "Scene":
        return dataclasses.replace(self, **changes)

    def with_side(self, which: int, **changes: Any) -> "Scene":
        sides = list(self.sides)
        sides[which] = sides[which].replace(**changes)
        return self.replace(sides=tuple(sides))

    def with_more_edges(self, ends: Ints, kind: Kind) -> "Scene":
        """They are on the last side only."""
        blank, last = np.full(len(ends), np.nan), self.sides[-1]
        sides = [
            side.replace(
                shown=np.append(side.shown, np.full(len(ends), side is last)),
                values=np.append(side.values, blank),
            )
            for side in self.sides
        ]
        kinds = np.append(self.kinds, np.full(len(ends), kind, np.uint8))
        return self.replace(sides=tuple(sides), ends=np.concatenate((self.ends, ends)), kinds=kinds)

    @lazy
    def scale(self) -> tuple[float, float, float] | None:
        """The least and greatest size of a value, and the power that turns one into a width.

        It is one scale for both sides, on which the middle value of the first is rather thin.
        """
        if self.as_world or self.value_name not in ("strength", "probability"):
            return None
        if self.value_name == "probability":
            return 0.0, 1.0, 1.0
        sizes = [np.abs(side.values[np.isfinite(side.values)]) for side in self.sides]
        low = min(each.min(initial=np.inf) for each in sizes)
        high = max(each.max(initial=0) for each in sizes)
        if not (high > low and len(sizes[0])):
            return None
        middle = np.clip(
            (np.median(sizes[0][:: len(sizes[0]) // 50_000 + 1]) - low) / (high - low), 1e-9, 0.9
        )
        return float(low), float(high), float(np.clip(np.log(0.15) / np.log(middle), 0.5, 2.5))

    def levels(self, side: Side, edges: Ints) -> Array:
        """How wide each is. An edge that the side lacks is as wide as it was on the first."""
        if self.scale is None:
            return np.zeros(len(edges), np.uint8)
        low, high, power = self.scale
        values = np.where(side.shown[edges], side.values[edges], self.sides[0].values[edges])
        shares = np.nan_to_num((np.abs(values) - low) / (high - low)).clip(0, 1) ** power
        return np.rint(LEVELS * shares).astype(np.uint8)
