"""How well a reduction keeps expected cuts: the probability on the edges that leave a node set."""

from dataclasses import dataclass

import numpy as np

from graphs import Reduction
from graphs.kernels.node_sums import node_sums
from graphs.kernels.probabilities import probabilities
from graphs.runtime.arrays import Floats, Ints, frozen
from graphs.runtime.work import in_parallel, spans
from metrics.aligned import by_name
from metrics.score import per_reduction

_ENUMERATED_NODES = 12
_MOST_SIZES = 100


@dataclass(frozen=True)
class CutErrors:
    """`errors[i]` is the mean absolute error over sets of `sizes[i]` nodes.

    Sizes run evenly from 1 to n/2, since a larger set has the same cut as the nodes outside it.
    """

    sizes: Ints
    errors: Floats
    sampled: str | None = None
    error_of_mean: float | None = None  # one standard error of errors.mean()
    error_of_each: Floats | None = None


def cut_errors(reduction: Reduction) -> CutErrors:
    """From every node set of a tiny graph, else from up to 1,000 random sets of each size."""
    return _cut_errors(reduction, False)


@per_reduction
def _cut_errors(reduction: Reduction, exact: bool) -> CutErrors:
    (original, reduced), n = by_name(reduction).with_lone_nodes, reduction.original.n
    lost = original.matrix(probabilities(original)) - reduced.matrix(probabilities(reduced))
    arcs = lost.tocoo()
    once = arcs.row < arcs.col
    u, v, r = arcs.row[once], arcs.col[once], arcs.data[once]
    sizes = frozen(np.linspace(1, n // 2, min(n // 2, _MOST_SIZES)).round(), np.int64)
    if n <= _ENUMERATED_NODES:
        inside = np.arange(2**n)[:, None] >> np.arange(n) & 1
        errors, members = np.abs((inside[:, u] != inside[:, v]) @ r), inside.sum(axis=1)
        return CutErrors(sizes, frozen([errors[members == size].mean() for size in sizes]))

    def sample(span: tuple[int, int]) -> Floats:
        # The first k nodes of a random order are a random set, for every k. An edge enters the cut
        # at one end and leaves at the other, so one running sum gives all sizes.
        count = span[1] - span[0]
        places = np.random.default_rng(span).permuted(np.arange(count * n).reshape(-1, n), axis=1)
        a, b = places.take(u, axis=1), places.take(v, axis=1)
        signed = np.where(a < b, r, -r).ravel()
        change = np.bincount(a.ravel(), signed, count * n) - np.bincount(
            b.ravel(), signed, count * n
        )
        return np.abs(change.reshape(count, n).cumsum(axis=1, dtype=np.float64)[:, sizes - 1])

    work = n + original.m
    orders = min(max(10_000_000 // work // 10 * 10, 20), 1000)
    cut_errors = np.concatenate(
        list(in_parallel(sample, spans(orders, 200_000 // work), "Sampling cuts"))
    )
    # Single nodes are few enough to take them all.
    degrees = [node_sums(side, probabilities(side)) for side in (original, reduced)]
    cut_errors[:, 0] = np.abs(degrees[0] - degrees[1]).mean()
    error = float(cut_errors.mean(axis=1).std(ddof=1) / np.sqrt(orders))
    each, sampled = (
        cut_errors.std(axis=0, ddof=1) / np.sqrt(orders),
        f"{orders:,} sampled cuts of each size",
    )
    return CutErrors(sizes, frozen(cut_errors.mean(axis=0)), sampled, error, frozen(each))
