"""Possible worlds and queries."""

import streamlit as st

from graphshed.analysis.study import Study
from graphshed.drawing.marks import marked
from graphshed.drawing.scene import Scene
from graphshed.plots.uncertain import reliability_plot, samples_needed
from graphshed.state.view import View
from graphshed.ui import text
from graphshed.ui.charts import chart
from graphshed.ui.families.panels import Drawing, Panels
from graphshed.ui.widgets import button
from metrics.worlds.queries import compare_queries

_QUERIES = {
    "pagerank": "PageRank",
    "distance": "Distance",
    "reliability": "Reliability",
    "clustering": "Clustering",
}


def _mark(view: View, study: Study, scene: Scene) -> Drawing:
    world = view.marks.world
    button(
        "Draw another world" if world else "Draw a possible world",
        lambda view: view.with_marks(world=view.marks.world + 1),
        "next_world",
        help="Toss a coin for every edge, with its probability, on both sides.",
        icon=":material/casino:",
        width="stretch",
    )
    if not world:
        return Drawing(scene)
    help = "Show every edge again, bolder where it is more likely."
    button(
        "Back to probabilities", lambda view: view.with_marks(world=0), help=help, width="stretch"
    )
    return Drawing(marked(scene, study, view.marks)[0])


def _queries(study: Study) -> None:
    queries = compare_queries(study.reduction)
    st.markdown(
        "**Queries on the reduced graph**",
        help="Error is the earth mover's distance between the answers over possible worlds, "
        "averaged over nodes or pairs. Sampling compares the variance of the two estimates.",
    )
    rows = [
        (
            title,
            f"{queries.emd[name]:.3g} ± {queries.emd_error[name]:.1g}"
            if name in queries.emd
            else "–",
            f"{samples_needed(queries.relative_variance[name])} (variance ×"
            f"{queries.relative_variance[name]:.2g} ± {queries.variance_error[name]:.1g})"
            if name in queries.relative_variance
            else "–",
        )
        for name, title in _QUERIES.items()
    ]
    text.table(("Query", "Error", "For the same precision, it"), rows)
    text.quiet(
        " ".join(
            (f"From {queries.worlds:,} sampled worlds.", *dict.fromkeys(queries.omitted.values()))
        )
    )


_MEASURES = {
    "Reliability": lambda study: chart(
        reliability_plot(study.reduction, compare_queries(study.reduction))
    ),
    "Query errors and variance": _queries,
}

PANELS = Panels("uncertain", on_demand=lambda study: _MEASURES, mark=_mark)
