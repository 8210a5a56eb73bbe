"""Comparisons of two samples, in which values that differ by rounding error alone are tied."""

import numpy as np

from graphs.runtime.arrays import Floats, Ints
from graphs.runtime.jit import kernel
from metrics.score import Undefined


def _tie_groups(values: Floats) -> tuple[Ints, Ints]:
    """Each value's group, numbered upwards, and the groups' sizes."""
    order = np.argsort(values)
    ascending = values[order]
    group = np.empty(len(values), np.int64)
    group[order] = np.cumsum(np.diff(ascending, prepend=ascending[:1]) > 1e-9 * np.abs(ascending))
    return group, np.bincount(group)


def top_membership(values: Floats, count: int) -> Floats:
    """1 inside the top `count` and 0 outside; values tied at the cut share what is left."""
    group, sizes = _tie_groups(values)
    above = len(values) - np.cumsum(sizes)
    return np.clip((count - above) / sizes, 0, 1)[group]


def top_overlap(before: Floats, after: Floats, share: float) -> float:
    """The part of the top `share` of `before` that is also in the top of `after`."""
    if len(before) == 0:
        raise Undefined("There are no nodes.")
    count = max(1, int(len(before) * share + 0.5))
    both = np.minimum(top_membership(before, count), top_membership(after, count))
    return min(float(both.sum()) / count, 1.0)


def centred_ranks(values: Floats) -> Floats:
    """From the lowest up, with ties sharing their places and 0 in the middle."""
    group, sizes = _tie_groups(values)
    return (np.cumsum(sizes) - (sizes + len(values)) / 2)[group]


def spearman(before: Floats, after: Floats) -> float:
    x, y = centred_ranks(before), centred_ranks(after)
    if not (x.any() and y.any()):
        raise Undefined("All nodes tie on one side, so there is no ranking to compare.")
    return float((x * y).sum() / np.sqrt((x * x).sum() * (y * y).sum()))


def _cumulative_gap(a: Floats, a_mass: Floats, b: Floats, b_mass: Floats) -> tuple[Floats, Floats]:
    points, where = np.unique(np.concatenate((a, b)), return_inverse=True)
    mass = np.concatenate((a_mass / a_mass.sum(), -b_mass / b_mass.sum()))
    return points, np.abs(np.cumsum(np.bincount(where, mass))).round(12)


def ks_distance(a: Floats, b: Floats) -> float:
    """The largest gap between the two cumulative distributions."""
    return float(_cumulative_gap(a.round(9), np.ones(len(a)), b.round(9), np.ones(len(b)))[1].max())


def ks_of_counts(a: Floats, a_mass: Floats, b: Floats, b_mass: Floats) -> float:
    """Each side's masses are those of its values, and then one that lies beyond every value."""
    group = _tie_groups(np.append(a, b))[0]
    a, b = (np.append(side, len(group)) for side in np.split(group, [len(a)]))
    return float(_cumulative_gap(a, a_mass, b, b_mass)[1].max())


def ks_to_whole_numbers(targets: Floats, values: Floats) -> float:
    """The KS distance, with each target shared between the two whole numbers around it."""
    below = np.floor(targets)
    points, mass = np.append(below, below + 1), np.append(below + 1 - targets, targets - below)
    return float(_cumulative_gap(points, mass, values, np.ones(len(values)))[1].max())


def adjusted_rand(a: Ints, b: Ints) -> Floats:
    """How alike two partitions are (Hubert and Arabie, 1985): 1 if equal, and 0 by chance.

    Each row is a partition, and the result is [row of a, row of b].
    """
    (a, in_a), (b, in_b) = _numbered_apart(np.asarray(a)), _numbered_apart(np.asarray(b))
    in_both = _pairs_in_both(a, np.ascontiguousarray(b.T), int(b.max(initial=0)) + 1)
    expected = np.outer(in_a, in_b) / max(a.shape[1] * (a.shape[1] - 1) / 2, 1)
    most = np.add.outer(in_a, in_b) / 2
    return np.divide(in_both - expected, most - expected, np.ones_like(most), where=in_both < most)


def _numbered_apart(partitions: Ints) -> tuple[Ints, Floats]:
    """With no number shared by two rows; and for each row, the pairs that are in one group."""
    counts = partitions.max(axis=1, initial=0) + 1
    firsts = counts.cumsum() - counts
    numbers = np.ascontiguousarray(partitions + firsts[:, None], np.uint32)
    sizes = np.bincount(numbers.ravel(), minlength=counts.sum())
    return numbers, np.add.reduceat(sizes * (sizes - 1), firsts) / 2


@kernel
def _pairs_in_both(a: Ints, numbers: Ints, count: int) -> Floats:
    """`numbers[u, j]` is node u's group in partition j. The nodes are taken group by group of `a`.

    A tally starts from the first place of the group, so none need be cleared for the next.
    """
    n, width = numbers.shape
    pairs, listed = np.zeros((len(a), width)), np.empty(n, np.uint32)
    for row in range(len(a)):
        partition = a[row] - a[row].min()
        ends = np.zeros(partition.max() + 2, np.int64)
        for group in partition:
            ends[group + 1] += 1
        for group in range(1, len(ends)):
            ends[group] += ends[group - 1]
        for u in range(n):
            listed[ends[partition[u]]] = u
            ends[partition[u]] += 1
        tally, total, first = np.zeros(count, np.int32), np.zeros(width, np.int64), 0
        for last in ends:
            for place in range(first, last if last > first + 1 else first):
                u = listed[place]
                for j in range(width):
                    met = max(tally[numbers[u, j]], first)
                    tally[numbers[u, j]] = met + 1
                    total[j] += met - first
            first = last
        for j in range(width):
            pairs[row, j] = total[j]
    return pairs


def earth_movers(a: Floats, a_mass: Floats, b: Floats, b_mass: Floats) -> float:
    """The area between the two cumulative distributions."""
    points, gap = _cumulative_gap(a, a_mass, b, b_mass)
    return float((gap[:-1] * np.diff(points)).sum())
