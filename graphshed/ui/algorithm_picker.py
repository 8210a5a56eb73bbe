"""Choosing an algorithm and its parameters, all from the catalogue."""

from collections.abc import Callable, Collection
from functools import partial
from html import escape

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from graphs import Graph
from graphshed.families import FAMILIES as PRESENTATIONS
from graphshed.sources.source import Loaded
from graphshed.state.method import Method
from graphshed.state.view import Change, View
from graphshed.ui import text
from graphshed.ui.families import PANELS
from graphshed.ui.own_results import explain_result, pick_result
from graphshed.ui.widgets import bound, button, parameter_widget, select
from reducers.budget import share_for, share_of
from reducers.catalogue import OWN, Algorithm
from reducers.parameters import SEED, Parameter
from reducers.running import FAMILIES

_FAMILY_HELP = " ".join(f"{each.title}: {each.purpose}." for each in FAMILIES.values())


def pick_family(method: Method) -> None:
    titles = {name: family.title for name, family in FAMILIES.items()}
    select("Family", "family", titles, method.entry.family, View.with_family, help=_FAMILY_HELP)


def pick_method(view: View, loaded: Loaded, bar: DeltaGenerator) -> None:
    """The method and its budget go in `bar`, and its other settings here."""
    method, graph = view.method, loaded.graph
    has_more = method.is_own or PANELS[method.entry.family].needs_settings
    st.set_page_config(initial_sidebar_state="auto" if has_more else "collapsed")
    with bar.container(key="method_list"):
        pick_algorithm(method, lambda entry: applies(entry, graph), or_own=True)
    budget = bar.container(horizontal=True, vertical_alignment="bottom", key="budget")
    if method.is_own:
        pick_result(view, loaded, budget)
    else:
        describe(method.entry)
        pick_parameters(method, graph, budget=budget)


def explain_method(view: View, loaded: Loaded) -> bool:
    """True if there is no result to show."""
    if view.method.is_own:
        return explain_result(view, loaded)
    return explain_objection(loaded, view.method.entry)


def pick_algorithm(
    method: Method, offered: Callable[[Algorithm], object], or_own: bool = False
) -> None:
    """Every family's. A select box has no headings, so each is an option that stands for more."""
    titles, changes = dict[str, str](), dict[str, Change]()
    if or_own:
        titles[OWN] = "My own result: made elsewhere"
        changes[OWN] = lambda view: view.with_results(view.results)
    for family in FAMILIES.values():
        for entry in (each for each in family.entries if offered(each) or each is method.entry):
            changes[entry.name] = partial(View.with_algorithm, algorithm=entry.name)
            heading = f"{family.title}: {entry.heading.lower()}" if entry.heading else family.title
            titles.setdefault(heading, f"— {heading} —")
            changes.setdefault(heading, changes[entry.name])
            titles[entry.name] = f"{entry.title}: {entry.gloss}"
    select("Method", "algorithm", titles, method.entry.name, lambda view, name: changes[name](view))
    if method.reason and not method.is_own:
        st.html(f'<p class="reason">chosen to suit {escape(method.reason)}</p>')


def describe(entry: Algorithm) -> None:
    st.markdown(f"**{entry.title}**", help=entry.citation or None)
    text.quiet(f"{entry.summary} {entry.use}")


def applies(entry: Algorithm, graph: Graph) -> bool:
    return entry.listed_for is None or entry.listed_for(graph)


def pick_parameters(
    method: Method,
    graph: Graph,
    without: Collection[str] = (),
    budget: DeltaGenerator | None = None,
) -> None:
    """p or k, which go in `budget` if there is one, the family's own inputs, and then the rest."""
    entry, drawn, is_folded = method.entry, {"p", *without}, budget is None
    budget = budget or st.container()
    if entry.parameter("p") and "p" not in without:
        drawn |= _pick_share(method, entry, graph, budget)
    drawn |= {*PANELS[entry.family].controls(method, graph, without, budget)}
    panels: dict[str, list[Parameter]] = {}
    for each in (*entry.parameters, SEED):
        if each.name not in drawn and not each.goes_with:
            panels.setdefault(each.panel, []).append(each)
    for title, parameters in panels.items():
        with st.expander(title or "More settings", expanded=not (is_folded or title)):
            for place, parameter in zip(
                _places(len(parameters), bool(title)), parameters, strict=True
            ):
                with place:
                    parameter_widget(method, parameter)


def _places(count: int, paired: bool) -> list[DeltaGenerator]:
    if not paired:
        return [st.container() for _ in range(count)]
    return [cell for _ in range(0, count, 2) for cell in st.columns(2, gap="xsmall")][:count]


def _pick_share(method: Method, entry: Algorithm, graph: Graph, budget: DeltaGenerator) -> set[str]:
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
                with budget.container(key="share_slider"):  # internals/page.js watches it
                    parameter_widget(method, each, explained=False)
                _pick_count(method, graph)
            else:
                with budget if each is rival else st.container():
                    parameter_widget(method, each)
    return {rival.name} if rival else set()


def _pick_count(method: Method, graph: Graph) -> None:
    if total := method.entry.edges_shared(graph):
        things = "pairs of nodes" if total != graph.m else f"{graph.noun}s"
        about = "" if method.entry.exact_budget else " This method only comes near it."
        bound(
            st.number_input,
            f"{things.capitalize()} to keep",
            "count",
            share_of(total, method.get("p")),
            lambda view, count: view.with_values(p=share_for(count, total)),
            min_value=0,
            max_value=total,
            help=f"Of the {total:,} {things}.{about}",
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
