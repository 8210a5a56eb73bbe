"""The open graph's size and notes, and how it is prepared."""

import numpy as np
import streamlit as st

from graphs import Graph
from graphs.errors import Doubt, Question
from graphs.filters.parts import WEIGHT
from graphs.kernels.components import components
from graphs.kernels.direction import undirected
from graphs.kernels.probabilities import METHODS, available
from graphs.kernels.projection import sources
from graphs.kernels.straight import ruler
from graphshed.sources.filters import Filters
from graphshed.sources.read_options import READ_OPTIONS
from graphshed.sources.source import Loaded
from graphshed.state.view import View
from graphshed.ui import text
from graphshed.ui.widgets import bound, select

_WEIGHTINGS = {"count": "Shared neighbours", "product": "Sum of products", "cosine": "Cosine"}


def show_size(loaded: Loaded) -> None:
    graph = loaded.graph
    sizes = np.bincount(components(graph), minlength=1)
    figures = (
        ("Nodes", graph.n, "Those with no edge too."),
        (f"{graph.noun.capitalize()}s", graph.m, "After dropping self-loops and merging repeats."),
        ("Components", np.count_nonzero(sizes), "Parts with no path between them."),
        ("In the largest", sizes[0], "Nodes in the largest component."),
    )
    with st.container(horizontal=True, gap="medium"):
        for title, value, help in figures:
            st.metric(title, f"{value:,}", help=help, width="content")
    has_doubts = bool(loaded.reading.graph.doubts)
    shown_above = Doubt if has_doubts else Question
    text.notes(note for note in graph.notes if not isinstance(note, shown_above))


def _sides(graph: Graph) -> dict[str, str]:
    """Each side of a two-mode graph, by its size and its best-connected node."""
    if (is_source := sources(undirected(graph))) is None:
        return {}
    degrees = {"source": graph.degrees * is_source, "target": graph.degrees * ~is_source}
    return {
        side: f"{np.count_nonzero(each):,} like {_unsided(graph.labels[each.argmax()])[:30]}"
        for side, each in degrees.items()
    }


def _unsided(label: str) -> str:
    return label.removeprefix("left ").removeprefix("right ")


def prepare(loaded: Loaded) -> None:
    source = loaded.source
    # The other filters are about nodes and weights that another side does not have.
    of_rows = source.filters.replacing("edges", WEIGHT).edges
    if source.lengths or ruler(loaded.graph.replace(weights=None, meaning="none")):
        bound(
            st.toggle,
            "Lengths from positions",
            "lengths",
            source.lengths,
            lambda view, on: view.asking_for(view.source.with_lengths(on)),
            help="Each edge's value becomes the straight line between its ends. For latitude and "
            "longitude that is the great circle, in kilometres.",
        )
    if sides := _sides(loaded.reading.graph):
        select(
            "Project onto one side",
            "project",
            {"": "No", **sides},
            source.project or "",
            lambda view, side: view.with_source(project=side or None, filters=Filters(of_rows)),
            help="Keeps one kind of node, and ties two of them by the neighbours that they share.",
        )
    if source.project and loaded.reading.graph.weights is not None:
        select(
            "Tie them by",
            "weighting",
            _WEIGHTINGS,
            source.weighting or "count",
            lambda view, name: view.with_source(weighting=None if name == "count" else name),
            help="Counting ignores the values. The others use those of the neighbours they share.",
        )
    offered = dict.fromkeys(filter(None, (*available(loaded.reading.graph), source.probabilities)))
    select(
        "Derive probabilities",
        "derive",
        {"": "No", **{name: METHODS[name].title for name in offered}},
        source.probabilities or "",
        lambda view, name: view.with_source(probabilities=name or None),
        help="Gives every edge a made-up probability, for the uncertain-graph algorithms.",
    )


def pick_meaning(loaded: Loaded) -> None:
    """All that there is to say of how a built-in graph is read."""
    said = dict(loaded.source.options).get("weights", "auto")
    if loaded.reading.graph.weights is None and said == "auto":
        return
    option = READ_OPTIONS["weights"]
    titles = {name: name.capitalize() for name in option.choices}
    titles |= {
        "auto": f"{loaded.reading.graph.meaning.capitalize()} (as made)"
        if said == "auto"
        else "As made"
    }

    def put(view: View, meaning: str) -> View:
        return view.asking_for(
            view.source.with_options(weights=meaning).replace(probabilities=None)
        )

    select(
        option.title,
        "weights",
        titles | {"none": "Nothing: no values"},
        said,
        put,
        help=option.help,
    )
