"""Lay out each component, and pack them into one frame."""

import hashlib
from dataclasses import dataclass

import numpy as np

from graphs.base import BaseGraph
from graphs.kernels.components import components
from graphs.kernels.direction import undirected
from graphs.kernels.louvain import hierarchy, partition
from graphs.layout.forces import force_layout
from graphs.layout.springs import springs_of
from graphs.runtime.arrays import Floats, Ints, frozen
from graphs.runtime.memo import holds, recall

_MOST_FORCED = 40  # further components are small, and are drawn as rings
_RING_SIZE = 7
_DRAFT_NODES = 15_000


@dataclass(frozen=True)
class Layout:
    places: Floats  # (n, 2), y upwards. All but a few far-off nodes lie from -0.5 to 0.5
    community: Ints  # numbered from the largest down


def has_coordinates(graph: BaseGraph) -> bool:
    own = graph.positions
    return own is not None and int(np.isfinite(own).all(axis=1).sum()) > graph.n / 2


def layout(
    graph: BaseGraph, own: bool = True, like: Floats | None = None, draft: bool = False
) -> Layout:
    """The graph's `own` coordinates if most nodes have them, else a force layout. Computed once.

    Each component of a force layout is turned to lie as its nodes do in `like`. A `draft` of a
    large graph takes a fraction of the time.
    """
    given, key = _given(graph, own), layout_key(graph, own, like)
    draft = draft and needs_draft(graph, own)
    return recall((key, draft), lambda: _layout(undirected(graph), given, like, draft))


def layout_key(graph: BaseGraph, own: bool = True, like: Floats | None = None) -> str:
    """The same for a draft as for the finished layout."""
    arrays = (b"-" if each is None else each.tobytes() for each in (_given(graph, own), like))
    return hashlib.sha256(b"".join((undirected(graph).fingerprint, *arrays))).hexdigest()[:32]


def needs_draft(graph: BaseGraph, own: bool = True) -> bool:
    """Whether its layout would keep a visitor waiting."""
    is_slow = graph.n > _DRAFT_NODES and _given(graph, own) is None
    return is_slow and not holds((layout_key(graph, own), False))


def _given(graph: BaseGraph, own: bool) -> Floats | None:
    return graph.positions if own and has_coordinates(graph) else None


def _layout(graph: BaseGraph, given: Floats | None, like: Floats | None, draft: bool) -> Layout:
    if graph.n == 0:
        return Layout(np.zeros((0, 2)), np.zeros(0, np.int64))
    rng, community = np.random.default_rng(0), partition(graph)
    by_size = np.argsort(np.argsort(-np.bincount(community), kind="stable"))
    places = (
        _fitted(_packed(graph, like, draft, rng))
        if given is None
        else _completed(graph, given, rng)
    )
    return Layout(frozen(places), frozen(by_size[community]))


def _core(places: Floats) -> Floats:
    """All the places, unless a few lie so far off that they would shrink the rest to a blob."""
    low, high = np.quantile(places, [0.04, 0.96], axis=0, method="nearest")
    reach = np.abs(places - (low + high) / 2).max(axis=1) / ((high - low).max() or np.inf)
    return places[reach < 1] if reach.max() > 1.5 else places


def _fitted(places: Floats, by: Floats | None = None) -> Floats:
    by = places if by is None else by
    low, high = by.min(axis=0), by.max(axis=0)
    return (places - (low + high) / 2) / ((high - low).max() or 1)


def _completed(graph: BaseGraph, own: Floats, rng: np.random.Generator) -> Floats:
    """Nodes without coordinates go beside their neighbours, or else in a row underneath."""
    known = np.isfinite(own).all(axis=1)
    places, matrix = np.zeros((graph.n, 2)), graph.matrix()
    places[known] = _fitted(own[known], _core(own[known]))
    while (near := ~known & ((count := matrix @ known.astype(float)) > 0)).any():
        places[near] = (matrix @ places)[near] / count[near, None]
        places[near] += 0.005 * rng.normal(size=(near.sum(), 2))
        known |= near
    places[~known, 0] = np.linspace(-0.4, 0.4, (~known).sum())
    places[~known, 1] = max(places[known, 1].min(), -0.5) - 0.05
    return places


def _packed(graph: BaseGraph, like: Floats | None, draft: bool, rng: np.random.Generator) -> Floats:
    component = components(graph)
    sizes = np.bincount(component)
    order = np.argsort(component, kind="stable")
    first = np.cumsum(sizes) - sizes
    turn = np.empty(graph.n)
    turn[order] = np.arange(graph.n) - first[component[order]]
    turn *= 2 * np.pi / sizes[component]
    places = 0.5 * np.column_stack((np.sin(turn), np.cos(turn))) * (sizes[component, None] > 1)

    springs = springs_of(graph)
    matrix = springs.matrix(springs.weights)
    merges = hierarchy(graph if springs.m == graph.m else springs, 0, 1.0)
    for c, size in enumerate(sizes[:_MOST_FORCED]):
        if size > (3 if c < 6 else _RING_SIZE) and (size > sizes[0] / 10 or not draft):
            effort = 0.15 if draft else 1 if size > sizes[0] / 100 else 0.2  # a speck needs little
            nodes = order[first[c] : first[c] + size]
            placed = force_layout(matrix[nodes][:, nodes], _restricted(merges, nodes), rng, effort)
            placed = _lying_flat(placed) if like is None else _turned(placed, like[nodes])
            places[nodes] = _spaced(_fitted(placed))

    sides = np.sqrt(sizes / sizes[0])
    minor = sides < 0.4
    if minor.any():  # the largest keeps most of the frame, however many small ones there are
        sides[minor] *= min(1.0, np.sqrt(0.16 / (sides[minor] ** 2).sum()))
    filled = np.where(minor, 0.62, 0.85)
    filled[0] = 0.97
    return places * (sides * filled)[component, None] + _columns(sides)[component]


def _restricted(merges: list[Ints], nodes: Ints) -> list[Ints]:
    """The merges among one component's nodes, while they leave something to arrange."""
    result = []
    for merge in merges:
        nodes, local = np.unique(merge[nodes], return_inverse=True)
        if 1 < len(nodes) < len(local):
            result.append(local)
        elif len(nodes) == 1:
            break
    return result


def _lying_flat(places: Floats) -> Floats:
    centred = places - places.mean(axis=0)
    (xx, xy), (_, yy) = centred.T @ centred
    angle = np.arctan2(2 * xy, xx - yy) / 2
    return centred @ np.array([[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]])


def _turned(places: Floats, like: Floats) -> Floats:
    """Rotated or mirrored to lie nearest to `like`, by Procrustes' rule."""
    centred = places - places.mean(axis=0)
    left, _, right = np.linalg.svd(centred.T @ (like - like.mean(axis=0)))
    return centred @ left @ right


def _spaced(places: Floats) -> Floats:
    """In a graph small enough to read node by node, part the nodes that would overlap."""
    n = len(places)
    if n <= 600:
        gap = 0.5 / np.sqrt(n)
        for _ in range(20):
            apart = places[:, None] - places[None]
            distance = np.hypot(apart[..., 0], apart[..., 1]) + 1e-9
            places = places + 0.3 * np.einsum("ij,ijk->ik", (gap / distance - 1).clip(0), apart)
    return _fitted(places)


def _columns(sides: Floats) -> Floats:
    """Centres for squares of falling size, stacked in columns from the left."""
    height = max(1.0, 0.9 * float(np.sqrt((sides**2).sum())))
    centres, x, done = np.empty((len(sides), 2)), 0.0, 0
    while done < len(sides):
        ahead = sides[done : done + int(height / sides[-1]) + 1]
        count = max(1, int(np.searchsorted(np.cumsum(ahead), height + 1e-9)))
        column = ahead[:count]
        stretch = height / column.sum() if done + count < len(sides) else 1.0
        centres[done : done + count, 0] = x + column[0] / 2
        centres[done : done + count, 1] = -(np.cumsum(column) - column / 2) * stretch
        x, done = x + column[0], done + count
    return centres
