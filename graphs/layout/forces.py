"""A multilevel force layout of one connected graph.

Edges are springs, nodes repel in proportion to their mass, and a pull to the centre makes the
whole fill a disc. Communities are placed first and then opened, level by level.
"""

from typing import Any

import numpy as np

from graphs.kernels.louvain import merged
from graphs.layout.repulsion import TASK, repulsion
from graphs.runtime.arrays import Floats, Ints
from graphs.runtime.work import report_progress

_SPRING_SHARE = 0.65  # of the inward energy; the rest is the pull to the centre


def force_layout(
    matrix: Any, merges: list[Ints], rng: np.random.Generator, effort: float = 1
) -> Floats:
    """Places for the nodes of `matrix`, given its Louvain `merges`. `effort` scales the rounds."""
    from scipy.sparse.csgraph import shortest_path

    n = matrix.shape[0]
    community = np.arange(n)
    for merge in merges:
        community = merge[community]
    # A road map or a mesh has no gaps to open; its communities are only regions.
    mesh_like = shortest_path(matrix, unweighted=True, indices=0).max() > 2 * np.log2(n)
    degree, springs = np.diff(matrix.indptr), matrix.tocoo(copy=True)
    bridge = community[springs.row] != community[springs.col]
    # Edges between communities pull less, so that they come apart; a large graph has more of them.
    springs.data *= np.where(bridge, 1.0 if mesh_like else np.clip(2.5 / n**0.5, 0.03, 0.4), 1.0)
    tightest = n / 8 if mesh_like else min(1.5 + n**0.5 / 5, 14)

    levels = [(springs.tocsr(), (degree + 2) / (degree + 2).sum())]
    for merge in merges:
        levels.append((merged(levels[-1][0], merge), np.bincount(merge, levels[-1][1])))
    places = _by_distance(levels[-1][0], rng)
    for depth in reversed(range(len(levels))):
        springs, mass = levels[depth]
        if depth < len(merges):
            room = np.sqrt(levels[depth + 1][1])[merges[depth], None]
            places = places[merges[depth]] + 0.1 * room * rng.normal(size=(len(mass), 2))
        rounds = int(effort * np.clip(30 * (150_000 / len(mass)) ** 0.35, 25, 160))
        rounds = (
            max(rounds, 60) if len(mass) < 300 < n else rounds
        )  # these are cheap, and shape all
        places = _relax(springs, mass, places, rounds, tightest)
    return places


def _by_distance(matrix: Any, rng: np.random.Generator) -> Floats:
    """Classical scaling of hop distances to a few pivots, which starts rings and maps untwisted.

    Ties between axes, their signs and their last digits would differ from one machine to the next,
    and the whole picture with them. So the ties are broken, the signs fixed, and the rest rounded.
    """
    from scipy.sparse.csgraph import shortest_path

    n = matrix.shape[0]
    jitter = 0.02 * rng.normal(size=(n, 2))
    if n < 4:
        return jitter * 20
    squared = shortest_path(matrix, unweighted=True, indices=rng.permutation(n)[:50]) ** 2
    squared -= squared.mean(axis=0)
    squared -= squared.mean(axis=1, keepdims=True)
    squared += 1e-3 * np.random.default_rng(0).normal(size=squared.shape)
    _, strengths, axes = np.linalg.svd(squared, full_matrices=False)
    places = axes[:2].T * np.sqrt(strengths[:2])
    places *= np.sign(places[np.abs(places).argmax(axis=0), [0, 1]])
    return (places / (2 * places.std())).round(4) + jitter


def _relax(springs: Any, mass: Floats, places: Floats, rounds: int, cap: float) -> Floats:
    """Damped steps downhill. Springs tighten until they hold their share, or reach `cap`."""
    if len(mass) < 2:
        return places
    springs = springs / springs.sum()
    held = springs.sum(axis=1)[:, None]
    loose = held - springs.diagonal()[:, None]
    weight, velocity, tension = mass[:, None], np.zeros_like(places), 0.0
    for step in range(rounds):
        report_progress(step / rounds, TASK)
        pull = springs @ places - held * places
        wanted = _SPRING_SHARE / 2 / max(-(pull * places).sum(), 1e-12)
        wanted = min(wanted, cap)
        tension = wanted if step == 0 else tension * (wanted / tension) ** 0.1
        force = tension * pull + weight * (repulsion(places, mass) - (1 - _SPRING_SHARE) * places)
        cooling = min(1.0, 3 * (1 - step / rounds))
        velocity = 0.8 * cooling * velocity + 0.6 * cooling * force / (tension * loose + weight)
        speed = np.hypot(*velocity.T)[:, None] + 1e-12
        velocity *= np.minimum(1, (0.02 + 0.5 * np.sqrt(weight)) * cooling / speed)
        places = places + velocity
    return places
