"""A study on the Explore page: drawing, scores, plots and further measures."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from graphshed.choosing.source import Loaded
from graphshed.drawing.scene import Scene, single_scene, twin_scene
from graphshed.study import Study, reduction_key, reduction_of, study
from graphshed.telling.figures import figures
from graphshed.telling.verdict import caveats
from graphshed.ui import text
from graphshed.ui.charts import cells, chart, chart_grid
from graphshed.ui.families import PANELS
from graphshed.ui.session import Session, session
from graphshed.ui.twin import twin_view
from graphshed.ui.widgets import view_setting
from graphshed.ui.working import Work
from metrics.worlds.sampling import WORLDS


def run_study(state: Session, loaded: Loaded, work: Work) -> Study | None:
    """None if the algorithm refused, or is waiting for a click."""
    choice, found = state.choice, None
    key = reduction_key(loaded, choice.algorithm, choice.params)
    exact = state.memory.get("exact") == key
    # The session keeps the last one, in case it is too large for the cache.
    last_key, last = state.memory.get("study", (None, None))
    if last_key == (key, exact):
        return last
    with work.showing((loaded.key, choice.algorithm, exact)):
        found = study(loaded, reduction_of(loaded, choice.algorithm, choice.params), exact)
        state.memory["study"] = ((key, exact), found)
    if found is None and exact:
        help = "Go back to the sampled scores."
        st.button("Keep sampling", help=help, on_click=lambda: state.memory.pop("exact"))
    return found


def show_drawing(
    state: Session, loaded: Loaded, found: Study | None, work: Work, settings: DeltaGenerator
) -> Scene | None:
    """The twin view; or the original alone, when there is no result to put beside it."""
    choice, drawing = state.choice, None
    with work.showing((loaded.key, "layout")):
        if found is not None:
            scene = twin_scene(found.reduction, found.profiles, state.colour_by)
            with settings:
                drawing = PANELS[choice.entry.family].mark(choice, found, scene)
        else:
            scene = single_scene(loaded.graph, state.colour_by)
            drawing = PANELS[choice.entry.family].alone(choice, scene)
        twin_view(drawing.scene, clicked=drawing.clicked, picking=drawing.picking)
    return drawing.scene if drawing else None


def show_scores(found: Study) -> None:
    shown = figures(found.reduction.family, found.comparison)
    names = found.family.headlines
    for column, name in zip(st.container(key="scores").columns(len(names)), names, strict=True):
        with column:
            st.metric(shown[name].title, shown[name].value, help=shown[name].help)
            text.quiet(shown[name].basis)


def show_notes(state: Session, found: Study) -> None:
    derived = found.loaded.graph.notes[-1:] if found.loaded.source.probabilities else ()
    text.notes([*derived, *caveats(found.reduction)])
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
    places = chart_grid(found.main_plots(state.memory.get("raw_degrees", False)))
    if found.profiles.degree_scale != 1:
        with places[0]:
            help = "Show the reduced degrees as they are, not divided by p."
            view_setting(st.toggle, "Raw degrees", "raw_degrees", False, help=help)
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
        shown = figures(family, found.comparison).values()
        text.table(
            ("Score", "Value", "Basis"), [(each.title, each.value, each.basis) for each in shown]
        )
        text.notes(found.loaded.graph.notes)
