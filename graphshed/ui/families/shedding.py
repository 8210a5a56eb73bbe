"""The rest of the shedding paper's tasks, on demand."""

from collections.abc import Callable, Collection

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

import metrics
from graphs import Graph
from graphshed.analysis.study import Study
from graphshed.plots import shedding as plots
from graphshed.reporting.figures import Figure, figures
from graphshed.state.method import Method
from graphshed.ui import text
from graphshed.ui.charts import chart
from graphshed.ui.families.panels import Panels
from graphshed.ui.session import session
from graphshed.ui.widgets import bound
from metrics.bounds import has_bounds
from metrics.link_prediction import available, link_prediction
from metrics.score import Undefined


def _score(study: Study, name: str) -> Figure:
    comparison = metrics.compare(study.reduction, [name], exact=study.exact)
    return figures(study.reduction.family, comparison)[name]


def _betweenness(study: Study) -> None:
    chart(plots.betweenness_plot(study.reduction, study.exact))
    shown = _score(study, "betweenness_spearman")
    text.quiet(f"{shown.title}: {shown.value} ({shown.basis}).")


def _top(study: Study) -> None:
    percent = session().view.details.top_percent
    chart(plots.top_plot(study.profiles, percent))
    bound(
        st.slider,
        "t, in percent",
        "top_percent",
        percent,
        lambda view, percent: view.with_details(top_percent=percent),
        min_value=1,
        max_value=50,
        help="The share of nodes that counts as the top.",
    )


def _spectrum(study: Study) -> None:
    try:
        chart(plots.spectrum_plot(study.reduction, study.exact))
    except Undefined as reason:
        text.quiet(str(reason))


def _link_prediction(study: Study) -> None:
    prediction = link_prediction(study.reduction)
    st.markdown("**Link prediction**")
    kept, ceiling = st.columns(2)
    help = "Of the two-hop pairs that node2vec and k-means put together in the original, "
    kept.metric(
        "Predicted links kept",
        f"{prediction.kept:.1%}",
        help=help + "the share that they still do.",
    )
    ceiling.metric(
        "Two seeds on the original",
        f"{prediction.ceiling:.1%}",
        help=help + "the share that they do again with another seed.",
    )
    text.quiet(
        f"From {prediction.sampled}. The method is noisy, so the second figure is the one to "
        "aim for."
    )


_MEASURES: dict[str, Callable[[Study], object]] = {
    "Betweenness": _betweenness,
    "Hop plot": lambda study: chart(plots.hop_plot(study.reduction, study.exact)),
    "Top t%": _top,
    "Spectrum": _spectrum,
    "Link prediction": _link_prediction,
    "Δ and its limits": lambda study: chart(plots.bounds_plot(study.reduction)),
    "Time saved": lambda study: chart(plots.time_plot(study.reduction)),
}


def _on_demand(study: Study) -> dict[str, Callable[[Study], object]]:
    absent = {
        "Δ and its limits": not has_bounds(study.reduction),
        "Spectrum": study.reduction.algorithm == "spectral",  # which shows it unasked
    }
    missing = {} if available() else {"Link prediction": "Link prediction (not installed)"}
    return {missing.get(k, k): v for k, v in _MEASURES.items() if not absent.get(k)}


def _controls(
    method: Method, graph: Graph, without: Collection[str], budget: DeltaGenerator
) -> Collection[str]:
    """A spanner's stretch does the work of p, and stands in its place."""
    if stretch := method.entry.parameter("stretch"):
        value = float(method.get("stretch"))
        stops = sorted({1.0, 1.1, 1.25, 1.5, 2.0, 3.0, 4.0, 5.0, 7.0, 10.0, 20.0, value})
        with budget:
            bound(
                st.select_slider,
                stretch.title,
                "stretch",
                value,
                lambda view, new: view.with_values(stretch=new),
                options=stops,
                format_func="{:g}".format,
                help=stretch.help,
            )
    return {"stretch"}


PANELS = Panels("shedding", on_demand=_on_demand, controls=_controls)
