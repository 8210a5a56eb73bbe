"""Choosing candidates, and looking at one shortcut."""

from collections.abc import Collection
from functools import partial

import streamlit as st

from graphs import Graph, InputError
from graphs.formats.pairs import read_pairs
from graphs.formats.writing import table_csv
from graphs.kernels.shortcuts.effects import quick_effect
from graphshed.choosing.choice import Choice
from graphshed.choosing.source import File
from graphshed.drawing.marks import with_affected_sets, with_candidates
from graphshed.drawing.scene import NodeMark, Scene
from graphshed.families.shortcuts import most_shortcuts
from graphshed.plots.plot import basis
from graphshed.plots.shortcuts import TABLE_HEADER, estimate_plot, shortcut_rows
from graphshed.study import Study
from graphshed.ui import text
from graphshed.ui.charts import chart
from graphshed.ui.families.panels import Drawing, Panels
from graphshed.ui.graph_picker import uploader
from graphshed.ui.session import session
from graphshed.ui.widgets import bound, count_slider, parameter_widget, select, view_setting
from metrics.savings import savings
from reducers.shortcuts.paper import DEFAULT_K

_SOURCES = {
    "adamic_adar": "Shared neighbours (Adamic-Adar)",
    "rooted_pagerank": "Rooted PageRank",
    "random": "Random pairs",
    "later_edges": "Later edges (needs times)",
    "own": "My own list",
}
_MOST_ROWS = 20


def _controls(choice: Choice, graph: Graph, without: Collection[str]) -> Collection[str]:
    slider, candidates = st.container(), choice.get("candidates")
    parameter, split = choice.entry.parameter("candidates"), choice.entry.parameter("split")
    assert parameter is not None and split is not None
    source = candidates if isinstance(candidates, str) else "own"

    def put(source: str) -> None:
        choice.set("candidates", () if source == "own" else source)

    select(parameter.title, "candidate_source", _SOURCES, source, put, help=parameter.help)
    if source == "own":
        _own_list(choice)
    elif source == "later_edges":
        parameter_widget(choice, split)
    if "k" not in without:
        with slider:
            most, k = most_shortcuts(graph, choice.params), choice.get("k")
            shown = min(DEFAULT_K, most) if k is None else k
            count_slider(choice, shown, min(most, 50), lambda k: choice.set("k", k))
    return ("candidates", "split")


def _own_list(choice: Choice) -> None:
    def take(file: File) -> None:
        try:
            choice.set("candidates", tuple(read_pairs(file.contents, file.name)))
        except InputError as error:
            session().notices.append(f"The list of candidates was not read. {error}")

    def pasted(typed: str) -> None:
        if typed.strip():
            take(File.uploaded("", typed.encode()))
        session().memory["pasted_pairs"] = (choice.get("candidates"), typed)

    help = "Put two node names on each line, divided by a comma, a tab or a space."
    pairs, (last, typed) = choice.get("candidates"), session().memory.get("pasted_pairs", ((), ""))
    if last != pairs:  # they came from a link, a lesson or a file
        typed = "\n".join(map("\t".join, pairs)) if len(pairs) <= 200 else ""
    bound(st.text_area, "Paste pairs", "pairs", typed, pasted, help=help, height=90)
    uploader("Or upload them", "pairs", take, help)
    text.quiet(f"Pairs in the list: {len(choice.get('candidates')):,}.")


def _mark(choice: Choice, study: Study, scene: Scene) -> Drawing:
    memory, graph = session().memory, scene.graph
    names = {
        number: f"{number}. " + " – ".join(graph.labels[node] for node in scene.ends[edge])
        for edge, number in scene.numbers.items()
    }
    number = memory["shortcut"] if memory.get("shortcut") in names else 0

    def put(new: int) -> None:
        memory["shortcut"] = new

    help = (
        "Colours the two sets of nodes that it brings closer. You can also click it in the drawing."
    )
    select("Look at a shortcut", "shortcut", {0: "None", **names}, number, put, help=help)
    if number:
        scene = with_affected_sets(scene, number)
        sizes = (
            ((scene.sides[1].marks & side) > 0).sum() for side in (NodeMark.SIDE_A, NodeMark.SIDE_B)
        )
        effect, sampled = quick_effect(graph, *scene.ends[graph.m + number - 1].tolist())
        saved = f"exactly {effect.value:,} hops"
        if sampled:
            saved = f"{effect.value:,} ± {effect.variance**0.5:,.0f} hops (from {sampled})"
        text.quiet("Alone, it saves {}, between sets of {:,} and {:,} nodes.".format(saved, *sizes))
    if view_setting(
        st.toggle, "Show other candidates", "other_candidates", False, help="Drawn faintly."
    ):
        scene = with_candidates(scene, study.reduction)
    return Drawing(scene, lambda what: put(0 if what["shortcut"] == number else what["shortcut"]))


def _table(study: Study) -> None:
    rows = shortcut_rows(study.reduction, study.exact)
    st.markdown("**Chosen shortcuts**")
    text.table(
        TABLE_HEADER, [(*row[:3], f"{row[3]:,}", f"{row[4]:,}") for row in rows[:_MOST_ROWS]]
    )
    sampled = savings(study.reduction, study.exact).sampled
    more = f" The first {_MOST_ROWS} of {len(rows):,} are shown." if len(rows) > _MOST_ROWS else ""
    text.quiet(f"{basis(sampled)}.{more}")
    st.download_button(
        "Download the shortcuts",
        partial(table_csv, TABLE_HEADER, rows),
        "shortcuts.csv",
        "text/csv",
        help="All of this table, as CSV.",
        on_click="ignore",
        icon=":material/download:",
    )


PANELS = Panels(
    "shortcuts",
    on_demand=lambda study: {
        "Estimated against exact effect": lambda s: chart(estimate_plot(s.reduction, s.exact))
    },
    controls=_controls,
    mark=_mark,
    table=_table,
)
