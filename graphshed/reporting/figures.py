"""Scores, ready to show."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from graphs.wording import in_a_list
from metrics.comparison import Comparison, properties_of, scores_of
from metrics.score import Score


@dataclass(frozen=True)
class Figure:
    """One score, ready to show."""

    title: str
    value: str
    basis: str  # exact, how it was sampled, or why it is undefined
    help: str
    random: str = ""  # what the baseline scores


def error_text(score: Score, error: float) -> str:
    """In the score's own format, unless that would round the error away."""
    shown = format(error, score.format)
    if error > 1e-9 and not shown.strip("0.%"):
        scale, unit = (100, "%") if "%" in shown else (1, "")
        shown = np.format_float_positional(error * scale, 1, fractional=False, trim="-") + unit
    return f"±{shown}"


def basis_of(score: Score, sampled: Mapping[str, str], errors: Mapping[str, float]) -> str:
    basis = sampled.get(score.name, score.basis)
    return f"{error_text(score, errors[score.name])}, {basis}" if score.name in errors else basis


def figures(
    family: str, comparison: Comparison, random: Mapping[str, float] | None = None
) -> dict[str, Figure]:
    shown, judged = {}, properties_of(family)
    for name, score in scores_of(family).items():
        if name in comparison.omitted:
            shown[name] = Figure(score.title, "–", comparison.omitted[name], score.help)
        elif name in comparison.scores:
            basis = basis_of(score, comparison.sampled, comparison.errors)
            luck = format(random[name], score.format) if random and name in random else ""
            value = format(comparison.scores[name], score.format)
            rows = [judged[row].title for row in comparison.shares if name in judged[row].scores]
            behind = f" It is a raw figure behind {in_a_list(rows)}." if rows else ""
            shown[name] = Figure(score.title, value, basis, score.help + behind, luck)
    return shown
