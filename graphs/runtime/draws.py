"""Random numbers for kernels (SplitMix64), with the state held by the caller."""

import numpy as np

from graphs.runtime.arrays import Array
from graphs.runtime.jit import kernel


def new_state(rng: np.random.Generator) -> Array:
    """A state for `draw_unit` and `draw_below`, seeded from `rng`."""
    return rng.integers(0, 2**63, size=1, dtype=np.uint64)


@kernel
def draw_unit(state: Array) -> float:
    """A uniform number in [0, 1)."""
    state[0] += np.uint64(0x9E3779B97F4A7C15)
    z = state[0]
    z = (z ^ (z >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    z = (z ^ (z >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return ((z ^ (z >> np.uint64(31))) >> np.uint64(11)) * 2.0**-53


@kernel
def draw_below(state: Array, bound: int) -> int:
    """A uniform integer in [0, bound)."""
    return int(draw_unit(state) * bound)


@kernel
def skip_draws(state: Array, count: int) -> None:
    """As if `count` draws were made, or taken back."""
    state[0] += np.uint64(count) * np.uint64(0x9E3779B97F4A7C15)


def scrambled(z: Array) -> Array:
    """SplitMix64's output function, in place: a draw for each of an array of counters."""
    for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB)):
        z ^= z >> np.uint64(shift)
        z *= np.uint64(factor)
    z ^= z >> np.uint64(31)
    return z
