"""A sweep's curves and distributions."""

from collections.abc import Mapping, Sequence
from html import escape

import streamlit as st

from graphshed.analysis.measures import measures_of
from graphshed.analysis.sweep import Run, Sweep
from graphshed.plots.plot import Plot
from graphshed.reporting.sweeps import OWN_LOOKS, SYMBOLS, is_along_budget, looks
from graphshed.ui.charts import Point, cells, chart
from graphshed.ui.compare.opening import can_open, open_job, open_own


def show_curves(
    sweep: Sweep, curves: Sequence[Plot], own: Mapping[str, Run] = {}, clickable: bool = True
) -> None:
    """Under one key. A point opens in Explore, which is right only for the open graph."""
    plan, is_clickable = sweep.plan, clickable and can_open(sweep.bench.loaded, sweep.plan.axis)
    lines = [looks(plan, variant) for variant in plan.variants]
    lines += [OWN_LOOKS] if own and is_along_budget(plan) else []
    key = "".join(
        f'<span><b style="color: {each["colour"]}">{SYMBOLS[each["symbol"]]}</b> '
        f"{escape(each['name'])}</span>"
        for each in lines
    )
    hints = ["Bands span the seeds."] if len(plan.seeds) > 1 else []
    hints += ["Click a point to open it in Explore."] if is_clickable else []
    st.html(f'<div class="key">{key}<span class="quiet">{" ".join(hints)}</span></div>')
    known = measures_of(plan.family)
    for place, plot in zip(cells(len(curves), 3 if len(curves) > 4 else 2), curves, strict=True):
        with place:
            clicked = (lambda point: None) if is_clickable else None
            if point := chart(plot, known[plot.key].help, legend=False, clicked=clicked):
                _open(sweep, point, own)


def _open(sweep: Sweep, point: Point, own: Mapping[str, Run]) -> None:
    plan = sweep.plan
    for variant in (each for each in plan.variants if escape(each.title, False) == point["series"]):
        value = min(plan.values, key=lambda value: abs(value - point["x"]))
        open_job(plan.job(variant, value, plan.seeds[0]))
    if own:
        open_own(min(own, key=lambda name: abs(own[name].place[plan.axis] - point["x"])))


def show_distributions(plots: Sequence[Plot]) -> None:
    for place, plot in zip(cells(len(plots)), plots, strict=True):
        with place:
            chart(plot)
