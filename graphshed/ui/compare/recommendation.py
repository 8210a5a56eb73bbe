"""Which method to use: the best at one value, and the smallest result that will do."""

from collections.abc import Mapping
from functools import partial

import streamlit as st

import reducers
from graphs.wording import counted, in_a_list
from graphshed.analysis.recommend import Recommendation, best_at, recommend
from graphshed.analysis.sweep import Run, Sweep
from graphshed.families import FAMILIES
from graphshed.reporting.figures import basis_of
from graphshed.state.view import View
from graphshed.ui import text
from graphshed.ui.compare.findings import open_in_explore, pick_value
from graphshed.ui.widgets import bound
from metrics.comparison import properties_of, scores_of
from metrics.properties import verdict


def show_recommendation(view: View, sweep: Sweep) -> None:
    limits, so_far = _pick_limits(view, sweep), " so far" if sweep.waiting else ""
    at_one, of_all = st.columns(2, gap="large")
    with at_one:
        value = pick_value(view, sweep)
        where = f"{sweep.plan.axis} = {value:g}"
        if best := best_at(sweep, limits, value):
            why = "kept the most on average" if best.run.shares else "did best"
            why += " of those that meet your limits" if best.met else ", but none meets your limits"
            said = f"Best at {where}{so_far}: {_title(best.run)} ({_size(best.run)}). It {why}."
            _show(sweep, best, said, limits, "best")
        else:
            text.notice(
                f"At {where}, every result{so_far} is in pieces or next to empty.", "warning"
            )
    with of_all:
        st.space(64)
        if answer := recommend(sweep, limits, value):
            run = answer.run
            setting = _title(run)
            if reducers.ALGORITHMS[run.job.algorithm].parameter(sweep.plan.axis):
                setting += f" at {sweep.plan.axis} = {run.job.value:g}"
            said = (
                f"The smallest tried{so_far} that meets every limit is {setting} ({_size(run)})."
                if answer.met
                else f"Nothing tried{so_far} meets every limit. "
                f"The closest is {setting} ({_size(run)})."
            )
            _show(sweep, answer, said, limits, "smallest")
        else:
            text.notice(f"Every result{so_far} is in pieces or next to empty.", "warning")
    text.quiet(
        "A result is never recommended if it cuts off over half of the pairs, or has only two "
        "nodes. The scores shown are those of the seed that did worst against your limits."
    )


def _title(run: Run) -> str:
    return reducers.ALGORITHMS[run.job.algorithm].title


def _size(run: Run) -> str:
    return f"{counted(run.nodes, 'node')}, {counted(run.edges, 'edge')}"


def _show(
    sweep: Sweep,
    answer: Recommendation,
    said: str,
    limits: Mapping[str, float],
    key: str,
) -> None:
    run, known = answer.run, scores_of(sweep.plan.family)
    with st.container(key=key):
        text.notice(said, "success" if answer.met else "warning")
        judged = properties_of(sweep.plan.family)
        if lost := [
            judged[n].title.lower() for n, share in run.shares.items() if verdict(share) == "poorly"
        ]:
            text.sentence(f"It mostly loses {in_a_list(lost)}.")
        if st.button("Open it in Explore", f"open_{key}", "See both graphs and the plots."):
            open_in_explore(sweep, run.job)
        rows = [
            (
                known[name].title,
                format(value, known[name].format),
                format(limits[name], known[name].format) if name in limits else "",
                basis_of(known[name], run.sampled, run.errors),
            )
            for name, value in sorted(run.scores.items(), key=lambda item: item[0] not in limits)
        ]
        text.table(("Score", "Measured", "Your limit", "Basis"), rows)


def _pick_limits(view: View, sweep: Sweep) -> Mapping[str, float]:
    known, usual = scores_of(sweep.plan.family), FAMILIES[sweep.plan.family].sweeping.limits
    limits = usual if view.findings.limits is None else view.findings.limits

    def first_limit(name: str) -> float:
        seen = sorted(run.scores[name] for run in sweep.runs.values() if name in run.scores)
        return usual.get(name, float(f"{seen[len(seen) // 2]:.3g}") if seen else 0.0)

    def put_names(view: View, names: tuple[str, ...]) -> View:
        return view.with_findings(limits={n: limits.get(n, first_limit(n)) for n in names})

    def put_limit(name: str, unit: int, view: View, limit: float) -> View:
        return view.with_findings(limits={**(view.findings.limits or limits), name: limit / unit})

    bound(
        st.multiselect,
        "What must survive",
        "must_survive",
        list(limits),
        put_names,
        options=[name for name, score in known.items() if score.better and not score.on_demand],
        format_func=lambda name: known[name].title,
        help="Choose the scores that matter to you, then say how good each must be.",
    )
    with st.container(horizontal=True):
        for name, limit in limits.items():
            score, unit = known[name], 100 if "%" in known[name].format else 1
            side = "least" if score.better == "high" else "most"
            bound(
                st.number_input,
                f"{score.title}: at {side}{' (%)' if unit > 1 else ''}",
                f"limit_{name}",
                float(unit * limit),
                partial(put_limit, name, unit),
                help=score.help,
                format="%g",
                step=5.0 if unit > 1 else 0.05,
                width=260,
            )
    return limits
