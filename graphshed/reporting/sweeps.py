"""Plots and the leaderboard of a sweep."""

from typing import Any

import numpy as np

import reducers
from graphs.wording import counted, in_a_list
from graphshed.analysis.standing import contests, rivals_of
from graphshed.analysis.sweep import Plan, Run, Sweep
from graphshed.plots.palette import GROUPS, NEUTRAL, OWN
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
    "x": "✖",  # which is kept for the user's own results
}


OWN_LOOKS: dict[str, Any] = {"name": "Yours", "colour": OWN, "symbol": "x"}


def looks(plan: Plan, algorithm: str) -> dict[str, Any]:
    """An algorithm's name, colour and marker, the same in every plot."""
    entry = reducers.ALGORITHMS[algorithm]
    if entry.baseline:
        return {"name": entry.title, "colour": NEUTRAL, "symbol": "circle", "dash": "dash"}
    place = plan.algorithms.index(algorithm)
    symbol = list(SYMBOLS)[place % (len(SYMBOLS) - 1)]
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
    if own := [run for run in sweep.own if name in run.scores]:
        x, y = np.array([(run.job.value, run.scores[name]) for run in own]).T
        files, sizes = [run.job.algorithm for run in own], np.full(len(own), 12)
        series.append(Series(x=x, y=y, style="points", text=files, sizes=sizes, **OWN_LOOKS))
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


def standing(sweep: Sweep, own: Run) -> str:
    """Which of our methods does better at the size of the user's result, and on what."""
    size = (own.nodes, "node") if own.nodes < sweep.graph.n else (own.edges, sweep.graph.noun)
    opening = f"At the size of {own.job.algorithm} ({counted(*size)})"
    if any(job.value == own.job.value and job.seed == sweep.plan.seeds[0] for job in sweep.waiting):
        return f"{opening}, our methods are still being tried."
    if not (judged := contests(sweep, own)):
        return f"{opening}, none of the methods tried has a score to set beside it."
    wins: dict[str, list[str]] = {}
    for each in (each for each in judged if each.lead > 0):
        title = reducers.ALGORITHMS[each.algorithm].title
        wins.setdefault(title, []).append(f"{each.title} ({each.ours} against {each.theirs})")
    tried = counted(len(rivals_of(sweep, own)), "method")
    said = "; ".join(f"{title} does better on {in_a_list(won)}" for title, won in wins.items())
    said = f"{opening}, {said or f'none of the {tried} tried does better on anything'}."
    if ahead := [each.title for each in judged if each.lead < 0]:
        said += f" Yours beats all {tried} tried on {in_a_list(ahead)}."
    if level := [each.title for each in judged if not each.lead]:
        said += f" It is level with the best on {in_a_list(level)}."
    return said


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
