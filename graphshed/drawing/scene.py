"""Both graphs of a reduction as one table of nodes and one of edges."""

import dataclasses
import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import IntEnum, IntFlag

import numpy as np

from graphs import Graph, Reduction
from graphs.kernels.edge_lookup import find_edges
from graphs.layout import layout
from graphs.reduction import Selection
from graphs.runtime.arrays import Array, Floats, Ints, frozen
from graphs.runtime.lazy import lazy
from graphs.runtime.memo import remembered
from graphs.wording import counted
from graphshed.drawing.colouring import Colouring, colouring
from graphshed.families import FAMILIES
from metrics.profile import Profiles


# static/strokes.js has the same three sets of numbers.
class Kind(IntEnum):
    KEPT = 0
    DROPPED = 1
    ADDED = 2
    REWEIGHTED = 3
    CANDIDATE = 4


class EdgeMark(IntFlag):
    LIT_LEFT = 1
    LIT_RIGHT = 2
    HIDDEN_LEFT = 4
    HIDDEN_RIGHT = 8
    OPPOSED = 16  # an arc whose opposite is there too


class NodeMark(IntFlag):
    GONE = 1
    TERMINAL = 2
    SIDE_A = 4
    SIDE_B = 8
    STRANDED = 16  # had edges, and has none left


@dataclass(frozen=True, eq=False)
class Scene:
    """Nodes are the original's. Its edges come first, in order, and then the new ones."""

    graph: Graph
    places: Floats
    colours: Colouring
    node_marks: Array
    ends: Ints
    kinds: Array
    before: Floats  # each edge's value, NaN where it has none
    after: Floats
    edge_marks: Array
    panes: tuple[tuple[str, str], ...]  # a title and a caption each
    value_name: str = ""
    facts: Mapping[str, tuple[Floats, Floats]] = field(default_factory=dict)
    members: Mapping[int, list[int]] = field(default_factory=dict)  # of a node that is a group
    numbers: Mapping[int, int] = field(default_factory=dict)  # edge -> its place in an order
    as_world: bool = False

    @lazy
    def key(self) -> str:
        """The same for as long as the camera should stay put."""
        return hashlib.sha256(self.places.tobytes()).hexdigest()[:16]

    def replace(self, **changes: object) -> "Scene":
        return dataclasses.replace(self, **changes)  # type: ignore[arg-type]


def single_scene(graph: Graph, colour_by: str | None = None) -> Scene:
    """One graph alone."""
    placed = layout(graph)
    values = np.full(graph.m, np.nan) if graph.weights is None else graph.weights
    degrees = graph.degrees.astype(np.float64)
    return Scene(
        graph=graph,
        places=placed.places,
        colours=colouring(graph, placed.community, colour_by),
        node_marks=np.zeros(graph.n, np.uint8),
        ends=graph.edges,
        kinds=np.zeros(graph.m, np.uint8),
        before=values,
        after=values,
        edge_marks=_opposed(graph),
        panes=(("Original", f"{counted(graph.n, 'node')}, {counted(graph.m, graph.noun)}"),),
        value_name="" if graph.weights is None else graph.meaning,
        facts={"Degree": (degrees, degrees)},
    )


def twin_scene(
    reduction: Reduction, profiles: Profiles | None = None, colour_by: str | None = None
) -> Scene:
    original, reduced = reduction.original, reduction.reduced
    scene = single_scene(original, colour_by)
    nodes, members = reduction.origins, _members(reduction)
    ends = nodes[reduced.edges]
    values = np.full(reduced.m, np.nan) if reduced.weights is None else reduced.weights
    before, value_name = scene.before, scene.value_name
    if reduced.meaning != original.meaning:  # the algorithm set the values aside: each counted 1
        before, value_name = np.ones(original.m), reduced.meaning

    found = reduction.edge_origins
    old, new = found >= 0, found < 0
    kinds, after = np.full(original.m, Kind.DROPPED, np.uint8), np.full(original.m, np.nan)
    moved = np.abs(values[old] - before[found[old]]) > 1e-9 * np.abs(values[old])
    kinds[found[old]], after[found[old]] = np.where(moved, Kind.REWEIGHTED, Kind.KEPT), values[old]

    marks = np.full(original.n, NodeMark.GONE, np.uint8)
    stranded = (reduced.degrees == 0) & (original.degrees[nodes] > 0)
    marks[nodes] = np.where(stranded, NodeMark.STRANDED, 0)
    marks[list(members)] = 0
    marks[[original.index[label] for label in reduction.terminals]] = NodeMark.TERMINAL
    added = int(new.sum())
    order = range(added) if isinstance(reduction.details, Selection) else ()
    return scene.replace(
        node_marks=marks,
        ends=np.concatenate((original.edges, ends[new])),
        kinds=np.concatenate((kinds, np.full(added, Kind.ADDED, np.uint8))),
        before=np.concatenate((before, np.full(added, np.nan))),
        after=np.concatenate((after, values[new])),
        edge_marks=np.append(scene.edge_marks, np.zeros(added, np.uint8)),
        panes=(scene.panes[0], FAMILIES[reduction.family].pane(reduction)),
        value_name=value_name,
        facts={} if profiles is None else _facts(original.n, profiles),
        members=members,
        numbers={original.m + place: place + 1 for place in order},
    )


@remembered
def _opposed(graph: Graph) -> Array:
    if not graph.directed:
        return frozen(np.zeros(graph.m, np.uint8))
    opposite = find_edges(graph.edges, graph.edges[:, ::-1], graph.n, directed=True)
    return frozen(np.where(opposite >= 0, EdgeMark.OPPOSED, 0), np.uint8)


def _members(reduction: Reduction) -> dict[int, list[int]]:
    """The members of each group, best connected first, under the node that stands for it."""
    if reduction.summary is None:
        return {}
    groups = reduction.summary.groups
    order = np.lexsort((-reduction.original.degrees, groups))
    parts = np.split(order, np.flatnonzero(np.diff(groups[order])) + 1)
    return {int(part[0]): part.tolist() for part in parts if len(part) > 1}


def _facts(n: int, profiles: Profiles) -> dict[str, tuple[Floats, Floats]]:
    def spread(values: Floats) -> Floats:
        whole = np.full(n, np.nan)
        whole[profiles.nodes] = values
        return whole

    before, after = profiles.before, profiles.after
    mean = " (sampled mean)" if profiles.worlds else ""
    degrees = {"Expected degree" if profiles.worlds else "Degree": (before.degree, after.degree)}
    if before.out_and_in and after.out_and_in:
        parts = zip(before.out_and_in, after.out_and_in, strict=True)
        degrees = dict(zip(("Out-degree", "In-degree"), parts, strict=True))
    return {
        **{title: (spread(a), spread(b)) for title, (a, b) in degrees.items()},
        f"PageRank{mean}": (spread(before.pagerank), spread(after.pagerank)),
        f"Clustering{mean}": (spread(before.clustering), spread(after.clustering)),
    }
