"""A stable argsort in linear time.

NumPy's argsort reads its keys at random, which is slow once they outgrow the cache. This deals
keys out by their leading bits, and after a round or two each pile fits in the cache.
"""

import numpy as np

from graphs.runtime.arrays import Array, Ints
from graphs.runtime.jit import kernel

_FEW = 5000  # keys, for which NumPy is quick and nothing need be compiled
_MOST_PILES = 2048
_SMALL_PILE = 24


def ascending(keys: Array) -> Ints:
    """`np.argsort(keys, kind="stable")`, for signed integers or floats that are not NaN."""
    if len(keys) < _FEW:
        return np.argsort(keys, kind="stable")
    words, order = _as_unsigned(keys), np.arange(len(keys))
    _sort(words, order, np.empty_like(words), np.empty(len(keys), np.uint32))
    return order


def _as_unsigned(keys: Array) -> Array:
    """Words in the same order as `keys`."""
    if keys.dtype.kind == "f":
        whole = np.add(keys, 0.0, dtype=np.float64).view(np.int64)  # the sum turns −0 into 0
        np.bitwise_xor(whole, 2**63 - 1, out=whole, where=whole < 0)
    else:
        whole = keys.astype(np.int64)
    whole ^= -(2**63)
    return whole.view(np.uint64)


@kernel
def _sort(words: Array, order: Ints, spare_words: Array, spare_order: Ints) -> None:
    waiting, ends = [(0, len(words))], np.empty(_MOST_PILES + 1, np.int64)
    while waiting:
        first, last = waiting.pop()
        least = most = words[first]
        for i in range(np.uint64(first), np.uint64(last)):
            least, most = min(least, words[i]), max(most, words[i])
            spare_words[i], spare_order[i] = words[i], order[i]
        shift = np.uint64(0)
        while (most - least) >> shift >= min(last - first, _MOST_PILES):
            shift += np.uint64(1)
        piles = int((most - least) >> shift) + 1
        ends[0], ends[1 : piles + 1] = first, 0
        for i in range(np.uint64(first), np.uint64(last)):
            ends[((words[i] - least) >> shift) + np.uint64(1)] += 1
        for pile in range(piles):
            if shift and ends[pile + 1] > _SMALL_PILE:
                waiting.append((ends[pile], ends[pile] + ends[pile + 1]))
            ends[pile + 1] += ends[pile]
        for i in range(np.uint64(first), np.uint64(last)):
            into = (spare_words[i] - least) >> shift
            words[np.uint64(ends[into])], order[np.uint64(ends[into])] = (
                spare_words[i],
                spare_order[i],
            )
            ends[into] += 1
    # Each key is now within a small pile of its place.
    for i in range(1, len(words)):
        word, place, at = words[i], order[i], i
        while at and words[at - 1] > word:
            words[at], order[at] = words[at - 1], order[at - 1]
            at -= 1
        words[at], order[at] = word, place
