"""Choosing an algorithm and its parameters, all from the catalogue."""

from collections.abc import Callable, Collection

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from graphs import Graph
from graphshed.families import FAMILIES as PRESENTATIONS
from graphshed.sources.source import Loaded
from graphshed.state.method import Choice
from graphshed.ui import text
from graphshed.ui.families import PANELS
from graphshed.ui.session import Session
from graphshed.ui.widgets import bound, parameter_widget, select
from reducers.catalogue import Algorithm
from reducers.parameters import SEED, Parameter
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
    # A select box has no headings, so each is an option that stands for its first algorithm.
    titles, targets = {}, {}
    for entry in (e for e in choice.family.entries if offered(e) or e is choice.entry):
        if entry.heading and entry.heading not in titles:
            titles[entry.heading], targets[entry.heading] = f"— {entry.heading} —", entry.name
        titles[entry.name] = entry.title + f": {entry.gloss}" * bool(entry.gloss)

    def put(name: str) -> None:
        (switch or choice.switch)(targets.get(name, name))

    help = f"{choice.entry.summary} {choice.entry.use}\n\n{choice.entry.citation}"
    select("Algorithm", "algorithm", titles, choice.algorithm, put, help=help)
    text.quiet(
        choice.entry.summary + (f" Chosen to suit {choice.start.reason}." if choice.start else "")
    )


def applies(entry: Algorithm, graph: Graph) -> bool:
    return entry.listed_for is None or entry.listed_for(graph)


def fit_to_graph(choice: Choice, graph: Graph) -> None:
    choice.fit(graph, PRESENTATIONS[choice.entry.family].starts)


def pick_parameters(choice: Choice, graph: Graph, without: Collection[str] = ()) -> None:
    """p or k and the family's own inputs, then the rest folded away."""
    fit_to_graph(choice, graph)
    entry, drawn = choice.entry, {"p", *without}
    if entry.parameter("p") and "p" not in without:
        drawn |= _pick_share(choice, entry)
    drawn |= {*PANELS[entry.family].controls(choice, graph, without)}
    panels: dict[str, list[Parameter]] = {}
    for each in (*entry.parameters, SEED):
        if each.name not in drawn and not each.goes_with:
            panels.setdefault(each.panel, []).append(each)
    for title, parameters in panels.items():
        with st.expander(title or "More settings"):
            for place, parameter in zip(
                _places(len(parameters), bool(title)), parameters, strict=True
            ):
                with place:
                    parameter_widget(choice, parameter)


def _places(count: int, paired: bool) -> list[DeltaGenerator]:
    if not paired:
        return [st.container() for _ in range(count)]
    return [cell for _ in range(0, count, 2) for cell in st.columns(2, gap="xsmall")][:count]


def _pick_share(choice: Choice, entry: Algorithm) -> set[str]:
    """p, or what takes its place. Returns the parameters that it has seen to."""
    rival = next((each for each in entry.parameters if each.replaces == "p"), None)
    name = entry.replaced(choice.values).get("p", "p")
    if rival is not None:
        titles = {"p": "Share", rival.name: rival.title.split()[0]}

        def put(new: str) -> None:
            choice.set(rival.name, None if new == "p" else rival.first_try)

        about = {"options": list(titles), "format_func": titles.get, "required": True}
        bound(
            st.segmented_control, "Cut by", f"cut_{rival.name}", name, put, help=rival.help, **about
        )
    for each in entry.parameters:
        if name in (each.name, each.goes_with):
            with st.container(
                key="share_slider" if each.name == "p" else None
            ):  # the twin watches it
                parameter_widget(choice, each)
    return {rival.name} if rival else set()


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
