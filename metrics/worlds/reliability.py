"""How much of each pair's chance of a path a reduction keeps."""

import numpy as np

from graphs import Graph
from graphs.kernels.components import components
from graphs.runtime.arrays import Floats, Ints, frozen
from graphs.runtime.jit import kernel
from graphs.runtime.memo import remembered
from metrics.jackknife import Parts, standard_error
from metrics.score import Measured, Undefined

_PAIRS = 20_000
_PARTS = 10  # groups of worlds, which come in tens


def reliability_kept(original: Graph, before: Ints, after: Ints) -> Measured:
    """Σ min(R′, R) / Σ R over pairs, given each side's [world, node] = its component."""
    pairs, is_all = _pairs(original)
    sides = [Parts(_joined(side, pairs)) for side in (before, after)]

    def kept(was: Floats, now: Floats) -> float:
        if not was.any():
            raise Undefined("No two nodes were connected in any sampled world.")
        return float(np.minimum(was, now).sum() / was.sum())

    was, now = (side.rows.sum(axis=0) for side in sides)
    value, sampled = kept(was, now), f"{len(before):,} sampled worlds"
    error = standard_error(kept, *sides, biased=True)
    if not is_all:
        error = np.hypot(error, np.linalg.norm(np.minimum(was, now) - value * was) / was.sum())
        sampled += f", {len(pairs):,} pairs"
    return Measured(value, sampled, float(error))


@remembered
def _pairs(graph: Graph) -> tuple[Ints, bool]:
    """The pairs that some world could connect, or a uniform sample, and whether they are all."""
    nodes, sizes = np.argsort(components(graph), kind="stable"), np.bincount(components(graph))
    later = np.repeat(sizes.cumsum(), sizes) - np.arange(graph.n) - 1  # partners in its component
    total = int(later.sum())
    is_all = total <= _PAIRS
    drawn = np.arange(total) if is_all else np.sort(np.random.default_rng(0).choice(total, _PAIRS))
    first = np.searchsorted(later.cumsum(), drawn, side="right")
    return frozen(nodes[np.column_stack((first, first + later.cumsum()[first] - drawn))]), is_all


@kernel
def _joined(component: Ints, pairs: Ints) -> Floats:
    """[part, pair] = how many of the part's worlds connect it."""
    counts = np.zeros((_PARTS, len(pairs)))
    for world, own in enumerate(component):
        row = counts[world % _PARTS]
        for pair in range(len(pairs)):
            row[pair] += own[np.uint32(pairs[pair, 0])] == own[np.uint32(pairs[pair, 1])]
    return counts
