"""What runs can be compared by: a property of the scorecard, a raw score, or time."""

from dataclasses import dataclass
from typing import Literal

from graphshed.analysis.sweep import Run
from graphshed.families import FAMILIES
from metrics.comparison import properties_of, scores_of
from metrics.properties import WELL, whole_percent


@dataclass(frozen=True)
class Measure:
    name: str
    title: str
    help: str
    better: Literal["low", "high"] | None
    format: str
    is_property: bool = False

    @property
    def sign(self) -> int:
        """Times a value, it makes the higher the better."""
        return -1 if self.better == "low" else 1

    def of(self, run: Run) -> float | None:
        if self.name == "seconds":
            return run.seconds or None
        comparison = run.comparison
        return (comparison.shares if self.is_property else comparison.scores).get(self.name)

    def error_of(self, run: Run) -> float:
        """One standard error, where it was sampled."""
        comparison = run.comparison
        errors = comparison.share_errors if self.is_property else comparison.errors
        return errors.get(self.name, 0.0)

    def why_none(self, run: Run) -> str:
        comparison = run.comparison
        return (comparison.unjudged if self.is_property else comparison.omitted).get(self.name, "")

    def text(self, value: float) -> str:
        return f"{whole_percent(value)}%" if self.is_property else format(value, self.format)


SECONDS = Measure(
    "seconds",
    "Time",
    "The seconds that the method took, with any ranking of the edges, even if it was reused.",
    "low",
    ".2g",
)


def measures_of(family: str) -> dict[str, Measure]:
    properties = [
        Measure(each.name, each.title, each.help, "high", ".0%", is_property=True)
        for each in properties_of(family).values()
    ]
    scores = [
        Measure(each.name, each.title, each.help, each.better, each.format)
        for each in scores_of(family).values()
    ]
    return {each.name: each for each in (*properties, *scores, SECONDS)}


def _on_scorecard(family: str, score: str) -> Measure:
    """The property that a score leads, or else the score itself."""
    led = {each.scores[0]: each.name for each in properties_of(family).values()}
    return measures_of(family)[led.get(score, score)]


def scorecard_of(family: str) -> list[Measure]:
    """The scorecard's cards, in its order, without those on which no value is the better."""
    cards = (_on_scorecard(family, name) for name in FAMILIES[family].headlines)
    return [each for each in cards if each.better]


def usual_limits(family: str) -> dict[str, float]:
    limits = FAMILIES[family].sweeping.limits
    cards = {_on_scorecard(family, name): limit for name, limit in limits.items()}
    return {each.name: WELL if each.is_property else limit for each, limit in cards.items()}
