"""Choosing an algorithm and its parameters, all from the catalogue."""

from collections.abc import Callable, Collection
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from graphs import Graph
from graphshed.families import FAMILIES as PRESENTATIONS
from graphshed.sources.source import Loaded
from graphshed.state.method import Method
from graphshed.state.view import View
from graphshed.ui import text
from graphshed.ui.families import PANELS
from graphshed.ui.own_results import explain_result, pick_result
from graphshed.ui.widgets import bound, button, parameter_widget, select
from reducers.budget import share_for, share_of
from reducers.catalogue import OWN, Algorithm
from reducers.parameters import SEED, Parameter
from reducers.running import FAMILIES

_FAMILY_HELP = " ".join(f"{each.title}: {each.purpose}." for each in FAMILIES.values())


def pick_family(method: Method, or_own: bool = False) -> None:
    def put(view: View, name: str) -> View:
        return view.with_results(view.results) if name == OWN else view.with_family(name)

    titles = {name: family.title for name, family in FAMILIES.items()}
    titles |= {OWN: "My own result"} if or_own else {}
    shown = OWN if or_own and method.is_own else method.entry.family
    select("Family", "family", titles, shown, put, help=_FAMILY_HELP)


def pick_method(view: View, loaded: Loaded) -> None:
    """One of our algorithms with its parameters, or a result that the visitor brings."""
    pick_family(view.method, or_own=True)
    if view.method.is_own:
        pick_result(view, loaded)
    else:
        pick_algorithm(view.method, lambda entry: applies(entry, loaded.graph))
        pick_parameters(view.method, loaded.graph)


def explain_method(view: View, loaded: Loaded) -> bool:
    """True if there is no result to show."""
    if view.method.is_own:
        return explain_result(view, loaded)
    return explain_objection(loaded, view.method.entry)


def pick_algorithm(method: Method, offered: Callable[[Algorithm], object]) -> None:
    # A select box has no headings, so each is an option that stands for its first algorithm.
    titles, targets, chosen = {}, {}, method.entry
    for entry in (e for e in method.family.entries if offered(e) or e is chosen):
        if entry.heading and entry.heading not in titles:
            titles[entry.heading], targets[entry.heading] = f"— {entry.heading} —", entry.name
        titles[entry.name] = f"{entry.title}: {entry.gloss}" if entry.gloss else entry.title

    def put(view: View, name: str) -> View:
        return view.with_algorithm(targets.get(name, name))

    help = f"{chosen.summary} {chosen.use}\n\n{chosen.citation}"
    select("Algorithm", "algorithm", titles, method.algorithm, put, help=help)
    text.quiet(chosen.summary + (f" Chosen to suit {method.reason}." if method.reason else ""))


def applies(entry: Algorithm, graph: Graph) -> bool:
    return entry.listed_for is None or entry.listed_for(graph)


def pick_parameters(method: Method, graph: Graph, without: Collection[str] = ()) -> None:
    """p or k and the family's own inputs, then the rest folded away."""
    entry, drawn = method.entry, {"p", *without}
    if entry.parameter("p") and "p" not in without:
        drawn |= _pick_share(method, entry, graph)
    drawn |= {*PANELS[entry.family].controls(method, graph, without)}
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
                    parameter_widget(method, parameter)


def _places(count: int, paired: bool) -> list[DeltaGenerator]:
    if not paired:
        return [st.container() for _ in range(count)]
    return [cell for _ in range(0, count, 2) for cell in st.columns(2, gap="xsmall")][:count]


def _pick_share(method: Method, entry: Algorithm, graph: Graph) -> set[str]:
    """p, or what takes its place. Returns the parameters that it has seen to."""
    rival = next((each for each in entry.parameters if each.replaces == "p"), None)
    name = entry.replaced(method.values).get("p", "p")
    if rival is not None:
        titles = {"p": "Share", rival.name: rival.title.split()[0]}

        def put(view: View, new: str) -> View:
            return view.with_values(**{rival.name: None if new == "p" else rival.first_try})

        about = {"options": list(titles), "format_func": titles.get, "required": True}
        bound(
            st.segmented_control, "Cut by", f"cut_{rival.name}", name, put, help=rival.help, **about
        )
    for each in entry.parameters:
        if name in (each.name, each.goes_with):
            if each.name == "p":
                _share_and_count(method, each, graph)
            else:
                parameter_widget(method, each)
    return {rival.name} if rival else set()


def _share_and_count(method: Method, share: Parameter, graph: Graph) -> None:
    total = method.entry.edges_shared(graph)
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        with st.container(key="share_slider"):  # internals/page.js watches it
            parameter_widget(method, share)
        if total:
            things = "pairs of nodes" if total != graph.m else f"{graph.noun}s"
            about = "" if method.entry.exact_budget else " This method only comes near it."
            bound(
                st.number_input,
                things.split()[0].capitalize(),
                "count",
                share_of(total, method.get("p")),
                lambda view, count: view.with_values(p=share_for(count, total)),
                min_value=0,
                max_value=total,
                help=f"How many of the {total:,} {things} to keep.{about}",
                width=max(72, 30 + 9 * len(str(total))),
            )


def explain_objection(loaded: Loaded, entry: Algorithm) -> bool:
    """If the algorithm does not suit the graph, say why and offer the fixes."""
    if (objection := entry.objection(loaded.graph)) is None:
        return False
    text.notice(objection, "warning")
    with st.container(horizontal=True):
        for label, help, fixed in PRESENTATIONS[entry.family].fixes(loaded):
            button(label, partial(View.asking_for, source=fixed), help=help)
        suitable = [e for e in FAMILIES[entry.family].entries if not e.objection(loaded.graph)]
        other = min(suitable, key=lambda e: e.title not in objection, default=None)
        if other is not None:
            use = partial(View.with_algorithm, algorithm=other.name)
            button(f"Use {other.title}", use, help=other.summary)
    return True
