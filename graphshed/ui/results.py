"""A study on the Explore page: drawing, scores, plots and further measures."""

import time

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from graphs import Graph
from graphs.layout import layout, layout_key, needs_draft
from graphshed.analysis.study import Study, reduction_key, reduction_of, rival_of, study_of
from graphshed.drawing.building import single_scene, twin_scene, versus
from graphshed.drawing.look import DRAFT, PLACES, VERSUS, Look
from graphshed.drawing.scene import Scene
from graphshed.plots.main import VARIANTS
from graphshed.reporting.figures import figures
from graphshed.reporting.verdict import caveats
from graphshed.sources.source import Loaded
from graphshed.teaching.presenting import control_of
from graphshed.ui import text
from graphshed.ui.charts import cells, chart
from graphshed.ui.families import PANELS
from graphshed.ui.linked import linked_chart
from graphshed.ui.previews import stops_name
from graphshed.ui.progress import Work
from graphshed.ui.session import Session, session
from graphshed.ui.suggestions import Offers, show_ignored
from graphshed.ui.twin import twin_view
from graphshed.ui.widgets import view_setting
from metrics.worlds.sampling import WORLDS

_LARGE = 50_000  # edges


def work_key(loaded: Loaded, state: Session, exact: bool) -> tuple[str, str, bool]:
    """One click allows a reduction and its scores."""
    return loaded.key, state.choice.algorithm, exact


def run_study(state: Session, loaded: Loaded, work: Work) -> Study | None:
    """None if the algorithm refused, or is waiting for a click."""
    choice, found = state.choice, None
    key = reduction_key(loaded, choice.algorithm, choice.params)
    exact = state.memory.get("exact") == key
    # The session keeps the last one, in case it is too large for the cache.
    last_key, last = state.memory.get("study", (None, None))
    if last_key == (key, exact):
        return last
    with work.showing(work_key(loaded, state, exact)):
        found = study_of(loaded, reduction_of(loaded, choice.algorithm, choice.params), exact)
        state.memory["study"] = ((key, exact), found)
    if found is None and exact:
        help = "Go back to the sampled scores."
        st.button("Keep sampling", help=help, on_click=lambda: state.memory.pop("exact"))
    return found


def show_drawing(
    state: Session, loaded: Loaded, found: Study | None, work: Work, settings: DeltaGenerator
) -> Scene | None:
    """The twin view; or the original alone, when there is no result to put beside it."""
    choice, viewing, drawing = state.choice, state.viewing, None
    with work.showing((loaded.key, "layout")):
        if found is not None:
            scene = viewing.applied(_scene(state, found, work))
            with settings:
                drawing = PANELS[choice.entry.family].mark(choice, found, scene)
        else:
            scene = viewing.applied(single_scene(loaded.graph, _look(state, loaded.graph)))
            drawing = PANELS[choice.entry.family].alone(choice, scene)
        twin_view(
            drawing.scene,
            clicked=drawing.clicked,
            picking=drawing.picking,
            resultOnly=state.sketch is not None,
            result=found and found.key,
            stops=stops_name(found, drawing.scene),
            control=found and control_of(choice, loaded.graph, found.result),
        )
    return drawing.scene if drawing else None


def _scene(state: Session, found: Study, work: Work) -> Scene:
    look = _look(state, found.reduction.original)
    scene = twin_scene(found.reduction, found.profiles, look)
    if name := scene.look.get(VERSUS.name):
        with st.sidebar, work.showing((found.loaded.key, name)):
            rival = rival_of(found, name)
            theirs = twin_scene(rival.reduction, rival.profiles, look)
            scene = versus(scene, found.reduction.algorithm, theirs, name)
    return scene


def draw_at_once(state: Session, loaded: Loaded, work: Work) -> None:
    """A large graph that was just opened is drawn alone, and the page then starts again."""
    if loaded.graph.m <= _LARGE or state.memory.get("drawn") == loaded.key:
        return
    state.memory["drawn"] = loaded.key
    with st.container():
        show_drawing(state, loaded, None, work, st.sidebar)
    time.sleep(0.08)  # a new run throws away what has not yet been sent
    st.rerun()


def sharpen(state: Session, loaded: Loaded, scene: Scene, work: Work) -> None:
    """Called last, to put the finished layout in the place of a draft."""
    if DRAFT in scene.wanted:
        with work.showing((loaded.key, "layout")):
            layout(scene.graph, not PLACES.of(scene.wanted))
            state.memory["sharpened"] = scene.key
            st.rerun()


def _look(state: Session, graph: Graph) -> Look:
    look, own = state.viewing.look, not PLACES.of(state.viewing.look)
    # A layout that the cache has no room for must not be drafted over and over.
    is_draft = needs_draft(graph, own) and state.memory.get("sharpened") != layout_key(graph, own)
    return {**look, DRAFT: "yes"} if is_draft else look


def show_notes(state: Session, found: Study, offers: Offers) -> None:
    with offers.place:
        show_ignored(state, found, offers)
    derived = found.loaded.graph.notes[-1:] if found.loaded.source.probabilities else ()
    text.notes(note for note in (*derived, *caveats(found.reduction)) if note not in offers.told)
    if found.exact or not found.comparison.sampled or found.profiles.worlds == WORLDS:
        return
    label, help = "Compute exact values", "Measure from every node instead of from a sample."
    if found.profiles.worlds:
        label = f"Sample {WORLDS} worlds"
        help = (
            "Smaller errors. Exact values would take every possible world, which is far too many."
        )
    key = reduction_key(found.loaded, state.choice.algorithm, state.choice.params)
    st.button(label, help=help, on_click=lambda: state.memory.update(exact=key))


def show_plots(state: Session, found: Study, work: Work) -> None:
    with st.container(), work.showing((found.loaded.key, "lead")):
        PANELS[found.reduction.family].lead(found)
    plots = found.main_plots([key for key in VARIANTS if state.memory.get(f"variant_{key}")])
    for place, plot in zip(cells(len(plots)), plots, strict=True):
        with place:
            linked_chart(state.viewing, found.reduction.original, plot)
        if plot.key in VARIANTS and (plot.key != "degree" or found.profiles.degree_scale != 1):
            label, help = VARIANTS[plot.key]
            with place:
                view_setting(st.toggle, label, f"variant_{plot.key}", False, help=help)
    with work.showing((found.loaded.key, "family plots")):
        plots = found.family_plots()
        *places, last = cells(len(plots) + 1)
        for place, plot in zip(places, plots, strict=True):
            with place:
                chart(plot)
        with last:
            PANELS[found.reduction.family].table(found)


def show_more(found: Study, work: Work) -> None:
    family = found.reduction.family
    if measures := PANELS[family].on_demand(found):
        memory, name = session().memory, f"more_{family}"
        memory[name] = [title for title in memory.get(name, []) if title in measures]
        asked = view_setting(
            st.pills,
            "More measures",
            name,
            [],
            options=list(measures),
            selection_mode="multi",
            help="These take longer, so they run only when you ask.",
        )
        for place, title in zip(cells(len(asked)), asked, strict=True):
            with place, work.showing((found.loaded.key, title)):
                measures[title](found)
    with st.expander("All scores, and how the graph was read"):
        shown = figures(family, found.comparison, found.baseline.scores).values()
        rows = [(each.title, each.value, each.random, each.basis, each.help) for each in shown]
        text.table(("Score", "Value", "Random", "Basis", "Meaning"), rows)
        text.notes(found.loaded.graph.notes)
