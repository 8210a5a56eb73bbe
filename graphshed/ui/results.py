"""A study on the Explore page: drawing, scores, plots and further measures."""

import time
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from graphs import Graph
from graphs.errors import Doubt
from graphs.layout import layout, layout_key, needs_draft
from graphshed.analysis.study import Study, study_of
from graphshed.drawing.building import single_scene, twin_scene, with_rival
from graphshed.drawing.look import DRAFT, PLACES, VERSUS, Look, look_query
from graphshed.drawing.scene import Scene
from graphshed.plots.main import VARIANTS
from graphshed.reporting.figures import figures
from graphshed.reporting.scorecard import legend
from graphshed.reporting.stops import can_preview, place_of
from graphshed.reporting.verdict import caveats
from graphshed.sources.source import Loaded
from graphshed.state.method import Method
from graphshed.state.view import View
from graphshed.teaching.presenting import control_of
from graphshed.ui import text
from graphshed.ui.charts import cells, chart
from graphshed.ui.families import PANELS
from graphshed.ui.linked import linked_chart
from graphshed.ui.progress import Work
from graphshed.ui.session import Session
from graphshed.ui.twin import twin_view
from graphshed.ui.widgets import bound, button
from metrics.worlds.sampling import WORLDS

_LARGE = 20_000  # edges


def work_key(loaded: Loaded, method: Method, exact: bool) -> tuple[str, str, bool]:
    """One click allows a reduction and its scores."""
    return loaded.key, method.entry.name, exact


def run_study(state: Session, loaded: Loaded, work: Work) -> Study | None:
    """None if the algorithm refused, or is waiting for a click."""
    view, study = state.view, None
    key = view.result_key(loaded)
    exact = view.details.exact_for == key
    if state.study and state.study[0] == (key, exact):
        return state.study[1]
    with work.showing(work_key(loaded, view.method, exact)):
        study = study_of(loaded, view.result(loaded), exact)
        state.study = (key, exact), study
    if study is None and exact:
        help = "Go back to the sampled scores."
        button("Keep sampling", lambda view: view.with_details(exact_for=None), help=help)
    return study


def show_drawing(
    state: Session, loaded: Loaded, study: Study | None, work: Work, settings: DeltaGenerator
) -> Scene | None:
    """The twin view; or the original alone, when there is no result to put beside it."""
    view, drawing = state.view, None
    panels = PANELS[view.method.entry.family]
    with work.showing((loaded.key, "layout")):
        if study is not None:
            scene = view.focus.with_moves(_scene(state, study, work))
            _drop_looks_not_offered(state, scene)
            with settings:
                drawing = panels.mark(view, study, scene)
        else:
            scene = view.focus.with_moves(single_scene(loaded.graph, _look(state, loaded.graph)))
            drawing = panels.alone(view, scene)
        twin_view(
            drawing.scene,
            clicked=drawing.clicked,
            picking=drawing.picking,
            resultOnly=view.sketch is not None,
            result=study and study.key,
            stops=study and can_preview(study, drawing.scene) and place_of(view, loaded)["series"],
            control=study and control_of(loaded.graph, study.result),
        )
    return drawing.scene if drawing else None


def _drop_looks_not_offered(state: Session, scene: Scene) -> None:
    """The address was written before the result was known, and may name what it cannot show."""
    asked = look_query(state.view.look, scene.graph, state.view.method.entry)
    if unset := {name: "" for name in asked if scene.look.get(name) == ""}:
        state.update(lambda view: view.with_look(unset))
        st.rerun()


def _scene(state: Session, study: Study, work: Work) -> Scene:
    look = _look(state, study.reduction.original)
    scene = twin_scene(study.reduction, study.profiles, look)
    if name := scene.look.get(VERSUS.name):
        with st.sidebar, work.showing((study.loaded.key, name)):
            scene = with_rival(scene, study, name, look)
    return scene


def draw_at_once(state: Session, loaded: Loaded, work: Work) -> None:
    """A large graph that was just opened is drawn alone, and the page then starts again."""
    if loaded.graph.m <= _LARGE or state.drawn_alone == loaded.key:
        return
    state.drawn_alone = loaded.key
    with st.container():
        show_drawing(state, loaded, None, work, st.sidebar)
    time.sleep(0.08)  # a new run throws away what has not yet been sent
    st.rerun()


def sharpen(state: Session, loaded: Loaded, scene: Scene, work: Work) -> None:
    """Called last, to put the finished layout in the place of a draft."""
    if DRAFT in scene.wanted:
        with work.showing((loaded.key, "layout")):
            layout(scene.graph, not PLACES.of(scene.wanted))
            state.sharpened = scene.key
            st.rerun()


def _look(state: Session, graph: Graph) -> Look:
    look, own = state.view.look, not PLACES.of(state.view.look)
    # A layout that the cache has no room for must not be drafted over and over.
    is_draft = needs_draft(graph, own) and state.sharpened != layout_key(graph, own)
    return {**look, DRAFT: "yes"} if is_draft else look


def _show_notes(view: View, study: Study) -> None:
    source = study.loaded.source
    derived = study.loaded.graph.notes[-1:] if source.probabilities or source.lengths else ()
    notes = (note for note in caveats(study.reduction) if not isinstance(note, Doubt))
    text.notes(filter(None, (*derived, *notes, legend(study))))
    if study.exact or not study.comparison.sampled or study.profiles.worlds == WORLDS:
        return
    label, help = "Compute exact values", "Measure from every node instead of from a sample."
    if study.profiles.worlds:
        label = f"Sample {WORLDS} worlds"
        help = (
            "Smaller errors. Exact values would take every possible world, which is far too many."
        )
    key = view.result_key(study.loaded)
    button(label, lambda view: view.with_details(exact_for=key), help=help)


def show_plots(view: View, study: Study, work: Work) -> None:
    plots = study.main_plots(view.details.variants)
    for place, plot in zip(cells(len(plots), 4), plots, strict=True):
        with place:
            linked_chart(view.focus, study.reduction.original, plot)
        if plot.key in VARIANTS and (plot.key != "degree" or study.profiles.degree_scale != 1):
            label, help = VARIANTS[plot.key]
            with place:
                is_on, put = plot.key in view.details.variants, partial(_with_variant, plot.key)
                bound(st.toggle, label, f"variant_{plot.key}", is_on, put, help=help)


def _with_variant(plot: str, view: View, is_on: bool) -> View:
    others = view.details.variants - {plot}
    return view.with_details(variants=others | {plot} if is_on else others)


def show_more(view: View, study: Study, work: Work) -> None:
    _show_notes(view, study)
    with st.container(), work.showing((study.loaded.key, "lead")):
        PANELS[study.reduction.family].lead(view, study)
    with work.showing((study.loaded.key, "family plots")):
        plots = study.family_plots()
        *places, last = cells(len(plots) + 1)
        for place, plot in zip(places, plots, strict=True):
            with place:
                chart(plot)
        with last:
            PANELS[study.reduction.family].table(view, study)
    family = study.reduction.family
    if measures := PANELS[family].on_demand(study):
        asked = [title for title in view.details.measures if title in measures]
        bound(
            st.pills,
            "More measures",
            "more",
            asked,
            lambda view, titles: view.with_details(measures=titles),
            options=list(measures),
            selection_mode="multi",
            help="These take longer, so they run only when you ask.",
        )
        for place, title in zip(cells(len(asked)), asked, strict=True):
            with place, work.showing((study.loaded.key, title)):
                measures[title](study)
    with st.expander("All scores, and how the graph was read"):
        shown = figures(family, study.comparison, study.baseline.scores).values()
        rows = [(each.title, each.value, each.random, each.basis, each.help) for each in shown]
        text.table(("Score", "Value", "Random", "Basis", "Meaning"), rows)
        text.notes(study.loaded.graph.notes)
