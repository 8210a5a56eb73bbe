"""Choosing what to compare."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from graphs.wording import in_a_list
from graphshed.analysis.answer import Question
from graphshed.analysis.measures import measures_of
from graphshed.plots.distributions import DISTRIBUTIONS
from graphshed.sources.source import Loaded
from graphshed.state.sweep_settings import POINTS, SEEDS, SweepSettings, shared_method
from graphshed.state.variants import read_variants, variants_text
from graphshed.state.view import View
from graphshed.ui import text
from graphshed.ui.algorithm_picker import applies, pick_parameters
from graphshed.ui.own_results import bring_results
from graphshed.ui.widgets import bound, select


def _put(drawn: SweepSettings, name: str, view: View, value: Any) -> View:
    return view.with_sweep(**{name: value}) if view.sweep.family == drawn.family else view


def pick_comparison(
    view: View, loaded: Loaded, question: Question, task: Mapping[str, Any], bar: DeltaGenerator
) -> None:
    """The budget goes in `bar`, and the rest here."""
    settings = view.sweep
    with bar.container(horizontal=True, key="budget"):
        _pick_budget(settings, question)
    if task:
        text.quiet(f"Every method gets the {next(iter(task))} of your result.")
    else:
        pick_parameters(shared_method(view.method), loaded.graph, without=(settings.budget.name,))
    with st.expander("Methods"):
        _pick_methods(view, loaded)
    bring_results(view, "Add results of your own")


def _pick_budget(settings: SweepSettings, question: Question) -> None:
    axis, value = settings.budget, question.table.values[0]
    bounds: dict[str, float] = {"min_value": 0.0, "max_value": 1.0, "step": 0.01}
    if question.most is not None:
        bounds = {"min_value": min(value, 1), "max_value": max(min(question.most, 100), value, 2)}

    def put(view: View, new: float) -> View:
        if (view.sweep.family, view.sweep.budget) != (settings.family, axis):
            return view
        view = view.with_algorithm(view.method.algorithm) if view.method.is_own else view
        view = view.with_values(**{axis.name: new})
        return view.with_sweep(at=new) if view.sweep.is_along_budget else view

    bound(st.slider, axis.title, "budget", value, put, **bounds)


def _pick_methods(view: View, loaded: Loaded) -> None:
    settings, family = view.sweep, view.method.family
    chosen = settings.algorithms or ()
    listed = (each for each in family.entries if applies(each, loaded.graph) or each.name in chosen)
    titles = {entry.name: entry.title for entry in listed if not entry.baseline}
    baselines = [entry.title for entry in family.baselines(loaded.graph)]
    bound(
        st.multiselect,
        "Algorithms",
        "algorithms",
        list(chosen),
        lambda view, names: _put(settings, "algorithms", view, names or None),
        options=list(titles),
        format_func=titles.get,
        placeholder="All that suit the graph",
        wrap=True,
        help=f"Always there too, as a baseline: {in_a_list(baselines)}.",
    )

    def put_variants(view: View, typed: str) -> View:
        notices: list[str] = []
        view = _put(settings, "variants", view, read_variants(settings.family, typed, notices))
        return view.replace(notices=tuple(notices), typed_variants=(view.sweep.variants, typed))

    example = next((e for e in family.entries if e.parameter("connected")), family.entries[0])
    setting = next(each for each in reversed(example.parameters) if each.default is not None)
    sample = f"{example.name} {setting.name}={'yes' if setting.kind == 'bool' else setting.default}"
    last, typed = view.typed_variants
    bound(
        st.text_area,
        "Variants, one a line",
        "variants",
        typed if last == settings.variants and typed else variants_text(settings.variants),
        put_variants,
        placeholder=f"{sample} as My label",
        help="To try one method with several settings, write its name, each setting as "
        "name=value, and, if you like, “as” and a label. The method that you set up in Explore is "
        "added for you.",
    )


def pick_curves(view: View, loaded: Loaded) -> None:
    settings = view.sweep
    with st.container(horizontal=True):
        select(
            "Vary",
            "axis",
            {name: axis.title for name, axis in settings.axes.items()},
            settings.axis,
            partial(_put_axis, loaded),
            help="What runs along the x axis: a parameter of the methods, or of the graph.",
            width=280,
        )
        axis = settings.axes[settings.axis]
        number = int if axis.kind == "int" else float
        limits = {"min_value": number(axis.low), "max_value": number(axis.high or 2**53 - 1)}
        for title, end in (("From", "low"), ("To", "high")):
            value, put = number(getattr(settings, end)), partial(_put_end, settings, end)
            looks = {} if number is int else {"format": "%g", "step": 0.05}
            bound(st.number_input, title, end, value, put, **limits, **looks)
        for each in (POINTS, SEEDS):
            about = {"min_value": each.low, "max_value": each.high, "help": each.help}
            value, put = getattr(settings, each.name), partial(_put, settings, each.name)
            bound(st.number_input, each.title, each.name, value, put, **about)
    measures = {name: each.title for name, each in measures_of(settings.family).items()}
    lists = (
        ("Curves of", "curves", measures, "What must survive", "Any property or score, or time."),
        ("Distributions", "distributions", DISTRIBUTIONS, "None", "All the methods on one plot."),
    )
    for column, (title, name, titles, empty, help) in zip(st.columns(2), lists, strict=True):
        with column:
            chosen, put = list(getattr(settings, name)), partial(_put, settings, name)
            more = {"options": list(titles), "format_func": titles.get, "placeholder": empty}
            bound(st.multiselect, title, name, chosen, put, help=help, **more)


def _put_axis(loaded: Loaded, view: View, axis: str) -> View:
    if axis not in view.sweep.axes:
        return view
    return view.replace(sweep=view.sweep.along_axis(axis, loaded.graph.n))


def _put_end(drawn: SweepSettings, end: str, view: View, value: float) -> View:
    """The other end gives way."""
    if (view.sweep.family, view.sweep.axis) != (drawn.family, drawn.axis):
        return view
    if end == "low":
        return view.with_sweep(low=value, high=max(view.sweep.high, value))
    return view.with_sweep(low=min(view.sweep.low, value), high=value)
