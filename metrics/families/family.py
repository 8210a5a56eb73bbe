"""What a family declares about how its results are measured."""

from collections.abc import Callable
from dataclasses import dataclass

from graphs import Reduction
from metrics.profile import Profiles
from metrics.properties import Property
from metrics.score import Score


@dataclass(frozen=True)
class Measures:
    name: str
    scores: tuple[Score, ...]
    profiles: Callable[[Reduction, bool], Profiles]  # the data behind the main plots
    properties: tuple[Property, ...] = ()  # those that get a verdict
    follows_direction: bool = False
