"""Choosing an algorithm and its parameters, all from the catalogue."""

from collections.abc import Callable, Collection

import streamlit as st

from graphs import Graph
from graphshed.choosing.choice import Choice
from graphshed.choosing.source import Loaded
from graphshed.families import FAMILIES as PRESENTATIONS
from graphshed.ui import text
from graphshed.ui.families import PANELS
from graphshed.ui.session import Session
from graphshed.ui.widgets import parameter_widget, select
from reducers.catalogue import Algorithm
from reducers.parameters import SEED
from reducers.running import FAMILIES

_FAMILY_HELP = " ".join(f"{each.title}: {each.purpose}." for each in FAMILIES.values())


def pick_family(choice: Choice, switch: Callable[[str], object] | None = None) -> None:
    def put(family: str) -> None:
        (switch or choice.switch)(FAMILIES[family].entries[0].name)

    titles = {name: family.title for name, family in FAMILIES.items()}
    select("Family", "family", titles, choice.entry.family, put, help=_FAMILY_HELP)


def pick_algorithm(
    choice: Choice,
    offered: Callable[[Algorithm], object] = bool,
    switch: Callable[[str], object] | None = None,
) -> None:
    pick_family(choice, switch)
    titles = {e.name: e.title for e in choice.family.entries if offered(e)}
    help = choice.entry.citation or "The line underneath says what it does."
    select("Algorithm", "algorithm", titles, choice.algorithm, switch or choice.switch, help=help)
    text.quiet(choice.entry.summary)


def pick_parameters(choice: Choice, graph: Graph, without: Collection[str] = ()) -> None:
    """p or k and the family's own inputs, then the rest folded away."""
    entry = choice.entry
    if (share := entry.parameter("p")) and "p" not in without:
        parameter_widget(choice, share)
    drawn = {"p", *without, *PANELS[entry.family].controls(choice, graph, without)}
    with st.expander("More settings"):
        for parameter in (*entry.parameters, SEED):
            if parameter.name not in drawn:
                parameter_widget(choice, parameter)


def explain_objection(state: Session, loaded: Loaded, entry: Algorithm) -> bool:
    """If the algorithm does not suit the graph, say why and offer the fixes."""
    if (objection := entry.objection(loaded.graph)) is None:
        return False
    text.notice(objection, "warning")
    with st.container(horizontal=True):
        for label, help, fixed in PRESENTATIONS[entry.family].fixes(loaded):
            st.button(label, help=help, on_click=state.want, args=(fixed,))
        suitable = [e for e in FAMILIES[entry.family].entries if not e.objection(loaded.graph)]
        other = min(suitable, key=lambda e: e.title not in objection, default=None)
        if other is not None:
            st.button(
                f"Use {other.title}",
                help=other.summary,
                on_click=state.choice.switch,
                args=(other.name,),
            )
    return True
