"""Plots and the leaderboard of a sweep."""

from typing import Any

import numpy as np

import reducers
from graphshed.analysis.sweep import Plan, Sweep
from graphshed.plots.palette import GROUPS, NEUTRAL
from graphshed.plots.plot import Plot, Series, basis
from graphshed.reporting.figures import error_text
from metrics.comparison import scores_of

SYMBOLS = {
    "circle": "●",
    "square": "■",
    "diamond": "◆",
    "triangle-up": "▲",
    "triangle-down": "▼",
    "star": "★",
    "cross": "✚",
}


def looks(plan: Plan, algorithm: str) -> dict[str, Any]:
    """An algorithm's name, colour and marker, the same in every plot."""
    entry = reducers.ALGORITHMS[algorithm]
    if entry.baseline:
        return {"name": entry.title, "colour": NEUTRAL, "symbol": "circle", "dash": "dash"}
    place = plan.algorithms.index(algorithm)
    symbol = list(SYMBOLS)[place % len(SYMBOLS)]
    dash = "dash" if entry.baseline_for else "solid"
    return {
        "name": entry.title,
        "colour": GROUPS[place % len(GROUPS)],
        "symbol": symbol,
        "dash": dash,
    }


def _basis(sweep: Sweep, name: str) -> str:
    sampled = next((run.sampled[name] for run in sweep.runs.values() if name in run.sampled), None)
    score = scores_of(sweep.plan.family)[name]
    errors = [run.errors[name] for run in sweep.runs.values() if name in run.errors]
    error = f"; errors up to {error_text(score, max(errors))}" if errors else ""
    opening = basis(sampled) if score.basis == "exact" else f"From {score.basis}"
    better = {"low": " Lower is better.", "high": " Higher is better.", None: ""}
    return f"{opening}{error}.{better[score.better]}"


def curve(sweep: Sweep, name: str) -> Plot:
    """The mean over seeds, with a band from the lowest to the highest."""
    plan, score, settings = sweep.plan, scores_of(sweep.plan.family)[name], sweep.settings()
    series = []
    for algorithm in plan.algorithms:
        points = {
            value if runs[0].at is None else runs[0].at: by_seed
            for (each, value), runs in sorted(settings.items())
            if each == algorithm
            and (by_seed := [run.scores[name] for run in runs if name in run.scores])
        }
        mean, low, high = (
            np.array([f(by_seed) for by_seed in points.values()]) for f in (np.mean, min, max)
        )
        series.append(
            Series(x=np.array(list(points)), y=mean, band=(low, high), **looks(plan, algorithm))
        )
    ys = np.concatenate([each.y for each in series])
    log, percent = bool(len(ys) and ys.min() > 0 and ys.max() > 100 * ys.min()), "%" in score.format
    caption = _basis(sweep, name)
    return Plot(
        name,
        score.title,
        caption,
        plan.axis,
        "",
        series,
        log_y=log and not percent,
        y_format="~%" if percent else "",
    )


def leaderboard(sweep: Sweep, value: float, by: str) -> list[dict[str, Any]]:
    """Means over seeds, best first."""
    rows: list[dict[str, Any]] = []
    for algorithm, runs in sweep.at_value(value).items():
        row: dict[str, Any] = {"algorithm": algorithm, "job": runs[0].job, "errors": {}}
        row |= {
            part: np.mean([getattr(run, part) for run in runs]) for part in ("edges", "seconds")
        }
        for name in sweep.score_names():
            if by_seed := [run.scores[name] for run in runs if name in run.scores]:
                row[name] = np.mean(by_seed)
            # Every seed is scored on the same sample, so a mean over seeds is no more precise.
            if errors := [run.errors[name] for run in runs if name in run.errors]:
                row["errors"][name] = np.mean(errors)
        rows.append(row)
    sign = -1 if scores_of(sweep.plan.family)[by].better == "high" else 1
    return sorted(rows, key=lambda row: sign * row[by] if by in row else np.inf)


def time_plot(sweep: Sweep, value: float, by: str) -> Plot:
    score = scores_of(sweep.plan.family)[by]
    series = [
        Series(
            x=np.array([max(row["seconds"], 1e-5)]),
            y=np.array([row[by]]),
            style="points",
            **looks(sweep.plan, row["algorithm"]),
        )
        for row in leaderboard(sweep, value, by)
        if by in row
    ]
    caption = f"{_basis(sweep, by)} Times include any ranking of the edges, even if it was reused."
    return Plot(
        "quality_and_time",
        "Quality against time",
        caption,
        "seconds",
        score.title,
        series,
        log_x=True,
        y_format="~%" if "%" in score.format else "",
    )
