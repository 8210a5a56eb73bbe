"""The data behind the four main plots."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from graphs.runtime.arrays import Floats, Ints
from graphs.runtime.lazy import lazy
from metrics.jackknife import Parts, standard_error


@dataclass(frozen=True)
class Distances:
    """`pairs[i]` connected pairs, counted or estimated, lie `values[i]` apart (ascending)."""

    values: Floats
    pairs: Floats
    unit: Literal["hops", "length", "1 / strength"] = "hops"
    sampled: str | None = None
    parts: Parts | None = None  # of `pairs`, if they are sampled
    # For lengths, `efficiency` as it was summed before any of them were pooled.
    unpooled_efficiency: Parts | Floats | None = None
    pooled: bool = False

    @property
    def sample(self) -> Parts | Floats:
        """`pairs`, in the form that `standard_error` takes."""
        return self.parts or self.pairs

    @property
    def efficiency(self) -> Parts | Floats:
        """Σ 1/distance over the pairs that are not at distance 0, for `standard_error`."""
        if self.unpooled_efficiency is not None:
            return self.unpooled_efficiency
        inverse = 1 / self.values[:, None]
        if self.parts is None:
            return self.pairs @ inverse
        return Parts(self.parts.rows @ inverse, self.parts.unsampled)

    @property
    def mean_error(self) -> float:
        """One standard error of the mean distance."""
        return standard_error(lambda pairs: np.average(self.values, weights=pairs), self.sample)


@dataclass(frozen=True)
class Profile:
    """One graph's measures. The node arrays follow `Profiles.nodes`."""

    degree: Floats
    pagerank: Floats
    clustering: Floats
    find_distances: Callable[[], Distances]  # which is slow, and which a picture does not need
    # For uncertain graphs the arrays above are means, and these are standard deviations
    # over possible worlds.
    degree_spread: Floats | None = None
    pagerank_spread: Floats | None = None
    clustering_spread: Floats | None = None
    pagerank_parts: Parts | None = None
    clustering_parts: Parts | None = None
    out_and_in: tuple[Floats, Floats] | None = None  # the two parts of `degree`, with direction
    find_weighted_distances: Callable[[], Distances] | None = None  # where strengths count

    @lazy
    def distances(self) -> Distances:
        return self.find_distances()

    @lazy
    def weighted_distances(self) -> Distances:
        """With each edge as long as 1 / strength, or else `distances`."""
        return (self.find_weighted_distances or self.find_distances)()


@dataclass(frozen=True)
class Profiles:
    """Before and after, on the `nodes` of the original that both have."""

    nodes: Ints
    before: Profile
    after: Profile
    degree_scale: float = 1.0  # after.degree * degree_scale estimates before.degree
    worlds: int = 0  # possible worlds behind PageRank and clustering; 0 where they are exact
