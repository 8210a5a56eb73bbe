"""Possible worlds and queries."""

import streamlit as st

from graphshed.analysis.study import Study
from graphshed.drawing.marks import as_world
from graphshed.drawing.scene import Scene
from graphshed.plots.uncertain import reliability_plot, samples_needed
from graphshed.state.method import Choice
from graphshed.ui import text
from graphshed.ui.charts import chart
from graphshed.ui.families.panels import Drawing, Panels
from graphshed.ui.session import session
from metrics.worlds.queries import compare_queries

_QUERIES = {
    "pagerank": "PageRank",
    "distance": "Distance",
    "reliability": "Reliability",
    "clustering": "Clustering",
}


def _mark(choice: Choice, study: Study, scene: Scene) -> Drawing:
    memory = session().memory
    world = memory.get("world", 0)
    st.button(
        "Draw another world" if world else "Draw a possible world",
        key="next_world",
        help="Toss a coin for every edge, with its probability, on both sides.",
        on_click=lambda: memory.update(world=world + 1),
        icon=":material/casino:",
        width="stretch",
    )
    if not world:
        return Drawing(scene)
    help = "Show every edge again, bolder where it is more likely."
    st.button(
        "Back to probabilities", help=help, on_click=lambda: memory.update(world=0), width="stretch"
    )
    return Drawing(as_world(scene, study.reduction, world))


def _queries(study: Study) -> None:
    found = compare_queries(study.reduction)
    st.markdown(
        "**Queries on the reduced graph**",
        help="Error is the earth mover's distance between the answers over possible worlds, "
        "averaged over nodes or pairs. Sampling compares the variance of the two estimates.",
    )
    rows = [
        (
            title,
            f"{found.emd[name]:.3g} ± {found.emd_error[name]:.1g}" if name in found.emd else "–",
            f"{samples_needed(found.relative_variance[name])} (variance ×"
            f"{found.relative_variance[name]:.2g} ± {found.variance_error[name]:.1g})"
            if name in found.relative_variance
            else "–",
        )
        for name, title in _QUERIES.items()
    ]
    text.table(("Query", "Error", "For the same precision, it"), rows)
    text.quiet(
        " ".join((f"From {found.worlds:,} sampled worlds.", *dict.fromkeys(found.omitted.values())))
    )


_MEASURES = {
    "Reliability": lambda study: chart(
        reliability_plot(study.reduction, compare_queries(study.reduction))
    ),
    "Query errors and variance": _queries,
}

PANELS = Panels("uncertain", on_demand=lambda study: _MEASURES, mark=_mark)
